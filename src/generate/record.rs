//! `run.toml`: everything needed to make the same papers again, whatever becomes of the files that they came from.

use serde::{Deserialize, Serialize};

use crate::bank::{Choices, Level, Selection};
use crate::diagnostic::{Diagnostic, Fallible};

const PREAMBLE: &str = "\
# The record of one Sheetsmith run. `sheetsmith make run.toml` makes the same papers again.
# The answers can be made from it, so keep it from students.

";

#[derive(Clone, Debug, Default, Serialize, Deserialize)]
#[serde(deny_unknown_fields)]
pub struct Record {
    pub format: u32,
    pub run: Origin,
    #[serde(default)]
    pub choices: Choices,
    #[serde(default, rename = "paper")]
    pub papers: Vec<Ticket>,
    /// Absent where a bank was made alone.
    pub recipe: Option<StoredFile>,
    #[serde(default, rename = "bank")]
    pub banks: Vec<StoredFile>,
    #[serde(default, rename = "template", skip_serializing_if = "Vec::is_empty")]
    pub templates: Vec<StoredFile>,
    /// Its text is the image in base64.
    pub logo: Option<StoredFile>,
}

#[derive(Clone, Debug, Default, Serialize, Deserialize)]
#[serde(deny_unknown_fields)]
pub struct Origin {
    pub seed: String,
    /// The id of a bank that was made alone.
    pub bank: Option<String>,
    #[serde(default)]
    pub selection: Selection,
}

#[derive(Clone, Debug, Serialize, Deserialize)]
#[serde(deny_unknown_fields)]
pub struct StoredFile {
    pub name: String,
    pub text: String,
}

/// One paper of a run.
#[derive(Clone, Debug, Default, PartialEq, Serialize, Deserialize)]
#[serde(deny_unknown_fields)]
pub struct Ticket {
    /// Names the paper's random streams.
    pub key: String,
    pub name: Option<String>,
    pub id: Option<String>,
    /// Set only where the run has levels.
    pub level: Option<Level>,
    pub version: Option<usize>,
    /// Empty until the paper is dealt.
    pub code: String,
    /// For each place on the paper, the attempt whose numbers it has.
    pub draws: Vec<u32>,
}

impl Ticket {
    /// The `index`th paper at one level of a run with no class list.
    pub fn unnamed(index: usize, level: Option<Level>) -> Self {
        let key = format!(
            "version {index}{}",
            level.filter(|level| *level != Level::Standard).map(|level| format!(" {level}")).unwrap_or_default()
        );
        Self { key, level, ..Self::default() }
    }

    /// As a message names it.
    pub fn label(&self) -> String {
        match (&self.name, &self.id, self.version) {
            (Some(name), Some(id), _) => format!("{name} ({id})"),
            (Some(name), None, _) => name.clone(),
            (None, _, Some(version)) => format!("Version {version}"),
            (None, _, None) => format!("Paper {}", self.code),
        }
    }
}

impl Record {
    pub fn to_toml(&self) -> Fallible<String> {
        let body = toml::to_string(self)
            .map_err(|error| Diagnostic::error(format!("the run record could not be written: {error}")))?;
        Ok(format!("{PREAMBLE}{body}"))
    }
}
