//! Walks Typst's frames into paints. What cannot be painted is refused by name, never dropped.

use std::collections::BTreeSet;
use std::sync::Arc;

use typst::foundations::Content;
use typst::introspection::{MetadataElem, Tag};
use typst::layout::{Abs, Frame, FrameItem, Point, Transform};
use typst::text::{Glyph as Shaped, TextItem};
use typst::visualize::{self, Curve, CurveItem, FillRule, FixedStroke, Geometry, ImageKind};
use unicode_normalization::UnicodeNormalization;

use super::conjuncts::{self, Neighbours};
use super::page::{
    Colour, Glyph, Group, Landmark, Page, Paint, Run, Segment, Shape, Stroke, file_width,
};
use crate::number::THIN_SPACE;

/// The name of the thing that cannot be painted.
type Painted<T> = Result<T, &'static str>;

/// What is noticed on the way through a page.
#[derive(Default)]
pub struct Found {
    /// Letters that no font has.
    pub missing: BTreeSet<String>,
    /// How far down the page each question starts, with its name, and where it ends, with none.
    pub questions: Vec<(f32, Option<String>)>,
    /// The landmarks of one page, each with its place from the top left.
    pub spots: Vec<(Landmark, [f32; 2])>,
}

pub fn page(page: &typst_layout::Page, found: &mut Found) -> Painted<Page> {
    let mut paints = Vec::new();
    if let Some(fill) = page.fill_or_transparent() {
        paints.push(shape(&Geometry::Rect(page.frame.size()).filled(fill), Point::zero())?);
    }
    frame(&page.frame, Point::zero(), &mut paints, found)?;
    Ok(Page {
        width: points(page.frame.width()),
        height: points(page.frame.height()),
        paints: paints.into(),
    })
}

/// To a hundredth of a point, which no printer can tell from exact and which compresses well.
fn points(length: Abs) -> f32 {
    ((length.to_pt() * 100.0).round() / 100.0) as f32
}

fn place(point: Point) -> [f32; 2] {
    [points(point.x), points(-point.y)]
}

fn frame(of: &Frame, origin: Point, paints: &mut Vec<Paint>, found: &mut Found) -> Painted<()> {
    let items = of.items().as_slice();
    let text_at = |index: Option<usize>| match items.get(index?) {
        Some((_, FrameItem::Text(item))) => Some(item),
        _ => None,
    };
    for (index, (offset, item)) in items.iter().enumerate() {
        let at = origin + *offset;
        match item {
            FrameItem::Group(group) if group.transform.is_identity() && group.clip.is_none() => {
                frame(&group.frame, at, paints, found)?
            }
            FrameItem::Group(group) => {
                let Transform { sx, ky, kx, sy, tx, ty } = group.transform;
                let [x, y] = place(at + Point::new(tx, ty));
                let mut inner = Vec::new();
                frame(&group.frame, Point::zero(), &mut inner, found)?;
                let matrix =
                    [sx.get() as f32, -ky.get() as f32, -kx.get() as f32, sy.get() as f32, x, y];
                paints.push(Paint::Group(Box::new(Group {
                    matrix,
                    clip: group.clip.as_ref().map(|clip| path(clip, Point::zero())),
                    paints: inner.into(),
                })));
            }
            FrameItem::Text(item) => {
                let neighbours = Neighbours {
                    before: text_at(index.checked_sub(1)),
                    after: text_at(Some(index + 1)),
                };
                text(item, neighbours, at, paints, found)?
            }
            FrameItem::Shape(item, _) => paints.push(shape(item, at)?),
            FrameItem::Image(image, size, _) => {
                let ImageKind::Raster(raster) = image.kind() else {
                    return Err("an SVG or PDF image");
                };
                let [x, y] = place(at + Point::with_y(size.y));
                paints.push(Paint::moved(
                    Arc::new([Paint::Image(raster.clone())]),
                    [points(size.x), 0.0, 0.0, points(size.y), x, y],
                ));
            }
            FrameItem::Link(..) => return Err("a link"),
            FrameItem::Tag(Tag::Start(content, _))
                if content.label().is_some_and(|label| label.resolve().as_str() == "question") =>
            {
                let name = content
                    .to_packed::<MetadataElem>()
                    .and_then(|mark| mark.value.clone().cast::<Option<Content>>().ok()?);
                let landmark =
                    if name.is_some() { Landmark::QuestionStart } else { Landmark::QuestionEnd };
                found.spots.push((landmark, [points(at.x), points(at.y)]));
                found
                    .questions
                    .push((points(at.y), name.map(|name| name.plain_text().to_string())));
            }
            FrameItem::Tag(Tag::Start(content, _))
                if content.label().is_some_and(|label| label.resolve().as_str() == "spot") =>
            {
                let name = content
                    .to_packed::<MetadataElem>()
                    .and_then(|mark| mark.value.clone().cast::<String>().ok());
                found
                    .spots
                    .extend(name.map(|name| (Landmark::Named(name), [points(at.x), points(at.y)])));
            }
            // Bookkeeping for queries, with no ink.
            FrameItem::Tag(_) => {}
        }
    }
    Ok(())
}

