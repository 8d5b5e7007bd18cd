//! Text with its values filled in.

use serde::{Deserialize, Serialize};
use unicode_bidi::{Direction, get_base_direction_full};

use crate::expr::Maths;
use crate::number::THIN_SPACE;

#[derive(Clone, Debug, Default, PartialEq, Hash, Serialize, Deserialize)]
pub struct Rich(pub Vec<Inline>);

#[derive(Clone, Debug, PartialEq, Hash, Serialize, Deserialize)]
pub enum Inline {
    Text(String),
    Bold(Rich),
    Italic(Rich),
    Maths(Maths),
    /// A gap for a number or a word.
    Blank,
    /// A gap for a phrase or a formula.
    LongBlank,
    /// A gap as the key fills it.
    Filled(Rich),
    Paragraph,
}

/// The whole number that `text` starts with, as `12` or `(−3)`, and what follows it.
fn whole_index(text: &str) -> Option<(&str, &str)> {
    let digits = |text: &str| text.bytes().take_while(u8::is_ascii_digit).count();
    let (index, rest) = match text.strip_prefix('(') {
        Some(inside) => inside.split_once(')')?,
        None => text.split_at(digits(text)),
    };
    let size = index.trim_start_matches('−');
    let is_a_decimal = rest.strip_prefix('.').is_some_and(|places| digits(places) > 0);
    (!size.is_empty() && digits(size) == size.len() && !is_a_decimal).then_some((index, rest))
}

fn raised(digit_or_minus: char) -> char {
    digit_or_minus
        .to_digit(10)
        .and_then(|digit| "⁰¹²³⁴⁵⁶⁷⁸⁹".chars().nth(digit as usize))
        .unwrap_or('⁻')
}

impl Rich {
    pub fn text(text: impl Into<String>) -> Self {
        Self(vec![Inline::Text(text.into())])
    }

    pub fn is_empty(&self) -> bool {
        self.0.is_empty()
    }

    /// With its paragraphs run together, for a place that has room for one.
    pub fn run_on(&self) -> Self {
        let paragraphs = self.0.split(|inline| *inline == Inline::Paragraph);
        Self::join(paragraphs.map(|inlines| Self(inlines.to_vec())), " ")
    }

    pub fn push(&mut self, inline: Inline) {
        match (self.0.last_mut(), inline) {
            (Some(Inline::Text(text)), Inline::Text(more)) => text.push_str(&more),
            (_, inline) => self.0.push(inline),
        }
    }

    /// The texts that say anything, with `gap` between them.
    pub fn join(texts: impl IntoIterator<Item = Self>, gap: &str) -> Self {
        let mut joined = Self::default();
        for text in texts.into_iter().filter(|text| !text.is_empty()) {
            if !joined.is_empty() {
                joined.push(Inline::Text(gap.to_owned()));
            }
            text.0.into_iter().for_each(|inline| joined.push(inline));
        }
        joined
    }

    /// Whether it has a blank or a fraction, which need room between lines.
    pub fn is_tall(&self) -> bool {
        self.0.iter().any(|inline| match inline {
            Inline::Maths(maths) => maths.is_tall(),
            Inline::Bold(inner) | Inline::Italic(inner) | Inline::Filled(inner) => inner.is_tall(),
            Inline::Blank | Inline::LongBlank => true,
            Inline::Text(_) | Inline::Paragraph => false,
        })
    }

    /// Whether its first letter is of a script that runs from right to left.
    pub fn runs_leftwards(&self) -> bool {
        self.direction() == Direction::Rtl
    }

    fn direction(&self) -> Direction {
        let mut directions = self.0.iter().map(|inline| match inline {
            Inline::Text(text) => get_base_direction_full(text.as_str()),
            Inline::Bold(inner) | Inline::Italic(inner) | Inline::Filled(inner) => {
                inner.direction()
            }
            _ => Direction::Mixed,
        });
        directions.find(|direction| *direction != Direction::Mixed).unwrap_or(Direction::Mixed)
    }

