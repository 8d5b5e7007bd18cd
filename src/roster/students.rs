//! Rows to students, with a reason for each row that is not one.

use std::collections::HashMap;

use super::advice::{Control, Interface};
use super::columns::ColumnLayout;
use super::fields::Field;
use super::levels::LevelWords;
use super::names::{Pieces, is_placeholder};
use super::skips::{self, RowFacts, RowKind, Surroundings};
use super::{ClassList, Reading, Row, Student, groups};
use crate::diagnostic::{Diagnostic, Fallible};
use crate::limits;

/// A row that gets a paper.
struct Named<'a> {
    row: &'a Row,
    name: String,
    /// The last title above it that names a class.
    title: String,
    doubt: Option<String>,
}

struct Reader<'a> {
    interface: Interface,
    file: &'a str,
    layout: ColumnLayout,
    headings: Option<&'a Row>,
    notes: Vec<String>,
}

pub fn read(
    file: &str,
    rows: &[Row],
    layout: ColumnLayout,
    reading: &Reading,
) -> Fallible<ClassList> {
    let start = layout.headings.map_or(0, |headings| headings + 1);
    let end = (start..rows.len())
        .find(|index| starts_another_table(rows, *index, &layout))
        .unwrap_or(rows.len());
    let mut reader = Reader {
        interface: reading.interface,
        file,
        headings: layout.headings.map(|headings| &rows[headings]),
        layout,
        notes: Vec::new(),
    };
    let above = &rows[..start.saturating_sub(1)];
    reader.skip(above, "above the headings");
    reader.notes.extend(reader.layout.widen_name(
        reader.headings,
        &rows[start..end],
        reading.interface,
    ));
    let title = above.iter().filter_map(Row::lone_cell).next_back();
    let mut named = reader.named(&rows[start..end], title.unwrap_or_default());
    reader.skip(&rows[end..], "another table");

    let columns = groups::columns(&reader.layout, reader.headings);
    let labels = |named: &Named| {
        columns
            .iter()
            .map(|column| named.row.cell(*column).to_owned())
            .chain([named.title.clone()])
            .collect()
    };
    let (chosen, note) =
        groups::choose(file, &named.iter().map(labels).collect::<Vec<_>>(), reading)?;
    let mut chosen = chosen.into_iter();
    named.retain(|_| chosen.next() == Some(true));
    reader.notes.extend(note);

    let words =
        LevelWords::parse(reading.level_words.as_deref().unwrap_or_default(), reading.interface)?;
    if !reading.ignore_levels {
        let rows: Vec<&Row> = named.iter().map(|named| named.row).collect();
        reader.notes.extend(words.find_column(
            &mut reader.layout,
            reader.headings,
            &rows,
            reading.interface,
        ));
    }
    let students = reader.students(&named, Some(&words).filter(|_| !reading.ignore_levels))?;
    Ok(ClassList { students, notes: reader.notes })
}

