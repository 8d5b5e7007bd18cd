//! Which solution a step takes, where it has more than one.

use crate::expr::Logic;
use crate::number::Quantity;

/// Which solution a step takes. With none named, it is the positive root or the acute angle.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Take {
    Positive,
    Negative,
    Acute,
    Obtuse,
    Both,
}

/// What gives a step a second solution.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Ambiguity {
    Root,
    Angle,
}

/// The whole answer of a step, where one number is not that.
#[derive(Clone, Debug, PartialEq)]
pub enum Solutions {
    Either([Quantity; 2]),
    Modes(Vec<Quantity>),
    /// No value occurs twice.
    NoMode,
}

impl Solutions {
    pub fn values(&self) -> &[Quantity] {
        match self {
            Self::Either(values) => values,
            Self::Modes(values) => values,
            Self::NoMode => &[],
        }
    }

    /// The word that joins them in a sentence.
    pub fn joint(&self) -> Logic {
        if matches!(self, Self::Either(_)) { Logic::Or } else { Logic::And }
    }
}