    /// What each gap was filled with.
    pub fn fillings(&self) -> Vec<Self> {
        let inside = |inline: &Inline| match inline {
            Inline::Filled(filling) => vec![filling.clone()],
            Inline::Bold(inner) | Inline::Italic(inner) => inner.fillings(),
            _ => Vec::new(),
        };
        self.0.iter().flat_map(inside).collect()
    }

    /// With every filled gap emptied, as the student gets it.
    pub fn emptied(&self) -> Self {
        const SHORT: usize = 9;
        let empty = |inline: &Inline| match inline {
            Inline::Filled(filling)
                if filling.plain().chars().count() > SHORT
                    && filling
                        .plain()
                        .contains(|letter: char| letter.is_alphabetic() || letter == '(') =>
            {
                Inline::LongBlank
            }
            Inline::Filled(_) => Inline::Blank,
            Inline::Bold(inner) => Inline::Bold(inner.emptied()),
            Inline::Italic(inner) => Inline::Italic(inner.emptied()),
            other => other.clone(),
        };
        Self(self.0.iter().map(empty).collect())
    }

    /// As one formula, with its words upright.
    pub fn as_maths(&self) -> Maths {
        let piece = |inline: &Inline| match inline {
            Inline::Maths(maths) => maths.clone(),
            Inline::Blank | Inline::LongBlank => Maths::Blank,
            _ => Maths::Word(Self(vec![inline.clone()]).label()),
        };
        Maths::Row(self.0.iter().map(piece).collect())
    }

    /// For a drawing, whose labels are plain text but keep their thin spaces.
    pub fn label(&self) -> String {
        let piece = |inline: &Inline| match inline {
            Inline::Text(text) => text.clone(),
            _ => Self(vec![inline.clone()]).plain(),
        };
        self.0.iter().map(piece).collect()
    }

    /// As [`Self::plain`], with whole indices raised. It is for a reader, and not to be read back.
    pub fn in_a_line(&self) -> String {
        let plain = self.plain();
        let mut pieces = plain.split('^');
        let mut line = pieces.next().unwrap_or_default().to_owned();
        for piece in pieces {
            match whole_index(piece) {
                Some((index, rest)) => line.extend(index.chars().map(raised).chain(rest.chars())),
                None => line += &format!("^{piece}"),
            }
        }
        line
    }

    pub fn plain(&self) -> String {
        let plain = |inline: &Inline| match inline {
            Inline::Text(text) => text.replace([THIN_SPACE, '\u{a0}'], " "),
            Inline::Bold(inner) | Inline::Italic(inner) | Inline::Filled(inner) => inner.plain(),
            Inline::Maths(maths) => maths.plain(),
            Inline::Blank | Inline::LongBlank => Maths::Blank.plain(),
            Inline::Paragraph => "\n".to_owned(),
        };
        self.0.iter().map(plain).collect()
    }
}

impl From<Maths> for Rich {
    fn from(maths: Maths) -> Self {
        Self(vec![Inline::Maths(maths)])
    }
}

/// Words of a right-to-left text, with each minus sign kept on the left of its number.
pub fn with_signs_leading(words: &str) -> String {
    words.replace('−', "\u{200e}−")
}

/// With no place for a line to break between a number and its unit.
pub fn tied(words: &str) -> String {
    const UNITS: [&str; 14] =
        ["mm", "cm", "m", "km", "ha", "mg", "g", "kg", "mL", "L", "kL", "s", "min", "h"];
    let mut joined = String::with_capacity(words.len());
    for word in words.split_inclusive(' ') {
        let unit = || word.split(|letter: char| !letter.is_ascii_alphabetic()).next();
        let follows_a_number = joined
            .strip_suffix(' ')
            .is_some_and(|rest| rest.ends_with(|end: char| end.is_ascii_digit()));
        if follows_a_number && unit().is_some_and(|unit| UNITS.contains(&unit)) {
            joined.pop();
            joined.push('\u{a0}');
        }
        joined += word;
    }
    joined
}
