//! Deals numbers to a class, so that no sheet repeats itself and no two students share their
//! answers.

use std::collections::HashMap;

use super::outline::Slot;
use super::search::attempts;
use super::signature::Told;
use super::tally::{Tally, shared_answers};
use super::{Audience, Draw, Misses, Mode, Outline, Outlines, PaperRecord, Stream, signature};
use crate::bank::{Level, Question};
use crate::diagnostic::{Diagnostic, Fallible};

/// Good draws looked at in the hope that every part, and not just the whole, has a new answer.
const PICKY_DRAWS: u32 = 12;
/// Papers in a row on which that hope may fail before it is given up.
const PICKY_FAILURES: u32 = 5;

/// Good draws looked at in search of a name or story that is not on the sheet.
const STORY_DRAWS: u32 = 20;

/// Stands for the attempt of a slot that is still to be dealt.
pub const UNDEALT: u32 = u32::MAX;

/// Which numbers of dealt papers are to change.
#[derive(Default)]
pub struct Redraw {
    /// The keys of the papers. Empty means every paper.
    pub papers: Vec<String>,
    /// The keys of the slots. Empty means every question.
    pub slots: Vec<String>,
}

impl Redraw {
    pub fn covers(&self, paper_record: &PaperRecord, slot: &Slot) -> bool {
        let asked = !self.papers.is_empty() || !self.slots.is_empty();
        let question = self.slots.is_empty() || self.slots.contains(&slot.key);
        asked
            && !slot.shared
            && question
            && (self.papers.is_empty() || self.papers.contains(&paper_record.key))
    }
}

/// Lower is better, in this order.
#[derive(Clone, Copy, PartialEq, PartialOrd)]
struct Score {
    /// It is the draw that is being replaced.
    stale: bool,
    /// Its numbers are elsewhere on the same sheet.
    repeats: bool,
    /// How many classmates have its answers.
    uses: u32,
    /// How many of its names and stories are elsewhere on the sheet.
    stories: usize,
    shared_parts: usize,
}

/// The draws of one paper.
pub struct Dealt<'a> {
    pub outline: &'a Outline<'a>,
    pub draws: Vec<Draw>,
}

#[derive(Clone, Copy)]
pub struct Dealer<'a> {
    pub seed: &'a str,
    pub outlines: &'a Outlines<'a>,
}

impl<'a> Dealer<'a> {
    pub fn outline(&self, paper_record: &PaperRecord) -> &'a Outline<'a> {
        let level = paper_record.level.unwrap_or_default();
        let own = self.outlines.get(&Audience { level, paper: Some(paper_record.key.clone()) });
        own.unwrap_or_else(|| &self.outlines[&level.into()])
    }

    pub fn stream(&self, paper_record: &PaperRecord, slot: &Slot, purpose: &str) -> Stream {
        if let Some(earlier) = &slot.as_dealt {
            return Stream::new(&[&earlier.seed, &earlier.paper, &earlier.slot, purpose]);
        }
        Stream::new(&[
            self.seed,
            if slot.shared { "" } else { &paper_record.key },
            &slot.key,
            purpose,
        ])
    }

