//! Rows to students, with a reason for each row that is not one.

use std::collections::HashMap;

use super::columns::{Field, Layout};
use super::{ClassList, Row, Student};
use crate::bank::Level;
use crate::diagnostic::{Diagnostic, Fallible};
use crate::limits;

const GONE: &[&str] = &[
    "left",
    "leaver",
    "inactive",
    "withdrawn",
    "transferred",
    "exited",
    "deleted",
    "suspended",
    "dropped",
    "past",
    "former",
    "unenrolled",
    "concluded",
];
const STAFF: &[&str] = &[
    "organizer",
    "organiser",
    "co-organizer",
    "co-organiser",
    "teacher",
    "co-teacher",
    "non-editing teacher",
    "instructor",
    "staff",
    "owner",
    "ta",
    "observer",
    "designer",
    "parent",
];
const NOT_NAMES: &[&str] = &[
    "points possible",
    "points",
    "class average",
    "average",
    "mean",
    "total",
    "totals",
    "grand total",
    "count",
    "end of report",
    "date",
];
const FOOTERS: &[&str] =
    &["total", "count", "generated", "printed", "exported", "page", "number of", "report", "source", "note"];
const SUFFIXES: &[&str] = &["jr", "jr.", "sr", "sr.", "jnr", "ii", "iii", "iv"];

/// A row seen through its layout.
#[derive(Clone, Copy)]
struct Cells<'a> {
    row: &'a Row,
    layout: &'a Layout,
}

impl<'a> Cells<'a> {
    fn get(self, field: Field) -> Option<&'a str> {
        Some(self.row.cells.get(self.layout.column(field)?)?.as_str()).filter(|cell| !cell.is_empty())
    }

    /// "Given Family", with a preferred name in place of the given one.
    fn name(self) -> String {
        let whole = self.get(Field::Name).map(|name| {
            match name.split_once(',').map(|(family, given)| (family.trim(), given.trim())) {
                Some((family, given)) if !SUFFIXES.contains(&given.to_lowercase().as_str()) => (given, family),
                _ => name.split_once(' ').unwrap_or((name, "")),
            }
        });
        let halves = (self.get(Field::Given).or(self.get(Field::Preferred)), self.get(Field::Family));
        let (given, family) = match (halves, whole) {
            ((Some(given), Some(family)), _) => (given, family),
            (_, Some(whole)) => whole,
            ((given, family), None) => (given.unwrap_or_default(), family.unwrap_or_default()),
        };
        let given = self.get(Field::Preferred).unwrap_or(given);
        // Some systems keep the whole name in the column for the preferred one.
        let family = if given.ends_with(&format!(" {family}")) { "" } else { family };
        format!("{given} {family}").trim().to_owned()
    }

    fn skipped_because(self, name: &str) -> Option<String> {
        let lower = name.to_lowercase();
        let listed =
            |field: Field, words: &[&str]| self.get(field).filter(|cell| words.contains(&cell.to_lowercase().as_str()));
        let footer = FOOTERS.iter().any(|word| {
            lower.strip_prefix(word).is_some_and(|rest| {
                rest.starts_with([' ', ':']) && rest.contains(|letter: char| letter == ':' || letter.is_ascii_digit())
            })
        });
        let tally = lower.split_once(' ').is_some_and(|(number, noun)| {
            number.parse::<u32>().is_ok() && ["students", "rows", "records"].iter().any(|word| noun.starts_with(word))
        });
        if self.row.is_empty() {
            Some("it is empty".to_owned())
        } else if name.is_empty() {
            Some("it has no name".to_owned())
        } else if NOT_NAMES.contains(&lower.trim_end_matches(':'))
            || footer
            || tally
            || lower.starts_with("# ")
            || lower.chars().all(|letter| letter.is_ascii_digit() || " .-_".contains(letter))
        {
            Some(format!("`{name}` is not a student"))
        } else if lower == "test student" {
            Some("it is the test student".to_owned())
        } else if let Some(status) = listed(Field::Status, GONE) {
            Some(format!("{name} has the status `{status}`"))
        } else {
            listed(Field::Role, STAFF).map(|role| format!("{name} has the role `{role}`"))
        }
    }

    fn level(self) -> Option<Result<Level, &'a str>> {
        self.layout.column(Field::Level)?;
        let cell = self.get(Field::Level).unwrap_or("standard");
        let starts = |level: &Level| level.word().starts_with(&cell.to_lowercase());
        Some([Level::Foundation, Level::Standard, Level::Extension].into_iter().find(starts).ok_or(cell))
    }
}

