//! One step with no question around it, as `sheetsmith solve` prints it.

use super::working::Working;
use super::{KeyPart, PrintedAnswer, Rich, fill};
use crate::diagnostic::Fallible;
use crate::expr::{EvalError, PrintStyle};
use crate::solve::{Scope, Step};

impl KeyPart {
    pub fn lone(step: &Step, scope: &Scope) -> Fallible<Self> {
        let (known, lines) = step.work(scope.view(), true)?;
        let (print_style, mut working) = (PrintStyle::default(), Working::default());
        working.step(&lines, Rich::default(), &print_style);
        let print = || match &known.solutions {
            Some(all) => Ok(fill::solutions(all, &print_style)?),
            None => Ok(fill::quantity(&known.value.clone().quantity()?, &print_style)?),
        };
        let answer = PrintedAnswer::of(&known, print().map_err(|error: EvalError| step.formula.fault(&error))?);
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
