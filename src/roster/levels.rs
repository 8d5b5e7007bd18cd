//! Which column holds the levels, and what its words mean.

use super::Row;
use super::advice::{Control, Interface};
use super::columns::ColumnLayout;
use super::fields::Field;
use super::skips::words;
use crate::bank::{Keyword, Level};
use crate::diagnostic::{Diagnostic, Fallible};

const OTHER_WORDS: [(&str, Level); 5] = [
    ("support", Level::Foundation),
    ("foundations", Level::Foundation),
    ("core", Level::Standard),
    ("std", Level::Standard),
    ("extended", Level::Extension),
];
const SURE_HEADINGS: [&str; 4] = ["level", "tier", "ability", "differentiation"];
const LIKELY_HEADINGS: [&str; 5] = ["stream", "band", "pathway", "difficulty", "lvl"];
/// "Year level" and "Reading level" are levels of something else.
const OTHER_SUBJECTS: &str =
    "year yr grade reading english literacy writing spelling science eald access";

/// What `--level-words` said.
#[derive(Default)]
pub struct LevelWords(Vec<(String, Level)>);

impl LevelWords {
    pub fn parse(flag: &str, interface: Interface) -> Fallible<Self> {
        let pair = |item: &str| {
            let unclear = || {
                Diagnostic::error(format!("`{item}` does not say which level a word means")).help(
                    format!(
                        "write it like {}",
                        interface.set(Control::LevelWords, "1=foundation,2=standard,3=extension")
                    ),
                )
            };
            let (word, level) = item.split_once('=').ok_or_else(unclear)?;
            Ok((
                word.trim().to_lowercase(),
                Self::default().exact(level.trim()).ok_or_else(unclear)?,
            ))
        };
        flag.split(',')
            .map(str::trim)
            .filter(|item| !item.is_empty())
            .map(pair)
            .collect::<Fallible<_>>()
            .map(Self)
    }

    fn exact(&self, cell: &str) -> Option<Level> {
        let cell = cell.to_lowercase();
        let mut known =
            self.0.iter().map(|(word, level)| (word.as_str(), *level)).chain(OTHER_WORDS);
        known.find(|(word, _)| *word == cell).map(|(_, level)| level).or(cell.parse().ok())
    }

    /// A level's first letters will do.
    pub fn level(&self, cell: &str) -> Option<Level> {
        let begun = || {
            Level::ALL.iter().copied().find(|level| level.word().starts_with(&cell.to_lowercase()))
        };
        self.exact(cell).or_else(begun)
    }

    /// The fault of `cell`, in a column that holds `all`.
    pub fn unknown(&self, cell: &str, all: &[&str], interface: Interface) -> Diagnostic {
        let mut unknown: Vec<&str> =
            all.iter().copied().filter(|cell| self.level(cell).is_none()).collect();
        unknown.sort_unstable();
        unknown.dedup();
        let example = unknown
            .iter()
            .zip(["foundation", "standard", "extension"])
            .map(|(word, level)| format!("{word}={level}"));
        Diagnostic::error(format!("`{cell}` is not a level")).help(format!(
            "write foundation, standard or extension, or say what each word means, as in {}, \
             or give everyone one level with {}",
            interface.set_quoted(Control::LevelWords, &example.collect::<Vec<_>>().join(",")),
            interface.name(Control::OneLevel)
        ))
    }

    /// Takes up a column that plainly holds levels under a heading of its own, and gives a note on
    /// any that may.
    pub fn find_column(
        &self,
        layout: &mut ColumnLayout,
        headings: Option<&Row>,
        students: &[&Row],
        interface: Interface,
    ) -> Vec<String> {
        let mut notes = Vec::new();
        let width = students.iter().map(|row| row.cells.len()).max().unwrap_or(0);
        let heading = |column: usize| headings.map_or("", |row| row.cell(column));
        let mut unread: Vec<usize> = (0..width).filter(|column| !layout.reads(*column)).collect();
        unread.sort_by_key(|column| !heading(*column).to_lowercase().contains("math"));
        for column in unread {
            let cells: Vec<&str> = students.iter().filter_map(|row| row.value(column)).collect();
            let (heading, words) = (heading(column), words(heading(column)));
            let says = |any: &[&str]| any.iter().any(|known| words.concat().contains(known));
            let is_other =
                words.iter().any(|word| OTHER_SUBJECTS.split(' ').any(|other| other == word));
            let has_level_words =
                cells.iter().filter(|cell| self.exact(cell).is_some()).count() * 2 > cells.len();
            let is_plain = says(&SURE_HEADINGS)
                && !is_other
                && cells.iter().all(|cell| self.level(cell).is_some());
            if cells.is_empty() {
                continue;
            } else if is_plain && layout.column(Field::Level).is_none() {
                layout.add(Field::Level, column);
                notes.push(format!("levels were read from the column `{heading}`"));
            } else if has_level_words && heading.is_empty() {
                notes.push(format!(
                    "column {} may hold levels, and was not read: head it Level",
                    column + 1
                ));
            } else if has_level_words
                || (!is_other && (says(&SURE_HEADINGS) || says(&LIKELY_HEADINGS)))
            {
                let words = if has_level_words {
                    String::new()
                } else {
                    format!(
                        ", and {} to say what its words mean",
                        interface.name(Control::LevelWords)
                    )
                };
                let column = interface.set_quoted(Control::Columns, &format!("level={heading}"));
                notes.push(format!(
                    "the column `{heading}` may hold levels, and was not read: to use \
                     it, give {column}{words}"
                ));
            }
        }
        notes
    }
}
