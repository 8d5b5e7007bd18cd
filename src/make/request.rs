//! What to make.

use std::path::PathBuf;

use crate::bank::{Choices, Level, Selection};
use crate::roster::Reading;

/// A kind of file that a run can write.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum Format {
    /// `sheet.pdf` and `key.pdf`.
    Pdf,
    /// `sheet.html` and `key.html`, each of which stands alone.
    Html,
    /// `key.json`.
    Json,
    /// `sheet.typ` and `key.typ`, for Typst.
    Typ,
}

/// What to make, as `sheetsmith make` would be told it.
#[derive(Clone, Debug)]
pub struct Request {
    pub(crate) source: PathBuf,
    pub(crate) seed: Option<String>,
    pub(crate) formats: Vec<Format>,
    pub(crate) selection: Selection,
    pub(crate) choices: Choices,
    pub(crate) banks: Vec<PathBuf>,
    pub(crate) logo: Option<PathBuf>,
    pub(crate) templates: Option<PathBuf>,
    pub(crate) class: Option<PathBuf>,
    pub(crate) reading: Reading,
    pub(crate) versions: Option<usize>,
    /// Each version is made at each of these. With a class list, there is at most one.
    pub(crate) levels: Vec<Level>,
    pub(crate) redraw_students: Vec<String>,
    pub(crate) redraw_questions: Vec<String>,
    pub(crate) only: Vec<String>,
    pub(crate) only_changed: bool,
    pub(crate) separate: bool,
    pub(crate) booklet: bool,
}

impl Request {
    /// One sheet and key, in PDF and HTML, from a fresh seed.
    ///
    /// `source` is the id of a built-in recipe or bank, or the path of a recipe, a bank or a `run.toml`.
    pub fn new(source: impl Into<PathBuf>) -> Self {
        Self {
            source: source.into(),
            seed: None,
            formats: vec![Format::Pdf, Format::Html],
            selection: Selection::default(),
            choices: Choices::default(),
            banks: Vec::new(),
            logo: None,
            templates: None,
            class: None,
            reading: Reading::default(),
            versions: None,
            levels: Vec::new(),
            redraw_students: Vec::new(),
            redraw_questions: Vec::new(),
            only: Vec::new(),
            only_changed: false,
            separate: false,
            booklet: false,
        }
    }

    /// The same seed gives the same papers.
    #[must_use]
    pub fn seed(self, seed: impl Into<String>) -> Self {
        Self { seed: Some(seed.into()), ..self }
    }

    /// The kinds of file to make.
    #[must_use]
    pub fn formats(self, formats: impl IntoIterator<Item = Format>) -> Self {
        Self { formats: formats.into_iter().collect(), ..self }
    }

    /// This many different papers, with no names on them.
    #[must_use]
    pub fn versions(self, count: usize) -> Self {
        Self { versions: Some(count), class: None, ..self }
    }

    /// A named paper for each student in this class list.
    #[must_use]
    pub fn class(self, list: impl Into<PathBuf>) -> Self {
        Self { class: Some(list.into()), versions: None, ..self }
    }

    pub(crate) fn wants(&self, format: Format) -> bool {
        self.formats.contains(&format)
    }
}