pub fn read(file: &str, rows: &[Row], layout: &Layout, ignore_levels: bool) -> Fallible<ClassList> {
    let start = layout.headings.map_or(0, |headings| headings + 1);
    let end = (start..rows.len()).find(|index| starts_another_table(rows, *index, layout)).unwrap_or(rows.len());
    let mut list = ClassList::default();
    let mut skip = |rows: &[Row], why: &str| match rows {
        [] => {}
        [row] => list.notes.push(format!("row {} was skipped: {why}", row.number)),
        [first, .., last] => list.notes.push(format!("rows {} to {} were skipped: {why}", first.number, last.number)),
    };
    skip(&rows[..start.saturating_sub(1)], "above the headings");
    let mut ids: HashMap<String, (u64, String)> = HashMap::new();
    for row in &rows[start..end] {
        let cells = Cells { row, layout };
        let (name, id) =
            (cells.name(), cells.get(Field::Id).or(cells.get(Field::Email)).map(|id| id.trim_start_matches('\'')));
        let fault = |what: String| Diagnostic::error(format!("{file}, row {}: {what}", row.number));
        let earlier = id.and_then(|id| ids.get(&id.to_lowercase()));
        let headings_again = layout.headings.is_some_and(|headings| rows[headings].cells == row.cells);
        let why = match earlier {
            _ if headings_again => Some("it repeats the headings".to_owned()),
            Some((number, same)) if *same == name => {
                Some(format!("{name} is on row {number} already, with the same ID"))
            }
            _ => cells.skipped_because(&name),
        };
        if let Some(why) = why {
            skip(std::slice::from_ref(row), &why);
            continue;
        }
        if let Some((number, other)) = earlier {
            return Err(fault(format!("{name} has the same ID as {other}, on row {number}")).help(
                "correct one of them, or leave IDs out by naming the other columns, as in `--columns given,family`",
            ));
        }
        if layout
            .headings
            .is_some_and(|headings| row.cells.iter().skip(rows[headings].cells.len()).any(|cell| !cell.is_empty()))
            && layout.column(Field::Name).is_some()
        {
            return Err(fault("this row has more cells than there are headings".to_owned())
                .help("put a name that has a comma in quotes, or give every column a heading"));
        }
        if name.chars().count().max(id.map_or(0, str::len)) > limits::NAME_LENGTH {
            return Err(fault(format!("this name or ID is longer than the limit of {} letters", limits::NAME_LENGTH))
                .help("check that this is a class list, with a student on each row"));
        }
        if list.students.len() == limits::PAPERS {
            return Err(fault(format!("the list has more than the limit of {} students", limits::PAPERS))
                .help("split it into several lists"));
        }
        let unknown = |cell: &str| {
            fault(format!("`{cell}` is not a level"))
                .help("write foundation, standard or extension, or give everyone one level with `--level standard`")
        };
        let level = cells.level().filter(|_| !ignore_levels).transpose().map_err(unknown)?;
        ids.extend(id.map(|id| (id.to_lowercase(), (row.number, name.clone()))));
        list.students.push(Student { name, id: id.map(str::to_owned), level });
    }
    skip(&rows[end..], "another table");
    Ok(list)
}

/// After a gap come different headings, perhaps under a title of their own.
fn starts_another_table(rows: &[Row], index: usize, layout: &Layout) -> bool {
    let Some(headings) = layout.headings.map(|headings| &rows[headings]) else { return false };
    let (row, above) = (&rows[index], &rows[index - 1]);
    let gap = !row.is_empty() && (above.is_empty() || row.number > above.number + 1);
    let other_headings = |row: &Row| row.cells != headings.cells && Layout::of_row(row, None).is_some();
    let title = row.cells.iter().filter(|cell| !cell.is_empty()).count() == 1;
    gap && (other_headings(row)
        || (title && rows[index + 1..].iter().find(|next| !next.is_empty()).is_some_and(other_headings)))
}
