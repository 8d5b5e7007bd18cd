//! Everyday formulas on one line: numbers, letters, signs, brackets, fractions and indices. The
//! distances are the maths font's own, from its OpenType `MATH` table.
//!
//! Each function gives `None` for what it does not know.

use typst::layout::{Abs, Em, FrameItem, Point};
use typst::math::{DELIM_SHORT_FALL, FRAC_PADDING, MEDIUM, MathSize, THICK};
use typst::syntax::Span;
use typst::visualize::{FixedStroke, Geometry, Paint};

use super::letters::{Lettering, is_only_digits, maths_font};
use super::piece::Piece;
use crate::expr::Maths;

/// Between the letters of one name, such as `PV`.
const WITHIN_A_NAME: Em = Em::new(-0.1);

/// Where in a formula something stands.
#[derive(Clone, Copy)]
pub struct Setting<'a> {
    level: MathSize,
    /// Under a line, where indices are kept low.
    is_cramped: bool,
    /// The size of type, before `level` shrinks it.
    full_size: Abs,
    /// The same, within an index.
    index_size: Abs,
    colour: &'a Paint,
}

/// The space on each side of a sign.
fn space_around(sign: char) -> Option<Em> {
    match sign {
        '=' | '≈' | '≠' | '<' | '>' | '≤' | '≥' | ':' => Some(THICK),
        '+' | '−' | '±' | '×' | '÷' => Some(MEDIUM),
        _ => None,
    }
}

fn flatten<'a>(maths: &'a Maths, items: &mut Vec<&'a Maths>) {
    match maths {
        Maths::Row(inner) => inner.iter().for_each(|item| flatten(item, items)),
        Maths::Beside => {}
        _ => items.push(maths),
    }
}

impl<'a> Setting<'a> {
    /// For a whole formula, with its fractions at full size.
    pub fn new(size: Abs, index_size: Abs, colour: &'a Paint) -> Self {
        Self { level: MathSize::Display, is_cramped: false, full_size: size, index_size, colour }
    }

