//! One step with no question around it, as `sheetsmith solve` prints it.

use super::working::Working;
use super::{Element, Elements, KeyPart, PrintedAnswer};
use crate::diagnostic::Fallible;
use crate::expr::PrintStyle;
use crate::rich::Rich;
use crate::solve::{Scope, Step};

impl KeyPart {
    pub fn lone(step: &Step, scope: &Scope) -> Fallible<Self> {
        let (known, lines) = step.work(scope.view(), true)?;
        let print_style = PrintStyle::default();
        let mut working = Working::default();
        working.step(&lines, Rich::default(), &print_style);
        let value = known.answer().unwrap_or_default();
        let text = value.print(&print_style).map_err(|error| step.formula.fault(&error.into()))?;
        let answer = PrintedAnswer::new(value, &known, text);
        Ok(Self {
            own_ask: Rich::text(step.formula.text()),
            marks: 1,
            answer,
            elements: Elements(vec![Element::Working { rows: working.rows }]),
            lines: working.lines,
            ..Self::default()
        })
    }
}
