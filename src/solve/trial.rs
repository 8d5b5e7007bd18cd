//! Inequalities, settled by exact comparison at each whole number and never by a logarithm.

use super::draft::Draft;
use super::line::{Line, Move, Role};
use super::scope::{Trying, View};
use crate::expr::{EvalError, Expr, NoNames, Relation};
use crate::limits;
use crate::number::{Direction, MathError, Num, Numeral};

pub fn first_to_fit(inequality: &Expr, unknown: &str, view: View) -> Result<u32, EvalError> {
    for whole in 0..=limits::TRIALS {
        match inequality.test(&Trying { view, name: unknown, value: Num::from(i64::from(whole)) }) {
            Ok(true) => return Ok(whole),
            Ok(false) => {}
            // 1000/n < 50 is simply not true of 0.
            Err(EvalError::Math(MathError::DivideByZero | MathError::NoLogarithm))
                if whole == 0 => {}
            Err(EvalError::Math(MathError::TooLarge) | EvalError::TooMuchWork) if whole > 1 => {
                break;
            }
            Err(error) => return Err(error),
        }
    }
    Err(EvalError::EndlessTrial)
}

impl Draft<'_> {
    /// The last whole number that fails and the first that fits, each side worked out.
    pub(super) fn trials(
        &mut self,
        left: &Expr,
        right: &Expr,
        first: u32,
    ) -> Result<(), EvalError> {
        let unknown = Expr::name(self.unknown);
        for whole in first.saturating_sub(1)..=first {
            let tried = Expr::Number(Numeral { derived: true, ..Numeral::plain(whole) });
            let at = |side: &Expr| {
                self.fold_known(side)
                    .replace(&|node| (*node == unknown).then(|| tried.clone()))
                    .tidied()
            };
            let sums = [at(left), at(right)];
            let (Ok(left_value), Ok(right_value)) = (sums[0].num(&NoNames), sums[1].num(&NoNames))
            else {
                continue;
            };
            let places = places_to_tell_apart(&left_value, &right_value);
            for ((side, sum), value) in
                [left, right].into_iter().zip(sums).zip([left_value, right_value])
            {
                // A fixed side is worked out once, unless it is a number already.
                if !side.mentions(self.unknown) && (sum.is_leaf() || whole + 1 != first.max(1)) {
                    continue;
                }
                let result = self.carry(&sum, value);
                self.digits.start(&result, places, false);
                let reason = side
                    .mentions(self.unknown)
                    .then(|| Move::Tried(unknown.clone(), whole, whole == first));
                let left = if sum.is_leaf() { side.clone() } else { sum };
                self.lines.push(Line {
                    result: Some(result),
                    reason,
                    ..Line::new(Role::Trial, left, Relation::Equal, None)
                });
            }
            // Of two sides, only the second can give the verdict.
            if let [.., one, other] = self.lines.as_mut_slice()
                && one.reason == other.reason
            {
                one.reason = None;
            }
        }
        Ok(())
    }
}

fn places_to_tell_apart(one: &Num, other: &Num) -> i64 {
    let least = (3 - one.magnitude()).max(2);
    (least..least + 16)
        .find(|places| {
            one.decimal(*places, Direction::Down) != other.decimal(*places, Direction::Down)
        })
        .unwrap_or(least)
}
