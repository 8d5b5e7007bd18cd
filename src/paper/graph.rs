//! A graph as a drawing. Every label has a band of its own, so none can meet another or a curve.

use super::drawing::{Point, text_width};
use super::{Anchor, Drawing, Mark, fill};
use crate::bank::{Axis, Curve, Graph};
use crate::diagnostic::{Diagnostic, Fallible};
use crate::expr::Pen;
use crate::generate::{Axes, Scale};
use crate::number::{Quantity, Style};
use crate::solve::Scope;

const WIDTH: f64 = 400.0;
const PLOT_HEIGHT: f64 = 200.0;
const SAMPLES: i64 = 60;
/// The sample of a curve in the legend.
const SWATCH: f64 = 26.0;
const STYLES: [(&str, &[f64]); 4] =
    [("solid", &[]), ("dashed", &[6.0, 4.0]), ("dotted", &[0.1, 3.2]), ("dash-dot", &[8.0, 3.5, 0.1, 3.5])];

fn lines(runs: Vec<Vec<Point>>, weight: f64, grey: u8) -> Mark {
    Mark::Lines { runs, weight, grey, dash: Vec::new() }
}

fn curve_mark(index: usize, runs: Vec<Vec<Point>>) -> Mark {
    Mark::Lines { runs, weight: if index == 2 { 1.7 } else { 1.2 }, grey: 0, dash: STYLES[index].1.to_vec() }
}

/// `size` is that of its labels.
pub fn draw(graph: &Graph, axes: &Axes, scope: &Scope, pen: &Pen, size: f64) -> Fallible<Drawing> {
    let plain = |text| fill::text(text, scope.view(), pen).map(|rich| rich.plain());
    let label =
        |at: Point, text: &str, anchor: Anchor| Mark::Label { at, text: text.to_owned(), size, anchor, upright: false };
    let (x_label, y_label) = (plain(&graph.x.label)?, plain(&graph.y.label)?);
    let (x_ticks, y_ticks) = (ticks(graph, &graph.x, &axes.x, pen)?, ticks(graph, &graph.y, &axes.y, pen)?);
    let widest = |ticks: &[String]| ticks.iter().map(|tick| text_width(tick, size)).fold(0.0, f64::max);
    let (left, right) = (size * 1.6 + widest(&y_ticks) + 6.0, WIDTH - widest(&x_ticks) / 2.0 - 2.0);

    let mut marks = Vec::new();
    let mut names = Vec::new();
    let mut legend = [left, size];
    for (index, curve) in graph.curves.iter().enumerate() {
        let Some(name) = curve.label.as_ref().map(plain).transpose()? else { continue };
        let width = SWATCH + 5.0 + text_width(&name, size);
        if legend[0] + width > WIDTH && !names.is_empty() {
            legend = [left, legend[1] + size * 1.4];
        }
        let [x, y] = legend;
        marks.push(curve_mark(index, vec![vec![[x, y - size * 0.3], [x + SWATCH, y - size * 0.3]]]));
        marks.push(label([x + SWATCH + 5.0, y], &name, Anchor::Start));
        names.push(format!("{name} ({})", STYLES[index].0));
        legend[0] += width + 10.0;
    }
    let top = if names.is_empty() { size } else { legend[1] + size * 1.2 };
    let bottom = top + PLOT_HEIGHT;
    let place = |[across, up]: Point| [left + across * (right - left), bottom - up * PLOT_HEIGHT];

    for (fine, weight, grey) in [(true, 0.3, 185), (false, 0.5, 110)] {
        let shares = |scale: &Scale| {
            let count = scale.steps * if fine { scale.squares } else { 1 };
            (0..=count).map(move |line| line as f64 / count as f64)
        };
        let across = shares(&axes.y).map(|up| vec![place([0.0, up]), place([1.0, up])]);
        marks.push(lines(
            shares(&axes.x).map(|along| vec![place([along, 0.0]), place([along, 1.0])]).chain(across).collect(),
            weight,
            grey,
        ));
    }
    let zero = |scale: &Scale| share(scale, 0.0).clamp(0.0, 1.0);
    let (x_zero, y_zero) = (zero(&axes.x), zero(&axes.y));
    marks.push(lines(
        vec![vec![place([x_zero, 0.0]), place([x_zero, 1.0])], vec![place([0.0, y_zero]), place([1.0, y_zero])]],
        0.9,
        0,
    ));
    for (index, curve) in graph.curves.iter().enumerate() {
        marks.push(curve_mark(
            index,
            trace(graph, curve, axes, scope).into_iter().map(|run| run.into_iter().map(place).collect()).collect(),
        ));
    }

    let every = ((widest(&x_ticks) + 4.0) * axes.x.steps as f64 / (right - left)).ceil().max(1.0) as usize;
    for (index, tick) in x_ticks.iter().enumerate().step_by(every) {
        marks.push(label(
            [place([index as f64 / axes.x.steps as f64, 0.0])[0], bottom + size * 1.35],
            tick,
            Anchor::Middle,
        ));
    }
    for (index, tick) in y_ticks.iter().enumerate() {
        marks.push(label(
            [left - 4.0, place([0.0, index as f64 / axes.y.steps as f64])[1] + size * 0.3],
            tick,
            Anchor::End,
        ));
    }
    marks.push(label([(left + right) / 2.0, bottom + size * 2.8], &x_label, Anchor::Middle));
    let fitted = size.min(size * PLOT_HEIGHT / text_width(&y_label, size).max(1.0));
    marks.push(Mark::Label {
        at: [size, top + PLOT_HEIGHT / 2.0],
        text: y_label.clone(),
        size: fitted,
        anchor: Anchor::Middle,
        upright: true,
    });

    // Only what the axes and legend say: the curves' shape is for the student to read.
    let showing = if names.is_empty() { String::new() } else { format!(", showing {}", names.join(" and ")) };
    let alt = graph
        .alt
        .as_ref()
        .map(plain)
        .transpose()?
        .unwrap_or_else(|| format!("A graph of {y_label} against {x_label}{showing}."));
    Ok(Drawing { width: WIDTH, height: bottom + size * 3.2, alt, marks })
}

fn ticks(graph: &Graph, axis: &Axis, scale: &Scale, pen: &Pen) -> Fallible<Vec<String>> {
    let tick = |index: i64| {
        Ok(Quantity { num: scale.at(index, 1)?, style: Style::of(axis.kind) }.figure()?.print(&pen.locale))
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
fn trace(graph: &Graph, curve: &Curve, axes: &Axes, scope: &Scope) -> Vec<Vec<Point>> {
    let divisions = (SAMPLES / axes.x.steps).max(1);
    let count = axes.x.steps * divisions;
    let point = |index: i64| {
        let height = curve.height(graph, &scope.fork(), axes.x.at(index, divisions).ok()?).ok()?;
        Some([index as f64 / count as f64, share(&axes.y, height.to_f64())])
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
