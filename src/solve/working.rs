//! The lines of one step: formula, substitution, powers, moves and result.

use std::sync::Arc;

use super::digits::{Digits, Ending};
use super::step::Method;
use super::{Line, Move, Role, Step, Take, View, isolate};
use crate::expr::{Carried, EvalError, Expr, NoNames, Op, PrintStyle, Relation, is_symbol};
use crate::number::{Kind, Num, Numeral, Quantity, Style};

/// Nodes in a sum that stands in for a long value.
const FORM_NODES: usize = 80;
/// Figures of a long value whose own sum is too long to stand in for it.
const LAST_RESORT_FIGURES: i64 = 26;

/// The lines, and how later steps substitute the value if it is too long to print whole.
pub fn lines(step: &Step, view: View, value: &Num, concludes: bool) -> Result<(Vec<Line>, Option<Expr>), EvalError> {
    let attempt = |cuts: bool| {
        let mut draft = Draft {
            unknown: &step.unknown,
            take: step.take,
            cuts,
            fractions: step.shape.kind == Kind::Fraction,
            lines: Vec::new(),
            digits: Digits::default(),
        };
        let result = draft.write(step, view, value, concludes)?;
        let ending = Ending { shape: &step.shape, value, result: &result };
        let carried =
            Some(result.clone()).filter(|result| step.shape.rounding.is_none() && !matches!(result, Expr::Number(_)));
        Ok::<_, EvalError>(draft.digits.settle(&draft.lines, &ending, cuts)?.map(|lines| (lines, carried)))
    };
    // On a half-cent tie, no cut of a recurring value retypes to the answer. Only whole sums do.
    match attempt(true)? {
        Some(worked) => Ok(worked),
        None => attempt(false)?.ok_or(crate::number::MathError::TooLongToPrint.into()),
    }
}

pub(super) struct Draft<'a> {
    pub unknown: &'a str,
    take: Option<Take>,
    /// Whether a long value may be cut and used again.
    cuts: bool,
    /// The step ends in a fraction, so the values on the way are fractions too.
    fractions: bool,
    pub lines: Vec<Line>,
    pub digits: Digits,
}

