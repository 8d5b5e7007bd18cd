//! One code, one key. A paper's code and fingerprints are made from all that its key says, and are verified on every replay.

use std::collections::{HashMap, HashSet};

use rayon::prelude::*;

use crate::bank::{Recipe, Show};
use crate::diagnostic::{Diagnostic, Fallible, in_order};
use crate::generate::{Dealer, Dealt, Mode, Redraw, Ticket, UNDEALT, fingerprint, numbers};
use crate::number::english::count;
use crate::paper::dealt_options;

/// Options pass over what a key "also accepts", which only the working finds.
fn mode_for(dealer: &Dealer, ticket: &Ticket) -> Mode {
    let has_options = dealer.outline(ticket).slots.iter().any(|slot| slot.show == Some(Show::Choice));
    if has_options { Mode::Working } else { Mode::Values }
}

fn contents(ticket: &Ticket, dealt: &Dealt) -> Vec<String> {
    let slots = dealt.outline.slots.iter().zip(&dealt.draws);
    slots.map(|(slot, draw)| fingerprint::contents(slot, draw, ticket.options.get(&slot.key))).collect()
}

fn fingerprints(code: &str, contents: &[String]) -> Vec<String> {
    contents.iter().map(|contents| fingerprint::fingerprint(code, contents)).collect()
}

/// Refuses a run whose papers are no longer those that its codes were printed on, but for what `redraw` replaces.
/// A paper of the first release is held to its code by `had_code`, and gains its options and fingerprints.
pub fn verify(
    recipe: &Recipe,
    dealer: &Dealer,
    tickets: &mut [Ticket],
    redraw: &Redraw,
    had_code: &(dyn Fn(&Ticket, &Dealt) -> bool + Sync),
) -> Fallible<()> {
    let verify_one = |ticket: &mut Ticket| {
        let slots = &dealer.outline(ticket).slots;
        if ticket.fingerprints.is_empty() {
            let dealt = dealer.replay(ticket, mode_for(dealer, ticket))?;
            if had_code(ticket, &dealt) {
                ticket.options = dealt_options(recipe, dealer, ticket, &dealt)?;
                ticket.fingerprints = fingerprints(&ticket.code, &contents(ticket, &dealt));
            }
            let gets_a_new_code = slots.iter().any(|slot| redraw.covers(ticket, slot));
            return if ticket.fingerprints.is_empty() && !gets_a_new_code {
                Err(ticket.altered("its code"))
            } else {
                Ok(())
            };
        }
        if [ticket.draws.len(), ticket.fingerprints.len()] != [slots.len(); 2] {
            return Err(ticket.altered("its recipe"));
        }
        for ((slot, draw), recorded) in slots.iter().zip(dealer.surviving(ticket)).zip(&ticket.fingerprints) {
            let contents = draw.map(|draw| fingerprint::contents(slot, &draw, ticket.options.get(&slot.key)));
            let found = contents.map(|contents| fingerprint::fingerprint(&ticket.code, &contents));
            if found.as_ref() != Some(recorded) && !redraw.covers(ticket, slot) {
                return Err(ticket.altered(&slot.described()));
            }
        }
        Ok(())
    };
    in_order(tickets.par_iter_mut().filter(|ticket| !ticket.code.is_empty()).map(verify_one)).map(drop)
}

/// Takes papers from the recipe that dealt them to a changed one. Each question that is still there keeps its
/// numbers, and its options too unless its bank has changed.
pub fn carry(from: &Dealer, to: &Dealer, tickets: &mut [Ticket]) {
    tickets.par_iter_mut().filter(|ticket| !ticket.code.is_empty()).for_each(|ticket| {
        let (old_slots, slots) = (&from.outline(ticket).slots, &to.outline(ticket).slots);
        let (old_draws, attempts) = (from.surviving(ticket), std::mem::take(&mut ticket.draws));
        let places: Vec<Option<usize>> =
            slots.iter().map(|slot| old_slots.iter().position(|old| old.key == slot.key)).collect();
        ticket.draws = places.iter().map(|place| place.map_or(UNDEALT, |place| attempts[place])).collect();
        let mut options = std::mem::take(&mut ticket.options);
        for (index, (slot, draw)) in slots.iter().zip(to.surviving(ticket)).enumerate() {
            let old = places[index].and_then(|place| Some((&old_slots[place].question, old_draws[place].as_ref()?)));
            match old.zip(draw) {
                Some(((old, old_draw), draw)) if numbers(old, old_draw) == numbers(&slot.question, &draw) => {
                    let same_bank = old.span.source.text == slot.question.span.source.text;
                    ticket.options.extend(options.shift_remove_entry(&slot.key).filter(|_| same_bank));
                }
                _ => ticket.draws[index] = UNDEALT,
            }
        }
        ticket.fingerprints.clear();
    });
}

/// Gives options, a code and fingerprints to each paper that has just been dealt or carried.
/// One that says all that it said in `before` keeps its code.
pub fn seal(recipe: &Recipe, dealer: &Dealer, tickets: &mut [Ticket], before: &[Ticket]) -> Fallible<()> {
    let mut used: HashSet<String> = before.iter().map(|ticket| ticket.code.clone()).collect();
    let before: HashMap<&str, &Ticket> = before.iter().map(|ticket| (ticket.key.as_str(), ticket)).collect();
    let mut open: Vec<&mut Ticket> = tickets.iter_mut().filter(|ticket| ticket.fingerprints.is_empty()).collect();
    // Not the list's order, so that sorting the list changes nobody's code.
    open.sort_by(|one, other| one.key.cmp(&other.key));
    // A volume at a time, since the contents of a whole large run would take much memory.
    for batch in open.chunks_mut(crate::limits::VOLUME) {
        let all_contents = in_order(batch.par_iter_mut().map(|ticket| {
            let dealt = dealer.replay(ticket, mode_for(dealer, ticket))?;
            ticket.options = dealt_options(recipe, dealer, ticket, &dealt)?;
            Ok(contents(ticket, &dealt))
        }))?;
        for (ticket, contents) in batch.iter_mut().zip(all_contents) {
            let unchanged =
                before.get(ticket.key.as_str()).filter(|old| fingerprints(&old.code, &contents) == old.fingerprints);
            let fresh =
                || fingerprint::codes(dealer.seed, &ticket.key, &contents).find(|code| used.insert(code.clone()));
            ticket.code = unchanged.map(|old| old.code.clone()).or_else(fresh).unwrap_or_default();
            ticket.fingerprints = fingerprints(&ticket.code, &contents);
        }
    }
    Ok(())
}

/// Says which papers a changed recipe or notation has made into others.
pub fn recoded(tickets: &[Ticket], before: &[Ticket]) -> Option<Diagnostic> {
    const NAMED: usize = 5;
    let old_codes: HashMap<&str, &str> = before.iter().map(|old| (old.key.as_str(), old.code.as_str())).collect();
    let changed =
        |ticket: &&Ticket| old_codes.get(ticket.key.as_str()).is_some_and(|old| !old.is_empty() && *old != ticket.code);
    let changed: Vec<String> = tickets.iter().filter(changed).map(Ticket::label).collect();
    let who = if changed.len() > NAMED { count(changed.len(), "paper") } else { changed.join(", ") };
    (!changed.is_empty()).then(|| {
        Diagnostic::warning(format!("the questions or answers have changed, so there is a new code for {who}")).help(
            "a sheet that was printed earlier goes with the earlier key: match the codes, or print the sheets again",
        )
    })
}
