//! The browser app, started on a free port of this computer.

use std::io::{BufRead, BufReader, Read, Write};
use std::net::TcpStream;
use std::process::{Child, Command, Stdio};

use serde_json::{Value, json};

use crate::support::*;

struct App {
    process: Child,
    host: String,
}

impl Drop for App {
    fn drop(&mut self) {
        self.process.kill().unwrap();
        self.process.wait().unwrap();
    }
}

impl App {
    fn start(desk: &Desk, flags: &str) -> Self {
        Self::spawn(&mut desk.command(&format!("serve --no-open --dir work {flags}")))
    }

    fn spawn(command: &mut Command) -> Self {
        let process = command.stdout(Stdio::piped()).spawn();
        let (mut app, mut line) =
            (Self { process: process.unwrap(), host: String::new() }, String::new());
        BufReader::new(app.process.stdout.as_mut().unwrap()).read_line(&mut line).unwrap();
        app.host = line.split('/').nth(2).unwrap().to_owned();
        app
    }

    fn exchange(&self, start: &str, headers: &str, body: &[u8]) -> (u16, Vec<u8>) {
        let mut stream = TcpStream::connect(&self.host).unwrap();
        let head = format!(
            "{start} HTTP/1.1\r\n{headers}\r\nConnection: close\r\nContent-Length: {}",
            body.len()
        );
        // A refusal may come, and the line close, before all of a large body is sent.
        stream.write_all(&[head.as_bytes(), b"\r\n\r\n", body].concat()).ok();
        let mut reply = Vec::new();
        stream.read_to_end(&mut reply).ok();
        let gap = reply.windows(4).position(|four| four == b"\r\n\r\n").unwrap();
        (String::from_utf8_lossy(&reply[9..12]).parse().unwrap(), reply[gap + 4..].to_vec())
    }

    fn send(&self, start: &str, headers: &str, body: &str) -> (u16, String) {
        let (status, reply) = self.exchange(start, headers, body.as_bytes());
        (status, String::from_utf8_lossy(&reply).into_owned())
    }

    fn get(&self, path: &str) -> (u16, String) {
        self.send(&format!("GET {path}"), &format!("Host: {}", self.host), "")
    }

    fn post(&self, name: &str, body: &Value) -> (u16, String) {
        self.send(&format!("POST /api/{name}"), &format!("Host: {}", self.host), &body.to_string())
    }

    #[track_caller]
    fn ask(&self, name: &str, body: Value) -> Value {
        let (status, reply) = self.post(name, &body);
        assert_eq!(status, 200, "{reply}");
        serde_json::from_str(&reply).unwrap()
    }
}

#[test]
fn it_answers_only_its_own_pages() {
    let desk = Desk::new();
    let app = App::start(&desk, "--port 0");
    assert!(app.host.starts_with("127.0.0.1:"));
    let ours = format!("Host: {}", app.host);
    for (headers, status) in [
        (ours.clone(), 200),
        (format!("{ours}\r\nOrigin: http://{}", app.host), 200),
        (ours.replace("127.0.0.1", "localhost"), 200),
        (ours.replace("127.0.0.1", "other.test"), 403),
        (format!("{ours}\r\nOrigin: http://other.test"), 403),
        (format!("{ours}\r\nOrigin: null"), 403),
        (format!("{ours}\r\nSec-Fetch-Site: cross-site"), 403),
    ] {
        assert_eq!(app.send("POST /api/seed", &headers, "").0, status, "{headers}");
    }
    assert_eq!(app.post("class", &json!("x".repeat(17 << 20))).0, 413);
    assert_eq!(app.post("preview", &json!({ "design": 3 })).0, 422);
}

#[test]
fn a_design_makes_the_same_papers_here_and_at_the_command_line_and_nothing_else_is_served() {
    let desk = Desk::new();
    desk.write("work/private.txt", "private");
    let app = App::start(&desk, "--port 0");
    let design = app.ask("open", json!({ "recipe": "compound-interest-practice" }));
    let made = app.ask(
        "make",
        json!({ "design": design, "formats": ["json"], "separate": false, "booklet": false }),
    );
    let run = format!("output/{}", text(&made["run"]["folder"]));
    let saved = app.ask("save", design.clone());
    let papers = desk.papers(&format!("work/{} --seed {}", text(&saved), text(&design["seed"])));
    assert!(papers == desk.papers_in(&format!("work/{run}")));

    assert_eq!(
        app.get(&format!("/files/{run}/key.json")),
        (200, desk.text(&format!("work/{run}/key.json")))
    );
    #[cfg(unix)]
    std::os::unix::fs::symlink(
        desk.path("example.toml"),
        desk.path(&format!("work/{run}/link.pdf")),
    )
    .unwrap();
    for path in [
        "private.txt",
        "../example.toml",
        "RUN/../../../example.toml",
        "RUN/..%2f..%2fprivate.txt",
        "RUN/link.pdf",
    ] {
        assert_eq!(app.get(&format!("/files/{}", path.replace("RUN", &run))).0, 404, "{path}");
    }
}

