//! Dealt papers to files, a volume at a time. A volume's keys, sheets and other formats are made side by side.

use rayon::prelude::*;

use super::kit::Kit;
use super::print::{Missing, Printer, Stack, missing_letters, pages_each};
use super::volume::{Volume, in_order};
use super::{Dealt, Format, Progress, Request};
use crate::diagnostic::{Diagnostic, Fallible};
use crate::disk::File;
use crate::export::docx::Word;
use crate::export::{Quiz, Variants, moodle, qti};
use crate::paper::Paper;
use crate::pdf::Fonts;
use crate::render::{MarkingGrid, MarkingRow, Markup, Renderer, json};

#[derive(Default)]
pub struct Published {
    pub files: Vec<File>,
    pub warnings: Vec<Diagnostic>,
    pub pages_each: Option<usize>,
}

/// What the files that cover the whole run need of each volume.
#[derive(Default)]
struct Kept {
    rows: Vec<MarkingRow>,
    json: Vec<json::Paper>,
    quiz: Vec<Variants>,
    missing: Vec<Missing>,
}

struct Publisher<'a> {
    request: &'a Request,
    dealt: &'a Dealt<'a>,
    html: Option<Renderer>,
    typst: Option<Renderer>,
    printer: Option<Printer<'a>>,
    word: Option<Word<'a>>,
    quiz_fonts: Option<&'a Fonts>,
}

pub fn publish(request: &Request, dealt: &Dealt, progress: Progress) -> Fallible<Published> {
    let count = dealt.papers.len();
    let kit = Kit::new(dealt.record, dealt.recipe, &dealt.papers, request.needs_fonts())?;
    let renderer = |format: Format, markup: Markup| request.wants(format).then(|| kit.renderer(markup)).transpose();
    let fonts_for =
        |formats: &[Format]| kit.fonts.as_ref().filter(|_| formats.iter().any(|format| request.wants(*format)));
    let compositor = if request.wants(Format::Pdf) { kit.compositor()? } else { None };
    let publisher = Publisher {
        request,
        dealt,
        html: renderer(Format::Html, Markup::Html)?,
        typst: renderer(Format::Typ, Markup::Typst)?,
        printer: compositor.map(|compositor| Printer::new(compositor, request, &dealt.recipe.title, count, progress)),
        word: fonts_for(&[Format::Docx]).map(|fonts| Word { setup: &kit.setup, logo: kit.logo.as_ref(), fonts }),
        quiz_fonts: fonts_for(&[Format::Moodle, Format::Qti]),
    };

    let (mut published, mut kept, mut sheets) = (Published::default(), Kept::default(), Vec::new());
    for volume in Volume::all(&dealt.papers) {
        let papers = volume.papers(dealt)?;
        let (keys, (sheet_files, others)) = rayon::join(
            || publisher.keys(volume, &papers),
            || {
                rayon::join(
                    || publisher.sheets(volume, &papers, &mut sheets),
                    || publisher.others(volume, &papers, &mut kept),
                )
            },
        );
        let (sheet_files, (key_files, missing)) = (sheet_files?, keys?);
        published.files.extend(key_files.into_iter().chain(others?).chain(sheet_files));
        kept.missing.extend(missing);
        progress(volume.end(), count);
    }
    published.pages_each = publisher.printer.as_ref().map(|_| pages_each(&sheets));
    kept.missing.extend(sheets.into_iter().flat_map(|stack| stack.missing().collect::<Vec<_>>()));
    publisher.finish(kept, published)
}

impl<'a> Publisher<'a> {
    fn keys(&self, volume: Volume<'a>, papers: &[Paper]) -> Fallible<(Vec<File>, Vec<Missing>)> {
        let Some(printer) = &self.printer else { return Ok(Default::default()) };
        let keys = printer.stack("key", volume, papers, |paper| &paper.key)?;
        Ok((printer.keys(&keys)?, keys.missing().collect()))
    }

    /// The sheets' PDFs wait for the last volume, when the longest paper is known.
    fn sheets(&self, volume: Volume<'a>, papers: &[Paper], waiting: &mut Vec<Stack<'a>>) -> Fallible<Vec<File>> {
        let Some(printer) = &self.printer else { return Ok(Vec::new()) };
        waiting.push(printer.stack("sheet", volume, papers, |paper| &paper.sheet)?);
        let (mut files, length) = (Vec::new(), pages_each(waiting));
        for sheets in waiting.iter().filter(|_| volume.is_last()) {
            files.extend(printer.sheets(sheets, length)?);
        }
        Ok(files)
    }

    /// Every file of a volume but the PDFs of its sheets and keys.
    fn others(&self, volume: Volume, papers: &[Paper], kept: &mut Kept) -> Fallible<Vec<File>> {
        let mut files = self.documents(papers, self.typst.as_ref(), |stem, extension| volume.name(stem, extension))?;
        if self.request.separate {
            let each = papers.par_chunks(1).enumerate().map(|(place, paper)| {
                self.documents(paper, None, |stem, extension| volume.separate_name(stem, place, extension))
            });
            files.extend(in_order(each)?.into_iter().flatten());
        }
        if volume.is_of_a_set() && (self.html.is_some() || self.printer.is_some() || self.word.is_some()) {
            let rows: Vec<MarkingRow> = papers.iter().map(|paper| MarkingRow::from(&paper.key)).collect();
            let grid = MarkingGrid::new(rows.clone());
            kept.rows.extend(rows);
            if let Some(printer) = &self.printer {
                files.push(printer.marking(volume, &grid)?);
            }
            if let Some(html) = &self.html {
                files.push(File::new(volume.name("marking", "html"), html.render("marking", &grid.pages())?));
            }
        }
        if self.request.wants(Format::Json) {
            kept.json.par_extend(papers.par_iter().map(|paper| json::Paper::from(&paper.key)));
        }
        if let Some(fonts) = self.quiz_fonts {
            let currency = &self.dealt.recipe.choices.locale().currency;
            kept.quiz.extend(in_order(papers.par_iter().map(|paper| Variants::new(paper, currency, fonts)))?);
        }
        Ok(files)
    }

    /// A key and a sheet in each format that is not laid out by us. `name` is given a stem and an extension.
    fn documents(
        &self,
        papers: &[Paper],
        typst: Option<&Renderer>,
        name: impl Fn(&str, &str) -> String,
    ) -> Fallible<Vec<File>> {
        let (sheets, keys): (Vec<_>, Vec<_>) = papers.iter().map(|paper| (&paper.sheet, &paper.key)).unzip();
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
        published.warnings = missing_letters(&kept.missing);
        if self.request.wants(Format::Json) {
            published.files.push(File::new("key.json", json::file(self.dealt.dealer.seed, &kept.json)));
        }
        if !kept.rows.is_empty() {
            published.files.push(File::new("marking.xlsx", MarkingGrid::new(kept.rows).workbook(title)?));
        }
        let quiz = Quiz::new(title, kept.quiz);
        if self.request.wants(Format::Moodle) {
            let (xml, lost) = moodle::write(&quiz);
            published.files.push(File::new("moodle.xml", xml));
            published.warnings.extend(lost);
        }
        if self.request.wants(Format::Qti) {
            let (zip, lost) = qti::write(&quiz)?;
            published.files.push(File::new("qti.zip", zip));
            published.warnings.extend(lost);
        }
        Ok(published)
    }
}
