//! A paragraph of nothing but words. Typst shapes each one letter by letter, where we can reuse
//! every word that has been seen. It is handed finished lines, and flows them over pages as usual.

use std::sync::LazyLock;

use icu_segmenter::options::LineBreakOptions;
use icu_segmenter::{LineSegmenter, LineSegmenterBorrowed};
use typst::diag::SourceResult;
use typst::ecow::EcoString;
use typst::engine::Engine;
use typst::foundations::{Content, NativeElement, Packed, Repr, StyleChain, ty};
use typst::introspection::{Locator, MetadataElem};
use typst::layout::{Abs, Em, Frame, FrameItem, InlineElem, InlineItem, Point, Size};
use typst::text::{Glyph, TextItem};

use super::carrier::{carried, carrier};
use super::piece::Piece;

/// The share of its width that Typst will take from a space.
const MOST_SQUEEZE: f64 = 1.0 / 3.0;

/// Unicode's rules for where a line may end, which are Typst's too.
static LINE_ENDS: LazyLock<LineSegmenterBorrowed> =
    LazyLock::new(|| LineSegmenter::new_lstm(LineBreakOptions::default()));

#[ty(cast)]
#[derive(Debug, PartialEq, Hash)]
pub struct Paragraph {
    /// One for each change of style.
    pub runs: Vec<TextItem>,
    /// Of each line after the first.
    pub indent: Abs,
}

impl Repr for Paragraph {
    fn repr(&self) -> EcoString {
        "a paragraph".into()
    }
}

/// A line's bytes in the paragraph's text. Its spaces from `words_end` on take no room.
#[derive(Clone, Copy)]
struct Line {
    start: usize,
    words_end: usize,
    end: usize,
}

impl Paragraph {
    pub fn into_content(self) -> Content {
        InlineElem::layouter(carrier(self), lay_out).pack()
    }

    /// Each run, with the byte at which it starts.
    fn placed_runs(&self) -> impl Iterator<Item = (usize, &TextItem)> {
        self.runs
            .iter()
            .scan(0, |start, run| Some((std::mem::replace(start, *start + run.text.len()), run)))
    }

    /// How wide the text before each byte is.
    fn widths(&self) -> Vec<Abs> {
        let mut widths = vec![Abs::zero()];
        let mut width = Abs::zero();
        for (start, run) in self.placed_runs() {
            for glyph in &run.glyphs {
                width += glyph.x_advance.at(run.size);
                widths.resize(start + glyph.range().end + 1, width);
            }
        }
        widths
    }

    fn room(&self, line: Line, full_width: Abs) -> Abs {
        if line.start == 0 { full_width } else { full_width - self.indent }
    }

    /// Each takes as many words as fit.
    fn lines(&self, full_width: Abs) -> Vec<Line> {
        let text: String = self.runs.iter().map(|run| run.text.as_str()).collect();
        let widths = self.widths();
        let fits = |line: Line| {
            self.room(line, full_width).fits(widths[line.words_end] - widths[line.start])
        };
        let whole = Line { start: 0, words_end: text.len(), end: text.len() };
        if fits(whole) {
            return vec![whole];
        }
        let mut lines: Vec<Line> = Vec::new();
        let mut start = 0;
        for end in LINE_ENDS.segment_str(&text).filter(|end| *end > 0) {
            let words_end = start + text[start..end].trim_end().len();
            match lines.last_mut() {
                Some(last) if fits(Line { words_end, end, ..*last }) => {
                    *last = Line { words_end, end, ..*last };
                }
                _ => lines.push(Line { start, words_end, end }),
            }
            start = end;
        }
        lines
    }

    fn frame(&self, line: Line, full_width: Abs) -> Frame {
        let mut parts = Vec::new();
        for (start, run) in self.placed_runs() {
            let within_run = |byte: usize| byte.saturating_sub(start).min(run.text.len());
            let [start, words_end, end] = [line.start, line.words_end, line.end].map(within_run);
            if start < end {
                parts.push(part_of(run, Line { start, words_end, end }));
            }
        }
        squeeze(&mut parts, self.room(line, full_width));
        let mut whole = Piece::default();
        for part in parts {
            let (width, above) = (part.width(), part.font.metrics().cap_height.at(part.size));
            let ink = vec![(Point::zero(), FrameItem::Text(part))];
            whole.append(Abs::zero(), Piece { width, above, ink, ..Piece::default() });
        }
        whole.into_frame()
    }
}

/// Narrows the spaces of a line that is too long, and had nowhere to break.
fn squeeze(line: &mut [TextItem], room: Abs) {
    let excess = line.iter().map(TextItem::width).sum::<Abs>() - room;
    if excess <= Abs::zero() {
        return;
    }
    let mut spaces = Vec::new();
    let mut their_width = Abs::zero();
    for TextItem { text, glyphs, size, .. } in line {
        for space in
            glyphs.iter_mut().filter(|glyph| matches!(&text[glyph.range()], " " | "\u{a0}"))
        {
            their_width += space.x_advance.at(*size);
            spaces.push(&mut space.x_advance);
        }
    }
    let kept = 1.0 - (excess.to_pt() / their_width.to_pt()).min(MOST_SQUEEZE);
    spaces.into_iter().for_each(|width| *width *= kept);
}

/// `line` counts the bytes of this run alone.
fn part_of(run: &TextItem, line: Line) -> TextItem {
    let on_line = |glyph: &&Glyph| (line.start..line.end).contains(&glyph.range().start);
    let moved = |glyph: &Glyph| Glyph {
        range: glyph.range.start - line.start as u16..glyph.range.end - line.start as u16,
        x_advance: if glyph.range().start < line.words_end { glyph.x_advance } else { Em::zero() },
        ..glyph.clone()
    };
    TextItem {
        text: run.text[line.start..line.end].into(),
        glyphs: run.glyphs.iter().filter(on_line).map(moved).collect(),
        font: run.font.clone(),
        fill: run.fill.clone(),
        stroke: None,
        ..*run
    }
}

fn lay_out(
    carrier: &Packed<MetadataElem>,
    _: &mut Engine,
    _: Locator,
    _: StyleChain,
    room: Size,
) -> SourceResult<Vec<InlineItem>> {
    let paragraph: &Paragraph = carried(carrier)?;
    let mut items = Vec::new();
    for line in paragraph.lines(room.x) {
        if !items.is_empty() {
            // Too wide to share a line, so Typst breaks here and drops it.
            items.push(InlineItem::Space(room.x, true));
        }
        items.push(InlineItem::Frame(paragraph.frame(line, room.x)));
    }
    Ok(items)
}
