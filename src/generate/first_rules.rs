//! What is special to runs of the first release, which recorded only a code and the attempts.
//! Nothing is added here.
//!
//! Their givens are read by `Rules::First`. They recorded no picks or options, and today's are
//! still made as theirs were: before changing `picked` or `choices::choose`, copy it to serve these
//! runs.

use std::sync::Arc;

use super::deal::Dealt;
use super::{Dealer, Draw, Mode, PaperRecord, Stream, code_letters, fingerprint, signature};
use crate::bank::{Given, Question};

/// A paper took the first of its codes that was free, and a clash is rare.
const CODES_TRIED: usize = 8;

/// What today's rules make of a question that was dealt by the first.
pub enum Mended {
    /// The same answers, with the draw if it had to be made.
    Same(Option<Draw>),
    Changed(Draw),
    /// With its givens read whole, it cannot be worked.
    Failed,
}

impl Mended {
    pub fn draw(&self) -> Option<&Draw> {
        match self {
            Self::Same(draw) => draw.as_ref(),
            Self::Changed(draw) => Some(draw),
            Self::Failed => None,
        }
    }
}

impl Dealer<'_> {
    /// Whether the first release gave these numbers and answers the paper's code.
    pub fn had_code(&self, paper_record: &PaperRecord, dealt: &Dealt) -> bool {
        let mut contents = Vec::new();
        for (slot, draw) in dealt.outline.slots.iter().zip(&dealt.draws) {
            let numbers = signature::numbers(&slot.question, draw);
            contents.push(format!(
                "{} {numbers:?} {:?}",
                slot.key,
                signature::answers(&slot.question, draw)
            ));
        }
        let mut stream = Stream::new(&[self.seed, &paper_record.key, &contents.join("\n"), "code"]);
        (0..CODES_TRIED).any(|_| code_letters(&mut stream, 2, 3) == paper_record.code)
    }

    /// Each slot's draw again, with the same choices and today's reading of them. No condition is
    /// tested.
    pub fn mend(&self, paper_record: &PaperRecord, dealt: &Dealt) -> Vec<Mended> {
        let mut all: Vec<Mended> = Vec::new();
        for ((slot, first), attempt) in
            dealt.outline.slots.iter().zip(&dealt.draws).zip(&paper_record.draws)
        {
            let Some(question) = &slot.mended else {
                all.push(Mended::Same(None));
                continue;
            };
            let leader =
                slot.leader.map(|leader| all[leader].draw().unwrap_or(&dealt.draws[leader]));
            let stream = self.stream(paper_record, slot, "numbers").attempt(*attempt);
            all.push(
                match super::deal::redo(&as_printed(question, first), leader, Mode::Example, stream)
                {
                    Ok(draw)
                        if fingerprint::answers(question, &draw)
                            == fingerprint::answers(&slot.question, first) =>
                    {
                        Mended::Same(Some(draw))
                    }
                    Ok(draw) => Mended::Changed(draw),
                    Err(_) => Mended::Failed,
                },
            );
        }
        all
    }
}

/// The sheet stays as it was, so a given that it worked out and printed keeps that value.
fn as_printed(question: &Arc<Question>, first: &Draw) -> Question {
    let mut kept = Question::clone(question);
    for binding in kept.givens.iter_mut().filter(|binding| question.told.contains(&binding.name)) {
        if let (Given::Derived(_), Some(known)) = (&binding.given, first.scope.get(&binding.name)) {
            binding.given = Given::Fixed(known.value.clone());
        }
    }
    kept
}
