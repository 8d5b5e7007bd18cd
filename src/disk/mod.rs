//! The only place where users' files are read and written.

mod read;
mod write;

pub use read::{beside, read_bytes, read_source};
pub use write::{File, file_order, new_folder, safe_name, write_all};
