//! One line of working as a Typst block: cells on a common baseline, each set by us or by Typst.

use comemo::Track;
use typst::diag::SourceResult;
use typst::ecow::EcoString;
use typst::engine::Engine;
use typst::foundations::{
    Content, Context, Func, NativeElement, Packed, Repr, Resolve, Smart, StyleChain, ty,
};
use typst::introspection::{Locator, MetadataElem};
use typst::layout::{Abs, Axes, BlockElem, Em, Frame, Point, Region, Rel, Size, Spacing};
use typst::model::ParElem;
use typst::text::TextElem;
use typst::visualize::{Color, Paint};

use super::carrier::{carried, carrier};
use super::formula::Setting;
use super::letters::maths_font;
use crate::expr::Maths;
use crate::render::typst as markup;
use crate::rich::{Inline, Rich};

/// `raised`, `small` and `soft` in `style.typ`.
const LEAST_INDEX_POINTS: f64 = 11.5;
const NOTE_SCALE: f64 = 0.86;
const NOTE_GREY: u8 = 70;
/// The share of the gap between lines that Typst lets a formula reach into.
const INTO_THE_GAP: f64 = 0.7;
/// A formula that comes nearer than this to its cell's end is left to Typst, which may wrap it.
const SPARE_POINTS: f64 = 0.1;

#[derive(Debug, PartialEq, Hash)]
pub struct Line {
    /// The least that it reaches from its baseline.
    pub least_above: Em,
    pub least_below: Em,
    pub space_before: Em,
    pub space_after: Em,
    pub stays_with_next: bool,
    pub cells: Vec<Cell>,
}

#[derive(Debug, PartialEq, Hash)]
pub struct Cell {
    pub start: Rel,
    pub end: Rel,
    pub filling: Filling,
}

#[derive(Debug, PartialEq, Hash)]
pub enum Filling {
    Heading(Rich),
    /// It stands against its cell's end.
    LeftSide(Maths),
    /// One that `grows` makes its line as tall as itself.
    Side {
        maths: Maths,
        grows: bool,
    },
    Note(Rich),
    Marks(Vec<u32>),
}

/// A line as a Typst value, which its block carries until it is laid out.
#[ty(cast)]
#[derive(Debug, PartialEq, Hash)]
struct Carried {
    line: Line,
    read_markup: Func,
}

impl Repr for Carried {
    fn repr(&self) -> EcoString {
        "a line of working".into()
    }
}

impl Line {
    pub fn into_block(self, read_markup: &Func) -> Content {
        let space = |ems: Em| Smart::Custom(Spacing::from(ems));
        let (before, after) = (space(self.space_before), space(self.space_after));
        let is_sticky = self.stays_with_next;
        let carrier = carrier(Carried { line: self, read_markup: read_markup.clone() });
        BlockElem::single_layouter(carrier, lay_out)
            .with_above(before)
            .with_below(after)
            .with_sticky(is_sticky)
            .pack()
    }
}

fn lay_out(
    carrier: &Packed<MetadataElem>,
    engine: &mut Engine,
    locator: Locator,
    styles: StyleChain,
    region: Region,
) -> SourceResult<Frame> {
    let Carried { line, read_markup } = carried(carrier)?;
    let mut locator = locator.split();
    let mut above = line.least_above.resolve(styles);
    let mut below = line.least_below.resolve(styles);
    let mut frames = Vec::new();
    for Cell { start, end, filling } in &line.cells {
        let [start, end] = [start, end].map(|at| at.resolve(styles).relative_to(region.size.x));
        let fits = |frame: &Frame| frame.width() + Abs::pt(SPARE_POINTS) < end - start;
        let frame = match filling.set(styles).filter(fits) {
            Some(frame) => frame,
            None => {
                let room = Size::new((end - start).max(Abs::zero()), region.size.y);
                filling.set_by_typst(read_markup, engine, locator.next(&()), styles, room)?
            }
        };
        above.set_max(frame.ascent());
        below.set_max(frame.descent());
        let is_left_side = matches!(filling, Filling::LeftSide(_));
        frames.push((if is_left_side { end - frame.width() } else { start }, frame));
    }
    let mut whole = Frame::soft(Size::new(region.size.x, above + below));
    whole.set_baseline(above);
    for (across, frame) in frames {
        whole.push_frame(Point::new(across, above - frame.ascent()), frame);
    }
    Ok(whole)
}

impl Filling {
    /// On one line, if it is a formula that we can set.
    fn set(&self, styles: StyleChain) -> Option<Frame> {
        let (maths, scale, grey, grows) = match self {
            Self::LeftSide(maths) => (maths, 1.0, 0, false),
            Self::Side { maths, grows } => (maths, 1.0, 0, *grows),
            Self::Note(Rich(inlines)) => match &inlines[..] {
                [Inline::Maths(maths)] => (maths, NOTE_SCALE, NOTE_GREY, maths.is_tall()),
                _ => return None,
            },
            Self::Heading(_) | Self::Marks(_) => return None,
        };
        let size = styles.resolve(TextElem::size);
        let index_size = size.max(Abs::pt(LEAST_INDEX_POINTS));
        let colour = Paint::Solid(Color::from_u8(grey, grey, grey, u8::MAX));
        let mut piece = Setting::new(size * scale, index_size, &colour).set(maths)?;
        if !grows {
            let slack = styles.resolve(ParElem::leading) * scale * INTO_THE_GAP;
            let capitals = maths_font().metrics().cap_height.at(size * scale);
            piece.above = capitals.max(piece.above - slack);
            piece.below -= slack;
        }
        piece.below.set_max(Abs::zero());
        Some(piece.into_frame())
    }

    fn set_by_typst(
        &self,
        read_markup: &Func,
        engine: &mut Engine,
        locator: Locator,
        styles: StyleChain,
        room: Size,
    ) -> SourceResult<Frame> {
        let content = read_markup.call(engine, Context::none().track(), [self.markup()])?;
        // A heading stays at the left, even in a script that runs from the right.
        let fills_its_cell = !matches!(self, Self::Heading(_));
        let region = Region::new(room, Axes::new(fills_its_cell, false));
        typst_layout::layout_frame(engine, &content.display(), locator, styles, region)
    }

    /// `read-markup` in `page-functions.typ` must know every function that this can name.
    fn markup(&self) -> String {
        match self {
            Self::Heading(words) => format!("#emph[{}]", markup::rich(words)),
            Self::LeftSide(maths) => format!("#h(1fr){}", markup::maths(maths)),
            Self::Side { maths, grows: true } => format!("#roomy[{}]", markup::maths(maths)),
            Self::Side { maths, grows: false } => markup::maths(maths),
            Self::Note(words) => format!("#working-note[{}]", markup::rich(words)),
            Self::Marks(marks) => marks.iter().map(|mark| format!("#earned({mark})")).collect(),
        }
    }
}
