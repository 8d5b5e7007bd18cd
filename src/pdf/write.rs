//! Painted pages to a PDF file, with each font subset and embedded once.

use printpdf::{
    Codepoint, Color, CurTransMat, DictItem, FontId, Greyscale, Op, PageAnnotId, PageAnnotation, ParsedFont,
    PdfDocument, PdfFont, PdfFontHandle, PdfPage, PdfSaveOptions, Pt, RawImage, RawImageData, RawImageFormat, Rgb,
    TextItem, TextMatrix, XObject, XObjectId, XObjectTransform,
};
use subsetter::GlyphRemapper;
use typst::text::Font;
use typst::visualize::{LineCap, LineJoin, RasterImage};

use super::page::{Colour, Page, Paint, Run, Segment, Shape, Stroke};
use crate::diagnostic::{Diagnostic, Fallible};
use crate::generate::Stream;

pub struct Bookmark {
    pub name: String,
    /// Counted from 0.
    pub page: usize,
}

pub fn write(title: &str, pages: &[Page], bookmarks: &[Bookmark]) -> Fallible<Vec<u8>> {
    let mut document = PdfDocument::new(title);
    document.metadata.info.creator = "Sheetsmith".to_owned();
    let mut writer = Writer::default();
    for page in pages {
        writer
            .ops
            .push(Op::SetTransformationMatrix { matrix: CurTransMat::Raw([1.0, 0.0, 0.0, 1.0, 0.0, page.height]) });
        writer.paints(&page.paints);
        let mut written = PdfPage::new(Pt(page.width).into(), Pt(page.height).into(), std::mem::take(&mut writer.ops));
        for size in [&mut written.media_box, &mut written.trim_box, &mut written.crop_box] {
            (size.width, size.height) = (Pt(page.width), Pt(page.height));
        }
        document.pages.push(written);
    }
    // printpdf's own ids come from a counter that threads share, so ours are fixed.
    for (index, (font, glyphs)) in writer.fonts.iter().enumerate() {
        document.resources.fonts.map.insert(font_id(index), PdfFont::new(subset(font, glyphs)?));
    }
    for (index, image) in writer.images.iter().enumerate() {
        document.resources.xobjects.map.insert(XObjectId(format!("I{index}")), XObject::Image(pixels(image)));
    }
    for (index, bookmark) in bookmarks.iter().enumerate() {
        document.bookmarks.map.insert(
            PageAnnotId(format!("{index:06}")),
            PageAnnotation { name: bookmark.name.clone(), page: bookmark.page + 1 },
        );
    }
    let options = PdfSaveOptions { optimize: false, subset_fonts: false, secure: false, image_optimization: None };
    let mut file = document.to_lopdf_document(&options, &mut Vec::new());
    drop(document);
    file.version = "1.7".to_owned();
    file.trailer.remove(b"ID");
    // It writes this as a string, where readers expect a name.
    if let Ok(catalog) = file.catalog_mut() {
        catalog.set("PageMode", if bookmarks.is_empty() { "UseNone" } else { "UseOutlines" });
    }
    file.compress();
    let mut bytes = Vec::new();
    file.save_to(&mut bytes).map_err(|error| Diagnostic::error(format!("the PDF could not be written: {error}")))?;
    Ok(bytes)
}

fn font_id(index: usize) -> FontId {
    FontId(format!("T{index}"))
}

fn subset(font: &Font, glyphs: &GlyphRemapper) -> Fallible<ParsedFont> {
    let name = font.post_script_name().unwrap_or_else(|| font.info().family.replace(' ', ""));
    let refused = || {
        Diagnostic::error(format!("the font {name} cannot be embedded"))
            .help("install another font for these letters, such as a Noto font")
    };
    let bytes = subsetter::subset(font.data(), font.index(), glyphs).map_err(|_| refused())?;
    let mut parsed = ParsedFont::from_bytes(&bytes, 0, &mut Vec::new()).ok_or_else(refused)?;
    // A subset's name opens with six capitals that tell it from other subsets of the font.
    let mut stream = Stream::new(&[&format!("{:?}", glyphs.remapped_gids().collect::<Vec<_>>())]);
    let tag: String = (0..6).map(|_| char::from(b'A' + stream.below(26) as u8)).collect();
    parsed.font_name = Some(format!("{tag}+{name}"));
    Ok(parsed)
}

