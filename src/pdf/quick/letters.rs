//! Digits, words, signs and brackets as glyphs, from the fonts that `style.typ` names for maths.

use ttf_parser::GlyphId;
use typst::layout::{Abs, Em, FrameItem, Point};
use typst::text::{FontInstance, Glyph};
use typst::visualize::Paint;

use super::piece::Piece;
use super::shaping::{Reach, Shaping, shape};

/// The maths font at its usual size.
const MATHS: Shaping = Shaping::Signs(0);

/// How letters are to be written.
#[derive(Clone, Copy)]
pub struct Lettering<'a> {
    pub size: Abs,
    /// 1 in an index, and 2 in an index of that.
    pub steps_down: u8,
    pub colour: &'a Paint,
}

pub fn maths_font() -> &'static FontInstance {
    MATHS.font()
}

/// The letters that `style.typ` takes from the text font.
fn is_in_text_font(letter: char) -> bool {
    letter.is_ascii_alphanumeric() || "$£€%.,… \u{a0}\u{202f}".contains(letter)
}

pub fn is_only_digits(text: &str) -> bool {
    text.replacen('.', "", 1).bytes().all(|byte| byte.is_ascii_digit())
}

impl Lettering<'_> {
    /// A number or some upright words.
    pub fn words(self, text: &str) -> Option<Piece> {
        // Typst may trim a space from the end.
        if text.is_empty() || text.ends_with(' ') {
            return None;
        }
        let in_text_font = if is_only_digits(text) { Shaping::Digits } else { Shaping::UPRIGHT };
        let mut piece = Piece::default();
        let mut rest = text;
        while let Some(first) = rest.chars().next() {
            let (shaping, end) = match first {
                '−' | '°' => (MATHS, first.len_utf8()),
                _ if is_in_text_font(first) => (
                    in_text_font,
                    rest.find(|letter| !is_in_text_font(letter)).unwrap_or(rest.len()),
                ),
                _ => return None,
            };
            let run;
            (run, rest) = rest.split_at(end);
            piece.append(Abs::zero(), self.write(run, shaping, shape(run, shaping)?));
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
        let (font, text) = (maths_font(), bracket.to_string());
        let mut glyph = shape(&text, MATHS)?.pop()?;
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
        let (info, id) = (maths_font().ttf().tables().math?.glyph_info?, GlyphId(glyph.id));
        if info.kern_infos.is_some_and(|kerns| kerns.get(id).is_some()) {
            return None;
        }
        let is_built_up = info.extended_shapes.is_some_and(|shapes| shapes.contains(id));
        let lean = info.italic_corrections.and_then(|leans| leans.get(id));
        let lean = lean.map_or(Em::zero(), |lean| maths_font().to_em(lean.value));
        if !is_built_up {
            glyph.x_advance += lean;
        }
        let piece = self.write(text, MATHS, vec![glyph]);
        Some(Piece { is_built_up, lean: lean.at(self.size), ..piece })
    }

    fn write(self, text: &str, shaping: Shaping, glyphs: Vec<Glyph>) -> Piece {
        let reaches = || glyphs.iter().map(|glyph| shaping.reach(glyph.id));
        let above = reaches().map(|reach| reach.above).max().unwrap_or_default();
        let below = reaches().map(|reach| reach.below).max().unwrap_or_default();
        let item = shaping.item(text, glyphs, self.size, self.colour);
        Piece {
            width: item.width(),
            above: above.at(self.size),
            below: below.at(self.size),
            ink: vec![(Point::zero(), FrameItem::Text(item))],
            ..Piece::default()
        }
    }
}
