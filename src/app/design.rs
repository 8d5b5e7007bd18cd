//! A design is a recipe as JSON, with a seed and a class. The browser holds it, and sends it with each request.

use std::sync::Arc;

use serde::{Deserialize, Serialize};
use serde_json::{Value, json};

use super::folder::Folder;
use crate::bank::{Bank, Choices, Keyword, Level, built_in_banks, built_in_recipes};
use crate::diagnostic::{Diagnostic, Error, Fallible, Source};
use crate::disk::read_source;
use crate::generate::Outline;
use crate::limits;
use crate::make::{Request, fresh_seed, open_recipe};
use crate::roster::Student;

#[derive(Clone, Default, Deserialize, Serialize)]
#[serde(default)]
pub struct Design {
    pub recipe: Value,
    pub seed: String,
    pub students: Vec<Student>,
    pub versions: Option<usize>,
    /// The run that it was reopened from, whose own banks it may need.
    pub run: Option<String>,
}

/// What a design can start from.
#[derive(Deserialize)]
#[serde(rename_all = "lowercase")]
pub enum Start {
    Blank,
    Recipe(String),
    Saved(String),
    Run(String),
}

fn as_json(text: &str) -> Fallible<Value> {
    toml::from_str(text).map_err(|error| Diagnostic::error(format!("this recipe cannot be read: {}", error.message())))
}

/// TOML has no null, and a question that is only an id reads better as a string.
fn tidied(value: &Value) -> Value {
    match value {
        Value::Array(items) => items.iter().map(tidied).collect(),
        Value::Object(keys) => {
            let kept: serde_json::Map<String, Value> = keys
                .iter()
                .filter(|(_, value)| !value.is_null())
                .map(|(key, value)| (key.clone(), tidied(value)))
                .collect();
            kept.get("id").filter(|_| kept.len() == 1).cloned().unwrap_or(Value::Object(kept))
        }
        other => other.clone(),
    }
}

impl Design {
    pub fn open(start: &Start, folder: &Folder) -> Result<Self, Error> {
        let mut design = Self { seed: fresh_seed()?, ..Self::default() };
        design.recipe = match start {
            Start::Blank => {
                return Ok(Self {
                    recipe: json!({ "format": limits::FORMAT, "title": "Worksheet", "section": [] }),
                    ..design
                });
            }
            Start::Recipe(id) => as_json(
                built_in_recipes()
                    .get(id.as_str())
                    .ok_or_else(|| Diagnostic::error(format!("there is no ready-made sheet called `{id}`")))?,
            )?,
            Start::Saved(file) => as_json(&read_source(&folder.file(file)?)?.text)?,
            Start::Run(run) => design.reopen(run, folder)?,
        };
        design.spell_out_picks(folder)?;
        Ok(design)
    }

    fn reopen(&mut self, run: &str, folder: &Folder) -> Result<Value, Error> {
        let record = folder.record(run)?;
        let mut recipe = match &record.recipe {
            Some(file) => as_json(&file.text)?,
            None => {
                let title = folder.run(run).map(|run| json!(run)["title"].take());
                json!({ "format": limits::FORMAT, "title": title, "section": [{ "pick": { "bank": record.run.bank, "tier": record.run.selection.tier, "count": record.run.selection.count } }] })
            }
        };
        if let (Value::Object(recipe), Value::Object(choices)) = (&mut recipe, tidied(&json!(record.choices))) {
            // Those files were beside the recipe. The record has the banks' text.
            recipe.retain(|key, _| !["banks", "logo"].contains(&key.as_str()));
            recipe.extend(choices);
        }
        self.students = record
            .papers
            .iter()
            .filter_map(|ticket| {
                Some(Student { name: ticket.name.clone()?, id: ticket.id.clone(), level: ticket.level })
            })
            .collect();
        self.versions = Some(record.papers.len()).filter(|count| *count > 1 && self.students.is_empty());
        (self.seed, self.run) = (record.run.seed, Some(run.to_owned()));
        Ok(recipe)
    }

    /// Lists the questions that each `pick` chooses, so that they can be moved and changed one by one.
    fn spell_out_picks(&mut self, folder: &Folder) -> Result<(), Error> {
        let (recipe, ..) =
            open_recipe(&self.source()?, Some(&folder.design_path()), self.banks(folder), Choices::default())?;
        let levels = if recipe.sets_levels() { Level::ALL } else { &[Level::Standard] };
        let outlines =
            levels.iter().map(|level| Outline::new(&recipe, &self.seed, *level)).collect::<Fallible<Vec<_>>>()?;
        let sections = self
            .recipe
            .get_mut("section")
            .and_then(Value::as_array_mut)
            .into_iter()
            .flatten()
            .filter_map(Value::as_object_mut);
        for (index, section) in sections.enumerate() {
            let mut picked: Vec<(&str, Vec<Level>)> = Vec::new();
            for (level, outline) in levels.iter().zip(&outlines) {
                let items =
                    outline.sections.iter().filter(|section| section.index == index).flat_map(|section| &section.items);
                for id in items
                    .filter(|item| item.entry.index >= recipe.sections[index].entries.len())
                    .map(|item| item.entry.question.id.as_str())
                {
                    match picked.iter_mut().find(|(own, levels)| *own == id && !levels.contains(level)) {
                        Some((_, levels)) => levels.push(*level),
                        None => picked.push((id, vec![*level])),
                    }
                }
            }
            let listed =
                section.remove("questions").and_then(|questions| questions.as_array().cloned()).unwrap_or_default();
            let listed = listed.into_iter().map(|entry| if entry.is_string() { json!({ "id": entry }) } else { entry });
            let picked = picked
                .into_iter()
                .map(|(id, own)| json!({ "id": id, "levels": (own.len() < levels.len()).then_some(own) }));
            section.remove("pick");
            section.insert("questions".to_owned(), listed.chain(picked).collect());
        }
        Ok(())
    }

    /// The recipe as TOML.
    pub fn source(&self) -> Fallible<Arc<Source>> {
        let text = toml::to_string(&tidied(&self.recipe)).map_err(|error| {
            Diagnostic::error(format!("this design cannot be read: {error}")).help("start again from the Start page")
        })?;
        Ok(Source::new("this design", text))
    }

    pub fn banks(&self, folder: &Folder) -> Vec<Arc<Bank>> {
        let mut banks = folder.banks();
        let stored = self.run.iter().filter_map(|run| folder.record(run).ok()).flat_map(|record| record.banks);
        for bank in stored.filter_map(|file| Bank::read_whole(Source::new(file.name, file.text)).ok()) {
            banks.extend(
                (banks.iter().all(|own| own.id() != bank.id()) && !built_in_banks().contains_key(bank.id()))
                    .then_some(bank),
            );
        }
        banks
    }

    pub fn request(&self, folder: &Folder) -> Fallible<Request> {
        // One student with a level gives everyone one, as a level column does.
        let levelled = self.students.iter().any(|student| student.level.is_some_and(|level| level != Level::Standard));
        let students: Vec<Student> = self
            .students
            .iter()
            .map(|student| Student { level: levelled.then(|| student.level.unwrap_or_default()), ..student.clone() })
            .collect();
        Ok(Request {
            typed: Some(self.source()?),
            open_banks: self.banks(folder),
            versions: self.versions.filter(|count| *count > 1 && students.is_empty()),
            students,
            ..Request::new(folder.design_path()).seed(&self.seed)
        })
    }
}
