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
        let print = || Ok(fill::quantity(&known.value.clone().quantity()?, &pen)?);
        let (value, exact) = known.audit().unzip();
        let answer = Answer {
            text: print().map_err(|error: EvalError| step.formula.fault(&error))?,
            value,
            exact: exact.flatten(),
            ..Answer::default()
        };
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
