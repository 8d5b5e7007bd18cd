//! What the app gives back.

use serde::Serialize;
use serde_json::{Value, json};

use crate::diagnostic::{Diagnostic, Error};

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Status {
    Done,
    /// The teacher's input has a fault, which the reply's `messages` explain.
    Refused,
    NotFound,
    /// The fault is ours.
    Failed,
}

#[derive(Debug)]
pub struct Reply {
    pub status: Status,
    /// `None` is a file to save, which a browser must not show.
    pub media_type: Option<&'static str>,
    pub bytes: Vec<u8>,
}

impl Reply {
    pub fn done(media_type: Option<&'static str>, bytes: impl Into<Vec<u8>>) -> Self {
        Self { status: Status::Done, media_type, bytes: bytes.into() }
    }

    pub fn text(status: Status, text: &str) -> Self {
        Self { status, ..Self::done(Some("text/plain; charset=utf-8"), text) }
    }

    pub fn json(value: &impl Serialize) -> Self {
        match serde_json::to_vec(value) {
            Ok(bytes) => Self::done(Some("application/json"), bytes),
            Err(error) => Self::text(Status::Failed, &error.to_string()),
        }
    }

    pub fn refusal(error: &Error) -> Self {
        Self { status: Status::Refused, ..Self::json(&json!({ "messages": messages(&error.0) })) }
    }
}

/// Faults and warnings, as the pages' scripts show them.
pub fn messages(faults: &[Diagnostic]) -> Value {
    let message = |fault: &Diagnostic| {
        let place = fault.span.as_ref().map(|span| {
            let text = span.text().lines().next();
            json!({ "file": span.source.name, "line": span.line(), "text": text })
        });
        let Diagnostic { message, help, .. } = fault;
        json!({ "error": fault.is_error(), "message": message, "help": help, "place": place })
    };
    faults.iter().map(message).collect()
}
