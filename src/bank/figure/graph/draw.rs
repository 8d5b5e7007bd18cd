//! A graph as a drawing. Every label has a band of its own, so none can meet another or a curve.

use super::axes::{Axes, Scale};
use super::{Axis, Curve, Dot, Graph};
use crate::bank::fill;
use crate::diagnostic::{Diagnostic, Fallible};
use crate::drawing::{Anchor, Drawing, Ink};
use crate::drawing::{Point, text_width};
use crate::expr::{Formula, PrintStyle};
use crate::number::{Quantity, Style};
use crate::solve::Scope;

const WIDTH: f64 = 400.0;
const PLOT_HEIGHT: f64 = 200.0;
const PLANE_HEIGHT: f64 = 240.0;
const LARGEST_SQUARE: f64 = 22.0;
const BOX_HEIGHT: f64 = 44.0;
const SAMPLES: i64 = 60;
/// The sample of a curve in the legend.
const SWATCH: f64 = 26.0;
const STYLES: [(&str, &[f64]); 4] = [
    ("solid", &[]),
    ("dashed", &[6.0, 4.0]),
    ("dotted", &[0.1, 3.2]),
    ("dash-dot", &[8.0, 3.5, 0.1, 3.5]),
];

fn curve_ink(index: usize, runs: Vec<Vec<Point>>) -> Ink {
    Ink::Lines {
        runs,
        weight: if index == 2 { 1.7 } else { 1.2 },
        grey: 0,
        dash: STYLES[index].1.to_vec(),
    }
}

/// The frame of a plot, and what has been drawn so far.
struct Plot {
    /// Its top left and bottom right.
    corners: [Point; 2],
    size: f64,
    inks: Vec<Ink>,
    crowded: Option<String>,
}

impl Plot {
    /// From shares of the way across and up.
    fn place(&self, [across, up]: Point) -> Point {
        let [[left, top], [right, bottom]] = self.corners;
        [left + across * (right - left), bottom - up * (bottom - top)]
    }

    fn label(&mut self, at: Point, text: &str, anchor: Anchor) {
        let room = match anchor {
            Anchor::Start => WIDTH - at[0],
            Anchor::Middle => 2.0 * at[0].min(WIDTH - at[0]),
            Anchor::End => at[0],
        };
        // A long name is made smaller, to stay within the drawing. Numbers have been given their
        // room.
        let fitted = if text.contains(' ') {
            self.size * room / text_width(text, self.size)
        } else {
            self.size
        };
        self.inks.push(Ink::Label {
            at,
            text: text.to_owned(),
            size: self.size.min(fitted),
            anchor,
            upright: false,
        });
    }

    fn lines(&mut self, runs: Vec<Vec<Point>>, weight: f64, grey: u8) {
        if runs.iter().flatten().flatten().any(|share| !(-1e-6..=1.0 + 1e-6).contains(share)) {
            self.crowded = Some("something is plotted beyond the axes".to_owned());
        }
        let runs = runs
            .into_iter()
            .map(|run| {
                run.into_iter()
                    .map(|point| self.place(point.map(|share| share.clamp(0.0, 1.0))))
                    .collect()
            })
            .collect();
        self.inks.push(Ink::Lines { runs, weight, grey, dash: Vec::new() });
    }

    fn grid(&mut self, axes: &Axes) {
        let even = axes.x.squares == 1 && axes.y.as_ref().is_none_or(|y| y.squares == 1);
        for (fine, weight, grey) in
            [(true, 0.3, 185), (false, 0.5, if even || axes.y.is_none() { 160 } else { 110 })]
        {
            let shares = |scale: &Scale| {
                let count = scale.steps * if fine { scale.squares } else { 1 };
                (0..=count).map(move |line| line as f64 / count as f64)
            };
            let across = axes.y.iter().flat_map(shares).map(|up| vec![[0.0, up], [1.0, up]]);
            self.lines(
                shares(&axes.x)
                    .map(|along| vec![[along, 0.0], [along, 1.0]])
                    .chain(across)
                    .collect(),
                weight,
                grey,
            );
        }
        let zero = |scale: &Scale| share(scale, 0.0).clamp(0.0, 1.0);
        let x = zero(&axes.x);
        let y = axes.y.as_ref().map_or(0.0, zero);
        self.lines(
            axes.y
                .iter()
                .map(|_| vec![[x, 0.0], [x, 1.0]])
                .chain([vec![[0.0, y], [1.0, y]]])
                .collect(),
            0.9,
            0,
        );
    }

