//! A diagram drawn to scale from a question's numbers, with each label put where it meets nothing.

use std::f64::consts::{PI, TAU};

use super::{Circle, Diagram};
use crate::bank::Text;
use crate::bank::fill;
use crate::diagnostic::{Diagnostic, Fallible};
use crate::drawing::{Anchor, Drawing, Ink};
use crate::drawing::{Point, text_width};
use crate::expr::{Formula, PrintStyle};
use crate::solve::Scope;

/// The most that the shape itself takes up.
const ROOM: Point = [250.0, 135.0];
const ARC_RADIUS: f64 = 19.0;
const SQUARE_SIDE: f64 = 8.0;
/// A labelled side shorter than this cannot be told from its neighbours.
const SHORTEST_SIDE: f64 = 16.0;
const CLEARANCE: f64 = 1.8;

fn plus(point: Point, direction: Point, distance: f64) -> Point {
    [point[0] + direction[0] * distance, point[1] + direction[1] * distance]
}

fn length(from: Point, to: Point) -> f64 {
    (to[0] - from[0]).hypot(to[1] - from[1])
}

fn towards(from: Point, to: Point) -> Point {
    let length = length(from, to).max(1e-9);
    [(to[0] - from[0]) / length, (to[1] - from[1]) / length]
}

fn bearing(angle: f64) -> Point {
    [angle.cos(), angle.sin()]
}

/// A label's centre and half its size.
#[derive(Clone, Copy)]
struct Area {
    centre: Point,
    half: Point,
}

impl Area {
    fn meets(self, other: Self) -> bool {
        (0..2).all(|axis| {
            (self.centre[axis] - other.centre[axis]).abs()
                < self.half[axis] + other.half[axis] + CLEARANCE
        })
    }

    /// They miss if either axis, or the line's own normal, parts them.
    fn meets_line(self, from: Point, to: Point) -> bool {
        let bounds = Self {
            centre: plus(from, towards(from, to), length(from, to) / 2.0),
            half: [(to[0] - from[0]).abs() / 2.0, (to[1] - from[1]).abs() / 2.0],
        };
        let [x, y] = towards(from, to);
        let off_line = ((self.centre[0] - from[0]) * y - (self.centre[1] - from[1]) * x).abs();
        self.meets(bounds) && off_line < self.reach([-y, x]) + CLEARANCE
    }

    /// From its centre to its furthest corner, along a direction.
    fn reach(self, direction: Point) -> f64 {
        self.half[0] * direction[0].abs() + self.half[1] * direction[1].abs()
    }
}

#[derive(Default)]
struct Canvas {
    /// Each line, its weight, and whether it is dashed.
    lines: Vec<(Vec<Point>, f64, bool)>,
    labels: Vec<(Area, String)>,
    size: f64,
    crowded: Option<String>,
}

impl Canvas {
    /// Puts a label at the first clear spot. Each spot is a point and the direction to stand off
    /// from it.
    fn label(&mut self, text: String, spots: impl Iterator<Item = (Point, Point)>) {
        let unplaced =
            Area { centre: [0.0; 2], half: [text_width(&text, self.size) * 0.47, self.size * 0.4] };
        let areas: Vec<Area> = spots
            .map(|(point, away)| Area {
                centre: plus(point, away, unplaced.reach(away) + CLEARANCE + 1.5),
                ..unplaced
            })
            .collect();
        let clear = |area: &&Area| {
            let mut lines = self.lines.iter().flat_map(|(line, ..)| line.windows(2));
            !lines.any(|pair| area.meets_line(pair[0], pair[1]))
                && !self.labels.iter().any(|(other, _)| area.meets(*other))
        };
        let found = areas.iter().find(clear).copied();
        if found.is_none() {
            self.crowded.get_or_insert_with(|| format!("the label `{text}` has no clear place"));
        }
        self.labels.extend(found.or(areas.first().copied()).map(|area| (area, text)));
    }

    fn side(&mut self, text: String, [from, to]: [Point; 2], middle: Point) {
        let along = towards(from, to);
        let long = length(from, to);
        if long < SHORTEST_SIDE {
            self.crowded
                .get_or_insert_with(|| format!("the side labelled `{text}` is too short to see"));
        }
        let outward =
            if (from[0] - middle[0]) * along[1] - (from[1] - middle[1]) * along[0] >= -1e-6 {
                1.0
            } else {
                -1.0
            };
        let spots = [0.5, 0.4, 0.6, 0.3, 0.7].into_iter().flat_map(|share| {
            [outward, -outward]
                .map(|side| (plus(from, along, long * share), [along[1] * side, -along[0] * side]))
        });
        self.label(text, spots);
    }

    /// Marks the angle at `corner`, and gives the direction that halves it.
    fn angle(&mut self, [one, corner, other]: [Point; 3], right: bool) -> (Point, f64) {
        let first = towards(corner, one);
        let second = towards(corner, other);
        let start = first[1].atan2(first[0]);
        let sweep = (second[1].atan2(second[0]) - start + PI).rem_euclid(TAU) - PI;
        let room = length(corner, one).min(length(corner, other)) * 0.45;
        let radius = if right {
            SQUARE_SIDE
        } else {
            ARC_RADIUS * (1.0 / sweep.abs().max(0.3)).sqrt().max(0.7)
        }
        .min(room);
        let ink = if right {
            vec![
                plus(corner, first, radius),
                plus(plus(corner, first, radius), second, radius),
                plus(corner, second, radius),
            ]
        } else {
            (0..=12)
                .map(|step| plus(corner, bearing(start + sweep * f64::from(step) / 12.0), radius))
                .collect()
        };
        self.lines.push((ink, 0.6, false));
        (bearing(start + sweep / 2.0), radius)
    }

