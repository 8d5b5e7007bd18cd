//! Typst source to painted pages. Typst is given one source, the fonts and the images: no files,
//! clock or network.

use std::collections::{BTreeMap, BTreeSet};
use std::sync::LazyLock;
use std::sync::atomic::{AtomicUsize, Ordering};

use typst::diag::{FileError, FileResult, SourceDiagnostic};
use typst::foundations::{Bytes, Datetime, Duration};
use typst::syntax::{FileId, Source};
use typst::text::{Font, FontBook};
use typst::utils::LazyHash;
use typst::{Library, LibraryExt, World, WorldExt};
use typst_layout::PagedDocument;

use super::preamble::{MAIN, Preamble};
use super::{Flaw, Fonts, Page, Spot, inspect, paint, quick};
use crate::diagnostic::{self, Diagnostic, Fallible, Span};

/// For each core.
const REMEMBERED_PAGES: usize = 20;

static LIBRARY: LazyLock<LazyHash<Library>> = LazyLock::new(|| LazyHash::new(Library::default()));

/// The pages of one document.
#[derive(Default)]
pub struct Document {
    pub pages: Vec<Page>,
    /// Letters that no font has, and which print as boxes.
    pub missing: BTreeSet<String>,
    /// What does not fit, each with its question, or else its page.
    pub flaws: Vec<(Flaw, String)>,
    pub spots: Vec<Spot>,
}

pub struct Typesetter<'a> {
    fonts: &'a Fonts,
    /// The logo and the pictures, by name.
    images: BTreeMap<String, Bytes>,
    library: &'static LazyLock<LazyHash<Library>>,
}

impl<'a> Typesetter<'a> {
    pub fn new(fonts: &'a Fonts, images: Vec<(String, Vec<u8>)>) -> Self {
        Self {
            fonts,
            images: images.into_iter().map(|(name, bytes)| (name, Bytes::new(bytes))).collect(),
            library: &LIBRARY,
        }
    }

    /// One that sets what it can without Typst, and so is only for our own templates.
    pub fn quick(self) -> Self {
        Self { library: &quick::LIBRARY, ..self }
    }

    /// Reuses what it can of other documents.
    fn compile_shared(&self, text: &str) -> Option<PagedDocument> {
        let (preamble, source) = Preamble::split(text);
        typst::compile(&Job { typesetter: self, source, module: Some(&preamble.module) })
            .output
            .ok()
    }

    /// Slower, but it can say where a fault is.
    fn compile_alone(&self, name: &str, text: String) -> Fallible<PagedDocument> {
        let job = Job { typesetter: self, source: Source::new(*MAIN, text), module: None };
        typst::compile(&job).output.map_err(|errors| job.fault(name, errors.first()))
    }

    /// `name` is the template's, for messages.
    pub fn lay_out(&self, name: &str, text: String) -> Fallible<Document> {
        let compiled =
            self.compile_shared(&text).map_or_else(|| self.compile_alone(name, text), Ok)?;
        let refused = |what| {
            Diagnostic::error(format!("{name}.typ uses {what}, which cannot be put in the PDF"))
                .help(
                    "take it out of the template, or use `--format typ` and compile \
                 that with Typst",
                )
        };
        let mut document = Document::default();
        let mut found = paint::Found::default();
        for (number, page) in (1..).zip(compiled.pages()) {
            // A question that was open at the foot of the last page goes on at the top of this one.
            found.questions =
                found.questions.pop().map(|(_, name)| (0.0, name)).into_iter().collect();
            let page = paint::page(page, &mut found).map_err(refused)?;
            for (flaw, depth) in inspect::flaws(&page) {
                let question = found
                    .questions
                    .iter()
                    .rfind(|(start, _)| *start < depth)
                    .and_then(|(_, name)| name.clone());
                let flaw = (flaw, question.unwrap_or_else(|| format!("page {number}")));
                if !document.flaws.contains(&flaw) {
                    document.flaws.push(flaw);
                }
            }
            let spots =
                found.spots.drain(..).map(|(landmark, at)| Spot { landmark, page: number, at });
            document.spots.extend(spots);
            document.pages.push(page);
        }
        Ok(Document { missing: found.missing, ..document })
    }