impl Draft<'_> {
    /// Writes the lines and gives the last one's result.
    fn write(&mut self, step: &Step, view: View, value: &Num, concludes: bool) -> Result<Expr, EvalError> {
        let unknown = Expr::name(self.unknown);
        let (left, relation, right) = match &step.method {
            Method::Evaluate(other) => (&unknown, Relation::Equal, other),
            _ => step.formula.expr.sides().ok_or(EvalError::NoSolution)?,
        };
        let (left, right) = (left.decided(&view)?, right.decided(&view)?);
        let names = || left.names().chain(right.names());
        let restates = left.is_leaf() && right.is_leaf();
        if step.states_formula
            && !step.formula.expr.uses_list()
            && names().all(|name| is_symbol(&name.text))
            && names().any(|name| *name.text != *self.unknown)
            && !restates
        {
            self.lines.push(Line::new(Role::Formula, left.clone(), relation, Some(right.clone())));
        }
        let filled = |side: &Expr| {
            let side = view.substitute(side, self.unknown)?;
            Ok::<_, EvalError>(if self.cuts { side } else { uncut(&side) })
        };
        let (filled_left, filled_right) = (filled(&left)?.tidied(), filled(&right)?.tidied());
        let (sum, reason) = match &step.method {
            // r = 6% = 0.06
            Method::Evaluate(_) if restates => (as_given(&right, view).unwrap_or(filled_right), None),
            Method::Evaluate(_) => (self.evaluate(filled_right)?, None),
            // With no formula, the first line is the question itself, and earns nothing.
            Method::Isolate(_) => self.isolate(
                filled_left,
                filled_right,
                if step.states_formula { Role::Substitution } else { Role::Formula },
            )?,
            Method::Trial => {
                let first = value.whole().and_then(|whole| u32::try_from(whole).ok()).ok_or(EvalError::EndlessTrial)?;
                self.lines.push(Line::new(
                    Role::Substitution,
                    filled_left.clone(),
                    relation,
                    Some(filled_right.clone()),
                ));
                self.trials(&filled_left, &filled_right, first)?;
                (Expr::Number(Numeral { derived: true, ..Numeral::plain(first) }), Some(Move::FirstToFit))
            }
        };
        let bare = step.shape.rounding.is_none() && step.shape.kind == Kind::Number && step.shape.unit.is_none();
        let result = self
            .fraction(&sum, value)
            .filter(|_| bare && !concludes)
            .unwrap_or_else(|| self.carry(&sum, value.clone()));
        self.lines.push(Line { result: Some(result.clone()), reason, ..Line::equation(Role::Result, unknown, sum) });
        Ok(result)
    }

    fn evaluate(&mut self, sum: Expr) -> Result<Expr, EvalError> {
        let start = self.lines.len();
        let simpler = if matches!(sum, Expr::Binary(Op::Pow, ..)) {
            sum.map(&mut |side| self.fold(side)).tidied()
        } else {
            self.powers_first(&sum)?
        };
        if simpler != sum {
            self.lines.insert(start, Line::equation(Role::Substitution, Expr::name(self.unknown), sum));
        }
        Ok(simpler)
    }

    /// Gives each power of known numbers a line of its own, and puts its value in its place.
    fn powers_first(&mut self, expr: &Expr) -> Result<Expr, EvalError> {
        if !matches!(expr, Expr::Binary(Op::Pow, ..)) || expr.mentions(self.unknown) {
            return expr.try_map(&mut |child| self.powers_first(child));
        }
        let power = expr.map(&mut |side| self.fold(side)).tidied();
        if let Some(result) = self.lines.iter().find(|line| line.left == power).and_then(|line| line.result.clone()) {
            return Ok(result);
        }
        let result = self.carry(&power, power.num(&NoNames)?);
        if !matches!(power, Expr::Binary(Op::Pow, ..)) || !(self.cuts || matches!(result, Expr::Number(_))) {
            return Ok(power);
        }
        // 7² is 49 at sight.
        let at_sight = matches!((&power, &result), (Expr::Binary(_, base, exponent), Expr::Number(_)) if exponent.is_plain(2) && expr.children()[0] == &**base);
        if !at_sight {
            self.lines
                .push(Line { result: Some(result.clone()), ..Line::new(Role::Power, power, Relation::Equal, None) });
        }
        Ok(result)
    }

    /// Writes every move but the last, whose sum and reason it gives.
    fn isolate(&mut self, left: Expr, right: Expr, first: Role) -> Result<(Expr, Option<Move>), EvalError> {
        self.lines.push(Line::equation(first, left.clone(), right.clone()));
        let repeated = left.names().chain(right.names()).count() > 1;
        let [left, right] = if repeated { self.gather([left, right])? } else { [left, right] };
        let mut simplify = |side: &Expr| {
            self.powers_first(side).map(|side| self.fold_known(&isolate::gather_factors(&side, self.unknown)).tidied())
        };
        let (simple_left, simple_right) = (simplify(&left)?, simplify(&right)?);
        if (reads(&simple_left), reads(&simple_right)) != (reads(&left), reads(&right)) {
            self.lines.push(Line {
                reason: Some(Move::Simplify),
                ..Line::equation(Role::Simplified, simple_left.clone(), simple_right.clone())
            });
        }
        let (mut side, mut other) =
            if simple_left.mentions(self.unknown) { (simple_left, simple_right) } else { (simple_right, simple_left) };
        // c² = 61 − 60 cos 40° is worked out before its root is taken.
        if self.cuts && matches!(other, Expr::Binary(Op::Add | Op::Sub, ..)) && side.as_name().is_none() {
            let result = self.carry(&other, other.num(&NoNames)?);
            self.lines.pop_if(|line| line.role == Role::Simplified);
            self.lines
                .push(Line { result: Some(result.clone()), ..Line::equation(Role::Simplified, side.clone(), other) });
            other = result;
        }
        while let Some((inner, sum, reason)) = isolate::undo(&side, &other, self.unknown, self.take) {
            if inner.as_name().is_some() {
                return Ok((sum, Some(reason)));
            }
            let value = sum.num(&NoNames)?;
            other = match self.fraction(&sum, &value).unwrap_or_else(|| self.carry(&sum, value)) {
                Expr::Carried(_) if !self.cuts => sum.clone(),
                result => result,
            };
            let result = Some(other.clone()).filter(|result| reads(result) != reads(&sum));
            self.lines.push(Line { result, reason: Some(reason), ..Line::equation(Role::Move, inner.clone(), sum) });
            side = inner;
        }
        // The last move has left the unknown alone already, so it is the result's line.
        let alone = self.lines.pop_if(|line| line.left.as_name().is_some() && line.sum.as_ref() == Some(&other));
        Ok((other, alone.and_then(|line| line.reason)))
    }

    /// Each sum of known numbers replaced by its value, where that is short.
    pub fn fold_known(&self, expr: &Expr) -> Expr {
        if expr.mentions(self.unknown) { expr.map(&mut |child| self.fold_known(child)) } else { self.fold(expr) }
    }

    /// A recurring quotient stays a fraction: 0.05/12, never 0.004167.
    fn fraction(&self, sum: &Expr, value: &Num) -> Option<Expr> {
        let folded = sum.map(&mut |side| self.fold(side));
        let simple = matches!(&folded, Expr::Binary(Op::Div, ..))
            && folded.children().iter().all(|side| matches!(side, Expr::Number(numeral) if !numeral.cut));
        (simple && self.short(value).is_none()).then_some(folded)
    }

    /// The value of `sum` as a numeral if it is short, and otherwise as a value to be cut.
    pub fn carry(&self, sum: &Expr, value: Num) -> Expr {
        self.short(&value).unwrap_or_else(|| {
            let form = Some(uncut(sum)).filter(|form| form.walk().nth(FORM_NODES).is_none());
            Expr::Carried(Arc::new(Carried { value, form }))
        })
    }

    /// A value with no sum behind it: a decimal if that is short, and otherwise a fraction if it can be.
    pub fn number(&self, value: Num) -> Expr {
        let fraction = || {
            Numeral::divided(&value, Kind::Fraction).map(|numeral| Expr::Number(Numeral { derived: true, ..numeral }))
        };
        self.short(&value).or_else(fraction).unwrap_or_else(|| Expr::Carried(Arc::new(Carried { value, form: None })))
    }

    fn short(&self, value: &Num) -> Option<Expr> {
        let quantity = Quantity {
            num: value.clone(),
            style: Style::of(if self.fractions { Kind::Fraction } else { Kind::Number }),
        };
        quantity.bare().map(|numeral| Expr::Number(Numeral { derived: true, ..numeral }))
    }

    /// 1 + 0.015 → 1.015, while 1 + 0.05/12 stays.
    fn fold(&self, expr: &Expr) -> Expr {
        if expr.is_leaf() {
            return expr.clone();
        }
        expr.num(&NoNames)
            .ok()
            .and_then(|value| self.short(&value))
            .unwrap_or_else(|| expr.map(&mut |side| self.fold(side)))
    }
}

