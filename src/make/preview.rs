//! The first paper of a request, to be looked at and not written.

use super::blemishes::{self, Blemishes};
use super::kit::Kit;
use super::{Dealt, Request, deal};
use crate::diagnostic::{Diagnostic, Error};
use crate::paper::Paper;
use crate::pdf::{Page, Press};

/// Which of a paper's documents are laid out.
#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Pages {
    None,
    Sheet,
    Both,
}

pub struct Preview {
    pub paper: Paper,
    pub sheet: Vec<Page>,
    pub key: Vec<Page>,
    /// For each question and example in order, its section in the recipe and its place in that section's list.
    pub places: Vec<(usize, usize)>,
    pub notations: Vec<String>,
    pub warnings: Vec<Diagnostic>,
}

pub fn preview(request: &Request, pages: Pages) -> Result<Preview, Error> {
    deal(request, |Dealt { record, recipe, dealer, papers, mut warnings, .. }| {
        let paper = Paper::new(recipe, dealer, &papers[0])?;
        let kit = Kit::new(record, recipe, &papers[..1], pages != Pages::None)?;
        let compositor = kit.compositor()?;
        let sheet = || compositor.as_ref().map(|compositor| compositor.lay_out("sheet", &[&paper.sheet])).transpose();
        let key = || {
            compositor
                .as_ref()
                .filter(|_| pages == Pages::Both)
                .map(|compositor| compositor.lay_out("key", &[&paper.key]))
                .transpose()
        };
        let (sheet, key) = rayon::join(sheet, key);
        rayon::spawn(|| Press::forget_older_than(4));
        let sections = &dealer.outlines[&papers[0].level.unwrap_or_default()].sections;
        let places = sections
            .iter()
            .flat_map(|section| section.items.iter().map(|item| (section.index, item.entry.index)))
            .collect();
        let (sheet, key) = (sheet?.unwrap_or_default(), key?.unwrap_or_default());
        let found = [("sheet", &sheet), ("key", &key)].map(|(name, laid)| Blemishes::of(name, String::new(), laid));
        warnings.extend(blemishes::warnings(&found.into_iter().flatten().collect::<Vec<_>>()));
        Ok(Preview { sheet: sheet.pages, key: key.pages, paper, places, notations: recipe.notations.clone(), warnings })
    })
}
