use std::sync::Arc;

use serde_json::{Value, json};

use super::{App, Status};
use crate::host::Memory;

fn call(app: &App, name: &str, body: &Value) -> Value {
    let reply = app.call(name, body.to_string().as_bytes());
    assert_eq!(reply.status, Status::Done, "{}", String::from_utf8_lossy(&reply.bytes));
    serde_json::from_slice(&reply.bytes).unwrap()
}

#[test]
fn the_app_works_with_no_disk_and_no_server() {
    let app = App::new(Arc::new(Memory::new(&[], None)), "work".into()).unwrap();
    let bank = "format = 1\nid = 'mine'\ntitle = 'Mine'\n[[question]]\nid = 'q'\ntier = 'hsc'\n\
                given = { n = 21 }\npart = [{ ask = 'Double {n}.', steps = ['d = 2 * n'] }]";
    assert_eq!(call(&app, "save-bank", &json!({ "text": bank })), "mine.toml");

    let recipe = json!({ "format": 1, "title": "Quiz", "section": [{ "questions": ["mine/q"] }] });
    let design = json!({ "recipe": recipe, "seed": "1" });
    let order =
        json!({ "design": design, "formats": ["json"], "separate": false, "booklet": false });
    for folder in ["quiz", "quiz-2"] {
        assert_eq!(call(&app, "make", &order)["run"]["folder"], folder);
    }
    let key: Value =
        serde_json::from_slice(&app.fetch("files/output/quiz-2/key.json").bytes).unwrap();
    assert_eq!(key["papers"][0]["questions"][0]["parts"][0]["answer"]["value"], "42");
    assert!(String::from_utf8_lossy(&app.fetch("runs").bytes).contains("quiz-2"));

    assert_eq!(call(&app, "save", &design), "quiz.toml");
    assert!(
        String::from_utf8_lossy(&app.fetch("files/quiz.toml").bytes).contains("banks/mine.toml")
    );
    assert_eq!(app.fetch("files/banks/mine.toml").status, Status::NotFound);
    // A seed that could be guessed would give away the key.
    assert_eq!(app.call("seed", b"").status, Status::Refused);
}