/// For telling whether two sums would print alike.
pub(super) fn reads(expr: &Expr) -> String {
    let plain = PrintStyle::default().maths(expr).plain();
    // (−7)/2 reads as −7/2.
    if matches!(expr, Expr::Binary(Op::Div, top, bottom) if top.is_leaf() && bottom.is_leaf()) {
        plain.replace(['(', ')'], "")
    } else {
        plain
    }
}

/// Each long value replaced by the sum that it came from.
fn uncut(expr: &Expr) -> Expr {
    expr.replace(&|node| {
        let Expr::Carried(carried) = node else { return None };
        let places = LAST_RESORT_FIGURES - 1 - carried.value.magnitude();
        let places = if Numeral::is_tiny(&carried.value) { places } else { places.min(LAST_RESORT_FIGURES) };
        carried
            .form
            .clone()
            .or_else(|| Some(Expr::Number(Numeral { derived: true, ..Numeral::cut(&carried.value, places).ok()? })))
    })
}

/// A percentage as the question spells it.
fn as_given(expr: &Expr, view: View) -> Option<Expr> {
    let known = view.known(&expr.as_name()?.text)?;
    let numeral = known.quantity()?.numeral().ok().filter(|numeral| numeral.kind == Kind::Percent && !numeral.cut)?;
    Some(Expr::Number(Numeral { derived: known.derived, unit: None, ..numeral }))
}
