//! Fits sheets to their pages: to a number that is asked for, or to that of the other levels.

use std::collections::{BTreeMap, HashMap};
use std::sync::{Mutex, MutexGuard, PoisonError};

use rayon::prelude::*;

use super::materials::PageMaker;
use super::{DealtRun, Stop};
use crate::bank::{Layout, Level, Recipe};
use crate::diagnostic::{Diagnostic, Fallible, in_order};
use crate::generate::PaperRecord;
use crate::number::english::count;
use crate::paper::{DENSITIES, Density, IN_COLUMNS, Paper, Sheet, described};
use crate::pdf::{Document, Typesetter};

/// The tightest that a sheet is made when nobody has asked for it.
const UNASKED: Density = -3;

pub struct Fitter<'a> {
    page_maker: PageMaker<'a>,
    recipe: &'a Recipe,
    /// The pages that every level is to take.
    pages: Option<usize>,
    /// Where each level's search starts, which is where that of its first paper ended.
    starts: BTreeMap<Option<Level>, Density>,
    /// The latest layout of each paper, by its code, so that it need not be made again.
    laid_out: Mutex<HashMap<String, (Density, Document)>>,
    pub notes: Vec<String>,
    pub warnings: Vec<Diagnostic>,
}

/// The first paper at each level, whichever papers are being printed.
fn firsts<'a>(dealt: &DealtRun<'a>) -> BTreeMap<Option<Level>, &'a PaperRecord> {
    dealt
        .record
        .papers
        .iter()
        .rev()
        .map(|paper_record| (paper_record.level, paper_record))
        .collect()
}

pub fn is_needed(dealt: &DealtRun) -> bool {
    let recipe = dealt.recipe;
    recipe.choices.pages.is_some()
        || firsts(dealt).len() > 1
        || recipe.sections.iter().any(|section| Layout::is_in_columns(recipe.layout_of(section)))
}

impl<'a> Fitter<'a> {
    pub fn new(page_maker: PageMaker<'a>, dealt: &DealtRun<'a>) -> Fallible<Self> {
        let asked = dealt.recipe.choices.pages;
        let mut fitter = Self {
            page_maker,
            recipe: dealt.recipe,
            pages: asked,
            starts: BTreeMap::new(),
            laid_out: Mutex::default(),
            notes: Vec::new(),
            warnings: Vec::new(),
        };
        let sheet = |(level, paper_record)| {
            Ok((level, Paper::new(dealt.recipe, dealt.dealer, paper_record)?.sheet))
        };
        let sheets: Vec<(Option<Level>, Sheet)> =
            firsts(dealt).into_iter().map(sheet).collect::<Fallible<_>>()?;
        if sheets.len() > 1 && asked.is_none() && sheets[0].1.slips == 0 {
            // The length of the first level, which is standard if there is one, unless another cannot be so short.
            let mut pages =
                sheets[0].1.usual_pages().map_or_else(|| fitter.length(&sheets[0].1, 0), Ok)?;
            for (_, sheet) in &sheets {
                if fitter.length(sheet, 0)? > pages {
                    pages = pages.max(fitter.length(sheet, UNASKED)?);
                }
            }
            // A short level may not stretch so far, or may jump past it.
            for choice in [pages, pages - 1, pages + 1, pages] {
                fitter.pages = Some(choice.max(1));
                if fitter.all_fit(&sheets)? {
                    break;
                }
            }
        }
        for (level, sheet) in &sheets {
            let (density, pages) = fitter.search(sheet, 0)?;
            fitter.starts.insert(*level, density);
            let which = level
                .filter(|_| sheets.len() > 1)
                .map(|level| format!("the {level} level"))
                .unwrap_or_else(|| "the sheet".to_owned());
            match asked {
                Some(asked) if pages > asked => fitter.warnings.push(
                    Diagnostic::warning(format!(
                        "{which} takes {} at its tightest, and not {asked}",
                        count(pages, "page")
                    ))
                    .help("ask for fewer questions or marks, or for more pages"),
                ),
                // A recipe's own `pages` is no news, unless it has cost much.
                Some(asked)
                    if sheet.slips == 0
                        && density
                            < if dealt.record.choices.pages.is_some() { 0 } else { UNASKED } =>
                {
                    fitter.notes.push(format!(
                        "to fit {which} to {}, {}",
                        count(asked, "page"),
                        described(density)
                    ))
                }
                _ => {}
            }
        }
        Ok(fitter)
    }

