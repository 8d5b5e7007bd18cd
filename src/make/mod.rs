//! The whole pipeline: a request in, a run's files out.

mod blemishes;
mod cautions;
mod class;
mod fit;
mod load;
mod materials;
mod old_keys;
mod opened;
mod page_codes;
mod preview;
mod print;
mod publish;
#[cfg(test)]
mod quick_tests;
mod request;
mod seal;
mod start;
mod volume;

use std::collections::btree_map::Entry;

use crate::bank::{Recipe, Rules};
use crate::diagnostic::{Diagnostic, Error, Fallible};
use crate::generate::{Audience, Dealer, Outline, Outlines, PaperRecord, Picked, Record};
use crate::host::{self, File, Host, Memory};
use crate::number::english::count;
use crate::pdf::Typesetter;

pub use class::find as find_paper;
pub use load::{Location, fresh_seed, open_recipe, stored_files, user_banks};
pub use materials::Materials;
pub use opened::{Opened, OpenedPaper, OpenedSlot};
pub use preview::{Pages, Place, preview};
pub use request::{Format, Request, Stop};

/// Is told how many papers are done, and how many there are.
pub type Progress<'a> = &'a (dyn Fn(usize, usize) + Sync);

/// A finished run, not yet on disk.
#[derive(Debug)]
pub struct Output {
    pub(crate) files: Vec<File>,
    pub(crate) seed: String,
    pub(crate) title: String,
    /// The papers that were printed.
    pub(crate) papers: Vec<PaperRecord>,
    /// What each paper was padded to, in a collated PDF.
    pub(crate) pages_each: Option<usize>,
    pub(crate) notes: Vec<String>,
    pub(crate) warnings: Vec<Diagnostic>,
}

impl Output {
    /// The run record, the keys and the sheets.
    pub fn files(&self) -> &[File] {
        &self.files
    }

    /// The seed that the numbers were drawn from.
    pub fn seed(&self) -> &str {
        &self.seed
    }

    /// "30 papers of 4 pages, with seed 7".
    pub(crate) fn summary(&self) -> String {
        let pages = self
            .pages_each
            .map(|pages| format!(" of {}", count(pages, "page")))
            .unwrap_or_default();
        let code = if let [only] = self.papers.as_slice() {
            format!(", code {}", only.code)
        } else {
            String::new()
        };
        format!("{}{pages}{code}, with seed {}", count(self.papers.len(), "paper"), self.seed)
    }

    /// Rows skipped from the class list, questions with too few variants and the like, ready to
    /// print.
    pub fn warnings(&self) -> Vec<String> {
        self.notes
            .iter()
            .cloned()
            .chain(self.warnings.iter().map(|warning| warning.render(false)))
            .collect()
    }
}

/// Makes the sheets and keys that `request` describes. It writes no file, and reads those that are
/// named but not given with [`Request::file`].
///
/// # Errors
///
/// Every fault found in the recipe, its banks or the class list, each with its place.
pub fn make(request: &Request) -> Result<Output, Error> {
    make_with(&Memory::new(&request.files, host::system()), request, &|_, _| {})
}

pub fn make_with(host: &dyn Host, request: &Request, progress: Progress) -> Result<Output, Error> {
    if request.wants(Format::Pdf) {
        rayon::spawn(|| {
            // Or a program that makes many small runs would keep every layout.
            Typesetter::forget_older_than(1);
            if rayon::current_num_threads() > 1 {
                // The run itself would meet any fault again, and report it.
                drop(materials::warm_up());
            }
        });
    }
    deal(host, request, |dealt| {
        let (published, stored) = rayon::join(
            || publish::publish(host, request, &dealt, progress),
            || dealt.record.to_toml(),
        );
        let published = published?;
        let DealtRun { record, recipe, papers, mut notes, warnings, .. } = dealt;
        notes.extend(published.notes);
        // The record comes first, so that it is on disk before any sheet that could be printed.
        let files =
            std::iter::once(File::new("run.toml", stored?)).chain(published.files).collect();
        let warnings = [warnings, published.warnings].concat();
        Ok(Output {
            files,
            seed: record.run.seed.clone(),
            title: recipe.title.clone(),
            papers,
            pages_each: published.pages_each,
            notes,
            warnings,
        })
    })
}