impl App {
    /// The papers that Make gives, and the run's folder.
    #[track_caller]
    fn make(&self, desk: &Desk, design: &Value) -> (Vec<Value>, Value) {
        let made = self.ask(
            "make",
            json!({ "design": design, "formats": ["json"], "separate": false, "booklet": false }),
        );
        (
            desk.papers_in(&format!("work/output/{}", text(&made["run"]["folder"]))),
            made["run"]["folder"].clone(),
        )
    }
}

#[test]
fn reopening_any_frozen_run_gives_its_papers() {
    let desk = Desk::new();
    let app = App::start(&desk, "--port 0");
    for (name, _) in crate::frozen::sound_runs() {
        let papers = crate::frozen::thaw(&desk, name);
        desk.write(&format!("work/output/{name}/run.toml"), desk.bytes("old/run.toml"));
        let (made, _) = app.make(&desk, &app.ask("open", json!({ "run": name })));
        crate::frozen::assert_keeps(&json!(papers), &json!(made), name);
    }
}

#[test]
fn a_reopened_run_keeps_its_own_banks_and_everyones_paper() {
    let desk = Desk::new();
    let app = App::start(&desk, "--port 0");
    // Few variants, so that one more student would otherwise move others.
    let bank = |top: u32| {
        format!(
            "format = 1\nid = 'loans'\ntitle = 'Mine'\n[[question]]\nid = 'q'\ntier = 'standard'\ntext = '{{x}}'\n\
             given = {{ x = '1 to {top}' }}\npart = [{{ steps = ['y = 2 * x'] }}]"
        )
    };
    desk.write("loans.toml", bank(30));
    desk.write("class.txt", (10..38).map(|n| format!("Pupil N{n}\n")).collect::<String>());
    desk.write(
        "own.toml",
        "format = 1\ntitle = 'Own'\nbanks = ['loans.toml']\n[[section]]\npick = { bank = 'loans', count = 2 }",
    );
    desk.write("mine/sheet.html", "<style></style>Our own");
    desk.ok(
        "make own.toml --class class.txt --templates mine --format json --out work/output/first",
    );
    desk.write("work/banks/loans.toml", bank(900));
    let before = desk.papers_in("work/output/first");

    let mut design = app.ask("open", json!({ "run": "first" }));
    design["students"].as_array_mut().unwrap().push(json!({ "name": "Al" }));
    let (after, run) = app.make(&desk, &design);
    assert_eq!((after.len(), &after[..28]), (29, &before[..]));
    assert!(desk.text(&format!("work/output/{}/run.toml", text(&run))).contains("Our own"));

    // A new question and a student who has left change no number of the others, but a changed paper
    // has a new code.
    design["recipe"]["section"][0]["questions"]
        .as_array_mut()
        .unwrap()
        .push(json!({ "id": "equations/two-step" }));
    design["students"].as_array_mut().unwrap().remove(0);
    for (old, new) in before[1..].iter().zip(app.make(&desk, &design).0) {
        assert!(
            old["code"] != new["code"] && list(&old["questions"]) == &list(&new["questions"])[..2]
        );
    }
    // Saved, it names the run's copy of the bank, and leaves the teacher's own alone.
    let saved = app.ask("save", design);
    assert_eq!(
        (desk.text("work/banks/copies/loans.toml"), desk.text("work/banks/loans.toml")),
        (bank(30), bank(900))
    );
    let (papers, _) = app.make(&desk, &app.ask("open", json!({ "saved": saved })));
    assert!(text(&papers[0]["questions"][0]["given"]["x"]).parse::<u32>().unwrap() <= 30);
}

