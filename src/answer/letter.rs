//! The answer to a multiple-choice part: the letter of the right option.

use super::{Allowance, Answer, AnswerKind, Data, Verdict};
use crate::expr::PrintStyle;
use crate::number::MathError;
use crate::rich::Rich;

#[derive(Clone, Debug, PartialEq)]
pub struct Letter {
    pub letter: char,
    /// What that option says.
    pub stands_for: Box<Answer>,
}

impl AnswerKind for Letter {
    fn print(&self, _: &PrintStyle) -> Result<Rich, MathError> {
        Ok(Rich::text(self.letter))
    }

    /// "b", "B." and "(B)" alike.
    fn read(&self, typed: &str) -> Option<Answer> {
        let letter: char = typed.trim_matches([' ', '.', '(', ')']).parse().ok()?;
        Some(Answer::Letter(Self {
            letter: letter.to_ascii_uppercase(),
            stands_for: Box::default(),
        }))
    }

    fn judge(&self, response: &Answer) -> Verdict {
        match response {
            Answer::Letter(response) if response.letter == self.letter => Verdict::Same,
            _ => Verdict::Wrong,
        }
    }

    fn signature(&self) -> String {
        self.letter.to_string()
    }

    fn data(&self) -> Data {
        self.stands_for.data()
    }

    fn allowance(&self, print_style: &PrintStyle) -> Result<Option<Allowance>, MathError> {
        self.stands_for.allowance(print_style)
    }
}
