//! A part of a formula, once it is set.

use typst::layout::{Abs, Frame, FrameItem, Point, Size};

/// Its ink is placed from the left end of its baseline.
#[derive(Default)]
pub struct Piece {
    pub width: Abs,
    pub above: Abs,
    pub below: Abs,
    /// It is taller than a line of type, so an index hangs from its top.
    pub is_built_up: bool,
    /// How much of a lone letter's width is room for its lean, which a subscript tucks under.
    pub lean: Abs,
    pub ink: Vec<(Point, FrameItem)>,
}

impl Piece {
    /// Adds `other` at `across` from the left and `up` from the baseline. The width is left as it is.
    pub fn add(&mut self, other: Piece, across: Abs, up: Abs) {
        self.above.set_max(other.above + up);
        self.below.set_max(other.below - up);
        self.is_built_up |= other.is_built_up;
        self.lean = if self.ink.is_empty() { other.lean } else { Abs::zero() };
        let shift = Point::new(across, -up);
        self.ink.extend(other.ink.into_iter().map(|(at, item)| (at + shift, item)));
    }

    /// Adds `next` on the right, after a `gap`.
    pub fn append(&mut self, gap: Abs, next: Piece) {
        let start = self.width + gap;
        self.width = start + next.width;
        self.add(next, start, Abs::zero());
    }

    pub fn into_frame(self) -> Frame {
        let mut frame = Frame::soft(Size::new(self.width, self.above + self.below));
        frame.set_baseline(self.above);
        let baseline = Point::with_y(self.above);
        frame.push_multiple(self.ink.into_iter().map(|(at, item)| (at + baseline, item)));
        frame
    }
}
