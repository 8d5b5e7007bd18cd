//! The glyphs and pictures that a file's pages use, so that each is embedded once.

use printpdf::{
    Codepoint, DictItem, ExternalStream, ExternalXObject, FontId, Op, ParsedFont, PdfDocument,
    PdfFont, PdfFontHandle, Pt, RawImage, RawImageData, RawImageFormat, TextItem, XObject,
    XObjectId,
};
use rayon::prelude::*;
use subsetter::GlyphRemapper;
use typst::text::Font;
use typst::visualize::RasterImage;

use super::page::{Paint, Run};
use crate::diagnostic::{Diagnostic, Fallible, in_order};
use crate::generate::Stream;

#[derive(Default)]
pub struct Resources {
    fonts: Vec<Subset>,
    images: Vec<RasterImage>,
}

/// The part of a font that is used.
pub struct Subset {
    font: Font,
    glyphs: GlyphRemapper,
    /// Each glyph that is used, at its number in the font. `glyphs` is too slow to ask every time.
    used: Vec<Option<Used>>,
}

#[derive(Clone)]
struct Used {
    /// Its number in the subset.
    code: u16,
    /// What it spells, which makes the file searchable.
    letters: String,
}

// printpdf's own names come from a counter that threads share, so ours are fixed.
pub fn font_name(index: usize) -> String {
    format!("T{index}")
}

pub fn image_name(index: usize) -> String {
    format!("I{index}")
}

impl Resources {
    pub fn gather(&mut self, paints: &[Paint]) {
        for paint in paints {
            match paint {
                Paint::Text(run) | Paint::Unseen(run) => self.gather_run(run),
                Paint::Spelled(_, runs) => runs.iter().for_each(|run| self.gather_run(run)),
                Paint::Image(image) if self.image(image) == self.images.len() => {
                    self.images.push(image.clone())
                }
                Paint::Group(group) => self.gather(&group.paints),
                Paint::Image(_) | Paint::Shape(_) | Paint::Packed { .. } => {}
            }
        }
    }

    fn gather_run(&mut self, run: &Run) {
        let index = self.font_index(&run.font);
        if index == self.fonts.len() {
            self.fonts.push(Subset {
                font: run.font.clone(),
                glyphs: GlyphRemapper::new(),
                used: Vec::new(),
            });
        }
        let subset = &mut self.fonts[index];
        for (glyph, text) in run.letters() {
            let id = usize::from(glyph.id);
            if id >= subset.used.len() {
                subset.used.resize(id + 1, None);
            }
            let new = || Used { code: subset.glyphs.remap(glyph.id), letters: String::new() };
            let used = subset.used[id].get_or_insert_with(new);
            if !text.is_empty() && used.letters != text {
                text.clone_into(&mut used.letters);
            }
        }
    }

    fn font_index(&self, font: &Font) -> usize {
        self.fonts.iter().position(|subset| subset.font == *font).unwrap_or(self.fonts.len())
    }

    pub fn font(&self, font: &Font) -> (usize, &Subset) {
        let index = self.font_index(font);
        (index, &self.fonts[index])
    }

    pub fn image(&self, image: &RasterImage) -> usize {
        self.images.iter().position(|seen| seen.data() == image.data()).unwrap_or(self.images.len())
    }

    /// Adds them to `document`, and returns text with every glyph once: printpdf describes only the
    /// glyphs that it sees.
    pub fn embed(&self, document: &mut PdfDocument) -> Fallible<Vec<Op>> {
        let mut specimen = vec![Op::StartTextSection];
        let parsed = in_order(self.fonts.par_iter().map(Subset::parsed))?;
        for (index, (subset, parsed)) in self.fonts.iter().zip(parsed).enumerate() {
            let id = FontId(font_name(index));
            document.resources.fonts.map.insert(id.clone(), PdfFont::new(parsed));
            let glyphs = subset.used.iter().flatten().map(|used| Codepoint {
                gid: used.code,
                offset: 0.0,
                cid: Some(used.letters.clone()),
            });
            specimen.extend([
                Op::SetFont { font: PdfFontHandle::External(id), size: Pt(1.0) },
                Op::ShowText { items: vec![TextItem::GlyphIds(glyphs.collect())] },
            ]);
        }
        for (index, image) in self.images.iter().enumerate() {
            document.resources.xobjects.map.insert(
                XObjectId(image_name(index)),
                grey_jpeg(image).unwrap_or_else(|| XObject::Image(pixels(image))),
            );
        }
        specimen.push(Op::EndTextSection);
        Ok(specimen)
    }
}

impl Subset {
    /// A glyph's number in the subset.
    pub fn code(&self, glyph: u16) -> u16 {
        self.used.get(usize::from(glyph)).and_then(Option::as_ref).map_or(0, |used| used.code)
    }

    fn parsed(&self) -> Fallible<ParsedFont> {
        let Self { font, glyphs, .. } = self;
        let name = font.post_script_name().unwrap_or_else(|| font.info().family.replace(' ', ""));
        let refused = || {
            Diagnostic::error(format!("the font {name} cannot be embedded"))
                .help("install another font for these letters, such as a Noto font")
        };
        let bytes = subsetter::subset(font.data(), font.index(), glyphs).map_err(|_| refused())?;
        let mut parsed = ParsedFont::from_bytes(&bytes, 0, &mut Vec::new()).ok_or_else(refused)?;
        // A subset's name opens with six capitals that tell it from other subsets of the font.
        let mut stream =
            Stream::new(&[&format!("{:?}", glyphs.remapped_gids().collect::<Vec<_>>())]);
        let tag: String = (0..6).map(|_| char::from(b'A' + stream.below(26) as u8)).collect();
        parsed.font_name = Some(format!("{tag}+{name}"));
        Ok(parsed)
    }
}

/// A scanned page goes in as it is, since its pixels would take ten times the room.
fn grey_jpeg(image: &RasterImage) -> Option<XObject> {
    let is_plain = image.data().starts_with(b"\xff\xd8") && image.exif_rotation().is_none();
    (is_plain && image.dynamic().as_luma8().is_some()).then_some(())?;
    let name = |name: &str| DictItem::Name(name.into());
    let keys = [
        ("Type", name("XObject")),
        ("Subtype", name("Image")),
        ("Width", DictItem::Int(image.width().into())),
        ("Height", DictItem::Int(image.height().into())),
        ("ColorSpace", name("DeviceGray")),
        ("BitsPerComponent", DictItem::Int(8)),
        ("Filter", name("DCTDecode")),
    ];
    let dict = keys.into_iter().map(|(key, value)| (key.to_owned(), value)).collect();
    let stream = ExternalStream { dict, content: image.data().to_vec(), compress: false };
    Some(XObject::External(ExternalXObject { stream, width: None, height: None, dpi: None }))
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