#[test]
fn make_uses_the_chosen_level_and_a_later_make_keeps_the_papers_of_the_last() {
    let desk = Desk::new();
    let app = App::start(&desk, "--port 0");
    let mut design = app.ask("open", json!({ "recipe": "compound-interest-practice" }));
    design["level"] = json!("foundation");
    let expected = desk.papers(&format!(
        "compound-interest-practice --level foundation --seed {}",
        text(&design["seed"])
    ));
    assert_eq!(app.make(&desk, &design).0, expected);

    design["students"] = (10..38).map(|n| json!({ "name": format!("Pupil N{n}") })).collect();
    let (before, run) = app.make(&desk, &design);
    assert!(before.iter().all(|paper| paper["level"] == "foundation"));
    design["made"] = run;
    design["students"].as_array_mut().unwrap().push(json!({ "name": "Al" }));
    assert_eq!(app.make(&desk, &design).0[..28], before);
}

#[test]
fn a_busy_port_is_passed_over_unless_it_was_asked_for() {
    let desk = Desk::new();
    let (first, second) = (App::start(&desk, ""), App::start(&desk, ""));
    assert_ne!(first.host, second.host);
    assert_eq!(second.get("/").0, 200);
    desk.refuses(
        &format!("serve --no-open --port {}", first.host.split_once(':').unwrap().1),
        "leave out `--port`",
    );
}

/// A desktop starts a program with no arguments and no terminal. Here the browser is a script that
/// notes its address.
#[test]
#[cfg(target_os = "linux")]
fn a_double_click_opens_the_app_in_the_browser() {
    use std::os::unix::fs::PermissionsExt;
    let desk = Desk::new();
    desk.write("bin/xdg-open", "#!/bin/sh\necho \"$1\" > opened");
    std::fs::set_permissions(desk.path("bin/xdg-open"), PermissionsExt::from_mode(0o755)).unwrap();
    desk.write("opened", "");
    let desktop = [("DISPLAY", ":0"), ("XDG_CURRENT_DESKTOP", "Any")];
    let folders = [("PATH", desk.path("bin")), ("HOME", desk.path("Зоя Park"))];
    let app = App::spawn(desk.command("").env_clear().envs(desktop).envs(folders));
    for _ in (0..200).take_while(|_| desk.text("opened").is_empty()) {
        std::thread::sleep(std::time::Duration::from_millis(50));
    }
    assert_eq!(desk.text("opened"), format!("http://{}/\n", app.host));
    let saved = app.ask("save", app.ask("open", json!({ "recipe": "loans-practice" })));
    assert!(desk.path("Зоя Park/Sheetsmith").join(text(&saved)).is_file());
    assert_eq!(
        desk.command("").env_clear().output().unwrap().status.code(),
        Some(2),
        "a script gets the usage"
    );
}

#[test]
#[ignore = "needs Chromium, and Python with playwright and axe"]
fn a_teacher_does_a_week_of_jobs_in_a_few_clicks_each() {
    let desk = Desk::new();
    let app = App::start(&desk, "--port 0");
    let address = format!("http://{}/", app.host);
    assert_eq!(desk.script("week.py", &[&address]), "no faults\n");
    for name in ["sheet.pdf", "key.pdf"] {
        let printed = desk.pages(name).concat();
        for words in ["AvaNguyen", "BenO'Neill", "ZoëPark", "Revision<b>&more", "RIVERBANKHIGH"] {
            assert!(printed.contains(words), "{words} in {name}");
        }
    }
    let (before, everyone) = (desk.pages("sheet.pdf"), desk.pages("everyone.pdf"));
    assert!(["Warmup", "40minutes", "Showworking."].iter().all(|words| before[0].contains(words)));
    let mut printed = before.iter().filter(|page| !page.contains("noquestions"));
    assert!(printed.all(|page| everyone.contains(page)), "a late student changes no paper");
    for (file, who) in [("late.pdf", "DanLate"), ("one.pdf", "ZoëPark"), ("found.pdf", "ZoëPark")]
    {
        let printed = desk.pages(file).concat();
        assert!(printed.contains(who) && !printed.contains("AvaNguyen"), "{file}");
    }
    assert!(desk.pages("key.pdf").contains(&desk.pages("found.pdf")[0]));

    // A colleague has none of this teacher's banks or pictures.
    let colleague = Desk::new();
    colleague.write("shared.sheetsmith", desk.bytes("shared.sheetsmith"));
    colleague.ok("make shared.sheetsmith --format html --out run");
    let sheet = colleague.text("run/sheet.html");
    assert!(["On Friday", "A spotlight", "five sides"].iter().all(|words| sheet.contains(words)));
}

