//! Every question that the app can offer.

use std::sync::Arc;

use rayon::prelude::*;
use serde::Serialize;

use crate::bank::{
    Bank, Choices, Library, Part, Question, Recipe, Show, Space, Tier, built_in_banks,
};
use crate::diagnostic::Error;
use crate::generate::{Misses, Mode, Stream, draw_alone};
use crate::paper::{PaperBuilder, SheetQuestion};

#[derive(Serialize)]
pub struct Listed {
    id: String,
    title: String,
    topic: String,
    tier: Tier,
    pub outcomes: Vec<String>,
    marks: u32,
    follows: Option<String>,
    /// It can be shown as multiple choice.
    choice: bool,
    sample: Option<SheetQuestion>,
}

/// The teacher's own banks come first. A question with a fault is left for the Write page to
/// explain.
pub fn catalogue(own: Vec<Arc<Bank>>, samples: bool) -> Result<Vec<Listed>, Error> {
    let built_in =
        built_in_banks().into_keys().filter(|id| own.iter().all(|bank| bank.id() != *id));
    let ids: Vec<String> =
        own.iter().map(|bank| bank.id()).chain(built_in).map(str::to_owned).collect();
    let library = Library::with(own)?;
    let banks = ids.iter().map(|id| library.bank(id)).collect::<Result<Vec<_>, _>>()?;
    let files: Vec<_> = banks
        .iter()
        .flat_map(|bank| bank.file.question.iter().map(move |file| (bank, file)))
        .collect();
    Ok(files
        .par_iter()
        .filter_map(|(bank, file)| {
            listed(&Arc::new(library.question(bank, file, None).ok()?), samples)
        })
        .collect())
}

fn listed(question: &Arc<Question>, samples: bool) -> Option<Listed> {
    let sample = || {
        let mut stream = Stream::new(&["sample", &question.id]);
        let draw = draw_alone(question, Mode::Working, &mut Misses::default(), &mut |count| {
            stream.below(count)
        })
        .ok()?;
        let recipe = Recipe {
            choices: Choices { space: Some(Space::None), hints: Some(false), ..Choices::default() },
            ..Recipe::default()
        };
        Some(
            PaperBuilder { recipe: &recipe }.lone(question, &draw, Show::Question, &stream).ok()?.0,
        )
    };
    Some(Listed {
        id: question.id.clone(),
        title: question.title.clone().unwrap_or_else(|| question.id.clone()),
        topic: question.topic.clone(),
        tier: question.tier,
        outcomes: question.outcomes.clone(),
        marks: question.parts.iter().map(|part| part.marks).sum(),
        follows: question.leader.as_ref().map(|leader| leader.id.clone()),
        choice: question.parts.iter().any(Part::can_be_choice),
        sample: if samples { Some(sample()?) } else { None },
    })
}
