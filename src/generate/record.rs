//! `run.toml`: everything needed to make the same papers again, whatever becomes of the files that
//! they came from.

use indexmap::IndexMap;
use serde::{Deserialize, Serialize};

use crate::bank::{Choices, Level, Rules, Selection};
use crate::diagnostic::{Diagnostic, Fallible};
use crate::limits;

/// The rules that deal a new run. A record that names none was dealt by the first.
pub const RULES: u32 = 2;
const FIRST_RULES: u32 = 1;

/// For each multiple-choice slot, by its key, each part's options in the order of their letters.
pub type Options = IndexMap<String, Vec<Vec<String>>>;

const PREAMBLE: &str = "\
# The record of one Sheetsmith run. `sheetsmith make run.toml` makes the same papers again.
# The answers can be made from it, so keep it from students. An edit that changes a paper is refused.

";

#[derive(Clone, Debug, Default, Serialize, Deserialize)]
#[serde(deny_unknown_fields)]
pub struct Record {
    pub format: u32,
    pub run: Origin,
    #[serde(default)]
    pub choices: Choices,
    #[serde(default, rename = "pick", skip_serializing_if = "Vec::is_empty")]
    pub picks: Vec<Picked>,
    /// In a design that is shared, and has no papers, the numbers that its sender saw.
    #[serde(default, skip_serializing_if = "Shown::is_empty")]
    pub shown: Shown,
    #[serde(default, rename = "paper")]
    pub papers: Vec<PaperRecord>,
    /// Absent where a bank was made alone.
    pub recipe: Option<StoredFile>,
    #[serde(default, rename = "bank")]
    pub banks: Vec<StoredFile>,
    #[serde(default, rename = "template", skip_serializing_if = "Vec::is_empty")]
    pub templates: Vec<StoredFile>,
    /// Each is named `bank/file`, and its text is the image in base64.
    #[serde(default, rename = "picture", skip_serializing_if = "Vec::is_empty")]
    pub pictures: Vec<StoredFile>,
    /// Its text is the image in base64.
    pub logo: Option<StoredFile>,
}

/// The numbers that previews of a design have shown.
#[derive(Clone, Debug, Default, Serialize, Deserialize)]
pub struct Shown {
    /// They mean nothing under another.
    pub(super) seed: String,
    /// Attempts, by the keys of their paper and their slot.
    pub(super) attempts: IndexMap<String, IndexMap<String, u32>>,
}

impl Shown {
    pub fn is_empty(&self) -> bool {
        self.attempts.is_empty()
    }
}

#[derive(Clone, Debug, Default, Serialize, Deserialize)]
#[serde(deny_unknown_fields)]
pub struct Origin {
    pub seed: String,
    #[serde(default = "first_rules")]
    pub rules: u32,
    /// The id of a bank that was made alone.
    pub bank: Option<String>,
    #[serde(default)]
    pub selection: Selection,
}

fn first_rules() -> u32 {
    FIRST_RULES
}

impl Origin {
    /// How the banks were read for the sheets of this run.
    pub fn reading(&self) -> Fallible<Rules> {
        match self.rules {
            FIRST_RULES => Ok(Rules::First),
            RULES => Ok(Rules::Today),
            other => Err(Diagnostic::error(format!(
                "this run was dealt by rules {other}, and this Sheetsmith knows up to {RULES}"
            ))
            .help("install a newer Sheetsmith")),
        }
    }
}

/// What the seed chose for one section at one level.
#[derive(Clone, Debug, Serialize, Deserialize)]
#[serde(deny_unknown_fields)]
pub struct Picked {
    pub level: Level,
    /// Counted from 1.
    pub section: usize,
    pub questions: Vec<String>,
    /// The places among those, from 0, that are shown with their first steps.
    #[serde(default, skip_serializing_if = "Vec::is_empty")]
    pub faded: Vec<usize>,
    /// The form and grade of each question of the section that has several, by its slot's key.
    #[serde(default, skip_serializing_if = "IndexMap::is_empty")]
    pub forms: IndexMap<String, String>,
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
pub struct PaperRecord {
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
    /// For each place on the paper, a few letters made from the code and from all that the key says
    /// there.
    #[serde(default)]
    pub fingerprints: Vec<String>,
    #[serde(default, skip_serializing_if = "Options::is_empty")]
    pub options: Options,
}

impl PaperRecord {
    /// The `index`th paper at one level of a run with no class list.
    pub fn unnamed(index: usize, level: Option<Level>) -> Self {
        let key = format!(
            "version {index}{}",
            level
                .filter(|level| *level != Level::Standard)
                .map(|level| format!(" {level}"))
                .unwrap_or_default()
        );
        Self { key, level, ..Self::default() }
    }

    /// Forgets what it was dealt, so that it is dealt again.
    pub fn undeal(&mut self) {
        (self.code, self.draws, self.fingerprints, self.options) = Default::default();
    }

    /// The fault of a record that no longer gives this paper. `what` is where it differs.
    pub fn altered(&self, what: &str) -> Diagnostic {
        Diagnostic::error(format!("run.toml has been changed: the record of {} does not fit {what}", self.label()))
            .help(format!(
                "its key would not be that of the sheet with code {}\n\
             use run.toml as it was written, or make new papers from this one by giving a new `--seed`",
                self.code
            ))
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
        let body = toml::to_string(self).map_err(|error| {
            Diagnostic::error(format!("the run record could not be written: {error}"))
        })?;
        if (PREAMBLE.len() + body.len()) as u64 > limits::RUN_BYTES {
            let message = format!(
                "this run's record would be larger than the limit of {} MB",
                limits::RUN_BYTES >> 20
            );
            return Err(Diagnostic::error(message)
                .help("make it in several runs, with fewer papers in each"));
        }
        Ok(format!("{PREAMBLE}{body}"))
    }
}
