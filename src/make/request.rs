//! What to make.

use std::path::PathBuf;
use std::sync::Arc;
use std::sync::atomic::{AtomicBool, Ordering};

use crate::bank::{Bank, Choices, Level, Selection, Wish};
use crate::diagnostic::{Diagnostic, Fallible, Source};
use crate::generate::{Record, Shown};
use crate::host::File;
use crate::roster::{Reading, Student};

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
    /// `sheet.docx` and `key.docx`, for Word.
    Docx,
    /// `moodle.xml`.
    Moodle,
    /// `qti.zip`, for Canvas.
    Qti,
}

impl Format {
    pub(crate) const ALL: [Self; 7] =
        [Self::Pdf, Self::Html, Self::Json, Self::Typ, Self::Docx, Self::Moodle, Self::Qti];

    pub(crate) fn word(self) -> &'static str {
        match self {
            Self::Pdf => "pdf",
            Self::Html => "html",
            Self::Json => "json",
            Self::Typ => "typ",
            Self::Docx => "docx",
            Self::Moodle => "moodle",
            Self::Qti => "qti",
        }
    }
}

/// What to make, as `sheetsmith make` would be told it.
#[derive(Clone, Debug)]
pub struct Request {
    pub(crate) source: PathBuf,
    /// Further topics, to mix with `source`.
    pub(crate) more_sources: Vec<PathBuf>,
    /// The marks, style and days of a sheet that is composed.
    pub(crate) wish: Wish,
    /// Files that were given as bytes.
    pub(crate) files: Vec<File>,
    /// The text that `source` is taken to have, where the app has it in memory.
    pub(crate) typed: Option<Arc<Source>>,
    /// The run that the app's design goes on from. Its papers are kept for those who are still in
    /// the class.
    pub(crate) earlier: Option<Record>,
    /// What the app's previews of that design have shown.
    pub(crate) shown: Shown,
    pub(crate) seed: Option<String>,
    pub(crate) formats: Vec<Format>,
    pub(crate) selection: Selection,
    pub(crate) choices: Choices,
    pub(crate) banks: Vec<PathBuf>,
    pub(crate) open_banks: Vec<Arc<Bank>>,
    pub(crate) logo: Option<PathBuf>,
    pub(crate) templates: Option<PathBuf>,
    pub(crate) class: Option<PathBuf>,
    /// A class that has been read already.
    pub(crate) students: Vec<Student>,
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
    pub(crate) stop: Stop,
}

/// Lets another thread call off a run.
#[derive(Clone, Debug, Default)]
pub struct Stop(Arc<AtomicBool>);

impl Stop {
    pub fn now(&self) {
        self.0.store(true, Ordering::Relaxed);
    }

    pub fn go_on(&self) -> Fallible<()> {
        if self.0.load(Ordering::Relaxed) {
            return Err(Diagnostic::error("cancelled").help("nothing was made"));
        }
        Ok(())
    }
}

impl Request {
    /// One sheet and key, in PDF and HTML, from a fresh seed.
    ///
    /// `source` is a built-in recipe, bank, question, outcome or course, or the path of a recipe, a bank or a
    /// `run.toml`.
    pub fn new(source: impl Into<PathBuf>) -> Self {
        Self {
            source: source.into(),
            more_sources: Vec::new(),
            wish: Wish::default(),
            files: Vec::new(),
            typed: None,
            earlier: None,
            shown: Shown::default(),
            seed: None,
            formats: vec![Format::Pdf, Format::Html],
            selection: Selection::default(),
            choices: Choices::default(),
            banks: Vec::new(),
            open_banks: Vec::new(),
            logo: None,
            templates: None,
            class: None,
            students: Vec::new(),
            reading: Reading::default(),
            versions: None,
            levels: Vec::new(),
            redraw_students: Vec::new(),
            redraw_questions: Vec::new(),
            only: Vec::new(),
            only_changed: false,
            separate: false,
            booklet: false,
            stop: Stop::default(),
        }
    }

    /// Another topic, to be mixed evenly with the first.
    #[must_use]
    pub fn and(mut self, source: impl Into<PathBuf>) -> Self {
        self.more_sources.push(source.into());
        self
    }

    /// Exactly this many marks of questions from its topics.
    #[must_use]
    pub fn marks(mut self, marks: u32) -> Self {
        self.wish.marks = Some(marks);
        self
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

    /// A bank of your own for the recipe to use. It replaces a built-in one with the same id.
    #[must_use]
    pub fn bank(mut self, path: impl Into<PathBuf>) -> Self {
        self.banks.push(path.into());
        self
    }

    /// The contents of a file, which are used wherever the request or its recipe names it.
    ///
    /// ```
    /// use sheetsmith::{Format, Request};
    ///
    /// let request = Request::new("compound-interest")
    ///     .seed("7")
    ///     .formats([Format::Json])
    ///     .class("10B.csv")
    ///     .file("10B.csv", "Name\nAna Diaz\nBen Ito\n");
    /// let output = sheetsmith::make(&request)?;
    /// assert!(String::from_utf8_lossy(output.files()[1].bytes()).contains("Ben Ito"));
    /// # Ok::<(), sheetsmith::Error>(())
    /// ```
    #[must_use]
    pub fn file(mut self, name: impl Into<String>, bytes: impl Into<Vec<u8>>) -> Self {
        self.files.push(File::new(name.into(), bytes.into()));
        self
    }

    /// Some format draws its own letters.
    pub(crate) fn needs_fonts(&self) -> bool {
        [Format::Pdf, Format::Typ, Format::Docx, Format::Moodle, Format::Qti]
            .into_iter()
            .any(|format| self.wants(format))
    }

    pub(crate) fn wants(&self, format: Format) -> bool {
        self.formats.contains(&format) || (format == Format::Pdf && self.booklet)
    }
}
