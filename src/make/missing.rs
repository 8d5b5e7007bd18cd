//! Warnings of letters that no font has.

use std::collections::BTreeSet;

use indexmap::IndexMap;

use crate::diagnostic::Diagnostic;

/// The letters of one sheet or key that print as boxes.
pub struct Missing {
    pub label: String,
    pub letters: BTreeSet<String>,
}

/// One warning for the text, and one for each name that has such a letter.
pub fn warnings(documents: &[Missing]) -> Vec<Diagnostic> {
    let mut places: IndexMap<Option<&str>, BTreeSet<&str>> = IndexMap::from([(None, BTreeSet::new())]);
    for Missing { label, letters } in documents {
        for letter in letters {
            places.entry(label.contains(letter).then_some(label)).or_default().insert(letter);
        }
    }
    places.iter().filter(|(_, letters)| !letters.is_empty()).map(|(name, letters)| warning(*name, letters)).collect()
}

fn warning(name: Option<&str>, letters: &BTreeSet<&str>) -> Diagnostic {
    let coded = |letter: &&str| format!("{letter} (U+{:04X})", letter.chars().next().map_or(0, u32::from));
    let letters = letters.iter().map(coded).collect::<Vec<_>>().join(", ");
    let place = name.map_or_else(|| "the text".to_owned(), |name| format!("the name of {name}"));
    Diagnostic::warning(format!("no font on this computer has {letters}, so {place} prints with a box in the PDF"))
        .help("install a font for it, such as the Noto font for its script, and make the run again from its run.toml")
}