    /// Numbers one axis, passing over lines where the numbers would touch. Zero is never passed
    /// over.
    /// The numbers stand by the frame, or by the axes through an `origin`.
    fn number(&mut self, scale: &Scale, ticks: &[String], across: bool, origin: Option<[f64; 2]>) {
        let [[left, top], [right, bottom]] = self.corners;
        let (needs, length) = if across {
            (widest(ticks, self.size) + 4.0, right - left)
        } else {
            (self.size * 1.25, bottom - top)
        };
        // A number plane is numbered alike both ways.
        let needs = if scale.squares == 1 { needs.max(self.size * 1.9) } else { needs };
        let every = [1, 2, 5, 10, 20]
            .into_iter()
            .find(|every| length * *every as f64 / scale.steps as f64 >= needs)
            .unwrap_or(scale.steps);
        let first = (scale.start.to_f64() / scale.step.to_f64()).round() as i64;
        for (index, tick) in (0..).zip(ticks).filter(|(index, _)| (first + index) % every == 0) {
            let [x, y] = self.place([index as f64 / scale.steps as f64; 2]);
            let [left, bottom] = origin.unwrap_or([left, bottom]);
            if origin.is_some() && first + index != 0 {
                // A grid line through a number would read as a minus sign, so a white patch goes
                // under it.
                let half = text_width(tick, self.size) / 2.0;
                let [x, y] =
                    if across { [x, bottom + self.size * 1.05] } else { [left - 4.0 - half, y] };
                let reach = (half - self.size * 0.25).max(0.0);
                self.inks.push(Ink::Lines {
                    runs: vec![vec![[x - reach, y], [x + reach, y]]],
                    weight: self.size,
                    grey: 255,
                    dash: Vec::new(),
                });
            }
            match (across, origin.is_some() && first + index == 0) {
                (true, false) => self.label([x, bottom + self.size * 1.35], tick, Anchor::Middle),
                (true, true) => self.label([x - 4.0, bottom + self.size * 1.35], tick, Anchor::End),
                (false, false) => self.label([left - 4.0, y + self.size * 0.3], tick, Anchor::End),
                (false, true) => {}
            }
        }
    }
}

fn widest(ticks: &[String], size: f64) -> f64 {
    ticks.iter().map(|tick| text_width(tick, size)).fold(0.0, f64::max)
}

