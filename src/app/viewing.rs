//! What is looked at and not kept: previews, slides and samples.

use std::sync::Arc;

use rayon::prelude::*;
use serde::{Deserialize, Serialize};
use serde_json::{Value, json};

use super::App;
use super::api::CallResult;
use super::design::Design;
use super::reply::messages;
use crate::bank::{Choices, Level, Library, Part, Question, Recipe, Show, Space};
use crate::diagnostic::{Error, Fallible};
use crate::generate::{Misses, Mode, PaperRecord, Stream, draw_alone};
use crate::make::{Pages, Place, Request, preview};
use crate::paper::{PaperBuilder, SheetQuestion};
use crate::pdf::Screen;

/// Samples that one call gives.
const MOST_SAMPLES: usize = 60;

/// A reply with pages. They are too large to pass through a `Value` while somebody waits.
#[derive(Serialize)]
pub struct WithPages {
    pub screen: Screen,
    #[serde(flatten)]
    pub rest: Value,
}

#[derive(Deserialize)]
pub struct Viewed {
    design: Design,
    #[serde(default)]
    key: bool,
    level: Option<Level>,
}

impl Viewed {
    /// A class's papers differ, so the preview is of one with no name.
    fn request(&self, app: &App) -> Result<Request, Error> {
        let level = self.level.or(self.design.level);
        let design = Design {
            students: Vec::new(),
            versions: None,
            every_level: false,
            made: None,
            level,
            ..self.design.clone()
        };
        let mut request = design.request(&app.folder)?;
        if let Some(earlier) = &mut request.earlier {
            earlier
                .papers
                .retain(|paper_record| paper_record.key == PaperRecord::unnamed(1, level).key);
        }
        Ok(request)
    }
}

pub fn show(app: &App, viewed: Viewed) -> CallResult<WithPages> {
    let shown = preview(
        app.host(),
        &viewed.request(app)?,
        if viewed.key { Pages::Both } else { Pages::Sheet },
    )?;
    let questions = shown.paper.sheet.sections.iter().flat_map(|section| &section.questions);
    let item = |(question, place): (&SheetQuestion, &Place)| {
        let words =
            [&question.stem.text, &question.parts[0].ask].map(|text| text.in_a_line()).join(" ");
        json!({
            "section": place.section,
            "index": place.index,
            "form": place.question.forms.name,
            "choice": place.question.parts.iter().any(Part::can_be_choice),
            "number": question.number,
            "marks": question.marks,
            "text": words.trim(),
        })
    };
    let rest = json!({
        "sheet_pages": shown.sheet.len(),
        "marks": shown.paper.sheet.head.marks,
        "items": questions.zip(&shown.places).map(item).collect::<Vec<_>>(),
        "notations": shown.notations,
        "shown": shown.shown,
        "messages": messages(&shown.warnings),
    });
    Ok(WithPages { screen: Screen::of(if viewed.key { &shown.key } else { &shown.sheet }), rest })
}

pub fn slides(app: &App, viewed: Viewed) -> CallResult {
    let mut viewed = viewed;
    // Columns and fitting are for paper, and would take the words out of a question.
    if let Value::Object(recipe) = &mut viewed.design.recipe {
        recipe.retain(|key, _| !["layout", "pages"].contains(&key.as_str()));
    }
    let paper = preview(app.host(), &viewed.request(app)?, Pages::None)?.paper;
    let mut examples = paper.key.examples.iter();
    let mut questions = paper.key.questions();
    let sheets = paper.sheet.sections.iter().flat_map(|section| &section.questions);
    let mut slides = Vec::new();
    for sheet in sheets {
        let key = if sheet.example { examples.next() } else { questions.next() };
        slides.push(json!({ "sheet": sheet, "key": key }));
    }
    Ok(json!(app.renderer.render("app/slides", &slides)?))
}

/// One draw of a question as HTML, with its working if `with_key`, and its marks.
pub fn sample(app: &App, question: &Arc<Question>, seed: &str, with_key: bool) -> Fallible<Value> {
    let mut stream = Stream::new(&[seed, &question.id]);
    let mut choose = |count| stream.below(count);
    let draw = draw_alone(question, Mode::Working, &mut Misses::default(), &mut choose)?;
    let space = (!with_key).then_some(Space::None);
    let choices = Choices { space, hints: Some(with_key), ..Choices::default() };
    let recipe = Recipe { choices, ..Recipe::default() };
    let (sheet, key) =
        PaperBuilder { recipe: &recipe }.lone(question, &draw, Show::Question, &stream)?;
    let data = json!({ "sheet": sheet, "key": with_key.then_some(key) });
    Ok(json!({ "html": app.renderer.render("app/sample", &[data])?, "marks": sheet.marks }))
}

/// A question with a fault has no sample.
pub fn samples(app: &App, ids: Vec<String>) -> CallResult<Vec<Option<Value>>> {
    let library = Library::with(app.folder.banks())?;
    let one = |id: &String| {
        let (bank, name) = id.split_once('/')?;
        let bank = library.bank(bank).ok()?;
        let question = library.question(&bank, bank.question(name).ok()?, None).ok()?;
        sample(app, &Arc::new(question), "sample", false).ok()
    };
    Ok(ids.par_iter().take(MOST_SAMPLES).map(one).collect())
}