fn pixels(image: &RasterImage) -> RawImage {
    let image = image.dynamic();
    let (data_format, pixels) = if image.color().has_alpha() {
        (RawImageFormat::RGBA8, image.to_rgba8().into_raw())
    } else {
        (RawImageFormat::RGB8, image.to_rgb8().into_raw())
    };
    RawImage {
        pixels: RawImageData::U8(pixels),
        width: image.width() as usize,
        height: image.height() as usize,
        data_format,
        tag: Vec::new(),
    }
}

/// Grey where it can be, so that a colour copier uses black alone.
fn colour([red, green, blue]: Colour) -> Color {
    let share = |level: u8| (f32::from(level) / 0.255).round() / 1000.0;
    if red == green && green == blue {
        Color::Greyscale(Greyscale::new(share(red), None))
    } else {
        Color::Rgb(Rgb::new(share(red), share(green), share(blue), None))
    }
}

#[derive(Default)]
struct Writer {
    ops: Vec<Op>,
    fonts: Vec<(Font, GlyphRemapper)>,
    images: Vec<RasterImage>,
}

/// What has been set since the last save, and so need not be set again.
#[derive(Default)]
struct State<'a> {
    in_text: bool,
    font: Option<(usize, f32)>,
    fill: Option<Colour>,
    stroke: Option<&'a Stroke>,
}

impl Writer {
    /// printpdf's own paths cannot hold several open strokes, so they are written by operator.
    fn raw(&mut self, operator: &str, numbers: &[f32]) {
        self.ops.push(Op::Unknown {
            key: operator.to_owned(),
            value: numbers.iter().copied().map(DictItem::Real).collect(),
        });
    }

    fn paints(&mut self, paints: &[Paint]) {
        let mut state = State::default();
        for paint in paints {
            let text = matches!(paint, Paint::Text(_) | Paint::Spelled(..));
            if std::mem::replace(&mut state.in_text, text) != text {
                self.ops.push(if text { Op::StartTextSection } else { Op::EndTextSection });
            }
            match paint {
                Paint::Text(run) => self.text(run, &mut state),
                Paint::Spelled(text, runs) => {
                    let data = std::iter::once(0xfeff).chain(text.encode_utf16()).flat_map(u16::to_be_bytes).collect();
                    let properties = DictItem::Dict {
                        map: [("ActualText".to_owned(), DictItem::String { data, literal: false })].into(),
                    };
                    self.ops.push(Op::BeginMarkedContentWithProperties { tag: "Span".to_owned(), properties });
                    runs.iter().for_each(|run| self.text(run, &mut state));
                    self.ops.push(Op::EndMarkedContent);
                }
                Paint::Shape(shape) => self.shape(shape, &mut state),
                Paint::Image(image) => {
                    let index =
                        self.images.iter().position(|seen| seen.data() == image.data()).unwrap_or(self.images.len());
                    self.images.extend((index == self.images.len()).then(|| image.clone()));
                    self.ops.push(Op::UseXobject {
                        id: XObjectId(format!("I{index}")),
                        transform: XObjectTransform { no_auto_scale: true, ..XObjectTransform::default() },
                    });
                }
                Paint::Group(group) => {
                    self.ops.extend([
                        Op::SaveGraphicsState,
                        Op::SetTransformationMatrix { matrix: CurTransMat::Raw(group.matrix) },
                    ]);
                    if let Some(clip) = &group.clip {
                        self.path(clip);
                        self.raw("W", &[]);
                        self.raw("n", &[]);
                    }
                    self.paints(&group.paints);
                    self.ops.push(Op::RestoreGraphicsState);
                }
            }
        }
        self.ops.extend(state.in_text.then_some(Op::EndTextSection));
    }

