//! Rows of working as lines of cells, with the measurements of `working` in `style.typ`.

use typst::layout::{Em, Length, Ratio, Rel};

use super::line::{Cell, Filling, Line};
use crate::paper::Row;
use crate::render::estimate;
use crate::rich::Rich;

/// A wider left side takes a line of its own.
const WIDEST_LEFT: f64 = 14.0;
/// How far into the margin a left side may stray, since its breadth is an estimate.
const STRAY: f64 = 6.0;
const BEFORE_SIGN: f64 = 0.28;
const BEFORE_NOTE: f64 = 0.6;
const BEFORE_MARKS: f64 = 0.4;
const MARK_WIDTH: f64 = 1.25;
const NOTE_SHARE: f64 = 0.39;
const BETWEEN_LINES: f64 = 0.45;

/// What the rows of one piece of working share, in ems.
struct Columns {
    left_width: f64,
    marks_width: f64,
}

fn ems(count: f64) -> Rel {
    Length::from(Em::new(count)).into()
}

fn share(of_the_line: f64) -> Rel {
    Ratio::new(of_the_line).into()
}

fn is_heading(row: &Row) -> bool {
    !row.heading.0.is_empty()
}

pub fn lines(rows: Vec<Row>) -> Vec<Line> {
    let breadths: Vec<f64> = rows.iter().map(|row| estimate::side_ems(&row.left)).collect();
    let most_marks = rows.iter().map(|row| row.marks.len()).max().unwrap_or(0);
    let columns = Columns {
        left_width: breadths.iter().copied().filter(|own| *own <= WIDEST_LEFT).fold(1.0, f64::max),
        marks_width: MARK_WIDTH * most_marks as f64,
    };
    let mut lines = Vec::new();
    let mut rows = rows.into_iter().zip(breadths).enumerate().peekable();
    while let Some((index, (mut row, breadth))) = rows.next() {
        if is_heading(&row) {
            lines.push(heading(row.heading));
            continue;
        }
        let (mut above, below) = estimate::row_ems([&row.left, &row.right].into_iter().flatten());
        if index > 0 {
            let space = if above > 1.0 { 0.75 } else { 0.5 };
            above += space * if row.opens { 1.5 } else { 1.0 } - BETWEEN_LINES;
        }
        let line = |stays_with_next, cells| Line {
            least_above: Em::new(above),
            least_below: Em::new(below),
            space_before: Em::new(BETWEEN_LINES),
            space_after: Em::new(BETWEEN_LINES),
            stays_with_next,
            cells,
        };
        if let Some(left) = row.left.take_if(|_| breadth > WIDEST_LEFT) {
            lines.push(line(true, vec![whole_line(Filling::Side { maths: left, grows: false })]));
        }
        let next = rows.peek().map(|(_, (next, _))| next);
        let goes_on = next.is_some_and(|next| !is_heading(next) && next.left.is_none());
        lines.push(line(goes_on, columns.cells(row, below > 0.5)));
    }
    lines
}

fn whole_line(filling: Filling) -> Cell {
    Cell { start: Rel::zero(), end: Rel::one(), filling }
}

fn heading(words: Rich) -> Line {
    Line {
        least_above: Em::zero(),
        least_below: Em::zero(),
        space_before: Em::new(0.9),
        space_after: Em::new(0.55),
        stays_with_next: true,
        cells: vec![whole_line(Filling::Heading(words))],
    }
}

impl Columns {
    /// `is_tall` says that the row has a fraction.
    fn cells(&self, row: Row, is_tall: bool) -> Vec<Cell> {
        let mut cells = Vec::new();
        if let Some(left) = row.left {
            let filling = Filling::LeftSide(left);
            cells.push(Cell { start: ems(-STRAY), end: ems(self.left_width), filling });
        }
        let note_end = Rel::one() - ems(BEFORE_MARKS + self.marks_width);
        let note_start = note_end - share(NOTE_SHARE);
        let has_note = !row.note.0.is_empty();
        if let Some(maths) = row.right {
            cells.push(Cell {
                start: ems(self.left_width + BEFORE_SIGN),
                end: if has_note { note_start - ems(BEFORE_NOTE) } else { note_end },
                filling: Filling::Side { maths, grows: is_tall },
            });
        }
        if has_note {
            cells.push(Cell { start: note_start, end: note_end, filling: Filling::Note(row.note) });
        }
        if !row.marks.is_empty() {
            let start = Rel::one() - ems(MARK_WIDTH * row.marks.len() as f64);
            cells.push(Cell { start, end: Rel::one(), filling: Filling::Marks(row.marks) });
        }
        cells
    }
}
