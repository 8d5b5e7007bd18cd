//! What the browser asks for by address: pages, their scripts, pictures and finished files.

use std::collections::BTreeSet;
use std::sync::PoisonError;

use include_dir::{Dir, include_dir};
use serde::Serialize;
use serde_json::{Value, json};

use super::App;
use super::catalogue::catalogue;
use super::reply::{Reply, Status};
use crate::bank::file::{RecipeFile, read_whole};
use crate::bank::{built_in_banks, built_in_recipes, courses};
use crate::diagnostic::{Error, Fallible, Source};
use crate::generate::StoredFile;
use crate::make::{Pages, Request, preview};
use crate::pdf::Screen;
use crate::render::{Renderer, built_in_templates};

static WEB: Dir = include_dir!("$CARGO_MANIFEST_DIR/src/app/web");

/// The app's pages are rendered beside the sheets' templates, so that they can use the same pieces.
pub fn renderer() -> Fallible<Renderer> {
    let page = |file: &include_dir::File| {
        Some(StoredFile {
            name: format!("app/{}", file.path().to_str().filter(|name| name.ends_with(".html"))?),
            text: file.contents_utf8()?.to_owned(),
        })
    };
    Renderer::for_app(&WEB.files().filter_map(page).collect::<Vec<_>>())
}

#[derive(Serialize)]
struct ReadyMade {
    id: &'static str,
    title: String,
    course: Option<String>,
}

pub fn page(app: &App, address: &str) -> Option<Reply> {
    let data = match address {
        "" => start_page(app),
        "questions" => questions_page(app),
        "runs" => {
            let folder = app.folder.path().join("output").display().to_string();
            Ok(json!({ "runs": app.folder.runs(), "folder": folder }))
        }
        "write" => {
            let own: Vec<String> =
                app.folder.bank_files().into_iter().map(|(name, _)| name).collect();
            Ok(json!({ "own": own, "built_in": Vec::from_iter(built_in_banks().into_keys()) }))
        }
        "build" | "project" => Ok(json!({})),
        _ => return None,
    };
    let template = format!("app/{}", if address.is_empty() { "start" } else { address });
    Some(match data.and_then(|data| Ok(app.renderer.render(&template, &[data])?)) {
        Ok(html) => Reply::done(Some("text/html; charset=utf-8"), html),
        Err(error) => Reply::text(Status::Failed, &error.to_string()),
    })
}

fn start_page(app: &App) -> Result<Value, Error> {
    let mut recipes = Vec::new();
    for (id, text) in built_in_recipes() {
        let file: RecipeFile = read_whole(&Source::new(id, text))?;
        recipes.push(ReadyMade { id, title: file.title, course: file.course });
    }
    Ok(json!({ "recipes": recipes, "saved": app.folder.designs() }))
}

fn questions_page(app: &App) -> Result<Value, Error> {
    let questions = catalogue(app.folder.banks(), true)?;
    let mut codes: BTreeSet<&str> =
        questions.iter().flat_map(|question| &question.outcomes).map(String::as_str).collect();
    // Only outcomes that have questions are offered. A teacher's own codes may be in no course.
    let mut offered = Vec::new();
    for course in courses()? {
        let outcomes: Vec<_> =
            course.outcomes.iter().filter(|(code, _)| codes.remove(code.as_str())).collect();
        if !outcomes.is_empty() {
            offered.push(json!({ "title": course.title, "outcomes": outcomes }));
        }
    }
    Ok(json!({ "questions": questions, "courses": offered, "other_codes": codes }))
}

pub fn asset(name: &str) -> Option<Reply> {
    let own = WEB.get_file(name).and_then(include_dir::File::contents_utf8);
    let text = own.or_else(|| built_in_templates().get(name).copied())?;
    let media_type = match name.rsplit('.').next() {
        Some("css") => Some("text/css; charset=utf-8"),
        Some("js") => Some("text/javascript; charset=utf-8"),
        Some("svg") => Some("image/svg+xml"),
        _ => None,
    };
    Some(Reply::done(media_type, text))
}

pub fn picture(app: &App, name: &str) -> Option<Reply> {
    let (id, text) = built_in_recipes().remove_entry(name)?;
    // Held while it is drawn, so that a page of pictures leaves a core free for a preview.
    let mut pictures = app.pictures.lock().unwrap_or_else(PoisonError::into_inner);
    if !pictures.contains_key(id) {
        let request = Request {
            typed: Some(Source::new(id, text)),
            ..Request::new(app.folder.design_path()).seed("picture")
        };
        let pages = preview(app.host(), &request, Pages::Sheet).ok()?.sheet;
        pictures.insert(id.to_owned(), Screen::of(&pages[..pages.len().min(1)]));
    }
    Some(Reply::json(&pictures[id]))
}

/// A file of a run, or a saved design. Nothing else in the work folder is served.
pub fn file(app: &App, name: &str) -> Option<Reply> {
    let run = name.strip_prefix("output/").and_then(|rest| rest.split_once('/'));
    let in_run = run.is_some_and(|(run, _)| app.folder.record_path(run).is_ok());
    if !in_run && app.folder.designs().iter().all(|design| design.file != name) {
        return None;
    }
    let bytes = app.host().read(&app.folder.file(name).ok()?, u64::MAX).ok()?;
    // Anything but a PDF is saved, never shown, so a run's HTML cannot act as one of our pages.
    Some(Reply::done(name.ends_with(".pdf").then_some("application/pdf"), bytes))
}