    fn fill(&mut self, fill: Colour, state: &mut State) {
        if state.fill.replace(fill) != Some(fill) {
            self.ops.push(Op::SetFillColor { col: colour(fill) });
        }
    }

    fn text(&mut self, run: &Run, state: &mut State) {
        let index = self.fonts.iter().position(|(font, _)| *font == run.font).unwrap_or(self.fonts.len());
        self.fonts.extend((index == self.fonts.len()).then(|| (run.font.clone(), GlyphRemapper::new())));
        if state.font.replace((index, run.size)) != Some((index, run.size)) {
            self.ops.push(Op::SetFont { font: PdfFontHandle::External(font_id(index)), size: Pt(run.size) });
        }
        self.fill(run.colour, state);
        let remapper = &mut self.fonts[index].1;
        let mut drift: f32 = 0.0;
        let glyphs = run.letters().map(|(glyph, text)| {
            // The file's widths are whole thousandths, so the rest of each is carried to the next kern.
            drift += glyph.kern;
            let offset = drift.round();
            drift -= offset;
            Codepoint { gid: remapper.remap(glyph.id), offset, cid: Some(text.to_owned()) }
        });
        let show = [
            Op::SetTextMatrix { matrix: TextMatrix::Raw([1.0, 0.0, 0.0, 1.0, run.at[0], run.at[1]]) },
            Op::ShowText { items: vec![TextItem::GlyphIds(glyphs.collect())] },
        ];
        self.ops.extend(show);
    }

    fn shape<'a>(&mut self, shape: &'a Shape, state: &mut State<'a>) {
        if let Some(fill) = shape.fill {
            self.fill(fill, state);
        }
        if let Some(stroke) = shape.stroke.as_ref().filter(|stroke| state.stroke.replace(stroke) != Some(stroke)) {
            self.ops.extend([
                Op::SetOutlineColor { col: colour(stroke.colour) },
                Op::SetOutlineThickness { pt: Pt(stroke.width) },
                Op::SetMiterLimit { limit: Pt(stroke.mitre) },
            ]);
            let cap = match stroke.cap {
                LineCap::Butt => printpdf::LineCapStyle::Butt,
                LineCap::Round => printpdf::LineCapStyle::Round,
                LineCap::Square => printpdf::LineCapStyle::ProjectingSquare,
            };
            let join = match stroke.join {
                LineJoin::Miter => printpdf::LineJoinStyle::Miter,
                LineJoin::Round => printpdf::LineJoinStyle::Round,
                LineJoin::Bevel => printpdf::LineJoinStyle::Bevel,
            };
            let dash =
                printpdf::LineDashPattern { offset: stroke.phase, pattern: stroke.dash.iter().copied().collect() };
            self.ops.extend([
                Op::SetLineCapStyle { cap },
                Op::SetLineJoinStyle { join },
                Op::SetLineDashPattern { dash },
            ]);
        }
        self.path(&shape.path);
        let operator = match (shape.fill.is_some(), shape.stroke.is_some(), shape.even_odd) {
            (true, true, false) => "B",
            (true, true, true) => "B*",
            (true, false, false) => "f",
            (true, false, true) => "f*",
            (false, true, _) => "S",
            (false, false, _) => "n",
        };
        self.raw(operator, &[]);
    }

    fn path(&mut self, path: &[Segment]) {
        for segment in path {
            match segment {
                Segment::Move(to) => self.raw("m", to),
                Segment::Line(to) => self.raw("l", to),
                Segment::Cubic(points) => self.raw("c", points),
                Segment::Close => self.raw("h", &[]),
            }
        }
    }
}
