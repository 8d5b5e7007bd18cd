//! Typst lays pages out, we paint them into a compact list, and printpdf writes the file.

mod collate;
#[cfg(test)]
pub mod compare;
mod conjuncts;
mod content;
mod fonts;
mod inspect;
mod layout;
mod outline;
mod page;
mod paint;
mod preamble;
mod quick;
mod resources;
mod screen;
mod write;

pub use collate::{booklet, padded_length};
pub use fonts::Fonts;
pub use inspect::Flaw;
pub use layout::{Document, Typesetter};
pub use outline::outline;
pub use page::{Landmark, Page, Segment, Spot};
pub use screen::Screen;
pub use write::{Binder, Bookmark, write};
