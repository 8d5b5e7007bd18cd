//! A table made to fit across the page: its words wrap, then its columns go on underneath, and last
//! its type shrinks.

use super::measure::Breadth;
use super::{PrintedCell, PrintedTable};

/// Type is never made smaller than this share of its size.
const SMALLEST: f64 = 0.6;
/// Word and browsers set a table in the reader's own font, and Word splits a number that overflows
/// its cell.
const WIDEST_TYPE: f64 = 1.15;
const WIDEST_BOLD: f64 = 1.3;

/// Lengths in ems, for one size of type.
#[derive(Clone, Copy)]
struct Spacing {
    /// Beside a cell's words, on both sides together.
    usual: f64,
    tight: f64,
    /// For a student to write in.
    writing: f64,
}

impl PrintedTable {
    /// Sets `bands` and `widths` for a page that has `room` ems across.
    pub(super) fn fit(&mut self, room: f64, large: bool) {
        let spacing = match large {
            true => Spacing { usual: 0.75, tight: 0.75, writing: 3.0 },
            false => Spacing { usual: 1.4, tight: 1.15, writing: 3.6 },
        };
        let columns: Vec<Breadth> =
            (0..self.columns.len()).map(|column| self.breadth(column, spacing)).collect();
        if columns.iter().map(|column| column.natural).sum::<f64>() <= room {
            self.widths = columns.iter().map(|column| column.natural).collect();
            return;
        }
        // Each band needs the first column, where that says what the others are.
        let repeated = usize::from(self.rows[0][0].heading && columns.len() > 1);
        let least = |band: &[usize]| {
            (0..repeated)
                .chain(band.iter().copied())
                .map(|column| columns[column].least)
                .sum::<f64>()
        };
        let rest: Vec<usize> = (repeated..columns.len()).collect();
        let fits = |each: &usize| rest.chunks(*each).all(|band| least(band) <= room);
        let each = (1..=rest.len()).map(|bands| rest.len().div_ceil(bands)).find(fits).unwrap_or(1);
        let band = |band: &[usize]| {
            self.band(
                &(0..repeated).chain(band.iter().copied()).collect::<Vec<_>>(),
                &columns,
                room,
            )
        };
        self.bands = rest.chunks(each).map(band).collect();
    }

    fn breadth(&self, column: usize, spacing: Spacing) -> Breadth {
        let cell = |cell: &PrintedCell| match cell {
            PrintedCell { open: true, text, .. } if text.is_empty() => Breadth {
                natural: if self.columns.len() > 5 { 3.6 } else { 6.0 },
                least: spacing.writing,
            },
            PrintedCell { heading: true, text, .. } => Breadth::of(text).times(WIDEST_BOLD),
            PrintedCell { text, .. } => Breadth::of(text).times(WIDEST_TYPE),
        };
        let widest = self
            .rows
            .iter()
            .map(|row| cell(&row[column]))
            .fold(Breadth::default(), Breadth::or_wider);
        Breadth {
            natural: widest.natural.max(widest.least) + spacing.usual,
            least: widest.least + spacing.tight,
        }
    }

    /// Some of the columns, each as wide as its longest word and with a share of what room is left.
    fn band(&self, chosen: &[usize], breadths: &[Breadth], room: f64) -> Self {
        let breadths = || chosen.iter().map(|column| breadths[*column]);
        let least: f64 = breadths().map(|column| column.least).sum();
        let wanted: f64 = breadths().map(|column| column.natural - column.least).sum();
        let granted = ((room - least) / wanted.max(0.01)).clamp(0.0, 1.0);
        let width = |column: Breadth| {
            (column.least + granted * (column.natural - column.least)) * (room / least).min(1.0)
        };
        Self {
            caption: Default::default(),
            columns: chosen.iter().map(|column| self.columns[*column]).collect(),
            rows: self
                .rows
                .iter()
                .map(|row| chosen.iter().map(|column| row[*column].clone()).collect())
                .collect(),
            widths: breadths().map(width).collect(),
            scale: (room / least).clamp(SMALLEST, 1.0),
            bands: Vec::new(),
        }
    }
}
