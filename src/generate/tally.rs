//! The answers that a class has been dealt.

use std::collections::{HashMap, HashSet};

use super::Outlines;
use crate::bank::Show;
use crate::diagnostic::Diagnostic;
use crate::number::english::count;

/// The answers that one question has been given so far.
#[derive(Default)]
pub struct Tally {
    pub whole: HashMap<Vec<String>, u32>,
    pub parts: HashSet<(usize, String)>,
    /// Every answer that can be found has been used this often.
    pub floor: u32,
    pub picky_failures: u32,
}

impl Tally {
    pub fn add(&mut self, answers: Vec<String>) {
        self.parts.extend(answers.iter().cloned().enumerate());
        *self.whole.entry(answers).or_default() += 1;
    }
}

/// Names the written questions whose answers some students share. `tallies` is by the slots' keys.
pub fn shared_answers(outlines: &Outlines, tallies: &HashMap<&str, Tally>) -> Option<Diagnostic> {
    let mut named = HashSet::new();
    let mut lines = Vec::new();
    for slot in outlines
        .values()
        .flat_map(|outline| &outline.slots)
        // A question with nothing to draw, such as recalling a formula, has no ranges to widen.
        .filter(|slot| slot.show != Some(Show::Choice) && slot.question.varies())
        // Words and figures that differ may look alike to a tally.
        .filter(|slot| {
            slot.question
                .parts
                .iter()
                .any(|part| part.last_step().is_some() && part.options.each.is_empty())
        })
    {
        let Some(tally) = tallies.get(slot.key.as_str()) else { continue };
        let papers = tally.whole.values().sum::<u32>() as usize;
        if papers > tally.whole.len() && named.insert(&slot.question.id) {
            lines.push(format!(
                "{} (`{}`): {} for {papers} papers",
                slot.label(),
                slot.question.id,
                count(tally.whole.len(), "different answer")
            ));
        }
    }

    let help = format!(
        "the repeats are spread evenly; wider ranges would give more\n{}",
        lines.join("\n")
    );
    let message = "some questions have too few variants for every paper to differ";
    (!lines.is_empty()).then(|| Diagnostic::warning(message).help(help))
}
