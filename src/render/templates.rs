//! The Tera templates, ours and the user's.

use std::collections::BTreeMap;

use include_dir::{Dir, include_dir};
use serde::Serialize;
use serde::de::DeserializeOwned;
use tera::{Context, Kwargs, State, Tera, TeraResult, Value};

use super::overrides::{self, BUILT_IN_PREFIX};
use super::{Logo, estimate, first_fields, html, typst};
use crate::bank::PaperSize;
use crate::diagnostic::{Diagnostic, Fallible};
use crate::generate::StoredFile;

static BUILT_IN: Dir = include_dir!("$CARGO_MANIFEST_DIR/templates");

pub fn built_in_templates() -> BTreeMap<&'static str, &'static str> {
    BUILT_IN
        .files()
        .filter_map(|file| Some((file.path().to_str()?, file.contents_utf8()?)))
        .collect()
}

/// Whether a user's file takes the place of one of our files or components.
pub fn replaces_ours(file: &StoredFile) -> bool {
    let theirs = overrides::components(&file.text);
    built_in_templates().into_iter().any(|(name, text)| {
        let same_markup = name.ends_with(".typ") == file.name.ends_with(".typ");
        name == file.name
            || (same_markup && overrides::components(text).iter().any(|ours| theirs.contains(ours)))
    })
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Markup {
    Html,
    /// A file that compiles alone.
    Typst,
    /// For our own layout, which is handed the logo as a file.
    Layout,
}

/// What every page of a run shares: `setup` in a template.
#[derive(Clone, Debug, Default, Serialize)]
pub struct Setup {
    pub title: String,
    pub school: Option<String>,
    pub paper: PaperSize,
    pub large_print: bool,
    /// System fonts, each with the letters that it is for.
    pub fallbacks: Vec<(String, String)>,
}

pub struct Renderer {
    tera: Tera,
    extension: &'static str,
    shared: Context,
    has_overrides: bool,
    /// What it writes is for a quick typesetter.
    pub is_quick: bool,
}

impl Renderer {
    pub fn new(
        markup: Markup,
        own: &[StoredFile],
        setup: &Setup,
        logo: Option<&Logo>,
    ) -> Fallible<Self> {
        let mut tera = Tera::new();
        let is_for_markup = |name: &str| name.ends_with(".typ") == (markup != Markup::Html);
        // `pdf::quick` knows only how our own templates look, at the usual size.
        let is_quick = markup == Markup::Layout
            && !setup.large_print
            && own.iter().filter(|file| is_for_markup(&file.name)).all(is_unchanged_copy);
        let extension = if markup == Markup::Html { "html" } else { "typ" };
        if markup == Markup::Html {
            printer(&mut tera, "rich", html::rich);
            printer(&mut tera, "maths", html::maths);
            printer(&mut tera, "drawing", html::drawing);
        } else {
            printer(&mut tera, "rich", typst::rich);
            printer(&mut tera, "maths", typst::maths);
            printer(
                &mut tera,
                "drawing",
                if markup == Markup::Layout { typst::drawing } else { typst::whole_drawing },
            );
            printer(&mut tera, "prose", typst::prose);
            printer(&mut tera, "reach", |row: &Vec<_>| estimate::reach(row));
            printer(&mut tera, "breadth", estimate::breadth);
            printer(&mut tera, "string", |text: &String| typst::string(text));
            tera.register_filter("quick", move |rows: &Value, _: Kwargs, _: &State| {
                is_quick.then(|| json_literal(rows)).flatten().unwrap_or_else(Value::none)
            });
            tera.set_escape_fn(|text, out| out.write_all(typst::plain(text).as_bytes()));
            tera.autoescape_on([".typ"]);
        }
        tera.set_fallback_prefixes([BUILT_IN_PREFIX]).map_err(|error| fault(&error))?;
        let mut templates = Vec::new();
        for (name, text) in built_in_templates().into_iter().filter(|(name, _)| is_for_markup(name))
        {
            if name == format!("elements.{extension}") {
                templates.push((
                    format!("{BUILT_IN_PREFIX}built-in-{name}"),
                    overrides::built_in_element(text),
                ));
            }
            let is_replaced = own.iter().any(|file| file.name == name);
            let text = if is_replaced { overrides::remainder(name, text) } else { text.to_owned() };
            templates.push((format!("{BUILT_IN_PREFIX}{name}"), text));
        }
        let own: Vec<&StoredFile> = own.iter().filter(|file| is_for_markup(&file.name)).collect();
        templates.extend(own.iter().map(|file| (file.name.clone(), overrides::completed(file))));
        tera.add_raw_templates(templates).map_err(|error| fault(&error))?;

        let logo = logo.map(|logo| match markup {
            Markup::Html => logo.data_url(),
            Markup::Typst => typst::bytes(&logo.bytes),
            Markup::Layout => typst::string(typst::LOGO_FILE),
        });
        let mut shared = Context::new();
        shared.insert("setup", setup);
        shared.insert("is_quick", &is_quick);
        shared.insert_value("logo", logo.as_deref().map_or_else(Value::none, Value::safe_string));
        Ok(Self { tera, extension, shared, has_overrides: !own.is_empty(), is_quick })
    }

    /// Our HTML components with the app's `pages`, which need no field of format 1.
    pub fn for_app(pages: &[StoredFile]) -> Fallible<Self> {
        Ok(Self {
            has_overrides: false,
            ..Self::new(Markup::Html, pages, &Setup::default(), None)?
        })
    }

    /// Renders `sheet`, `key`, `blank` or `marking` for `papers`.
    pub fn render<T: Serialize>(&self, name: &str, papers: &[T]) -> Fallible<String> {
        let mut context = self.shared.clone();
        if self.has_overrides {
            let mut papers = serde_json::json!(papers);
            first_fields::add(&mut papers);
            context.insert("papers", &papers);
            // A user's document may call any of our components.
            context.insert("uses", &["sheet", "cover", "key", "marking", "blank"]);
        } else {
            context.insert("papers", papers);
            context.insert("uses", &[name]);
        }
        self.tera
            .render(&format!("{name}.{}", self.extension), &context)
            .map_err(|error| fault(&error))
    }
}

/// A filter that prints a typed value, and whose output is markup.
fn printer<T: DeserializeOwned + 'static>(
    tera: &mut Tera,
    name: &'static str,
    print: fn(&T) -> String,
) {
    tera.register_filter(name, move |value: &Value, _: Kwargs, _: &State| -> TeraResult<Value> {
        let typed = T::deserialize(value)
            .map_err(|_| tera::Error::message(format!("`{name}` cannot print this value")))?;
        Ok(Value::safe_string(&print(&typed)))
    });
}

fn is_unchanged_copy(file: &StoredFile) -> bool {
    BUILT_IN.get_file(&file.name).is_some_and(|ours| ours.contents() == file.text.as_bytes())
}

/// A Typst string that holds `value` as JSON, unless it is too deep to be read back.
fn json_literal(value: &Value) -> Option<Value> {
    /// `serde_json` stops at 128.
    const DEEPEST: usize = 100;
    if depth(value) > DEEPEST {
        return None;
    }
    Some(Value::safe_string(&typst::string(&serde_json::to_string(value).ok()?)))
}

fn depth(value: &Value) -> usize {
    let items = value.as_array().into_iter().flatten();
    let fields = value.as_map().into_iter().flat_map(|map| map.values());
    items.chain(fields).map(|inner| 1 + depth(inner)).max().unwrap_or(0)
}

fn fault(error: &tera::Error) -> Diagnostic {
    let chain =
        std::iter::successors(Some(error as &dyn std::error::Error), |error| error.source());
    let details: Vec<String> = chain.map(|error| error.to_string()).collect();
    Diagnostic::error("a template has a fault").help(details.join("\n"))
}
