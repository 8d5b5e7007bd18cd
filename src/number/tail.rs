//! What follows a given's first number. It may change the value ("million", "30 minutes"), so it is
//! read too.

use rust_decimal::Decimal;

use super::{MathError, Num, digit_groups, is_minus, units};

/// The value is `(first number + plus) × times`.
#[derive(Clone, Debug, PartialEq)]
pub struct Tail {
    pub plus: Num,
    pub times: Num,
    pub percent: bool,
    /// What is left as the unit.
    pub unit: String,
    /// The whole tail as it prints.
    pub shown: String,
}

const FRACTIONS: [(char, i64, i64); 18] = [
    ('½', 1, 2),
    ('⅓', 1, 3),
    ('⅔', 2, 3),
    ('¼', 1, 4),
    ('¾', 3, 4),
    ('⅕', 1, 5),
    ('⅖', 2, 5),
    ('⅗', 3, 5),
    ('⅘', 4, 5),
    ('⅙', 1, 6),
    ('⅚', 5, 6),
    ('⅐', 1, 7),
    ('⅛', 1, 8),
    ('⅜', 3, 8),
    ('⅝', 5, 8),
    ('⅞', 7, 8),
    ('⅑', 1, 9),
    ('⅒', 1, 10),
];
const RAISED_DIGITS: [char; 10] = ['⁰', '¹', '²', '³', '⁴', '⁵', '⁶', '⁷', '⁸', '⁹'];
const SCALES: [(&str, i64); 6] = [
    ("dozen", 12),
    ("hundred", 100),
    ("thousand", 1000),
    ("million", 1_000_000),
    ("billion", 1_000_000_000),
    ("trillion", 1_000_000_000_000),
];
/// Words that are numbers, or that scale one.
const NUMBER_WORDS: &str = "zero one two three four five six seven eight nine ten eleven twelve thirteen fourteen \
     fifteen sixteen seventeen eighteen nineteen twenty thirty forty fifty sixty seventy eighty \
     ninety half halves third fourth fifth sixth seventh eighth ninth tenth eleventh twelfth \
     twentieth hundredth thousandth millionth dozen hundred thousand million billion trillion \
     quadrillion lakh crore grand mil mn bn percent pct percentage mille permille basis pi";
/// These change a value only straight after it: "5 squared", but not "5 metres squared".
const OPENING_WORDS: [&str; 6] = ["squared", "cubed", "pc", "bp", "bps", "factorial"];

/// An exponent in raised digits.
pub fn raised(power: i64) -> String {
    let raise =
        |letter: char| letter.to_digit(10).map_or('⁻', |digit| RAISED_DIGITS[digit as usize]);
    power.to_string().chars().map(raise).collect()
}

/// Whether `text` goes straight after digits, with no space: "½", "⁸".
pub fn joins_on(text: &str) -> bool {
    text.starts_with(|letter| {
        letter == '⁻'
            || RAISED_DIGITS.contains(&letter)
            || FRACTIONS.iter().any(|(sign, ..)| *sign == letter)
    })
}

/// The fraction that opens `text`, as its top, its bottom and what follows.
pub fn fraction(text: &str) -> Option<(i64, i64, &str)> {
    if let Some((sign, top, bottom)) = FRACTIONS.iter().find(|(sign, ..)| text.starts_with(*sign)) {
        return Some((*top, *bottom, &text[sign.len_utf8()..]));
    }
    let (top, rest) = whole(text)?;
    let (bottom, rest) = whole(rest.strip_prefix(['/', '⁄'])?)?;
    (bottom > 0).then_some((top, bottom, rest))
}

fn whole(text: &str) -> Option<(i64, &str)> {
    let (digits, rest) = text.split_at(digit_groups(text, |_| false));
    Some((digits.parse::<u32>().ok()?.into(), rest))
}

/// `text` after some whole words, in any letter case.
fn after_words<'a>(text: &'a str, words: &str) -> Option<&'a str> {
    let rest = text.get(words.len()..)?;
    let ends = !rest.starts_with(|letter: char| letter.is_alphanumeric() || letter == '-');
    (ends && text[..words.len()].eq_ignore_ascii_case(words)).then(|| rest.trim_start())
}