    fn lettering(self) -> Lettering<'a> {
        let table = maths_font().math();
        let (steps_down, percent) = match self.level {
            MathSize::Display | MathSize::Text => (0, 100),
            MathSize::Script => (1, table.script_percent_scale_down),
            MathSize::ScriptScript => (2, table.script_script_percent_scale_down),
        };
        Lettering {
            size: self.full_size * f64::from(percent) / 100.0,
            steps_down,
            colour: self.colour,
        }
    }

    fn length(self, ems: Em) -> Abs {
        ems.at(self.lettering().size)
    }

    fn is_small(self) -> bool {
        self.level <= MathSize::Script
    }

    fn in_index(self) -> Self {
        let level = if self.is_small() { MathSize::ScriptScript } else { MathSize::Script };
        Self { level, full_size: self.index_size, ..self }
    }

    fn in_fraction(self) -> Self {
        let level = match self.level {
            MathSize::Display => MathSize::Text,
            _ => self.in_index().level,
        };
        Self { level, ..self }
    }

    fn cramped(self) -> Self {
        Self { is_cramped: true, ..self }
    }

    pub fn set(self, maths: &Maths) -> Option<Piece> {
        let mut items = Vec::new();
        flatten(maths, &mut items);
        let mut row = self.item(items.first()?)?;
        // With nothing on its left, Typst would not space a plus or a minus.
        if matches!(items[0], Maths::Sign(sign) if space_around(*sign) != Some(THICK)) {
            return None;
        }
        for pair in items.windows(2) {
            row.append(self.gap(pair[0], pair[1])?, self.item(pair[1])?);
        }
        Some(row)
    }

    fn gap(self, before: &Maths, after: &Maths) -> Option<Abs> {
        match (before, after) {
            (Maths::Sign(_) | Maths::Minus, Maths::Sign(_)) => None,
            (Maths::Sign('/'), _) | (_, Maths::Sign('/')) => Some(Abs::zero()),
            (Maths::Sign(sign), _) | (_, Maths::Sign(sign)) if !self.is_small() => {
                space_around(*sign).map(|space| self.length(space))
            }
            // A small sign has no space of its own, but Typst keeps one beside words.
            (Maths::Sign(_), other) | (other, Maths::Sign(_)) if is_words(other) => None,
            _ => Some(Abs::zero()),
        }
    }

    fn item(self, maths: &Maths) -> Option<Piece> {
        match maths {
            Maths::Number(text) | Maths::Word(text) => self.lettering().words(text),
            Maths::Symbol(signs) if !signs.contains(char::is_alphabetic) => {
                self.lettering().words(signs)
            }
            Maths::Symbol(letters) => self.name(letters),
            Maths::Sign(sign) if *sign == '/' || space_around(*sign).is_some() => {
                self.lettering().sign(*sign)
            }
            Maths::Minus => self.lettering().sign('−'),
            Maths::Brackets(body) if !self.is_small() => self.bracketed(body),
            Maths::Fraction(top, bottom) => self.fraction(top, bottom),
            Maths::Power(base, index) => self.power(base, index),
            Maths::Subscript(base, subscript) => self.subscripted(base, subscript),
            _ => None,
        }
    }

    fn name(self, letters: &str) -> Option<Piece> {
        let mut letters = letters.chars().map(|letter| self.lettering().italic(letter));
        let mut name = letters.next()??;
        for letter in letters {
            name.append(self.length(WITHIN_A_NAME), letter?);
        }
        Some(name)
    }

    fn bracketed(self, body: &Maths) -> Option<Piece> {
        let inside = self.set(body)?;
        let axis = self.length(maths_font().math().axis_height);
        let height = if body.is_tall() {
            (inside.above - axis).max(inside.below + axis) * 2.0
        } else {
            self.length(Em::one())
        };
        let bracket = |sign| self.lettering().bracket(sign, height - self.length(DELIM_SHORT_FALL));
        let mut whole = bracket('(')?;
        whole.append(Abs::zero(), inside);
        whole.append(Abs::zero(), bracket(')')?);
        Some(whole)
    }

    fn fraction(self, top: &Maths, bottom: &Maths) -> Option<Piece> {
        let top = self.in_fraction().set(top)?;
        let bottom = self.in_fraction().cramped().set(bottom)?;
        let table = maths_font().math();
        let distances = if self.level == MathSize::Display {
            [
                table.fraction_numerator_display_style_shift_up,
                table.fraction_num_display_style_gap_min,
                table.fraction_denominator_display_style_shift_down,
                table.fraction_denom_display_style_gap_min,
            ]
        } else {
            [
                table.fraction_numerator_shift_up,
                table.fraction_numerator_gap_min,
                table.fraction_denominator_shift_down,
                table.fraction_denominator_gap_min,
            ]
        };
        let [usual_rise, gap_over, usual_drop, gap_under] = distances.map(|ems| self.length(ems));
        let axis = self.length(table.axis_height);
        let thickness = self.length(table.fraction_rule_thickness);
        let rise = usual_rise.max(axis + thickness / 2.0 + gap_over + top.below);
        let drop = usual_drop.max(thickness / 2.0 - axis + gap_under + bottom.above);

        let (length, padding) = (top.width.max(bottom.width), self.length(FRAC_PADDING));
        let width = length + padding * 2.0;
        let mut whole = Piece { width, is_built_up: true, ..Piece::default() };
        for (part, up) in [(top, rise), (bottom, -drop)] {
            let across = (width - part.width) / 2.0;
            whole.add(part, across, up);
        }
        let stroke = FixedStroke::from_pair(self.colour.clone(), thickness);
        let line = Geometry::Line(Point::with_x(length)).stroked(stroke);
        whole.ink.push((Point::new(padding, -axis), FrameItem::Shape(line, Span::detached())));
        Some(whole)
    }

    /// Typst would stack a second index over or under the first.
    fn base(self, base: &Maths) -> Option<Piece> {
        let mut items = Vec::new();
        flatten(base, &mut items);
        let is_plain = matches!(
            items[..],
            [Maths::Number(_) | Maths::Word(_) | Maths::Symbol(_) | Maths::Brackets(_)]
        );
        is_plain.then(|| self.set(base))?
    }

    fn power(self, base: &Maths, index: &Maths) -> Option<Piece> {
        let (base, index) = (self.base(base)?, self.in_index().set(index)?);
        let table = maths_font().math();
        let mut rise = self.length(if self.is_cramped {
            table.superscript_shift_up_cramped
        } else {
            table.superscript_shift_up
        });
        rise.set_max(index.below + self.length(table.superscript_bottom_min));
        if base.is_built_up {
            rise.set_max(base.above - self.length(table.superscript_baseline_drop_max));
        }
        let across = base.width;
        Some(self.attached(base, index, across, rise))
    }

    fn subscripted(self, base: &Maths, subscript: &Maths) -> Option<Piece> {
        let (base, subscript) = (self.base(base)?, self.in_index().cramped().set(subscript)?);
        let table = maths_font().math();
        let mut drop = self.length(table.subscript_shift_down);
        drop.set_max(subscript.above - self.length(table.subscript_top_max));
        if base.is_built_up {
            drop.set_max(base.below + self.length(table.subscript_baseline_drop_min));
        }
        let across = base.width - base.lean;
        Some(self.attached(base, subscript, across, -drop))
    }

    fn attached(self, mut base: Piece, index: Piece, across: Abs, up: Abs) -> Piece {
        let space_after = self.length(maths_font().math().space_after_script);
        base.width.set_max(across + index.width + space_after);
        base.add(index, across, up);
        Piece { is_built_up: true, ..base }
    }
}

fn is_words(maths: &Maths) -> bool {
    match maths {
        Maths::Number(text) | Maths::Word(text) => !is_only_digits(text),
        Maths::Symbol(signs) => !signs.contains(char::is_alphabetic),
        _ => false,
    }
}

#[cfg(test)]
mod tests {
    use typst::visualize::Color;

    use super::*;

    /// Typst would set it just the same, so only the benchmark would show that we had stopped.
    #[test]
    fn an_everyday_formula_is_not_left_to_typst() {
        let number = |digits: &str| Box::new(Maths::Number(digits.to_owned()));
        let letter = |letter: &str| Box::new(Maths::Symbol(letter.to_owned()));
        let rate = Maths::Fraction(number("0.054"), number("12"));
        let growth =
            Maths::Brackets(Box::new(Maths::Row(vec![*number("1"), Maths::Sign('+'), rate])));
        let formula = Maths::Row(vec![
            Maths::Subscript(letter("A"), letter("n")),
            Maths::Sign('='),
            *number("$6,500"),
            Maths::Sign('×'),
            Maths::Power(Box::new(growth), letter("n")),
        ]);
        let black = Color::BLACK.into();
        let setting = Setting::new(Abs::pt(10.0), Abs::pt(10.0), &black);
        assert!(setting.set(&formula).is_some());
        assert!(setting.set(&Maths::Root(None, Box::new(formula))).is_none());
    }
}
