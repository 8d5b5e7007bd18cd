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
        let (mut app, mut line) = (Self { process: process.unwrap(), host: String::new() }, String::new());
        BufReader::new(app.process.stdout.as_mut().unwrap()).read_line(&mut line).unwrap();
        app.host = line.split('/').nth(2).unwrap().to_owned();
        app
    }

    fn send(&self, start: &str, headers: &str, body: &str) -> (u16, String) {
        let mut stream = TcpStream::connect(&self.host).unwrap();
        let head = format!("{start} HTTP/1.1\r\n{headers}\r\nConnection: close\r\nContent-Length: {}", body.len());
        // A refusal may come, and the line close, before all of a large body is sent.
        stream.write_all(format!("{head}\r\n\r\n{body}").as_bytes()).ok();
        let mut reply = Vec::new();
        stream.read_to_end(&mut reply).ok();
        let reply = String::from_utf8_lossy(&reply);
        (reply[9..12].parse().unwrap(), reply.split_once("\r\n\r\n").unwrap().1.to_owned())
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
    let made = app.ask("make", json!({ "design": design, "formats": ["json"], "separate": false, "booklet": false }));
    let run = format!("output/{}", text(&made["run"]["folder"]));
    let saved = app.ask("save", design.clone());
    let papers = desk.papers(&format!("work/{} --seed {}", text(&saved), text(&design["seed"])));
    assert!(papers == desk.papers_in(&format!("work/{run}")));

    assert_eq!(app.get(&format!("/files/{run}/key.json")), (200, desk.text(&format!("work/{run}/key.json"))));
    #[cfg(unix)]
    std::os::unix::fs::symlink(desk.path("example.toml"), desk.path(&format!("work/{run}/link.pdf"))).unwrap();
    for path in
        ["private.txt", "../example.toml", "RUN/../../../example.toml", "RUN/..%2f..%2fprivate.txt", "RUN/link.pdf"]
    {
        assert_eq!(app.get(&format!("/files/{}", path.replace("RUN", &run))).0, 404, "{path}");
    }
}

#[test]
fn a_busy_port_is_passed_over_unless_it_was_asked_for() {
    let desk = Desk::new();
    let (first, second) = (App::start(&desk, ""), App::start(&desk, ""));
    assert_ne!(first.host, second.host);
    assert_eq!(second.get("/").0, 200);
    desk.refuses(&format!("serve --no-open --port {}", first.host.split_once(':').unwrap().1), "leave out `--port`");
}

/// A desktop starts a program with no arguments and no terminal. Here the browser is a script that notes its address.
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
    assert_eq!(desk.command("").env_clear().output().unwrap().status.code(), Some(2), "a script gets the usage");
}

#[test]
#[ignore = "needs Chromium, and Python with playwright and axe"]
fn a_teacher_goes_from_the_home_page_to_a_class_set() {
    let desk = Desk::new();
    let app = App::start(&desk, "--port 0");
    let list = project("tests/data/class-lists/sentral.xlsx");
    assert_eq!(desk.script("browser.py", &[&format!("http://{}/", app.host), list.to_str().unwrap()]), "no faults\n");
    for name in ["sheet.pdf", "key.pdf", "redrawn.pdf"] {
        let printed = desk.pages(name).concat();
        for words in ["AvaNguyen", "BenO'Neill", "ZoëPark", "Interest<b>&more", "RIVERBANKHIGH"] {
            assert!(printed.contains(words), "{words} in {name}");
        }
    }
    assert!(
        desk.bytes("reprint.pdf") == desk.bytes("sheet.pdf") && desk.pages("redrawn.pdf") != desk.pages("sheet.pdf")
    );
    assert!(ids(&desk.papers("design.toml")[0]).iter().any(|id| id.starts_with("trigonometry/")));
}
