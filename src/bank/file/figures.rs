//! The keys of tables, graphs and diagrams.

use indexmap::IndexMap;
use schemars::JsonSchema;
use serde::Deserialize;

use super::{Many, Map, Never, Plain, Sp, Str};
use crate::bank::{As, Round};

#[derive(Clone, Debug, Deserialize, JsonSchema)]
#[serde(deny_unknown_fields)]
#[schemars(rename = "Table")]
pub struct TableFile {
    /// One of the bank's shared tables, in place of every other key.
    #[serde(rename = "use")]
    pub shared: Option<Str>,
    /// A line above the table.
    pub caption: Option<Str>,
    /// The headings of a table that is written out.
    #[serde(default)]
    pub headings: Vec<Plain>,
    /// The cells of a table that is written out.
    #[serde(default)]
    pub rows: Vec<Sp<Vec<Plain>>>,
    /// The name that changes from row to row of a computed table.
    pub each: Option<Str>,
    /// Its first value. The default is 1.
    pub from: Option<Plain>,
    /// Its last value.
    pub to: Option<Plain>,
    /// Its step. The default is 1.
    pub by: Option<Plain>,
    /// Its values, in place of `from` and `to`.
    pub values: Option<Sp<Many<Never>>>,
    /// A shared list with a row for each row, in place of `from` and `to`.
    pub list: Option<Str>,
    /// The columns of a computed table.
    #[serde(default)]
    pub columns: Vec<Sp<ColumnFile>>,
    /// How many of the first rows are printed whole, as a model.
    #[serde(default)]
    pub filled: usize,
    /// Turns the table on its side, with the headings down the left.
    #[serde(default)]
    pub across: bool,
}

#[derive(Clone, Debug, Deserialize, JsonSchema)]
#[serde(deny_unknown_fields)]
#[schemars(rename = "Column")]
pub struct ColumnFile {
    /// The column's heading.
    pub heading: Str,
    /// What each cell says.
    pub text: Option<Str>,
    /// An equation for each cell, in place of `text`. `previous.NAME` is the row above.
    pub solve: Option<Str>,
    /// How the value prints. Money is rounded to cents.
    #[serde(rename = "as")]
    pub kind: Option<As>,
    /// Decimal places to round to. -2 is the nearest hundred.
    pub places: Option<i32>,
    /// Significant figures to round to.
    pub figures: Option<i32>,
    /// Which way to round.
    pub round: Option<Round>,
    /// Words after the number.
    pub unit: Option<String>,
    /// Leaves the cells for the student to fill.
    #[serde(default)]
    pub blank: bool,
}

#[derive(Clone, Debug, Deserialize, JsonSchema)]
#[serde(deny_unknown_fields)]
#[schemars(rename = "Graph")]
pub struct GraphFile {
    /// The name that runs along the bottom, for curves.
    pub each: Option<Str>,
    /// The horizontal axis.
    pub x: Sp<AxisFile>,
    /// The vertical axis. Box plots have none.
    pub y: Option<Sp<AxisFile>>,
    /// Curves and lines.
    #[serde(default)]
    pub curves: Vec<CurveFile>,
    /// Single points.
    #[serde(default)]
    pub points: Vec<DotFile>,
    /// Box plots, one above another.
    #[serde(default)]
    pub boxes: Vec<BoxFile>,
    /// A description for a screen reader, in place of the axes' and curves' labels.
    pub alt: Option<Str>,
}

#[derive(Clone, Debug, Deserialize, JsonSchema)]
#[serde(deny_unknown_fields)]
#[schemars(rename = "Axis")]
pub struct AxisFile {
    /// What the axis measures.
    pub label: Str,
    /// A value that the axis starts at or below.
    pub from: Option<Plain>,
    /// A value that the axis reaches. The horizontal axis needs one.
    pub to: Option<Plain>,
    /// The size of a grid square, in place of one chosen to suit.
    pub by: Option<Plain>,
    /// How its numbers print.
    #[serde(rename = "as")]
    pub kind: Option<As>,
}

#[derive(Clone, Debug, Deserialize, JsonSchema)]
#[serde(deny_unknown_fields)]
#[schemars(rename = "Curve")]
pub struct CurveFile {
    /// Its name in the legend.
    pub label: Option<Str>,
    /// Its height, as a formula.
    pub y: Plain,
    /// Leaves it for the student to draw.
    #[serde(default)]
    pub blank: bool,
}

#[derive(Clone, Debug, Deserialize, JsonSchema)]
#[serde(deny_unknown_fields)]
#[schemars(rename = "Dot")]
pub struct DotFile {
    /// How far across.
    pub x: Plain,
    /// How far up.
    pub y: Plain,
    /// Leaves it for the student to plot.
    #[serde(default)]
    pub blank: bool,
}

#[derive(Clone, Debug, Deserialize, JsonSchema)]
#[serde(deny_unknown_fields)]
#[schemars(rename = "BoxPlot")]
pub struct BoxFile {
    /// Its name, above it.
    pub label: Option<Str>,
    /// The end of the left whisker.
    pub min: Plain,
    /// The lower quartile.
    pub q1: Plain,
    /// The median.
    pub median: Plain,
    /// The upper quartile.
    pub q3: Plain,
    /// The end of the right whisker.
    pub max: Plain,
    /// Leaves it for the student to draw.
    #[serde(default)]
    pub blank: bool,
}

#[derive(Clone, Debug, Deserialize, JsonSchema)]
#[serde(deny_unknown_fields)]
#[schemars(rename = "Diagram")]
pub struct DiagramFile {
    /// Each point's name, with formulas for how far across and how far up it is.
    pub points: IndexMap<String, [Plain; 2]>,
    /// Lines through points, such as "A B C A".
    #[serde(default)]
    pub lines: Vec<Str>,
    /// Dashed lines through points.
    #[serde(default)]
    pub dashed: Vec<Str>,
    /// Circles, arcs and ellipses.
    #[serde(default)]
    pub circles: Vec<CircleFile>,
    /// Labels for sides, such as `"A B" = "{b}"`.
    #[serde(default)]
    pub sides: Map<String>,
    /// Labels for angles, with the corner in the middle, such as `"B A C" = "{theta}"`.
    #[serde(default)]
    pub angles: Map<String>,
    /// Angles to mark with a square.
    #[serde(default)]
    pub right_angles: Vec<Str>,
    /// The points whose names are printed.
    pub named: Option<Str>,
    /// A description for a screen reader.
    pub alt: Option<Str>,
}

#[derive(Clone, Debug, Deserialize, JsonSchema)]
#[serde(deny_unknown_fields)]
#[schemars(rename = "Circle")]
pub struct CircleFile {
    /// The point at its centre.
    pub centre: Str,
    /// Its radius.
    pub radius: Plain,
    /// Its height as a share of its width: 0.3 is a circle seen from the side.
    pub squash: Option<Plain>,
    /// Where an arc starts, in degrees anticlockwise from the right.
    pub from: Option<Plain>,
    /// Where an arc ends.
    pub to: Option<Plain>,
    /// Draws it dashed.
    #[serde(default)]
    pub dashed: bool,
}
