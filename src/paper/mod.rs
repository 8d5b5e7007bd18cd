//! The document model: a sheet view and a key view, for any format.
//!
//! Templates see these types, so their field names are part of what users' overrides rely on.

mod answer;
mod bands;
mod build;
mod choices;
mod diagram;
mod drawing;
mod fill;
mod fit;
mod graph;
mod key;
mod lone;
mod marks;
mod measure;
mod mend;
mod question;
mod rich;
mod sheet;
mod table;
mod working;

pub use answer::PrintedAnswer;
pub use build::{Paper, dealt_options};
pub use drawing::{Anchor, Drawing, Ink, is_variable};
pub use fill::text as fill_text;
pub use key::*;
pub use measure::{Breadth, links, maths_ems};
pub use question::{DrawnQuestion, PaperBuilder};
pub use rich::{Inline, Rich, with_signs_leading};
pub use sheet::*;
