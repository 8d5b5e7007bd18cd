//! Zip files whose bytes depend only on their contents.

use std::io::{Cursor, Write};

use zip::write::SimpleFileOptions;
use zip::{DateTime, System, ZipWriter};

use crate::diagnostic::{Diagnostic, Fallible};

pub fn zipped(files: impl IntoIterator<Item = (String, Vec<u8>)>) -> Fallible<Vec<u8>> {
    let write = || {
        let mut zip = ZipWriter::new(Cursor::new(Vec::new()));
        for (name, bytes) in files {
            zip.start_file(
                name,
                SimpleFileOptions::default()
                    .last_modified_time(DateTime::default())
                    .system(System::Unix),
            )?;
            zip.write_all(&bytes)?;
        }
        Ok(zip.finish()?.into_inner())
    };
    write().map_err(|error: zip::result::ZipError| {
        Diagnostic::error(format!("a zip file could not be written: {error}"))
    })
}
