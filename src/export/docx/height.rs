//! About how tall a question is in Word, which cannot be told to keep one whole only if it fits on a page.

use super::writer::Writer;
use crate::expr::Maths;
use crate::paper::{
    Block, Breadth, Drawing, KeyPart, KeyQuestion, PrintedTable, Rich, Row, SheetPart, SheetQuestion, Stem,
};

/// Anything taller than this, in points, may be split. The guess is rough, so it is well short of a page.
const TALL: f64 = 540.0;
/// From one line to the next, with the space between paragraphs, in ems.
const LINE: f64 = 1.6;
const ANSWER_LINE_POINTS: f64 = 24.0;

impl Writer<'_> {
    pub fn is_tall_block(&self, block: &Block) -> bool {
        self.is_tall(self.stem_lines(&block.stem) + self.texts_lines(&block.items))
    }

    pub fn is_tall_question(&self, question: &SheetQuestion) -> bool {
        let part = |part: &SheetPart| {
            let options = part.options.iter().map(|option| &option.text);
            self.texts_lines(options.chain(&part.criteria).chain([&part.ask, &part.hint, &part.conclusion]))
                + part.stem.as_ref().map_or(0.0, |stem| self.stem_lines(stem))
                + self.figure_lines(part.table.as_ref(), part.drawing.as_ref())
                + self.working_lines(&part.working)
                + f64::from(part.lines) * (ANSWER_LINE_POINTS / self.line_points()).max(1.0)
        };
        self.is_tall(self.stem_lines(&question.stem) + question.parts.iter().map(part).sum::<f64>())
    }

    pub fn is_tall_key(&self, question: &KeyQuestion) -> bool {
        let part = |part: &KeyPart| {
            let errors = part.mistakes.iter().map(|wrong| &wrong.why);
            self.texts_lines(errors.chain(&part.criteria).chain([&part.ask, &part.conclusion]))
                + part.stem.as_ref().map_or(0.0, |stem| self.stem_lines(stem))
                + self.figure_lines(part.table.as_ref(), part.drawing.as_ref())
                + self.working_lines(&part.working)
        };
        self.is_tall(self.stem_lines(&question.stem) + question.parts.iter().map(part).sum::<f64>())
    }

    fn is_tall(&self, lines: f64) -> bool {
        lines * self.line_points() > TALL
    }

    fn line_points(&self) -> f64 {
        LINE * self.em() / 20.0
    }

    fn texts_lines<'t>(&self, texts: impl IntoIterator<Item = &'t Rich>) -> f64 {
        let lines = |text: &Rich| (Breadth::of(text).natural * self.em() / (0.75 * f64::from(self.width))).ceil();
        texts.into_iter().map(lines).sum()
    }

    fn stem_lines(&self, stem: &Stem) -> f64 {
        self.texts_lines([&stem.text]) + self.figure_lines(stem.table.as_ref(), stem.drawing.as_ref())
    }

    fn figure_lines(&self, table: Option<&PrintedTable>, drawing: Option<&Drawing>) -> f64 {
        let rows = table.map_or(0, |table| (table.rows.len() + 2) * table.bands.len().max(1));
        rows as f64 + drawing.map_or(0.0, |drawing| drawing.height / self.line_points())
    }

    fn working_lines(&self, rows: &[Row]) -> f64 {
        let row = |row: &Row| {
            let sum = self.texts_lines(&row.right.clone().map(Rich::from));
            let fraction = if row.right.as_ref().is_some_and(Maths::is_tall) { 2.0 } else { 1.0 };
            sum * fraction
                + self.texts_lines([&row.heading])
                + if self.large { self.texts_lines([&row.note]) } else { 0.0 }
        };
        rows.iter().map(row).sum()
    }
}