fn colour(paint: &visualize::Paint) -> Painted<Colour> {
    let visualize::Paint::Solid(colour) = paint else { return Err("a gradient or a tiling") };
    match visualize::Color::from(colour.to_rgb()).to_vec4_u8() {
        [red, green, blue, u8::MAX] => Ok([red, green, blue]),
        _ => Err("a transparent colour"),
    }
}

fn text(
    item: &TextItem,
    neighbours: Neighbours,
    mut pen: Point,
    paints: &mut Vec<Paint>,
    found: &mut Found,
) -> Painted<()> {
    if item.stroke.is_some() {
        return Err("outlined text");
    }
    let colour = colour(&item.fill)?;
    let is_whole = item.glyphs.iter().all(|glyph| glyph.id != 0);
    if is_whole
        && conjuncts::has_conjuncts(item, neighbours)
        && let Some(drawn) = conjuncts::paints(item, neighbours, place(pen), colour)
    {
        paints.extend(drawn);
        return Ok(());
    }
    for glyph in item.glyphs.iter().filter(|glyph| glyph.id == 0) {
        found.missing.insert(item.text[glyph.range()].to_owned());
    }
    let placed = |glyph: &Shaped| {
        [glyph.x_offset, glyph.y_offset, glyph.y_advance].iter().any(|em| em.get() != 0.0)
    };
    let clusters = || item.glyphs.chunk_by(|one, next| one.range == next.range);
    let simple = |cluster: &[Shaped]| cluster.len() == 1 && !placed(&cluster[0]);
    if !item.glyphs.is_empty() && clusters().all(simple) {
        paints.push(Paint::Text(run(item, &item.glyphs, true, colour, &mut pen)));
        return Ok(());
    }
    let clusters: Vec<&[Shaped]> = clusters().collect();
    let mut runs = Vec::new();
    let mut rest = item.glyphs.as_slice();
    for stretch in clusters.chunk_by(|one, next| simple(one) && simple(next)) {
        let glyphs;
        (glyphs, rest) = rest.split_at(stretch.iter().map(|cluster| cluster.len()).sum());
        // An accent or a piece of a tall bracket has a place of its own, and so a run of its own.
        let pieces = glyphs.chunks(if simple(stretch[0]) { glyphs.len() } else { 1 });
        for (index, piece) in pieces.enumerate() {
            runs.push(run(item, piece, index == 0, colour, &mut pen));
        }
    }
    // Readers put right-to-left glyphs in order themselves, and would turn a whole spelling
    // backwards.
    if clusters.iter().any(|cluster| cluster.len() > 1)
        && item.glyphs.is_sorted_by_key(|glyph| glyph.range.start)
    {
        paints.push(Paint::Spelled(searchable(&item.text).collect::<String>().into(), runs.into()));
    } else {
        paints.extend(runs.into_iter().map(Paint::Text));
    }
    Ok(())
}