#[test]
#[ignore = "needs Chromium, Poppler, and Python with playwright and axe"]
fn a_class_of_thirty_goes_from_print_to_follow_up_with_no_wrong_mark() {
    let desk = Desk::new();
    let app = App::start(&desk, "--port 0");
    assert_eq!(desk.script("marking.py", &[&format!("http://{}/", app.host)]), "no faults\n");
    let (everyone, ticked) =
        (desk.pages("follow-up.pdf").concat(), desk.pages("ticked.pdf").concat());
    assert!(everyone.contains("AvaIto") && everyone.contains("ZoëNg"));
    assert!(ticked.contains("Question2fromyourpaper") && !ticked.contains("ZoëNg"));
}

#[test]
fn a_link_holds_the_design_and_no_names_and_an_exams_no_seed() {
    let (desk, colleagues) = (Desk::new(), Desk::new());
    let (app, colleague) = (App::start(&desk, "--port 0"), App::start(&colleagues, "--port 0"));
    for (style, has_seed) in [("worksheet", true), ("exam", false)] {
        let mut design = app.ask(
            "open",
            json!({ "wish": { "sources": ["integers"], "marks": 10, "style": style } }),
        );
        design["seed"] = "secret".into();
        let (papers, _) = app.make(&desk, &design);
        design["students"] = json!([{ "name": "Ava Ito" }]);
        let link = app.ask("link", design);
        let packed =
            base64::Engine::decode(&base64::prelude::BASE64_URL_SAFE_NO_PAD, text(&link)).unwrap();
        let inside =
            std::io::read_to_string(flate2::read::ZlibDecoder::new(packed.as_slice())).unwrap();
        assert!(
            text(&link).len() < 2000
                && !inside.contains("Ava")
                && inside.contains("secret") == has_seed
        );
        let (theirs, _) = colleague.make(&colleagues, &colleague.ask("follow-link", link.clone()));
        assert!(ids(&theirs[0]) == ids(&papers[0]) && (theirs == papers) == has_seed);
        assert!(colleague.post("follow-link", &json!(text(&link)[..80])).1.contains("not whole"));
    }
}

#[test]
fn the_addresses_of_the_screens_give_the_page() {
    let desk = Desk::new();
    let app = App::start(&desk, "--port 0");
    for path in ["", "questions", "build", "project", "runs", "write"] {
        let (status, page) = app.get(&format!("/{path}"));
        assert!(status == 200 && page.contains("static/main.js"), "{path}");
    }
    assert_eq!(app.get("/pictures/loans-practice").0, 200);
    assert_eq!(app.get("/elsewhere").0, 404);
}

#[test]
fn a_class_that_another_tab_has_changed_is_not_overwritten() {
    let desk = Desk::new();
    let app = App::start(&desk, "--port 0");
    let class = |names: &[&str]| {
        let student = |name| json!({ "name": name, "id": null, "level": null });
        json!({ "name": "9/B", "students": names.iter().map(student).collect::<Value>() })
    };
    app.ask("save-class", json!({ "was": null, "now": class(&["Ana"]) }));
    app.ask("save-class", json!({ "was": class(&["Ana"]), "now": class(&["Ana", "Ben"]) }));
    for was in [class(&["Ana"]), Value::Null] {
        assert_eq!(app.post("save-class", &json!({ "was": was, "now": class(&["Cy"]) })).0, 422);
    }
    assert_eq!(app.ask("classes", Value::Null), json!([class(&["Ana", "Ben"])]));
}

#[test]
fn a_shared_exam_has_no_seed_and_an_edited_copy_joins_no_new_sheet() {
    let desk = Desk::new();
    let app = App::start(&desk, "--port 0");
    let exam = json!({ "wish": { "sources": ["integers"], "style": "exam", "marks": 10 } });
    let design = app.ask("open", exam);
    let (status, file) = app.post("share", &design);
    assert!(status == 200 && file.contains("[[bank]]") && !file.contains(text(&design["seed"])));

    let id = design["recipe"]["section"][0]["questions"][0]["id"].clone();
    let copy = app.ask("save-question", app.ask("question", json!({ "id": id })));
    let all = app.ask("open", json!({ "wish": { "sources": ["MA4-INT-C-01"], "count": 40 } }));
    assert!(!all.to_string().contains(text(&copy)));
}

