//! What every file of a run is made with.

use crate::bank::Recipe;
use crate::diagnostic::Fallible;
use crate::drawing::Picture;
use crate::generate::{PaperRecord, Record};
use crate::host::Host;
use crate::pdf::{Document, Fonts, Typesetter};
use crate::render::{LOGO_FILE, Logo, Markup, Renderer, Setup};

pub struct Materials<'a> {
    record: &'a Record,
    pub setup: Setup,
    pub logo: Option<Logo>,
    /// Loaded only for the formats that draw their own letters.
    pub fonts: Option<Fonts>,
}

/// Templates and Typst together: papers in, pages out.
pub struct PageMaker<'a> {
    renderer: Renderer,
    typesetter: Typesetter<'a>,
}

impl<'a> Materials<'a> {
    pub fn new(
        host: &dyn Host,
        record: &'a Record,
        recipe: &Recipe,
        paper_records: &[PaperRecord],
        with_fonts: bool,
    ) -> Fallible<Self> {
        let choices = &recipe.choices;
        let stored = record
            .recipe
            .iter()
            .chain(&record.banks)
            .chain(&record.templates)
            .map(|file| &file.text);
        let typed = paper_records
            .iter()
            .flat_map(|paper_record| [&paper_record.name, &paper_record.id])
            .chain([&choices.title, &choices.school, &choices.currency])
            .flatten();
        let fonts = with_fonts.then(|| {
            Fonts::covering(
                stored.chain(typed).chain([&record.run.seed]).map(String::as_str),
                |letters| host.fonts(letters),
            )
        });
        let setup = Setup {
            title: recipe.title.clone(),
            school: choices.school.clone(),
            paper: choices.paper.unwrap_or_default(),
            large_print: choices.large_print == Some(true),
            fallbacks: fonts.as_ref().map(|fonts| fonts.fallbacks.clone()).unwrap_or_default(),
        };
        Ok(Self {
            record,
            setup,
            logo: record.logo.as_ref().map(Logo::restore).transpose()?,
            fonts,
        })
    }

    pub fn renderer(&self, markup: Markup) -> Fallible<Renderer> {
        Renderer::new(markup, &self.record.templates, &self.setup, self.logo.as_ref())
    }

    fn images(&self) -> Vec<(String, Vec<u8>)> {
        let pictures = self
            .record
            .pictures
            .iter()
            .map(|file| Picture { base64: file.text.trim().into(), aspect: 1.0 });
        let logo = self.logo.as_ref().map(|logo| (LOGO_FILE.to_owned(), logo.bytes.clone()));
        pictures.map(|picture| (picture.file_name(), picture.bytes())).chain(logo).collect()
    }

    pub fn page_maker(&self) -> Fallible<Option<PageMaker<'_>>> {
        self.page_maker_with(Vec::new())
    }

    /// With more images, each under the name that a template gives it.
    pub fn page_maker_with(
        &self,
        images: Vec<(String, Vec<u8>)>,
    ) -> Fallible<Option<PageMaker<'_>>> {
        let page_maker = |fonts| {
            let renderer = self.renderer(Markup::Layout)?;
            let typesetter = Typesetter::new(fonts, [self.images(), images].concat());
            let typesetter = if renderer.is_quick { typesetter.quick() } else { typesetter };
            Ok(PageMaker { renderer, typesetter })
        };
        self.fonts.as_ref().map(page_maker).transpose()
    }
}

/// Reads the fonts, Typst's tables and our Typst functions, which a spare core can do while the
/// banks are read.
pub fn warm_up() -> Fallible<()> {
    const SPECIMEN: &str = "\nText *bold* _italic_ $(1 + x)^2$";
    let fonts = Fonts::covering([], |_| fontdb::Database::new());
    let typesetter = Typesetter::new(&fonts, Vec::new()).quick();
    let renderer = Renderer::new(Markup::Layout, &[], &Setup::default(), None)?;
    for name in ["key", "sheet"] {
        typesetter.lay_out(name, renderer.render::<()>(name, &[])? + SPECIMEN)?;
    }
    Ok(())
}

impl PageMaker<'_> {
    /// `name` is the template's.
    pub fn lay_out<T: serde::Serialize>(&self, name: &str, papers: &[T]) -> Fallible<Document> {
        self.typesetter.lay_out(name, self.renderer.render(name, papers)?)
    }
}