/// Glyphs that follow one another from `pen`, which moves past them. Of those that spell a letter
/// together, only the first `spells` it.
fn run(item: &TextItem, shaped: &[Shaped], spells: bool, colour: Colour, pen: &mut Point) -> Run {
    let offset = Point::new(shaped[0].x_offset.at(item.size), -shaped[0].y_offset.at(item.size));
    let mut glyphs = Vec::with_capacity(shaped.len());
    let mut text = String::with_capacity(shaped.len());
    let (mut moved, mut width) = (Point::zero(), Abs::zero());
    for glyph in shaped {
        let start = text.len();
        if spells {
            text.extend(searchable(&item.text[glyph.range()]));
        }
        let bytes = (text.len() - start) as u16;
        glyphs.push(Glyph { id: glyph.id, bytes, kern: kern(item, glyph) });
        moved += Point::new(glyph.x_advance.at(item.size), -glyph.y_advance.at(item.size));
        if &text[start..] != " " {
            width = moved.x;
        }
    }
    let at = place(*pen + offset);
    *pen += moved;
    Run {
        font: item.font.font().clone(),
        size: points(item.size),
        colour,
        at,
        width: points(width),
        glyphs: glyphs.into(),
        text: text.into(),
    }
}

fn kern(item: &TextItem, glyph: &Shaped) -> f32 {
    (file_width(item.font.ttf(), glyph.id) - glyph.x_advance.get() * 1000.0) as f32
}

/// Letters as somebody would type them to search: `A` for a maths italic, a space for a thin one.
fn searchable(text: &str) -> impl Iterator<Item = char> {
    text.chars().filter_map(|letter| match letter {
        THIN_SPACE | '\u{a0}' | '\u{2002}' => Some(' '),
        '\u{1d400}'..='\u{1d7ff}' | 'ℎ' => std::iter::once(letter).nfkc().next(),
        '\u{fe00}'..='\u{fe0f}' => None,
        _ => Some(letter),
    })
}

fn shape(shape: &visualize::Shape, at: Point) -> Painted<Paint> {
    let path = match &shape.geometry {
        Geometry::Line(to) => vec![Segment::Move(place(at)), Segment::Line(place(at + *to))],
        Geometry::Rect(size) => path(&Curve::rect(*size), at),
        Geometry::Curve(curve) => path(curve, at),
    };
    let stroke = shape
        .stroke
        .as_ref()
        .filter(|stroke| stroke.thickness > Abs::zero())
        .map(stroke)
        .transpose()?;
    Ok(Paint::Shape(Box::new(Shape {
        path,
        fill: shape.fill.as_ref().map(colour).transpose()?,
        even_odd: shape.fill_rule == FillRule::EvenOdd,
        stroke,
    })))
}

fn stroke(stroke: &FixedStroke) -> Painted<Stroke> {
    let (dash, phase) = stroke
        .dash
        .as_ref()
        .map(|dash| (dash.array.iter().copied().map(points).collect(), points(dash.phase)))
        .unwrap_or_default();
    Ok(Stroke {
        colour: colour(&stroke.paint)?,
        width: points(stroke.thickness),
        cap: stroke.cap,
        join: stroke.join,
        mitre: stroke.miter_limit.get() as f32,
        dash,
        phase,
    })
}

fn path(curve: &Curve, at: Point) -> Vec<Segment> {
    let segment = |item: &CurveItem| match item {
        CurveItem::Move(to) => Segment::Move(place(at + *to)),
        CurveItem::Line(to) => Segment::Line(place(at + *to)),
        CurveItem::Cubic(one, two, to) => {
            let [[a, b], [c, d], [e, f]] = [one, two, to].map(|point| place(at + *point));
            Segment::Cubic([a, b, c, d, e, f])
        }
        CurveItem::Close => Segment::Close,
    };
    // A curve starts at its own origin unless it says otherwise, and a PDF path must say.
    let start =
        (!matches!(curve.0.first(), Some(CurveItem::Move(_)))).then(|| Segment::Move(place(at)));
    start.into_iter().chain(curve.0.iter().map(segment)).collect()
}
