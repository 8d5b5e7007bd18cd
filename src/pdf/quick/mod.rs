//! Sets rows of working without Typst's help, since they would otherwise be its largest job.
//!
//! `working` in `style.typ` says how they look, and a test holds every glyph here to where that
//! puts it. What is not known here is handed back to Typst, a cell at a time.

mod formula;
mod letters;
mod line;
mod piece;
mod rows;

use typst::diag::StrResult;
use typst::foundations::{Content, Dict, Func, NativeFunc, Str, dict, func};

use crate::paper::Row;

/// What a document finds in `sys.inputs`.
pub fn inputs() -> Dict {
    dict! { "set-rows" => set_rows::func() }
}

/// A block for each line of some working.
#[func]
fn set_rows(
    /// A list of [`Row`], as JSON.
    rows: Str,
    /// Turns markup into content, with the template's functions.
    read_markup: Func,
) -> StrResult<Content> {
    let rows: Vec<Row> = serde_json::from_str(&rows).map_err(|error| error.to_string())?;
    let blocks = rows::lines(rows).into_iter().map(|line| line.into_block(&read_markup));
    Ok(Content::sequence(blocks))
}
