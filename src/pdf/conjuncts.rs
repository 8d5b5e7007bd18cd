//! Text in a script that joins and reorders its letters, such as Devanagari.
//!
//! A PDF font gives each glyph one spelling, but these glyphs stand for different letters in
//! different clusters. So they are drawn as shapes, under unseen text that has each letter in
//! order, which is what readers search and copy.

use std::sync::Arc;

use typst::text::TextItem;

use super::outline;
use super::page::{Colour, Glyph, Paint, Run, Segment, Shape, file_width};

/// The texts that stand just before and after one. Typst starts a new text at a mark that is raised
/// or lowered.
#[derive(Clone, Copy)]
pub struct Neighbours<'a> {
    pub before: Option<&'a TextItem>,
    pub after: Option<&'a TextItem>,
}

/// Whether one cluster of letters ends `first` and goes on in `second`.
fn share_a_cluster(first: &TextItem, second: &TextItem) -> bool {
    first.glyphs.last().zip(second.glyphs.first()).is_some_and(|(last, next)| {
        let letters = &first.text[last.range()];
        let is_a_cluster =
            letters.chars().filter(|letter| !letter.is_ascii() && *letter < '\u{2000}').count() > 1;
        is_a_cluster && last.span == next.span && *letters == second.text[next.range()]
    })
}

/// Whether some letters of a left-to-right text take several glyphs together.
pub fn has_conjuncts(item: &TextItem, neighbours: Neighbours) -> bool {
    let is_joined = |pair: &[typst::text::Glyph]| {
        pair[0].range == pair[1].range && item.text[pair[0].range()].contains(char::is_alphabetic)
    };
    let is_split = neighbours.before.is_some_and(|before| share_a_cluster(before, item))
        || neighbours.after.is_some_and(|after| share_a_cluster(item, after));
    (is_split || item.glyphs.windows(2).any(is_joined))
        && item.glyphs.is_sorted_by_key(|glyph| glyph.range.start)
}

/// `None` if the font lacks one of the letters.
pub fn paints(
    item: &TextItem,
    neighbours: Neighbours,
    at: [f32; 2],
    colour: Colour,
) -> Option<Vec<Paint>> {
    let face = item.font.ttf();
    let size = item.size.to_pt() as f32;
    let unit = size / f32::from(face.units_per_em());
    let mut path = Vec::new();
    let mut pen = 0.0;
    for glyph in &item.glyphs {
        let origin = [
            at[0] + pen + glyph.x_offset.get() as f32 * size,
            at[1] + glyph.y_offset.get() as f32 * size,
        ];
        let place = |x: f32, y: f32| [origin[0] + x * unit, origin[1] + y * unit];
        path.extend(outline(face, glyph.id).into_iter().map(|segment| match segment {
            Segment::Move([x, y]) => Segment::Move(place(x, y)),
            Segment::Line([x, y]) => Segment::Line(place(x, y)),
            Segment::Cubic([a, b, c, d, x, y]) => {
                let [[a, b], [c, d], [x, y]] = [place(a, b), place(c, d), place(x, y)];
                Segment::Cubic([a, b, c, d, x, y])
            }
            Segment::Close => Segment::Close,
        }));
        pen += glyph.x_advance.get() as f32 * size;
    }
    let shapes =
        Paint::Shape(Box::new(Shape { path, fill: Some(colour), even_odd: false, stroke: None }));
    let first = item.glyphs.first()?.range();
    let is_spelled_already = neighbours.before.is_some_and(|before| share_a_cluster(before, item));
    let start = if is_spelled_already { first.end } else { first.start };
    let spelled = &item.text[start..item.glyphs.last()?.range().end];
    if spelled.is_empty() {
        return Some(vec![shapes]);
    }
    let letter = |letter: char| {
        Some(Glyph { id: face.glyph_index(letter)?.0, bytes: letter.len_utf8() as u16, kern: 0.0 })
    };
    let glyphs: Box<[Glyph]> = spelled.chars().map(letter).collect::<Option<_>>()?;
    let width = glyphs
        .iter()
        .map(|glyph| file_width(face, glyph.id) as f32 * size / 1000.0)
        .sum::<f32>()
        .max(0.1);
    let run = Run {
        font: item.font.font().clone(),
        size,
        colour,
        at: [0.0; 2],
        width,
        glyphs,
        text: spelled.into(),
    };
    Some(vec![
        shapes,
        Paint::moved(
            Arc::new([Paint::Unseen(run)]),
            [(pen / width).max(0.01), 0.0, 0.0, 1.0, at[0], at[1]],
        ),
    ])
}
