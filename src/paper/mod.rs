//! The document model: a sheet view and a key view, for any format.
//!
//! Templates see these types, so their field names are part of what users' overrides rely on.

mod answer;
mod build;
mod choices;
mod diagram;
mod drawing;
mod fill;
mod graph;
mod grid;
mod key;
mod lone;
mod marks;
mod question;
mod rich;
mod sheet;
mod working;

pub use answer::Answer;
pub use build::Paper;
pub use drawing::{Anchor, Drawing, Mark, is_variable};
pub use fill::text as fill_text;
pub use key::*;
pub use question::{Setter, Setting};
pub use rich::{Inline, Rich};
pub use sheet::*;
