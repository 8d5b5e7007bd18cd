//! Round-number axes for a graph. They belong to the draw, since a tolerance or a condition may name a grid square.

use crate::bank::{Axis, Curve, Graph};
use crate::diagnostic::{Diagnostic, Fallible};
use crate::expr::{EvalError, Formula, Value};
use crate::number::{Direction, MathError, Num, Quantity, Style};
use crate::solve::{Known, Scope};

#[derive(Clone, Debug)]
pub struct Axes {
    pub x: Scale,
    pub y: Scale,
}

#[derive(Clone, Debug)]
pub struct Scale {
    pub start: Num,
    /// From one numbered line to the next.
    pub step: Num,
    pub steps: i64,
    /// Grid squares in a step.
    pub squares: i64,
}

/// Each round step with its grid squares. Across, a square is a whole unit wherever it can be.
const ACROSS: [(i64, i64); 3] = [(1, 2), (2, 2), (5, 5)];
const UP: [(i64, i64); 3] = [(1, 5), (2, 4), (5, 5)];
const MOST_STEPS_ACROSS: i64 = 12;
const MOST_STEPS_UP: i64 = 9;

impl Scale {
    fn covering(low: &Num, high: &Num, most: i64, round: [(i64, i64); 3]) -> Result<Option<Self>, MathError> {
        if high <= low {
            return Ok(None);
        }
        let magnitude = high.sub(low)?.magnitude();
        for (power, (size, squares)) in
            (magnitude - 1..=magnitude + 1).flat_map(|power| round.map(|step| (power, step)))
        {
            let step = Num::from(size).shifted(power);
            let outward = |end: &Num, up: bool| {
                Ok(Num::from(
                    end.div(&step)?
                        .decimal(0, if up == end.is_negative() { Direction::Down } else { Direction::Up })?,
                ))
            };
            let first = outward(low, false)?;
            if let Some(steps) = outward(high, true)?.sub(&first)?.whole().filter(|steps| *steps <= most) {
                return Ok(Some(Self { start: first.mul(&step)?, step, steps, squares }));
            }
        }
        Ok(None)
    }

    /// The value `index` divisions along, where a step has `divisions`.
    pub fn at(&self, index: i64, divisions: i64) -> Result<Num, MathError> {
        self.start.add(&self.step.mul(&Num::from(index))?.div(&Num::from(divisions))?)
    }
}

impl Curve {
    pub fn height(&self, graph: &Graph, scope: &Scope, x: Num) -> Result<Num, EvalError> {
        let mut scope = scope.clone();
        scope.set(&graph.each, Known::given(Value::Number(Quantity::plain(x))));
        self.y.expr.num(&scope.view())
    }
}

impl Axes {
    /// Fits the axes, and adds `graph.x_square` and `graph.y_square` to `scope`.
    pub fn fit(graph: &Graph, scope: &mut Scope) -> Fallible<Self> {
        let end = |formula: &Option<Formula>| {
            formula
                .as_ref()
                .map(|formula| formula.expr.num(&scope.view()).map_err(|error| formula.fault(&error)))
                .transpose()
        };
        let unfit = || {
            Diagnostic::error("no axis fits this graph")
                .at(&graph.span)
                .help("check that `to` is beyond `from`, and that the curves have values between them")
        };
        let scale = |low: &Num, high: &Num, most, round| {
            Scale::covering(low, high, most, round).ok().flatten().ok_or_else(unfit)
        };
        let x = scale(
            &end(&graph.x.from)?.unwrap_or(Num::ZERO),
            &end(&graph.x.to)?.unwrap_or(Num::ZERO),
            MOST_STEPS_ACROSS,
            ACROSS,
        )?;

        let mut heights = Vec::new();
        for (curve, index) in graph.curves.iter().flat_map(|curve| (0..=x.steps).map(move |index| (curve, index))) {
            match curve.height(graph, scope, x.at(index, 1).map_err(|_| unfit())?) {
                Ok(height) => heights.push(height),
                // A curve may have a gap, as 1/x has.
                Err(EvalError::Math(error)) if error != MathError::TooLarge => {}
                Err(error) => return Err(curve.y.fault(&error)),
            }
        }
        heights.sort_by(Num::compare);
        let (lowest, highest) = heights.first().zip(heights.last()).ok_or_else(unfit)?;
        let low = end(&graph.y.from)?.unwrap_or_else(|| if lowest.is_negative() { lowest.clone() } else { Num::ZERO });
        let y = scale(&low, &end(&graph.y.to)?.unwrap_or_else(|| highest.clone()), MOST_STEPS_UP, UP)?;

        let mut square = |name: &str, scale: &Scale, axis: &Axis| {
            let num = scale.step.div(&Num::from(scale.squares)).map_err(|_| unfit())?;
            scope.set(name, Known::given(Value::Number(Quantity { num, style: Style::of(axis.kind) })));
            Ok(())
        };
        square("graph.x_square", &x, &graph.x)?;
        square("graph.y_square", &y, &graph.y)?;
        Ok(Self { x, y })
    }
}
