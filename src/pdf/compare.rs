//! For tests: whether two layouts put the same ink in the same places.

use super::page::{Page, Paint, Run, Segment, file_width};

/// In points. It is a fifth of a dot at 300 dpi.
const LEEWAY: f32 = 0.05;

/// What it is, and its coordinates.
type Ink = (String, Vec<f32>);

fn glyphs(run: &Run, all: &mut Vec<Ink>) {
    let face = ttf_parser::Face::parse(run.font.data(), run.font.index()).unwrap();
    let [mut across, up] = run.at;
    for (glyph, letters) in run.letters() {
        let font = &run.font.info().family;
        let what = format!("{letters:?}, glyph {} of {font}, in {:?}", glyph.id, run.colour);
        all.push((what, vec![across, up, run.size]));
        across += (file_width(&face, glyph.id) as f32 - glyph.kern) * run.size / 1000.0;
    }
}

fn gather(paints: &[Paint], all: &mut Vec<Ink>) {
    for paint in paints {
        match paint {
            Paint::Text(run) | Paint::Unseen(run) => glyphs(run, all),
            Paint::Spelled(_, runs) => runs.iter().for_each(|run| glyphs(run, all)),
            Paint::Group(group) => {
                all.push(("a group".to_owned(), group.matrix.into()));
                gather(&group.paints, all);
            }
            Paint::Shape(shape) => {
                let coordinates = |segment: &Segment| match segment {
                    Segment::Move(to) | Segment::Line(to) => to.to_vec(),
                    Segment::Cubic(points) => points.to_vec(),
                    Segment::Close => Vec::new(),
                };
                let stroke = shape.stroke.as_ref().map(|stroke| (stroke.colour, stroke.width));
                let what = format!("a shape of {:?} and {stroke:?}", shape.fill);
                all.push((what, shape.path.iter().flat_map(coordinates).collect()));
            }
            Paint::Image(_) | Paint::Packed { .. } => all.push(("a picture".to_owned(), vec![])),
        }
    }
}

fn is_same((one, here): &Ink, (other, there): &Ink) -> bool {
    let is_near = |(here, there): (&f32, &f32)| (here - there).abs() <= LEEWAY;
    one == other && here.len() == there.len() && here.iter().zip(there).all(is_near)
}

/// The first difference, in words.
pub fn difference(pages: &[Page], expected: &[Page]) -> Option<String> {
    for (number, pair) in (1..).zip(pages.iter().zip(expected)) {
        let [found, wanted] = [pair.0, pair.1].map(|page| {
            let mut all = Vec::new();
            gather(&page.paints, &mut all);
            all
        });
        let same = found.iter().zip(&wanted).take_while(|(one, other)| is_same(one, other)).count();
        if same < found.len().max(wanted.len()) {
            let lead_up = wanted[same.saturating_sub(30)..(same + 10).min(wanted.len())].iter();
            let near: String = lead_up.filter_map(|(what, _)| what.split('"').nth(1)).collect();
            let (found, wanted) = (found.get(same), wanted.get(same));
            return Some(format!("page {number}, near {near}: {found:?} for {wanted:?}"));
        }
    }
    (pages.len() != expected.len()).then(|| format!("{} pages for {}", pages.len(), expected.len()))
}
