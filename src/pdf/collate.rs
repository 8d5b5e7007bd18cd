//! Pages arranged for the copier.

use std::sync::Arc;

use super::page::{Page, Paint};

/// The one length that lets a copier staple every paper alike, each starting on a front side.
pub fn padded_length(lengths: impl Iterator<Item = usize>) -> usize {
    lengths.max().unwrap_or(0).next_multiple_of(2)
}

/// Two pages to a side, in the order that reads through once the sheets are folded.
/// `pages` is a multiple of four long.
pub fn booklet(pages: &[Page]) -> Vec<Page> {
    let side = |index: usize| {
        let near = &pages[index];
        let far = &pages[pages.len() - 1 - index];
        let (left, right) = if index.is_multiple_of(2) { (far, near) } else { (near, far) };
        let at = |page: &Page, x: f32| {
            Paint::moved(Arc::clone(&page.paints), [1.0, 0.0, 0.0, 1.0, x, 0.0])
        };
        Page {
            width: left.width + right.width,
            height: left.height.max(right.height),
            paints: Arc::new([at(left, 0.0), at(right, left.width)]),
        }
    };
    (0..pages.len() / 2).map(side).collect()
}
