//! Maths as it stands on a page, for each format to print, and as plain text.

use serde::{Deserialize, Serialize};

use crate::number::THIN_SPACE;

#[derive(Clone, Debug, PartialEq, Hash, Serialize, Deserialize)]
pub enum Maths {
    Row(Vec<Maths>),
    Number(String),
    /// Italic letters.
    Symbol(String),
    /// Upright words.
    Word(String),
    /// The name of a function, before its brackets.
    Function(String),
    /// A sign between two things.
    Sign(char),
    /// The sign of a negative.
    Minus,
    /// ± with nothing before it.
    PlusMinus,
    Comma,
    /// Multiplication with no sign, as in `2x`.
    Beside,
    /// A thin space, as in sin 25° and 3 ½.
    Gap,
    Accent(Accent, Box<Maths>),
    Brackets(Box<Maths>),
    Bars(Box<Maths>),
    Fraction(Box<Maths>, Box<Maths>),
    Power(Box<Maths>, Box<Maths>),
    Subscript(Box<Maths>, Box<Maths>),
    Root(Option<Box<Maths>>, Box<Maths>),
    /// A gap for the student to fill.
    Blank,
    /// One for a number of a digit or two.
    SmallBlank,
}

/// A mark over a letter or a digit.
#[derive(Clone, Copy, Debug, PartialEq, Hash, Serialize, Deserialize)]
pub enum Accent {
    Bar,
    Dot,
}

impl Accent {
    /// The character that puts it over the one before.
    pub fn combining(self) -> char {
        match self {
            Self::Bar => '\u{304}',
            Self::Dot => '\u{307}',
        }
    }
}

impl Maths {
    pub fn first(&self) -> &Self {
        match self {
            Self::Row(items) => items.first().map_or(self, Self::first),
            Self::Power(base, _) | Self::Subscript(base, _) => base.first(),
            _ => self,
        }
    }

    pub(super) fn last(&self) -> &Self {
        match self {
            Self::Row(items) => items.last().map_or(self, Self::last),
            Self::Power(base, _) | Self::Subscript(base, _) => base.last(),
            _ => self,
        }
    }

    /// Whether brackets must stretch to hold it.
    pub fn is_tall(&self) -> bool {
        match self {
            Self::Fraction(..) | Self::Blank | Self::SmallBlank => true,
            Self::Row(items) => items.iter().any(Self::is_tall),
            Self::Brackets(body)
            | Self::Bars(body)
            | Self::Power(body, _)
            | Self::Root(_, body) => body.is_tall(),
            _ => false,
        }
    }

    pub fn opens_with_minus(&self) -> bool {
        matches!(self.first(), Self::Minus | Self::PlusMinus)
            || matches!(self.first(), Self::Number(digits) if digits.starts_with('−'))
    }

    /// `2x`, `Prn` and `P(1 + r)`, but never `x2`, `PVr` or `rate(…)`.
    pub(super) fn goes_beside(&self, next: &Self) -> bool {
        let letter = |maths: &Self| match maths {
            Self::Symbol(letters) => letters.chars().count() == 1,
            _ => matches!(maths, Self::Accent(Accent::Bar, _)),
        };
        match (self.last(), next.first()) {
            (Self::Number(digits), _) if digits.ends_with('…') => false,
            (
                Self::Number(_) | Self::Symbol(_) | Self::Brackets(_) | Self::Fraction(..),
                Self::Brackets(_),
            ) => !matches!(next, Self::Row(_)),
            (Self::Number(_) | Self::Symbol(_), Self::Function(_) | Self::Root(None, _)) => true,
            (Self::Number(_) | Self::Fraction(..), next) => letter(next),
            (last, next) => letter(last) && letter(next),
        }
    }

    /// On one line, as the expression parser would read it back.
    pub fn plain(&self) -> String {
        let inner = |maths: &Self| maths.plain();
        // What the page shows by position needs brackets here.
        let held = |maths: &Self| match maths {
            Self::Row(items) if items.len() == 2 && matches!(maths.first(), Self::Function(_)) => {
                maths.plain()
            }

            Self::Row(_) | Self::Fraction(..) => format!("({})", maths.plain()),
            _ if maths.opens_with_minus() => format!("({})", maths.plain()),
            _ => maths.plain(),
        };
        match self {
            Self::Row(items) => {
                let piece = |(index, item): (usize, &Self)| match item {
                    Self::Beside if !items[index - 1].reads_beside(&items[index + 1]) => {
                        " × ".to_owned()
                    }
                    Self::Fraction(..) if index > 0 && items[index - 1] == Self::Sign('÷') => {
                        held(item)
                    }
                    _ => item.plain(),
                };
                items.iter().enumerate().map(piece).collect()
            }
            Self::Number(text) => text.replace([THIN_SPACE, '\u{a0}'], " "),
            Self::Symbol(text) | Self::Function(text) => text.clone(),
            Self::Word(text) => text.replace("  ", " "),
            Self::PlusMinus => "±".to_owned(),
            Self::Gap => " ".to_owned(),
            Self::Accent(accent, under) => format!("{}{}", inner(under), accent.combining()),
            Self::Sign('/') => "/".to_owned(),
            Self::Sign(sign) => format!(" {sign} "),
            Self::Minus => "−".to_owned(),
            Self::Comma => ", ".to_owned(),
            Self::Beside => String::new(),
            Self::Brackets(body) => format!("({})", inner(body)),
            Self::Bars(body) => format!("abs({})", inner(body)),
            Self::Fraction(top, bottom) => format!("{}/{}", held(top), held(bottom)),
            Self::Power(base, index)
                if matches!(**base, Self::Function(_)) && index.opens_with_minus() =>
            {
                format!("a{}", inner(base))
            }
            Self::Power(base, exponent) if matches!(**exponent, Self::Power(..)) => {
                format!("{}^({})", inner(base), inner(exponent))
            }
            Self::Power(base, exponent) => format!("{}^{}", inner(base), held(exponent)),
            Self::Subscript(base, subscript) => format!("{}_{}", inner(base), held(subscript)),
            Self::Root(None, body) => match &**body {
                Self::Number(digits) if digits.chars().all(|one| one.is_ascii_digit()) => {
                    format!("√{digits}")
                }
                _ => format!("√({})", inner(body)),
            },
            Self::Root(Some(degree), body) => format!("root({}, {})", inner(body), inner(degree)),
            Self::Blank | Self::SmallBlank => "____".to_owned(),
        }
    }

    /// Without type to tell them apart, `Prn` would read as one name and `1/2x` as either thing.
    fn reads_beside(&self, next: &Self) -> bool {
        match self {
            Self::Number(_) => !matches!(next.first(), Self::Function(_)),
            Self::Symbol(_) | Self::Subscript(..) | Self::Brackets(_) => {
                matches!(next.first(), Self::Brackets(_))
            }
            _ => false,
        }
    }
}
