//! The same papers for other programs: Word, Moodle and Canvas.

mod archive;
pub mod docx;
mod fragment;
pub mod moodle;
mod picture;
pub mod qti;
mod quiz;

pub use quiz::{Quiz, Variants};
