//! Bounds on the search for numbers that meet a question's conditions.

use super::{Attempt, Draw, Mode, Outcome};
use crate::bank::Question;
use crate::diagnostic::{Diagnostic, Fallible};
use crate::expr::Formula;
use crate::limits;

/// Draws whose arithmetic may fail before the question is given up as broken.
const MOST_FAULTS: u32 = 20;

/// What has gone wrong in a search so far.
#[derive(Default)]
pub struct Misses<'a> {
    pub attempts: u32,
    conditions: Vec<(&'a Formula, u32)>,
    pub faults: Vec<Diagnostic>,
    fault_count: u32,
    work: u64,
}

impl<'a> Misses<'a> {
    /// Tries one draw.
    pub fn attempt(
        &mut self,
        question: &'a Question,
        leader: Option<&Draw>,
        mode: Mode,
        choose: &mut dyn FnMut(u64) -> u64,
    ) -> Option<Draw> {
        let mut attempt = Attempt::new(question, leader, mode);
        let outcome = attempt.run(choose);
        self.attempts += 1;
        self.work += attempt.scope.work();
        match outcome {
            Ok(Outcome::Drawn(draw)) => {
                self.fault_count = 0;
                self.work = 0;
                return Some(*draw);
            }
            Ok(Outcome::Missed(condition)) => {
                match self.conditions.iter_mut().find(|(seen, _)| std::ptr::eq(*seen, condition)) {
                    Some((_, count)) => *count += 1,
                    None => self.conditions.push((condition, 1)),
                }
            }
            Err(fault) => {
                self.fault_count += 1;
                if self
                    .faults
                    .iter()
                    .all(|seen| (&seen.span, &seen.message) != (&fault.span, &fault.message))
                {
                    self.faults.push(attempt.explain(fault));
                }
            }
        }
        None
    }

    /// Whether the failures since the last good draw have used up the allowance.
    pub fn hopeless(&self) -> bool {
        self.fault_count >= MOST_FAULTS || self.work >= limits::WORK
    }

    /// Why nothing was found: the first fault, or else the condition that failed most.
    pub fn failure(&self, question: &Question) -> Diagnostic {
        let worst = self.conditions.iter().rev().max_by_key(|(_, count)| *count);
        match (self.faults.first(), worst) {
            (Some(fault), _) => fault.clone(),
            (None, Some((condition, count))) => Diagnostic::error(format!(
                "no numbers were found for `{}`: `{}` is never met",
                question.id,
                condition.text()
            ))
            .at(&condition.span())
            .help(format!(
                "it ruled out {count} of {} draws; loosen it, or change the ranges of the givens",
                self.attempts
            )),
            (None, None) => {
                Diagnostic::error(format!("no numbers were found for `{}`", question.id))
                    .at(&question.span)
            }
        }
    }
}

/// Draws a question that is on no paper, after drawing any that it follows.
pub fn draw_alone<'a>(
    question: &'a Question,
    mode: Mode,
    misses: &mut Misses<'a>,
    choose: &mut dyn FnMut(u64) -> u64,
) -> Fallible<Draw> {
    let leader = question
        .leader
        .as_deref()
        .map(|leader| draw_alone(leader, mode, &mut Misses::default(), choose))
        .transpose()?;
    for _ in 0..limits::ATTEMPTS {
        if let Some(draw) = misses.attempt(question, leader.as_ref(), mode, choose) {
            return Ok(draw);
        }
        if misses.hopeless() {
            break;
        }
    }
    Err(misses.failure(question))
}
