//! Replacing a run is all or nothing. A failure at each step is tested beside the code, in
//! `disk/replace.rs`.

use std::process::Stdio;

use crate::support::*;

#[test]
fn replacing_a_run_leaves_none_of_its_files_and_all_of_the_teachers() {
    let desk = Desk::new();
    desk.write("old.txt", "Ana Ng\nBen Lee");
    desk.write("new.txt", "Cy Roy");
    desk.ok("make example.toml --class old.txt --separate --format html,json --out run");
    ["run/key-notes.pdf", "run/keys/mine.html", "run/sheet-music.pdf"]
        .iter()
        .for_each(|name| desk.write(name, "mine"));
    assert!(
        desk.ok("make example.toml --class new.txt --separate --format html --out run --force")
            .err
            .contains("keys/02-Ben-Lee.html")
    );
    assert_eq!(desk.names("run/keys"), ["01-Cy-Roy.html", "mine.html"]);
    desk.ok("make example.toml --format json --out run --force");
    assert_eq!(
        desk.names("run"),
        ["key-notes.pdf", "key.json", "keys", "run.toml", "sheet-music.pdf"]
    );
}

#[test]
fn no_file_takes_a_name_that_windows_reserves() {
    let desk = Desk::new();
    for title in ["CON", "nul.", "Com1", "LPT²", "Console"] {
        desk.ok(&format!("make example.toml --title {title} --format json"));
    }
    assert_eq!(desk.names("output"), ["com1_", "con_", "console", "lpt²_", "nul_"]);
}

/// Starts a run of many files, and kills it as soon as `ready` holds of its hidden folder. `false`
/// if it was too late.
fn killed(desk: &Desk, line: &str, folder: &str, ready: fn(&std::path::Path) -> bool) -> bool {
    let mut run = desk.command(line).stdout(Stdio::null()).stderr(Stdio::null()).spawn().unwrap();
    let stage = || {
        let entries = std::fs::read_dir(desk.path(folder)).into_iter().flatten().flatten();
        entries
            .map(|entry| entry.path())
            .find(|path| path.file_name().unwrap().to_string_lossy().starts_with('.'))
    };
    while run.try_wait().unwrap().is_none() && !stage().is_some_and(|stage| ready(&stage)) {}
    run.kill().and_then(|()| run.wait()).unwrap();
    stage().is_some_and(|stage| ready(&stage) && !stage.join("done").exists())
}

#[test]
fn a_run_that_is_killed_while_it_writes_mixes_no_files_and_is_undone_by_the_next() {
    const MANY: &str = "make bank.toml --versions 400 --separate --format html";
    let desk = Desk::new();
    desk.bank("[[question]]\nid = 'q'\ntier = 'hsc'\npart = [{ answer = 'A' }]");
    let files = |folder: &str| {
        let below = ["", "keys", "sheets"].map(|below| desk.path(folder).join(below));
        let entries = below
            .into_iter()
            .flat_map(|below| std::fs::read_dir(below).into_iter().flatten().flatten());
        let mut files: Vec<_> = entries
            .filter_map(|entry| Some((entry.path(), std::fs::read_to_string(entry.path()).ok()?)))
            .collect();
        files.sort();
        files
    };
    let moments: [fn(&std::path::Path) -> bool; 3] = [
        |stage| stage.join("new/keys").exists(),
        |stage| stage.join("old").exists(),
        |stage| stage.join("placing").exists(),
    ];
    for moment in moments {
        // On a busy machine the kill may come after the last file, and is then tried again.
        let before = (0..20).find_map(|_| {
            desk.ok(&format!("{MANY} --title Before --out run --force"));
            Some(files("run")).filter(|_| {
                killed(&desk, &format!("{MANY} --title After --out run --force"), "run", moment)
            })
        });
        let titles = ["Before", "After"]
            .map(|title| files("run").iter().any(|(_, text)| text.contains(title)));
        assert_ne!(titles, [true, true], "two runs are mixed");
        desk.refuses("make bank.toml --format html --out run", "--force");
        assert!(
            files("run") == before.unwrap()
                && desk.names("run").iter().all(|name| !name.starts_with('.'))
        );
    }
    // A run with a folder of its own appears whole or not at all.
    assert!((0..20).any(|_| {
        std::fs::remove_dir_all(desk.path("output")).ok();
        killed(&desk, MANY, "output", moments[0])
    }));
    assert!(desk.names("output").iter().all(|name| name.starts_with('.')));
    desk.ok("make bank.toml --format json");
    assert_eq!(desk.names("output"), ["mine"]);
}
