//! How a user's templates combine with ours.
//!
//! Ours are loaded under [`BUILT_IN_PREFIX`]. Tera prefers a file or a component with no such
//! prefix, so each of the user's takes the place of ours, and ours stand in for the rest.

use crate::generate::StoredFile;

pub const BUILT_IN_PREFIX: &str = "sheetsmith/";
const DOCUMENTS: [&str; 4] = ["sheet.typ", "key.typ", "marking.typ", "blank.typ"];
/// The Typst functions that our components call. A plainer name could be that of a file which a
/// template of format 1 includes.
const PAGE_FUNCTIONS: &str = "page-functions.typ";

/// The text that one of the user's templates is loaded with.
pub fn completed(file: &StoredFile) -> String {
    let mut text = file.text.clone();
    if file.name == PAGE_FUNCTIONS {
        // Theirs are defined later, so they win, and ours are there for the rest.
        text.insert_str(0, &format!("{{% include \"{BUILT_IN_PREFIX}{PAGE_FUNCTIONS}\" %}}"));
    } else if DOCUMENTS.contains(&file.name.as_str()) && !text.contains(PAGE_FUNCTIONS) {
        // A document of format 1 does not include it. It goes after any `#let` by which the user
        // changed a style.
        if let Some(place) = loop_over_papers(&text).or_else(|| after_style(&text)) {
            text.insert_str(place, &format!("{{% include \"{PAGE_FUNCTIONS}\" %}}"));
        }
    }
    text
}

/// Each `{% … %}` in a template: where it starts and ends, and its words.
fn tags(text: &str) -> impl Iterator<Item = (usize, usize, Vec<&str>)> {
    text.match_indices("{%").filter_map(|(start, _)| {
        let end = start + text[start..].find("%}")?;
        let words = text.get(start + 2..end)?.trim_matches('-').split_whitespace().collect();
        Some((start, end + 2, words))
    })
}

fn loop_over_papers(text: &str) -> Option<usize> {
    tags(text)
        .find(|(_, _, words)| matches!(words.as_slice(), ["for", _, "in", "papers", ..]))
        .map(|(start, ..)| start)
}

fn after_style(text: &str) -> Option<usize> {
    let includes_style =
        |words: &[&str]| matches!(words, ["include", name] if name.contains("style.typ"));
    tags(text).find(|(_, _, words)| includes_style(words)).map(|(_, end, _)| end)
}

/// The names of the components that a template defines.
pub fn components(text: &str) -> Vec<&str> {
    let mut names = Vec::new();
    for (_, _, words) in tags(text) {
        if let ["component", signature, ..] = words.as_slice() {
            names.extend(signature.split('(').next());
        }
    }
    names
}

/// What is kept of one of our files where the user has one of its name: the components, which
/// theirs may lack.
pub fn remainder(name: &str, text: &str) -> String {
    if name == PAGE_FUNCTIONS {
        return text.to_owned();
    }
    let mut kept = String::new();
    let mut from = 0;
    for (start, end, words) in tags(text) {
        match words.first() {
            Some(&"component") => from = start,
            Some(&"endcomponent") => kept += &text[from..end],
            _ => {}
        }
    }
    kept
}

/// Our `print_element` under the name `built_in_element`, so that a user's own can hand it the
/// kinds that it leaves.
pub fn built_in_element(elements_file: &str) -> String {
    let start = elements_file.find("{% component print_element(").unwrap_or(elements_file.len());
    elements_file[start..].replace("print_element", "built_in_element")
}