    /// The draws that a paper's record names.
    pub fn replay(&self, paper_record: &PaperRecord, mode: Mode) -> Fallible<Dealt<'a>> {
        let outline = self.outline(paper_record);
        if paper_record.draws.len() != outline.slots.len() {
            return Err(paper_record.altered("its recipe"));
        }
        let mut draws: Vec<Draw> = Vec::new();
        for (slot, attempt) in outline.slots.iter().zip(&paper_record.draws) {
            let stream = self.stream(paper_record, slot, "numbers").attempt(*attempt);
            let draw = redo(&slot.question, slot.leader.map(|leader| &draws[leader]), mode, stream);
            draws.push(draw.map_err(|fault| {
                fault.unwrap_or_else(|| paper_record.altered(&slot.described()))
            })?);
        }
        Ok(Dealt { outline, draws })
    }

    /// Each slot's values, where the paper's record names an attempt that gives any.
    pub fn surviving(&self, paper_record: &PaperRecord) -> Vec<Option<Draw>> {
        let mut draws: Vec<Option<Draw>> = Vec::new();
        for (index, slot) in self.outline(paper_record).slots.iter().enumerate() {
            let leader = slot.leader.map(|leader| draws[leader].as_ref());
            let has_its_leader = leader.is_none_or(|leader| leader.is_some());
            let attempt = paper_record
                .draws
                .get(index)
                .filter(|attempt| **attempt != UNDEALT && has_its_leader);
            let stream =
                attempt.map(|attempt| self.stream(paper_record, slot, "numbers").attempt(*attempt));
            draws.push(stream.and_then(|stream| {
                redo(&slot.question, leader.flatten(), Mode::Values, stream).ok()
            }));
        }
        draws
    }

    /// Deals every slot that has no attempt yet, and whatever `redraw` covers. Nothing else moves.
    /// A paper that changes loses its fingerprints, and is sealed afterwards.
    pub fn deal(
        &self,
        paper_records: &mut [PaperRecord],
        redraw: &Redraw,
    ) -> Fallible<Vec<Diagnostic>> {
        let open = |paper_record: &PaperRecord| {
            let redrawn = self
                .outline(paper_record)
                .slots
                .iter()
                .any(|slot| redraw.covers(paper_record, slot));
            paper_record.draws.is_empty() || paper_record.draws.contains(&UNDEALT) || redrawn
        };
        let mut order: Vec<usize> =
            (0..paper_records.len()).filter(|index| open(&paper_records[*index])).collect();
        if order.is_empty() {
            return Ok(Vec::new());
        }
        // Not the list's order, so that sorting the list changes nobody's paper.
        order.sort_by_key(|index| (paper_records[*index].key.len(), &paper_records[*index].key));
        let (tallies, examples, warnings) = Default::default();
        let mut deal = Deal { dealer: self, redraw, tallies, examples, warnings };
        for paper_record in paper_records.iter().filter(|own| !own.draws.is_empty()) {
            deal.note(paper_record);
        }
        for index in order {
            deal.paper(&mut paper_records[index])?;
        }
        deal.warnings.extend(shared_answers(self.outlines, &deal.tallies));
        Ok(deal.warnings)
    }
}

/// The draw that one attempt gives. It fails with no fault where a condition is not met.
pub(super) fn redo(
    question: &Question,
    leader: Option<&Draw>,
    mode: Mode,
    mut stream: Stream,
) -> Result<Draw, Option<Diagnostic>> {
    let mut misses = Misses::default();
    misses
        .attempt(question, leader, mode, &mut |count| stream.below(count))
        .ok_or_else(|| misses.faults.pop())
}

struct Deal<'a, 'd> {
    dealer: &'d Dealer<'a>,
    redraw: &'d Redraw,
    tallies: HashMap<&'a str, Tally>,
    /// The attempt that the class has for each shared slot, by its level and key.
    examples: HashMap<(Option<Level>, &'a str), u32>,
    warnings: Vec<Diagnostic>,
}

impl<'a> Deal<'a, '_> {
    /// Takes in the numbers that a paper has, and is to keep.
    fn note(&mut self, paper_record: &PaperRecord) {
        let slots = self.dealer.outline(paper_record).slots.iter().zip(&paper_record.draws);
        for ((slot, attempt), draw) in slots.zip(self.dealer.surviving(paper_record)) {
            let Some(draw) = draw.filter(|_| !self.redraw.covers(paper_record, slot)) else {
                continue;
            };
            if slot.shared {
                self.examples.insert((paper_record.level, &slot.key), *attempt);
            } else {
                let answers = signature::answers(&slot.question, &draw);
                self.tallies.entry(&slot.key).or_default().add(answers);
            }
        }
    }

    fn paper(&mut self, paper_record: &mut PaperRecord) -> Fallible<()> {
        let outline = self.dealer.outline(paper_record);
        let slots = &outline.slots;
        let before = self.dealer.surviving(paper_record);
        let mut draws: Vec<Option<Draw>> = vec![None; slots.len()];
        for (index, slot) in slots.iter().enumerate() {
            let kept = !self.redraw.covers(paper_record, slot)
                && slot.leader.is_none_or(|leader| draws[leader].is_some());
            draws[index] = before[index].clone().filter(|_| kept);
        }
        // What the class shares is dealt with no regard to one paper's own questions.
        let (mut shared, mut on_sheet) = (Vec::new(), Vec::new());
        for (slot, draw) in slots.iter().zip(&draws) {
            let told = draw.as_ref().map(|draw| Told::of(&slot.question, draw));
            shared.extend(told.clone().filter(|_| slot.shared));
            on_sheet.extend(told);
        }
        paper_record.draws.resize(slots.len(), 0);
        for index in outline.dealing_order() {
            if draws[index].is_some() {
                continue;
            }
            let slot = &slots[index];
            let old = before[index]
                .as_ref()
                .map(|old| (paper_record.draws[index], signature::answers(&slot.question, old)));
            let (attempt, draw) = self.slot(
                paper_record,
                slot,
                slot.leader.and_then(|leader| draws[leader].as_ref()),
                if slot.shared { &shared } else { &on_sheet },
                old,
            )?;
            let told = Told::of(&slot.question, &draw);
            shared.extend(slot.shared.then(|| told.clone()));
            on_sheet.push(told);
            paper_record.draws[index] = attempt;
            draws[index] = Some(draw);
            paper_record.options.shift_remove(&slot.key);
        }
        paper_record.fingerprints.clear();
        Ok(())
    }

