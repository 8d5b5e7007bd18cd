//! A given read whole: "2 hours 30 minutes" is 2.5, and prints as it was typed.

use std::sync::Arc;

use super::tail::{self, Tail};
use super::{
    Kind, MathError, Num, Numeral, Quantity, Range, Spelled, Style, Typed, digit_groups,
    is_currency, is_minus,
};
use super::{parse_first_number, units};
use crate::diagnostic::{Diagnostic, Fallible};
use crate::limits;

const HOW_TO_TYPE: &str = "type one number and its unit, such as \"2.5 hours\" or \"$1 200 000\", and put any other \
     words in the question's text\n\"2 hours 30 minutes\", \"3 1/2\", \"5 per cent\", \"$1.2 \
     million\" and \"3 × 10^8\" are read too";

/// A quantity, a range or words. One that hides another number in its unit is marked
/// [`Typed::Unclear`].
pub fn parse_spelled(text: &str) -> Fallible<Spelled> {
    let text = text.split_whitespace().collect::<Vec<_>>().join(" ");
    let first = parse_first_number(&text);
    let hides_a_number = |style: &Style| {
        style
            .unit
            .as_ref()
            .is_some_and(|unit| tail::hides_a_number(unit, style.kind == Kind::Money))
    };
    if matches!(&first, Ok(Spelled::One(quantity)) if !hides_a_number(&quantity.style)) {
        return first;
    }
    let too_long = |_| {
        Diagnostic::error(format!("`{text}` has too many digits")).help(format!(
            "the limit is {} before the point and {} after it",
            limits::PRINTED_DIGITS,
            limits::PLACES
        ))
    };
    if !matches!(first, Ok(Spelled::Range(_)))
        && let Some(read) = one_quantity(&text)
    {
        return read.map(Spelled::One).map_err(too_long);
    }
    let mut spelled = first?;
    if let Spelled::Range(range) = &mut spelled
        && let Some(tail) = tail_of(&range.style, range.is_whole())
    {
        for end in [0, range.count - 1] {
            range.nth(end).with_tail(&tail).map_err(too_long)?;
        }
        range.tail = Some(Box::new(tail));
        return Ok(spelled);
    }
    let style = match &mut spelled {
        Spelled::One(quantity) => &mut quantity.style,
        Spelled::Range(range) => &mut range.style,
        Spelled::Words => return Ok(spelled),
    };
    if hides_a_number(style) {
        let fault =
            Diagnostic::error(format!("`{text}` cannot be read as one number")).help(HOW_TO_TYPE);
        style.typed = Some(Arc::new(Typed::Unclear(fault)));
    }
    Ok(spelled)
}

/// What the unit of a range does to each of its numbers.
fn tail_of(style: &Style, whole_numbers: bool) -> Option<Tail> {
    Tail::read(&format!(" {}", style.unit.as_ref()?), whole_numbers)
        .filter(|tail| suits(tail, style.kind))
}

fn suits(tail: &Tail, kind: Kind) -> bool {
    kind == Kind::Number || (kind == Kind::Money && !tail.percent)
}

/// `None` unless `text` is one value in more than a plain spelling.
fn one_quantity(text: &str) -> Option<Result<Quantity, MathError>> {
    let body =
        text.trim_start_matches(|letter| is_minus(letter) || is_currency(letter) || letter == ' ');
    let signs = &text[..text.len() - body.len()];
    if let Some((top, bottom, rest)) = tail::fraction(body) {
        return lone_fraction(signs, Num::from(top).div(&Num::from(bottom)).ok()?, rest).map(Ok);
    }
    let mut end = digit_groups(body, |letter| letter == ',' || letter == ' ');
    let whole_number = !body[end..].starts_with('.');
    if !whole_number {
        end += 1 + digit_groups(&body[end + 1..], |_| false);
    }
    let Ok(Spelled::One(first)) = parse_first_number(&text[..signs.len() + end]) else {
        return None;
    };
    let (digits, rest) = body.split_at(end);
    let tail = match tail::exponent(rest).filter(|_| digits == "10") {
        // 10⁸ is 10 × 10⁷.
        Some((power, unit)) => Tail {
            shown: format!("{}{unit}", tail::raised(power)),
            ..Tail::read(&format!("e{}{unit}", power - 1), false)?
        },
        None => Tail::read(rest, whole_number)?,
    };
    // The zero of "-0 1/2" has no sign to pass on.
    let loses_its_sign = first.num.is_zero() && signs.contains(is_minus);
    (suits(&tail, first.style.kind) && !loses_its_sign).then(|| first.with_tail(&tail))
}

