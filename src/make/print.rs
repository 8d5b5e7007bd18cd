//! The PDFs of a run: laid out on every core, then collated for the copier.

use std::sync::atomic::{AtomicUsize, Ordering};

use rayon::prelude::*;
use serde::Serialize;

use super::blemishes::Blemishes;
use super::fit::Fitter;
use super::materials::PageMaker;
use super::volume::{Batch, Volume};
use super::{Progress, Request, page_codes};
use crate::diagnostic::{Diagnostic, Fallible, in_order};
use crate::generate::PaperRecord;
use crate::host::File;
use crate::paper::{Head, Key, Paper};
use crate::pdf::{self, Binder, Bookmark, Document, Page, Typesetter};
use crate::render::MarkingPage;
use crate::scan::PaperLayout;

/// The most rows of a marking grid that are laid out at once, over all its tables.
const GRID_ROWS: usize = 300;

pub struct Printer<'a> {
    page_maker: PageMaker<'a>,
    request: &'a Request,
    title: &'a str,
    progress: Progress<'a>,
    papers: usize,
    /// Sheets and keys laid out so far.
    done: AtomicUsize,
}

/// One volume's sheets or keys, as far as they have been laid out.
#[derive(Default)]
pub struct Pile {
    binder: Binder,
    papers: Vec<Piled>,
    printed: Printed,
}

struct Piled {
    head: Head,
    /// Its own, packed.
    pages: Vec<Page>,
    /// For a sheet that is to be scanned.
    layout: Option<PaperLayout>,
}

/// Finished PDFs.
#[derive(Default)]
pub struct Printed {
    pub files: Vec<File>,
    pub blemishes: Vec<Blemishes>,
    pub layouts: Vec<PaperLayout>,
}

impl Pile {
    pub fn lengths(&self) -> impl Iterator<Item = usize> {
        self.papers.iter().map(|paper| paper.pages.len())
    }
}

impl<'a> Printer<'a> {
    pub fn new(
        page_maker: PageMaker<'a>,
        request: &'a Request,
        title: &'a str,
        papers: usize,
        progress: Progress<'a>,
    ) -> Self {
        Self { page_maker, request, title, progress, papers, done: AtomicUsize::new(0) }
    }

    fn lay_out<T: Serialize>(&self, name: &str, documents: &[T]) -> Fallible<Document> {
        let laid_out = self.page_maker.lay_out(name, documents)?;
        Typesetter::forget_after(laid_out.pages.len());
        Ok(laid_out)
    }

    /// The pages that `lay_out` makes of each of `documents`.
    fn stack<T: Sync>(
        &self,
        documents: &[T],
        lay_out: impl Fn(&T) -> Fallible<Document> + Sync,
    ) -> Fallible<Vec<Document>> {
        let counted = |document: &T| {
            self.request.stop.go_on()?;
            let laid_out = lay_out(document)?;
            let done = self.done.fetch_add(1, Ordering::Relaxed) + 1;
            (self.progress)(self.papers.min(done / 2), self.papers);
            Ok(laid_out)
        };
        in_order(documents.par_iter().with_max_len(1).map(counted))
    }

    pub fn add_keys(&self, pile: &mut Pile, batch: Batch, keys: &[Key]) -> Fallible<()> {
        let stack = self.stack(keys, |key| self.lay_out("key", &[key]))?;
        let heads = keys.iter().map(|key| (&key.head, false)).collect();
        self.add("key", pile, batch, heads, stack)
    }

    pub fn add_sheets(
        &self,
        pile: &mut Pile,
        batch: Batch,
        papers: &[Paper],
        fitter: Option<&Fitter>,
    ) -> Fallible<()> {
        let stack = self.stack(papers, |Paper { sheet, .. }| {
            let fitted = fitter.and_then(|fitter| fitter.take(sheet));
            fitted.map_or_else(|| self.lay_out("sheet", &[sheet]), Ok)
        })?;
        let heads = papers.iter().map(|Paper { sheet, .. }| (&sheet.head, sheet.scannable));
        self.add("sheet", pile, batch, heads.collect(), stack)
    }

    /// With each of `heads` is whether its pages have codes for scanning.
    fn add(
        &self,
        stem: &'static str,
        pile: &mut Pile,
        batch: Batch,
        heads: Vec<(&Head, bool)>,
        stack: Vec<Document>,
    ) -> Fallible<()> {
        let labels = batch.paper_records.iter().map(PaperRecord::label);
        let blemishes =
            labels.zip(&stack).filter_map(|(label, one)| Blemishes::of(stem, label, one));
        pile.printed.blemishes.extend(blemishes);

        let piled = |((head, has_codes), laid_out): ((&Head, bool), Document)| {
            let Document { mut pages, spots, .. } = laid_out;
            let layout = has_codes.then(|| page_codes::layout(&head.code, &spots, &pages));
            layout.iter().for_each(|layout| page_codes::stamp(layout, 1, &mut pages));
            Piled { head: head.clone(), pages, layout }
        };
        let mut piled: Vec<Piled> = heads.into_par_iter().zip(stack).map(piled).collect();
        if self.request.separate {
            let file = |(place, paper): (usize, &Piled)| {
                let name = batch.separate_name(stem, place, "pdf");
                Ok(File::new(name, pdf::write(self.title, &paper.pages, &[])?))
            };
            pile.printed.files.extend(in_order(piled.par_iter().enumerate().map(file))?);
        }
        pile.binder.pack(piled.iter_mut().flat_map(|paper| &mut paper.pages))?;
        pile.papers.extend(piled);
        Ok(())
    }