/// "^8", "^(-3)" or "⁻³", and what follows.
pub fn exponent(text: &str) -> Option<(i64, &str)> {
    if let Some(typed) = text.strip_prefix('^') {
        return match typed.strip_prefix('(') {
            Some(inner) => {
                signed(inner).and_then(|(power, rest)| Some((power, rest.strip_prefix(')')?)))
            }
            None => signed(typed),
        };
    }
    let digits = text.strip_prefix('⁻').unwrap_or(text);
    let rest = digits.trim_start_matches(RAISED_DIGITS);
    let lower = |letter: char| {
        char::from_digit(RAISED_DIGITS.iter().position(|digit| *digit == letter)? as u32, 10)
    };
    let size: u32 = digits.chars().map_while(lower).collect::<String>().parse().ok()?;
    Some((i64::from(size) * if digits.len() < text.len() { -1 } else { 1 }, rest))
}

fn signed(text: &str) -> Option<(i64, &str)> {
    match text.strip_prefix(is_minus) {
        Some(digits) => whole(digits).map(|(size, rest)| (-size, rest)),
        None => whole(text.strip_prefix('+').unwrap_or(text)),
    }
}

/// "× 10^8" or "e8", and what follows.
fn power_of_ten(text: &str) -> Option<(i64, &str)> {
    let by_letter = || signed(text.strip_prefix(['e', 'E'])?);
    let by_sign = || {
        exponent(
            text.trim_start()
                .strip_prefix(['×', 'x', 'X', '*', '·'])?
                .trim_start()
                .strip_prefix("10")?,
        )
    };
    by_letter().or_else(by_sign)
}

/// A number and the one word or sign after it, and what follows them.
fn amount_and_unit(text: &str) -> Option<(Num, &str, &str)> {
    let end = text.find(|letter: char| !letter.is_ascii_digit() && letter != '.')?;
    let amount = Num::from(Decimal::from_str_exact(&text[..end]).ok()?);
    let (unit, rest) = first_word(text[end..].trim_start());
    Some((amount, unit, rest))
}

fn first_word(text: &str) -> (&str, &str) {
    text.split_at(
        text.find(|letter: char| letter == ' ' || letter.is_ascii_digit()).unwrap_or(text.len()),
    )
}

impl Tail {
    /// A tail that only multiplies, and prints as `shown`.
    pub fn scaling(times: Num, unit: &str, shown: &str) -> Self {
        Self {
            plus: Num::ZERO,
            times,
            percent: false,
            unit: unit.to_owned(),
            shown: shown.to_owned(),
        }
    }

    /// `None` unless `text` changes the value, and all of it is understood. Only a whole number
    /// takes a fraction.
    pub fn read(text: &str, after_whole_number: bool) -> Option<Self> {
        let mut tail = Self::scaling(Num::ONE, "", "");
        let mut rest = text;
        if after_whole_number {
            rest = tail.mixed_number(rest).unwrap_or(rest);
        }
        // Past this, no value could be printed.
        const FURTHEST: i64 = 400;
        if let Some((power, after)) = power_of_ten(rest) {
            tail.times = Num::ONE.shifted(power.clamp(-FURTHEST, FURTHEST));
            tail.shown += &format!("\u{a0}×\u{a0}10{}", raised(power));
            rest = after;
        }
        if !(rest.is_empty() || rest.starts_with([' ', '°', '%', '/'])) {
            return None;
        }
        tail.shown += rest;
        let mut changed = rest.len() < text.len();
        rest = rest.trim_start();
        while let Some((size, after)) =
            SCALES.iter().find_map(|(word, size)| Some((*size, after_words(rest, word)?)))
        {
            tail.times = tail.times.mul(&Num::from(size)).ok()?;
            rest = after;
            changed = true;
        }
        let sign = rest.strip_prefix('%').filter(|_| changed).map(str::trim_start);
        if let Some(after) = ["per cent", "percent", "per-cent"]
            .iter()
            .find_map(|words| after_words(rest, words))
            .or(sign)
        {
            tail.percent = true;
            rest = after;
            changed = true;
        }
        tail.unit = rest.to_owned();
        if !changed {
            tail.smaller_units(rest)?;
        }
        tail.shown = tail.shown.trim_start().to_owned();
        (!hides_a_number(&tail.unit, false)).then_some(tail)
    }

