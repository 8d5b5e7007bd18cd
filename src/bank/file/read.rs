//! TOML to typed files. Serde stops at the first fault, so each is reported, mended in memory, and
//! the file read again.

use std::ops::Range;
use std::sync::Arc;

use serde::de::DeserializeOwned;
use toml::Spanned;
use toml::de::{DeArray, DeTable, DeValue, Deserializer};

use crate::diagnostic::{Diagnostic, Error, Fallible, Source, Span, nearest};
use crate::limits;

const MOST_FAULTS: usize = 30;
const CURLY_QUOTES: [char; 5] = ['“', '”', '‘', '’', '„'];

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum FileKind {
    Bank,
    Recipe,
    Run,
}

pub fn kind_of(source: &Arc<Source>) -> Fallible<FileKind> {
    let table = parse(source)?;
    let has = |key: &str| table.get_ref().contains_key(key);
    Ok(if has("run") {
        FileKind::Run
    } else if has("question") || (has("id") && !has("section")) {
        FileKind::Bank
    } else {
        FileKind::Recipe
    })
}

/// A file with no fault in it.
pub fn read_whole<T: DeserializeOwned>(source: &Arc<Source>) -> Result<T, Error> {
    let mut faults = Error::none();
    match read(source, &mut faults) {
        Some(file) => faults.or(file),
        None => Err(faults),
    }
}

/// As much of the file as can be read, so that faults further in can be found too.
pub fn read<T: DeserializeOwned>(source: &Arc<Source>, faults: &mut Error) -> Option<T> {
    let mut table = faults.keep(parse(source))?;
    faults.keep(check_format(source, table.get_ref()))?;
    for _ in 0..MOST_FAULTS {
        let error = match T::deserialize(Deserializer::from(table.clone())) {
            Ok(file) => return Some(file),
            Err(error) => error,
        };
        let range = error.span().unwrap_or_default();
        let span = Span::new(source, range.clone());
        let (fault, mend) = explain(error.message(), &span);
        faults.push(fault.at(&span));
        if !mend_table(table.get_mut(), &range, &mend) && !drop_item(table.get_mut(), &range) {
            break;
        }
    }
    None
}

fn parse(source: &Arc<Source>) -> Fallible<Spanned<DeTable<'_>>> {
    DeTable::parse(&source.text).map_err(|error| {
        let span = Span::new(source, error.span().unwrap_or_default());
        let start = source.text[..span.range.start].rfind('\n').map_or(0, |end| end + 1);
        let line = source.text[start..].lines().next().unwrap_or_default();
        // Inside straight quotes, curly ones are ordinary text.
        let outside = |at: usize| {
            line[..at].matches('"').count().is_multiple_of(2) || !line[at..].contains('"')
        };
        let odd = line.char_indices().find(|(at, letter)| {
            (CURLY_QUOTES.contains(letter) || (letter.is_whitespace() && !letter.is_ascii()))
                && outside(*at)
        });
        if let Some((at, letter)) = odd {
            let (what, fix) = if letter.is_whitespace() {
                ("a no-break space", "an ordinary space")
            } else {
                ("a curly quote", "a straight quote (\")")
            };
            return Diagnostic::error(format!("this is {what}, as a word processor types them"))
                .at(&Span::new(source, start + at..start + at + letter.len_utf8()))
                .help(format!("retype it as {fix}; a plain-text editor will not change it back"));
        }
        let message = error.message().trim();
        let (message, help) = match message {
            _ if message.contains("recurs") => {
                ("this is nested deeper than the limit of 80", "take out some brackets")
            }
            _ if message.contains("duplicate") => (
                "this key is set twice",
                "remove one; a second question or part starts with its own \
                 [[…]] line",
            ),
            _ if message.contains("escape") => (
                message,
                "put the text in 'single quotes', where a backslash is an \
                 ordinary character",
            ),
            _ => (
                message,
                "text and quantities go in straight quotes, and a list has commas: \
             rate = [\"5%\", \"6%\"]",
            ),
        };
        Diagnostic::error(message).at(&span).help(help)
    })
}

fn check_format(source: &Arc<Source>, table: &DeTable) -> Fallible<()> {
    let Some(format) = table.get("format") else {
        return Err(Diagnostic::error("this file does not say which format it is in")
            .at(&Span::new(source, 0..0))
            .help(format!("start it with the line `format = {}`", limits::FORMAT)));
    };
    let span = Span::new(source, format.span());
    match span.text().parse::<u32>() {
        Ok(1..=limits::FORMAT) => Ok(()),
        Ok(newer @ 1..) => Err(Diagnostic::error(format!(
            "this file is in format {newer}, and this Sheetsmith reads up to format {}",
            limits::FORMAT
        ))
        .at(&span)
        .help("install a newer Sheetsmith")),
        _ => Err(Diagnostic::error("this is not a format number")
            .at(&span)
            .help(format!("write `format = {}`", limits::FORMAT))),
    }
}

