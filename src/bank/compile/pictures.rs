//! Graphs and diagrams.

use super::{Compiler, Place};
use crate::bank::file::{AxisFile, DiagramFile, GraphFile, Plain, Sp, Str};
use crate::bank::{Angle, Axis, BoxPlot, Circle, Curve, Diagram, Dot, Graph};
use crate::diagnostic::Diagnostic;
use crate::expr::Formula;
use crate::limits;

impl Compiler<'_> {
    /// Only a part's graph is printed again in the key, so only it may have `blanks`.
    pub(super) fn graph(&mut self, place: &Place, file: &Sp<GraphFile>, blanks: bool) -> Graph {
        let span = file.span(place.source);
        let (x, y) = (self.axis(place, &file.x), file.y.as_ref().map(|axis| self.axis(place, axis)));
        if file.x.to.is_none() {
            self.fault(&file.x.span(place.source), "the horizontal axis does not say where it ends", "add `to`");
        }
        let plotted = file.curves.len() + file.points.len();
        if y.is_some() == (plotted == 0)
            || (plotted == 0) == file.boxes.is_empty()
            || (file.each.is_none() && !file.curves.is_empty())
        {
            self.fault(
                &span,
                "these keys do not make a graph",
                "give it `each`, `x`, `y` and `curves`; or `x`, `y` and `points`; or `x` and `boxes`",
            );
        }
        if file.curves.len().max(file.boxes.len()) > limits::CURVES || file.points.len() > limits::LIST_ITEMS {
            self.fault(
                &span,
                format!("a graph has at most {} curves or boxes, and {} points", limits::CURVES, limits::LIST_ITEMS),
                "no more can be told apart without colour",
            );
        }
        let alt = file.alt.as_ref().map(|alt| self.text(place, alt));
        let points = file
            .points
            .iter()
            .filter_map(|point| Some(Dot { at: self.formulas(place, [&point.x, &point.y])?, blank: point.blank }))
            .collect();
        let boxes = file.boxes.iter().filter_map(|plot| {
            let five = self.formulas(place, [&plot.min, &plot.q1, &plot.median, &plot.q3, &plot.max])?;
            Some(BoxPlot { label: plot.label.as_ref().map(|label| self.text(place, label)), five, blank: plot.blank })
        });
        let boxes = boxes.collect();
        let labels: Vec<_> =
            file.curves.iter().map(|curve| curve.label.as_ref().map(|label| self.text(place, label))).collect();
        let outside = self.known.len();
        file.each.iter().for_each(|each| self.define(each, &each.span(place.source)));
        let curves = file
            .curves
            .iter()
            .zip(labels)
            .filter_map(|(curve, label)| {
                Some(Curve { label, y: self.optional(place, Some(&curve.y))?, blank: curve.blank })
            })
            .collect();
        self.known.truncate(outside);
        self.known.extend(["graph.x_square"].into_iter().chain(y.as_ref().map(|_| "graph.y_square")).map(String::from));
        let graph = Graph {
            span,
            each: file.each.as_ref().map(|each| each.to_string()).unwrap_or_default(),
            x,
            y,
            curves,
            points,
            boxes,
            alt,
        };
        if graph.has_blanks() && !blanks {
            self.fault(
                &graph.span,
                "a graph for the student to draw must belong to a part",
                "write it as [question.part.graph]",
            );
        }
        graph
    }

    fn axis(&mut self, place: &Place, file: &AxisFile) -> Axis {
        let [from, to, by] = [&file.from, &file.to, &file.by].map(|value| self.optional(place, value.as_ref()));
        Axis { label: self.text(place, &file.label), from, to, by, kind: file.kind.unwrap_or_default().kind() }
    }

    fn formulas<const N: usize>(&mut self, place: &Place, texts: [&Plain; N]) -> Option<[Formula; N]> {
        let formulas: Vec<Formula> = texts.into_iter().filter_map(|text| self.optional(place, Some(text))).collect();
        formulas.try_into().ok()
    }

    pub(super) fn diagram(&mut self, place: &Place, file: &Sp<DiagramFile>) -> Diagram {
        let span = file.span(place.source);
        let pieces = [
            file.points.len(),
            file.lines.len(),
            file.dashed.len(),
            file.circles.len(),
            file.sides.len(),
            file.angles.len(),
            file.right_angles.len(),
        ];
        if pieces.iter().sum::<usize>() > limits::LIST_ITEMS {
            self.fault(
                &span,
                format!("this diagram has more than the limit of {} points, lines and labels", limits::LIST_ITEMS),
                "draw less",
            );
        }
        let points = file
            .points
            .iter()
            .filter_map(|(name, [x, y])| Some((name.clone(), self.formulas(place, [x, y])?)))
            .collect();
        let mut diagram = Diagram {
            span,
            points,
            lines: Vec::new(),
            circles: Vec::new(),
            sides: Vec::new(),
            angles: Vec::new(),
            named: Vec::new(),
            alt: None,
        };
        for (lines, dashed) in [(&file.lines, false), (&file.dashed, true)] {
            diagram.lines.extend(lines.iter().map(|line| (self.points(place, file, line, line), dashed)));
        }
        for circle in &file.circles {
            let [radius, squash, from, to] =
                [Some(&circle.radius), circle.squash.as_ref(), circle.from.as_ref(), circle.to.as_ref()]
                    .map(|value| self.optional(place, value));
            let centre = self.exactly(place, file, &circle.centre, &circle.centre);
            diagram.circles.extend(centre.zip(radius).map(|([centre], radius)| Circle {
                centre,
                radius,
                squash,
                from,
                to,
                dashed: circle.dashed,
            }));
        }
        for (ends, text) in &file.sides {
            diagram.sides.extend(self.exactly(place, file, ends, text).map(|ends| (ends, self.text(place, text))));
        }
        for (at, text) in &file.angles {
            diagram
                .angles
                .extend(self.exactly(place, file, at, text).map(|at| Angle { at, text: Some(self.text(place, text)) }));
        }
        for at in &file.right_angles {
            diagram.angles.extend(self.exactly(place, file, at, at).map(|at| Angle { at, text: None }));
        }
        diagram.named = file.named.as_ref().map(|named| self.points(place, file, named, named)).unwrap_or_default();
        diagram.alt = file.alt.as_ref().map(|alt| self.text(place, alt));
        diagram
    }

    /// The points that "A B C" names. `at` is where a fault is shown.
    fn points(&mut self, place: &Place, file: &DiagramFile, names: &str, at: &Str) -> Vec<usize> {
        let unknown = |name: &str| {
            Diagnostic::error(format!("this diagram has no point called `{name}`"))
                .at(&at.span(place.source))
                .suggest(name, file.points.keys())
        };
        names
            .split_whitespace()
            .take(limits::LIST_ITEMS)
            .filter_map(|name| self.faults.keep(file.points.get_index_of(name).ok_or_else(|| unknown(name))))
            .collect()
    }

    fn exactly<const N: usize>(
        &mut self,
        place: &Place,
        file: &DiagramFile,
        names: &str,
        at: &Str,
    ) -> Option<[usize; N]> {
        if names.split_whitespace().count() != N {
            self.fault(
                &at.span(place.source),
                format!("`{names}` should name {}", crate::number::english::count(N, "point")),
                "part them with spaces; an angle's corner goes in the middle",
            );
        }
        self.points(place, file, names, at).try_into().ok()
    }
}
