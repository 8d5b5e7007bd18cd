//! Dealt papers to files, a volume at a time and on every core.

use std::collections::BTreeSet;
use std::sync::atomic::{AtomicUsize, Ordering};

use rayon::prelude::*;

use super::kit::{Compositor, Kit};
use super::{Dealt, Format, Progress, Request};
use crate::bank::Recipe;
use crate::diagnostic::{Diagnostic, Fallible};
use crate::disk::{File, safe_name};
use crate::export::docx::Word;
use crate::export::{Quiz, Variants, moodle, qti};
use crate::generate::Ticket;
use crate::limits;
use crate::paper::{Head, Paper};
use crate::pdf::{self, Bookmark, Fonts, Page, Press};
use crate::render::{MarkingGrid, MarkingRow, Markup, Renderer, json};

/// The most papers laid out at once. Typst remembers about 60 MB of each, until the batch after next.
const LARGEST_BATCH: usize = 4;

#[derive(Default)]
pub struct Published {
    pub files: Vec<File>,
    pub warnings: Vec<Diagnostic>,
    pub pages_each: Option<usize>,
}

/// What outlives a paper's volume.
struct Kept {
    head: Head,
    label: String,
    sheet: Vec<Page>,
    key: Vec<Page>,
    missing: BTreeSet<String>,
    row: MarkingRow,
    json: Option<json::Paper>,
    quiz: Option<Variants>,
    separate: Vec<File>,
}

struct Publisher<'a> {
    request: &'a Request,
    recipe: &'a Recipe,
    html: Option<Renderer>,
    typst: Option<Renderer>,
    layout: Option<Compositor<'a>>,
    word: Option<Word<'a>>,
    quiz_fonts: Option<&'a Fonts>,
    papers: usize,
}

/// Like `collect`, but the fault is always the first in order, whichever thread met one first.
fn in_order<T: Send>(results: impl ParallelIterator<Item = Fallible<T>>) -> Fallible<Vec<T>> {
    results.collect::<Vec<_>>().into_iter().collect()
}

pub fn publish(request: &Request, dealt: &Dealt, progress: Progress) -> Fallible<Published> {
    let (recipe, dealer, tickets) = (dealt.recipe, dealt.dealer, &dealt.papers);
    let kit = Kit::new(
        dealt.record,
        recipe,
        tickets,
        Format::ALL.iter().any(|format| request.wants(*format) && ![Format::Html, Format::Json].contains(format)),
    )?;
    let renderer = |format: Format, markup: Markup| request.wants(format).then(|| kit.renderer(markup)).transpose();
    let fonts_for =
        |formats: &[Format]| kit.fonts.as_ref().filter(|_| formats.iter().any(|format| request.wants(*format)));
    let publisher = Publisher {
        request,
        recipe,
        html: renderer(Format::Html, Markup::Html)?,
        typst: renderer(Format::Typ, Markup::Typst)?,
        layout: if request.wants(Format::Pdf) { kit.compositor()? } else { None },
        word: fonts_for(&[Format::Docx]).map(|fonts| Word { setup: &kit.setup, logo: kit.logo.as_ref(), fonts }),
        quiz_fonts: fonts_for(&[Format::Moodle, Format::Qti]),
        papers: tickets.len(),
    };

    let (mut published, mut kept, done) = (Published::default(), Vec::new(), AtomicUsize::new(0));
    for (volume, tickets) in tickets.chunks(limits::VOLUME).enumerate() {
        let papers = in_order(tickets.par_iter().map(|ticket| Paper::new(recipe, dealer, ticket)))?;
        let start = kept.len();
        let size = rayon::current_num_threads().min(LARGEST_BATCH);
        for (papers, tickets) in papers.chunks(size).zip(tickets.chunks(size)) {
            let keep = |(index, (paper, ticket)): (usize, (&Paper, &Ticket))| {
                let result = publisher.keep(paper, ticket, kept.len() + index + 1);
                progress(done.fetch_add(1, Ordering::Relaxed) + 1, publisher.papers);
                result
            };
            let batch = in_order(papers.par_iter().zip(tickets).enumerate().map(keep))?;
            kept.extend(batch);
            if kept.len() < publisher.papers {
                Press::forget_older_than(1);
            }
        }
        published.files.extend(publisher.volume(volume, &papers, &mut kept[start..])?);
    }
    publisher.finish(dealer.seed, kept, published)
}

