//! A part's answer, what else earns its marks, and the answers that its mistakes lead to.

use rust_decimal::Decimal;
use serde::Serialize;

use super::{Rich, WrongAnswer, fill};
use crate::bank::{Mistake, Part};
use crate::diagnostic::{Diagnostic, Fallible};
use crate::expr::{EvalError, PrintStyle};
use crate::generate::{carry_mistakes, fingerprint};
use crate::number::{Direction, Kind, MathError, Num, Numeral, Quantity, Style};
use crate::solve::{Known, Scope, Solutions};

#[derive(Clone, Debug, Default, Serialize)]
pub struct PrintedAnswer {
    pub text: Rich,
    /// The right option of a multiple-choice part.
    pub letter: Option<char>,
    /// "Also accept $83.76." or "Accept $900 to $1100."
    pub accept: Rich,
    /// The rest is for `key.json`, in the printed unit.
    #[serde(skip)]
    pub value: Option<String>,
    /// Every solution, where there are several.
    #[serde(skip)]
    pub values: Vec<String>,
    #[serde(skip)]
    pub exact: Option<String>,
    #[serde(skip)]
    pub also_accept: Option<String>,
    #[serde(skip)]
    pub tolerance: Option<String>,
    /// For a quiz: the number as printed, half the place that it is rounded to, and whether its words pick a side.
    #[serde(skip)]
    pub numeral: Option<Numeral>,
    #[serde(skip)]
    pub half_unit: Option<Decimal>,
    #[serde(skip)]
    pub decides: bool,
}

impl PrintedAnswer {
    /// The value of a step, which reads as `text`.
    pub fn of(known: &Known, text: Rich) -> Self {
        let (value, exact) = known.audit().filter(|_| known.solutions != Some(Solutions::NoMode)).unzip();
        Self {
            text,
            value,
            values: known.solutions.iter().flat_map(Solutions::values).filter_map(Quantity::audited_text).collect(),
            exact: exact.flatten(),
            numeral: known.quantity().and_then(|right| right.numeral().ok()),
            ..Self::default()
        }
    }
}

/// One part of one draw.
#[derive(Clone, Copy)]
pub struct PartAnswers<'a> {
    pub part: &'a Part,
    pub scope: &'a Scope,
    pub print_style: &'a PrintStyle,
    pub variant: usize,
    /// Whole dollars keep their ".00", so that they do not stand out among options.
    pub keep_cents: bool,
}

/// A wrong answer this many times the answer, or this small a share of it, would fool nobody.
const BELIEVABLE: i64 = 120;

pub fn believable(wrong: &Num, right: &Num) -> bool {
    if right.is_zero() || right.is_negative() {
        return true;
    }
    let within = |one: &Num, other: &Num| one.mul(&Num::from(BELIEVABLE)).is_ok_and(|many| many >= *other);
    within(wrong, right) && within(right, wrong)
}

fn value_of(quantity: Quantity) -> Option<String> {
    Some(Known::derived(quantity).audit()?.0)
}

