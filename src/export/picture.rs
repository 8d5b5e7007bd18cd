//! A drawing as a PNG, which is the one kind of picture that every importer shows.

use std::io::Cursor;

use image::{GrayImage, ImageFormat, Luma};
use zeno::{Angle, Cap, Command, Fill, Join, Mask, PathBuilder, Stroke, Style, Transform};

use crate::diagnostic::{Diagnostic, Fallible};
use crate::drawing::{Anchor, Drawing, Ink, is_variable};
use crate::pdf::{Fonts, Segment, outline};

/// Pixels to a point: 216 to the inch.
const SCALE: f32 = 3.0;

fn paint<'a>(
    picture: &mut GrayImage,
    path: &'a Vec<Command>,
    style: impl Into<Style<'a>>,
    transform: Transform,
    grey: u8,
) {
    let (cover, place) = Mask::new(path).style(style).transform(Some(transform)).render();
    for (index, cover) in (0..).zip(cover).filter(|(_, cover)| *cover > 0) {
        let x = place.left + index % place.width as i32;
        let y = place.top + index / place.width as i32;
        let Some(Luma([pixel])) = picture.get_pixel_mut_checked(x as u32, y as u32) else {
            continue;
        };
        *pixel = ((u32::from(*pixel) * u32::from(u8::MAX - cover)
            + u32::from(grey) * u32::from(cover))
            / u32::from(u8::MAX)) as u8;
    }
}

pub fn png(drawing: &Drawing, fonts: &Fonts) -> Fallible<Vec<u8>> {
    let [width, height] =
        [drawing.width, drawing.height].map(|side| (side as f32 * SCALE).ceil() as u32);
    let mut picture = GrayImage::from_pixel(width, height, Luma([u8::MAX]));
    let faces = fonts.faces();
    for ink in &drawing.inks {
        match ink {
            Ink::Lines { runs, weight, grey, dash } => {
                let mut path: Vec<Command> = Vec::new();
                for (index, point) in runs.iter().flat_map(|run| run.iter().enumerate()) {
                    let [x, y] = point.map(|length| length as f32 * SCALE);
                    // A line of no length would be left out, and it stands for a dot.
                    if index == 0 {
                        path.move_to([x - 0.05, y])
                    } else {
                        path.line_to([x, y])
                    };
                }
                let dash: Vec<f32> = dash.iter().map(|length| *length as f32 * SCALE).collect();
                paint(
                    &mut picture,
                    &path,
                    *Stroke::new(*weight as f32 * SCALE)
                        .cap(Cap::Round)
                        .join(Join::Round)
                        .dash(&dash, 0.0),
                    Transform::IDENTITY,
                    *grey,
                );
            }
            Ink::Label { at: [x, y], text, size, anchor, upright } => {
                let (mut path, mut pen): (Vec<Command>, f32) = Default::default();
                for letter in text.chars() {
                    let found =
                        faces.iter().find_map(|face| Some((face, face.glyph_index(letter)?)));
                    let Some((face, id)) =
                        found.or_else(|| Some((faces.first()?, ttf_parser::GlyphId(0))))
                    else {
                        continue;
                    };
                    let unit = *size as f32 * SCALE / f32::from(face.units_per_em());
                    let slant = if is_variable(text) { 0.2 } else { 0.0 };
                    let at = |x: f32, y: f32| [pen + (x + y * slant) * unit, -y * unit];
                    for segment in outline(face, id.0) {
                        match segment {
                            Segment::Move([x, y]) => path.move_to(at(x, y)),
                            Segment::Line([x, y]) => path.line_to(at(x, y)),
                            Segment::Cubic([a, b, c, d, x, y]) => {
                                path.curve_to(at(a, b), at(c, d), at(x, y))
                            }
                            Segment::Close => path.close(),
                        };
                    }
                    pen += f32::from(face.glyph_hor_advance(id).unwrap_or(0)) * unit;
                }
                let share = match anchor {
                    Anchor::Start => 0.0,
                    Anchor::Middle => 0.5,
                    Anchor::End => 1.0,
                };
                let turn = Angle::from_degrees(if *upright { -90.0 } else { 0.0 });
                let transform = Transform::translation(-share * pen, 0.0)
                    .then_rotate(turn)
                    .then_translate(*x as f32 * SCALE, *y as f32 * SCALE);
                paint(&mut picture, &path, Fill::NonZero, transform, 0);
            }
        }
    }
    let mut png = Cursor::new(Vec::new());
    picture.write_to(&mut png, ImageFormat::Png).map_err(|error| {
        Diagnostic::error(format!("a figure could not be made into a picture: {error}"))
    })?;
    Ok(png.into_inner())
}