/// `size` is that of its labels. Unless it is `whole`, what the student is to draw is left out.
pub fn draw(
    graph: &Graph,
    axes: &Axes,
    scope: &Scope,
    print_style: &PrintStyle,
    size: f64,
    whole: bool,
) -> Fallible<Drawing> {
    let plain = |text| fill::text(text, scope.view(), print_style).map(|rich| rich.label());
    let along = |scale: &Scale, formula: &Formula| {
        formula
            .expr
            .num(&scope.view())
            .map(|num| share(scale, num.to_f64()))
            .map_err(|error| formula.fault(&error))
    };
    let up = graph.y.as_ref().zip(axes.y.as_ref());
    let x_label = plain(&graph.x.label)?;
    let x_ticks = ticks(graph, &graph.x, &axes.x, print_style)?;
    let (y_label, y_ticks) = up
        .map(|(axis, scale)| Ok((plain(&axis.label)?, ticks(graph, axis, scale, print_style)?)))
        .transpose()?
        .unwrap_or_default();
    // Four quadrants, with a letter at the end of each axis.
    let zeros = up.map(|(_, scale)| [share(&axes.x, 0.0), share(scale, 0.0)]).filter(|zeros| {
        zeros.iter().all(|zero| 0.0 < *zero && *zero < 1.0)
            && [&x_label, &y_label].iter().all(|label| label.chars().count() == 1)
    });
    let overhang = widest(&x_ticks, size) / 2.0 + if zeros.is_some() { size } else { 2.0 };
    let left = if up.is_some() { size * 1.6 + widest(&y_ticks, size) + 6.0 } else { overhang };
    let mut plot = Plot { corners: [[0.0; 2]; 2], size, inks: Vec::new(), crowded: None };

    let curves: Vec<(usize, &Curve)> =
        graph.curves.iter().enumerate().filter(|(_, curve)| whole || !curve.blank).collect();
    let mut names = Vec::new();
    let mut legend = [left, size];
    for (index, curve) in &curves {
        let Some(name) = curve.label.as_ref().map(plain).transpose()? else { continue };
        let width = SWATCH + 5.0 + text_width(&name, size);
        if legend[0] + width > WIDTH && !names.is_empty() {
            legend = [left, legend[1] + size * 1.4];
        }
        let [x, y] = legend;
        plot.inks
            .push(curve_ink(*index, vec![vec![[x, y - size * 0.3], [x + SWATCH, y - size * 0.3]]]));
        plot.label([x + SWATCH + 5.0, y], &name, Anchor::Start);
        names.push(format!("{name} ({})", STYLES[*index].0));
        legend[0] += width + 10.0;
    }
    let top = if names.is_empty() { size } else { legend[1] + size * 1.2 }
        + if zeros.is_some() { size * 0.6 } else { 0.0 };
    let box_labels = graph
        .boxes
        .iter()
        .map(|plot| plot.label.as_ref().map(plain).transpose().map(Option::unwrap_or_default))
        .collect::<Fallible<Vec<_>>>()?;
    let left = left.max(widest(&box_labels, size).min(WIDTH / 2.0) + 8.0);
    let mut width = WIDTH - overhang - left;
    let mut height = if up.is_some() { PLOT_HEIGHT } else { BOX_HEIGHT * graph.boxes.len() as f64 };
    // A number plane has square squares.
    if let Some((_, scale)) = up.filter(|(axis, _)| axis.by.is_some() && graph.x.by.is_some()) {
        let square = (width / axes.x.steps as f64)
            .min(PLANE_HEIGHT / scale.steps as f64)
            .min(LARGEST_SQUARE);
        width = square * axes.x.steps as f64;
        height = square * scale.steps as f64;
    }
    plot.corners = [[left, top], [left + width, top + height]];
    plot.grid(axes);
    let origin = zeros.map(|zeros| plot.place(zeros));
    if let Some((_, scale)) = up {
        plot.number(scale, &y_ticks, false, origin);
    }
    plot.number(&axes.x, &x_ticks, true, origin);

    for (index, (boxed, name)) in graph.boxes.iter().zip(&box_labels).enumerate() {
        let middle = 1.0 - (index as f64 + 0.5) / graph.boxes.len() as f64;
        let half = 0.25 / graph.boxes.len() as f64;
        plot.label([left - 6.0, plot.place([0.0, middle])[1] + size * 0.3], name, Anchor::End);
        let [least, lower, median, upper, most] =
            boxed.five.each_ref().map(|formula| along(&axes.x, formula));
        let least = least?;
        let lower = lower?;
        let median = median?;
        let upper = upper?;
        let most = most?;
        let upright = |x: f64, half: f64| vec![[x, middle - half], [x, middle + half]];
        let level = |from: f64, to: f64, y: f64| vec![[from, y], [to, y]];
        let uprights = [
            upright(least, half / 2.0),
            upright(lower, half),
            upright(median, half),
            upright(upper, half),
            upright(most, half / 2.0),
        ];
        let levels = [
            level(least, lower, middle),
            level(upper, most, middle),
            level(lower, upper, middle - half),
            level(lower, upper, middle + half),
        ];
        plot.lines(
            uprights.into_iter().chain(levels).filter(|_| whole || !boxed.blank).collect(),
            1.6,
            0,
        );
    }
    if let Some((_, scale)) = up {
        for (index, curve) in curves {
            let runs = trace(graph, curve, [&axes.x, scale], scope)
                .into_iter()
                .map(|run| run.into_iter().map(|point| plot.place(point)).collect())
                .collect();
            plot.inks.push(curve_ink(index, runs));
        }
        // A dot is a line of no length with a round end.
        let dot =
            |point: &Dot| Ok(vec![[along(&axes.x, &point.at[0])?, along(scale, &point.at[1])?]; 2]);
        plot.lines(
            graph
                .points
                .iter()
                .filter(|point| whole || !point.blank)
                .map(dot)
                .collect::<Fallible<_>>()?,
            4.5,
            0,
        );

        let fitted = size.min(size * height / text_width(&y_label, size).max(1.0));
        plot.inks.push(Ink::Label {
            at: origin.map_or([size, top + height / 2.0], |[x, _]| [x, top - size * 0.6]),
            upright: y_label.chars().count() > 1,
            text: y_label.clone(),
            size: fitted,
            anchor: Anchor::Middle,
        });
    }

    let below = [left + width / 2.0, top + height + size * 2.8];
    plot.label(
        origin.map_or(below, |[_, y]| [left + width + size * 0.8, y + size * 0.25]),
        &x_label,
        Anchor::Middle,
    );
    plot.inks.retain(|ink| !matches!(ink, Ink::Lines { runs, .. } if runs.is_empty()));

    // Only what the axes and legend say: the shape is for the student to read.
    let showing =
        if names.is_empty() { String::new() } else { format!(", showing {}", names.join(" and ")) };
    let usual = if up.is_some() {
        format!("A graph of {y_label} against {x_label}{showing}.")
    } else {
        format!("A scale of {x_label}, for box plots.")
    };
    let alt = graph.alt.as_ref().map(plain).transpose()?.unwrap_or(usual);
    Ok(Drawing {
        width: (left + width + overhang).max(legend[0] - 10.0).min(WIDTH),
        height: top + height + size * if origin.is_some() { 1.0 } else { 3.2 },
        alt,
        inks: plot.inks,
        crowded: plot.crowded,
    })
}

