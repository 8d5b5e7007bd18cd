//! A design is a recipe as JSON, with a seed and a class. The browser holds it, and sends it with
//! each request.

use std::sync::Arc;

use serde::{Deserialize, Serialize};
use serde_json::{Value, json};

use super::folder::Folder;
use super::question::copied_from;
use super::{picks, runs};
use crate::bank::file::{RecipeFile, read_whole, tidied, to_toml};
use crate::bank::{
    Bank, Choices, Keyword, Level, Library, Recipe, Rules, Selection, Wish, built_in_recipes,
};
use crate::diagnostic::{Diagnostic, Error, Fallible, Source};
use crate::generate::{Outline, Record, Shown};
use crate::limits;
use crate::make::{Location, Request, fresh_seed, open_recipe, stored_files, user_banks};
use crate::roster::Student;

#[derive(Clone, Default, Deserialize, Serialize)]
#[serde(default)]
pub struct Design {
    pub recipe: Value,
    pub seed: String,
    pub students: Vec<Student>,
    /// The name of their class.
    pub class: Option<String>,
    pub versions: Option<usize>,
    /// The level of every paper, unless the students have their own.
    pub level: Option<Level>,
    /// With no class, a paper at each level.
    pub every_level: bool,
    /// The run that it was reopened from. It has that run's banks, logo, templates and papers.
    pub run: Option<String>,
    /// The last run that was made of it for a class, whose papers stay as they are when the class
    /// changes.
    pub made: Option<String>,
    /// As its latest preview gave it.
    pub shown: Shown,
}

/// What a design can start from.
#[derive(Deserialize)]
#[serde(rename_all = "lowercase")]
pub enum Start {
    Blank,
    Recipe(String),
    Saved(String),
    Run(String),
    Wish(Wish),
    /// A recipe, as JSON.
    Design(Value),
}

fn as_json(text: &str) -> Fallible<Value> {
    toml::from_str(text).map_err(|error| {
        Diagnostic::error(format!("this recipe cannot be read: {}", error.message()))
    })
}

