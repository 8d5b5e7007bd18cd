//! TOML to typed banks and recipes, with source spans.
//!
//! `file` holds the shapes that users type. `compile` checks one question or recipe and turns it into
//! the types of `question` and `recipe`, with shared lists, methods and words filled in.

mod compile;
pub mod file;
mod given;
mod keywords;
mod library;
mod question;
mod recipe;
mod text;

pub use compile::Selection;
pub use given::{Binding, Given, Pin};
pub use keywords::*;
pub use library::{Bank, Library, built_in_banks, built_in_recipes};
pub use question::*;
pub use recipe::{Choices, Entry, Pick, Recipe, Section};
pub use text::{Piece, Text, Wording};
