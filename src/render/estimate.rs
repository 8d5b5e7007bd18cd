//! About how much room a formula takes, in Typst's lengths. Asking Typst would lay it out twice.

use crate::expr::Maths;

/// How far a row of working reaches above and below its baseline, as `(above, below)`.
/// Every cell of the row gets a strut of this size, which keeps them on one baseline.
pub fn reach(row: &[Option<Maths>]) -> String {
    let (above, below) = extent(&Maths::Row(row.iter().flatten().cloned().collect()));
    format!("({above:.2}em, {below:.2}em)")
}

fn extent(maths: &Maths) -> (f64, f64) {
    const LINE: (f64, f64) = (0.72, 0.14);
    let height = |maths: &Maths| extent(maths).0 + extent(maths).1;
    match maths {
        Maths::Row(items) => items.iter().map(extent).fold(LINE, |most, item| (most.0.max(item.0), most.1.max(item.1))),
        Maths::Fraction(top, bottom) => (0.52 + height(top), height(bottom) - 0.1),
        Maths::Power(base, _) => (extent(base).0 + 0.12, extent(base).1),
        Maths::Root(_, body) => (extent(body).0 + 0.25, extent(body).1 + 0.05),
        Maths::Brackets(body) | Maths::Bars(body) if body.is_tall() => (extent(body).0 + 0.08, extent(body).1 + 0.15),
        Maths::Blank => (1.15, 0.45),
        Maths::Brackets(body) | Maths::Bars(body) => extent(body),
        _ => LINE,
    }
}

/// About how wide one side of a row of working is.
pub fn breadth(side: &Option<Maths>) -> String {
    format!("{:.2}em", side.as_ref().map_or(0.0, width))
}

fn width(maths: &Maths) -> f64 {
    const SCRIPT: f64 = 0.75;
    let letters = |text: &str, each: f64| text.chars().count() as f64 * each;
    match maths {
        Maths::Row(items) => items.iter().map(width).sum(),
        Maths::Number(text) | Maths::Word(text) | Maths::Function(text) => letters(text, 0.46),
        Maths::Symbol(text) => letters(text, 0.75),
        Maths::Sign(_) => 1.3,
        Maths::Minus | Maths::Comma => 0.7,
        Maths::Beside => 0.0,
        Maths::Brackets(body) | Maths::Bars(body) => width(body) + if body.is_tall() { 1.5 } else { 0.8 },
        Maths::Fraction(top, bottom) => width(top).max(width(bottom)) + 0.3,
        Maths::Power(base, script) | Maths::Subscript(base, script) => width(base) + SCRIPT * width(script),
        Maths::Root(_, body) => width(body) + 1.1,
        Maths::Blank => 4.2,
    }
}
