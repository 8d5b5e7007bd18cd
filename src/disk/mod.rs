//! The only place where users' files are read and written.

mod read;
mod replace;
mod write;

pub use read::{beside, read_bytes, read_source};
pub use write::{File, file_order, safe_name, write_all, write_new};
