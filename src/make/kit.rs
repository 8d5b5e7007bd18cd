//! What every file of a run is made with.

use crate::bank::Recipe;
use crate::diagnostic::Fallible;
use crate::generate::{Record, Ticket};
use crate::pdf::{Fonts, Laid, Press};
use crate::render::{Logo, Markup, Renderer, Setup};

pub struct Kit<'a> {
    record: &'a Record,
    pub setup: Setup,
    pub logo: Option<Logo>,
    /// Loaded only for the formats that draw their own letters.
    pub fonts: Option<Fonts>,
}

/// Templates and Typst together: papers in, pages out.
pub struct Compositor<'a> {
    renderer: Renderer,
    press: Press<'a>,
}

impl<'a> Kit<'a> {
    pub fn new(record: &'a Record, recipe: &Recipe, tickets: &[Ticket], with_fonts: bool) -> Fallible<Self> {
        let choices = &recipe.choices;
        let stored = record.recipe.iter().chain(&record.banks).chain(&record.templates).map(|file| &file.text);
        let typed = tickets
            .iter()
            .flat_map(|ticket| [&ticket.name, &ticket.id])
            .chain([&choices.title, &choices.school, &choices.currency])
            .flatten();
        let fonts =
            with_fonts.then(|| Fonts::covering(stored.chain(typed).chain([&record.run.seed]).map(String::as_str)));
        let setup = Setup {
            title: recipe.title.clone(),
            school: choices.school.clone(),
            paper: choices.paper.unwrap_or_default(),
            large_print: choices.large_print == Some(true),
            fallbacks: fonts.as_ref().map(|fonts| fonts.fallbacks.clone()).unwrap_or_default(),
        };
        Ok(Self { record, setup, logo: record.logo.as_ref().map(Logo::restore).transpose()?, fonts })
    }

    pub fn renderer(&self, markup: Markup) -> Fallible<Renderer> {
        Renderer::new(markup, &self.record.templates, &self.setup, self.logo.as_ref())
    }

    pub fn compositor(&self) -> Fallible<Option<Compositor<'_>>> {
        let compositor = |fonts| {
            Ok(Compositor {
                renderer: self.renderer(Markup::Layout)?,
                press: Press::new(fonts, self.logo.as_ref().map(|logo| logo.bytes.as_slice())),
            })
        };
        self.fonts.as_ref().map(compositor).transpose()
    }
}

impl Compositor<'_> {
    /// `name` is the template's.
    pub fn lay_out<T: serde::Serialize>(&self, name: &str, papers: &[T]) -> Fallible<Laid> {
        self.press.lay_out(name, self.renderer.render(name, papers)?)
    }
}
