//! A painted page. It is far smaller than Typst's frames or printpdf's operations, so a whole run's
//! pages can be kept.
//!
//! Lengths are in points from the top left, with y upwards as in PDF, so y is negative.

use std::sync::Arc;

use ttf_parser::{Face, GlyphId};
use typst::text::Font;
use typst::visualize::{LineCap, LineJoin, RasterImage};

pub type Colour = [u8; 3];
pub type Matrix = [f32; 6];

#[derive(Clone)]
pub struct Page {
    pub width: f32,
    pub height: f32,
    pub paints: Arc<[Paint]>,
}

pub enum Paint {
    Text(Run),
    /// Text with no ink, for searching and copying.
    Unseen(Run),
    /// Runs that spell their text only when taken together, as the pieces of a tall bracket do.
    Spelled(Box<str>, Box<[Run]>),
    Shape(Box<Shape>),
    /// Fills the unit square.
    Image(RasterImage),
    Group(Box<Group>),
}

pub struct Group {
    pub matrix: Matrix,
    pub clip: Option<Vec<Segment>>,
    pub paints: Arc<[Paint]>,
}

pub struct Run {
    pub font: Font,
    pub size: f32,
    pub colour: Colour,
    pub at: [f32; 2],
    /// From its start to the end of its last letter that is not a space.
    pub width: f32,
    pub glyphs: Box<[Glyph]>,
    /// Each glyph's letters, one after another.
    pub text: Box<str>,
}

#[derive(Clone, Copy)]
pub struct Glyph {
    pub id: u16,
    /// How many bytes of the run's text are its own.
    pub bytes: u16,
    /// How much nearer the next glyph is than this one's width in the file, in thousandths of the
    /// size.
    pub kern: f32,
}

pub struct Shape {
    pub path: Vec<Segment>,
    pub fill: Option<Colour>,
    pub even_odd: bool,
    pub stroke: Option<Stroke>,
}

#[derive(Clone, PartialEq)]
pub struct Stroke {
    pub colour: Colour,
    pub width: f32,
    pub cap: LineCap,
    pub join: LineJoin,
    pub mitre: f32,
    pub dash: Vec<f32>,
    pub phase: f32,
}

pub enum Segment {
    Move([f32; 2]),
    Line([f32; 2]),
    Cubic([f32; 6]),
    Close,
}

/// A glyph's width as the PDF has it: in whole thousandths of the size.
pub fn file_width(face: &Face, glyph: u16) -> f64 {
    (f64::from(face.glyph_hor_advance(GlyphId(glyph)).unwrap_or(0)) * 1000.0
        / f64::from(face.units_per_em()))
    .trunc()
}

impl Run {
    pub fn letters(&self) -> impl Iterator<Item = (Glyph, &str)> {
        self.glyphs.iter().scan(&*self.text, |rest, glyph| {
            let (own, after) = rest.split_at(glyph.bytes.into());
            *rest = after;
            Some((*glyph, own))
        })
    }
}

impl Paint {
    pub fn moved(paints: Arc<[Paint]>, matrix: Matrix) -> Self {
        Self::Group(Box::new(Group { matrix, clip: None, paints }))
    }
}