    fn finish(self, alt: String) -> Drawing {
        let corners = self.labels.iter().flat_map(|(area, _)| {
            [plus(area.centre, area.half, -1.15), plus(area.centre, area.half, 1.15)]
        });
        let [low, high] =
            bounds(self.lines.iter().flat_map(|(line, ..)| line.iter().copied()).chain(corners));
        let moved = |point: Point| [point[0] - low[0] + 3.0, point[1] - low[1] + 3.0];
        let lines = self.lines.iter().map(|(line, weight, dashed)| Ink::Lines {
            runs: vec![line.iter().copied().map(moved).collect()],
            weight: *weight,
            grey: 0,
            dash: if *dashed { vec![3.5, 3.0] } else { Vec::new() },
        });
        let label = |(area, text): &(Area, String)| Ink::Label {
            at: moved(plus(area.centre, [0.0, 1.0], self.size * 0.3)),
            text: text.clone(),
            size: self.size,
            anchor: Anchor::Middle,
            upright: false,
        };
        Drawing {
            width: high[0] - low[0] + 6.0,
            height: high[1] - low[1] + 6.0,
            alt,
            inks: lines.chain(self.labels.iter().map(label)).collect(),
            crowded: self.crowded,
        }
    }
}

fn bounds(points: impl Iterator<Item = Point>) -> [Point; 2] {
    points.fold([[f64::MAX; 2], [f64::MIN; 2]], |[low, high], [x, y]| {
        [[low[0].min(x), low[1].min(y)], [high[0].max(x), high[1].max(y)]]
    })
}

pub fn draw(
    diagram: &Diagram,
    scope: &Scope,
    print_style: &PrintStyle,
    size: f64,
) -> Fallible<Drawing> {
    let value = |formula: &Formula| {
        formula
            .expr
            .num(&scope.view())
            .map(|num| num.to_f64())
            .map_err(|error| formula.fault(&error))
    };
    let plain = |text: &Text| fill::text(text, scope.view(), print_style).map(|rich| rich.label());
    let points = diagram
        .points
        .iter()
        .map(|(_, [x, y])| Ok([value(x)?, value(y)?]))
        .collect::<Fallible<Vec<Point>>>()?;
    let arc = |circle: &Circle| {
        let or = |formula: &Option<Formula>, usual: f64| formula.as_ref().map_or(Ok(usual), value);
        let radius = value(&circle.radius)?;
        let squash = or(&circle.squash, 1.0)?;
        let from = or(&circle.from, 0.0)?;
        let to = or(&circle.to, 360.0)?;
        let at = |step: i32| bearing((from + (to - from) * f64::from(step) / 72.0).to_radians());
        Ok((
            (0..=72)
                .map(at)
                .map(|[x, y]| plus(points[circle.centre], [x, y * squash], radius))
                .collect::<Vec<Point>>(),
            circle.dashed,
        ))
    };
    let straight = diagram.lines.iter().map(|(through, dashed)| {
        Ok((through.iter().map(|point| points[*point]).collect(), *dashed))
    });
    let outlines = straight.chain(diagram.circles.iter().map(arc)).collect::<Fallible<Vec<_>>>()?;

    let [low, high] = bounds(
        outlines.iter().flat_map(|(line, _)| line.iter().copied()).chain(points.iter().copied()),
    );
    let scale =
        (ROOM[0] / (high[0] - low[0])).min(ROOM[1] / (high[1] - low[1])) * (size / 10.5).min(1.3);
    if !scale.is_finite() || scale <= 0.0 {
        return Err(Diagnostic::error("this diagram has no size")
            .at(&diagram.span)
            .help("give its points different places"));
    }
    let place = |[x, y]: Point| [(x - low[0]) * scale, (high[1] - y) * scale];
    let points: Vec<Point> = points.iter().copied().map(place).collect();
    let middle =
        points.iter().fold([0.0; 2], |sum, point| plus(sum, *point, 1.0 / points.len() as f64));
    let lines = outlines.into_iter().map(|(line, dashed)| {
        (line.into_iter().map(place).collect(), if dashed { 0.7 } else { 1.1 }, dashed)
    });
    let mut canvas = Canvas { lines: lines.collect(), size, ..Canvas::default() };

    let halved: Vec<(Point, f64)> = diagram
        .angles
        .iter()
        .map(|angle| canvas.angle(angle.at.map(|point| points[point]), angle.text.is_none()))
        .collect();
    for (angle, (direction, radius)) in diagram.angles.iter().zip(halved) {
        let (Some(text), corner) = (&angle.text, points[angle.at[1]]) else { continue };
        // Further in as the angle narrows, and last of all behind the corner.
        let inside = (0..18)
            .map(|step| (plus(corner, direction, radius + f64::from(step) * 3.0), direction));
        canvas.label(plain(text)?, inside.chain([(corner, [-direction[0], -direction[1]])]));
    }
    for point in &diagram.named {
        let [x, y] = towards(middle, points[*point]);
        let turns = [0.0, 0.5, -0.5, 1.0, -1.0, 1.6, -1.6, 2.3, -2.3, PI];
        canvas.label(
            diagram.points[*point].0.clone(),
            turns.into_iter().map(|turn| (points[*point], bearing(y.atan2(x) + turn))),
        );
    }
    for (ends, text) in &diagram.sides {
        canvas.side(plain(text)?, ends.map(|point| points[point]), middle);
    }
    let labels: Vec<&str> = canvas.labels.iter().map(|(_, text)| text.as_str()).collect();
    let alt = diagram
        .alt
        .as_ref()
        .map(plain)
        .transpose()?
        .unwrap_or_else(|| format!("A diagram labelled {}.", labels.join(", ")));
    Ok(canvas.finish(alt))
}
