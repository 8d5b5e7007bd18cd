//! Paragraphs and pictures: what the sheet and the key are both built of.

use super::Word;
use super::package::picture_name;
use super::runs::{BOLD, Font, PLAIN, Runs, run, runs, valued};
use crate::diagnostic::Fallible;
use crate::drawing::Drawing;
use crate::export::picture::png;
use crate::export::xml::{Xml, tag};
use crate::paper::{Align, Head, Label, Stem};
use crate::rich::Rich;

/// Office's own unit for pictures, to a point.
const EMU: f64 = 12_700.0;

/// The paragraph styles of `styles.xml`, by their ids.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum ParagraphStyle {
    Normal,
    Title,
    Heading1,
    Heading2,
    Instruction,
    Question,
    Note,
    AnswerLine,
    Cell,
    Gap,
    ListBullet,
}

impl ParagraphStyle {
    pub fn property(self) -> Xml {
        valued("w:pStyle", format!("{self:?}"))
    }
}

pub struct Writer<'a> {
    word: &'a Word<'a>,
    body: Xml,
    /// Gaps that are written only if something follows them. At a paper's end, one could fill a
    /// page of its own.
    gaps: Xml,
    pictures: Vec<Vec<u8>>,
    /// The width of the text, and how far in it now starts.
    pub width: u32,
    pub indent: u32,
    /// One step of indent.
    pub step: u32,
    pub large: bool,
    /// Each paragraph stays on the page of the next.
    pub keeping: bool,
    /// Labels that wait to hang in the margin of the next paragraph, each with its place.
    hanging: Vec<(u32, Runs)>,
    pictures_shown: usize,
}

pub fn keep_with_next(wanted: bool) -> Xml {
    tag("w:keepNext").empty().only_if(wanted)
}

/// A paragraph whose words run from right to left starts on the right.
pub fn direction(runs: &Runs) -> Xml {
    tag("w:bidi").empty().only_if(runs.leftwards)
}

pub fn justified(align: Align) -> Xml {
    match align {
        Align::Left => Xml::default(),
        Align::Center => valued("w:jc", "center"),
        Align::Right => valued("w:jc", "right"),
    }
}

fn thin_paragraph(properties: Xml) -> Xml {
    tag("w:p").around(tag("w:pPr").around(ParagraphStyle::Gap.property() + properties))
}

impl<'a> Writer<'a> {
    pub fn new(word: &'a Word<'a>, width: u32, large: bool) -> Self {
        Self {
            word,
            body: Xml::default(),
            gaps: Xml::default(),
            pictures: Vec::new(),
            width,
            indent: 0,
            step: if large { 680 } else { 480 },
            large,
            keeping: false,
            hanging: Vec::new(),
            pictures_shown: 0,
        }
    }

    pub fn finish(self) -> (Xml, Vec<Vec<u8>>) {
        (self.body, self.pictures)
    }

    pub fn add(&mut self, xml: Xml) {
        self.body += std::mem::take(&mut self.gaps) + xml;
    }

    /// What `inside` writes, to be put in a cell.
    pub fn apart(&mut self, inside: impl FnOnce(&mut Self) -> Fallible<()>) -> Fallible<Xml> {
        self.add(Xml::default());
        let before = std::mem::take(&mut self.body);
        inside(self)?;
        self.add(Xml::default());
        Ok(std::mem::replace(&mut self.body, before))
    }

    /// A little space, which stays on the page of what follows if it is `kept`.
    pub fn gap(&mut self, kept: bool) {
        self.gaps += thin_paragraph(keep_with_next(kept));
    }

    /// A section must end in a paragraph, which is given no height.
    pub fn end_section(&mut self, section: Xml, last: bool) {
        self.gaps = Xml::default();
        let spacing = tag("w:spacing").with("w:before", 0).with("w:after", 0).with("w:line", 20);
        let no_height = spacing.with("w:lineRule", "exact").empty();
        self.add(if last {
            thin_paragraph(no_height) + section
        } else {
            thin_paragraph(no_height + section)
        });
    }

    pub fn page_break(&mut self) {
        self.gaps += thin_paragraph(keep_with_next(true) + tag("w:pageBreakBefore").empty());
    }

    /// A tab goes to the right margin, with dots in an answer line.
    pub fn paragraph(&mut self, style: ParagraphStyle, runs: Runs) {
        self.aligned(style, runs, Align::Left);
    }

    pub fn aligned(&mut self, style: ParagraphStyle, runs: Runs, align: Align) {
        let labels = std::mem::take(&mut self.hanging);
        let mut stops = Xml::default();
        for (place, _) in labels.iter().skip(1) {
            stops += tag("w:tab").with("w:val", "left").with("w:pos", place).empty();
        }
        let leader = if style == ParagraphStyle::AnswerLine { "dot" } else { "none" };
        stops += tag("w:tab")
            .with("w:val", "right")
            .with("w:leader", leader)
            .with("w:pos", self.width)
            .empty();
        let hang = labels.first().map_or(0, |(place, _)| self.indent - place);
        let indent = tag("w:ind").with("w:left", self.indent).with("w:hanging", hang).empty();
        let properties = style.property()
            + keep_with_next(self.keeping)
            + tag("w:tabs").around(stops)
            + direction(&runs)
            + indent.only_if(self.indent > 0)
            + justified(align);
        let mut inner = tag("w:pPr").around(properties);
        for (_, label) in labels {
            inner += label.xml + tag("w:r").around(tag("w:tab").empty());
        }
        self.add(tag("w:p").around(inner + runs.xml));
    }

