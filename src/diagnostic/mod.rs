//! Faults as data: a place, a short message and a separate hint.

mod decode;
mod source;

use std::fmt;
use std::sync::Arc;

use annotate_snippets::{AnnotationKind, Group, Level, Renderer, Snippet};

pub use decode::decode;
pub use source::{Located, Source, Span};

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Severity {
    Error,
    Warning,
}

#[derive(Clone, Debug, PartialEq)]
pub struct Diagnostic {
    pub severity: Severity,
    pub message: String,
    pub span: Option<Span>,
    pub help: Option<String>,
    /// Set where the fault is that this name has no value, so that a caller can give better help.
    pub missing_name: Option<Arc<str>>,
}

pub type Fallible<T> = Result<T, Diagnostic>;

impl Diagnostic {
    pub fn error(message: impl Into<String>) -> Self {
        Self {
            severity: Severity::Error,
            message: message.into(),
            span: None,
            help: None,
            missing_name: None,
        }
    }

    pub fn warning(message: impl Into<String>) -> Self {
        Self { severity: Severity::Warning, ..Self::error(message) }
    }

    pub fn at(self, span: &Span) -> Self {
        Self { span: Some(span.clone()), ..self }
    }

    /// Gives a place to a fault that has none yet.
    pub fn or_at(self, span: Option<&Span>) -> Self {
        Self { span: self.span.or_else(|| span.cloned()), ..self }
    }

    pub fn help(self, help: impl Into<String>) -> Self {
        Self { help: Some(help.into()), ..self }
    }

    pub fn missing(self, name: &Arc<str>) -> Self {
        Self { missing_name: Some(Arc::clone(name)), ..self }
    }

    /// Hints at the nearest spelling among `known`, or else lists them.
    pub fn suggest<S: AsRef<str>>(self, typed: &str, known: impl IntoIterator<Item = S>) -> Self {
        const LISTED: usize = 24;
        let known: Vec<S> = known.into_iter().collect();
        if let Some(near) = nearest(typed, known.iter().map(AsRef::as_ref)) {
            return self.help(format!("did you mean `{near}`?"));
        }
        if known.is_empty() {
            return self;
        }
        let listed: Vec<String> =
            known.iter().take(LISTED).map(|name| format!("`{}`", name.as_ref())).collect();
        let more = if known.len() > LISTED { ", …" } else { "" };
        let first = self.help.as_ref().map(|help| format!("{help}, or ")).unwrap_or_default();
        self.help(format!("{first}choose from {}{more}", listed.join(", ")))
    }

    pub fn is_error(&self) -> bool {
        self.severity == Severity::Error
    }

    pub fn render(&self, colour: bool) -> String {
        let level = if self.is_error() { Level::ERROR } else { Level::WARNING };
        let mut group = Group::with_title(level.primary_title(&self.message));
        if let Some(span) = &self.span {
            let snippet = Snippet::source(&span.source.text).path(&span.source.name);
            group =
                group.element(snippet.annotation(AnnotationKind::Primary.span(span.first_line())));
        }
        if let Some(help) = &self.help {
            group = group.element(Level::HELP.message(help));
        }
        let renderer = if colour { Renderer::styled() } else { Renderer::plain() };
        renderer.render(&[group])
    }
}

/// The spelling that `typed` was most likely meant to be.
pub fn nearest<'a>(typed: &str, known: impl IntoIterator<Item = &'a str>) -> Option<&'a str> {
    let length = typed.chars().count();
    if length > 200 {
        return None;
    }
    let lower = typed.to_lowercase();
    // Any two single letters are one edit apart, which says nothing.
    let allowed = if length == 1 { 0 } else { length.div_ceil(3).min(4) };
    known
        .into_iter()
        .filter(|name| *name != typed)
        .map(|name| (strsim::osa_distance(&lower, &name.to_lowercase()), name))
        .filter(|(distance, _)| *distance <= allowed)
        .min_by_key(|(distance, _)| *distance)
        .map(|(_, name)| name)
}

/// Why a job could not be done. It prints every fault found, each with its file, line and hint.
#[derive(Clone)]
pub struct Error(pub(crate) Vec<Diagnostic>);

impl Error {
    /// No faults yet. It is not `Default`, so that no caller can make an error that says nothing.
    pub(crate) fn none() -> Self {
        Self(Vec::new())
    }

    /// Records a fault once, however many routes lead to it.
    pub(crate) fn push(&mut self, fault: Diagnostic) {
        if !self.0.contains(&fault) {
            self.0.push(fault);
        }
    }

    /// The value, or else nothing, with the faults recorded so that the search for more goes on.
    pub(crate) fn keep<T>(&mut self, result: Result<T, impl Into<Error>>) -> Option<T> {
        result.map_err(|faults| faults.into().0.into_iter().for_each(|fault| self.push(fault))).ok()
    }

    /// `value`, unless a fault was recorded.
    pub(crate) fn or<T>(self, value: T) -> Result<T, Error> {
        if self.0.is_empty() { Ok(value) } else { Err(self) }
    }
}

impl From<Diagnostic> for Error {
    fn from(fault: Diagnostic) -> Self {
        Self(vec![fault])
    }
}

impl fmt::Display for Error {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let faults: Vec<String> = self.0.iter().map(|fault| fault.render(false)).collect();
        f.write_str(&faults.join("\n\n"))
    }
}

/// What `unwrap` and `main` print, so it is the message and not the text of every bank.
impl fmt::Debug for Error {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        fmt::Display::fmt(self, f)
    }
}

impl std::error::Error for Error {}

/// Like `collect`, but the fault is always the first in order, whichever thread met one first.
pub fn in_order<T: Send>(
    results: impl rayon::iter::ParallelIterator<Item = Fallible<T>>,
) -> Fallible<Vec<T>> {
    results.collect::<Vec<_>>().into_iter().collect()
}