impl Publisher<'_> {
    /// `sheet.pdf`, or `sheet-02.pdf` in a run of several volumes.
    fn name(&self, stem: &str, volume: usize, extension: &str) -> String {
        if self.papers > limits::VOLUME {
            format!("{stem}-{:02}.{extension}", volume + 1)
        } else {
            format!("{stem}.{extension}")
        }
    }

    /// A class set is padded for the copier, and has a marking grid. A lone unnamed sheet needs neither.
    fn is_set(&self, kept: &[Kept]) -> bool {
        self.papers > 1 || kept.iter().any(|paper| paper.head.student.is_some())
    }

    fn lay_out<T: serde::Serialize>(&self, name: &str, papers: &[T]) -> Fallible<pdf::Laid> {
        self.layout.as_ref().map_or_else(|| Ok(pdf::Laid::default()), |layout| layout.lay_out(name, papers))
    }

    fn keep(&self, paper: &Paper, ticket: &Ticket, number: usize) -> Fallible<Kept> {
        let (sheet, key) =
            rayon::join(|| self.lay_out("sheet", &[&paper.sheet]), || self.lay_out("key", &[&paper.key]));
        let (sheet, key) = (sheet?, key?);
        let mut separate = Vec::new();
        if self.request.separate {
            let name = format!(
                "{number:0width$}-{}",
                safe_name(ticket.name.as_ref().unwrap_or(&ticket.code)),
                width = self.papers.to_string().len().max(2)
            );
            for (folder, pages) in
                [("keys", &key.pages), ("sheets", &sheet.pages)].into_iter().filter(|_| self.layout.is_some())
            {
                separate.push(File::new(format!("{folder}/{name}.pdf"), pdf::write(&self.recipe.title, pages, &[])?));
            }
            if let Some(word) = &self.word {
                separate.push(File::new(format!("keys/{name}.docx"), word.keys(&[&paper.key])?));
                separate.push(File::new(format!("sheets/{name}.docx"), word.sheets(&[&paper.sheet])?));
            }
            if let Some(html) = &self.html {
                separate.push(File::new(format!("keys/{name}.html"), html.render("key", &[&paper.key])?));
                separate.push(File::new(format!("sheets/{name}.html"), html.render("sheet", &[&paper.sheet])?));
            }
        }
        Ok(Kept {
            head: paper.sheet.head.clone(),
            label: ticket.label(),
            missing: &sheet.missing | &key.missing,
            sheet: sheet.pages,
            key: key.pages,
            row: MarkingRow::from(&paper.key),
            json: self.request.wants(Format::Json).then(|| json::Paper::from(&paper.key)),
            quiz: self
                .quiz_fonts
                .map(|fonts| Variants::new(paper, &self.recipe.choices.locale().currency, fonts))
                .transpose()?,
            separate,
        })
    }

    /// Everything of one volume but its sheets' PDF, which must wait until the longest paper is known.
    fn volume(&self, volume: usize, papers: &[Paper], kept: &mut [Kept]) -> Fallible<Vec<File>> {
        let (sheets, keys): (Vec<_>, Vec<_>) = papers.iter().map(|paper| (&paper.sheet, &paper.key)).unzip();
        let key_pages: Vec<Vec<Page>> = kept.iter_mut().map(|paper| std::mem::take(&mut paper.key)).collect();
        let pdf = || {
            self.layout.as_ref().map(|_| self.collated(self.name("key", volume, "pdf"), kept, &key_pages)).transpose()
        };
        let text = || {
            let mut files = Vec::new();
            for (renderer, extension) in [(&self.html, "html"), (&self.typst, "typ")] {
                let Some(renderer) = renderer else { continue };
                files.push(File::new(self.name("key", volume, extension), renderer.render("key", &keys)?));
                files.push(File::new(self.name("sheet", volume, extension), renderer.render("sheet", &sheets)?));
            }
            if let Some(word) = &self.word {
                files.push(File::new(self.name("key", volume, "docx"), word.keys(&keys)?));
                files.push(File::new(self.name("sheet", volume, "docx"), word.sheets(&sheets)?));
            }
            Ok(files)
        };
        let (pdf, text): (_, Fallible<Vec<File>>) = rayon::join(pdf, text);
        Ok(pdf?.into_iter().chain(text?).collect())
    }

    fn collated(&self, name: String, kept: &[Kept], pages: &[Vec<Page>]) -> Fallible<File> {
        let starts = pages.iter().scan(0, |page, pages| Some(std::mem::replace(page, *page + pages.len())));
        let bookmarks: Vec<Bookmark> = kept
            .iter()
            .zip(starts)
            .filter(|_| self.is_set(kept))
            .map(|(paper, page)| Bookmark { name: paper.label.clone(), page })
            .collect();
        Ok(File::new(name, pdf::write(&self.recipe.title, &pages.concat(), &bookmarks)?))
    }

    /// Each paper's pages, made up to `length` with pages that carry its name and code.
    fn padded(&self, kept: &[Kept], length: usize) -> Fallible<Vec<Vec<Page>>> {
        let short: Vec<&Head> =
            kept.iter().filter(|paper| paper.sheet.len() < length).map(|paper| &paper.head).collect();
        let mut blanks = if short.is_empty() { Vec::new() } else { self.lay_out("blank", &short)?.pages }.into_iter();
        if blanks.len() != short.len() {
            return Err(
                Diagnostic::error("blank.typ must make exactly one page for each paper").help("correct the template")
            );
        }
        let pad = |paper: &Kept| {
            let blank = (paper.sheet.len() < length).then(|| blanks.next()).flatten();
            paper.sheet.iter().chain(blank.iter().cycle()).take(length).cloned().collect()
        };
        Ok(kept.iter().map(pad).collect())
    }

    fn sheets(&self, kept: &[Kept], length: usize) -> Fallible<Vec<File>> {
        let mut files = Vec::new();
        for (volume, kept) in kept.chunks(limits::VOLUME).enumerate().filter(|_| self.layout.is_some()) {
            files.push(self.collated(self.name("sheet", volume, "pdf"), kept, &self.padded(kept, length)?)?);
            if self.request.booklet {
                let sides: Vec<Vec<Page>> =
                    self.padded(kept, length.next_multiple_of(4))?.iter().map(|pages| pdf::booklet(pages)).collect();
                files.push(self.collated(self.name("booklet", volume, "pdf"), kept, &sides)?);
            }
        }
        Ok(files)
    }

    fn marking(&self, kept: &[Kept]) -> Fallible<Vec<File>> {
        let mut files = Vec::new();
        if !self.is_set(kept) || (self.html.is_none() && self.layout.is_none() && self.word.is_none()) {
            return Ok(files);
        }
        let grid = |kept: &[Kept]| MarkingGrid::new(kept.iter().map(|paper| paper.row.clone()).collect());
        files.push(File::new("marking.xlsx", grid(kept).workbook(&self.recipe.title)?));
        for (volume, kept) in kept.chunks(limits::VOLUME).enumerate() {
            let pages = grid(kept).pages();
            if self.layout.is_some() {
                files.push(File::new(
                    self.name("marking", volume, "pdf"),
                    pdf::write(&self.recipe.title, &self.lay_out("marking", &pages)?.pages, &[])?,
                ));
                Press::forget_older_than(0);
            }
            if let Some(html) = &self.html {
                files.push(File::new(self.name("marking", volume, "html"), html.render("marking", &pages)?));
            }
        }
        Ok(files)
    }

    fn finish(&self, seed: &str, mut kept: Vec<Kept>, mut published: Published) -> Fallible<Published> {
        let lengths = kept.iter().map(|paper| paper.sheet.len());
        let length = if self.is_set(&kept) { pdf::padded_length(lengths) } else { lengths.sum() };
        published.pages_each = self.layout.as_ref().map(|_| length);
        if self.request.wants(Format::Json) {
            published.files.push(File::new(
                "key.json",
                json::file(seed, &kept.iter_mut().filter_map(|paper| paper.json.take()).collect::<Vec<_>>()),
            ));
        }
        let (marking, sheets) = rayon::join(|| self.marking(&kept), || self.sheets(&kept, length));
        published.files.extend(
            marking?
                .into_iter()
                .chain(sheets?)
                .chain(kept.iter_mut().flat_map(|paper| std::mem::take(&mut paper.separate))),
        );
        published.warnings = missing_letters(&kept);
        let quiz = Quiz::new(&self.recipe.title, kept.into_iter().filter_map(|paper| paper.quiz).collect());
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

/// A letter missing from every paper is in the questions; any other is in somebody's name.
fn missing_letters(kept: &[Kept]) -> Vec<Diagnostic> {
    let warning = |letters: Vec<&String>, place: String| {
        let letters: Vec<String> = letters
            .iter()
            .map(|letter| format!("{letter} (U+{:04X})", letter.chars().next().map_or(0, u32::from)))
            .collect();
        let help =
            "install a font for it, such as the Noto font for its script, and make the run again from its run.toml";
        (!letters.is_empty()).then(|| {
            Diagnostic::warning(format!(
                "no font on this computer has {}, so {place} prints with a box in the PDF",
                letters.join(", ")
            ))
            .help(help)
        })
    };
    let in_name = |paper: &Kept, letter: &String| paper.label.contains(letter.as_str());
    let elsewhere: BTreeSet<&String> =
        kept.iter().flat_map(|paper| paper.missing.iter().filter(move |letter| !in_name(paper, letter))).collect();
    let names = kept.iter().filter_map(|paper| {
        warning(
            paper.missing.iter().filter(|letter| in_name(paper, letter)).collect(),
            format!("the name of {}", paper.label),
        )
    });
    warning(elsewhere.into_iter().collect(), "the text".to_owned()).into_iter().chain(names).collect()
}