    pub fn text(&mut self, style: ParagraphStyle, text: &Rich) {
        if !text.is_empty() {
            self.paragraph(style, runs(text, PLAIN));
        }
    }

    /// What `inside` writes is a step further in, with `label` in its margin.
    pub fn under(
        &mut self,
        label: Runs,
        inside: impl FnOnce(&mut Self) -> Fallible<()>,
    ) -> Fallible<()> {
        self.hanging.push((self.indent, label));
        self.indent += self.step;
        inside(self)?;
        self.place_labels();
        self.indent -= self.step;
        Ok(())
    }

    /// A table or picture has no first line for a label to stand on.
    pub fn place_labels(&mut self) {
        if !self.hanging.is_empty() {
            self.paragraph(ParagraphStyle::Question, Runs::default());
        }
    }

    /// A part under its letter, and under its numeral where a question is repeated.
    pub fn lettered(
        &mut self,
        label: &Label,
        stem: Option<&Stem>,
        inside: impl FnOnce(&mut Self) -> Fallible<()>,
    ) -> Fallible<()> {
        let bracketed = |text: &str| {
            if text.is_empty() { Runs::default() } else { run(&format!("({text})"), PLAIN) }
        };
        if label.full.is_empty() {
            return inside(self);
        }
        self.under(bracketed(&label.letter), |writer| {
            stem.map_or(Ok(()), |stem| writer.stem(stem))?;
            if label.roman.is_empty() {
                inside(writer)
            } else {
                writer.under(bracketed(&label.roman), inside)
            }
        })
    }

    /// Keeps what `inside` writes on one page, unless it is `tall`.
    pub fn together(
        &mut self,
        tall: bool,
        inside: impl FnOnce(&mut Self) -> Fallible<()>,
    ) -> Fallible<()> {
        self.keeping = !tall;
        inside(self)?;
        self.keeping = false;
        self.gap(false);
        Ok(())
    }

    fn picture(&mut self, png: Vec<u8>, [width, height]: [f64; 2], alt: &str) -> Runs {
        let index =
            self.pictures.iter().position(|seen| *seen == png).unwrap_or(self.pictures.len());
        if index == self.pictures.len() {
            self.pictures.push(png);
        }
        self.pictures_shown += 1;
        let id = self.pictures_shown;
        let name = picture_name(index);
        let size = |element| {
            tag(element)
                .with("cx", (width * EMU).round())
                .with("cy", (height * EMU).round())
                .empty()
        };

        let names = tag("pic:cNvPr").with("id", id).with("name", &name).empty()
            + tag("pic:cNvPicPr").empty();
        let fill = tag("a:blip").with("r:embed", &name).empty()
            + tag("a:stretch").around(tag("a:fillRect").empty());
        let place =
            tag("a:xfrm").around(tag("a:off").with("x", 0).with("y", 0).empty() + size("a:ext"));
        let outline = tag("a:prstGeom").with("prst", "rect").around(tag("a:avLst").empty());
        let picture = tag("pic:nvPicPr").around(names)
            + tag("pic:blipFill").around(fill)
            + tag("pic:spPr").around(place + outline);
        let data = tag("a:graphicData")
            .with("uri", "http://schemas.openxmlformats.org/drawingml/2006/picture");
        let graphic = tag("a:graphic").around(data.around(tag("pic:pic").around(picture)));
        let described =
            tag("wp:docPr").with("id", id).with("name", format!("Figure {id}")).with("descr", alt);
        let inline = tag("wp:inline").around(size("wp:extent") + described.empty() + graphic);
        tag("w:r").around(tag("w:drawing").around(inline)).into()
    }

    pub fn drawing(&mut self, drawing: &Drawing) -> Fallible<()> {
        let picture = self.picture(
            png(drawing, self.word.fonts)?,
            [drawing.width, drawing.height],
            &drawing.alt,
        );
        self.place_labels();
        self.aligned(ParagraphStyle::Normal, picture, Align::Center);
        Ok(())
    }

    pub fn stem(&mut self, stem: &Stem) -> Fallible<()> {
        self.text(ParagraphStyle::Question, &stem.text);
        self.elements(&stem.elements)
    }

    /// A part's words, with its marks at the right margin.
    pub fn ask(&mut self, ask: &Rich, marks: Option<u32>) {
        let marks =
            marks.map(|marks| run(&format!("\t\u{a0}\u{a0}[{marks}]"), BOLD)).unwrap_or_default();
        self.paragraph(ParagraphStyle::Question, runs(ask, PLAIN) + marks);
    }

    pub fn masthead(&mut self, head: &Head, title: &str) {
        if let Some(logo) = self.word.logo {
            const HEIGHT: f64 = 42.0;
            let picture =
                self.picture(logo.bytes.clone(), [HEIGHT * logo.aspect, HEIGHT], "School logo");
            self.paragraph(ParagraphStyle::Normal, picture);
        }
        let over: Vec<&str> =
            self.word.setup.school.iter().chain(&head.course).map(String::as_str).collect();
        if !over.is_empty() {
            self.paragraph(
                ParagraphStyle::Note,
                run(&over.join(" · "), Font { caps: true, ..PLAIN }),
            );
        }
        self.paragraph(ParagraphStyle::Title, run(title, PLAIN));
    }
}
