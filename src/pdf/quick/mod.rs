//! Sets rows of working and plain paragraphs without Typst's help, since they would otherwise be
//! its largest jobs.
//!
//! It knows only what our own templates do, and a test holds every glyph to where Typst puts it.
//! What is not known here is left to Typst.

mod carrier;
mod formula;
mod letters;
mod line;
mod paragraph;
mod piece;
mod plain;
mod rows;
mod shaping;

use std::sync::{LazyLock, OnceLock};

use typst::diag::{SourceResult, StrResult};
use typst::engine::Engine;
use typst::foundations::{Content, Func, NativeFunc, Str, StyleChain, dict, func};
use typst::introspection::SplitLocator;
use typst::layout::Abs;
use typst::model::ParElem;
use typst::routines::{Arenas, FragmentKind, Pair, RealizationKind, Routines};
use typst::utils::LazyHash;
use typst::{Library, LibraryExt};

use crate::paper::Row;

static TYPSTS_ROUTINES: OnceLock<&Routines> = OnceLock::new();

/// Typst's, with `sys.inputs.set-rows`, and with [`realize`] in the place of its own.
pub static LIBRARY: LazyLock<LazyHash<Library>> = LazyLock::new(|| {
    let mut library =
        Library::builder().with_inputs(dict! { "set-rows" => set_rows::func() }).build();
    let typsts = *TYPSTS_ROUTINES.get_or_init(|| library.routines);
    library.routines = Box::leak(Box::new(Routines { realize, ..*typsts }));
    LazyHash::new(library)
});

/// Typst's step from content to a flat list of styled elements, and then ours.
fn realize<'a>(
    kind: RealizationKind,
    engine: &mut Engine,
    locator: &mut SplitLocator,
    arenas: &'a Arenas,
    content: &'a Content,
    styles: StyleChain<'a>,
) -> SourceResult<Vec<Pair<'a>>> {
    let typsts = TYPSTS_ROUTINES.wait().realize;
    let mut realize =
        |kind: RealizationKind| typsts(kind, engine, locator, arenas, content, styles);
    let (children, indent) = match kind {
        RealizationKind::Par => (realize(kind)?, styles.resolve(ParElem::hanging_indent)),
        RealizationKind::Fragment { kind } => {
            let children = realize(RealizationKind::Fragment { kind })?;
            if *kind != FragmentKind::Inline {
                return Ok(children);
            }
            (children, Abs::zero())
        }
        _ => return realize(kind),
    };
    Ok(plain::as_one_paragraph(&children, indent, arenas).unwrap_or(children))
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
