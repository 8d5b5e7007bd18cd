//! A question's words against its steps: the rounding that it asks for, and the numbers that it
//! types out.

use rust_decimal::Decimal;

use crate::bank::{Cell, Given, Part, Piece, Question, Table, Text, Verb, Wording};
use crate::diagnostic::{Diagnostic, Error};
use crate::expr::{Expr, Function, Value};
use crate::number::{Kind, Num, Precision, units};
use crate::solve::Step;

const COUNTS: [&str; 10] =
    ["zero", "one", "two", "three", "four", "five", "six", "seven", "eight", "nine"];
const PLACE_NAMES: [(&str, i32); 11] = [
    ("million", -6),
    ("thousand", -3),
    ("hundred", -2),
    ("ten", -1),
    ("whole", 0),
    ("integer", 0),
    ("per", 0),
    ("percent", 0),
    ("tenth", 1),
    ("hundredth", 2),
    ("thousandth", 3),
];
/// Numbers that a formula may hold with no word of them in the question: halves, conversions, and
/// sums of angles.
const WELL_KNOWN: &str =
    "0 0.5 1 2 3 4 7 10 12 24 26 52 60 90 100 180 360 365 1000 3600 10000 1000000";

/// The words of some texts, in small letters and with no punctuation. A value stands as `_`.
pub fn words<'a>(texts: impl IntoIterator<Item = &'a Text>) -> Vec<String> {
    let mut all = String::new();
    for piece in texts.into_iter().flat_map(|text| text.0.iter().chain([&Piece::Paragraph])) {
        match piece {
            Piece::Words(words) => all += &words.to_lowercase(),
            Piece::Value(_) | Piece::Maths(_) => all += " _ ",
            Piece::Paragraph => all += " ",
            _ => {}
        }
    }
    let bare =
        |word: &str| word.trim_matches(|letter: char| ".,;:?!()".contains(letter)).to_owned();
    all.split_whitespace().map(bare).collect()
}

/// What a student reads of one part.
pub fn words_of(question: &Question, part: &Part) -> Vec<String> {
    words(question.text.texts().chain(part.ask.texts()))
}

/// A way of rounding that the words ask for.
enum Asked {
    To(Precision),
    /// The nearest of some unit, which depends on the step's own.
    Nearest(String),
}

fn asked(wording: &Wording) -> Vec<Asked> {
    let words = words(wording.texts());
    let word = |index: usize| words.get(index).map_or("", String::as_str);
    let at = |index: usize| {
        let count = word(index)
            .parse()
            .ok()
            .or(COUNTS.iter().position(|count| *count == word(index)).map(|n| n as i32));
        let next = word(index + 1).replace('.', "");
        match count {
            Some(count) if ["decimal", "decimals", "dp", "dec"].contains(&next.as_str()) => {
                Some(Asked::To(Precision::Places(count)))
            }
            Some(count) if ["significant", "sig", "sf"].contains(&next.as_str()) => {
                Some(Asked::To(Precision::Figures(count)))
            }
            _ if word(index) == "nearest" => nearest(&next),
            _ => None,
        }
    };
    (0..words.len()).filter_map(at).collect()
}

fn nearest(word: &str) -> Option<Asked> {
    let zeros = word.trim_start_matches('$').replace(',', "").strip_prefix('1').map(str::to_owned);
    let tens = zeros
        .filter(|zeros| zeros.chars().all(|digit| digit == '0'))
        .map(|zeros| -(zeros.len() as i32));
    match PLACE_NAMES.iter().find(|(name, _)| *name == word).map(|(_, places)| *places).or(tens) {
        Some(places) => Some(Asked::To(Precision::Places(places))),
        None => units::ratio(word, word).map(|_| Asked::Nearest(word.to_owned())),
    }
}

impl Asked {
    fn is_met_by(&self, step: &Step) -> bool {
        let rounds = |node: &Expr| {
            matches!(node, Expr::Call(Function::Round | Function::RoundUp | Function::RoundDown, _))
        };
        let Some(rounding) = step.value_format.rounding else {
            return step.is_trial() || step.formula.expr.walk().any(rounds);
        };
        match self {
            Self::Nearest(unit) if step.value_format.kind == Kind::Minutes => unit == "minute",
            Self::To(precision) => {
                *precision == rounding.precision && step.value_format.kind != Kind::Minutes
            }
            Self::Nearest(unit) => {
                let own = if step.value_format.kind == Kind::Money {
                    Some("dollars")
                } else {
                    step.value_format.unit.as_deref()
                };
                let size = own.and_then(|own| units::ratio(unit, own)).unwrap_or(Num::ONE);
                let is_a_place = size.shifted(-size.magnitude()) == Num::ONE;
                is_a_place && rounding.precision == Precision::Places(-size.magnitude() as i32)
            }
        }
    }
}

fn columns(table: Option<&Table>) -> impl Iterator<Item = &Step> {
    let columns = table.into_iter().flat_map(Table::columns);
    columns.filter_map(
        |column| if let Cell::Solve(step) = &column.cell { Some(&**step) } else { None },
    )
}

