//! The browser app. It serves this computer only, and calls the same functions as the commands.

mod api;
mod catalogue;
mod design;
mod folder;
mod guard;
mod pages;
mod picks;

use std::collections::HashMap;
use std::net::{Ipv4Addr, TcpListener};
use std::path::PathBuf;
use std::sync::{Arc, Mutex};

use axum::extract::{DefaultBodyLimit, Path, State};
use axum::response::Response;
use axum::routing::{get, post};
use axum::{Router, middleware};

use crate::diagnostic::{Diagnostic, Error, Fallible};
use crate::limits;
use crate::pdf::Screen;
use crate::render::Renderer;
use folder::Folder;

const USUAL_PORT: u16 = 7463;

struct App {
    folder: Folder,
    port: u16,
    renderer: Renderer,
    /// The first page of each built-in recipe, once it has been asked for.
    pictures: Mutex<HashMap<String, Screen>>,
}

pub struct Server {
    listener: TcpListener,
    app: Arc<App>,
}

impl Server {
    /// With no `port` asked for, any will do if the usual one is busy.
    pub fn bind(folder: PathBuf, port: Option<u16>) -> Fallible<Self> {
        let bind = |port: u16| TcpListener::bind((Ipv4Addr::LOCALHOST, port));
        let busy = |error: std::io::Error| {
            Diagnostic::error(format!("the app cannot start on that port: {error}"))
                .help("leave out `--port`, and a free one will be found")
        };
        let listener = port.map_or_else(|| bind(USUAL_PORT).or_else(|_| bind(0)), bind).map_err(busy)?;
        let port = listener.local_addr().map_err(busy)?.port();
        Ok(Self {
            listener,
            app: Arc::new(App {
                folder: Folder::open(folder)?,
                port,
                renderer: pages::renderer()?,
                pictures: Mutex::default(),
            }),
        })
    }

    pub fn address(&self) -> String {
        format!("http://{}:{}/", Ipv4Addr::LOCALHOST, self.app.port)
    }

    pub fn run(self) -> Fallible<()> {
        let page =
            |name: &'static str| get(move |State(app)| blocking(app, move |app| pages::page(app, name), pages::fault));
        let named = |job: fn(&App, &str) -> Result<Response, Error>| {
            get(move |State(app), Path(name): Path<String>| blocking(app, move |app| job(app, &name), pages::not_found))
        };
        let router = ["questions", "build", "runs", "write", "project"]
            .into_iter()
            .fold(Router::new().route("/", page("start")), |router, name| router.route(&format!("/{name}"), page(name)))
            .route("/static/{name}", named(pages::asset))
            .route("/pictures/{name}", named(pages::picture))
            .route("/files/{*name}", named(pages::file))
            .route(
                "/api/{name}",
                post(|State(app), Path(name): Path<String>, body: axum::body::Bytes| {
                    blocking(app, move |app| api::call(app, &name, &body), api::fault)
                }),
            )
            .layer(DefaultBodyLimit::max(limits::UPLOAD_BYTES))
            .layer(middleware::from_fn_with_state(Arc::clone(&self.app), guard::guard))
            .with_state(self.app);
        let serve = || {
            self.listener.set_nonblocking(true)?;
            tokio::runtime::Builder::new_current_thread()
                .enable_all()
                .build()?
                .block_on(async { axum::serve(tokio::net::TcpListener::from_std(self.listener)?, router).await })
        };
        serve().map_err(|error| Diagnostic::error(format!("the app stopped: {error}")).help("start it again"))
    }
}

/// Making papers is slow work, and must not hold up other requests.
async fn blocking(
    app: Arc<App>,
    job: impl FnOnce(&App) -> Result<Response, Error> + Send + 'static,
    fault: fn(&Error) -> Response,
) -> Response {
    let crashed = |_| {
        Err(Diagnostic::error("Sheetsmith met a fault of its own")
            .help("your work is kept; undo the last change, and please report it")
            .into())
    };
    tokio::task::spawn_blocking(move || job(&app)).await.unwrap_or_else(crashed).unwrap_or_else(|error| fault(&error))
}
