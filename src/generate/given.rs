//! Drawing the value of one given.

use crate::bank::Given;
use crate::expr::Value;
use crate::solve::{Known, Scope};

/// Puts a value for `name` in `scope`. `choose` is given a count, and picks an index below it.
pub(super) fn draw_given(
    name: &str,
    given: &Given,
    choose: &mut dyn FnMut(u64) -> u64,
    scope: &mut Scope,
) {
    match given {
        Given::Fixed(value) => scope.set(name, Known::given(value.clone())),
        Given::Range(range) => {
            scope.set(name, Known::given(Value::Number(range.nth(choose(range.count)))))
        }
        Given::Choice(choices) => {
            draw_given(name, &choices[choose(choices.len() as u64) as usize], choose, scope)
        }
        Given::Rows { all, offered } => {
            let row = &all[offered[choose(offered.len() as u64) as usize]];
            row.iter().for_each(|(column, cell)| {
                draw_given(&format!("{name}.{column}"), cell, choose, scope)
            });
            if let Some(first) = scope.get(&format!("{name}.{}", row[0].0)).cloned() {
                scope.set(name, first);
            }
        }
        Given::List(list) => {
            let mut one = |given: &Given| {
                let mut scratch = Scope::default();
                draw_given(name, given, choose, &mut scratch);
                scratch.get(name)?.quantity().cloned()
            };
            let count = one(&list[0]).and_then(|count| count.num.whole()).unwrap_or(0);
            scope.set(
                name,
                Known::given(Value::List((0..count).filter_map(|_| one(&list[1])).collect())),
            );
        }
        // Only a question's own givens are derived, and `Attempt::run` sees to those.
        Given::Derived(_) => {}
    }
}
