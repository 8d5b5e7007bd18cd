//! Which column is which.

use super::Row;
use super::advice::{Control, Interface};
use super::fields::{FIELDS, Field, Named, Place, squeezed};
use super::levels::LevelWords;
use super::skips::has_digit;
use crate::diagnostic::{Diagnostic, Fallible};

/// Rows that are searched for the headings.
const HEADING_DEPTH: usize = 40;

#[derive(Clone, Debug, PartialEq)]
pub struct ColumnLayout {
    /// The index of the row of headings, if there is one.
    pub headings: Option<usize>,
    columns: Vec<(Field, usize)>,
    /// Columns with no heading of their own, into which the name runs on.
    pub more_of_name: Vec<usize>,
}

impl ColumnLayout {
    pub fn column(&self, field: Field) -> Option<usize> {
        self.columns.iter().find(|(own, _)| *own == field).map(|(_, column)| *column)
    }

    fn of(headings: Option<usize>, columns: Vec<(Field, usize)>) -> Self {
        Self { headings, columns, more_of_name: Vec::new() }
    }

    pub fn reads(&self, column: usize) -> bool {
        self.columns.iter().any(|(_, own)| *own == column) || self.more_of_name.contains(&column)
    }

    pub fn add(&mut self, field: Field, column: usize) {
        self.columns.push((field, column));
    }

    /// Under one heading merged across them, a name may take several columns. It gives a note if it
    /// does.
    pub fn widen_name(
        &mut self,
        headings: Option<&Row>,
        rows: &[Row],
        interface: Interface,
    ) -> Option<String> {
        let (first, headings) = self.column(Field::Name).zip(headings)?;
        let named: Vec<&Row> = rows.iter().filter(|row| row.value(first).is_some()).collect();
        let is_a_name = |cell: &str| {
            cell.contains(char::is_alphabetic)
                && !cell.contains('@')
                && !has_digit(cell)
                && LevelWords::default().level(cell).is_none()
        };
        let unheaded = (first + 1..headings.cells.len())
            .take_while(|column| headings.cell(*column).is_empty() && !self.reads(*column));
        let holds_names =
            |column: &usize| named.iter().filter_map(|row| row.value(*column)).all(is_a_name);
        let columns: Vec<usize> = unheaded.take_while(holds_names).collect();
        let has_more = |row: &&&Row| columns.iter().any(|column| row.value(*column).is_some());
        named.iter().find(has_more)?;
        let mostly_whole =
            named.iter().filter(|row| row.cell(first).contains(' ')).count() * 2 > named.len();
        if mostly_whole {
            return Some(format!(
                "column {} has no heading, and was not read: if it is part of the \
                 name, head it Surname",
                first + 2
            ));
        }
        self.more_of_name = columns;
        let swapped = interface.set(Control::Columns, "family,given");
        Some(format!(
            "each name was read across the columns under one heading; if the surnames \
             come first, give {swapped}"
        ))
    }

    fn has_names(&self) -> bool {
        [Field::Name, Field::Given, Field::Preferred, Field::Family]
            .into_iter()
            .any(|field| self.column(field).is_some())
    }

    /// How many columns it knows.
    pub fn score(&self) -> usize {
        self.columns.len()
    }

    /// The layout that a row of headings gives, if it is one.
    pub fn of_row(row: &Row, named: Option<&Named>) -> Option<Self> {
        let headings: Vec<String> =
            (0..row.cells.len()).map(|column| squeezed(row.cell(column))).collect();
        let find = |spelling: &str| headings.iter().position(|heading| heading == spelling);
        let mut columns = Vec::new();
        for (field, place) in named.into_iter().flat_map(|named| &named.0) {
            let Place::Heading(heading) = place else { continue };
            columns.push((*field, find(heading)?));
        }
        let names_chosen = Self::of(None, columns.clone()).has_names();
        for (field, _, spellings) in FIELDS.iter().skip(if names_chosen { 4 } else { 0 }) {
            let column = spellings
                .iter()
                .filter_map(|spelling| find(spelling))
                .find(|column| columns.iter().all(|(own, taken)| taken != column && own != field));
            columns.extend(column.map(|column| (*field, column)));
        }
        // Beside a surname, "Name" is the given name.
        if !columns.iter().any(|(field, _)| *field == Field::Given)
            && columns.iter().any(|(field, _)| *field == Field::Family)
        {
            columns
                .iter_mut()
                .filter(|(field, column)| *field == Field::Name && headings[*column] == "name")
                .for_each(|(field, _)| *field = Field::Given);
        }
        Some(Self::of(None, columns)).filter(Self::has_names)
    }