#[test]
fn a_backup_restores_everything_once_and_replaces_nothing() {
    let (old, new) = (Desk::new(), Desk::new());
    old.ok("make compound-interest-practice --seed 1 --format json --out work/output/test");
    old.write("work/banks/mine.toml", "# as it was");
    new.write("work/banks/mine.toml", "# as it is now");
    let (from, to) = (App::start(&old, "--port 0"), App::start(&new, "--port 0"));
    let class = json!({ "name": "9B", "students": [{ "name": "Ана", "id": null, "level": null }] });
    from.ask("save-class", json!({ "was": null, "now": class }));
    let (_, zip) = from.exchange("POST /api/backup", &format!("Host: {}", from.host), b"{}");

    let restore = |zip: &[u8]| {
        let body = [b"\"backup.zip\"\n", zip].concat();
        let (status, reply) =
            to.exchange("POST /api/restore", &format!("Host: {}", to.host), &body);
        (status, serde_json::from_slice::<Value>(&reply).unwrap())
    };
    assert_eq!(restore(&zip[..zip.len() / 2]).0, 422);
    let (_, first) = restore(&zip);
    assert_eq!(first["added"], 3);
    assert_eq!(restore(&zip).1["added"], 0);

    assert_eq!(to.ask("classes", Value::Null), json!([class]));
    assert_eq!(new.text("work/banks/mine.toml"), "# as it is now");
    let copy = first["copies"][0].as_str().unwrap();
    assert_eq!(new.text(&format!("work/{copy}")), "# as it was");
    for file in ["work/output/test/run.toml", "work/output/test/key.json"] {
        assert_eq!(new.text(file), old.text(file));
    }
}

#[test]
fn new_numbers_for_one_question_leave_the_rest_as_they_were_shown() {
    let desk = Desk::new();
    // Three questions draw on five names, so each one's choice is narrowed by the others'.
    let question = |id| {
        format!(
            "[[question]]\nid = '{id}'\ntier = 'standard'\ntext = '{{who}} has {{n}}.'\n\
             given = {{ who = ['Ana', 'Ben', 'Cy', 'Dev', 'Eve'], n = '1 to 900' }}\n\
             part = [{{ ask = 'Double it.', steps = ['d = 2 * n'] }}]\n"
        )
    };
    let questions = ["a", "b", "c"].map(question).concat();
    let bank = format!("format = 1\nid = 'mine'\ntitle = 'Mine'\nno_repeats = true\n{questions}");
    desk.write("work/banks/mine.toml", bank);
    let app = App::start(&desk, "--port 0");
    let preview = |design: &Value| app.ask("preview", json!({ "design": design }));
    let words = |preview: &Value| -> Vec<String> {
        list(&preview["items"]).iter().map(|item| text(&item["text"]).to_owned()).collect()
    };
    let redraw_the_first = |design: &mut Value, variation: u32| {
        design["shown"] = preview(design)["shown"].clone();
        design["recipe"]["section"][0]["questions"][0]["variation"] = json!(variation);
        words(&preview(design))
    };
    let section = json!({ "questions": [{ "id": "mine/a" }, "mine/b", "mine/c"] });
    let recipe = json!({ "format": 1, "title": "Doubles", "section": [section] });
    let mut design = json!({ "recipe": recipe, "seed": "1" });
    let first = words(&preview(&design));
    for variation in 1..=12 {
        let now = redraw_the_first(&mut design, variation);
        assert_ne!(now[0], first[0]);
        assert_eq!(now[1..], first[1..]);
    }

    let last = words(&preview(&design));
    let followed = app.ask("follow-link", app.ask("link", design.clone()));
    assert_eq!(words(&preview(&followed)), last, "a link opens the same sheet");
    let printed = |paper: &Value| -> Vec<String> {
        list(&paper["questions"])
            .iter()
            .map(|own| format!("{} Double it.", text(&own["text"])))
            .collect()
    };
    assert_eq!(printed(&app.make(&desk, &design).0[0]), last);
    design["seed"] = json!("2");
    assert_ne!(words(&preview(&design))[1..], first[1..]);

    // A class shares its examples, with the preview and with a student who comes late.
    design["recipe"]["section"][0]["show"] = json!("worked");
    let first = words(&preview(&design));
    for variation in 1..=6 {
        let now = redraw_the_first(&mut design, variation);
        assert_eq!(now[1..], first[1..]);
        let mut pair = design.clone();
        pair["versions"] = json!(2);
        let order =
            json!({ "design": pair, "formats": ["html"], "separate": false, "booklet": false });
        let run = format!("work/output/{}", text(&app.ask("make", order)["run"]["folder"]));
        desk.ok(&format!("make {run}/run.toml --versions 3 --format html --out late --force"));
        let sheets = desk.text("late/sheet.html");
        for example in &now {
            assert_eq!(
                sheets.matches(example.trim_end_matches(" Double it.")).count(),
                3,
                "{example}"
            );
        }
    }
}
