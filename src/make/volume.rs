//! The papers that go into one file, and the names of the files that they make.

use rayon::prelude::*;

use super::DealtRun;
use crate::diagnostic::{Fallible, in_order};
use crate::generate::PaperRecord;
use crate::host::safe_name;
use crate::limits;
use crate::paper::Paper;

/// About how many questions are held at once, as papers and as painted pages.
const BATCH_QUESTIONS: usize = 300;

#[derive(Clone, Copy)]
pub struct Volume<'a> {
    /// Every paper of the run.
    run: &'a [PaperRecord],
    index: usize,
    pub paper_records: &'a [PaperRecord],
}

impl<'a> Volume<'a> {
    pub fn all(run: &'a [PaperRecord]) -> impl Iterator<Item = Self> {
        run.chunks(limits::VOLUME).enumerate().map(move |(index, paper_records)| Self {
            run,
            index,
            paper_records,
        })
    }

    /// A class set is padded for the copier, and has a marking grid. A lone unnamed sheet needs
    /// neither.
    pub fn is_of_a_set(&self) -> bool {
        self.run.len() > 1 || self.run.iter().any(|paper_record| paper_record.name.is_some())
    }

    /// `sheet.pdf`, or `sheet-02.pdf` in a run of several volumes.
    pub fn name(&self, stem: &str, extension: &str) -> String {
        if self.run.len() > limits::VOLUME {
            format!("{stem}-{:02}.{extension}", self.index + 1)
        } else {
            format!("{stem}.{extension}")
        }
    }

    pub fn batches(self) -> impl Iterator<Item = Batch<'a>> {
        let questions = self.paper_records.first().map_or(1, |first| first.draws.len().max(1));
        let papers = self.paper_records.len();
        // They are of one size, since a small one at the end would leave cores idle.
        let batches = ((papers * questions + BATCH_QUESTIONS / 2) / BATCH_QUESTIONS).max(1);
        let size = papers.div_ceil(batches).max(rayon::current_num_threads());
        self.paper_records.chunks(size).enumerate().map(move |(index, paper_records)| Batch {
            volume: self,
            before: self.index * limits::VOLUME + index * size,
            paper_records,
        })
    }
}

/// The papers of a volume that are laid out together.
#[derive(Clone, Copy)]
pub struct Batch<'a> {
    pub volume: Volume<'a>,
    /// How many papers of the run come before it.
    before: usize,
    pub paper_records: &'a [PaperRecord],
}

impl Batch<'_> {
    pub fn papers(&self, dealt: &DealtRun) -> Fallible<Vec<Paper>> {
        in_order(self.paper_records.par_iter().map(|paper_record| {
            dealt.stop.go_on()?;
            Paper::new(dealt.recipe, dealt.dealer, paper_record)
        }))
    }

    /// How many papers of the run are in this batch and those before it.
    pub fn end(&self) -> usize {
        self.before + self.paper_records.len()
    }

    pub fn ends_its_volume(&self) -> bool {
        self.end() == self.volume.index * limits::VOLUME + self.volume.paper_records.len()
    }

    /// `sheets/07-Ada-Lovelace.pdf`, for the paper at `place` in this batch.
    pub fn separate_name(&self, stem: &str, place: usize, extension: &str) -> String {
        let paper_record = &self.paper_records[place];
        let number = self.before + place + 1;
        let width = self.volume.run.len().to_string().len().max(2);
        format!(
            "{stem}s/{number:0width$}-{}.{extension}",
            safe_name(paper_record.name.as_ref().unwrap_or(&paper_record.code))
        )
    }
}