    /// The row near the top with the most headings that we know. A title such as "Students" has
    /// fewer.
    pub fn headed(rows: &[Row], named: Option<&Named>) -> Option<Self> {
        let candidates = rows.iter().take(HEADING_DEPTH).enumerate().filter_map(|(index, row)| {
            Some(Self { headings: Some(index), ..Self::of_row(row, named)? })
        });
        // In a bare list, a lone "Student" far down is somebody's name or a stray word, and not a
        // heading.
        let filled = |layout: &Self| {
            rows[layout.headings.unwrap_or(0)].cells.iter().filter(|cell| !cell.is_empty()).count()
        };
        let filled_above = |layout: &Self| {
            rows[..layout.headings.unwrap_or(0)].iter().filter(|row| !row.is_empty()).count()
        };
        candidates
            .filter(|layout| layout.score() > 1 || filled_above(layout) <= 3)
            .rev()
            .max_by_key(|layout| (layout.score(), filled(layout)))
    }

    pub fn find(
        name: &str,
        rows: &[Row],
        named: Option<&Named>,
        interface: Interface,
    ) -> Fallible<Self> {
        let placed: Vec<(Field, usize)> =
            named
                .into_iter()
                .flat_map(|named| &named.0)
                .filter_map(|(field, place)| {
                    if let Place::Index(index) = place { Some((*field, *index)) } else { None }
                })
                .collect();
        let headed = Self::headed(rows, named);
        let control = interface.name(Control::Columns);
        let fix = &format!(
            "put a row of headings above the names, or say what each column is: {} for \
             a list with no headings, {} for one with its own",
            interface.set(Control::Columns, "given,family,id"),
            interface.set(Control::Columns, "name=Pupil")
        );
        if !placed.is_empty() {
            let layout = Self::of(headed.and_then(|headed| headed.headings), placed);
            return Some(layout).filter(Self::has_names).ok_or_else(|| {
                Diagnostic::error(format!("{control} does not say where the names are")).help(fix)
            });
        }
        if let Some(layout) = headed {
            return layout
                .unambiguous(name, &rows[layout.headings.unwrap_or(0)], named.is_some(), interface)
                .map(|()| layout.clone());
        }
        let mut used: Vec<usize> = rows
            .iter()
            .flat_map(|row| {
                row.cells
                    .iter()
                    .enumerate()
                    .filter(|(_, cell)| !cell.is_empty())
                    .map(|(column, _)| column)
            })
            .collect();
        used.sort_unstable();
        used.dedup();
        match used.as_slice() {
            _ if named.is_some() => Err(Diagnostic::error(format!(
                "{name} has no row with the headings that {control} names"
            ))
            .help(fix)),
            [] | [_] => Ok(Self::of(None, vec![(Field::Name, used.first().copied().unwrap_or(0))])),
            several => Err(Diagnostic::error(format!(
                "{name} has {} columns, and no heading that says which holds the names",
                several.len()
            ))
            .help(fix)),
        }
    }

    fn unambiguous(
        &self,
        name: &str,
        headings: &Row,
        chosen: bool,
        interface: Interface,
    ) -> Fallible<()> {
        let example = interface.set(Control::Columns, "-,given,family,id");
        let fix = format!(
            "say what each column is, in order, with `-` for those to leave out: {example}"
        );
        for (_, column) in self.columns.iter().filter(|(field, _)| {
            !chosen && !matches!(field, Field::Email | Field::Status | Field::Role | Field::Enabled)
        }) {
            let heading = headings.cell(*column);
            if headings.cells.iter().filter(|other| squeezed(other) == squeezed(heading)).count()
                > 1
            {
                return Err(Diagnostic::error(format!(
                    "{name}, row {}: two columns are headed `{heading}`",
                    headings.number
                ))
                .help(fix));
            }
        }
        let has = |field| self.column(field).is_some();
        let half =
            !has(Field::Name) && has(Field::Family) != (has(Field::Given) || has(Field::Preferred));
        let unread = headings.cells.iter().enumerate().any(|(index, cell)| {
            self.columns.iter().all(|(_, column)| *column != index)
                && !cell.is_empty()
                && (has(Field::Family) || squeezed(cell).contains("name"))
        });
        if half && unread && !chosen {
            return Err(Diagnostic::error(format!(
                "{name}, row {}: these headings give only half of each name",
                headings.number
            ))
            .help(format!(
                "name the other half by its heading: {}",
                interface.set_quoted(Control::Columns, "given=Called,family=Surname")
            )));
        }
        Ok(())
    }
}
