//! Letters to the glyphs of our own fonts.

use std::sync::OnceLock;

use rustybuzz::{Direction, Feature, Script, ShapePlan, UnicodeBuffer};
use ttf_parser::{GlyphId, Tag};
use typst::layout::{Abs, Em};
use typst::syntax::Span;
use typst::text::{FontInstance, FontStyle, FontVariant, FontWeight, Glyph, Lang, TextItem};
use typst::visualize::Paint;

use crate::pdf::fonts::{MATHS_FAMILY, TEXT_FAMILY, embedded};

/// A font, and the rules that turn letters into its glyphs.
#[derive(Clone, Copy, PartialEq, Hash)]
pub enum Shaping {
    Words {
        is_bold: bool,
        is_italic: bool,
    },
    /// In a formula, Typst does not kern a number that is only digits and a point.
    Digits,
    /// The maths font, with the sturdier glyphs that are drawn for this many steps down in size.
    Signs(u8),
}

/// How far a glyph's ink goes from the baseline.
#[derive(Clone, Copy)]
pub struct Reach {
    pub above: Em,
    pub below: Em,
}

struct Shaper {
    font: FontInstance,
    plan: ShapePlan,
    /// Each glyph's, kept because it is slow to find.
    reaches: Vec<OnceLock<Reach>>,
}

impl Shaping {
    pub const UPRIGHT: Self = Self::Words { is_bold: false, is_italic: false };

    fn shaper(self) -> &'static Shaper {
        static WORDS: [[OnceLock<Shaper>; 2]; 2] = [const { [const { OnceLock::new() }; 2] }; 2];
        static DIGITS: OnceLock<Shaper> = OnceLock::new();
        static SIGNS: [OnceLock<Shaper>; 3] = [const { OnceLock::new() }; 3];
        let kept = match self {
            Self::Words { is_bold, is_italic } => {
                &WORDS[usize::from(is_bold)][usize::from(is_italic)]
            }
            Self::Digits => &DIGITS,
            Self::Signs(steps_down) => &SIGNS[usize::from(steps_down)],
        };
        kept.get_or_init(|| self.new_shaper())
    }

    fn new_shaper(self) -> Shaper {
        let (family, feature, value) = match self {
            Self::Words { .. } => (TEXT_FAMILY, b"kern", 1),
            Self::Digits => (TEXT_FAMILY, b"kern", 0),
            Self::Signs(steps_down) => (MATHS_FAMILY, b"ssty", steps_down.into()),
        };
        let mut variant = FontVariant::default();
        if let Self::Words { is_bold: true, .. } = self {
            variant.weight = FontWeight::BOLD;
        }
        if let Self::Words { is_italic: true, .. } = self {
            variant.style = FontStyle::Italic;
        }
        let font = embedded(family, variant).expect("an embedded font").clone();
        let font = font.instantiate(variant, Abs::zero(), &Default::default());
        let features = [Feature::new(Tag::from_bytes(feature), value, ..)];
        Shaper {
            plan: ShapePlan::new(
                font.rusty(),
                Direction::LeftToRight,
                self.script(),
                None,
                &features,
            ),
            reaches: vec![OnceLock::new(); font.ttf().number_of_glyphs().into()],
            font,
        }
    }

    fn script(self) -> Option<Script> {
        let name = if matches!(self, Self::Signs(_)) { b"math" } else { b"Latn" };
        Script::from_iso15924_tag(Tag::from_bytes(name))
    }

    pub fn font(self) -> &'static FontInstance {
        &self.shaper().font
    }

    pub fn reach(self, glyph: u16) -> Reach {
        let Shaper { font, reaches, .. } = self.shaper();
        *reaches[usize::from(glyph)].get_or_init(|| {
            let bounds = font.ttf().glyph_bounding_box(GlyphId(glyph));
            let (top, bottom) = bounds.map_or((0, 0), |bounds| (bounds.y_max, bounds.y_min));
            Reach { above: font.to_em(top), below: -font.to_em(bottom) }
        })
    }

    /// `glyphs` are those of `text`.
    pub fn item(self, text: &str, glyphs: Vec<Glyph>, size: Abs, colour: &Paint) -> TextItem {
        TextItem {
            font: self.font().clone(),
            size,
            fill: colour.clone(),
            stroke: None,
            lang: Lang::ENGLISH,
            region: None,
            text: text.into(),
            glyphs,
        }
    }
}

/// `None` if the font lacks a letter, builds one of parts, or moves one from its place in the line.
#[comemo::memoize]
pub fn shape(text: &str, shaping: Shaping) -> Option<Vec<Glyph>> {
    let Shaper { font, plan, .. } = shaping.shaper();
    let mut letters = UnicodeBuffer::new();
    letters.push_str(text);
    letters.set_direction(Direction::LeftToRight);
    letters.set_script(shaping.script()?);
    let shaped = rustybuzz::shape_with_plan(font.rusty(), plan, letters);

    let mut glyphs = Vec::with_capacity(shaped.len());
    let mut placed = shaped.glyph_infos().iter().zip(shaped.glyph_positions()).peekable();
    while let Some((info, position)) = placed.next() {
        if info.glyph_id == 0 || position.x_offset != 0 || position.y_offset != 0 {
            return None;
        }
        let end = placed.peek().map_or(text.len(), |(next, _)| next.cluster as usize);
        let own = text.get(info.cluster as usize..end)?;
        // No line can end between two letters, but one might inside any other ligature.
        if own.chars().count() != 1 && (own.is_empty() || !own.chars().all(char::is_alphabetic)) {
            return None;
        }
        glyphs.push(Glyph {
            id: info.glyph_id.try_into().ok()?,
            x_advance: font.to_em(position.x_advance),
            x_offset: Em::zero(),
            y_advance: Em::zero(),
            y_offset: Em::zero(),
            range: info.cluster.try_into().ok()?..end.try_into().ok()?,
            span: (Span::detached(), 0),
        });
    }
    Some(glyphs)
}