    /// Takes "½", " 1/2" or " and a half".
    fn mixed_number<'a>(&mut self, text: &'a str) -> Option<&'a str> {
        let spaced = text.trim_start();
        let joined = after_words(spaced, "and").unwrap_or(spaced);
        let worded = [("a half", 2), ("a third", 3), ("a quarter", 4)].into_iter().find_map(
            |(words, bottom)| {
                after_words(joined, words)
                    .filter(|_| joined != spaced)
                    .map(|_| (1, bottom, &joined[words.len()..]))
            },
        );
        let (top, bottom, rest) =
            worded.or_else(|| fraction(joined)).filter(|(top, bottom, _)| top < bottom)?;
        self.plus = Num::from(top).div(&Num::from(bottom)).ok()?;
        let sign = FRACTIONS
            .iter()
            .find(|(_, own_top, own_bottom)| (*own_top, *own_bottom) == (top, bottom));
        self.shown = match sign {
            Some((sign, ..)) if worded.is_none() => sign.to_string(),
            _ => text[..text.len() - rest.len()].to_owned(),
        };
        Some(rest)
    }

    /// Takes "hours 30 minutes" as hours, with a half added.
    fn smaller_units(&mut self, text: &str) -> Option<()> {
        let (largest, mut rest) = first_word(text);
        let mut last = Num::ONE;
        while let Some((amount, unit, after)) =
            amount_and_unit(after_words(rest.trim_start(), "and").unwrap_or(rest.trim_start()))
        {
            last = units::ratio(unit, largest).filter(|size| *size < last)?;
            self.plus = self.plus.add(&amount.mul(&last).ok()?).ok()?;
            rest = after;
        }
        self.unit = format!("{}{rest}", largest.trim_end_matches(','));
        (last < Num::ONE).then_some(())
    }

    /// The value of the whole, given its first number. The sign belongs to all of it.
    pub fn value(&self, first: Decimal) -> Result<Num, MathError> {
        let size = Num::from(first.abs()).add(&self.plus)?.mul(&self.times)?;
        Ok(if first.is_sign_negative() { size.neg() } else { size })
    }
}

/// Whether a unit holds a number, a fraction or a word that scales the value.
/// An index ("m²", "cm3") and what a rate is counted by ("L/100 km", "parts per million") belong to
/// the unit.
pub fn hides_a_number(unit: &str, of_money: bool) -> bool {
    let spaced = unit.to_lowercase().replace('/', " per ");
    let words: Vec<&str> =
        spaced.split([' ', ',', '(', ')']).filter(|word| !word.is_empty()).collect();
    let is_number_word = |word: &str| {
        let word = word.trim_end_matches('.');
        NUMBER_WORDS.split(' ').any(|known| known == word || Some(known) == word.strip_suffix('s'))
    };
    let hides = |(index, word): (usize, &&str)| {
        let next = words.get(index + 1).copied();
        let after_per = index > 0 && words[index - 1] == "per";
        if after_per && *word == "cent" {
            return true;
        }
        if after_per
            && *word != "mille"
            && (index > 1 || next.is_some() || word.ends_with(['g', 'l', 'm']))
        {
            return false;
        }
        let opens = index == 0
            && (OPENING_WORDS.contains(word) || (of_money && ["k", "m", "b"].contains(word)));
        let is_a_share =
            word.starts_with("quarter") && (next == Some("of") || words[..index].contains(&"and"));
        let has_a_sign = without_index(word)
            .contains(|letter: char| letter.is_numeric() || "%‰π√^!".contains(letter));
        opens || is_a_share || has_a_sign || word.split('-').all(is_number_word)
    };
    words.iter().enumerate().any(hides)
}

/// "m" of "m²", "m2", "m^2" or "s^-1".
fn without_index(word: &str) -> &str {
    let Some(stem) =
        word.trim_end_matches('.').strip_suffix(['1', '2', '3', '4', '¹', '²', '³', '⁴'])
    else {
        return word;
    };
    let stem = stem.trim_end_matches(['-', '−', '⁻']).trim_end_matches('^');
    if stem.ends_with(char::is_alphabetic) { stem } else { word }
}
