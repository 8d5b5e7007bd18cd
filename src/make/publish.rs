//! Dealt papers to files, a batch at a time. A batch's keys, sheets and other formats are made
//! side by side.

use std::sync::LazyLock;

use rayon::prelude::*;

use super::blemishes::{self, Blemishes};
use super::fit::{self, Fitter};
use super::materials::Materials;
use super::print::{Pile, Printed, Printer};
use super::volume::{Batch, Volume};
use super::{DealtRun, Format, Progress, Request, cautions};
use crate::diagnostic::{Diagnostic, Fallible, in_order};
use crate::export::docx::Word;
use crate::export::{Quiz, Site, Variants, moodle, qti};
use crate::host::{File, Host};
use crate::paper::{Key, Paper};
use crate::pdf::{Fonts, Typesetter, padded_length};
use crate::render::{MarkingGrid, MarkingRow, Markup, Renderer, json};
use crate::scan::{LAYOUT_FILE, Layout, PaperLayout};

/// With more papers, binding needs the memory that Typst's layouts are in.
const LARGE_RUN: usize = 50;

type LazyFitter<'a> = LazyLock<
    Fallible<Option<Fitter<'a>>>,
    Box<dyn FnOnce() -> Fallible<Option<Fitter<'a>>> + Send + 'a>,
>;

#[derive(Default)]
pub struct Published {
    pub files: Vec<File>,
    pub warnings: Vec<Diagnostic>,
    pub notes: Vec<String>,
    pub pages_each: Option<usize>,
}

/// Finished files, and what those that cover the whole run need of each batch.
#[derive(Default)]
struct Kept {
    files: Vec<File>,
    rows: Vec<MarkingRow>,
    workbook: Option<File>,
    json: Vec<json::Paper>,
    moodle: Vec<Variants>,
    canvas: Vec<Variants>,
    blemishes: Vec<Blemishes>,
    layouts: Vec<PaperLayout>,
}

impl Kept {
    fn add(&mut self, printed: Printed) {
        self.files.extend(printed.files);
        self.blemishes.extend(printed.blemishes);
        self.layouts.extend(printed.layouts);
    }
}

/// A volume's pages, which wait until the length of the run's longest sheet is known.
struct Piles<'a> {
    volume: Volume<'a>,
    keys: Pile,
    sheets: Pile,
}

struct Publisher<'a> {
    request: &'a Request,
    dealt: &'a DealtRun<'a>,
    html: Option<Renderer>,
    typst: Option<Renderer>,
    printer: Option<Printer<'a>>,
    word: Option<Word<'a>>,
    quiz_fonts: Option<&'a Fonts>,
}

pub fn publish(
    host: &dyn Host,
    request: &Request,
    dealt: &DealtRun,
    progress: Progress,
) -> Fallible<Published> {
    cautions::refuse_the_impossible(request, dealt.recipe)?;
    let count = dealt.papers.len();
    let has_sheets = [Format::Pdf, Format::Html, Format::Typ, Format::Docx]
        .into_iter()
        .any(|format| request.wants(format));
    let must_fit = has_sheets && fit::is_needed(dealt);
    let materials = Materials::new(
        host,
        dealt.record,
        dealt.recipe,
        &dealt.papers,
        request.needs_fonts() || must_fit,
    )?;
    // It lays out a sheet to begin with, which can wait until keys are under way on another core.
    let fitter: LazyFitter = LazyLock::new(Box::new(|| {
        let page_maker = if must_fit { materials.page_maker()? } else { None };
        page_maker.map(|page_maker| Fitter::new(page_maker, dealt)).transpose()
    }));
    let renderer = |format: Format, markup: Markup| {
        request.wants(format).then(|| materials.renderer(markup)).transpose()
    };
    let fonts_for = |formats: &[Format]| {
        materials.fonts.as_ref().filter(|_| formats.iter().any(|format| request.wants(*format)))
    };
    let page_maker = if request.wants(Format::Pdf) { materials.page_maker()? } else { None };
    let publisher = Publisher {
        request,
        dealt,
        html: renderer(Format::Html, Markup::Html)?,
        typst: renderer(Format::Typ, Markup::Typst)?,
        printer: page_maker.map(|page_maker| {
            Printer::new(page_maker, request, &dealt.recipe.title, count, progress)
        }),
        word: fonts_for(&[Format::Docx]).map(|fonts| Word {
            setup: &materials.setup,
            logo: materials.logo.as_ref(),
            fonts,
        }),
        quiz_fonts: fonts_for(&[Format::Moodle, Format::Qti]),
    };

    let mut published = Published::default();
    let mut kept = Kept::default();
    let mut piles = Vec::new();
    for volume in Volume::all(&dealt.papers) {
        piles.push(publisher.pile_up(volume, &fitter, &mut kept, progress)?);
    }
    if let Some(printer) = &publisher.printer {
        let lengths = piles.iter().flat_map(|piles| piles.sheets.lengths());
        let is_a_set = piles.iter().any(|piles| piles.volume.is_of_a_set());
        let length = if is_a_set { padded_length(lengths) } else { lengths.sum() };
        published.pages_each = Some(length);
        if count > LARGE_RUN {
            Typesetter::forget_older_than(0);
        }
        let mut all_sheets = Vec::new();
        for Piles { volume, keys, sheets } in piles {
            let (keys, sheets) = rayon::join(
                || printer.bind_keys(volume, keys),
                || printer.bind_sheets(volume, sheets, length),
            );
            all_sheets.push(sheets?);
            let keys = keys?;
            published.files.extend(keys.files);
            kept.blemishes.extend(keys.blemishes);
        }
        all_sheets.into_iter().for_each(|sheets| kept.add(sheets));
    }
    // Keys come first, so that each is on disk before its sheet could be printed.
    published.files.append(&mut kept.files);
    if let Ok(Some(fitter)) = &*fitter {
        (published.notes, published.warnings) = (fitter.notes.clone(), fitter.warnings.clone());
    }
    publisher.finish(kept, published)
}

