//! Paragraphs, tables and pictures: what the sheet and the key are both built of.

use super::Word;
use super::maths::equation;
use crate::diagnostic::Fallible;
use crate::export::picture::png;
use crate::expr::Maths;
use crate::paper::{Align, Drawing, Grid, Head, Inline, Label, Rich, Row, Stem};
use crate::render::html::escape;

const KEEP: &str = "<w:keepNext/>";
pub const BOLD: &str = "<w:b/>";
pub const ITALIC: &str = "<w:i/>";
/// Office's own unit for pictures, to a point.
const EMU: f64 = 12_700.0;

/// A tab in `text` is a tab on the page.
pub fn run(text: &str, style: &str) -> String {
    let pieces: Vec<String> =
        text.split('\t').map(|piece| format!(r#"<w:t xml:space="preserve">{}</w:t>"#, escape(piece))).collect();
    format!("<w:r><w:rPr>{style}</w:rPr>{}</w:r>", pieces.join("<w:tab/>"))
}

pub fn runs(text: &Rich, style: &str) -> String {
    // Word wants a run's properties in its own order, bold first.
    let with =
        |more: &str| [BOLD, ITALIC].into_iter().filter(|own| *own == more || style.contains(own)).collect::<String>();
    let inline = |inline: &Inline| match inline {
        Inline::Text(words) => run(words, style),
        Inline::Bold(inner) | Inline::Filled(inner) => runs(inner, &with(BOLD)),
        Inline::Italic(inner) => runs(inner, &with(ITALIC)),
        Inline::Maths(maths) => equation(maths),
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

#[derive(Clone)]
pub struct Cell {
    pub runs: String,
    pub align: Align,
    pub heading: bool,
    pub style: &'static str,
    pub span: usize,
}

impl Cell {
    pub fn new(runs: String, align: Align) -> Self {
        Self { runs, align, heading: false, style: "Cell", span: 1 }
    }

    pub fn headings(names: &[&str]) -> Vec<Self> {
        names.iter().map(|name| Self { heading: true, ..Self::new(run(name, BOLD), Align::Left) }).collect()
    }
}

pub struct Writer<'a> {
    word: &'a Word<'a>,
    xml: String,
    pictures: Vec<Vec<u8>>,
    /// The width of the text, and how far in it now starts.
    pub width: u32,
    pub indent: u32,
    /// One step of indent.
    pub step: u32,
    /// Each paragraph stays on the page of the next.
    keeping: bool,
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
            keeping: false,
            hanging: Vec::new(),
            shown: 0,
        }
    }

    pub fn finish(self) -> (String, Vec<Vec<u8>>) {
        (self.xml, self.pictures)
    }

    /// A thin empty paragraph, which carries `properties`.
    fn gap(&mut self, properties: &str) {
        self.xml += &format!(r#"<w:p><w:pPr><w:pStyle w:val="Gap"/>{properties}</w:pPr></w:p>"#);
    }

    pub fn end_section(&mut self, section: &str, last: bool) {
        if last {
            self.gap("");
            self.xml += section;
        } else {
            self.gap(section);
        }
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
            r#"<w:p><w:pPr><w:pStyle w:val="{style}"/>{}<w:tabs>{stops}<w:tab w:val="right" w:leader="{leader}" w:pos="{}"/></w:tabs>{indent}{}</w:pPr>{labels}{runs}</w:p>"#,
            if self.keeping { KEEP } else { "" },
            self.width,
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
    fn place_labels(&mut self) {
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

    /// Keeps what `inside` writes on one page, if it fits on one.
    pub fn together(&mut self, inside: impl FnOnce(&mut Self) -> Fallible<()>) -> Fallible<()> {
        self.keeping = true;
        inside(self)?;
        self.keeping = false;
        self.paragraph("Gap", "");
        Ok(())
    }

    /// Lets a page end here, inside something that is otherwise kept together.
    pub fn may_break(&mut self) {
        self.gap("");
    }

    /// A box around what `inside` writes.
    pub fn panel(&mut self, inside: impl FnOnce(&mut Self) -> Fallible<()>) -> Fallible<()> {
        const PADDING: u32 = 240;
        self.gap(KEEP);
        self.xml += &format!(
            r#"{}<w:tr><w:trPr><w:cantSplit/></w:trPr><w:tc><w:tcPr><w:tcW w:w="{}" w:type="dxa"/></w:tcPr>"#,
            self.table_start(&[self.width], true, false),
            self.width
        );
        self.width -= PADDING;
        inside(self)?;
        self.width += PADDING;
        self.paragraph("Gap", "");
        self.xml += "</w:tc></w:tr></w:tbl>";
        self.paragraph("Gap", "");
        Ok(())
    }

    fn table_start(&self, widths: &[u32], ruled: bool, centred: bool) -> String {
        let place = if centred {
            r#"<w:jc w:val="center"/>"#.to_owned()
        } else {
            format!(r#"<w:tblInd w:w="{}" w:type="dxa"/>"#, self.indent)
        };
        let columns: String = widths.iter().map(|width| format!(r#"<w:gridCol w:w="{width}"/>"#)).collect();
        let (style, total) = (if ruled { "TableGrid" } else { "Plain" }, widths.iter().sum::<u32>());
        format!(
            r#"<w:tbl><w:tblPr><w:tblStyle w:val="{style}"/><w:tblW w:w="{total}" w:type="dxa"/>{place}<w:tblLayout w:type="fixed"/></w:tblPr><w:tblGrid>{columns}</w:tblGrid>"#
        )
    }

    /// `shares` are each column's per cent of the width. A table short of the whole is centred.
    pub fn table(&mut self, shares: &[u32], rows: &[Vec<Cell>], ruled: bool) {
        if rows.is_empty() {
            return;
        }
        self.place_labels();
        let widths: Vec<u32> = shares.iter().map(|share| (self.width - self.indent) * share / 100).collect();
        self.xml += &self.table_start(&widths, ruled, shares.iter().sum::<u32>() < 85);
        for row in rows {
            self.xml += &format!(
                "<w:tr><w:trPr><w:cantSplit/>{}</w:trPr>",
                if row.iter().all(|cell| cell.heading) { "<w:tblHeader/>" } else { "" }
            );
            let mut widths = widths.iter();
            for cell in row {
                let (width, shade) = (
                    widths.by_ref().take(cell.span).sum::<u32>(),
                    if cell.heading { r#"<w:shd w:val="clear" w:color="auto" w:fill="F0F0F0"/>"# } else { "" },
                );
                let paragraph = format!(
                    r#"<w:p><w:pPr><w:pStyle w:val="{}"/>{}{}</w:pPr>{}</w:p>"#,
                    cell.style,
                    if self.keeping { KEEP } else { "" },
                    justified(cell.align),
                    cell.runs
                );
                self.xml += &format!(
                    r#"<w:tc><w:tcPr><w:tcW w:w="{width}" w:type="dxa"/><w:gridSpan w:val="{}"/>{shade}<w:vAlign w:val="center"/></w:tcPr>{paragraph}</w:tc>"#,
                    cell.span
                );
            }
            self.xml += "</w:tr>";
        }
        self.xml += "</w:tbl>";
        self.paragraph("Gap", "");
    }

    pub fn grid(&mut self, grid: Option<&Grid>) {
        let Some(grid) = grid else { return };
        if !grid.caption.is_empty() {
            self.place_labels();
            self.aligned("Normal", &runs(&grid.caption, BOLD), Align::Center);
        }
        let letters = |column: usize| {
            grid.rows
                .iter()
                .map(|row| if row[column].open { 12 } else { row[column].text.plain().chars().count().min(40) })
                .max()
                .unwrap_or(0) as u32
                + 4
        };
        let letters: Vec<u32> = (0..grid.columns.len()).map(letters).collect();
        let across = letters.iter().sum::<u32>().max((self.width - self.indent) * 4 / self.step);
        let cell = |(cell, align): (&crate::paper::GridCell, &Align)| Cell {
            heading: cell.heading,
            ..Cell::new(runs(&cell.text, if cell.heading { BOLD } else { "" }), *align)
        };
        let rows: Vec<Vec<Cell>> =
            grid.rows.iter().map(|row| row.iter().zip(&grid.columns).map(cell).collect()).collect();
        self.table(&letters.iter().map(|letters| letters * 100 / across).collect::<Vec<_>>(), &rows, true);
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

    /// Each sign has a column of its own, since an equation that opens with one is not whole.
    pub fn working(&mut self, rows: &[Row]) {
        let row = |row: &Row| {
            let Some(Maths::Row(right)) = &row.right else {
                return vec![Cell { span: 5, ..Cell::new(runs(&row.heading, ITALIC), Align::Left) }];
            };
            let (sign, rest) = right.split_at(1);
            // Alone in its paragraph, an equation would be centred.
            let side = |maths: &Maths| equation(maths) + &run("\u{200a}", "");
            let mut cells = vec![
                Cell::new(row.left.as_ref().map(side).unwrap_or_default(), Align::Right),
                Cell::new(run(sign[0].plain().trim(), ""), Align::Center),
                Cell {
                    span: if row.note.is_empty() { 2 } else { 1 },
                    ..Cell::new(side(&Maths::Row(rest.to_vec())), Align::Left)
                },
            ];
            cells.extend(
                (!row.note.is_empty()).then(|| Cell { style: "Note", ..Cell::new(runs(&row.note, ""), Align::Left) }),
            );
            cells.push(Cell::new(run(&circled(&row.marks), ""), Align::Right));
            cells
        };
        let longest =
            rows.iter().filter_map(|row| Some(row.left.as_ref()?.plain().chars().count() as u32)).max().unwrap_or(0);
        let left = (longest * 5 / 4 + 4).clamp(7, 30);
        self.table(&[left, 4, 60 - left, 30, 6], &rows.iter().map(row).collect::<Vec<_>>(), false);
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

fn justified(align: Align) -> &'static str {
    match align {
        Align::Left => "",
        Align::Center => r#"<w:jc w:val="center"/>"#,
        Align::Right => r#"<w:jc w:val="right"/>"#,
    }
}
