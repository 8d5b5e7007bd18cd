//! Digits, words, signs and brackets as glyphs, from the fonts that `style.typ` names for maths.

use std::sync::{LazyLock, OnceLock};

use rustybuzz::{Direction, Feature, Script, ShapePlan, UnicodeBuffer};
use ttf_parser::math::GlyphInfo;
use ttf_parser::{GlyphId, Tag};
use typst::layout::{Abs, Em, FrameItem, Point};
use typst::syntax::Span;
use typst::text::{FontInstance, Glyph, Lang, TextItem};
use typst::visualize::Paint;

use super::piece::Piece;
use crate::pdf::fonts::{MATHS_FAMILY, TEXT_FAMILY, regular};

static TEXT: LazyLock<Face> = LazyLock::new(|| Face::new(TEXT_FAMILY));
static MATHS: LazyLock<Face> = LazyLock::new(|| Face::new(MATHS_FAMILY));

struct Face {
    font: FontInstance,
    /// Each glyph's, kept because it is slow to find.
    reaches: Vec<OnceLock<Reach>>,
}

/// How far a glyph's ink goes from the baseline.
#[derive(Clone, Copy)]
struct Reach {
    above: Em,
    below: Em,
}

/// A font, and the rules that turn letters into its glyphs.
#[derive(Clone, Copy, PartialEq, Hash)]
enum Shaping {
    Words,
    /// Typst does not kern a number that is only digits and a point.
    Digits,
    /// With the sturdier glyphs that are drawn for this many steps down in size.
    Signs(u8),
}

/// How letters are to be written.
#[derive(Clone, Copy)]
pub struct Lettering<'a> {
    pub size: Abs,
    /// 1 in an index, and 2 in an index of that.
    pub steps_down: u8,
    pub colour: &'a Paint,
}

pub fn maths_font() -> &'static FontInstance {
    &MATHS.font
}

impl Face {
    fn new(family: &str) -> Self {
        let font = regular(family).expect("an embedded font").clone();
        let font = font.instantiate(Default::default(), Abs::zero(), &Default::default());
        let reaches = vec![OnceLock::new(); font.ttf().number_of_glyphs().into()];
        Self { font, reaches }
    }

    fn reach(&self, glyph: u16) -> Reach {
        *self.reaches[usize::from(glyph)].get_or_init(|| {
            let bounds = self.font.ttf().glyph_bounding_box(GlyphId(glyph));
            let (top, bottom) = bounds.map_or((0, 0), |bounds| (bounds.y_max, bounds.y_min));
            Reach { above: self.font.to_em(top), below: -self.font.to_em(bottom) }
        })
    }
}

impl Shaping {
    fn face(self) -> &'static Face {
        if matches!(self, Self::Signs(_)) { &MATHS } else { &TEXT }
    }

    fn plan(self) -> &'static ShapePlan {
        static PLANS: [OnceLock<ShapePlan>; 5] = [const { OnceLock::new() }; 5];
        let (place, feature, value) = match self {
            Self::Words => (0, b"kern", 1),
            Self::Digits => (1, b"kern", 0),
            Self::Signs(steps_down) => (2 + usize::from(steps_down), b"ssty", steps_down.into()),
        };
        PLANS[place].get_or_init(|| {
            let features = [Feature::new(Tag::from_bytes(feature), value, ..)];
            let face = self.face().font.rusty();
            ShapePlan::new(face, Direction::LeftToRight, self.script(), None, &features)
        })
    }

    fn script(self) -> Option<Script> {
        let name = if matches!(self, Self::Signs(_)) { b"math" } else { b"Latn" };
        Script::from_iso15924_tag(Tag::from_bytes(name))
    }
}

