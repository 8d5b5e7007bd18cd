//! Deals numbers to a class, so that no sheet repeats itself and no two students share their answers.

use std::collections::{HashMap, HashSet};

use super::outline::Slot;
use super::{Draw, Misses, Mode, Outline, Outlines, Stream, Ticket, code_letters, signature};
use crate::bank::Show;
use crate::diagnostic::{Diagnostic, Fallible};
use crate::limits;
use crate::number::english::count;

/// Good draws looked at in the hope that every part, and not just the whole, has a new answer.
const PICKY_DRAWS: u32 = 12;
/// Papers in a row on which that hope may fail before it is given up.
const PICKY_FAILURES: u32 = 5;

/// Which numbers of dealt papers are to change.
#[derive(Default)]
pub struct Redraw {
    /// The keys of the papers. Empty means every paper.
    pub papers: Vec<String>,
    /// The keys of the slots. Empty means every question.
    pub slots: Vec<String>,
}

impl Redraw {
    fn covers(&self, ticket: &Ticket, slot: &Slot) -> bool {
        let asked = !self.papers.is_empty() || !self.slots.is_empty();
        let question = self.slots.is_empty() || self.slots.contains(&slot.key);
        asked && !slot.shared && question && (self.papers.is_empty() || self.papers.contains(&ticket.key))
    }
}

/// The answers that one question has been given so far.
#[derive(Default)]
struct Tally {
    whole: HashMap<Vec<String>, u32>,
    parts: HashSet<(usize, String)>,
    /// Every answer that can be found has been used this often.
    floor: u32,
    picky_failures: u32,
}

impl Tally {
    fn add(&mut self, answers: Vec<String>) {
        self.parts.extend(answers.iter().cloned().enumerate());
        *self.whole.entry(answers).or_default() += 1;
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
    shared_parts: usize,
}

/// The draws of one paper.
pub struct Dealt<'a> {
    pub outline: &'a Outline<'a>,
    pub draws: Vec<Draw>,
}

pub struct Dealer<'a> {
    pub seed: &'a str,
    pub outlines: &'a Outlines<'a>,
}

impl<'a> Dealer<'a> {
    fn outline(&self, ticket: &Ticket) -> &'a Outline<'a> {
        &self.outlines[&ticket.level.unwrap_or_default()]
    }

    pub fn stream(&self, ticket: &Ticket, slot: &Slot, purpose: &str) -> Stream {
        Stream::new(&[self.seed, if slot.shared { "" } else { &ticket.key }, &slot.key, purpose])
    }

    /// The draws that a dealt ticket names.
    pub fn replay(&self, ticket: &Ticket, mode: Mode) -> Fallible<Dealt<'a>> {
        let outline = self.outline(ticket);
        let altered = |what: String| {
            Diagnostic::error(format!("the record of {} does not fit {what}", ticket.label()))
                .help("use run.toml as it was written, or start a new run")
        };
        if ticket.draws.len() != outline.slots.len() {
            return Err(altered("its recipe".to_owned()));
        }
        let mut draws: Vec<Draw> = Vec::new();
        for (slot, attempt) in outline.slots.iter().zip(&ticket.draws) {
            let mut stream = self.stream(ticket, slot, "numbers").attempt(*attempt);
            let mut misses = Misses::default();
            let draw = misses.attempt(&slot.question, slot.leader.map(|leader| &draws[leader]), mode, &mut |count| {
                stream.below(count)
            });
            draws.push(
                draw.ok_or_else(|| misses.faults.pop().unwrap_or_else(|| altered(format!("`{}`", slot.question.id))))?,
            );
        }
        Ok(Dealt { outline, draws })
    }

    /// Deals every ticket that has no code yet, and whatever `redraw` covers. Nothing else moves.
    pub fn deal(&self, tickets: &mut [Ticket], redraw: &Redraw) -> Fallible<Vec<Diagnostic>> {
        let open = |ticket: &Ticket| {
            ticket.code.is_empty() || self.outline(ticket).slots.iter().any(|slot| redraw.covers(ticket, slot))
        };
        let mut order: Vec<usize> = (0..tickets.len()).filter(|index| open(&tickets[*index])).collect();
        if order.is_empty() {
            return Ok(Vec::new());
        }
        // Not the list's order, so that sorting the list changes nobody's paper.
        order.sort_by_key(|index| (tickets[*index].key.len(), &tickets[*index].key));
        let mut deal = Deal {
            dealer: self,
            redraw,
            tallies: HashMap::new(),
            codes: tickets.iter().map(|ticket| ticket.code.clone()).collect(),
            warnings: Vec::new(),
        };
        for ticket in tickets.iter().filter(|ticket| !ticket.code.is_empty()) {
            let dealt = self.replay(ticket, Mode::Values)?;
            for (slot, draw) in dealt
                .outline
                .slots
                .iter()
                .zip(&dealt.draws)
                .filter(|(slot, _)| !slot.shared && !redraw.covers(ticket, slot))
            {
                deal.tallies.entry(&slot.key).or_default().add(signature::answers(&slot.question, draw));
            }
        }
        for index in order {
            deal.paper(&mut tickets[index])?;
        }
        Ok(deal.finish())
    }
}

struct Deal<'a, 'd> {
    dealer: &'d Dealer<'a>,
    redraw: &'d Redraw,
    tallies: HashMap<&'a str, Tally>,
    codes: HashSet<String>,
    warnings: Vec<Diagnostic>,
}

