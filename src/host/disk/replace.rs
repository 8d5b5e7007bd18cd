//! Puts a folder's new files in place of its old ones, all or nothing.
//!
//! The new files are written to a hidden folder first. Then the old ones are moved into it, sheets
//! first, and the new ones out of it, sheets last. So even if the program is killed, no sheet ever
//! lies beside another run's key, and the next write to that folder puts back what was there.

use std::fs;
use std::io::{self, ErrorKind};
use std::path::{Path, PathBuf};

use super::File;
use crate::diagnostic::{Diagnostic, Fallible};

const PREFIX: &str = ".sheetsmith-";
/// Locked for as long as its owner lives.
const LOCK: &str = "lock";
/// The names of the new files. It is written once every old file is out of the way.
const PLACING: &str = "placing";
/// What that file is renamed once they are all in.
const DONE: &str = "done";

pub type Rename<'a> = &'a dyn Fn(&Path, &Path) -> io::Result<()>;

pub fn cannot_write(path: &Path, error: &io::Error) -> Diagnostic {
    let path = path.display();
    match error.kind() {
        ErrorKind::StorageFull | ErrorKind::QuotaExceeded => {
            Diagnostic::error(format!("the disk is full, so {path} cannot be written"))
                .help("free some space, or choose a folder on another disk with `--out`")
        }
        _ => Diagnostic::error(format!("{path} cannot be written: {error}"))
            .help("close it in any other program, or choose another folder with `--out`"),
    }
}

/// The hidden folder. Dropping it undoes whatever was not finished.
pub struct Stage {
    path: PathBuf,
    lock: Option<fs::File>,
}

impl Stage {
    /// A stage in `folder`, with `files` written to it. Messages name them as if they were in
    /// `shown`.
    pub fn with(folder: &Path, files: &[&File], shown: &Path) -> Fallible<Self> {
        let open = || {
            fs::create_dir_all(folder)?;
            let path = tempfile::Builder::new().prefix(PREFIX).tempdir_in(folder)?.keep();
            let mut stage = Self { path, lock: None };
            // It takes its name only when it is locked, or another run could take it for abandoned.
            let lock = fs::File::create(stage.path.join("unlocked"))?;
            // Some network drives have no locks. There, nothing is ever taken for abandoned.
            drop(lock.try_lock());
            stage.lock = Some(lock);
            fs::rename(stage.path.join("unlocked"), stage.path.join(LOCK))?;
            fs::create_dir(stage.new_files())?;
            Ok(stage)
        };
        let stage: Self = open().map_err(|error: io::Error| cannot_write(shown, &error))?;
        for file in files {
            let path = stage.new_files().join(&file.name);
            let written = make_room(&path).and_then(|()| fs::write(&path, &file.bytes));
            written.map_err(|error| cannot_write(&shown.join(&file.name), &error))?;
        }
        Ok(stage)
    }

    pub fn new_files(&self) -> PathBuf {
        self.path.join("new")
    }

    /// Moves `old` out of the stage's folder and `new` into it, each in order.
    pub fn swap(&self, old: &[&str], new: &[&str], rename: Rename) -> Fallible<()> {
        let folder = self.path.parent().unwrap_or(&self.path);
        let shift = |name: &str, from: &Path, to: &Path| {
            let from = from.join(name);
            let to = to.join(name);
            make_room(&to)
                .and_then(|()| rename(&from, &to))
                .map_err(|error| cannot_write(&folder.join(name), &error))
        };
        let kept = self.path.join("old");
        old.iter().try_for_each(|name| shift(name, folder, &kept))?;
        fs::write(self.path.join(PLACING), new.join("\n"))
            .map_err(|error| cannot_write(folder, &error))?;
        new.iter().try_for_each(|name| shift(name, &self.new_files(), folder))?;
        // This one step makes the change for good.
        fs::rename(self.path.join(PLACING), self.path.join(DONE))
            .map_err(|error| cannot_write(folder, &error))
    }

    /// Takes back the new files that were placed, and puts back the old.
    fn undo(&self) -> io::Result<()> {
        let folder = self.path.parent().unwrap_or(&self.path);
        let placing = fs::read_to_string(self.path.join(PLACING)).unwrap_or_default();
        for name in placing
            .lines()
            .rev()
            .filter(|name| is_below(name) && !self.new_files().join(name).exists())
        {
            fs::rename(folder.join(name), self.new_files().join(name)).or_else(missing_is_fine)?;
        }
        fs::remove_file(self.path.join(PLACING)).or_else(missing_is_fine)?;
        let kept = self.path.join("old");
        let mut names = files_below(&kept);
        names.sort_by_key(|name| super::write::placing_order(name));
        for name in names {
            let home = folder.join(&name);
            if home.symlink_metadata().is_ok() {
                return Err(ErrorKind::AlreadyExists.into());
            }
            make_room(&home).and_then(|()| fs::rename(kept.join(&name), home))?;
        }
        Ok(())
    }
}

impl Drop for Stage {
    fn drop(&mut self) {
        // Old files that could not be put back stay here, for the next write to try again.
        if self.path.join(DONE).exists() || self.undo().is_ok() {
            // The old files go before the sign that they are not to be put back.
            for inner in ["old", "new"] {
                drop(fs::remove_dir_all(self.path.join(inner)));
            }
            self.lock = None;
            drop(fs::remove_dir_all(&self.path));
        }
    }
}

