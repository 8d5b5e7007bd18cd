//! One step with no question around it, as `sheetsmith solve` prints it.

use super::working::Working;
use super::{Answer, KeyPart, Rich, fill};
use crate::diagnostic::Fallible;
use crate::expr::{EvalError, Pen};
use crate::solve::{Scope, Step};

impl KeyPart {
    pub fn lone(step: &Step, scope: &Scope) -> Fallible<Self> {
        let (known, lines) = step.work(scope.view(), true)?;
        let (pen, mut working) = (Pen::default(), Working::default());
        working.step(&lines, Rich::default(), &pen);
        let print = || match &known.solutions {
            Some(all) => Ok(fill::solutions(all, &pen)?),
            None => Ok(fill::quantity(&known.value.clone().quantity()?, &pen)?),
        };
        let answer = Answer::of(&known, print().map_err(|error: EvalError| step.formula.fault(&error))?);
        Ok(Self {
            own_ask: Rich::text(step.formula.text()),
            marks: 1,
            answer,
            working: working.rows,
            lines: working.lines,
            ..Self::default()
        })
    }
}
