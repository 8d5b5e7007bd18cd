//! Writing, so that no file is ever half there and no key is lost.

use std::io::Write;
use std::path::{Path, PathBuf};

use crate::diagnostic::{Diagnostic, Fallible};

/// One file of a run.
#[derive(Clone, PartialEq, Eq)]
pub struct File {
    pub(crate) name: String,
    pub(crate) bytes: Vec<u8>,
}

impl std::fmt::Debug for File {
    fn fmt(&self, f: &mut std::fmt::Formatter<'_>) -> std::fmt::Result {
        write!(f, "{} ({} bytes)", self.name, self.bytes.len())
    }
}

impl File {
    /// Its path below the run's folder, with `/` between the parts.
    pub fn name(&self) -> &str {
        &self.name
    }

    /// Its contents.
    pub fn bytes(&self) -> &[u8] {
        &self.bytes
    }

    pub(crate) fn new(name: impl Into<String>, bytes: impl Into<Vec<u8>>) -> Self {
        Self { name: name.into(), bytes: bytes.into() }
    }
}

pub struct Written {
    /// Sheets and keys of the run that was replaced, which this one had no file to put over.
    pub left_over: Vec<String>,
}

/// Somebody's words as one part of a file name, on any system.
pub fn safe_name(text: &str) -> String {
    const MOST_BYTES: usize = 80;
    let words = text.split(|letter: char| {
        if letter.is_ascii() {
            !letter.is_ascii_alphanumeric()
        } else {
            letter.is_whitespace() || letter.is_control() || ('\u{2000}'..='\u{206f}').contains(&letter)
        }
    });
    let name = words.filter(|word| !word.is_empty()).collect::<Vec<_>>().join("-");
    if name.is_empty() { "unnamed".to_owned() } else { name[..name.floor_char_boundary(MOST_BYTES)].to_owned() }
}

/// Sorts a run's files as a teacher looks for them: sheets first, and PDF before the rest.
pub fn file_order(name: &str) -> impl Ord + use<> {
    let kind =
        ["sheet", "booklet", "key", "marking", "moodle", "qti", "run"].iter().position(|stem| name.starts_with(stem));
    (name.contains('/'), kind, !name.ends_with(".pdf"))
}

fn cannot_write(path: &Path, error: &std::io::Error) -> Diagnostic {
    Diagnostic::error(format!("{} cannot be written: {error}", path.display()))
        .help("close it in any other program, or choose another folder with `--out`")
}

/// Makes a folder in `parent` that nobody else has, even a run that starts at the same moment.
pub fn new_folder(parent: &Path, name: &str) -> Fallible<PathBuf> {
    std::fs::create_dir_all(parent).map_err(|error| cannot_write(parent, &error))?;
    let mut count = 1;
    loop {
        let folder = parent.join(if count == 1 { name.to_owned() } else { format!("{name}-{count}") });
        match std::fs::create_dir(&folder) {
            Ok(()) => return Ok(folder),
            Err(error) if error.kind() == std::io::ErrorKind::AlreadyExists => count += 1,
            Err(error) => return Err(cannot_write(&folder, &error)),
        }
    }
}

/// Writes every file or, if one would replace different contents without `force`, none.
pub fn write_all(folder: &Path, files: &[File], force: bool) -> Fallible<Written> {
    let same = |file: &File| std::fs::read(folder.join(&file.name)).is_ok_and(|bytes| bytes == file.bytes);
    let fresh: Vec<&File> = files.iter().filter(|file| !same(file)).collect();
    let replaced: Vec<&str> = fresh
        .iter()
        .map(|file| file.name.as_str())
        .filter(|name| folder.join(name).symlink_metadata().is_ok())
        .collect();
    if !replaced.is_empty() && !force {
        let message = format!(
            "{} already holds another run's {}",
            folder.display(),
            replaced[..replaced.len().min(5)].join(", ")
        );
        return Err(Diagnostic::error(message).help(
            "choose another folder with `--out`, or add `--force` if those papers and their key are no longer needed",
        ));
    }
    if let Some(name) = replaced.iter().find(|name| folder.join(name).is_dir()) {
        return Err(Diagnostic::error(format!(
            "{} is a folder, so it cannot be replaced",
            folder.join(name).display()
        ))
        .help("choose another folder with `--out`"));
    }
    // Everything is on disk before anything takes its name, so a full disk replaces nothing.
    let mut staged = Vec::new();
    for file in fresh {
        let path = folder.join(&file.name);
        let stage = || {
            let parent = path.parent().unwrap_or(folder);
            std::fs::create_dir_all(parent)?;
            let mut temporary = tempfile::Builder::new()
                .prefix(".sheetsmith-")
                .make_in(parent, |path| std::fs::File::create_new(path))?;
            temporary.write_all(&file.bytes)?;
            Ok(temporary.into_temp_path())
        };
        staged.push((stage().map_err(|error| cannot_write(&path, &error))?, path));
    }
    for (temporary, path) in staged {
        let kept = if force { temporary.persist(&path) } else { temporary.persist_noclobber(&path) };
        kept.map_err(|error| cannot_write(&path, &error.error))?;
    }
    let names = std::fs::read_dir(folder)
        .into_iter()
        .flatten()
        .flatten()
        .map(|entry| entry.file_name().to_string_lossy().into_owned());
    let ours = |name: &String| {
        ["sheet", "key", "marking", "booklet", "moodle", "qti"].iter().any(|stem| name.starts_with(stem))
    };
    let mut left_over: Vec<String> = names
        .filter(|name| {
            replaced.contains(&"run.toml")
                && ours(name)
                && files.iter().all(|file| file.name.split('/').next() != Some(name))
        })
        .collect();
    left_over.sort();
    Ok(Written { left_over })
}
