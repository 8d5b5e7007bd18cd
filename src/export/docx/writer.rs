//! Paragraphs, tables and pictures: what the sheet and the key are both built of.

use super::Word;
use super::maths::equation;
use crate::diagnostic::Fallible;
use crate::export::picture::png;
use crate::paper::{Align, Drawing, Head, Inline, Label, Rich, Stem, with_signs_leading};
use crate::render::html::escape;

pub const KEEP: &str = "<w:keepNext/>";
pub const BOLD: &str = "<w:b/>";
pub const ITALIC: &str = "<w:i/>";
const LEFTWARDS: &str = "<w:rtl/>";
/// In ems. A formula in a sentence is kept whole up to this width.
const SHORT_FORMULA: f64 = 16.0;
/// Office's own unit for pictures, to a point.
const EMU: f64 = 12_700.0;

/// A tab in `text` is a tab on the page.
pub fn run(text: &str, style: &str) -> String {
    let pieces: Vec<String> =
        text.split('\t').map(|piece| format!(r#"<w:t xml:space="preserve">{}</w:t>"#, escape(piece))).collect();
    format!("<w:r><w:rPr>{style}</w:rPr>{}</w:r>", pieces.join("<w:tab/>"))
}

pub fn runs(text: &Rich, style: &str) -> String {
    inlines(text, style, text.runs_leftwards())
}

fn inlines(text: &Rich, style: &str, leftwards: bool) -> String {
    let runs = |inner: &Rich, style: &str| inlines(inner, style, leftwards);
    // Word wants a run's properties in its own order, bold first.
    let with =
        |more: &str| [BOLD, ITALIC].into_iter().filter(|own| *own == more || style.contains(own)).collect::<String>();
    let inline = |inline: &Inline| match inline {
        Inline::Text(words) if leftwards => run(&with_signs_leading(words), &format!("{style}{LEFTWARDS}")),
        Inline::Text(words) => run(words, style),
        Inline::Bold(inner) | Inline::Filled(inner) => runs(inner, &with(BOLD)),
        Inline::Italic(inner) => runs(inner, &with(ITALIC)),
        Inline::Maths(maths) => equation(maths, SHORT_FORMULA),
        Inline::Blank => run(&"_".repeat(11), ""),
        Inline::LongBlank => run(&"_".repeat(28), ""),
        Inline::Paragraph => "<w:r><w:br/></w:r>".to_owned(),
    };
    text.0.iter().map(inline).collect()
}

/// ① to ⑳, and brackets after that.
pub fn circled(marks: &[u32]) -> String {
    marks
        .iter()
        .map(|mark| {
            char::from_u32(0x245f + mark).filter(|_| *mark <= 20).map_or_else(|| format!("({mark})"), String::from)
        })
        .collect()
}

pub struct Writer<'a> {
    word: &'a Word<'a>,
    pub xml: String,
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
    hanging: Vec<(u32, String)>,
    shown: usize,
}

impl<'a> Writer<'a> {
    pub fn new(word: &'a Word<'a>, width: u32, large: bool) -> Self {
        Self {
            word,
            xml: String::new(),
            pictures: Vec::new(),
            width,
            indent: 0,
            step: if large { 680 } else { 480 },
            large,
            keeping: false,
            hanging: Vec::new(),
            shown: 0,
        }
    }

    pub fn finish(self) -> (String, Vec<Vec<u8>>) {
        (self.xml, self.pictures)
    }

    /// A thin empty paragraph, which carries `properties`.
    pub fn gap(&mut self, properties: &str) {
        self.xml += &format!(r#"<w:p><w:pPr><w:pStyle w:val="Gap"/>{properties}</w:pPr></w:p>"#);
    }

    /// A section must end in a paragraph. It takes the place of any last gaps, which could spill onto a page of their own.
    pub fn end_section(&mut self, section: &str, last: bool) {
        const NO_HEIGHT: &str = r#"<w:spacing w:before="0" w:after="0" w:line="20" w:lineRule="exact"/>"#;
        while let Some(start) = self.last_gap() {
            self.xml.truncate(start);
        }
        if last {
            self.gap(NO_HEIGHT);
            self.xml += section;
        } else {
            self.gap(&format!("{NO_HEIGHT}{section}"));
        }
    }

    /// Where the last paragraph starts, if it is only a gap.
    fn last_gap(&self) -> Option<usize> {
        let start = self.xml.rfind("<w:p>")?;
        let last = &self.xml[start..];
        let is_empty = last.ends_with("</w:pPr></w:p>") && !last.contains("<w:sectPr>");
        (is_empty && last.contains(r#"<w:pStyle w:val="Gap"/>"#)).then_some(start)
    }

    pub fn page_break(&mut self) {
        self.gap("<w:keepNext/><w:pageBreakBefore/>");
    }

    /// A tab goes to the right margin, with dots in an answer line.
    pub fn paragraph(&mut self, style: &str, runs: &str) {
        self.aligned(style, runs, Align::Left);
    }

    pub fn aligned(&mut self, style: &str, runs: &str, align: Align) {
        let labels = std::mem::take(&mut self.hanging);
        let stops: String =
            labels.iter().skip(1).map(|(at, _)| format!(r#"<w:tab w:val="left" w:pos="{at}"/>"#)).collect();
        let leader = if style == "AnswerLine" { "dot" } else { "none" };
        let hang = labels.first().map_or(0, |(at, _)| self.indent - at);
        let indent = if self.indent == 0 {
            String::new()
        } else {
            format!(r#"<w:ind w:left="{}" w:hanging="{hang}"/>"#, self.indent)
        };
        let labels: String = labels.into_iter().map(|(_, label)| label + "<w:r><w:tab/></w:r>").collect();
        self.xml += &format!(
            r#"<w:p><w:pPr><w:pStyle w:val="{style}"/>{}<w:tabs>{stops}<w:tab w:val="right" w:leader="{leader}" w:pos="{}"/></w:tabs>{}{indent}{}</w:pPr>{labels}{runs}</w:p>"#,
            if self.keeping { KEEP } else { "" },
            self.width,
            direction(runs),
            justified(align),
        );
    }

    pub fn text(&mut self, style: &str, text: &Rich) {
        if !text.is_empty() {
            self.paragraph(style, &runs(text, ""));
        }
    }

    /// What `inside` writes is a step further in, with `label` in its margin.
    pub fn under(&mut self, label: String, inside: impl FnOnce(&mut Self) -> Fallible<()>) -> Fallible<()> {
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
            self.paragraph("Question", "");
        }
    }

    /// A part under its letter, and under its numeral where a question is repeated.
    pub fn lettered(
        &mut self,
        label: &Label,
        stem: Option<&Stem>,
        inside: impl FnOnce(&mut Self) -> Fallible<()>,
    ) -> Fallible<()> {
        let bracketed = |text: &str| if text.is_empty() { String::new() } else { run(&format!("({text})"), "") };
        if label.full.is_empty() {
            return inside(self);
        }
        self.under(bracketed(&label.letter), |writer| {
            stem.map_or(Ok(()), |stem| writer.stem(stem))?;
            if label.roman.is_empty() { inside(writer) } else { writer.under(bracketed(&label.roman), inside) }
        })
    }

    /// Keeps what `inside` writes on one page, unless it is `tall`.
    pub fn together(&mut self, tall: bool, inside: impl FnOnce(&mut Self) -> Fallible<()>) -> Fallible<()> {
        self.keeping = !tall;
        inside(self)?;
        self.keeping = false;
        self.paragraph("Gap", "");
        Ok(())
    }

    /// Lets a page end here, inside something that is otherwise kept together.
    pub fn may_break(&mut self) {
        self.gap("");
    }

    fn picture(&mut self, png: Vec<u8>, [width, height]: [f64; 2], alt: &str) -> String {
        let index = self.pictures.iter().position(|seen| *seen == png).unwrap_or(self.pictures.len());
        self.pictures.extend((index == self.pictures.len()).then_some(png));
        self.shown += 1;
        let (size, id) = (format!(r#"cx="{:.0}" cy="{:.0}""#, width * EMU, height * EMU), self.shown);
        let picture = format!(
            r#"<pic:pic><pic:nvPicPr><pic:cNvPr id="{id}" name="image{index}.png"/><pic:cNvPicPr/></pic:nvPicPr><pic:blipFill><a:blip r:embed="image{index}.png"/><a:stretch><a:fillRect/></a:stretch></pic:blipFill><pic:spPr><a:xfrm><a:off x="0" y="0"/><a:ext {size}/></a:xfrm><a:prstGeom prst="rect"><a:avLst/></a:prstGeom></pic:spPr></pic:pic>"#
        );
        let graphic = format!(
            r#"<a:graphic><a:graphicData uri="http://schemas.openxmlformats.org/drawingml/2006/picture">{picture}</a:graphicData></a:graphic>"#
        );
        format!(
            r#"<w:r><w:drawing><wp:inline><wp:extent {size}/><wp:docPr id="{id}" name="Figure {id}" descr="{}"/>{graphic}</wp:inline></w:drawing></w:r>"#,
            escape(alt)
        )
    }

    pub fn drawing(&mut self, drawing: Option<&Drawing>) -> Fallible<()> {
        let Some(drawing) = drawing else { return Ok(()) };
        let picture = self.picture(png(drawing, self.word.fonts)?, [drawing.width, drawing.height], &drawing.alt);
        self.place_labels();
        self.aligned("Normal", &picture, Align::Center);
        Ok(())
    }

    pub fn stem(&mut self, stem: &Stem) -> Fallible<()> {
        self.text("Question", &stem.text);
        self.grid(stem.table.as_ref());
        self.drawing(stem.drawing.as_ref())
    }

    /// A part's words, with its marks at the right margin.
    pub fn ask(&mut self, ask: &Rich, marks: Option<u32>) {
        let marks = marks.map(|marks| run(&format!("\t\u{a0}\u{a0}[{marks}]"), BOLD)).unwrap_or_default();
        self.paragraph("Question", &(runs(ask, "") + &marks));
    }

    pub fn masthead(&mut self, head: &Head, title: &str) {
        if let Some(logo) = self.word.logo {
            const HEIGHT: f64 = 42.0;
            let picture = self.picture(logo.bytes.clone(), [HEIGHT * logo.aspect, HEIGHT], "School logo");
            self.paragraph("Normal", &picture);
        }
        let over: Vec<&str> = self.word.setup.school.iter().chain(&head.course).map(String::as_str).collect();
        if !over.is_empty() {
            self.paragraph("Note", &run(&over.join(" · "), "<w:caps/>"));
        }
        self.paragraph("Title", &run(title, ""));
    }
}

/// A paragraph whose words run from right to left starts on the right.
pub fn direction(runs: &str) -> &'static str {
    if runs.contains(LEFTWARDS) { "<w:bidi/>" } else { "" }
}

pub fn justified(align: Align) -> &'static str {
    match align {
        Align::Left => "",
        Align::Center => r#"<w:jc w:val="center"/>"#,
        Align::Right => r#"<w:jc w:val="right"/>"#,
    }
}
