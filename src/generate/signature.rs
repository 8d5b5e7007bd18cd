//! What makes two draws the same: their numbers, or their answers.

use super::Draw;
use crate::bank::{Binding, Given, Part, Question, Text, choose_case};
use crate::expr::{Expr, Value};
use crate::number::{Num, Quantity};
use crate::solve::Known;

fn digits(value: &Value) -> Option<String> {
    let one = |quantity: &Quantity| {
        Some(
            Num::from(quantity.audited()?)
                .shifted(-quantity.style.kind.shift())
                .terminating()?
                .to_string(),
        )
    };
    match value {
        Value::Number(quantity) => one(quantity),
        Value::List(items) => Some(items.iter().filter_map(one).collect::<Vec<_>>().join(",")),
        Value::Time(clock) => Some(clock.signature()),
        Value::Network(network) => Some(network.signature()),
        _ => None,
    }
}

fn known_digits(known: &Known) -> Option<String> {
    match &known.whole {
        Some(whole) if whole.size().is_none() => Some(whole.signature()),
        _ => digits(&known.value),
    }
}

/// The numbers that the student is told, whatever they are called.
pub fn numbers(question: &Question, draw: &Draw) -> Vec<String> {
    let mut numbers: Vec<String> =
        question.told.iter().filter_map(|name| known_digits(draw.scope.get(name)?)).collect();
    numbers.sort();
    numbers
}

/// Each part's answer, without the names and wording that would make one sum look like two.
pub fn answers(question: &Question, draw: &Draw) -> Vec<String> {
    let answer = |(part, drawn): (&Part, &super::draw::PartDraw)| {
        if !drawn.offered.order.is_empty() {
            // Its right option may be the same words every time.
            return numbers(question, draw).join(" ");
        }
        let wording = part.answer.as_ref().unwrap_or(&part.ask);
        let case = choose_case(wording, &draw.scope).ok().flatten();
        let text = case.map(|(_, text)| text).or(wording.others.first());
        let value_of = |hole: &Expr| digits(&hole.eval(&draw.scope.view()).ok()?);
        if let Some(last) = part.known_in(&draw.scope).and_then(known_digits) {
            // Blanks are answers too, and only one of them is the last step's.
            let others = text
                .into_iter()
                .flat_map(Text::fillings)
                .filter_map(value_of)
                .filter(|value| *value != last);
            return others.chain([last.clone()]).collect::<Vec<_>>().join(" ");
        }
        let printed = text.into_iter().flat_map(Text::holes).filter_map(|(_, hole)| value_of(hole));
        let cells = drawn.table.last().into_iter().flat_map(|row| {
            row.scope
                .iter()
                .filter(|(name, _)| draw.scope.get(name).is_none())
                .filter_map(|(_, known)| known_digits(known))
        });
        case.map(|(index, _)| index.to_string())
            .into_iter()
            .chain(printed)
            .chain(cells)
            .collect::<Vec<_>>()
            .join(" ")
    };
    question.parts.iter().zip(&draw.parts).map(answer).collect()
}

/// A letter or a sign is no story.
fn story(value: &Value) -> Option<&str> {
    match value {
        Value::Text(words) if words.chars().filter(|letter| letter.is_alphabetic()).count() > 1 => {
            Some(words)
        }
        _ => None,
    }
}

fn listed_givens(question: &Question) -> impl Iterator<Item = &Binding> {
    let givens = question.givens.iter();
    givens.filter(|binding| matches!(binding.given, Given::Rows { .. } | Given::Choice(_)))
}

/// The words that were drawn from a list: a name, an object or a place.
pub fn stories(question: &Question, draw: &Draw) -> Vec<String> {
    let words = |binding: &Binding| story(&draw.scope.get(&binding.name)?.value);
    listed_givens(question).filter_map(words).map(str::to_owned).collect()
}

/// How many of a question's lists have only stories that pass `test`, whatever is drawn.
pub fn sure_stories(question: &Question, test: &impl Fn(&str) -> bool) -> usize {
    listed_givens(question).filter(|binding| always_tells(&binding.given, test)).count()
}

fn always_tells(given: &Given, test: &impl Fn(&str) -> bool) -> bool {
    match given {
        Given::Fixed(value) => story(value).is_some_and(test),
        Given::Choice(choices) => choices.iter().all(|choice| always_tells(choice, test)),
        Given::Rows { all, offered } => {
            offered.iter().all(|row| always_tells(&all[*row][0].1, test))
        }
        _ => false,
    }
}

/// What one question on a sheet tells its reader.
#[derive(Clone)]
pub struct Told<'a> {
    id: &'a str,
    numbers: Vec<String>,
    pub stories: Vec<String>,
}

impl<'a> Told<'a> {
    pub fn of(question: &'a Question, draw: &Draw) -> Self {
        Self {
            id: &question.id,
            numbers: numbers(question, draw),
            stories: stories(question, draw),
        }
    }

    /// One number alone, such as the 12 of "monthly", is no repeat of another question.
    pub fn repeats(&self, other: &Told) -> bool {
        let enough = if self.id == other.id { 1 } else { 2 };
        self.numbers == other.numbers && self.numbers.len() >= enough
    }
}