/// Undoes the work of any run that was killed while it wrote to `folder`.
pub fn recover(folder: &Path) {
    let entries = fs::read_dir(folder.join(".")).into_iter().flatten().flatten();
    let ours = |entry: &fs::DirEntry| {
        entry.file_name().to_string_lossy().starts_with(PREFIX)
            && entry.file_type().is_ok_and(|kind| kind.is_dir())
    };
    for path in entries.filter(ours).map(|entry| entry.path()) {
        let lock = fs::File::options()
            .write(true)
            .open(path.join(LOCK))
            .ok()
            .filter(|lock| lock.try_lock().is_ok());
        if lock.is_some() {
            drop(Stage { path, lock });
        }
    }
}

fn missing_is_fine(error: io::Error) -> io::Result<()> {
    if error.kind() == ErrorKind::NotFound { Ok(()) } else { Err(error) }
}

fn make_room(path: &Path) -> io::Result<()> {
    path.parent().map_or(Ok(()), fs::create_dir_all)
}

fn is_below(name: &str) -> bool {
    Path::new(name).components().all(|part| matches!(part, std::path::Component::Normal(_)))
}

/// The files in `folder` and in the folders just below it, named with `/`.
pub fn files_below(folder: &Path) -> Vec<String> {
    let entries = |folder: &Path| fs::read_dir(folder).into_iter().flatten().flatten();
    let name = |entry: &fs::DirEntry| entry.file_name().to_string_lossy().into_owned();
    let is_folder = |entry: &fs::DirEntry| entry.file_type().is_ok_and(|kind| kind.is_dir());
    let mut names = Vec::new();
    for entry in entries(folder) {
        if is_folder(&entry) {
            let inner = entries(&entry.path()).filter(|inner| !is_folder(inner));
            names.extend(inner.map(|inner| format!("{}/{}", name(&entry), name(&inner))));
        } else {
            names.push(name(&entry));
        }
    }
    names
}

#[cfg(test)]
mod tests {
    use std::cell::Cell;
    use std::collections::BTreeMap;

    use super::super::write::write_with;
    use super::*;

    fn run(tag: &str, student: &str) -> Vec<File> {
        let names = ["run.toml", "key.pdf", "sheet.pdf"].map(str::to_owned);
        let own = ["keys", "sheets"].map(|folder| format!("{folder}/01-{student}.pdf"));
        names.into_iter().chain(own).map(|name| File::new(name, tag)).collect()
    }

    fn contents(folder: &Path) -> BTreeMap<String, String> {
        let shown = files_below(folder).into_iter().filter(|name| !name.starts_with('.'));
        shown.map(|name| (name.clone(), fs::read_to_string(folder.join(name)).unwrap())).collect()
    }

    fn plain(from: &Path, to: &Path) -> io::Result<()> {
        fs::rename(from, to)
    }

    /// Windows refuses to move a file that a reader has open.
    #[test]
    fn a_failure_at_any_move_leaves_the_old_run_whole() {
        for failing in 0..10 {
            let folder = tempfile::tempdir().unwrap();
            write_with(folder.path(), &run("old", "Ana"), false, &plain).unwrap();
            let before = contents(folder.path());
            let moves = Cell::new(0);
            let locked = |from: &Path, to: &Path| {
                let now = contents(folder.path());
                assert!(
                    now.values().all(|tag| Some(tag) == now.values().next()),
                    "two runs are mixed: {now:?}"
                );
                let has_sheet = now.keys().any(|name| name.starts_with("sheet"));
                assert!(
                    !has_sheet || (now.contains_key("key.pdf") && now.contains_key("run.toml")),
                    "{now:?}"
                );
                if moves.replace(moves.get() + 1) == failing {
                    Err(ErrorKind::PermissionDenied.into())
                } else {
                    plain(from, to)
                }
            };
            assert!(
                write_with(folder.path(), &run("new", "Ben"), true, &locked).is_err(),
                "{failing}"
            );
            assert_eq!(contents(folder.path()), before);
            assert_eq!(
                fs::read_dir(folder.path()).unwrap().count(),
                5,
                "nothing temporary is left"
            );
        }
    }

    #[test]
    fn a_run_that_dies_at_any_move_is_undone_by_the_next() {
        for dying in 0..10 {
            let folder = tempfile::tempdir().unwrap();
            let old = run("old", "Ana");
            let new = run("new", "Ben");
            write_with(folder.path(), &old, false, &plain).unwrap();
            let before = contents(folder.path());
            let moves = Cell::new(0);
            let mut stage =
                Stage::with(folder.path(), &new.iter().collect::<Vec<_>>(), folder.path()).unwrap();
            let dies = |from: &Path, to: &Path| {
                if moves.replace(moves.get() + 1) == dying {
                    Err(ErrorKind::Other.into())
                } else {
                    plain(from, to)
                }
            };
            let [old, new] =
                [&old, &new].map(|files| files.iter().map(File::name).collect::<Vec<_>>());
            assert!(stage.swap(&old, &new, &dies).is_err());
            let halfway = contents(folder.path());
            recover(folder.path());
            assert_eq!(contents(folder.path()), halfway, "a run that is alive is left alone");
            stage.lock = None;
            std::mem::forget(stage);
            recover(folder.path());
            assert_eq!(
                (contents(folder.path()), fs::read_dir(folder.path()).unwrap().count()),
                (before, 5)
            );
        }
    }

    #[test]
    #[cfg(target_os = "linux")]
    fn a_full_disk_is_named() {
        let error = fs::write("/dev/full", "key").unwrap_err();
        assert_eq!(
            cannot_write(Path::new("key.pdf"), &error).message,
            "the disk is full, so key.pdf cannot be written"
        );
    }
}
