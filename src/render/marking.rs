//! The marking grid: a row for each student with every answer, as a workbook and as pages.

use rust_xlsxwriter::{
    DataValidation, DataValidationRule, DocProperties, ExcelDateTime, Format, FormatAlign,
    FormatBorder, Formula, Workbook, Worksheet, XlsxError, row_col_to_cell,
};
use serde::Serialize;

use crate::bank::Level;
use crate::diagnostic::{Diagnostic, Fallible};
use crate::paper::Key;

/// The width of a printed page, and the most that one column takes of it, in letters.
const PAGE_LETTERS: usize = 128;
const COLUMN_LETTERS: usize = 34;
/// A longer answer is a model explanation, and is marked from the key.
const PRINTED_LETTERS: usize = 80;
const NAME_COLUMNS: u16 = 3;

/// One paper's answers.
#[derive(Clone, Debug)]
pub struct MarkingRow {
    name: String,
    id: String,
    code: String,
    level: Option<Level>,
    cells: Vec<(Column, String)>,
}

#[derive(Clone, Debug, Serialize)]
struct Column {
    label: String,
    marks: u32,
}

impl From<&Key> for MarkingRow {
    fn from(key: &Key) -> Self {
        let head = &key.head;
        let parts = key
            .questions()
            .flat_map(|question| question.parts.iter().map(move |part| (question, part)));
        let cells = parts.map(|(question, part)| {
            let answer = &part.answer;
            let text = match answer.letter {
                Some(letter) => letter.to_string(),
                None if answer.brief_accept.is_empty() => answer.text.plain(),
                None => format!("{} ({})", answer.text.plain(), answer.brief_accept.plain()),
            };
            (
                Column {
                    label: format!("{}{}", question.number, part.label.cited),
                    marks: part.marks,
                },
                text,
            )
        });
        Self {
            name: head.student.as_ref().map_or_else(
                || format!("Version {}", head.version.unwrap_or(1)),
                |student| student.name.clone(),
            ),
            id: head.student.as_ref().and_then(|student| student.id.clone()).unwrap_or_default(),
            code: head.code.clone(),
            level: key.level,
            cells: cells.collect(),
        }
    }
}

/// Some columns of one level's grid: as many as fit across a page.
#[derive(Serialize)]
pub struct MarkingPage {
    level: Option<Level>,
    columns: Vec<Column>,
    /// Each column's share of the page.
    widths: Vec<usize>,
    /// The paper's marks, on the page that has the totals.
    total: Option<u32>,
    rows: Vec<PrintedRow>,
}

#[derive(Serialize)]
struct PrintedRow {
    name: String,
    code: String,
    answers: Vec<String>,
}

/// The rows in list order, a table for each level, since levels have different questions.
pub struct MarkingGrid(Vec<Vec<MarkingRow>>);

impl MarkingGrid {
    pub fn new(rows: Vec<MarkingRow>) -> Self {
        let levels = [None, Some(Level::Foundation), Some(Level::Standard), Some(Level::Extension)];
        Self(
            levels
                .iter()
                .map(|level| {
                    rows.iter().filter(|row| row.level == *level).cloned().collect::<Vec<_>>()
                })
                .filter(|rows| !rows.is_empty())
                .collect(),
        )
    }

    pub fn pages(&self) -> Vec<MarkingPage> {
        let mut pages = Vec::new();
        for rows in &self.0 {
            let columns = &rows[0].cells;
            let wordy = |column: usize| {
                rows.iter().any(|row| row.cells[column].1.chars().count() > PRINTED_LETTERS)
            };
            let answers: Vec<Vec<String>> = (0..columns.len())
                .map(|column| {
                    if wordy(column) {
                        vec!["See key".to_owned(); rows.len()]
                    } else {
                        rows.iter().map(|row| unbroken(&row.cells[column].1)).collect()
                    }
                })
                .collect();
            let widths: Vec<usize> = answers
                .iter()
                .map(|column| {
                    column
                        .iter()
                        .map(|answer| answer.chars().count())
                        .max()
                        .unwrap_or(0)
                        .min(COLUMN_LETTERS)
                        + 7
                })
                .collect();
            let mut start = 0;
            while start < columns.len() {
                // What is left is shared evenly among the pages that it needs.
                let left: usize = widths[start..].iter().sum();
                let share = left.div_ceil(left.div_ceil(PAGE_LETTERS));
                let fits = |end: &usize| {
                    widths[start..*end].iter().sum::<usize>() <= PAGE_LETTERS
                        && widths[start..end - 1].iter().sum::<usize>() < share
                };
                let end = (start + 1..=columns.len()).take_while(fits).last().unwrap_or(start + 1);
                let row = |(index, row): (usize, &MarkingRow)| PrintedRow {
                    name: row.name.clone(),
                    code: row.code.clone(),
                    answers: answers[start..end]
                        .iter()
                        .map(|column| column[index].clone())
                        .collect(),
                };
                pages.push(MarkingPage {
                    level: rows[0].level,
                    columns: columns[start..end].iter().map(|(column, _)| column.clone()).collect(),
                    widths: widths[start..end].to_vec(),
                    total: (end == columns.len())
                        .then(|| columns.iter().map(|(column, _)| column.marks).sum()),
                    rows: rows.iter().enumerate().map(row).collect(),
                });
                start = end;
            }
        }
        pages
    }

