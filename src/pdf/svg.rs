//! A painted page as SVG, so that the app's preview is the very page that will print.
//!
//! `app/web/preview.js` draws just these elements, and takes every transform to be a matrix.

use std::collections::HashMap;
use std::fmt::Write;

use base64::Engine;
use base64::prelude::BASE64_STANDARD;
use ttf_parser::{Face, GlyphId, OutlineBuilder};
use typst::text::Font;
use typst::visualize::LineCap;

use super::page::{Colour, Page, Paint, Run, Segment};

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

fn path(segments: &[Segment]) -> String {
    let segment = |segment: &Segment| match segment {
        Segment::Move([x, y]) => format!("M{x} {y}"),
        Segment::Line([x, y]) => format!("L{x} {y}"),
        Segment::Cubic([a, b, c, d, x, y]) => format!("C{a} {b} {c} {d} {x} {y}"),
        Segment::Close => "Z".to_owned(),
    };
    segments.iter().map(segment).collect()
}

fn colour(colour: Option<Colour>) -> String {
    colour.map_or_else(|| "none".to_owned(), |[red, green, blue]| format!("rgb({red},{green},{blue})"))
}

/// For each glyph, its number among the shapes and its width in the PDF.
type Glyphs = HashMap<u16, (usize, f32)>;

#[derive(Default)]
struct Svg<'a> {
    body: String,
    shapes: String,
    fonts: Vec<(&'a Font, Face<'a>, Glyphs)>,
    count: usize,
}

pub fn svg(page: &Page) -> String {
    let mut svg = Svg::default();
    svg.paints(&page.paints);
    let Page { width, height, .. } = page;
    format!(
        r#"<svg xmlns="http://www.w3.org/2000/svg" viewBox="0 0 {width} {height}"><defs>{}</defs><g transform="matrix(1 0 0 -1 0 0)">{}</g></svg>"#,
        svg.shapes, svg.body
    )
}

// Writing to a string cannot fail.
impl<'a> Svg<'a> {
    fn paints(&mut self, paints: &'a [Paint]) {
        for paint in paints {
            match paint {
                Paint::Text(run) => self.run(run),
                Paint::Spelled(_, runs) => runs.iter().for_each(|run| self.run(run)),
                Paint::Shape(shape) => {
                    let _ = write!(self.body, r#"<path d="{}" fill="{}""#, path(&shape.path), colour(shape.fill));
                    if let Some(stroke) = &shape.stroke {
                        let dash: Vec<String> = stroke.dash.iter().map(f32::to_string).collect();
                        let cap = if stroke.cap == LineCap::Round { "round" } else { "butt" };
                        let _ = write!(
                            self.body,
                            r#" stroke="{}" stroke-width="{}" stroke-linecap="{cap}" stroke-dasharray="{}""#,
                            colour(Some(stroke.colour)),
                            stroke.width,
                            dash.join(" ")
                        );
                    }
                    self.body += "/>";
                }
                Paint::Image(image) => {
                    let _ = write!(
                        self.body,
                        r#"<image width="1" height="1" preserveAspectRatio="none" transform="matrix(1 0 0 -1 0 1)" href="data:image/png;base64,{}"/>"#,
                        BASE64_STANDARD.encode(image.data())
                    );
                }
                Paint::Group(group) => {
                    let _ = write!(
                        self.body,
                        r#"<g transform="matrix({})">"#,
                        group.matrix.map(|number| number.to_string()).join(" ")
                    );
                    self.paints(&group.paints);
                    self.body += "</g>";
                }
            }
        }
    }

    fn run(&mut self, run: &'a Run) {
        if self.fonts.iter().all(|(font, ..)| **font != run.font) {
            self.fonts.extend(
                Face::parse(run.font.data(), run.font.index()).ok().map(|face| (&run.font, face, HashMap::new())),
            );
        }
        let Some((_, face, glyphs)) = self.fonts.iter_mut().find(|(font, ..)| **font == run.font) else { return };
        let units = f32::from(face.units_per_em());
        let scale = run.size / units;
        let _ = write!(
            self.body,
            r#"<g transform="matrix({scale} 0 0 {scale} {} {})" fill="{}">"#,
            run.at[0],
            run.at[1],
            colour(Some(run.colour))
        );
        let mut pen = 0.0;
        for glyph in &run.glyphs {
            let (number, width) = *glyphs.entry(glyph.id).or_insert_with(|| {
                self.count += 1;
                let _ = write!(self.shapes, r#"<path id="g{}" d="{}"/>"#, self.count, path(&outline(face, glyph.id)));
                (
                    self.count,
                    (f32::from(face.glyph_hor_advance(GlyphId(glyph.id)).unwrap_or(0)) * 1000.0 / units).trunc(),
                )
            });
            let _ = write!(self.body, r##"<use href="#g{number}" x="{}"/>"##, (pen * units / 1000.0) as i32);
            pen += width - glyph.kern;
        }
        self.body += "</g>";
    }
}