enum Mend {
    /// To this spelling, or else away.
    Key(Option<String>),
    Word(String),
    None,
}

/// Serde's message in a teacher's words, and the mend that lets reading go on.
fn explain(message: &str, span: &Span) -> (Diagnostic, Mend) {
    let (found, expected) = message.rsplit_once(", expected ").unwrap_or((message, ""));
    let typed = found.split_once('`').map_or("", |(_, rest)| rest.trim_end_matches('`'));
    let known: Vec<&str> = expected.split('`').skip(1).step_by(2).collect();
    if found.starts_with("unknown field") {
        let near = nearest(typed, known.iter().copied()).map(str::to_owned);
        return (
            Diagnostic::error(format!("`{typed}` is not a key that belongs here"))
                .suggest(typed, &known),
            Mend::Key(near),
        );
    }
    if found.starts_with("unknown variant") {
        let before = span.source.text[..span.range.start].trim_end_matches([' ', '=']);
        let what = if before.ends_with("tier") { "a tier" } else { "one of the choices here" };
        let mend = known.first().map_or(Mend::None, |word| Mend::Word((*word).to_owned()));
        return (
            Diagnostic::error(format!("`{typed}` is not {what}")).suggest(typed, &known),
            mend,
        );
    }
    if found.starts_with("missing field") {
        return (
            Diagnostic::error(format!("`{typed}` is missing from this"))
                .help(format!("add `{typed} = …`")),
            Mend::None,
        );
    }
    let wanted = match expected {
        "" => return (Diagnostic::error(message), Mend::None),
        "a string" => "text in quotes",
        "a boolean" => "true or false, without quotes",
        "a sequence" => {
            "a list in square brackets, or a heading in double brackets like [[question]]"
        }
        "u32" | "usize" => "a whole number from 0 up, without quotes",
        "i32" => "a whole number, without quotes",
        table if table == "a map" || table.starts_with("struct") => {
            "keys and values in braces, or under a heading"
        }
        other => other,
    };
    (
        Diagnostic::error("this is the wrong kind of value").help(format!("write {wanted}")),
        Mend::None,
    )
}

fn mend_table(table: &mut DeTable, range: &Range<usize>, mend: &Mend) -> bool {
    if let Mend::Key(spelling) = mend
        && let Some(key) = table.keys().find(|key| key.span() == *range).cloned()
    {
        let value = table.remove(&key);
        if let Some((spelling, value)) =
            spelling.clone().filter(|spelling| !table.contains_key(spelling.as_str())).zip(value)
        {
            table.insert(Spanned::new(key.span(), spelling.into()), value);
        }
        return true;
    }
    table.iter_mut().any(|(_, value)| mend_value(value, range, mend))
}

fn mend_value(value: &mut Spanned<DeValue>, range: &Range<usize>, mend: &Mend) -> bool {
    let here = value.span() == *range;
    match (value.get_mut(), mend) {
        (DeValue::String(text), Mend::Word(word)) if here => {
            *text = word.clone().into();
            true
        }
        (DeValue::Table(table), _) => mend_table(table, range, mend),
        (DeValue::Array(items), _) => items.iter_mut().any(|item| mend_value(item, range, mend)),
        _ => false,
    }
}

/// Leaves out the question or section that holds a fault with no mend.
fn drop_item(table: &mut DeTable, range: &Range<usize>) -> bool {
    table.iter_mut().any(|(_, value)| {
        let DeValue::Array(items) = value.get_mut() else { return false };
        let Some(faulty) = items.iter().position(|item| holds(item, range)) else { return false };
        let mut kept = DeArray::new();
        items
            .iter()
            .enumerate()
            .filter(|(index, _)| *index != faulty)
            .for_each(|(_, item)| kept.push(item.clone()));
        *items = kept;
        true
    })
}

fn holds(value: &Spanned<DeValue>, range: &Range<usize>) -> bool {
    value.span() == *range
        || match value.get_ref() {
            DeValue::Table(table) => table.values().any(|value| holds(value, range)),
            DeValue::Array(items) => items.iter().any(|item| holds(item, range)),
            _ => false,
        }
}
