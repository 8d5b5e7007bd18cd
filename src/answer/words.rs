//! An answer in words, which only a person can mark unless it is met word for word.

use super::{Answer, AnswerKind, Verdict};
use crate::expr::PrintStyle;
use crate::number::MathError;
use crate::rich::Rich;

#[derive(Clone, Debug, Default, PartialEq)]
pub struct Words(pub Rich);

impl AnswerKind for Words {
    fn print(&self, _: &PrintStyle) -> Result<Rich, MathError> {
        Ok(self.0.clone())
    }

    fn read(&self, typed: &str) -> Option<Answer> {
        Some(Answer::Words(Self(Rich::text(typed))))
    }

    fn judge(&self, response: &Answer) -> Verdict {
        match response {
            Answer::Words(response) if response.signature() == self.signature() => Verdict::Same,
            _ => Verdict::Wrong,
        }
    }

    fn signature(&self) -> String {
        plain_words(&self.0.plain())
    }
}

/// The text as a keyboard types it, with no spaces, commas in numbers or ".00".
fn plain_words(text: &str) -> String {
    let letters: Vec<char> = text
        .replace(['−', '–'], "-")
        .replace('’', "'")
        .replace('×', "*")
        .chars()
        .filter(|letter| !letter.is_whitespace())
        .collect();
    let digit = |at: usize| letters.get(at).is_some_and(char::is_ascii_digit);
    let mut plain = String::new();
    let mut at = 0;
    while let Some(letter) = letters.get(at) {
        let after_digit = at > 0 && digit(at - 1);
        if after_digit && letters[at..].starts_with(&['.', '0', '0']) && !digit(at + 3) {
            at += 3;
            continue;
        }
        if !(after_digit && *letter == ',' && digit(at + 1)) {
            plain.push(*letter);
        }
        at += 1;
    }
    plain
}
