//! Bounds on the search for numbers that meet a question's conditions.

use rayon::prelude::*;

use super::{Attempt, Draw, Mode, Outcome, Stream};
use crate::bank::Question;
use crate::diagnostic::{Diagnostic, Fallible};
use crate::expr::Formula;
use crate::limits;

/// Draws whose arithmetic may fail before the question is given up as broken.
const MOST_FAULTS: u32 = 20;

/// A search that has made this many attempts goes on with every core, this many to a core.
const LONG_SEARCH: u32 = 8;

/// How one attempt ended.
pub struct Tried<'a> {
    outcome: Fallible<Outcome<'a>>,
    work: u64,
}

impl<'a> Tried<'a> {
    fn new(
        question: &'a Question,
        leader: Option<&Draw>,
        mode: Mode,
        choose: &mut dyn FnMut(u64) -> u64,
    ) -> Self {
        let mut attempt = Attempt::new(question, leader, mode);
        let outcome = attempt.run(choose);
        let work = attempt.scope.work();
        Self { outcome: outcome.map_err(|fault| attempt.explain(fault)), work }
    }
}

/// Each attempt from `first`, in order, with its number and what `examine` makes of its draw.
pub fn attempts<'a, T: Send>(
    question: &'a Question,
    leader: Option<&'a Draw>,
    stream: &'a Stream,
    first: u32,
    examine: impl Fn(&Draw) -> T + Copy + Send + Sync,
) -> impl Iterator<Item = (u32, Tried<'a>, Option<T>)> {
    let one = move |number: u32| {
        let mut stream = stream.attempt(number);
        let tried = Tried::new(question, leader, Mode::Values, &mut |count| stream.below(count));
        let examined = match &tried.outcome {
            Ok(Outcome::Drawn(draw)) => Some(examine(draw)),
            _ => None,
        };
        (number, tried, examined)
    };
    let end = first.saturating_add(limits::ATTEMPTS);
    let long = first.saturating_add(LONG_SEARCH);
    let size = LONG_SEARCH * rayon::current_num_threads() as u32;
    let together = move |start: u32| -> Vec<_> {
        (start..end.min(start.saturating_add(size))).into_par_iter().map(one).collect()
    };
    (first..long).map(one).chain((long..end).step_by(size as usize).flat_map(together))
}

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
        self.note(Tried::new(question, leader, mode, choose))
    }

    /// Gives its draw, if it found one.
    pub fn note(&mut self, Tried { outcome, work }: Tried<'a>) -> Option<Draw> {
        self.attempts += 1;
        self.work += work;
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
                    self.faults.push(fault);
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
