//! Warnings about the printed page: letters that no font has, and words that do not fit.

use std::collections::BTreeSet;

use indexmap::{IndexMap, IndexSet};

use crate::diagnostic::Diagnostic;
use crate::pdf::{Document, Flaw};

/// What is amiss in one sheet, key or marking grid.
pub struct Blemishes {
    document: &'static str,
    /// Whose it is.
    label: String,
    letters: BTreeSet<String>,
    flaws: Vec<(Flaw, String)>,
}

impl Blemishes {
    pub fn of(document: &'static str, label: String, laid_out: &Document) -> Option<Self> {
        let letters = laid_out.missing.clone();
        let flaws = laid_out.flaws.clone();
        (!letters.is_empty() || !flaws.is_empty()).then_some(Self {
            document,
            label,
            letters,
            flaws,
        })
    }
}

pub fn warnings(documents: &[Blemishes]) -> Vec<Diagnostic> {
    [missing_letters(documents), misfits(documents)].concat()
}

/// One warning for each kind of flaw in each kind of document, naming every question that has it.
fn misfits(documents: &[Blemishes]) -> Vec<Diagnostic> {
    let mut places: IndexMap<(&str, Flaw), IndexSet<&str>> = IndexMap::new();
    for blemishes in documents {
        for (flaw, place) in &blemishes.flaws {
            places.entry((blemishes.document, *flaw)).or_default().insert(place);
        }
    }
    let warning = |((document, flaw), places): ((&str, Flaw), IndexSet<&str>)| {
        let what =
            if flaw == Flaw::OffThePage { "run off the page" } else { "print over one another" };
        Diagnostic::warning(format!(
            "some words of the {document} {what}: {}",
            Vec::from_iter(places).join(", ")
        ))
        .help(
            "shorten the longest word, number or formula there, and look at that \
             page before you print it",
        )
    };
    places.into_iter().map(warning).collect()
}

/// One warning for the text, and one for each name that has such a letter.
fn missing_letters(documents: &[Blemishes]) -> Vec<Diagnostic> {
    let mut places: IndexMap<Option<&str>, BTreeSet<&str>> =
        IndexMap::from([(None, BTreeSet::new())]);
    for Blemishes { label, letters, .. } in documents {
        for letter in letters {
            places.entry(label.contains(letter).then_some(label)).or_default().insert(letter);
        }
    }
    places
        .iter()
        .filter(|(_, letters)| !letters.is_empty())
        .map(|(name, letters)| warning(*name, letters))
        .collect()
}

fn warning(name: Option<&str>, letters: &BTreeSet<&str>) -> Diagnostic {
    let coded =
        |letter: &&str| format!("{letter} (U+{:04X})", letter.chars().next().map_or(0, u32::from));
    let letters = letters.iter().map(coded).collect::<Vec<_>>().join(", ");
    let place = name.map_or_else(|| "the text".to_owned(), |name| format!("the name of {name}"));
    Diagnostic::warning(format!(
        "no font on this computer has {letters}, so {place} prints with a box \
     in the PDF"
    ))
    .help(
        "install a font for it, such as the Noto font for its script, and make \
         the run again from its run.toml",
    )
}