impl<'a> Publisher<'a> {
    /// Lays out a volume's pages, and makes all its files but the PDFs of its sheets and keys.
    fn pile_up<'v>(
        &self,
        volume: Volume<'v>,
        fitter: &LazyFitter,
        kept: &mut Kept,
        progress: Progress,
    ) -> Fallible<Piles<'v>> {
        let (mut keys, mut sheets) = (Pile::default(), Pile::default());
        let mut held: Vec<Paper> = Vec::new();
        for batch in volume.batches() {
            let start = held.len();
            held.extend(batch.papers(self.dealt)?);
            // Copies, so that they can be laid out while the papers are being fitted.
            let printed = held[start..].par_iter().filter(|_| self.printer.is_some());
            let own_keys: Vec<Key> = printed.map(|paper| paper.key.clone()).collect();
            let add_keys = || self.print(|printer| printer.add_keys(&mut keys, batch, &own_keys));
            let add_the_rest = || {
                let fitter = fitter.as_ref().map_err(Diagnostic::clone)?.as_ref();
                self.add_all_but_keys(batch, &mut held, fitter, &mut sheets, kept)
            };
            let (keys, the_rest) = rayon::join(add_keys, add_the_rest);
            the_rest.and(keys)?;
            progress(batch.end(), self.dealt.papers.len());
        }
        Ok(Piles { volume, keys, sheets })
    }

    /// The batch's papers are the last that are `held`.
    fn add_all_but_keys(
        &self,
        batch: Batch,
        held: &mut Vec<Paper>,
        fitter: Option<&Fitter>,
        sheets: &mut Pile,
        kept: &mut Kept,
    ) -> Fallible<()> {
        let start = held.len() - batch.paper_records.len();
        fitter.map_or(Ok(()), |fitter| fitter.fit_all(&mut held[start..], self.dealt.stop))?;
        let papers = &held[start..];
        let others = || {
            self.each_paper(batch, papers, kept)?;
            if batch.ends_its_volume() {
                self.whole_volume(batch.volume, held, kept)
            } else {
                Ok(())
            }
        };
        let add_sheets = || self.print(|printer| printer.add_sheets(sheets, batch, papers, fitter));
        let (others, sheets) = rayon::join(others, add_sheets);
        sheets.and(others)?;
        // These formats make a volume's file from all its papers at once.
        if self.html.is_none() && self.typst.is_none() && self.word.is_none() {
            held.clear();
        }
        fitter.into_iter().for_each(Fitter::forget);
        Ok(())
    }

    /// Does `job` only if PDFs are wanted.
    fn print(&self, job: impl FnOnce(&Printer<'a>) -> Fallible<()>) -> Fallible<()> {
        self.printer.as_ref().map_or(Ok(()), job)
    }

    fn has_marking_grid(&self, volume: Volume) -> bool {
        volume.is_of_a_set()
            && !self.dealt.recipe.is_personal()
            && (self.html.is_some() || self.printer.is_some() || self.word.is_some())
    }

    fn whole_volume(&self, volume: Volume, papers: &[Paper], kept: &mut Kept) -> Fallible<()> {
        let name = |stem: &str, extension: &str| volume.name(stem, extension);
        kept.files.extend(self.documents(papers, self.typst.as_ref(), name)?);
        if !self.has_marking_grid(volume) {
            return Ok(());
        }
        if kept.rows.len() == self.dealt.papers.len() {
            let bytes = MarkingGrid::new(kept.rows.clone()).workbook(&self.dealt.recipe.title)?;
            kept.workbook = Some(File::new("marking.xlsx", bytes));
        }
        let rows = &kept.rows[kept.rows.len() - volume.paper_records.len()..];
        let grid = MarkingGrid::new(rows.to_vec()).pages();
        if let Some(printer) = &self.printer {
            kept.add(printer.marking(volume, &grid)?);
        }
        if let Some(html) = &self.html {
            kept.files.push(File::new(name("marking", "html"), html.render("marking", &grid)?));
        }
        Ok(())
    }

    /// Keeps what is needed of each paper, and makes its own files if they are wanted.
    fn each_paper(&self, batch: Batch, papers: &[Paper], kept: &mut Kept) -> Fallible<()> {
        if self.request.separate {
            let each = papers.par_chunks(1).enumerate().map(|(place, paper)| {
                self.documents(paper, None, |stem, extension| {
                    batch.separate_name(stem, place, extension)
                })
            });
            kept.files.extend(in_order(each)?.into_iter().flatten());
        }
        if self.has_marking_grid(batch.volume) {
            kept.rows.extend(papers.iter().map(|paper| MarkingRow::from(&paper.key)));
        }
        if self.request.wants(Format::Json) {
            kept.json.par_extend(papers.par_iter().map(|paper| json::Paper::from(&paper.key)));
        }
        if let Some(fonts) = self.quiz_fonts {
            let currency = &self.dealt.recipe.choices.locale().currency;
            let quizzes = [
                (Format::Moodle, Site::Moodle, &mut kept.moodle),
                (Format::Qti, Site::Canvas, &mut kept.canvas),
            ];
            for (_, site, variants) in
                quizzes.into_iter().filter(|(format, ..)| self.request.wants(*format))
            {
                variants.extend(in_order(
                    papers.par_iter().map(|paper| Variants::new(paper, site, currency, fonts)),
                )?);
            }
        }
        Ok(())
    }

    /// A key and a sheet in each format that is not laid out by us. `name` is given a stem and an
    /// extension.
    fn documents(
        &self,
        papers: &[Paper],
        typst: Option<&Renderer>,
        name: impl Fn(&str, &str) -> String,
    ) -> Fallible<Vec<File>> {
        let (sheets, keys): (Vec<_>, Vec<_>) =
            papers.iter().map(|paper| (&paper.sheet, &paper.key)).unzip();
        let mut files = Vec::new();
        for (renderer, extension) in [(self.html.as_ref(), "html"), (typst, "typ")] {
            let Some(renderer) = renderer else { continue };
            files.push(File::new(name("key", extension), renderer.render("key", &keys)?));
            files.push(File::new(name("sheet", extension), renderer.render("sheet", &sheets)?));
        }
        if let Some(word) = &self.word {
            files.push(File::new(name("key", "docx"), word.keys(&keys)?));
            files.push(File::new(name("sheet", "docx"), word.sheets(&sheets)?));
        }
        Ok(files)
    }

    /// Adds the files that cover the whole run.
    fn finish(&self, kept: Kept, mut published: Published) -> Fallible<Published> {
        let title = &self.dealt.recipe.title;
        published.warnings.extend(blemishes::warnings(&kept.blemishes));
        published.warnings.extend(cautions::unmet_choices(self.request, self.dealt));
        if self.request.wants(Format::Json) {
            published
                .files
                .push(File::new("key.json", json::file(self.dealt.dealer.seed, &kept.json)));
        }
        if self.dealt.recipe.choices.scannable == Some(true) {
            published.warnings.extend(cautions::unscannable(
                self.request,
                self.dealt,
                &kept.layouts,
            ));
        }
        if !kept.layouts.is_empty() {
            let layout = serde_json::json!(Layout::of(kept.layouts));
            published.files.push(File::new(LAYOUT_FILE, layout.to_string()));
        }
        published.files.extend(kept.workbook);
        if self.request.wants(Format::Moodle) {
            let (xml, lost) = moodle::write(&Quiz::new(title, kept.moodle));
            published.files.push(File::new("moodle.xml", xml));
            published.warnings.extend(lost);
        }
        if self.request.wants(Format::Qti) {
            let (zip, lost) = qti::write(&Quiz::new(title, kept.canvas))?;
            published.files.push(File::new("qti.zip", zip));
            published.warnings.extend(lost);
        }
        Ok(published)
    }
}
