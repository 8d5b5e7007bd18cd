//! Finds the paragraphs that are plain words, as Typst resolves their styles, and shapes them.

use typst::foundations::StyleChain;
use typst::introspection::{Tag, TagElem};
use typst::layout::{Abs, AlignElem, Dir, FixedAlignment};
use typst::routines::{Arenas, Pair};
use typst::text::{
    BottomEdge, BottomEdgeMetric, FontStyle, FontWeight, Glyph, SpaceElem, TextElem, TextItem,
    TopEdge, TopEdgeMetric, variant,
};

use super::paragraph::Paragraph;
use super::shaping::{Shaping, shape};

/// `children` with one finished paragraph in the place of their words, if words are all they are.
pub fn as_one_paragraph<'a>(
    children: &[Pair<'a>],
    indent: Abs,
    arenas: &'a Arenas,
) -> Option<Vec<Pair<'a>>> {
    let is_tag = |(child, _): &Pair| child.is::<TagElem>();
    let first = children.iter().position(|child| !is_tag(child))?;
    let last = children.iter().rposition(|child| !is_tag(child))?;
    let inner = &children[first..=last];
    let paragraph = Paragraph { runs: runs(inner)?, indent };
    let content = &*arenas.content.alloc(paragraph.into_content());
    let shared_styles = StyleChain::trunk_from_pairs(inner)?;
    let mut replaced = children[..first].to_vec();
    replaced.push((content, shared_styles));
    replaced.extend(children[first..].iter().copied().filter(is_tag));
    Some(replaced)
}

fn runs(children: &[Pair]) -> Option<Vec<TextItem>> {
    let mut stretches: Vec<(String, StyleChain)> = Vec::new();
    for &(child, styles) in children {
        let words = match (child.to_packed::<TextElem>(), child.to_packed::<TagElem>()) {
            (Some(text), _) => text.text.as_str(),
            // Those of bold and italic words can move to the end, but one with a label is a landmark.
            (_, Some(elem)) if !is_labelled(&elem.tag) => continue,
            _ if child.is::<SpaceElem>() => " ",
            _ => return None,
        };
        match stretches.last_mut() {
            Some((text, own)) if *own == styles => *text += words,
            _ => stretches.push((words.to_owned(), styles)),
        }
    }
    stretches.retain(|(text, _)| !text.is_empty());
    let ends_in_a_space = stretches.last()?.0.ends_with(char::is_whitespace);
    if ends_in_a_space || !stretches.iter().all(|(text, _)| is_plain(text)) {
        return None;
    }
    stretches.iter().map(|(text, styles)| run(text, *styles)).collect()
}

fn is_labelled(tag: &Tag) -> bool {
    matches!(tag, Tag::Start(content, _) if content.label().is_some())
}

/// Whether it is all in the Latin alphabet. Typst has rules of its own for web addresses.
fn is_plain(text: &str) -> bool {
    let is_known = |letter| match letter {
        '\u{ad}' => false,
        ' '..='~' | '\u{a0}'..='\u{17f}' => true,
        _ => "‘’“”•…–—−€\u{202f}".contains(letter),
    };
    text.chars().all(is_known) && !text.contains("://") && !text.contains("www.")
}

/// Whether it has none of the other styles that our templates give to text.
fn has_plain_style(styles: StyleChain) -> bool {
    // On a line that is not set to the left, Typst hangs a full stop in the margin.
    styles.resolve(AlignElem::alignment).x == FixedAlignment::Start
        && styles.get_cloned(TextElem::deco).is_empty()
        && styles.get(TextElem::case).is_none()
        && styles.resolve(TextElem::tracking) == Abs::zero()
        && styles.resolve(TextElem::dir) == Dir::LTR
        && styles.get(TextElem::top_edge) == TopEdge::Metric(TopEdgeMetric::CapHeight)
        && styles.get(TextElem::bottom_edge) == BottomEdge::Metric(BottomEdgeMetric::Baseline)
}

fn run(text: &str, styles: StyleChain) -> Option<TextItem> {
    let variant = variant(styles);
    let is_bold = variant.weight == FontWeight::BOLD;
    if !has_plain_style(styles) || !(is_bold || variant.weight == FontWeight::REGULAR) {
        return None;
    }
    let shaping = Shaping::Words { is_bold, is_italic: variant.style == FontStyle::Italic };
    // A glyph counts its bytes in 16 bits.
    u16::try_from(text.len()).ok()?;
    let mut glyphs = Vec::with_capacity(text.len());
    let mut start = 0;
    // The text font kerns nothing to the space before it, so each word can be shaped alone.
    for word in text.split_inclusive(' ') {
        let moved = |glyph: Glyph| Glyph {
            range: start + glyph.range.start..start + glyph.range.end,
            ..glyph
        };
        glyphs.extend(shape(word, shaping)?.into_iter().map(moved));
        start += word.len() as u16;
    }
    Some(shaping.item(text, glyphs, styles.resolve(TextElem::size), styles.get_ref(TextElem::fill)))
}
