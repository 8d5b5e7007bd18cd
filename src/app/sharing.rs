//! A design as a file: a recipe to keep, or one file for a colleague.

use std::sync::Arc;

use serde_json::json;

use super::api::CallResult;
use super::design::{Design, Start};
use super::reply::Reply;
use super::upload::Upload;
use super::{App, runs};
use crate::bank::file::{FileKind, kind_of, read_whole};
use crate::bank::{Bank, built_in_banks};
use crate::diagnostic::{Diagnostic, Source, decode};
use crate::generate::Record;
use crate::host::{File, safe_name};
use crate::limits;
use crate::make::make_with;

/// The recipe names the teacher's banks that it uses, so that the command line finds them.
pub fn save(app: &App, mut design: Design) -> CallResult {
    let (recipe, library) = design.compile(&app.folder, design.reopened(&app.folder)?.as_ref())?;
    let own = app.folder.bank_files();
    let mut files = Vec::new();
    for bank in library.loaded() {
        let text = bank.source.text.as_str();
        let is_replaced = app.folder.banks().iter().any(|own| own.id() == bank.id());
        match own.iter().find(|(_, source)| source.text == text) {
            Some((name, _)) => files.push(format!("banks/{name}")),
            None if built_in_banks().get(bank.id()) == Some(&text) && !is_replaced => {}
            None => files.push(app.folder.keep_copy(bank.id(), text)?),
        }
    }
    design.recipe["banks"] = json!(Some(files).filter(|files| !files.is_empty()));
    Ok(json!(app.folder.save_design(&recipe.title, &design.source()?.text)?))
}

/// A run's record with no papers in it, so it has every question and picture, and no name. An
/// exam's has no seed either, since that would give away the key.
pub fn shared_record(app: &App, design: &Design) -> CallResult<Record> {
    let unnamed = Design {
        students: Vec::new(),
        versions: None,
        every_level: false,
        made: None,
        level: None,
        ..design.clone()
    };
    let output = make_with(app.host(), &unnamed.request(&app.folder)?.formats([]), &|_, _| {})?;
    let text = String::from_utf8_lossy(output.files.first().map_or(&[], File::bytes));
    let mut record: Record = read_whole(&Source::new("run.toml", text))?;
    record.papers.clear();
    if design.recipe["style"] == "exam" {
        record.run.seed.clear();
    } else {
        record.shown = design.shown.under(&design.seed);
    }
    Ok(record)
}

pub fn share(app: &App, design: &Design) -> CallResult<Reply> {
    Ok(Reply::done(None, shared_record(app, design)?.to_toml()?))
}

/// Keeps a record as a run, for a design to go on from.
pub fn keep_record(app: &App, source: &Arc<Source>) -> CallResult<Start> {
    let record: Record = read_whole(source)?;
    let name = safe_name(&runs::title(&record).unwrap_or_default()).to_lowercase();
    Ok(Start::Run(app.folder.keep_run(&name, &[File::new("run.toml", source.text.as_str())])?))
}

/// Opens a file that [`share`] made, or any run's record, recipe or bank.
pub fn receive(app: &App, upload: Upload) -> CallResult<Design> {
    let text = decode(&upload.name, &upload.bytes(limits::RUN_BYTES)?, None);
    let source = text.map(|decoded| Source::new(&upload.name, decoded.text));
    let (kind, source) =
        source.and_then(|source| Ok((kind_of(&source)?, source))).map_err(|_| {
            Diagnostic::error(format!("{} is not a Sheetsmith file", upload.name))
                .help("ask your colleague to press Share, and to send the file that it gives")
        })?;
    let start = match kind {
        FileKind::Run => keep_record(app, &source)?,
        FileKind::Recipe => {
            let stem = upload.name.trim_end_matches(".toml");
            Start::Saved(app.folder.save_design(stem, &source.text)?)
        }
        FileKind::Bank => {
            let bank = Bank::read_whole(source)?;
            app.folder.save_bank(bank.id(), &bank.source.text, None)?;
            let section = json!({ "pick": { "bank": bank.id() } });
            let recipe =
                json!({ "format": limits::FORMAT, "title": bank.file.title, "section": [section] });
            Start::Design(recipe)
        }
    };
    Design::open(&start, &app.folder)
}
