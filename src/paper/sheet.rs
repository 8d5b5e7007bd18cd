//! What the student gets.

use serde::{Deserialize, Serialize};

use super::Elements;
use crate::bank::BlockKind;
use crate::expr::Maths;
use crate::rich::Rich;

/// What a sheet and its key both carry at the top.
#[derive(Clone, Debug, Serialize)]
pub struct Head {
    pub title: String,
    pub course: Option<String>,
    pub time: Option<String>,
    pub exam: bool,
    pub code: String,
    pub marks: u32,
    pub student: Option<Student>,
    pub version: Option<usize>,
}

impl Head {
    /// "Sam Lee (0043)", "Version 2", or nothing.
    pub fn who(&self) -> String {
        match (&self.student, self.version) {
            (Some(Student { name, id: Some(id) }), _) => format!("{name} ({id})"),
            (Some(student), _) => student.name.clone(),
            (None, version) => {
                version.map(|version| format!("Version {version}")).unwrap_or_default()
            }
        }
    }
}

#[derive(Clone, Debug, Serialize)]
pub struct Student {
    pub name: String,
    pub id: Option<String>,
}

#[derive(Clone, Debug, Serialize)]
pub struct Sheet {
    pub head: Head,
    pub aim: Rich,
    pub instructions: Vec<Rich>,
    pub sections: Vec<SheetSection>,
    /// The questions on an exam's answer grid.
    pub grid: Vec<String>,
    /// If its sections are slips to cut up, how many copies of them it has. Otherwise 0.
    pub slips: usize,
    /// Its pages have codes, and its ovals are to be read by machine.
    pub scannable: bool,
    /// Pages of lines at its end, which make it as long as the other levels.
    pub spare_pages: usize,
}

#[derive(Clone, Debug, Default, Serialize)]
pub struct SheetSection {
    pub title: Option<String>,
    pub text: Rich,
    pub new_page: bool,
    /// Its questions are rows of a table.
    pub compact: bool,
    pub marks: u32,
    /// "Questions 1–10", or nothing.
    pub span: String,
    pub blocks: Vec<Block>,
    pub questions: Vec<SheetQuestion>,
    /// Those same questions as they are printed, if any are in columns.
    pub drill: Vec<DrillRun>,
    /// The answers that are printed after it, upside down unless they are `on_the_back`.
    pub answers: Rich,
    pub on_the_back: bool,
}

/// Short questions side by side, or else one that needs the whole width.
#[derive(Clone, Debug, Default, Serialize)]
pub struct DrillRun {
    /// The instruction that its cells share, and any table that they do.
    pub stem: Stem,
    pub columns: usize,
    pub cells: Vec<DrillCell>,
    pub whole: Option<SheetQuestion>,
}

#[derive(Clone, Debug, Serialize)]
pub struct DrillCell {
    pub number: String,
    pub text: Rich,
    /// Its words have a fraction, for which its whole row makes room.
    pub is_tall: bool,
    pub elements: Elements,
    pub lines: u32,
}

#[derive(Clone, Debug, Serialize)]
pub struct Block {
    pub kind: BlockKind,
    pub title: Option<String>,
    pub stem: Stem,
    pub items: Vec<Rich>,
    pub options: Vec<Rich>,
}

#[derive(Clone, Debug, Default, Serialize)]
pub struct Stem {
    pub text: Rich,
    /// Its table and its figure.
    pub elements: Elements,
}

impl Stem {
    pub fn has_elements(&self) -> bool {
        !self.elements.0.is_empty()
    }
}

#[derive(Clone, Debug, Serialize)]
pub struct PrintedTable {
    pub caption: Rich,
    pub columns: Vec<Align>,
    pub rows: Vec<Vec<PrintedCell>>,
    /// Where the table is wider than the page, the tables that print in its place, one under
    /// another.
    pub bands: Vec<PrintedTable>,
    /// Each column's width in ems of the text around it, unless there are `bands`.
    pub widths: Vec<f64>,
    /// The size of its type, as a share of that text's.
    pub scale: f64,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize)]
#[serde(rename_all = "lowercase")]
pub enum Align {
    Left,
    Center,
    Right,
}

#[derive(Clone, Debug, Serialize)]
pub struct PrintedCell {
    pub text: Rich,
    pub heading: bool,
    /// The student fills it.
    pub open: bool,
}

/// A question, or a worked example.
#[derive(Clone, Debug, Serialize)]
pub struct SheetQuestion {
    pub number: String,
    pub example: bool,
    /// Every part is multiple choice.
    pub choice: bool,
    pub title: Option<String>,
    pub band: Option<String>,
    pub marks: u32,
    pub stem: Stem,
    pub parts: Vec<SheetPart>,
    /// Its last part ends in answer lines, which may run on.
    pub ends_in_lines: bool,
}

/// Where a part stands in its question.
#[derive(Clone, Debug, Default, Serialize)]
pub struct Label {
    /// "a", or nothing for a lone part and for any but the first under one letter.
    pub letter: String,
    /// "ii", in a repeated question with several parts.
    pub roman: String,
    /// "a(ii)".
    pub full: String,
    /// "(a)(ii)".
    pub cited: String,
}

#[derive(Clone, Debug, Serialize)]
pub struct SheetPart {
    pub label: Label,
    /// The numbers of one repeat.
    pub stem: Option<Stem>,
    pub ask: Rich,
    /// The ask has blanks, and so needs room between its lines.
    pub gaps: bool,
    pub marks: u32,
    pub elements: Elements,
    /// What a scan's reader calls it, such as `12b`, where the sheet is to be scanned.
    pub tag: Option<String>,
    /// The letters of the ovals that go under it on such a sheet.
    pub ovals: Vec<char>,
}

#[derive(Clone, Debug, Serialize)]
pub struct Choice {
    pub label: char,
    pub text: Rich,
}

/// A row of working, aligned on its sign. One with a heading has nothing else.
#[derive(Clone, Debug, Default, Serialize, Deserialize)]
pub struct Row {
    pub heading: Rich,
    /// Left out where it repeats the row above.
    pub left: Option<Maths>,
    /// The left side is so wide that it takes a line of its own.
    pub long_left: bool,
    /// Opens with the sign.
    pub right: Option<Maths>,
    pub note: Rich,
    /// It opens a step, and so has a little space above it.
    pub opens: bool,
    /// The marks earned here, counted from 1.
    pub marks: Vec<u32>,
}

/// "12(b)", "Q12 B" and "12b" are all `12b`.
pub fn part_tag(typed: &str) -> String {
    let kept = typed.chars().filter(|letter| letter.is_alphanumeric() || *letter == '.');
    let tag = kept.collect::<String>().to_lowercase();
    tag.trim_start_matches(|letter: char| !letter.is_ascii_digit()).trim_end_matches('.').to_owned()
}