fn ticks(
    graph: &Graph,
    axis: &Axis,
    scale: &Scale,
    print_style: &PrintStyle,
) -> Fallible<Vec<String>> {
    let tick = |index: i64| {
        Ok(Quantity { num: scale.at(index, 1)?, style: Style::of(axis.kind) }
            .numeral()?
            .print(&print_style.locale))
    };
    (0..=scale.steps)
        .map(tick)
        .collect::<Result<_, crate::number::MathError>>()
        .map_err(|error| Diagnostic::error(error.to_string()).at(&graph.span))
}

/// How far along a scale a value lies, from 0 to 1.
fn share(scale: &Scale, value: f64) -> f64 {
    (value - scale.start.to_f64()) / (scale.step.to_f64() * scale.steps as f64)
}

/// The stretches of a curve that lie within the plot.
fn trace(graph: &Graph, curve: &Curve, [x, y]: [&Scale; 2], scope: &Scope) -> Vec<Vec<Point>> {
    let divisions = (SAMPLES / x.steps).max(1);
    let count = x.steps * divisions;
    let point = |index: i64| {
        let height = curve.height(graph, &scope.fork(), x.at(index, divisions).ok()?).ok()?;
        Some([index as f64 / count as f64, share(y, height.to_f64())])
    };
    let points: Vec<Option<Point>> = (0..=count).map(point).collect();
    let mut runs: Vec<Vec<Point>> = Vec::new();
    for [from, to] in points.windows(2).filter_map(|pair| clip(pair[0]?, pair[1]?)) {
        match runs.last_mut() {
            Some(run) if run.last() == Some(&from) => run.push(to),
            _ => runs.push(vec![from, to]),
        }
    }
    runs
}

fn clip(from: Point, to: Point) -> Option<[Point; 2]> {
    let inside = |point: Point| (-1e-9..=1.0 + 1e-9).contains(&point[1]);
    let edge = |out: Point, within: Point| {
        let up = out[1].clamp(0.0, 1.0);
        [out[0] + (within[0] - out[0]) * (up - out[1]) / (within[1] - out[1]), up]
    };
    match (inside(from), inside(to)) {
        (true, true) => Some([from, to]),
        (true, false) => Some([from, edge(to, from)]),
        (false, true) => Some([edge(from, to), to]),
        (false, false) => None,
    }
}
