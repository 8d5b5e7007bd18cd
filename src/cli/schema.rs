//! `sheetsmith schema`.

use clap::{Args, ValueEnum};
use schemars::JsonSchema;
use schemars::generate::SchemaSettings;

use super::say;
use crate::bank::file::{BankFile, RecipeFile};
use crate::diagnostic::Error;
use crate::render::json;

#[derive(Clone, Copy, ValueEnum)]
pub enum Kind {
    Bank,
    Recipe,
}

/// Print the JSON Schema with which an editor can complete and check a bank or a recipe
#[derive(Args)]
pub struct Schema {
    kind: Kind,
}

impl Schema {
    pub fn run(self) -> Result<(), Error> {
        say(&self.kind.schema());
        Ok(())
    }
}

impl Kind {
    pub fn schema(self) -> String {
        // Draft 7 is the newest that the usual TOML editors read.
        fn of<T: JsonSchema>() -> String {
            json::pretty(&SchemaSettings::draft07().into_generator().into_root_schema_for::<T>())
        }
        match self {
            Self::Bank => of::<BankFile>(),
            Self::Recipe => of::<RecipeFile>(),
        }
    }
}