    pub fn workbook(&self, title: &str) -> Fallible<Vec<u8>> {
        let write = || {
            let mut workbook = Workbook::new();
            // A fixed date, so that the same run gives the same bytes.
            workbook.set_properties(
                &DocProperties::new()
                    .set_title(title)
                    .set_creation_datetime(&ExcelDateTime::from_ymd(2000, 1, 1)?),
            );
            for rows in &self.0 {
                worksheet(
                    workbook
                        .add_worksheet()
                        .set_name(rows[0].level.map_or("marks", Level::word))?,
                    rows,
                )?;
            }
            workbook.save_to_buffer()
        };
        write().map_err(|error: XlsxError| {
            Diagnostic::error(format!("the marking grid could not be written: {error}"))
        })
    }
}

/// Keeps a number's groups of digits on one line.
fn unbroken(answer: &str) -> String {
    let letters: Vec<char> = answer.chars().collect();
    let between_digits = |at: usize| {
        at > 0
            && letters[at - 1].is_ascii_digit()
            && letters.get(at + 1).is_some_and(char::is_ascii_digit)
    };
    letters
        .iter()
        .enumerate()
        .map(
            |(at, letter)| {
                if *letter == ' ' && between_digits(at) {
                    crate::number::THIN_SPACE
                } else {
                    *letter
                }
            },
        )
        .collect()
}

/// Names and answers are written as strings, so none can act as a formula.
fn worksheet(sheet: &mut Worksheet, rows: &[MarkingRow]) -> Result<(), XlsxError> {
    let cell = Format::new()
        .set_border(FormatBorder::Thin)
        .set_border_color(0xBBBBBB)
        .set_align(FormatAlign::Top);
    let heading = cell.clone().set_bold().set_background_color(0xE8E8E8);
    let text = cell.clone().set_num_format("@").set_text_wrap();
    let entry = cell.clone().set_background_color(0xFFF9DB).set_align(FormatAlign::Center);
    let total = cell.set_bold().set_align(FormatAlign::Center);
    let columns = &rows[0].cells;
    let last_row = rows.len() as u32;
    let total_column = NAME_COLUMNS + 2 * columns.len() as u16;
    for (column, (name, width)) in (0..).zip([("Name", 26), ("ID", 12), ("Code", 10)]) {
        sheet
            .write_string_with_format(0, column, name, &heading)?
            .set_column_width(column, width)?;
    }
    for (index, (column, _)) in columns.iter().enumerate() {
        let at = NAME_COLUMNS + 2 * index as u16;
        let width = rows
            .iter()
            .map(|row| row.cells[index].1.chars().count())
            .max()
            .unwrap_or(0)
            .clamp(5, 2 * COLUMN_LETTERS)
            + 2;
        sheet
            .write_string_with_format(0, at, format!("Q{}", column.label), &heading)?
            .set_column_width(at, width as f64)?;
        sheet
            .write_string_with_format(
                0,
                at + 1,
                format!("/{}", column.marks),
                &heading.clone().set_align(FormatAlign::Center),
            )?
            .set_column_width(at + 1, 4)?;
        let within = DataValidation::new()
            .allow_decimal_number(DataValidationRule::Between(0.0, column.marks.into()));
        sheet.add_data_validation(
            1,
            at + 1,
            last_row,
            at + 1,
            &within.set_error_message(format!("Give a mark from 0 to {}.", column.marks))?,
        )?;
    }
    let marks: u32 = columns.iter().map(|(column, _)| column.marks).sum();
    sheet
        .write_string_with_format(0, total_column, format!("Total /{marks}"), &heading)?
        .set_column_width(total_column, 11)?;
    for (line, row) in (1..).zip(rows) {
        for (column, value) in (0..).zip([&row.name, &row.id, &row.code]) {
            sheet.write_string_with_format(line, column, value, &text)?;
        }
        for (at, (_, answer)) in (NAME_COLUMNS..).step_by(2).zip(&row.cells) {
            sheet.write_string_with_format(line, at, answer, &text)?.write_blank(
                line,
                at + 1,
                &entry,
            )?;
        }
        // SUM passes over the answers between the marks, since they are text.
        let sum = format!(
            "=SUM({}:{})",
            row_col_to_cell(line, NAME_COLUMNS),
            row_col_to_cell(line, total_column - 1)
        );
        sheet.write_formula_with_format(line, total_column, Formula::new(sum), &total)?;
    }
    sheet
        .set_freeze_panes(1, 1)?
        .set_landscape()
        .set_repeat_rows(0, 0)?
        .set_repeat_columns(0, 0)?;
    Ok(())
}