impl<'a> Deal<'a, '_> {
    fn paper(&mut self, ticket: &mut Ticket) -> Fallible<()> {
        let outline = self.dealer.outline(ticket);
        let slots = &outline.slots;
        let before = (!ticket.code.is_empty())
            .then(|| self.dealer.replay(ticket, Mode::Values))
            .transpose()?
            .map(|dealt| dealt.draws);
        let mut draws: Vec<Option<Draw>> = vec![None; slots.len()];
        for (index, slot) in slots.iter().enumerate() {
            let kept = !self.redraw.covers(ticket, slot) && slot.leader.is_none_or(|leader| draws[leader].is_some());
            draws[index] = before.as_ref().filter(|_| kept).map(|before| before[index].clone());
        }
        let numbers = |index: usize, draw: &Draw| {
            (slots[index].question.id.as_str(), signature::numbers(&slots[index].question, draw))
        };
        let mut on_sheet: Vec<(&str, Vec<String>)> =
            draws.iter().enumerate().filter_map(|(index, draw)| Some(numbers(index, draw.as_ref()?))).collect();
        ticket.draws.resize(slots.len(), 0);
        for index in outline.dealing_order() {
            if draws[index].is_some() {
                continue;
            }
            let slot = &slots[index];
            let old =
                before.as_ref().map(|before| (ticket.draws[index], signature::answers(&slot.question, &before[index])));
            let (attempt, draw) =
                self.slot(ticket, slot, slot.leader.and_then(|leader| draws[leader].as_ref()), &on_sheet, old)?;
            on_sheet.push(numbers(index, &draw));
            (ticket.draws[index], draws[index]) = (attempt, Some(draw));
        }
        // The code follows the numbers, so a sheet can never be paired with the key to another draw.
        let contents: Vec<String> = slots
            .iter()
            .zip(draws.iter().flatten())
            .map(|(slot, draw)| {
                format!(
                    "{} {:?} {:?}",
                    slot.key,
                    signature::numbers(&slot.question, draw),
                    signature::answers(&slot.question, draw)
                )
            })
            .collect();
        let mut stream = Stream::new(&[self.dealer.seed, &ticket.key, &contents.join("\n"), "code"]);
        ticket.code = std::iter::repeat_with(|| code_letters(&mut stream, 2, 3))
            .find(|code| self.codes.insert(code.clone()))
            .unwrap_or_default();
        Ok(())
    }

    /// The best draw that a bounded search finds, with its attempt number.
    fn slot(
        &mut self,
        ticket: &Ticket,
        slot: &'a Slot,
        leader: Option<&Draw>,
        on_sheet: &[(&str, Vec<String>)],
        old: Option<(u32, Vec<String>)>,
    ) -> Fallible<(u32, Draw)> {
        let question = &*slot.question;
        let mut unshared = Tally::default();
        let tally = if slot.shared { &mut unshared } else { self.tallies.entry(&slot.key).or_default() };
        let own_numbers = question.draws_numbers();
        // Enough to meet the last unused answer among those seen, nearly always.
        let patience = if own_numbers { 60 + 12 * tally.whole.len() as u32 } else { 1 };
        let (stream, first) = (
            self.dealer.stream(ticket, slot, "numbers"),
            old.as_ref().map_or(0, |(attempt, _)| attempt.saturating_add(1)),
        );
        let (mut misses, mut good) = (Misses::default(), 0);
        let mut best: Option<(Score, u32, Draw, Vec<String>)> = None;
        for attempt in first..first.saturating_add(limits::ATTEMPTS) {
            let mut stream = stream.attempt(attempt);
            let Some(draw) = misses.attempt(question, leader, Mode::Values, &mut |count| stream.below(count)) else {
                if misses.hopeless() { break } else { continue }
            };
            good += 1;
            let (numbers, answers) = (signature::numbers(question, &draw), signature::answers(question, &draw));
            // One number alone, such as the 12 of "monthly", is no repeat of another question.
            let repeats = on_sheet.iter().any(|(id, others)| {
                *others == numbers && (numbers.len() > 1 || (*id == question.id && !numbers.is_empty()))
            });
            let score = Score {
                stale: old.as_ref().is_some_and(|(_, old)| *old == answers),
                repeats,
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
            let picky = score.shared_parts > 0 && good < PICKY_DRAWS && tally.picky_failures < PICKY_FAILURES;
            if (!score.stale && !score.repeats && score.uses == tally.floor && !picky) || good >= patience {
                break;
            }
        }
        let (score, attempt, draw, answers) = best.ok_or_else(|| misses.failure(question))?;
        tally.floor = score.uses;
        tally.picky_failures =
            if score.shared_parts == 0 && tally.picky_failures < PICKY_FAILURES { 0 } else { tally.picky_failures + 1 };
        tally.add(answers);
        let warning =
            Diagnostic::warning(format!("`{}` has too few variants, so a sheet repeats its numbers", question.id))
                .at(&question.span)
                .help("set it fewer times, or widen its ranges");
        if score.repeats && own_numbers && !self.warnings.contains(&warning) {
            self.warnings.push(warning);
        }
        Ok((attempt, draw))
    }

    /// Names the written questions whose answers some students share.
    fn finish(mut self) -> Vec<Diagnostic> {
        let mut named = HashSet::new();
        let mut lines = Vec::new();
        for slot in self
            .dealer
            .outlines
            .values()
            .flat_map(|outline| &outline.slots)
            // A question with nothing to draw, such as recalling a formula, has no ranges to widen.
            .filter(|slot| slot.show != Some(Show::Choice) && slot.question.varies())
        {
            let Some(tally) = self.tallies.get(slot.key.as_str()) else { continue };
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
        if !lines.is_empty() {
            let help = format!("the repeats are spread evenly; wider ranges would give more\n{}", lines.join("\n"));
            self.warnings
                .push(Diagnostic::warning("some questions have too few variants for every paper to differ").help(help));
        }
        self.warnings
    }
}
