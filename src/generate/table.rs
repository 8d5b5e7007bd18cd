//! Tables, computed a row at a time.

use std::sync::Arc;

use super::given::draw_given;
use super::mode::Mode;
use crate::bank::{Cell, Count, Given, Over, Table, TableBody};
use crate::diagnostic::{Diagnostic, Fallible};
use crate::expr::{Formula, Value};
use crate::limits;
use crate::number::{Num, Quantity};
use crate::solve::{Known, Line, Scope};

#[derive(Clone, Debug)]
pub struct TableRow {
    /// The question's values, with this row's own.
    pub scope: Scope,
    /// The working of each column.
    pub lines: Vec<Vec<Line>>,
}

/// The rows of a computed table. The last one's values join `scope` as `last.NAME`, and each column
/// as `all.NAME`.
pub fn rows(table: Option<&Table>, scope: &mut Scope, mode: Mode) -> Fallible<Vec<TableRow>> {
    let Some(Table { body: TableBody::Computed { each, over, columns, .. }, span, .. }) = table
    else {
        return Ok(Vec::new());
    };
    let starts = starts(over, scope)?;
    if !(1..=limits::TABLE_ROWS).contains(&starts.len()) {
        return Err(Diagnostic::error(format!(
            "a table has from 1 to {} rows",
            limits::TABLE_ROWS
        ))
        .at(span)
        .help("check its `from`, `to` and `by`"));
    }
    let outside = scope.iter().count();
    let mut above: Vec<(String, Arc<Known>)> = Vec::new();
    let mut rows = Vec::new();
    for (index, start) in starts.iter().enumerate() {
        let mut row = TableRow { scope: scope.clone(), lines: Vec::new() };
        above.iter().for_each(|(name, known)| {
            row.scope.set(&format!("previous.{name}"), Arc::clone(known))
        });
        draw_given(each, start, &mut |_| 0, &mut row.scope);
        for column in columns {
            let Cell::Solve(step) = &column.cell else {
                row.lines.push(Vec::new());
                continue;
            };
            let view = row.scope.view();
            let solved = if mode == Mode::Values {
                step.solve(view).map(|known| (known, Vec::new()))
            } else {
                step.work(view, true)
            };
            let (known, lines) = solved
                .map_err(|fault| if index == 0 { in_first_row(fault, each) } else { fault })?;
            // A printed cell is used as printed.
            row.scope.set(
                &step.unknown,
                if column.blank { known } else { Known { full: None, ..known } },
            );
            row.lines.push(lines);
        }
        let own = row.scope.iter().skip(outside).filter(|(name, _)| !name.starts_with("previous."));
        above = own.map(|(name, known)| (name.to_owned(), Arc::clone(known))).collect();
        rows.push(row);
    }
    for (name, known) in above {
        let column =
            rows.iter().filter_map(|row| row.scope.get(&name)?.quantity().cloned()).collect();
        scope.set(
            &format!("all.{name}"),
            Known { derived: true, ..Known::given(Value::List(column)) },
        );
        scope.set(&format!("last.{name}"), known);
    }
    Ok(rows)
}

/// Gives better help where the first row looks for the row above it.
fn in_first_row(fault: Diagnostic, each: &str) -> Diagnostic {
    if fault.missing_name.as_ref().is_some_and(|name| name.starts_with("previous.")) {
        return fault.help(format!(
            "the first row has none above it: write if({each} = 1, start, previous.NAME)"
        ));
    }
    fault
}

/// What the table's own name is in each row. It stops one past the limit.
fn starts(over: &Over, scope: &Scope) -> Fallible<Vec<Given>> {
    let value =
        |formula: &Formula| formula.expr.eval(&scope.view()).map_err(|error| formula.fault(&error));
    let num =
        |formula: &Formula| formula.expr.num(&scope.view()).map_err(|error| formula.fault(&error));
    Ok(match over {
        Over::Values(values) => values
            .iter()
            .map(|formula| value(formula).map(Given::Fixed))
            .collect::<Fallible<_>>()?,
        Over::List(list) => list.each(),
        Over::Count(count) => {
            let Count { from, to, by } = &**count;
            let first = from.as_ref().map_or(Ok(Num::ONE), num)?;
            let last = num(to)?;
            let step = by.as_ref().map_or(Ok(Num::ONE), num)?;
            let values = std::iter::successors(Some(first), |at| at.add(&step).ok())
                .take_while(|at| *at <= last);
            values
                .take(limits::TABLE_ROWS + 1)
                .map(|at| Given::Fixed(Value::Number(Quantity::plain(at))))
                .collect()
        }
    })
}
