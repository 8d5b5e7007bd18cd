//! Steps that have more than one solution: an even root, an angle from its sine, or a tie for the
//! mode.

use super::line::{Line, Role};
use super::scope::{Known, View};
use super::step::{Method, Step};
use super::take::{Ambiguity, Take};
use super::{isolate, working};
use crate::answer::{Answer, Several};
use crate::diagnostic::{Diagnostic, Fallible};
use crate::expr::{EvalError, Expr, Function, NoNames, Op, Relation};
use crate::number::Num;

impl Step {
    /// Each place where undoing the equation has to choose.
    pub fn ambiguities(&self) -> Vec<Ambiguity> {
        let ambiguity = |node: &Expr| match node {
            Expr::Binary(Op::Pow, base, degree) if base.mentions(&self.unknown) => {
                let even = degree
                    .num(&NoNames)
                    .map(|degree| degree.whole().is_some_and(|whole| whole % 2 == 0));
                // A degree that is drawn may be even.
                even.unwrap_or(true).then_some(Ambiguity::Root)
            }
            Expr::Call(Function::Sin, angle) if angle[0].mentions(&self.unknown) => {
                Some(Ambiguity::Angle)
            }
            _ => None,
        };
        self.formula
            .expr
            .walk()
            .filter(|_| matches!(self.method, Method::Isolate(_)))
            .filter_map(ambiguity)
            .collect()
    }

    /// Whether it is `m = mode(list)`, and no more.
    pub fn is_mode(&self) -> bool {
        matches!(self.method, Method::Evaluate(Expr::Call(Function::Mode, _)))
    }

    /// This step, for the solution that `take` names.
    pub fn taking(&self, take: Take) -> Fallible<Self> {
        let fits = match (take, self.ambiguities().as_slice()) {
            (Take::Positive | Take::Negative, [Ambiguity::Root])
            | (Take::Acute | Take::Obtuse, [Ambiguity::Angle]) => true,
            (Take::Both, ambiguities) => ambiguities.len() == 1 || self.is_mode(),
            _ => false,
        };
        let unfit = || {
            Diagnostic::error("this step has no such choice of solutions").at(&self.formula.span()).help(
                "`positive` and `negative` suit one even power of the unknown, as in `x^2 = 9`, \
                 and `acute` and `obtuse` one sine of it, as in `sin(A) = 0.5`",
            )
        };
        let (left, _, right) = self.formula.expr.sides().filter(|_| fits).ok_or_else(unfit)?;
        let (side, other) =
            if left.mentions(&self.unknown) { (left, right) } else { (right, left) };
        let method = match self.method {
            Method::Isolate(_) => Method::Isolate(
                isolate::closed_form(side, other, &self.unknown, Some(take)).ok_or_else(unfit)?,
            ),
            _ => self.method.clone(),
        };
        Ok(Self { method, take: Some(take), ..self.clone() })
    }

    /// The step for the negative root or the obtuse angle, and its value, where that is another
    /// solution.
    pub fn second(&self, view: View) -> Option<(Self, Num)> {
        let take = if self.ambiguities().first()? == &Ambiguity::Root {
            Take::Negative
        } else {
            Take::Obtuse
        };
        let step = self.taking(take).ok()?;
        let value = step.unrounded(view).ok()?;
        (value != self.unrounded(view).ok()?).then_some((step, value))
    }

    /// Every solution, where the step takes them all and there is not just one.
    pub(super) fn solutions(&self, view: View) -> Option<Several> {
        if self.take != Some(Take::Both) {
            return None;
        }
        if let Method::Evaluate(mode) = &self.method {
            let (modes, times) = mode.modes(&view).filter(|(modes, _)| modes.len() > 1)?;
            let formatted = modes.iter().filter_map(|mode| self.value_format.apply(&mode.num).ok());
            // Where no value occurs twice, there is no mode.
            return Some(Several::modes(if times == 1 { Vec::new() } else { formatted.collect() }));
        }
        let first = self.value_format.apply(&self.unrounded(view).ok()?).ok()?;
        let second = self.value_format.apply(&self.second(view)?.1).ok()?;
        Some(Several::solutions(vec![first, second]))
    }

    /// [`Self::solutions`], each with where unrounded working ends.
    pub(super) fn solutions_to_mark(&self, view: View) -> Option<Several> {
        let mut several = self.solutions(view)?;
        let unrounded = self.solutions(view.at_full_precision()).map(|several| several.numbers);
        for (number, other) in several.numbers.iter_mut().zip(unrounded.unwrap_or_default()) {
            let differs =
                other.quantity.num != number.quantity.num && other.quantity.bare().is_some();
            number.also_accept = differs.then_some(other.quantity);
        }
        Some(several)
    }

    /// The working of the first solution, made to end in them all.
    pub(super) fn with_other_solutions(
        &self,
        mut lines: Vec<Line>,
        known: &Known,
        view: View,
    ) -> Result<Vec<Line>, EvalError> {
        let Some(Answer::Several(solutions)) = &known.whole else { return Ok(lines) };
        match self.second(view) {
            // The second goes its own way from the line that chooses.
            Some((step, value)) => {
                let (second, _) = working::lines(&step, view, &value, true)?;
                lines.extend(second.into_iter().skip_while(|line| !line.chooses_the_second()));
            }
            None => lines.clear(),
        }
        let numerals = solutions
            .numbers
            .iter()
            .map(|number| number.quantity.numeral())
            .collect::<Result<Vec<_>, _>>()?;
        let all = numerals
            .into_iter()
            .map(|numeral| Expr::Number(crate::number::Numeral { derived: true, ..numeral }))
            .reduce(|earlier, next| {
                Expr::Logic(solutions.joint, Box::new(earlier), Box::new(next))
            });
        let all = all.unwrap_or_else(|| Expr::Text(solutions.if_none.into()));
        lines.push(Line::new(Role::Result, Expr::name(&self.unknown), Relation::Equal, Some(all)));
        Ok(lines)
    }
}