impl PartAnswers<'_> {
    pub fn right(&self) -> Option<&Quantity> {
        self.part.answer_in(self.scope)?.quantity()
    }

    /// The answer of a student whose values are those of `scope`.
    pub fn text_in(&self, scope: &Scope) -> Fallible<Rich> {
        match (&self.part.answer, self.part.answer_in(scope)) {
            (Some(wording), _) => fill::wording(wording, scope, self.variant, self.print_style),
            (None, Some(Known { solutions: Some(all), .. })) => {
                fill::solutions(all, self.print_style).map_err(|error| self.unprintable(error))
            }
            (None, known) => known.and_then(Known::quantity).map_or(Ok(Rich::default()), |value| self.print(value)),
        }
    }

    fn print(&self, quantity: &Quantity) -> Fallible<Rich> {
        let style = Style { keep_cents: self.keep_cents || quantity.style.keep_cents, ..quantity.style.clone() };
        fill::quantity(&Quantity { num: quantity.num.clone(), style }, self.print_style)
            .map_err(|error| self.unprintable(error))
    }

    fn unprintable(&self, error: MathError) -> Diagnostic {
        Diagnostic::error(error.to_string()).at(&self.part.span).help(EvalError::from(error).help())
    }

    /// The least and the most that a reading may be.
    fn limits(&self) -> Fallible<Option<[Quantity; 3]>> {
        let Some((formula, right)) = self.part.tolerance.as_ref().zip(self.right()) else { return Ok(None) };
        let around = || {
            let size = formula.expr.num(&self.scope.view())?.abs();
            let like = |num: Num| Quantity { num, style: Style { places: None, ..right.style.clone() } };
            Ok([like(right.num.sub(&size)?), like(right.num.add(&size)?), like(size)])
        };
        around().map(Some).map_err(|error: EvalError| formula.fault(&error))
    }

    /// How far from the answer a value could be and still round to it.
    fn half_unit(&self) -> Option<Decimal> {
        let rounding =
            self.part.answer_step()?.shape.rounding.filter(|rounding| rounding.direction == Direction::Nearest)?;
        Num::from(5).shifted(-rounding.place(&self.right()?.in_unit()) - 1).terminating()
    }

    /// The wrong answers that a marker could meet. A long conclusion is cut down to its number, since the rest may no longer be true.
    pub fn common_errors(&self) -> Fallible<Vec<WrongAnswer>> {
        const BRIEF: usize = 48;
        let Some(right) = self.right() else { return Ok(Vec::new()) };
        let brief = |(num, wrong): (Num, WrongAnswer)| {
            let long = wrong.text.plain().chars().count() > BRIEF;
            Ok(WrongAnswer {
                text: if long { self.print(&Quantity { num, style: right.style.clone() })? } else { wrong.text },
                ..wrong
            })
        };
        self.wrong_answers()?
            .into_iter()
            .filter(|(num, _)| {
                believable(&if right.style.kind == Kind::Money { num.clone() } else { num.abs() }, &right.num)
            })
            .map(brief)
            .collect()
    }

    /// Whether a student who gave `value` would be marked right.
    pub fn accepts(&self, value: &Num) -> bool {
        let Some(known) = self.part.answer_in(self.scope) else { return false };
        let near =
            self.limits().ok().flatten().is_some_and(|[least, most, _]| least.num <= *value && *value <= most.num);
        let others = known.solutions.iter().flat_map(Solutions::values);
        near || known.quantity().into_iter().chain(&known.also_accept).chain(others).any(|right| right.num == *value)
    }

    /// `fillings` are what goes in the part's blanks and cells.
    pub fn answer(&self, fillings: Vec<Rich>) -> Fallible<PrintedAnswer> {
        let text = self.text_in(self.scope)?;
        let text = if fillings.is_empty() || self.part.answer.is_some() { text } else { Rich::join(fillings, "; ") };
        let Some(known) = self.part.answer_in(self.scope) else {
            return Ok(PrintedAnswer { text, ..PrintedAnswer::default() });
        };
        let decides = known.solutions.is_some()
            || self.part.answer.as_ref().is_some_and(|wording| {
                !wording.cases.is_empty() || wording.texts().any(|text| text.holes().count() > 1)
            });
        let mut answer = PrintedAnswer { half_unit: self.half_unit(), decides, ..PrintedAnswer::of(known, text) };
        if let Some([least, most, size]) = self.limits()? {
            answer.accept = Rich::join(
                [Rich::text("Accept "), self.print(&least)?, Rich::text(" to "), self.print(&most)?, Rich::text(".")],
                "",
            );
            answer.tolerance = value_of(size);
        } else if let Some(other) = &known.also_accept {
            answer.accept = Rich::join(
                [Rich::text("Also accept "), self.print(other)?, Rich::text(", from unrounded working.")],
                "",
            );
            answer.also_accept = value_of(other.clone());
        }
        Ok(answer)
    }

    /// Where `mistakes` together lead, unless that is nowhere or to a right answer.
    pub fn wrong_answer(&self, mistakes: &[&Mistake]) -> Fallible<Option<(Num, WrongAnswer)>> {
        // A student who gets a method wrong gets it wrong each time that it is used.
        let same = |one: &Mistake, other: &Mistake| one.step.formula.span() == other.step.formula.span();
        let made: Vec<&Mistake> = self
            .part
            .mistakes
            .iter()
            .filter(|own| mistakes.iter().any(|mistake| same(own, mistake)) && own.can_happen(self.scope))
            .collect();
        let described: Option<Vec<&&Mistake>> =
            mistakes.iter().map(|mistake| made.iter().find(|own| same(own, mistake))).collect();
        let Some((scope, described)) = carry_mistakes(self.part, self.scope, &made).zip(described) else {
            return Ok(None);
        };
        let reasons = described
            .iter()
            .map(|mistake| fill::text(&mistake.why, self.scope.through(&mistake.aliases), self.print_style))
            .collect::<Fallible<Vec<_>>>()?;
        Ok(self.wrong_in(&scope, Rich::join(reasons, ". ")))
    }

    pub fn wrong_in(&self, scope: &Scope, why: Rich) -> Option<(Num, WrongAnswer)> {
        let wrong = self.part.answer_in(scope)?.quantity().filter(|wrong| !self.accepts(&wrong.num))?;
        let text =
            self.text_in(scope).ok().filter(|text| self.text_in(self.scope).is_ok_and(|right| right != *text))?;
        let name = fingerprint::option(self.part, scope)?;
        Some((wrong.num.clone(), WrongAnswer { text, why, value: value_of(wrong.clone())?, name }))
    }

    /// Each mistake's wrong answer, once.
    pub fn wrong_answers(&self) -> Fallible<Vec<(Num, WrongAnswer)>> {
        let mut found: Vec<(Num, WrongAnswer)> = Vec::new();
        for mistake in &self.part.mistakes {
            let wrong = self.wrong_answer(&[mistake])?;
            found.extend(
                wrong.filter(|(_, wrong)| {
                    found.iter().all(|(_, seen)| seen.text != wrong.text && seen.why != wrong.why)
                }),
            );
        }
        Ok(found)
    }
}
