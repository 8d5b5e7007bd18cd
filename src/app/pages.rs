//! What the browser asks for by address: pages, their scripts, pictures and finished files.

use std::sync::PoisonError;

use axum::http::{StatusCode, header};
use axum::response::{Html, IntoResponse, Response};
use include_dir::{Dir, include_dir};
use serde::Serialize;
use serde_json::json;

use super::App;
use super::api::respond;
use super::catalogue::catalogue;
use crate::bank::file::{RecipeFile, read_whole};
use crate::bank::{built_in_banks, built_in_recipes};
use crate::diagnostic::{Diagnostic, Error, Fallible, Source};
use crate::generate::StoredFile;
use crate::make::{Pages, Request, preview};
use crate::pdf::Screen;
use crate::render::{Markup, Renderer, Setup, built_in_templates};

static WEB: Dir = include_dir!("$CARGO_MANIFEST_DIR/src/app/web");

/// The app's pages are rendered beside the sheets' templates, so that they can use the same pieces.
pub fn renderer() -> Fallible<Renderer> {
    let page = |file: &include_dir::File| {
        Some(StoredFile {
            name: format!("app/{}", file.path().to_str().filter(|name| name.ends_with(".html"))?),
            text: file.contents_utf8()?.to_owned(),
        })
    };
    Renderer::new(Markup::Html, &WEB.files().filter_map(page).collect::<Vec<_>>(), &Setup::default(), None)
}

#[derive(Serialize)]
struct ReadyMade {
    id: &'static str,
    title: String,
    course: Option<String>,
}

pub fn page(app: &App, name: &str) -> Result<Response, Error> {
    let data = match name {
        "start" => {
            let ready = |(id, text): (&'static str, &str)| {
                read_whole::<RecipeFile>(&Source::new(id, text)).map(|file| ReadyMade {
                    id,
                    title: file.title,
                    course: file.course,
                })
            };
            json!({ "recipes": built_in_recipes().into_iter().map(ready).collect::<Result<Vec<_>, _>>()?, "saved": app.folder.designs() })
        }
        "questions" => json!({ "questions": catalogue(app.folder.banks(), true)? }),
        "runs" => {
            json!({ "runs": app.folder.runs(), "folder": app.folder.path().join("output").display().to_string() })
        }
        "write" => {
            json!({ "own": app.folder.bank_files().into_iter().map(|(name, _)| name).collect::<Vec<_>>(), "built_in": built_in_banks().into_keys().collect::<Vec<_>>() })
        }
        _ => json!({}),
    };
    Ok(Html(app.renderer.render(&format!("app/{name}"), &[data])?).into_response())
}

fn missing(name: &str) -> Error {
    Diagnostic::error(format!("there is nothing called {name} here")).into()
}

fn typed(name: &str, bytes: Vec<u8>) -> Response {
    let kind = match name.rsplit('.').next() {
        Some("css") => "text/css; charset=utf-8",
        Some("js") => "text/javascript; charset=utf-8",
        Some("svg") => "image/svg+xml",
        Some("pdf") => "application/pdf",
        // Anything else is saved, never shown, so a run's HTML cannot act as one of our pages.
        _ => {
            return (
                [(header::CONTENT_TYPE, "application/octet-stream"), (header::CONTENT_DISPOSITION, "attachment")],
                bytes,
            )
                .into_response();
        }
    };
    ([(header::CONTENT_TYPE, kind)], bytes).into_response()
}

pub fn asset(_: &App, name: &str) -> Result<Response, Error> {
    let text = WEB
        .get_file(name)
        .and_then(include_dir::File::contents_utf8)
        .or_else(|| built_in_templates().get(name).copied());
    Ok(typed(name, text.ok_or_else(|| missing(name))?.into()))
}

pub fn picture(app: &App, name: &str) -> Result<Response, Error> {
    let (id, text) = built_in_recipes().remove_entry(name).ok_or_else(|| missing(name))?;
    // Held while it is drawn, so that a page of pictures leaves a core free for a preview.
    let mut pictures = app.pictures.lock().unwrap_or_else(PoisonError::into_inner);
    if !pictures.contains_key(id) {
        let request =
            Request { typed: Some(Source::new(id, text)), ..Request::new(app.folder.design_path()).seed("picture") };
        let pages = preview(&request, Pages::Sheet)?.sheet;
        pictures.insert(id.to_owned(), Screen::of(&pages[..pages.len().min(1)]));
    }
    Ok(respond(StatusCode::OK, &pictures[id]))
}

/// A file of a run, or a saved design. Nothing else in the work folder is served.
pub fn file(app: &App, name: &str) -> Result<Response, Error> {
    let in_run = name
        .strip_prefix("output/")
        .and_then(|rest| rest.split_once('/'))
        .is_some_and(|(run, _)| app.folder.record_path(run).is_ok());
    if !in_run && app.folder.designs().iter().all(|design| design.file != name) {
        return Err(missing(name));
    }
    let bytes = std::fs::read(app.folder.file(name)?).map_err(|_| missing(name))?;
    Ok(typed(if name.ends_with(".pdf") { name } else { "" }, bytes))
}

pub fn fault(error: &Error) -> Response {
    (StatusCode::INTERNAL_SERVER_ERROR, error.to_string()).into_response()
}

pub fn not_found(_: &Error) -> Response {
    (StatusCode::NOT_FOUND, "There is nothing at this address.").into_response()
}