    /// The best draw that a bounded search finds, with its attempt number.
    fn slot(
        &mut self,
        paper_record: &PaperRecord,
        slot: &'a Slot,
        leader: Option<&Draw>,
        on_sheet: &[Told],
        old: Option<(u32, Vec<String>)>,
    ) -> Fallible<(u32, Draw)> {
        let question = &*slot.question;
        let classmates = self.examples.get(&(paper_record.level, slot.key.as_str())).copied();
        if let Some(attempt) = slot.as_dealt.as_ref().map(|earlier| earlier.attempt).or(classmates)
        {
            let stream = self.dealer.stream(paper_record, slot, "numbers").attempt(attempt);
            // Where those numbers no longer suit the question, it gets others.
            if let Ok(draw) = redo(question, leader, Mode::Values, stream) {
                return Ok((attempt, draw));
            }
        }
        let mut unshared = Tally::default();
        let tally =
            if slot.shared { &mut unshared } else { self.tallies.entry(&slot.key).or_default() };
        let own_numbers = question.draws_numbers();
        // Enough to meet the last unused answer among those seen, nearly always.
        let patience = if own_numbers { 60 + 12 * tally.whole.len() as u32 } else { 1 };
        let stream = self.dealer.stream(paper_record, slot, "numbers");
        let first = old.as_ref().map_or(0, |(attempt, _)| attempt.saturating_add(1));
        let mut misses = Misses::default();
        let mut good = 0;
        let mut best: Option<(Score, u32, Draw, Vec<String>)> = None;
        let is_retold = |story: &str| {
            let mut told = on_sheet.iter().flat_map(|other| &other.stories);
            question.avoids_repeats && told.any(|other| other == story)
        };
        let fewest_stories = signature::sure_stories(question, &is_retold);
        let examine = |draw: &Draw| (Told::of(question, draw), signature::answers(question, draw));
        for (attempt, tried, examined) in attempts(question, leader, &stream, first, examine) {
            let Some((draw, (told, answers))) = misses.note(tried).zip(examined) else {
                if misses.hopeless() { break } else { continue }
            };
            good += 1;
            let score = Score {
                stale: old.as_ref().is_some_and(|(_, old)| *old == answers),
                repeats: on_sheet.iter().any(|other| told.repeats(other)),
                stories: told.stories.iter().filter(|story| is_retold(story)).count(),
                uses: tally.whole.get(&answers).copied().unwrap_or(0).max(tally.floor),
                shared_parts: answers
                    .iter()
                    .enumerate()
                    .filter(|(part, answer)| tally.parts.contains(&(*part, (*answer).clone())))
                    .count(),
            };
            let (score, ..) = match best.take() {
                Some(earlier) if earlier.0 <= score => best.insert(earlier),
                _ => best.insert((score, attempt, draw, answers)),
            };
            let picky = score.shared_parts > 0
                && good < PICKY_DRAWS
                && tally.picky_failures < PICKY_FAILURES;
            // A question that is set many times runs out of stories.
            let may_improve = score.stories > fewest_stories || score.shared_parts > 0;
            let retells = score.stories > 0 && may_improve && good < STORY_DRAWS;
            if (!score.stale && !score.repeats && score.uses == tally.floor && !picky && !retells)
                || good >= patience
            {
                break;
            }
        }
        let (score, attempt, draw, answers) = best.ok_or_else(|| misses.failure(question))?;
        tally.floor = score.uses;
        tally.picky_failures = if score.shared_parts == 0 && tally.picky_failures < PICKY_FAILURES {
            0
        } else {
            tally.picky_failures + 1
        };
        tally.add(answers);
        let warning = Diagnostic::warning(format!(
            "`{}` has too few variants, so a sheet repeats its numbers",
            question.id
        ))
        .at(&question.span)
        .help("set it fewer times, or widen its ranges");
        if score.repeats && own_numbers && !self.warnings.contains(&warning) {
            self.warnings.push(warning);
        }
        Ok((attempt, draw))
    }
}
