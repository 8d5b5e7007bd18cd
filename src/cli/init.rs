//! `sheetsmith init`.

use std::collections::BTreeMap;
use std::path::PathBuf;

use clap::Args;

use super::say;
use super::schema::Kind;
use crate::bank::{STARTER_BANK, STARTER_RECIPE, built_in_banks, built_in_recipes};
use crate::diagnostic::{Diagnostic, Error, Fallible};
use crate::host::{Disk, File, Host};
use crate::render::built_in_templates;

/// Start a folder with a bank and a recipe of your own, or copy ours out to edit
#[derive(Args)]
pub struct Init {
    /// The folder. Nothing in it is overwritten
    dir: PathBuf,
    /// Copy out this built-in bank instead
    #[arg(long, value_name = "ID")]
    bank: Vec<String>,
    /// Copy out this built-in recipe instead
    #[arg(long, value_name = "ID")]
    recipe: Vec<String>,
    /// Copy out the page templates instead
    #[arg(long)]
    templates: bool,
}

fn copy(id: &str, kind: &str, built_in: &BTreeMap<&str, &str>) -> Fallible<File> {
    let unknown = || {
        Diagnostic::error(format!("there is no built-in {kind} called `{id}`"))
            .suggest(id, built_in.keys())
    };
    Ok(File::new(format!("{id}.toml"), *built_in.get(id).ok_or_else(unknown)?))
}

impl Init {
    pub fn run(self) -> Result<(), Error> {
        let recipes = self.recipe.iter().map(|id| copy(id, "recipe", &built_in_recipes()));
        let mut files = recipes
            .chain(self.bank.iter().map(|id| copy(id, "bank", &built_in_banks())))
            .collect::<Fallible<Vec<_>>>()?;
        if files.is_empty() && !self.templates {
            files = vec![
                File::new("recipe.toml", STARTER_RECIPE),
                File::new("bank.toml", STARTER_BANK),
                File::new(".schema/recipe.json", Kind::Recipe.schema()),
                File::new(".schema/bank.json", Kind::Bank.schema()),
            ];
        }
        let quoted = |name: &str| {
            let path = self.dir.join(name).display().to_string();
            if path.contains(' ') { format!("\"{path}\"") } else { path }
        };
        let mut next = format!(
            "sheetsmith make {}",
            files
                .first()
                .map_or_else(|| "compound-interest-practice".to_owned(), |file| quoted(&file.name))
        );
        next.extend(
            self.bank
                .iter()
                .filter(|_| !self.recipe.is_empty())
                .map(|id| format!(" --bank {}", quoted(&format!("{id}.toml")))),
        );
        if self.templates {
            files.extend(
                built_in_templates()
                    .into_iter()
                    .map(|(name, text)| File::new(format!("templates/{name}"), text)),
            );
            next += &format!(" --templates {}", quoted("templates"));
        }
        if let Some(taken) = files
            .iter()
            .map(|file| self.dir.join(&file.name))
            .find(|path| Disk.kind(path).is_some())
        {
            return Err(Diagnostic::error(format!(
                "{} already exists, so nothing was written",
                taken.display()
            ))
            .help("choose a new folder, or move that file away")
            .into());
        }
        Disk.write(&self.dir, &files, false)?;
        let names: Vec<String> =
            files.iter().map(|file| format!("  {}", self.dir.join(&file.name).display())).collect();
        say(&format!("Wrote:\n{}\nNext:\n  {next}", names.join("\n")));
        Ok(())
    }
}