/// "½", or "3/4 hour".
fn lone_fraction(signs: &str, size: Num, rest: &str) -> Option<Quantity> {
    let unit = rest.strip_prefix(' ').or(rest.is_empty().then_some(""))?;
    if signs.chars().count() > 1
        || !signs.chars().all(is_minus)
        || tail::hides_a_number(unit, false)
    {
        return None;
    }
    let numeral =
        Numeral::divided(&if signs.is_empty() { size } else { size.neg() }, Kind::Fraction)?;
    Some(Quantity::from(&Numeral { unit: (!unit.is_empty()).then(|| unit.into()), ..numeral }))
}

impl Quantity {
    /// The value that this first number has with `tail` after it.
    pub(super) fn with_tail(&self, tail: &Tail) -> Result<Self, MathError> {
        let first = self.numeral()?;
        let amount = tail.value(first.amount)?;
        let printable = amount
            .terminating()
            .map(|digits| i64::from(digits.scale()))
            .unwrap_or(-amount.magnitude());
        if amount.is_too_long() || printable > limits::PLACES.into() {
            return Err(MathError::TooLongToPrint);
        }
        let kind = match first.kind {
            _ if tail.percent => Kind::Percent,
            Kind::Number if amount.terminating().is_none() => Kind::Fraction,
            kind => kind,
        };
        let num = amount.shifted(-kind.shift());
        // The figures after the point of "$1.2 million" are not cents.
        let digits = if first.kind == Kind::Money && amount != Num::from(first.amount) {
            first.amount.normalize()
        } else {
            first.amount
        };
        let shown = Numeral {
            amount: digits,
            unit: Some(tail.shown.as_str().into()),
            verbatim: true,
            ..first
        };
        let style = Style {
            unit: (!tail.unit.is_empty()).then(|| tail.unit.as_str().into()),
            places: Some(0),
            typed: Some(Arc::new(Typed::Read(shown, num.clone()))),
            ..Style::of(kind)
        };
        Ok(Self { num, style })
    }

    /// The same amount in another unit, still printed as it was typed. `None` where the two do not
    /// convert exactly.
    pub fn converted(&self, unit: &str) -> Option<Self> {
        let num = self.num.mul(&units::ratio(self.style.measured_in(), unit)?).ok()?;
        let shown = self.as_typed().cloned().or_else(|| self.numeral().ok())?;
        let kind = if num.terminating().is_some() { Kind::Number } else { Kind::Fraction };
        let typed = Some(Arc::new(Typed::Read(shown, num.clone())));
        Some(Self {
            num,
            style: Style { unit: Some(unit.into()), places: Some(0), typed, ..Style::of(kind) },
        })
    }
}

impl Range {
    /// As [`Quantity::converted`].
    pub fn converted(&self, unit: &str) -> Option<Self> {
        let own = self.style.unit.as_deref().filter(|_| self.tail.is_none())?;
        let tail = Tail::scaling(units::ratio(own, unit)?, unit, own);
        Some(Self { tail: Some(Box::new(tail)), ..self.clone() })
    }
}

impl Style {
    /// Its unit, where money with none is in dollars.
    pub fn measured_in(&self) -> &str {
        self.unit.as_deref().unwrap_or(if self.kind == Kind::Money { "dollars" } else { "" })
    }
}