impl Design {
    pub fn open(start: &Start, folder: &Folder) -> Result<Self, Error> {
        let mut design = Self { seed: fresh_seed(folder.host())?, ..Self::default() };
        design.recipe = match start {
            Start::Blank => {
                design.recipe =
                    json!({ "format": limits::FORMAT, "title": "Worksheet", "section": [] });
                return Ok(design);
            }
            Start::Recipe(id) => {
                as_json(built_in_recipes().get(id.as_str()).ok_or_else(|| {
                    Diagnostic::error(format!("there is no ready-made sheet called `{id}`"))
                })?)?
            }
            Start::Saved(file) => as_json(&folder.read(file)?.text)?,
            Start::Design(recipe) => recipe.clone(),
            Start::Wish(wish) => tidied(&wish.recipe(&Library::with(folder.banks())?)?),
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
                let title = runs::title(&record);
                let Selection { tier, count } = record.run.selection;
                let pick = json!({ "bank": record.run.bank, "tier": tier, "count": count });
                json!({ "format": limits::FORMAT, "title": title, "section": [{ "pick": pick }] })
            }
        };
        if let (Value::Object(recipe), Value::Object(choices)) =
            (&mut recipe, tidied(&json!(record.choices)))
        {
            // Those files were beside the recipe. The record has the banks' text.
            recipe.retain(|key, _| !["banks", "logo"].contains(&key.as_str()));
            recipe.extend(choices);
        }
        self.students = record
            .papers
            .iter()
            .filter_map(|paper_record| {
                Some(Student {
                    name: paper_record.name.clone()?,
                    id: paper_record.id.clone(),
                    level: paper_record.level,
                })
            })
            .collect();
        self.versions =
            Some(record.papers.len()).filter(|count| *count > 1 && self.students.is_empty());
        let mut levels = record.papers.iter().map(|paper_record| paper_record.level);
        let first = levels.next().flatten();
        self.level =
            first.filter(|_| self.students.is_empty() && levels.all(|level| level == first));
        self.class = runs::one(folder, run).and_then(|run| run.class);
        // A shared exam has none.
        if !record.run.seed.is_empty() {
            self.seed = record.run.seed;
        }
        self.shown = record.shown;
        self.run = Some(run.to_owned());
        Ok(recipe)
    }

    fn spell_out_picks(&mut self, folder: &Folder) -> Result<(), Error> {
        let record = self.reopened(folder)?;
        let mut banks = self.banks(folder, record.as_ref())?;
        // A mix that names only topics would otherwise take up the teacher's edited copies.
        let text = self.recipe.to_string();
        banks.retain(|bank| copied_from(bank).is_none() || text.contains(bank.id()));
        let (recipe, _) = self.compile_with(folder, record.as_ref(), banks)?;
        // Each level picks for itself, and a reopened run must give each what it gave.
        let has_picks = recipe.sections.iter().any(|section| section.pick.is_some());
        let levels = if recipe.sets_levels() || (has_picks && record.is_some()) {
            Level::ALL
        } else {
            &[Level::Standard]
        };
        let recorded = record.map(|record| record.picks).unwrap_or_default();
        let mut outlines = Vec::new();
        for level in levels {
            match Outline::new(&recipe, &self.seed, *level, &recorded) {
                Ok(outline) => outlines.push((*level, outline)),
                // No run can have had that level.
                Err(_) if *level != Level::Standard && self.run.is_some() => {}
                Err(fault) => return Err(fault.into()),
            }
        }
        picks::spell_out(&mut self.recipe, &recipe, &outlines);
        Ok(())
    }

    pub fn reopened(&self, folder: &Folder) -> Result<Option<Record>, Error> {
        self.run.as_ref().map(|run| folder.record(run)).transpose()
    }

    /// `reopened` is the record of its run, if it has one.
    pub fn compile(
        &self,
        folder: &Folder,
        reopened: Option<&Record>,
    ) -> Result<(Recipe, Library), Error> {
        self.compile_with(folder, reopened, self.banks(folder, reopened)?)
    }

    fn compile_with(
        &self,
        folder: &Folder,
        reopened: Option<&Record>,
        banks: Vec<Arc<Bank>>,
    ) -> Result<(Recipe, Library), Error> {
        let rules = reopened
            .filter(|record| record.run.seed == self.seed)
            .map_or(Ok(Rules::Today), |record| record.run.reading())?;
        let (recipe, library, _) = open_recipe(
            &self.source()?,
            Some(Location { host: folder.host(), path: &folder.design_path() }),
            banks,
            Choices::default(),
            rules,
        )?;
        Ok((recipe, library))
    }

    /// The recipe as TOML.
    pub fn source(&self) -> Fallible<Arc<Source>> {
        let text =
            to_toml(&self.recipe).map_err(|fault| fault.help("start again from the Start page"))?;
        Ok(Source::new("this design", text))
    }

    pub fn all_banks(&self, folder: &Folder) -> Result<Vec<Arc<Bank>>, Error> {
        Ok(self.compile(folder, self.reopened(folder)?.as_ref())?.1.loaded())
    }

    /// The banks of the run that was reopened, and then the teacher's, but for any that the recipe
    /// names itself.
    fn banks(&self, folder: &Folder, reopened: Option<&Record>) -> Result<Vec<Arc<Bank>>, Error> {
        let mut banks = reopened
            .map(|record| stored_files(record, "the run"))
            .transpose()?
            .unwrap_or_default()
            .1;
        let mut named = Vec::new();
        if self.recipe.get("banks").is_some() {
            let source = self.source()?;
            named = user_banks(
                &source,
                &read_whole::<RecipeFile>(&source)?,
                Location { host: folder.host(), path: &folder.design_path() },
                &mut Error::none(),
            );
        }
        for own in folder.banks() {
            if banks.iter().chain(&named).all(|bank| bank.id() != own.id()) {
                banks.push(own);
            }
        }
        Ok(banks)
    }

    /// The class, where one student with a level gives everyone one, as a level column does.
    fn class(&self) -> Vec<Student> {
        let levelled = self
            .students
            .iter()
            .any(|student| student.level.is_some_and(|level| level != Level::Standard));
        let level = |student: &Student| {
            if levelled { Some(student.level.unwrap_or_default()) } else { self.level }
        };
        self.students
            .iter()
            .map(|student| Student { level: level(student), ..student.clone() })
            .collect()
    }

    pub fn request(&self, folder: &Folder) -> Result<Request, Error> {
        let reopened = self.reopened(folder)?;
        let open_banks = self.banks(folder, reopened.as_ref())?;
        // The teacher may have thrown that run away.
        let made = self.made.as_ref().and_then(|run| folder.record(run).ok());
        let mut earlier = made.filter(|record| record.run.seed == self.seed).or(reopened);
        let mut levels = Vec::from_iter(self.level);
        if self.every_level && self.students.is_empty() {
            levels = Level::ALL.to_vec();
            earlier.iter_mut().for_each(|record| record.papers.clear());
        }
        Ok(Request {
            typed: Some(self.source()?),
            open_banks,
            earlier,
            shown: self.shown.clone(),
            versions: self.versions.filter(|count| *count > 1 && self.students.is_empty()),
            levels,
            students: self.class(),
            ..Request::new(folder.design_path()).seed(&self.seed)
        })
    }
}
