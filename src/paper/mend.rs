//! The right answers, put into the key of an old sheet.

use super::{Element, KeyQuestion};
use crate::rich::Rich;

impl KeyQuestion {
    /// Takes the answers and working of `right`, which is this question set for written answers.
    pub(super) fn correct(&mut self, right: Self) {
        self.given = right.given;
        if !self.bands.is_empty() {
            self.bands = right.bands;
        }
        for (part, mut right) in self.parts.iter_mut().zip(right.parts) {
            right.own_ask = std::mem::take(&mut part.own_ask);
            if !part.options.is_empty() {
                // The options are on the sheet, so they stay, though none may be right.
                right.options = std::mem::take(&mut part.options);
                for option in &mut right.options {
                    // By its words, since "$80 profit" and "$80 loss" have one value.
                    option.correct = right.answer.reads_as(&option.text.plain());
                    option.why = Rich::default();
                }
                match right.options.iter().find(|option| option.correct) {
                    Some(option) => right.answer.choose(option.label),
                    None => {
                        right.answer.brief_accept = Rich::text("No option is right");
                        right.answer.accept = Rich::text("No option is right.");
                    }
                }
                for element in &mut right.elements.0 {
                    if let Element::Working { rows } = element {
                        rows.iter_mut().for_each(|row| row.marks.clear());
                    }
                }
                right.marks = part.marks;
                right.criteria.clear();
                right.conclusion_marks.clear();
            }
            *part = right;
        }
    }
}
