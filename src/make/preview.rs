//! The first paper of a request, to be looked at and not written.

use std::sync::Arc;

use super::blemishes::{self, Blemishes};
use super::fit::{self, Fitter};
use super::materials::Materials;
use super::{DealtRun, Request, deal, page_codes};
use crate::bank::Question;
use crate::diagnostic::{Diagnostic, Error};
use crate::generate::Shown;
use crate::host::Host;
use crate::paper::Paper;
use crate::pdf::{Page, Typesetter};

/// Which of a paper's documents are laid out.
#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Pages {
    None,
    Sheet,
    Both,
}

/// Where a question is in its recipe.
pub struct Place {
    pub section: usize,
    /// In that section's list.
    pub index: usize,
    /// In the form that it has on this paper.
    pub question: Arc<Question>,
}

pub struct Preview {
    pub paper: Paper,
    pub sheet: Vec<Page>,
    pub key: Vec<Page>,
    /// For each question and example, in order.
    pub places: Vec<Place>,
    pub notations: Vec<String>,
    pub shown: Shown,
    pub warnings: Vec<Diagnostic>,
}

pub fn preview(host: &dyn Host, request: &Request, pages: Pages) -> Result<Preview, Error> {
    deal(host, request, |dealt| {
        let DealtRun { record, recipe, dealer, papers, .. } = &dealt;
        let mut warnings = dealt.warnings.clone();
        let mut paper = Paper::new(recipe, dealer, &papers[0])?;
        let materials = Materials::new(host, record, recipe, &papers[..1], pages != Pages::None)?;
        let mut fitted = None;
        if let Some(page_maker) = materials.page_maker()?.filter(|_| fit::is_needed(&dealt)) {
            let fitter = Fitter::new(page_maker, &dealt)?;
            fitter.fit(&mut paper)?;
            fitted = fitter.take(&paper.sheet);
            warnings.extend(fitter.warnings);
        }
        let page_maker = materials.page_maker()?;
        let sheet = || {
            page_maker
                .as_ref()
                .map(|page_maker| {
                    fitted.map_or_else(|| page_maker.lay_out("sheet", &[&paper.sheet]), Ok)
                })
                .transpose()
        };
        let key = || {
            page_maker
                .as_ref()
                .filter(|_| pages == Pages::Both)
                .map(|page_maker| page_maker.lay_out("key", &[&paper.key]))
                .transpose()
        };
        let (sheet, key) = rayon::join(sheet, key);
        rayon::spawn(|| Typesetter::forget_older_than(4));
        let sections = &dealer.outline(&papers[0]).sections;
        let places = sections
            .iter()
            .flat_map(|section| {
                section.items.iter().map(|item| Place {
                    section: section.index,
                    index: item.entry.index,
                    question: Arc::clone(&item.entry.question),
                })
            })
            .collect();
        let mut sheet = sheet?.unwrap_or_default();
        if recipe.choices.scannable == Some(true) {
            let spots = std::mem::take(&mut sheet.spots);
            let layout = page_codes::layout(&papers[0].code, &spots, &sheet.pages);
            page_codes::stamp(&layout, 1, &mut sheet.pages);
        }
        let key = key?.unwrap_or_default();
        let found = [("sheet", &sheet), ("key", &key)]
            .map(|(name, laid_out)| Blemishes::of(name, String::new(), laid_out));
        warnings.extend(blemishes::warnings(&found.into_iter().flatten().collect::<Vec<_>>()));
        Ok(Preview {
            sheet: sheet.pages,
            key: key.pages,
            paper,
            places,
            shown: request.shown.with(dealer, &papers[0]),
            notations: recipe.notations.clone(),
            warnings,
        })
    })
}
