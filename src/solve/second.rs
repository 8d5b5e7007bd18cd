//! Steps that have more than one solution: an even root, an angle from its sine, or a tie for the mode.

use super::step::Method;
use super::{Known, Line, Role, Step, View, isolate, working};
use crate::diagnostic::{Diagnostic, Fallible};
use crate::expr::{EvalError, Expr, Function, Logic, NoNames, Op, Relation};
use crate::number::{Num, Quantity};

/// Which solution a step takes. With none named, it is the positive root or the acute angle.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Take {
    Positive,
    Negative,
    Acute,
    Obtuse,
    Both,
}

/// What gives a step a second solution.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Ambiguity {
    Root,
    Angle,
}

/// The whole answer of a step, where one number is not that.
#[derive(Clone, Debug, PartialEq)]
pub enum Solutions {
    Either([Quantity; 2]),
    Modes(Vec<Quantity>),
    /// No value occurs twice.
    NoMode,
}

impl Solutions {
    pub fn values(&self) -> &[Quantity] {
        match self {
            Self::Either(values) => values,
            Self::Modes(values) => values,
            Self::NoMode => &[],
        }
    }

    /// The word that joins them in a sentence.
    pub fn joint(&self) -> Logic {
        if matches!(self, Self::Either(_)) { Logic::Or } else { Logic::And }
    }
}

impl Step {
    /// Each place where undoing the equation has to choose.
    pub fn ambiguities(&self) -> Vec<Ambiguity> {
        let ambiguity = |node: &Expr| match node {
            Expr::Binary(Op::Pow, base, degree) if base.mentions(&self.unknown) => {
                let even = degree.num(&NoNames).map(|degree| degree.whole().is_some_and(|whole| whole % 2 == 0));
                // A degree that is drawn may be even.
                even.unwrap_or(true).then_some(Ambiguity::Root)
            }
            Expr::Call(Function::Sin, angle) if angle[0].mentions(&self.unknown) => Some(Ambiguity::Angle),
            _ => None,
        };
        self.formula.expr.walk().filter(|_| matches!(self.method, Method::Isolate(_))).filter_map(ambiguity).collect()
    }

    /// Whether it is `m = mode(list)`, and no more.
    pub fn is_mode(&self) -> bool {
        matches!(self.method, Method::Evaluate(Expr::Call(Function::Mode, _)))
    }

    /// This step, for the solution that `take` names.
    pub fn taking(&self, take: Take) -> Fallible<Self> {
        let fits = match (take, self.ambiguities().as_slice()) {
            (Take::Positive | Take::Negative, [Ambiguity::Root]) | (Take::Acute | Take::Obtuse, [Ambiguity::Angle]) => {
                true
            }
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
        let (side, other) = if left.mentions(&self.unknown) { (left, right) } else { (right, left) };
        let method = match self.method {
            Method::Isolate(_) => {
                Method::Isolate(isolate::closed_form(side, other, &self.unknown, Some(take)).ok_or_else(unfit)?)
            }
            _ => self.method.clone(),
        };
        Ok(Self { method, take: Some(take), ..self.clone() })
    }

    /// The sine of a known angle beside that of the unknown, as in the sine rule.
    pub fn other_angle(&self) -> Option<&Expr> {
        self.formula.expr.walk().find_map(|node| match node {
            Expr::Call(Function::Sin, angle) if !angle[0].mentions(&self.unknown) => Some(&angle[0]),
            _ => None,
        })
    }

    /// In the sine rule, the two angles must leave room for a third.
    pub(super) fn can_be_obtuse(&self, angle: &Num, view: View) -> bool {
        let together = self.other_angle().and_then(|other| other.num(&view).ok()?.add(angle).ok());
        together.is_none_or(|together| together < Num::from(180))
    }

    /// The step for the negative root or the obtuse angle, and its value, where that is another solution.
    pub fn second(&self, view: View) -> Option<(Self, Num)> {
        let take = if self.ambiguities().first()? == &Ambiguity::Root { Take::Negative } else { Take::Obtuse };
        let step = self.taking(take).ok()?;
        let value = step.unrounded(view).ok()?;
        (value != self.unrounded(view).ok()?).then_some((step, value))
    }

    pub(super) fn solutions(&self, view: View) -> Option<Solutions> {
        if self.take != Some(Take::Both) {
            return None;
        }
        if let Method::Evaluate(mode) = &self.method {
            let (modes, times) = mode.modes(&view).filter(|(modes, _)| modes.len() > 1)?;
            let shaped = modes.iter().filter_map(|mode| self.shape.apply(&mode.num).ok());
            return Some(if times == 1 { Solutions::NoMode } else { Solutions::Modes(shaped.collect()) });
        }
        let (_, second) = self.second(view)?;
        Some(Solutions::Either([self.shape.apply(&self.unrounded(view).ok()?).ok()?, self.shape.apply(&second).ok()?]))
    }

    /// The working of the first solution, made to end in them all.
    pub(super) fn with_other_solutions(
        &self,
        mut lines: Vec<Line>,
        known: &Known,
        view: View,
    ) -> Result<Vec<Line>, EvalError> {
        let Some(solutions) = &known.solutions else { return Ok(lines) };
        match self.second(view) {
            // The second goes its own way from the line that chooses.
            Some((step, value)) => {
                let (second, _) = working::lines(&step, view, &value, true)?;
                lines.extend(second.into_iter().skip_while(|line| !line.chooses_the_second()));
            }
            None => lines.clear(),
        }
        let numerals = solutions.values().iter().map(Quantity::numeral).collect::<Result<Vec<_>, _>>()?;
        let all = numerals
            .into_iter()
            .map(|numeral| Expr::Number(crate::number::Numeral { derived: true, ..numeral }))
            .reduce(|earlier, next| Expr::Logic(solutions.joint(), Box::new(earlier), Box::new(next)));
        let all = all.unwrap_or_else(|| Expr::Text("no mode".into()));
        lines.push(Line::new(Role::Result, Expr::name(&self.unknown), Relation::Equal, Some(all)));
        Ok(lines)
    }
}