/// `None` if the font lacks a letter, or moves one from its place in the line.
#[comemo::memoize]
fn shape(text: &str, shaping: Shaping) -> Option<Vec<Glyph>> {
    let font = &shaping.face().font;
    let mut letters = UnicodeBuffer::new();
    letters.push_str(text);
    letters.set_direction(Direction::LeftToRight);
    letters.set_script(shaping.script()?);
    let shaped = rustybuzz::shape_with_plan(font.rusty(), shaping.plan(), letters);

    let mut glyphs = Vec::with_capacity(shaped.len());
    let mut placed = shaped.glyph_infos().iter().zip(shaped.glyph_positions()).peekable();
    while let Some((info, position)) = placed.next() {
        if info.glyph_id == 0 || position.x_offset != 0 || position.y_offset != 0 {
            return None;
        }
        let end = placed.peek().map_or(text.len(), |(next, _)| next.cluster as usize);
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

/// The letters that `style.typ` takes from the text font.
fn is_in_text_font(letter: char) -> bool {
    letter.is_ascii_alphanumeric() || "$£€%.,… \u{a0}\u{202f}".contains(letter)
}

pub fn is_only_digits(text: &str) -> bool {
    text.replacen('.', "", 1).bytes().all(|byte| byte.is_ascii_digit())
}

fn glyph_info() -> Option<GlyphInfo<'static>> {
    MATHS.font.ttf().tables().math?.glyph_info
}

impl Lettering<'_> {
    /// A number or some upright words.
    pub fn words(self, text: &str) -> Option<Piece> {
        // Typst may trim a space from the end.
        if text.is_empty() || text.ends_with(' ') {
            return None;
        }
        let in_text_font = if is_only_digits(text) { Shaping::Digits } else { Shaping::Words };
        let mut piece = Piece::default();
        let mut rest = text;
        while let Some(first) = rest.chars().next() {
            let (shaping, end) = match first {
                '−' | '°' => (Shaping::Signs(0), first.len_utf8()),
                _ if is_in_text_font(first) => (
                    in_text_font,
                    rest.find(|letter| !is_in_text_font(letter)).unwrap_or(rest.len()),
                ),
                _ => return None,
            };
            let run;
            (run, rest) = rest.split_at(end);
            piece.append(Abs::zero(), self.write(run, shaping.face(), shape(run, shaping)?));
        }
        Some(piece)
    }

    /// A letter of the English alphabet, in the maths font's italic.
    pub fn italic(self, letter: char) -> Option<Piece> {
        let after = |first: char, italic: char| {
            char::from_u32(u32::from(letter) - u32::from(first) + u32::from(italic))
        };
        self.sign(match letter {
            // Unicode had this one before it had the rest.
            'h' => 'ℎ',
            'a'..='z' => after('a', '𝑎')?,
            'A'..='Z' => after('A', '𝐴')?,
            _ => return None,
        })
    }

    pub fn sign(self, sign: char) -> Option<Piece> {
        let text = sign.to_string();
        let glyph = shape(&text, Shaping::Signs(self.steps_down))?.pop()?;
        self.maths_glyph(&text, glyph)
    }

    /// The smallest bracket that is at least `height` tall, centred on the line of a fraction.
    /// `None` if it would have to be built of parts.
    pub fn bracket(self, bracket: char, height: Abs) -> Option<Piece> {
        let (font, text) = (&MATHS.font, bracket.to_string());
        let mut glyph = shape(&text, Shaping::Signs(0))?.pop()?;
        let Reach { above, below } = MATHS.reach(glyph.id);
        if (above + below).at(self.size) < height {
            let variants = font.ttf().tables().math?.variants?;
            let sizes = variants.vertical_constructions.get(GlyphId(glyph.id))?.variants;
            let tall_enough = sizes
                .into_iter()
                .find(|variant| font.to_em(variant.advance_measurement).at(self.size) >= height)?;
            glyph.id = tall_enough.variant_glyph.0;
            glyph.x_advance = font.x_advance(glyph.id)?;
        }
        let set = self.maths_glyph(&text, glyph)?;
        let lift = font.math().axis_height.at(self.size) - (set.above - set.below) / 2.0;
        let mut centred = Piece { width: set.width, ..Piece::default() };
        centred.add(set, Abs::zero(), lift);
        Some(centred)
    }

    /// `None` for a glyph that an index must be kerned into.
    fn maths_glyph(self, text: &str, mut glyph: Glyph) -> Option<Piece> {
        let (info, id) = (glyph_info()?, GlyphId(glyph.id));
        if info.kern_infos.is_some_and(|kerns| kerns.get(id).is_some()) {
            return None;
        }
        let is_built_up = info.extended_shapes.is_some_and(|shapes| shapes.contains(id));
        let lean = info.italic_corrections.and_then(|leans| leans.get(id));
        let lean = lean.map_or(Em::zero(), |lean| MATHS.font.to_em(lean.value));
        if !is_built_up {
            glyph.x_advance += lean;
        }
        let piece = self.write(text, &MATHS, vec![glyph]);
        Some(Piece { is_built_up, lean: lean.at(self.size), ..piece })
    }

    fn write(self, text: &str, face: &Face, glyphs: Vec<Glyph>) -> Piece {
        let reaches = || glyphs.iter().map(|glyph| face.reach(glyph.id));
        let above = reaches().map(|reach| reach.above).max().unwrap_or_default();
        let below = reaches().map(|reach| reach.below).max().unwrap_or_default();
        let item = TextItem {
            font: face.font.clone(),
            size: self.size,
            fill: self.colour.clone(),
            stroke: None,
            lang: Lang::ENGLISH,
            region: None,
            text: text.into(),
            glyphs,
        };
        Piece {
            width: item.width(),
            above: above.at(self.size),
            below: below.at(self.size),
            ink: vec![(Point::zero(), FrameItem::Text(item))],
            ..Piece::default()
        }
    }
}
