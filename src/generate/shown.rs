//! Keeps the numbers that a teacher has seen in a preview. A sheet's questions avoid each other's
//! names and numbers, so otherwise a change to one question could change another.

use super::outline::Slot;
use super::signature::Told;
use super::{Dealer, PaperRecord, Shown, UNDEALT};

impl Shown {
    /// These, unless they are from another seed.
    pub fn under(&self, seed: &str) -> Self {
        if self.seed == seed { self.clone() } else { Self::default() }
    }

    /// These, with what a paper now has in place of what it had.
    pub fn with(&self, dealer: &Dealer, paper_record: &PaperRecord) -> Self {
        let mut attempts = self.under(dealer.seed).attempts;
        let slots = dealer.outline(paper_record).slots.iter().zip(&paper_record.draws);
        let own = slots.map(|(slot, attempt)| (slot.key.clone(), *attempt));
        attempts.insert(paper_record.key.clone(), own.collect());
        Self { seed: dealer.seed.to_owned(), attempts }
    }

    /// Gives the papers that are still to be dealt the numbers that they were shown with.
    pub fn restore(&self, dealer: &Dealer, paper_records: &mut [PaperRecord]) {
        if self.seed != dealer.seed {
            return;
        }
        // A whole class has the examples that were shown, unless it has some already.
        let is_new = paper_records.iter().all(|paper_record| paper_record.draws.is_empty());
        for paper_record in paper_records.iter_mut().filter(|own| own.draws.is_empty()) {
            let own = self.attempts.get(&paper_record.key);
            let previewed = PaperRecord::unnamed(1, paper_record.level).key;
            let examples = self.attempts.get(&previewed).filter(|_| is_new);
            let attempt = |slot: &Slot| {
                let attempts = if slot.shared { examples } else { own };
                attempts.and_then(|attempts| attempts.get(&slot.key)).copied().unwrap_or(UNDEALT)
            };
            paper_record.draws = dealer.outline(paper_record).slots.iter().map(attempt).collect();
            drop_the_unfit(dealer, paper_record);
        }
    }
}

/// Numbers are dealt again where their question has changed and refuses them, and where they are a
/// repeat, which must be warned of.
fn drop_the_unfit(dealer: &Dealer, paper_record: &mut PaperRecord) {
    let slots = &dealer.outline(paper_record).slots;
    let mut on_sheet: Vec<Told> = Vec::new();
    for (index, draw) in dealer.surviving(paper_record).into_iter().enumerate() {
        match draw.map(|draw| Told::of(&slots[index].question, &draw)) {
            Some(told) if !on_sheet.iter().any(|other| told.repeats(other)) => on_sheet.push(told),
            _ => paper_record.draws[index] = UNDEALT,
        }
    }
}
