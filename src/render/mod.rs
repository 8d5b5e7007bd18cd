//! Papers to text: Tera for the page, and one printer of maths and figures for each format.

pub mod estimate;
mod first_fields;
pub mod html;
pub mod json;
mod logo;
mod marking;
mod overrides;
mod templates;
pub mod typst;

pub use logo::Logo;
pub use marking::{MarkingGrid, MarkingPage, MarkingRow};
pub use templates::{Markup, Renderer, Setup, built_in_templates, replaces_ours};
pub use typst::LOGO_FILE;