impl Reader<'_> {
    fn skip(&mut self, rows: &[Row], why: &str) {
        match rows {
            [] => {}
            [row] => self.notes.push(format!("row {} was skipped: {why}", row.number)),
            [first, .., last] => self
                .notes
                .push(format!("rows {} to {} were skipped: {why}", first.number, last.number)),
        }
    }

    fn get<'r>(&self, row: &'r Row, field: Field) -> Option<&'r str> {
        let column = self.layout.column(field)?;
        let cell = row.value(column)?;
        // A cell that is merged downwards gives its level to every row, but names just one student.
        let is_own = row.cells.get(column).is_some_and(|own| own == cell);
        let counts = match field {
            Field::Name | Field::Given => is_own,
            Field::Family => is_own || self.get(row, Field::Given).is_some(),
            Field::Preferred | Field::Id | Field::Email => is_own && !is_placeholder(cell),
            _ => true,
        };
        counts.then_some(cell)
    }

    fn name(&self, row: &Row) -> String {
        let get = |field| self.get(row, field);
        let rest = self.layout.more_of_name.iter().filter_map(|column| row.value(*column));
        let whole = get(Field::Name)
            .map(|first| std::iter::once(first).chain(rest).collect::<Vec<_>>().join(" "));
        let given = get(Field::Given);
        let family = get(Field::Family);
        let preferred = get(Field::Preferred);
        Pieces { whole: whole.as_deref(), given, family, preferred }.name()
    }

    /// The rows that get papers. `title` is what stands above the headings.
    fn named<'r>(&mut self, rows: &'r [Row], title: &str) -> Vec<Named<'r>> {
        let names: Vec<String> = rows.iter().map(|row| self.name(row)).collect();
        let people =
            || names.iter().filter(|name| !name.is_empty() && !skips::is_surely_a_summary(name));
        let most = |test: fn(&str) -> bool| {
            people().filter(|name| test(name)).count() * 2 >= people().count()
        };
        let full_names = most(|name| name.contains(' '));
        let numbered_names = most(skips::has_digit);
        let headings = self.headings;
        let repeats_headings =
            |row: &Row| headings.is_some_and(|headings| headings.cells == row.cells);
        let mut named = Vec::new();
        let mut title = title.to_owned();
        let mut after_summary = false;
        let mut hidden = Vec::new();
        for (index, (row, name)) in rows.iter().zip(&names).enumerate() {
            let heads_a_class = |cell: &&str| {
                skips::names_a_class(cell)
                    || (row.cells.len() > 1
                        && rows.get(index + 1).is_some_and(repeats_headings)
                        && skips::has_digit(cell))
            };
            let before_summary =
                names.get(index + 1).is_some_and(|next| skips::is_surely_a_summary(next));
            let surroundings = Surroundings {
                beside_a_summary: after_summary || before_summary,
                full_names,
                numbered_names,
            };
            let [status, role, enabled] =
                [Field::Status, Field::Role, Field::Enabled].map(|field| self.get(row, field));
            let kind = if row.hidden {
                hidden.push(row.number.to_string());
                continue;
            } else if row.is_empty() {
                RowKind::Skipped("it is empty".to_owned())
            } else if repeats_headings(row) {
                RowKind::Skipped("it repeats the headings".to_owned())
            } else if let Some(cell) = row.lone_cell().filter(heads_a_class) {
                cell.clone_into(&mut title);
                RowKind::Skipped(format!("`{cell}` names a class"))
            } else {
                RowFacts { name, status, role, enabled }.kind(surroundings)
            };
            let doubt = match kind {
                RowKind::Skipped(why) => {
                    after_summary |= skips::is_surely_a_summary(name);
                    self.skip(std::slice::from_ref(row), &why);
                    continue;
                }
                RowKind::Doubtful(why) => Some(why),
                RowKind::Student => None,
            };
            after_summary = false;
            named.push(Named { row, name: name.clone(), title: title.clone(), doubt });
        }
        if !hidden.is_empty() {
            let more = if hidden.len() > 12 {
                format!(" and {} more", hidden.split_off(12).len())
            } else {
                String::new()
            };
            self.notes.push(format!(
                "hidden rows were skipped: {}{more}; show them first if they need papers",
                hidden.join(", ")
            ));
        }
        named
    }

    /// With no `words`, levels are not read.
    fn students(&mut self, named: &[Named], words: Option<&LevelWords>) -> Fallible<Vec<Student>> {
        let mut students = Vec::new();
        let mut ids: HashMap<String, &Named> = HashMap::new();
        for entry @ Named { row, name, .. } in named {
            let id = self
                .get(row, Field::Id)
                .or(self.get(row, Field::Email))
                .map(|id| id.trim_start_matches('\''));
            let here = |fault: Diagnostic| Diagnostic {
                message: format!("{}, row {}: {}", self.file, row.number, fault.message),
                ..fault
            };
            if let Some(earlier) = id.and_then(|id| ids.get(&id.to_lowercase())) {
                let other = &earlier.name;
                let number = earlier.row.number;
                if other != name {
                    return Err(here(Diagnostic::error(format!(
                        "{name} has the same ID as {other}, on row {number}"
                    )))
                    .help(format!(
                        "correct one of them, or leave IDs out by naming the other \
                             columns, as in {}",
                        self.interface.set(Control::Columns, "given,family")
                    )));
                }
                self.skip(
                    std::slice::from_ref(row),
                    &format!("{name} is on row {number} already, with the same ID"),
                );
                continue;
            }
            self.within_limits(entry, id, students.len()).map_err(here)?;
            let level = match words.filter(|_| self.layout.column(Field::Level).is_some()) {
                Some(words) => {
                    let cell = self.get(row, Field::Level).unwrap_or("standard");
                    let all = || {
                        named
                            .iter()
                            .filter_map(|named| self.get(named.row, Field::Level))
                            .collect::<Vec<_>>()
                    };
                    Some(
                        words
                            .level(cell)
                            .ok_or_else(|| here(words.unknown(cell, &all(), self.interface)))?,
                    )
                }
                None => None,
            };
            let doubt = |why| {
                format!(
                    "row {} gets a paper, but `{name}` {why}: take it out if it needs none",
                    row.number
                )
            };
            self.notes.extend(entry.doubt.as_ref().map(doubt));
            ids.extend(id.map(|id| (id.to_lowercase(), entry)));
            students.push(Student { name: name.clone(), id: id.map(str::to_owned), level });
        }
        Ok(students)
    }

    fn within_limits(&self, named: &Named, id: Option<&str>, before: usize) -> Fallible<()> {
        let has_more = |headings: &Row| {
            named.row.cells.iter().skip(headings.cells.len()).any(|cell| !cell.is_empty())
        };
        if self.headings.is_some_and(has_more) && self.layout.column(Field::Name).is_some() {
            return Err(Diagnostic::error("this row has more cells than there are headings")
                .help("put a name that has a comma in quotes, or give every column a heading"));
        }
        if named.name.chars().count().max(id.map_or(0, str::len)) > limits::NAME_LENGTH {
            let message = format!(
                "this name or ID is longer than the limit of {} letters",
                limits::NAME_LENGTH
            );
            return Err(Diagnostic::error(message)
                .help("check that this is a class list, with a student on each row"));
        }
        if before == limits::PAPERS {
            return Err(Diagnostic::error(format!(
                "the list has more than the limit of {} students",
                limits::PAPERS
            ))
            .help("split it into several lists"));
        }
        Ok(())
    }
}

/// After a gap come different headings, perhaps under a title of their own.
fn starts_another_table(rows: &[Row], index: usize, layout: &ColumnLayout) -> bool {
    let Some(headings) = layout.headings.map(|headings| &rows[headings]) else { return false };
    let row = &rows[index];
    let above = &rows[index - 1];
    let gap = !row.is_empty() && (above.is_empty() || row.number > above.number + 1);
    let other_headings =
        |row: &Row| row.cells != headings.cells && ColumnLayout::of_row(row, None).is_some();
    let title = row.lone_cell().is_some();
    gap && (other_headings(row)
        || (title
            && rows[index + 1..].iter().find(|next| !next.is_empty()).is_some_and(other_headings)))
}
