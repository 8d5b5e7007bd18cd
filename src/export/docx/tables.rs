//! Tables in Word: a question's own, the working, and the box around an example.

use super::maths::equation;
use super::writer::{BOLD, ITALIC, KEEP, Writer, circled, direction, justified, run, runs};
use crate::diagnostic::Fallible;
use crate::expr::Maths;
use crate::paper::{Align, Breadth, PrintedCell, PrintedTable, Row, maths_ems};

/// On both sides of a ruled cell together.
const PADDING: u32 = 240;

#[derive(Clone)]
pub struct Cell {
    pub runs: String,
    pub align: Align,
    pub heading: bool,
    pub style: &'static str,
    pub span: usize,
    /// The width of its longest word, in ems, where that might not fit its column.
    pub least: f64,
}

impl Cell {
    pub fn new(runs: String, align: Align) -> Self {
        Self { runs, align, heading: false, style: "Cell", span: 1, least: 0.0 }
    }

    pub fn headings(names: &[&str]) -> Vec<Self> {
        names.iter().map(|name| Self { heading: true, ..Self::bold(name) }).collect()
    }

    pub fn bold(words: &str) -> Self {
        Self { least: Breadth::of_words(words).least * 1.3, ..Self::new(run(words, BOLD), Align::Left) }
    }
}