    /// Notes that `pages` more are laid out, and has Typst forget old layouts: seldom enough for
    /// what papers share to be used again, and often enough to bound memory.
    pub fn forget_after(pages: usize) {
        static REMEMBERED: AtomicUsize = AtomicUsize::new(0);
        let remembered = REMEMBERED.fetch_add(pages, Ordering::Relaxed) + pages;
        // As many again are on their way.
        if remembered + pages > REMEMBERED_PAGES * rayon::current_num_threads() {
            REMEMBERED.store(0, Ordering::Relaxed);
            Self::forget_older_than(1);
        }
    }

    /// Frees what Typst remembers and has not used in the last `calls` calls of this.
    pub fn forget_older_than(calls: usize) {
        comemo::evict(calls);
    }
}

struct Job<'a> {
    typesetter: &'a Typesetter<'a>,
    source: Source,
    /// The module that `source` takes its functions from, if it does.
    module: Option<&'a Source>,
}

impl Job<'_> {
    fn fault(&self, name: &str, error: Option<&SourceDiagnostic>) -> Diagnostic {
        let source = diagnostic::Source::new(
            format!("{name}.typ, as its template wrote it"),
            self.source.text(),
        );
        let span =
            error.and_then(|error| self.range(error.span)).map(|range| Span::new(&source, range));
        let message = error.map_or("", |error| &error.message);
        Diagnostic::error(format!("the page could not be laid out: {message}"))
            .or_at(span.as_ref())
            .help("correct the template; `--format typ` writes the whole source")
    }
}

impl World for Job<'_> {
    fn library(&self) -> &LazyHash<Library> {
        self.typesetter.library
    }

    fn book(&self) -> &LazyHash<FontBook> {
        &self.typesetter.fonts.book
    }

    fn main(&self) -> FileId {
        *MAIN
    }

    fn source(&self, id: FileId) -> FileResult<Source> {
        let mut sources = self.module.into_iter().chain([&self.source]);
        sources.find(|source| source.id() == id).cloned().ok_or(FileError::AccessDenied)
    }

    fn file(&self, id: FileId) -> FileResult<Bytes> {
        self.typesetter
            .images
            .get(id.get().vpath().get_without_slash())
            .cloned()
            .ok_or(FileError::AccessDenied)
    }

    fn font(&self, index: usize) -> Option<Font> {
        self.typesetter.fonts.fonts.get(index).cloned()
    }

    fn today(&self, _offset: Option<Duration>) -> Option<Datetime> {
        None
    }
}

#[cfg(test)]
mod tests {
    use std::io::Cursor;

    use typst::layout::{Frame, FrameItem};

    use super::*;

    fn words(frame: &Frame) -> String {
        let of = |(_, item): &(_, FrameItem)| match item {
            FrameItem::Group(group) => words(&group.frame),
            FrameItem::Text(item) => item.text.to_string(),
            _ => String::new(),
        };
        frame.items().map(of).collect()
    }

    /// `lay_out` would hide a failure here, by compiling the document again.
    #[test]
    fn a_shared_preamble_means_what_it_says() {
        let mut png = Cursor::new(Vec::new());
        image::GrayImage::new(2, 2).write_to(&mut png, image::ImageFormat::Png).unwrap();
        let fonts = Fonts::covering([], |_| fontdb::Database::new());
        let typesetter = Typesetter::new(&fonts, vec![("dot.png".to_owned(), png.into_inner())]);
        let twice = "#let n = 1\n#let f() = n\n#let early = f()\n#let n = 2 // now\n#let f() = n\n";
        let shown = "#let loud(it) = upper(it)\r\n#show strong: loud\r\n#let loud(it) = it\r\n";
        for (text, says) in [
            (format!("{twice}#f() #early"), "2 1"),
            (format!("{twice}#(f() + 5)"), "7"),
            (format!("{twice}#let f() = 9\n#f()"), "9"),
            // It opens with the letters of a known preamble, but not with its lines.
            (format!("{} + 2\n#f()", twice.trim_end()), "4"),
            (format!("{shown}#loud[a]*b*"), "aB"),
            ("#let logo() = image(\"dot.png\")\n#logo()#image(\"dot.png\")c".to_owned(), "c"),
            ("no functions".to_owned(), "no functions"),
        ] {
            let compiled = typesetter.compile_shared(&text).expect(&text);
            assert_eq!(words(&compiled.pages()[0].frame).trim(), says, "{text}");
        }
    }
}
