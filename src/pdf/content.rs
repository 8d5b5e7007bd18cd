//! One page's paints as PDF operators.

use std::io::{self, Read, Write};

use flate2::Compression;
use flate2::read::ZlibDecoder;
use flate2::write::ZlibEncoder;
use pdf_writer::types::{LineCapStyle, LineJoinStyle, TextRenderingMode};
use pdf_writer::{Content, Name, Str, TextStr};
use typst::visualize::{LineCap, LineJoin};

use super::page::{Colour, Page, Paint, Run, Segment, Shape, Stroke};
use super::resources::{Resources, font_name, image_name};

/// The page's operators, deflated. `resources` must have been gathered from it, among others.
pub fn content(page: &Page, resources: &Resources) -> io::Result<Vec<u8>> {
    if let [Paint::Packed { deflated, .. }] = &*page.paints {
        return Ok(deflated.to_vec());
    }
    let mut writer = Writer { written: Vec::new(), out: Content::new(), resources };
    writer.out.transform([1.0, 0.0, 0.0, 1.0, 0.0, page.height]);
    writer.paints(&page.paints)?;
    writer.flush();
    deflated(&writer.written)
}

/// printpdf has only the highest level, which takes far longer to save very little.
pub fn deflated(bytes: &[u8]) -> io::Result<Vec<u8>> {
    let mut encoder = ZlibEncoder::new(Vec::new(), Compression::new(2));
    encoder.write_all(bytes)?;
    encoder.finish()
}

struct Writer<'a> {
    /// What comes before `out`.
    written: Vec<u8>,
    out: Content,
    resources: &'a Resources,
}

/// What has been set since the last save, and so need not be set again.
#[derive(Default)]
struct State<'a> {
    in_text: bool,
    font: Option<(usize, f32)>,
    fill: Option<Colour>,
    stroke: Option<&'a Stroke>,
}

impl Writer<'_> {
    fn flush(&mut self) {
        self.written.extend(std::mem::replace(&mut self.out, Content::new()).finish().as_slice());
        self.written.push(b'\n');
    }

    fn paints(&mut self, paints: &[Paint]) -> io::Result<()> {
        let mut state = State::default();
        for paint in paints {
            let text = matches!(paint, Paint::Text(_) | Paint::Unseen(_) | Paint::Spelled(..));
            if std::mem::replace(&mut state.in_text, text) != text {
                self.out.op(if text { "BT" } else { "ET" });
            }
            match paint {
                Paint::Text(run) => self.text(run, &mut state),
                Paint::Unseen(run) => {
                    self.out.set_text_rendering_mode(TextRenderingMode::Invisible);
                    self.text(run, &mut state);
                    self.out.set_text_rendering_mode(TextRenderingMode::Fill);
                }
                Paint::Spelled(text, runs) => {
                    self.out
                        .begin_marked_content_with_properties(Name(b"Span"))
                        .properties()
                        .actual_text(TextStr(text));
                    runs.iter().for_each(|run| self.text(run, &mut state));
                    self.out.end_marked_content();
                }
                Paint::Shape(shape) => self.shape(shape, &mut state),
                Paint::Image(image) => {
                    self.out.x_object(Name(image_name(self.resources.image(image)).as_bytes()));
                }
                Paint::Group(group) => {
                    self.out.save_state().transform(group.matrix);
                    if let Some(clip) = &group.clip {
                        self.path(clip);
                        self.out.clip_nonzero().end_path();
                    }
                    self.paints(&group.paints)?;
                    self.out.restore_state();
                }
                Paint::Packed { height, deflated } => {
                    // Its operators begin by moving to the top of their page.
                    self.out.save_state().transform([1.0, 0.0, 0.0, 1.0, 0.0, -height]);
                    self.flush();
                    ZlibDecoder::new(&**deflated).read_to_end(&mut self.written)?;
                    self.out.restore_state();
                }
            }
        }
        if state.in_text {
            self.out.end_text();
        }
        Ok(())
    }

    /// Grey where it can be, so that a colour copier uses black alone.
    fn colour(&mut self, [red, green, blue]: Colour, [grey, rgb]: [&str; 2]) {
        let share = |level: u8| (f32::from(level) / 0.255).round() / 1000.0;
        if red == green && green == blue {
            self.out.op(grey).operand(share(red));
        } else {
            self.out.op(rgb).operands([red, green, blue].map(share));
        }
    }

    fn fill(&mut self, fill: Colour, state: &mut State) {
        if state.fill.replace(fill) != Some(fill) {
            self.colour(fill, ["g", "rg"]);
        }
    }

    fn text(&mut self, run: &Run, state: &mut State) {
        let (index, subset) = self.resources.font(&run.font);
        if state.font.replace((index, run.size)) != Some((index, run.size)) {
            self.out.set_font(Name(font_name(index).as_bytes()), run.size);
        }
        self.fill(run.colour, state);
        let mut show =
            self.out.set_text_matrix([1.0, 0.0, 0.0, 1.0, run.at[0], run.at[1]]).show_positioned();
        let mut items = show.items();
        let mut codes = Vec::with_capacity(2 * run.glyphs.len());
        let mut drift = 0.0;
        for (place, glyph) in run.glyphs.iter().enumerate() {
            codes.extend(subset.code(glyph.id).to_be_bytes());
            // The file's widths are whole thousandths, so the rest of each is carried to the next
            // kern.
            drift += glyph.kern;
            let kern = f32::round(drift);
            if kern != 0.0 && place + 1 < run.glyphs.len() {
                items.show(Str(&codes)).adjust(kern);
                codes.clear();
                drift -= kern;
            }
        }
        items.show(Str(&codes));
    }

    fn shape<'a>(&mut self, shape: &'a Shape, state: &mut State<'a>) {
        if let Some(fill) = shape.fill {
            self.fill(fill, state);
        }
        if let Some(stroke) =
            shape.stroke.as_ref().filter(|stroke| state.stroke.replace(stroke) != Some(stroke))
        {
            self.colour(stroke.colour, ["G", "RG"]);
            self.out.set_line_width(stroke.width).set_miter_limit(stroke.mitre);
            self.out.set_line_cap(match stroke.cap {
                LineCap::Butt => LineCapStyle::ButtCap,
                LineCap::Round => LineCapStyle::RoundCap,
                LineCap::Square => LineCapStyle::ProjectingSquareCap,
            });
            self.out.set_line_join(match stroke.join {
                LineJoin::Miter => LineJoinStyle::MiterJoin,
                LineJoin::Round => LineJoinStyle::RoundJoin,
                LineJoin::Bevel => LineJoinStyle::BevelJoin,
            });
            self.out.set_dash_pattern(stroke.dash.iter().copied(), stroke.phase);
        }
        self.path(&shape.path);
        match (shape.fill.is_some(), shape.stroke.is_some(), shape.even_odd) {
            (true, true, false) => self.out.fill_nonzero_and_stroke(),
            (true, true, true) => self.out.fill_even_odd_and_stroke(),
            (true, false, false) => self.out.fill_nonzero(),
            (true, false, true) => self.out.fill_even_odd(),
            (false, true, _) => self.out.stroke(),
            (false, false, _) => self.out.end_path(),
        };
    }

    fn path(&mut self, path: &[Segment]) {
        for segment in path {
            match *segment {
                Segment::Move([x, y]) => self.out.move_to(x, y),
                Segment::Line([x, y]) => self.out.line_to(x, y),
                Segment::Cubic([x1, y1, x2, y2, x, y]) => self.out.cubic_to(x1, y1, x2, y2, x, y),
                Segment::Close => self.out.close_path(),
            };
        }
    }
}
