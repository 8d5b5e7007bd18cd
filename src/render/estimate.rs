//! About how much room a formula takes, in Typst's lengths. Asking Typst would lay it out twice.

use crate::expr::Maths;
use crate::paper::maths_ems;

const LINE: (f64, f64) = (0.72, 0.14);

/// How far a row of working reaches above and below its baseline, as `(above, below)`.
/// Every cell of the row gets a strut of this size, which keeps them on one baseline.
pub fn reach(row: &[Option<Maths>]) -> String {
    let (above, below) = row_ems(row.iter().flatten());
    format!("({above:.2}em, {below:.2}em)")
}

/// [`reach`], as numbers.
pub fn row_ems<'a>(sides: impl Iterator<Item = &'a Maths>) -> (f64, f64) {
    let (above, below) = furthest(sides);
    (to_hundredths(above), to_hundredths(below))
}

fn to_hundredths(ems: f64) -> f64 {
    (ems * 100.0).round() / 100.0
}

fn furthest<'a>(items: impl Iterator<Item = &'a Maths>) -> (f64, f64) {
    items.map(extent).fold(LINE, |most, item| (most.0.max(item.0), most.1.max(item.1)))
}

fn extent(maths: &Maths) -> (f64, f64) {
    let height = |maths: &Maths| extent(maths).0 + extent(maths).1;
    match maths {
        Maths::Row(items) => furthest(items.iter()),
        Maths::Fraction(top, bottom) => (0.52 + height(top), height(bottom) - 0.1),
        Maths::Power(base, _) => (extent(base).0 + 0.12, extent(base).1),
        Maths::Root(_, body) => (extent(body).0 + 0.25, extent(body).1 + 0.05),
        Maths::Brackets(body) | Maths::Bars(body) if body.is_tall() => {
            (extent(body).0 + 0.08, extent(body).1 + 0.15)
        }
        Maths::Blank | Maths::SmallBlank => (1.15, 0.45),
        Maths::Brackets(body) | Maths::Bars(body) => extent(body),
        _ => LINE,
    }
}

/// About how wide one side of a row of working is.
pub fn breadth(side: &Option<Maths>) -> String {
    format!("{:.2}em", side_ems(side))
}

/// [`breadth`], as a number.
pub fn side_ems(side: &Option<Maths>) -> f64 {
    to_hundredths(side.as_ref().map_or(0.0, maths_ems))
}
