//! Files, places in them, and strings that remember where they were typed.

use std::ops::Range;
use std::sync::Arc;

#[derive(Debug, PartialEq, Eq)]
pub struct Source {
    pub name: String,
    pub text: String,
}

impl Source {
    pub fn new(name: impl Into<String>, text: impl Into<String>) -> Arc<Self> {
        Arc::new(Self { name: name.into(), text: text.into() })
    }
}

#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Span {
    pub source: Arc<Source>,
    pub range: Range<usize>,
}

impl Span {
    pub fn new(source: &Arc<Source>, range: Range<usize>) -> Self {
        let end = source.text.floor_char_boundary(range.end);
        let start = source.text.floor_char_boundary(range.start).min(end);
        Self { source: Arc::clone(source), range: start..end }
    }

    pub fn text(&self) -> &str {
        &self.source.text[self.range.clone()]
    }

    /// The line on which the span starts, counted from 1.
    pub fn line(&self) -> usize {
        self.source.text[..self.range.start].matches('\n').count() + 1
    }

    /// A table can run for a page, and its first line is enough to find it.
    pub(super) fn first_line(&self) -> Range<usize> {
        self.range.start..self.range.start + self.text().lines().next().map_or(0, str::len)
    }
}

/// A string's value, and the place of its spelling, quotes and escapes included.
#[derive(Clone, Debug, PartialEq)]
pub struct Located {
    pub text: Arc<str>,
    pub span: Span,
}

impl Located {
    /// Text that stands in no file, such as an argument of a command.
    pub fn loose(name: &str, text: &str) -> Self {
        Self { text: text.into(), span: Span::new(&Source::new(name, text), 0..text.len()) }
    }

    /// Where a stretch of the value is spelled in the file.
    pub fn within(&self, range: Range<usize>) -> Span {
        let base = self.span.range.start;
        Span::new(
            &self.span.source,
            base + self.spelled_at(range.start)..base + self.spelled_at(range.end),
        )
    }

    /// Walks the value and its spelling together, since an escape is longer than what it stands
    /// for.
    fn spelled_at(&self, offset: usize) -> usize {
        let spelling = self.span.text();
        if spelling == &*self.text {
            return offset;
        }
        let escapes = spelling.starts_with('"');
        let mut at = 1;
        if spelling.len() >= 6 && (spelling.starts_with("\"\"\"") || spelling.starts_with("'''")) {
            at = 3 + usize::from(spelling[3..].starts_with('\n'));
        }
        let mut done = 0;
        let mut letters = self.text.chars();
        while let Some(rest) = spelling.get(at..) {
            let escaped = rest.strip_prefix('\\').filter(|_| escapes);
            if let Some(after) = escaped.filter(|after| after.starts_with(char::is_whitespace)) {
                at += rest.len() - after.trim_start().len();
                continue;
            }
            let Some(letter) = letters.next().filter(|_| done < offset) else { break };
            done += letter.len_utf8();
            at += match escaped.and_then(|after| after.chars().next()) {
                Some('U') => 10,
                Some('u') => 6,
                Some('x') => 4,
                Some(_) => 2,
                None => letter.len_utf8(),
            };
        }
        at.min(spelling.len())
    }
}
