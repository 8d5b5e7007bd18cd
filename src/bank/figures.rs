//! Tables, graphs and diagrams, ready to be worked out from a draw.

use super::{Given, Text};
use crate::diagnostic::Span;
use crate::expr::Formula;
use crate::number::Kind;
use crate::solve::Step;

#[derive(Clone, Debug)]
pub struct Table {
    pub span: Span,
    pub caption: Option<Text>,
    pub headings: Vec<Text>,
    pub body: TableBody,
    pub across: bool,
}

#[derive(Clone, Debug)]
pub enum TableBody {
    Written(Vec<Vec<Text>>),
    Computed { each: String, over: Over, columns: Vec<Column>, filled: usize },
}

/// The values that a computed table has a row for.
#[derive(Clone, Debug)]
pub enum Over {
    Count(Box<Count>),
    Values(Vec<Formula>),
    List(Given),
}

#[derive(Clone, Debug)]
pub struct Count {
    pub from: Option<Formula>,
    pub to: Formula,
    pub by: Option<Formula>,
}

#[derive(Clone, Debug)]
pub struct Column {
    pub cell: Cell,
    pub blank: bool,
}

#[derive(Clone, Debug)]
pub enum Cell {
    Text(Text),
    Solve(Box<Step>),
}

impl Table {
    pub fn columns(&self) -> &[Column] {
        if let TableBody::Computed { columns, .. } = &self.body { columns } else { &[] }
    }

    pub fn has_blanks(&self) -> bool {
        match &self.body {
            TableBody::Written(rows) => rows.iter().flatten().any(Text::has_blanks),
            TableBody::Computed { columns, .. } => columns.iter().any(|column| column.blank),
        }
    }
}

#[derive(Clone, Debug)]
pub struct Graph {
    pub span: Span,
    pub each: String,
    pub x: Axis,
    pub y: Option<Axis>,
    pub curves: Vec<Curve>,
    pub points: Vec<Dot>,
    pub boxes: Vec<BoxPlot>,
    pub alt: Option<Text>,
}

#[derive(Clone, Debug)]
pub struct Axis {
    pub label: Text,
    pub from: Option<Formula>,
    pub to: Option<Formula>,
    pub by: Option<Formula>,
    pub kind: Kind,
}

#[derive(Clone, Debug)]
pub struct Curve {
    pub label: Option<Text>,
    pub y: Formula,
    pub blank: bool,
}

#[derive(Clone, Debug)]
pub struct Dot {
    pub at: [Formula; 2],
    pub blank: bool,
}

#[derive(Clone, Debug)]
pub struct BoxPlot {
    pub label: Option<Text>,
    /// From the least value to the greatest.
    pub five: [Formula; 5],
    pub blank: bool,
}

impl Graph {
    pub fn has_blanks(&self) -> bool {
        self.curves.iter().any(|curve| curve.blank)
            || self.points.iter().any(|point| point.blank)
            || self.boxes.iter().any(|plot| plot.blank)
    }
}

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