    fn all_fit(&self, sheets: &[(Option<Level>, Sheet)]) -> Fallible<bool> {
        for (_, sheet) in sheets {
            if Some(self.search(sheet, 0)?.1) != self.pages {
                return Ok(false);
            }
        }
        Ok(true)
    }

    fn at(&self, sheet: &Sheet, density: Density) -> Sheet {
        sheet.at(density, self.recipe.choices.large_print == Some(true))
    }

    fn length(&self, sheet: &Sheet, density: Density) -> Fallible<usize> {
        let known = self
            .kept()
            .get(&sheet.head.code)
            .filter(|(own, _)| *own == density)
            .map(|(_, document)| document.pages.len());
        if let Some(pages) = known {
            return Ok(pages);
        }
        let document = self.page_maker.lay_out("sheet", &[self.at(sheet, density)])?;
        let pages = document.pages.len();
        self.kept().insert(sheet.head.code.clone(), (density, document));
        Ok(pages)
    }

    fn kept(&self) -> MutexGuard<'_, HashMap<String, (Density, Document)>> {
        self.laid_out.lock().unwrap_or_else(PoisonError::into_inner)
    }

    pub fn forget(&self) {
        self.kept().clear();
    }

    /// The pages of a sheet that has been fitted, once.
    pub fn take(&self, sheet: &Sheet) -> Option<Document> {
        self.kept().remove(&sheet.head.code).map(|(_, document)| document)
    }

    /// The density nearest to `start` that gives the pages that are wanted, and the pages that it gives.
    fn search(&self, sheet: &Sheet, start: Density) -> Fallible<(Density, usize)> {
        let Some(wanted) = self.pages.or(sheet.usual_pages()) else { return Ok((0, 0)) };
        let tightest = match self.recipe.choices.pages {
            _ if sheet.slips > 0 => *DENSITIES.start(),
            Some(_) if sheet.head.exam => IN_COLUMNS + 1,
            Some(_) => *DENSITIES.start(),
            None => UNASKED,
        };
        let first = (start, self.length(sheet, start)?);
        let (mut density, mut pages) = first;
        while pages > wanted && density > tightest {
            density -= 1;
            pages = self.length(sheet, density)?;
        }
        if pages > wanted && self.recipe.choices.pages.is_none() {
            // Nobody asked for it, so a sheet gives up no more than saves it a page.
            return Ok(if pages < first.1 { (density, pages) } else { first });
        }
        if first.1 < wanted && self.pages.is_some() && sheet.slips == 0 {
            for roomier in start + 1..=*DENSITIES.end() {
                match self.length(sheet, roomier)? {
                    length if length == wanted => return Ok((roomier, wanted)),
                    length if pages < length && length < wanted => {
                        (density, pages) = (roomier, length)
                    }
                    _ => {}
                }
            }
        }
        Ok((density, pages))
    }

    pub fn fit_all(&self, papers: &mut [Paper], stop: &Stop) -> Fallible<()> {
        let fit = |paper: &mut Paper| {
            stop.go_on()?;
            self.fit(paper).map(Typesetter::forget_after)
        };
        in_order(papers.par_iter_mut().with_max_len(1).map(fit)).map(drop)
    }

    /// Gives the pages that its sheet then takes.
    pub fn fit(&self, paper: &mut Paper) -> Fallible<usize> {
        let start = self.starts.get(&paper.key.level).copied().unwrap_or(0);
        let (density, pages) = self.search(&paper.sheet, start)?;
        let has_levels = self.starts.len() > 1 && paper.sheet.slips == 0;
        let spare_pages =
            self.pages.filter(|_| has_levels).map_or(0, |wanted| wanted.saturating_sub(pages));
        let is_final = |own: Density| own == density && spare_pages == 0;
        self.kept().retain(|code, (own, _)| *code != paper.sheet.head.code || is_final(*own));
        paper.sheet = Sheet { spare_pages, ..self.at(&paper.sheet, density) };
        Ok(pages)
    }
}
