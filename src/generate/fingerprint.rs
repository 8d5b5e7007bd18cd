//! What a paper's code vouches for: each question's place, numbers, options and answers.
//!
//! Stored runs depend on every letter that is hashed here. So it is made of values and of the author's own
//! text, and never of how they print, which a later release may improve.

use super::outline::Slot;
use super::{Draw, Stream, choose_case, code_letters};
use crate::bank::{Graph, Part, Piece, Question, Show, TableBody, Text, Verb, Wording};
use crate::expr::{Expr, Formula, Value};
use crate::number::{Direction, Kind, Num, Quantity};
use crate::solve::{Known, Scope, Solutions};

/// Figures that stand for a value which is no short decimal or fraction.
const FIGURES: i64 = 18;

/// All that a key says of one place on a paper. `options` has those of each part, in order.
pub fn contents(slot: &Slot, draw: &Draw, options: Option<&Vec<Vec<String>>>) -> String {
    let question = &slot.question;
    let mut lines = vec![format!("{} {} {}", slot.key, slot.number, slot.show.map_or("block", Show::word))];
    let names = question.givens.iter().flat_map(|binding| binding.given.names(&binding.name));
    lines.extend(names.filter_map(|name| Some(value(&draw.scope.get(&name)?.value))));
    lines.push(answers(question, draw));
    lines.extend(options.into_iter().flatten().map(|options| options.join(";")));
    // The key fills the gaps of a faded example, so its steps are answers too.
    for action in question.parts.iter().flat_map(|part| &part.actions).filter(|_| slot.show == Some(Show::Faded)) {
        if let Verb::Solve(step) = &action.verb {
            lines.push(formula(&step.formula, question));
        }
    }
    lines.join("\n")
}

/// Ties one question's contents to the code at the foot of its paper.
pub fn fingerprint(code: &str, contents: &str) -> String {
    code_letters(&mut Stream::new(&[code, contents, "fingerprint"]), 1, 6)
}

/// The codes that a paper with these contents may have. It takes the first that its run has not used.
pub fn codes(seed: &str, paper: &str, contents: &[String]) -> impl Iterator<Item = String> + use<> {
    let mut stream = Stream::new(&[seed, paper, &contents.join("\n\n"), "code"]);
    std::iter::repeat_with(move || code_letters(&mut stream, 2, 3))
}

/// Every answer of a question, typed or worked out, with its marks.
pub fn answers(question: &Question, draw: &Draw) -> String {
    let scope = &draw.scope;
    let mut lines = Vec::new();
    for (part, drawn) in question.parts.iter().zip(&draw.parts) {
        lines.push(format!("{} marks", part.marks));
        lines.extend(part.answer_in(scope).map(known));
        lines.extend(part.tolerance.iter().map(|tolerance| formula(tolerance, question)));
        let concluding = part.answer.iter().flat_map(|answer| chosen(answer, scope)).flat_map(|text| &text.0);
        let mut with_blanks = chosen(&part.ask, scope);
        if let Some(TableBody::Written(rows)) = part.table.as_ref().map(|table| &table.body) {
            with_blanks.extend(rows.iter().flatten());
        }
        for piece in concluding.chain(with_blanks.into_iter().flat_map(Text::in_blanks)) {
            match piece {
                Piece::Words(words) => lines.push(words.clone()),
                Piece::Maths(maths) => lines.push(formula(maths, question)),
                _ => {}
            }
            lines.extend(piece.holes().into_iter().map(|(_, hole)| hole_value(hole, scope)));
        }
        for row in &drawn.table {
            let cells = row.scope.iter().filter(|(name, _)| scope.get(name).is_none());
            lines.extend(cells.map(|(_, cell)| known(cell)));
        }
        lines.extend(part.graph.iter().flat_map(to_draw).map(|drawn| formula(drawn, question)));
    }
    lines.join("\n")
}

/// Names one option of a multiple-choice part: its value, and a few letters for anything else in its words.
/// `scope` has the values of a student who would choose it.
pub fn option(part: &Part, scope: &Scope) -> Option<String> {
    let answer = part.answer_in(scope)?.quantity()?;
    let texts = part.answer.as_ref().map(|wording| chosen(wording, scope)).unwrap_or_default();
    let holes = texts.into_iter().flat_map(Text::holes).map(|(_, hole)| hole_value(hole, scope));
    let mut rest: Vec<String> = holes.filter(|hole| *hole != quantity(answer)).collect();
    let case = part.answer.as_ref().and_then(|wording| choose_case(wording, scope).ok()?);
    rest.extend(case.map(|(index, _)| format!("case {index}")));
    if rest.is_empty() {
        return Some(number(&answer.num));
    }
    Some(format!("{} {}", number(&answer.num), code_letters(&mut Stream::new(&[&rest.join("\n")]), 1, 4)))
}

/// The value in an option's name, where that has it exactly.
pub fn option_value(option: &str) -> Option<Num> {
    let spelled = option.split(' ').next()?;
    let (top, bottom) = spelled.split_once('/').unwrap_or((spelled, "1"));
    let [top, bottom] = [top, bottom].map(|digits| rust_decimal::Decimal::from_str_exact(digits).ok().map(Num::from));
    top?.div(&bottom?).ok()
}

/// The text that this draw's numbers settle, or else all that it may have.
fn chosen<'a>(wording: &'a Wording, scope: &Scope) -> Vec<&'a Text> {
    match choose_case(wording, scope) {
        Ok(Some((_, text))) => vec![text],
        _ => wording.others.iter().collect(),
    }
}

fn to_draw(graph: &Graph) -> Vec<&Formula> {
    let curves = graph.curves.iter().filter(|curve| curve.blank).map(|curve| &curve.y);
    let points = graph.points.iter().filter(|point| point.blank).flat_map(|point| &point.at);
    let boxes = graph.boxes.iter().filter(|plot| plot.blank).flat_map(|plot| &plot.five);
    curves.chain(points).chain(boxes).collect()
}

/// As it was typed, with the letters that a notation puts in place of its own.
fn formula(formula: &Formula, question: &Question) -> String {
    let symbols = formula.expr.names().filter_map(|name| question.symbols.get(&*name.text));
    symbols.fold(formula.text().to_owned(), |text, symbol| format!("{text} {symbol}"))
}

fn hole_value(hole: &Expr, scope: &Scope) -> String {
    hole.eval(&scope.view()).map(|found| value(&found)).unwrap_or_default()
}

fn known(known: &Known) -> String {
    match known.solutions.as_ref().map(Solutions::values) {
        Some(all) => value(&Value::List(all.into())),
        None => value(&known.value),
    }
}

fn value(value: &Value) -> String {
    match value {
        Value::Number(one) => quantity(one),
        Value::List(items) => items.iter().map(quantity).collect::<Vec<_>>().join(","),
        Value::Text(text) => text.to_string(),
        Value::Truth(truth) => truth.to_string(),
    }
}

fn quantity(quantity: &Quantity) -> String {
    let sign = match quantity.style.kind {
        Kind::Money => "$",
        Kind::Percent => "%",
        _ => "",
    };
    format!("{}{sign}{}", number(&quantity.num), quantity.style.unit.as_deref().unwrap_or_default())
}

fn number(num: &Num) -> String {
    if let Some(decimal) = num.terminating() {
        return decimal.to_string();
    }
    if let Some((top, bottom)) = num.fraction() {
        return format!("{top}/{bottom}");
    }
    let power = num.magnitude();
    let figures = num.shifted(-power).decimal(FIGURES - 1, Direction::Nearest).unwrap_or_default();
    format!("~{figures}e{power}")
}
