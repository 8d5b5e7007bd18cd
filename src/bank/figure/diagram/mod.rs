//! A labelled diagram of points, lines and circles.

mod draw;
mod file;

use super::{Contents, DrawStyle, FigureKind};
use crate::bank::Text;
use crate::diagnostic::{Fallible, Span};
use crate::drawing::Drawing;
use crate::expr::Formula;
use crate::solve::Scope;

pub use file::DiagramFile;

/// Everything names its points by their place in `points`.
#[derive(Clone, Debug)]
pub struct Diagram {
    pub span: Span,
    pub points: Vec<(String, [Formula; 2])>,
    /// Each with whether it is dashed.
    pub lines: Vec<(Vec<usize>, bool)>,
    pub circles: Vec<Circle>,
    pub sides: Vec<([usize; 2], Text)>,
    pub angles: Vec<Angle>,
    pub named: Vec<usize>,
    pub alt: Option<Text>,
}

#[derive(Clone, Debug)]
pub struct Circle {
    pub centre: usize,
    pub radius: Formula,
    pub squash: Option<Formula>,
    pub from: Option<Formula>,
    pub to: Option<Formula>,
    pub dashed: bool,
}

#[derive(Clone, Debug)]
pub struct Angle {
    /// With the corner in the middle.
    pub at: [usize; 3],
    /// `None` is a right angle.
    pub text: Option<Text>,
}

impl FigureKind for Diagram {
    fn contents(&self) -> Contents<'_> {
        let mut contents = Contents::default();
        contents.labels.extend(self.sides.iter().map(|(_, text)| text));
        contents.labels.extend(self.angles.iter().flat_map(|angle| &angle.text));
        contents.hidden.extend(self.points.iter().flat_map(|(_, at)| at));
        for circle in &self.circles {
            contents.hidden.push(&circle.radius);
            contents
                .hidden
                .extend([&circle.squash, &circle.from, &circle.to].into_iter().flatten());
        }
        contents
    }

    fn draw(&self, scope: &Scope, style: &DrawStyle) -> Fallible<Drawing> {
        // It has few labels, so they can be larger than a graph's.
        draw::draw(self, scope, style.print_style, style.label_size + 1.0)
    }
}