impl Writer<'_> {
    /// An em, in twentieths of a point.
    pub fn em(&self) -> f64 {
        if self.large { 360.0 } else { 230.0 }
    }

    /// A box around what `inside` writes. It stays on one page unless it is `tall`.
    pub fn panel(&mut self, tall: bool, inside: impl FnOnce(&mut Self) -> Fallible<()>) -> Fallible<()> {
        // LibreOffice would move a gap that is kept with a tall box to a page of its own.
        self.gap(if tall { "" } else { KEEP });
        self.xml += &format!(
            r#"{}<w:tr>{}<w:tc><w:tcPr><w:tcW w:w="{}" w:type="dxa"/></w:tcPr>"#,
            self.table_start(&[self.width], true),
            if tall { "" } else { "<w:trPr><w:cantSplit/></w:trPr>" },
            self.width
        );
        self.width -= PADDING;
        inside(self)?;
        self.width += PADDING;
        self.paragraph("Gap", "");
        self.xml += "</w:tc></w:tr></w:tbl>";
        self.paragraph("Gap", "");
        Ok(())
    }

    /// A table well short of the whole width is centred.
    fn table_start(&self, widths: &[u32], ruled: bool) -> String {
        let total: u32 = widths.iter().sum();
        let place = if total * 100 < (self.width - self.indent) * 85 {
            r#"<w:jc w:val="center"/>"#.to_owned()
        } else {
            format!(r#"<w:tblInd w:w="{}" w:type="dxa"/>"#, self.indent)
        };
        let columns: String = widths.iter().map(|width| format!(r#"<w:gridCol w:w="{width}"/>"#)).collect();
        let style = if ruled { "TableGrid" } else { "Plain" };
        format!(
            r#"<w:tbl><w:tblPr><w:tblStyle w:val="{style}"/><w:tblW w:w="{total}" w:type="dxa"/>{place}<w:tblLayout w:type="fixed"/></w:tblPr><w:tblGrid>{columns}</w:tblGrid>"#
        )
    }

    /// `shares` are each column's per cent of the width. One that is narrower than its longest word takes from the widest.
    pub fn table(&mut self, shares: &[u32], rows: &[Vec<Cell>], ruled: bool) {
        let mut widths: Vec<u32> = shares.iter().map(|share| (self.width - self.indent) * share / 100).collect();
        let widest = (0..widths.len()).max_by_key(|column| widths[*column]).unwrap_or(0);
        for (column, cell) in rows.iter().flat_map(|row| row.iter().take_while(|cell| cell.span == 1).enumerate()) {
            let lacking =
                ((cell.least * self.em()) as u32 + PADDING).saturating_sub(widths[column]).min(widths[widest] / 2);
            widths[widest] -= lacking;
            widths[column] += lacking;
        }
        self.table_of(&widths, rows, ruled);
    }

    fn table_of(&mut self, widths: &[u32], rows: &[Vec<Cell>], ruled: bool) {
        if rows.is_empty() {
            return;
        }
        self.place_labels();
        self.xml += &self.table_start(widths, ruled);
        for row in rows {
            let repeated = if row.iter().all(|cell| cell.heading) { "<w:tblHeader/>" } else { "" };
            self.xml += &format!("<w:tr><w:trPr><w:cantSplit/>{repeated}</w:trPr>");
            let mut widths = widths.iter();
            for cell in row {
                self.xml += &self.cell(cell, widths.by_ref().take(cell.span).sum());
            }
            self.xml += "</w:tr>";
        }
        self.xml += "</w:tbl>";
        self.paragraph("Gap", "");
    }

    fn cell(&self, cell: &Cell, width: u32) -> String {
        let Cell { runs, style, span, .. } = cell;
        let shade = if cell.heading { r#"<w:shd w:val="clear" w:color="auto" w:fill="F0F0F0"/>"# } else { "" };
        let keep = if self.keeping { KEEP } else { "" };
        let properties = format!(r#"<w:pStyle w:val="{style}"/>{keep}{}{}"#, direction(runs), justified(cell.align));
        format!(
            r#"<w:tc><w:tcPr><w:tcW w:w="{width}" w:type="dxa"/><w:gridSpan w:val="{span}"/>{shade}<w:vAlign w:val="center"/></w:tcPr><w:p><w:pPr>{properties}</w:pPr>{runs}</w:p></w:tc>"#
        )
    }

    pub fn grid(&mut self, grid: Option<&PrintedTable>) {
        let Some(grid) = grid else { return };
        if !grid.caption.is_empty() {
            self.place_labels();
            self.aligned("Normal", &runs(&grid.caption, BOLD), Align::Center);
        }
        for band in if grid.bands.is_empty() { std::slice::from_ref(grid) } else { &grid.bands } {
            // Word's sizes are in half points.
            let size = if band.scale < 1.0 {
                format!(r#"<w:sz w:val="{}"/>"#, (self.em() * band.scale / 10.0).floor())
            } else {
                String::new()
            };
            let cell = |(cell, align): (&PrintedCell, &Align)| Cell {
                heading: cell.heading,
                ..Cell::new(runs(&cell.text, &format!("{}{size}", if cell.heading { BOLD } else { "" })), *align)
            };
            let rows: Vec<Vec<Cell>> =
                band.rows.iter().map(|row| row.iter().zip(&band.columns).map(cell).collect()).collect();
            self.table_of(&band.widths.iter().map(|ems| (ems * self.em()) as u32).collect::<Vec<_>>(), &rows, true);
        }
    }

    /// Each sign has a column of its own, since an equation that opens with one is not whole.
    pub fn working(&mut self, rows: &[Row]) {
        const SIGN: f64 = 1.3;
        let room = f64::from(self.width - self.indent) / self.em();
        let lefts = rows.iter().filter(|row| !row.long_left).filter_map(|row| row.left.as_ref()).map(maths_ems);
        let left = lefts.fold(1.0, f64::max) * 1.15 + 0.5;
        let flags = 0.4 + rows.iter().map(|row| row.marks.len()).max().unwrap_or(0) as f64;
        let note = if self.large { 0.5 } else { room * 0.3 };
        let right = (room - left - SIGN - note - flags).max(2.0);
        // Alone in its paragraph, an equation would be centred.
        let side = |maths: &Maths, room: f64| equation(maths, room / 1.15) + &run("\u{200a}", "");
        let mut table = Vec::new();
        for row in rows {
            let Some(Maths::Row(items)) = &row.right else {
                table.push(vec![Cell { span: 5, ..Cell::new(runs(&row.heading, ITALIC), Align::Left) }]);
                continue;
            };
            let (sign, rest) = items.split_at(1);
            let mut before = row.left.as_ref().map(|maths| side(maths, room)).unwrap_or_default();
            if row.long_left {
                table.push(vec![Cell { span: 5, ..Cell::new(std::mem::take(&mut before), Align::Left) }]);
            }
            let beside = !row.note.is_empty() && !self.large;
            let words = Cell { style: "Note", ..Cell::new(runs(&row.note, ""), Align::Left) };
            let sum = side(&Maths::Row(rest.to_vec()), if beside { right } else { right + note });
            let mut cells = vec![
                Cell::new(before, Align::Right),
                Cell::new(run(sign[0].plain().trim(), ""), Align::Center),
                Cell { span: if beside { 1 } else { 2 }, ..Cell::new(sum, Align::Left) },
            ];
            cells.extend(beside.then(|| words.clone()));
            cells.push(Cell::new(run(&circled(&row.marks), ""), Align::Right));
            table.push(cells);
            // Large print has no room beside a row, so its note goes under it.
            if !row.note.is_empty() && !beside {
                table.push(vec![Cell::new(String::new(), Align::Left), Cell { span: 4, ..words }]);
            }
        }
        self.table_of(&[left, SIGN, right, note, flags].map(|ems| (ems * self.em()) as u32), &table, false);
    }
}
