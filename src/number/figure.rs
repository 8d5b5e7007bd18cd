//! A number exactly as it is printed.

use std::sync::Arc;

use rust_decimal::Decimal;

use super::{Num, english};

/// Narrow, and never the end of a line.
pub const THIN_SPACE: char = '\u{202f}';

#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub enum Kind {
    #[default]
    Number,
    Money,
    Percent,
}

impl Kind {
    /// The power of ten from a value to its printed unit: 0.06 prints as 6%.
    pub fn shift(self) -> i64 {
        if self == Self::Percent { 2 } else { 0 }
    }
}

/// A recipe's way of writing numbers.
#[derive(Clone, Debug, PartialEq)]
pub struct Locale {
    pub currency: String,
    /// `$14,000` in place of `$14 000`.
    pub commas: bool,
}

impl Default for Locale {
    fn default() -> Self {
        Self { currency: "$".to_owned(), commas: false }
    }
}

#[derive(Clone, Debug, Default, PartialEq)]
pub struct Figure {
    /// In the printed unit, with the printed number of places.
    pub amount: Decimal,
    /// More digits follow, so it ends in "…".
    pub cut: bool,
    pub kind: Kind,
    pub unit: Option<Arc<str>>,
    /// Worked out and not given, so a faded example leaves it blank.
    pub derived: bool,
}

impl Figure {
    pub fn plain(amount: impl Into<Decimal>) -> Self {
        Self { amount: amount.into(), ..Self::default() }
    }

    /// The value that typing it would give.
    pub fn value(&self) -> Num {
        Num::from(self.amount).shifted(-self.kind.shift())
    }

    pub fn is_negative(&self) -> bool {
        self.amount < Decimal::ZERO
    }

    pub fn is_plain(&self, whole: i64) -> bool {
        self.kind == Kind::Number && !self.cut && self.unit.is_none() && self.amount == Decimal::from(whole)
    }

    pub fn negated(&self) -> Self {
        Self { amount: if self.amount.is_zero() { self.amount } else { -self.amount }, ..self.clone() }
    }

    /// Sign, currency, digits and per cent sign: all but the unit.
    pub fn digits(&self, locale: &Locale) -> String {
        let size = self.amount.abs().to_string();
        let (whole, fraction) = size.split_at(size.find('.').unwrap_or(size.len()));
        let grouped = whole.len() >= if locale.commas && self.kind == Kind::Money { 4 } else { 5 };
        let mut text = String::from(if self.is_negative() { "−" } else { "" });
        if self.kind == Kind::Money {
            text.push_str(&locale.currency);
        }
        for (index, digit) in whole.chars().enumerate() {
            if grouped && index > 0 && (whole.len() - index) % 3 == 0 {
                text.push(if locale.commas { ',' } else { THIN_SPACE });
            }
            text.push(digit);
        }
        text.push_str(fraction);
        text.extend(self.cut.then_some('…'));
        text.extend((self.kind == Kind::Percent).then_some('%'));
        text
    }

    pub fn print(&self, locale: &Locale) -> String {
        let digits = self.digits(locale);
        let Some(unit) = &self.unit else { return digits };
        let gap = if unit.starts_with(['°', '/']) { "" } else { "\u{a0}" };
        let one = !self.cut && self.amount.scale() == 0 && self.amount.abs() == Decimal::ONE;
        format!("{digits}{gap}{}", english::counted(unit, one))
    }
}
