//! An answer as a number or a fraction that a quiz can mark.

use rust_decimal::Decimal;

use crate::number::{Kind, Num, Numeral, Spelled, english, parse_first_number};
use crate::paper::{KeyPart, Rich};

/// Significant figures kept of a value that never ends.
const FIGURES: u32 = 12;

/// In the printed unit.
#[derive(Clone, Debug)]
pub struct Numeric {
    pub right: Vec<Decimal>,
    pub tolerance: Decimal,
    /// Each known wrong answer, with its cause.
    pub wrong: Vec<(Decimal, Rich)>,
    /// The currency sign, and the per cent sign or unit.
    pub before: String,
    pub after: String,
}

/// How to type an answer that the sheet has in some other form. Its tolerance goes with these words.
pub fn as_a_decimal(numeral: &Numeral) -> &'static str {
    match numeral.kind {
        Kind::Minutes => "Type your answer in degrees, to two decimal places.",
        _ if numeral.kind != Kind::Fraction && !numeral.cut => "",
        _ if numeral.value().shifted(numeral.kind.shift()).magnitude() < -1 => {
            "Type your answer as a decimal, to three significant figures."
        }
        _ => "Type your answer as a decimal, to three places if it needs them.",
    }
}

fn signs(numeral: &Numeral, currency: &str) -> (String, String) {
    let after = match numeral.kind {
        Kind::Percent => "%",
        Kind::Minutes => "°",
        _ => numeral.unit.as_deref().unwrap_or_default(),
    };
    (if numeral.kind == Kind::Money { currency } else { "" }.to_owned(), english::counted(after, false))
}

fn parse(digits: &str) -> Option<Decimal> {
    let value = digits.parse::<Decimal>().ok()?;
    let never_ends = value.scale() >= 20;
    Some(if never_ends { value.round_sf(FIGURES)? } else { value }.normalize())
}

impl Numeric {
    pub fn of_part(part: &KeyPart, currency: &str) -> Option<Self> {
        let answer = &part.answer;
        let numeral = answer.numeral.as_ref().filter(|numeral| numeral.power == 0)?;
        let right: Vec<Decimal> =
            answer.value.iter().chain(&answer.also_accept).filter_map(|digits| parse(digits)).collect();
        let tolerance = match (answer.tolerance.as_ref(), numeral.kind) {
            (Some(reading), _) => parse(reading)?,
            // Half a minute, and the half of a hundredth that typing it loses.
            (None, Kind::Minutes) => Decimal::new(14, 3),
            // Half of the third place, or of the third figure where that comes later.
            (None, kind) if kind == Kind::Fraction || numeral.cut => {
                let place = (2 - Num::from(*right.first()?).magnitude()).max(3);
                Num::from(5).shifted(-place - 1).terminating()?
            }
            (None, _) => answer.half_unit.unwrap_or_default(),
        };
        let clear = |value: &Decimal| right.iter().all(|right| (right - value).abs() > tolerance);
        let wrong =
            part.mistakes.iter().filter_map(|wrong| Some((parse(&wrong.value).filter(clear)?, wrong.why.clone())));
        let (before, after) = signs(numeral, currency);
        Some(Self { wrong: wrong.collect(), right, tolerance, before, after })
    }

    /// A blank's filling as a number, if that is all that it is.
    pub fn of_gap(filling: &Rich, currency: &str) -> Option<Self> {
        let typed = filling.plain();
        let typed = if currency.is_empty() { typed } else { typed.replacen(currency, "$", 1) };
        let Ok(Spelled::One(quantity)) = parse_first_number(&typed) else { return None };
        let has_more_digits =
            quantity.style.unit.as_ref().is_some_and(|unit| unit.contains(|letter: char| letter.is_ascii_digit()));
        let numeral = quantity.numeral().ok().filter(|numeral| numeral.over.is_none() && !has_more_digits)?;
        let (before, after) = signs(&numeral, currency);
        Some(Self { right: vec![numeral.amount], tolerance: Decimal::ZERO, wrong: Vec::new(), before, after })
    }

    /// Whether a right answer would be marked wrong once it is rounded to `places`.
    pub fn needs_more_places_than(&self, places: u32) -> bool {
        let is_finer = !self.tolerance.is_zero() && self.tolerance < Decimal::new(5, places + 1);
        is_finer || self.right.iter().any(|right| (right.round_dp(places) - right).abs() > self.tolerance)
    }
}

/// The ways of typing the right fraction, and each wrong one with its cause.
type Spellings = (Vec<String>, Vec<(String, Rich)>);

/// `None` unless the answer is a fraction that must be met exactly.
pub fn fraction_spellings(part: &KeyPart) -> Option<Spellings> {
    let numeral = part.answer.numeral.as_ref().filter(|numeral| numeral.kind == Kind::Fraction)?;
    let bottom =
        i128::from(numeral.over.filter(|_| part.answer.tolerance.is_none() && part.answer.also_accept.is_none())?);
    let top = numeral.amount.mantissa().abs();
    let mut sizes = vec![format!("{top}/{bottom}")];
    sizes.extend((top > bottom).then(|| format!("{} {}/{bottom}", top / bottom, top % bottom)));
    sizes.extend(sizes.clone().iter().map(|size| size.replace('/', " / ")));
    let minus_signs: &[&str] = if numeral.is_negative() { &["-", "−"] } else { &[""] };
    let right = minus_signs.iter().flat_map(|sign| sizes.iter().map(move |size| format!("{sign}{size}"))).collect();
    let is_typable = |typed: &String| typed.chars().all(|letter| letter.is_ascii_digit() || "-/".contains(letter));
    let wrong = part.mistakes.iter().map(|wrong| (wrong.text.plain().replace('−', "-"), wrong.why.clone()));
    Some((right, wrong.filter(|(typed, _)| is_typable(typed)).collect()))
}
