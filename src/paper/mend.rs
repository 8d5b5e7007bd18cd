//! The right answers, put into the key of an old sheet.

use super::{KeyQuestion, Rich};

impl KeyQuestion {
    /// Takes the answers and working of `right`, which is this question set for written answers.
    pub(super) fn correct(&mut self, right: Self) {
        (self.given, self.bands) = (right.given, if self.bands.is_empty() { Vec::new() } else { right.bands });
        for (part, mut right) in self.parts.iter_mut().zip(right.parts) {
            right.own_ask = std::mem::take(&mut part.own_ask);
            if !part.options.is_empty() {
                // The options are on the sheet, so they stay, though none may be right.
                right.options = std::mem::take(&mut part.options);
                let plain = |text: &Rich| text.plain().replace(".00", "");
                for option in &mut right.options {
                    option.correct = plain(&option.text) == plain(&right.answer.text);
                    option.why = Rich::default();
                }
                right.answer.letter = right.options.iter().find(|option| option.correct).map(|option| option.label);
                if right.answer.letter.is_none() {
                    right.answer.accept = Rich::text("No option is right.");
                }
                right.working.iter_mut().for_each(|row| row.marks.clear());
                (right.marks, right.criteria, right.conclusion_marks) = (part.marks, Vec::new(), Vec::new());
            }
            *part = right;
        }
    }
}