fn steps(part: &Part) -> impl Iterator<Item = &Step> {
    let solved = part.actions.iter().filter_map(|action| match &action.verb {
        Verb::Solve(step) | Verb::Bind(step) => Some(step),
        _ => None,
    });
    solved.chain(columns(part.table.as_ref()))
}

pub fn review(question: &Question, faults: &mut Error) {
    for part in &question.parts {
        rounding(question, part, faults);
    }
    typed_numbers(question, faults);
}

fn rounding(question: &Question, part: &Part, faults: &mut Error) {
    let Some(answer) = part.answer_step() else { return };
    let (mut wanted, mut others): (_, Vec<&Step>) = (asked(&part.ask), steps(part).collect());
    // The question's own text may speak of any part, or of its table.
    let of_the_whole = wanted.is_empty();
    if of_the_whole {
        wanted = asked(&question.text);
        others =
            question.parts.iter().flat_map(steps).chain(columns(question.table.as_ref())).collect();
    }
    let is_met_by = |step: &Step| wanted.iter().any(|asked| asked.is_met_by(step));
    // "Use the factor to four places" says nothing of an answer that needs no word on its rounding.
    let needs_no_word = of_the_whole
        || answer.value_format.rounding.is_none()
        || answer.value_format.kind == Kind::Money;
    let agrees = wanted.is_empty()
        || is_met_by(answer)
        || (needs_no_word && others.into_iter().any(is_met_by));
    if !agrees {
        let message = format!("`{}` asks for other rounding than this step does", question.id);
        faults.push(
            Diagnostic::warning(message)
                .at(&answer.formula.span())
                .help("make its `places` or `figures` agree with the words"),
        );
    }
}

/// A number in the words that no step uses, beside one in a step that the words never give, is
/// likely a slip.
fn typed_numbers(question: &Question, faults: &mut Error) {
    let asks = question.parts.iter().flat_map(|part| part.ask.texts());
    let words = words(question.text.texts().chain(asks));
    let is_rounding = |index: usize| {
        let counts_digits = words
            .get(index + 1)
            .is_some_and(|next| next.starts_with("dec") || next.starts_with("sig"));
        counts_digits || (index > 0 && words[index - 1] == "nearest")
    };
    let typed: Vec<(&String, Vec<Num>)> = words
        .iter()
        .enumerate()
        .filter(|(index, _)| !is_rounding(*index))
        .filter_map(|(_, word)| Some((word, meanings(word)?)))
        .collect();
    let mut used: Vec<(Num, &Step)> = Vec::new();
    for step in question.parts.iter().flat_map(steps) {
        used.extend(step.formula.expr.walk().filter_map(|node| match node {
            Expr::Number(numeral) => Some((numeral.value(), step)),
            _ => None,
        }));
    }
    let fixed = question.givens.iter().filter_map(|binding| match &binding.given {
        Given::Fixed(Value::Number(quantity)) => Some(&quantity.num),
        _ => None,
    });
    let is_used = |meaning: &Num| {
        used.iter().map(|(num, _)| num).chain(fixed.clone()).any(|num| num == meaning)
    };
    let is_told = |num: &Num| {
        let mut known = WELL_KNOWN
            .split(' ')
            .filter_map(|digits| digits.parse::<Decimal>().ok().map(Num::from));
        known.any(|known| known == *num) || typed.iter().any(|(_, meanings)| meanings.contains(num))
    };
    let unused = typed.iter().find(|(_, meanings)| !meanings.iter().any(is_used));
    if let Some(((word, _), (num, step))) = unused.zip(used.iter().find(|(num, _)| !is_told(num))) {
        let digits = num.terminating().map(|digits| digits.to_string()).unwrap_or_default();
        faults.push(
            Diagnostic::warning(format!(
                "`{}` says {word}, which no step uses, and this step uses {digits}",
                question.id
            ))
            .at(&step.formula.span())
            .help("make it a given, so that the words and the working cannot differ"),
        );
    }
}

/// The values that a typed amount may have in a formula: 15% may be 0.15, 15, 1.15 or 0.85.
/// A bare number is passed over, since it is as often a name: "Year 9", "Plan 2".
fn meanings(word: &str) -> Option<Vec<Num>> {
    let amount = |digits: &str| digits.replace(',', "").parse::<Decimal>().ok().map(Num::from);
    let Some(percent) = word.strip_suffix('%').and_then(amount) else {
        let amount = amount(word.strip_prefix('$').or(word.contains('.').then_some(word))?)?;
        return Some(vec![amount.shifted(2), amount]);
    };
    let share = percent.shifted(-2);
    let changed = [Num::ONE.add(&share).ok()?, Num::ONE.sub(&share).ok()?];
    // GST at 10% is one part in 11 of the price.
    let parts = changed[0].div(&share).ok();
    Some(
        [share]
            .into_iter()
            .chain(changed)
            .flat_map(|share| [share.shifted(2), share])
            .chain(parts)
            .collect(),
    )
}
