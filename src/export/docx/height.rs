//! About how tall a question is in Word, which cannot be told to keep one whole only if it fits on
//! a page.

use super::writer::Writer;
use crate::expr::Maths;
use crate::paper::{Block, Breadth, Element, Elements, KeyQuestion, Row, SheetQuestion, Stem};
use crate::rich::Rich;

/// Anything taller than this, in points, may be split. The guess is rough, so it is well short of a
/// page.
const TALL: f64 = 540.0;
/// From one line to the next, with the space between paragraphs, in ems.
const LINE: f64 = 1.6;
const ANSWER_LINE_POINTS: f64 = 24.0;

impl Writer<'_> {
    pub fn is_tall_block(&self, block: &Block) -> bool {
        self.is_tall(self.stem_lines(&block.stem) + self.texts_lines(&block.items))
    }

    pub fn is_tall_question(&self, question: &SheetQuestion) -> bool {
        let parts = question
            .parts
            .iter()
            .map(|part| self.part_lines(part.stem.as_ref(), &part.ask, &part.elements));
        self.is_tall(self.stem_lines(&question.stem) + parts.sum::<f64>())
    }

    pub fn is_tall_key(&self, question: &KeyQuestion) -> bool {
        let parts = question
            .parts
            .iter()
            .map(|part| self.part_lines(part.stem.as_ref(), &part.ask, &part.elements));
        self.is_tall(self.stem_lines(&question.stem) + parts.sum::<f64>())
    }

    fn is_tall(&self, lines: f64) -> bool {
        lines * self.line_points() > TALL
    }

    fn line_points(&self) -> f64 {
        LINE * self.em() / 20.0
    }

    fn texts_lines<'t>(&self, texts: impl IntoIterator<Item = &'t Rich>) -> f64 {
        let lines = |text: &Rich| {
            (Breadth::of(text).natural * self.em() / (0.75 * f64::from(self.width))).ceil()
        };
        texts.into_iter().map(lines).sum()
    }

    fn stem_lines(&self, stem: &Stem) -> f64 {
        self.part_lines(None, &stem.text, &stem.elements)
    }

    fn part_lines(&self, stem: Option<&Stem>, words: &Rich, elements: &Elements) -> f64 {
        let under: f64 = elements.iter().map(|element| self.element_lines(element)).sum();
        stem.map_or(0.0, |stem| self.stem_lines(stem)) + self.texts_lines([words]) + under
    }

    fn element_lines(&self, element: &Element) -> f64 {
        match element {
            Element::Table { table } => ((table.rows.len() + 2) * table.bands.len().max(1)) as f64,
            Element::Drawing { drawing } => drawing.height / self.line_points(),
            Element::Working { rows } => self.working_lines(rows),
            Element::Lines { count } => {
                f64::from(*count) * (ANSWER_LINE_POINTS / self.line_points()).max(1.0)
            }
            _ => self.texts_lines(element.texts()),
        }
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
