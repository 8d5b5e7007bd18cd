//! Letters as shapes, for what cannot hold a font.

use ttf_parser::{Face, GlyphId, OutlineBuilder};

use super::page::Segment;

#[derive(Default)]
struct Outline(Vec<Segment>, [f32; 2]);

impl OutlineBuilder for Outline {
    fn move_to(&mut self, x: f32, y: f32) {
        self.0.push(Segment::Move([x, y]));
        self.1 = [x, y];
    }

    fn line_to(&mut self, x: f32, y: f32) {
        self.0.push(Segment::Line([x, y]));
        self.1 = [x, y];
    }

    fn quad_to(&mut self, x1: f32, y1: f32, x: f32, y: f32) {
        let ([x0, y0], toward) = (self.1, |end: f32, control: f32| (end + 2.0 * control) / 3.0);
        self.curve_to(toward(x0, x1), toward(y0, y1), toward(x, x1), toward(y, y1), x, y);
    }

    fn curve_to(&mut self, x1: f32, y1: f32, x2: f32, y2: f32, x: f32, y: f32) {
        self.0.push(Segment::Cubic([x1, y1, x2, y2, x, y]));
        self.1 = [x, y];
    }

    fn close(&mut self) {
        self.0.push(Segment::Close);
    }
}

/// A glyph's shape, in its font's units.
pub fn outline(face: &Face, glyph: u16) -> Vec<Segment> {
    let mut outline = Outline::default();
    face.outline_glyph(GlyphId(glyph), &mut outline);
    outline.0
}