/// A run whose numbers are settled.
struct DealtRun<'a> {
    record: &'a Record,
    recipe: &'a Recipe,
    dealer: &'a Dealer<'a>,
    /// Those to print.
    papers: Vec<PaperRecord>,
    notes: Vec<String>,
    warnings: Vec<Diagnostic>,
    stop: &'a Stop,
}

fn deal<T>(
    host: &dyn Host,
    request: &Request,
    then: impl FnOnce(DealtRun) -> Result<T, Error>,
) -> Result<T, Error> {
    let load::Loaded { mut record, recipe, earlier, mut warnings } = load::load(host, request)?;
    let mut paper_records = std::mem::take(&mut record.papers);
    let seed = record.run.seed.clone();
    let is_old = record.run.reading()? == Rules::First;

    // First the papers that the run has, as they were dealt.
    let (old_record, old_recipe) =
        earlier.as_ref().map_or((&record, &recipe), |(record, recipe)| (record, recipe));
    let old_outlines = outlines(old_recipe, &seed, &paper_records, &old_record.picks)?;
    let old_dealer = Dealer { seed: &seed, outlines: &old_outlines };
    let redraw = class::redraw(request, &paper_records, &old_outlines)?;
    seal::verify(old_recipe, &old_dealer, &mut paper_records, &redraw, &|paper_record, dealt| {
        is_old
            && old_keys::had_code(
                old_record,
                &old_recipe.notations,
                &old_dealer,
                paper_record,
                dealt,
            )
    })?;
    let before = paper_records.clone();
    if earlier.is_some() {
        let changed = outlines(&recipe, &seed, &paper_records, &record.picks)?;
        seal::carry(&old_dealer, &Dealer { seed: &seed, outlines: &changed }, &mut paper_records);
    }

    // Then whatever is new.
    let notes = class::enrol(host, request, &mut paper_records)?;
    let mut outlines = outlines(&recipe, &seed, &paper_records, &record.picks)?;
    record.picks = outlines.values().flat_map(|outline| outline.picks.clone()).collect();
    if is_old {
        warnings.extend(old_keys::reread(&record, &mut outlines)?);
    }
    let dealer = Dealer { seed: &seed, outlines: &outlines };
    let shared = std::mem::take(&mut record.shown);
    let shown = if shared.is_empty() { &request.shown } else { &shared };
    shown.restore(&dealer, &mut paper_records);
    warnings.extend(dealer.deal(&mut paper_records, &redraw)?);
    seal::seal(&recipe, &dealer, &mut paper_records, &before)?;
    warnings.extend(seal::recoded(&paper_records, &before).filter(|_| earlier.is_some()));
    let papers = class::to_print(request, &paper_records, &before)?;
    warnings.extend(old_keys::corrections(&dealer, &papers)?);
    record.papers = paper_records;
    then(DealtRun {
        record: &record,
        recipe: &recipe,
        dealer: &dealer,
        papers,
        notes,
        warnings,
        stop: &request.stop,
    })
}

/// An outline for each level that the papers are at.
fn outlines<'a>(
    recipe: &'a Recipe,
    seed: &str,
    paper_records: &[PaperRecord],
    picks: &[Picked],
) -> Fallible<Outlines<'a>> {
    let mut outlines = Outlines::new();
    for paper_record in paper_records {
        let paper = recipe.is_personal().then(|| paper_record.key.clone());
        let audience = Audience { level: paper_record.level.unwrap_or_default(), paper };
        if let Entry::Vacant(place) = outlines.entry(audience.clone()) {
            place.insert(Outline::new(recipe, seed, audience, picks)?);
        }
    }
    Ok(outlines)
}