    pub fn bind_keys(&self, volume: Volume, pile: Pile) -> Fallible<Printed> {
        let Pile { mut binder, papers, mut printed } = pile;
        let pages: Vec<Vec<Page>> = papers.into_iter().map(|paper| paper.pages).collect();
        printed.files.insert(0, self.collated("key", volume, &mut binder, &pages)?);
        Ok(printed)
    }

    /// Every sheet is padded to `length`.
    pub fn bind_sheets(&self, volume: Volume, pile: Pile, length: usize) -> Fallible<Printed> {
        let Pile { mut binder, papers, mut printed } = pile;
        let mut pages = self.padded(&papers, length)?;
        for (place, (paper, pages)) in papers.iter().zip(&mut pages).enumerate() {
            let Some(layout) = &paper.layout else { continue };
            let padding = &mut pages[layout.pages..];
            page_codes::stamp(layout, layout.pages + 1, padding);
            binder.pack(padding)?;
            let (file, after) = (volume.name("sheet", "pdf"), place * length);
            printed.layouts.push(PaperLayout { file, after, pages: length, ..layout.clone() });
        }
        printed.files.insert(0, self.collated("sheet", volume, &mut binder, &pages)?);
        if self.request.booklet {
            // A page that only a booklet needs has no code, since it is in no layout.
            let longer = self.padded(&papers, length.next_multiple_of(4))?;
            let sides = |(own, longer): (&Vec<Page>, &Vec<Page>)| {
                pdf::booklet(&[own, &longer[length..]].concat())
            };
            let sides: Vec<Vec<Page>> = pages.iter().zip(&longer).map(sides).collect();
            printed.files.insert(1, self.collated("booklet", volume, &mut binder, &sides)?);
        }
        Ok(printed)
    }

    pub fn marking(&self, volume: Volume, grid: &[MarkingPage]) -> Fallible<Printed> {
        let (mut binder, mut pages) = (Binder::default(), Vec::new());
        let mut printed = Printed::default();
        // A table takes much memory, so a large grid is set in pieces, each numbered on its own.
        for piece in grid.chunks((GRID_ROWS / volume.paper_records.len()).max(1)) {
            let mut laid_out = self.lay_out("marking", piece)?;
            // The sheets have the same names, and report any letter that is missing.
            laid_out.missing.clear();
            printed.blemishes.extend(Blemishes::of("marking grid", String::new(), &laid_out));
            binder.pack(&mut laid_out.pages)?;
            pages.extend(laid_out.pages);
        }
        let bytes = binder.write(self.title, &pages, &[])?;
        printed.files.push(File::new(volume.name("marking", "pdf"), bytes));
        Ok(printed)
    }

    fn collated(
        &self,
        stem: &str,
        volume: Volume,
        binder: &mut Binder,
        pages: &[Vec<Page>],
    ) -> Fallible<File> {
        let starts =
            pages.iter().scan(0, |page, pages| Some(std::mem::replace(page, *page + pages.len())));
        let bookmarks: Vec<Bookmark> = volume
            .paper_records
            .iter()
            .zip(starts)
            .filter(|_| volume.is_of_a_set())
            .map(|(paper_record, page)| Bookmark { name: paper_record.label(), page })
            .collect();
        Ok(File::new(
            volume.name(stem, "pdf"),
            binder.write(self.title, &pages.concat(), &bookmarks)?,
        ))
    }

    /// Each paper's pages, made up to `length` with pages that carry its name and code.
    fn padded(&self, papers: &[Piled], length: usize) -> Fallible<Vec<Vec<Page>>> {
        let is_short = |paper: &&Piled| paper.pages.len() < length;
        let short: Vec<&Head> = papers.iter().filter(is_short).map(|paper| &paper.head).collect();
        let blanks = if short.is_empty() {
            Vec::new()
        } else {
            self.page_maker.lay_out("blank", &short)?.pages
        };
        if blanks.len() != short.len() {
            return Err(Diagnostic::error("blank.typ must make exactly one page for each paper")
                .help("correct the template"));
        }
        let mut blanks = blanks.into_iter();
        let pad = |paper: &Piled| {
            let blank = is_short(&paper).then(|| blanks.next()).flatten();
            paper.pages.iter().chain(blank.iter().cycle()).take(length).cloned().collect()
        };
        Ok(papers.iter().map(pad).collect())
    }
}
