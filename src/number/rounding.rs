//! Where and which way a value is rounded.

use rust_decimal::Decimal;

use super::{Kind, MathError, Num, Numeral};

/// Up is away from zero and down is towards it, as in a spreadsheet.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub enum Direction {
    /// Halves go away from zero.
    #[default]
    Nearest,
    Up,
    Down,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Precision {
    Places(i32),
    Figures(i32),
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Rounding {
    pub precision: Precision,
    pub direction: Direction,
}

impl Rounding {
    /// The decimal place at which `value` is rounded.
    pub fn place(self, value: &Num) -> i64 {
        match self.precision {
            Precision::Places(places) => places.into(),
            Precision::Figures(figures) => i64::from(figures) - 1 - value.magnitude(),
        }
    }

    pub fn apply(self, value: &Num) -> Result<Decimal, MathError> {
        let rounded = Num::from(value.decimal(self.place(value), self.direction)?);
        // 9.996 to three figures is 10.0: the carry moves the place.
        rounded.decimal(self.place(&rounded), self.direction)
    }

    /// As a key says it: "nearest cent", "rounded up to 2 decimal places".
    pub fn describe(self, rounded: &Numeral) -> String {
        let plural = |count: i32| if count == 1 { "" } else { "s" };
        let target = match (self.precision, rounded.kind) {
            (Precision::Places(0), _) if rounded.unit.as_deref() == Some("°") => {
                "nearest degree".to_owned()
            }
            (_, Kind::Minutes) => "nearest minute".to_owned(),
            (Precision::Places(2), Kind::Money) => "nearest cent".to_owned(),
            (Precision::Places(0), Kind::Money) => "nearest dollar".to_owned(),
            (Precision::Places(0), Kind::Percent) => "nearest per cent".to_owned(),
            (Precision::Places(0), Kind::Number) => "nearest whole number".to_owned(),
            (Precision::Places(places), _) if places < 0 => {
                format!("nearest 1{}", "0".repeat(places.unsigned_abs() as usize))
            }
            (Precision::Places(places), _) => format!("{places} decimal place{}", plural(places)),
            (Precision::Figures(figures), _) => {
                format!("{figures} significant figure{}", plural(figures))
            }
        };
        let way = match self.direction {
            Direction::Nearest => return target,
            Direction::Up => "up",
            Direction::Down => "down",
        };
        format!("rounded {way} to {}", target.replace("nearest", "the nearest"))
    }
}
