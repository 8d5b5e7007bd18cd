//! Choices that do not go together, or that a format cannot meet.

use super::{DealtRun, Format, Request};
use crate::bank::{AnswersAt, Recipe};
use crate::diagnostic::{Diagnostic, Fallible};
use crate::generate::StoredFile;
use crate::scan::PaperLayout;

pub fn refuse_the_impossible(request: &Request, recipe: &Recipe) -> Fallible<()> {
    if recipe.is_personal() && (request.wants(Format::Moodle) || request.wants(Format::Qti)) {
        return Err(Diagnostic::error(
            "each student has questions of their own here, which a quiz cannot give",
        )
        .help("make it as PDF, HTML or Word"));
    }
    let has_slips = recipe.sections.iter().any(|section| recipe.layout_of(section).is_slips());
    if has_slips && recipe.choices.scannable == Some(true) {
        return Err(Diagnostic::error("slips are cut up, so they cannot have page codes")
            .help("choose another layout, or leave out the page codes"));
    }
    Ok(())
}

/// What was asked for, and that Word or the user's own templates do another way.
pub fn unmet_choices(request: &Request, dealt: &DealtRun) -> Vec<Diagnostic> {
    let recipe = dealt.recipe;
    let answers = recipe.choices.answers.unwrap_or_default();
    let mut warnings = Vec::new();
    if request.wants(Format::Docx) && answers == AnswersAt::UpsideDown {
        warnings.push(Diagnostic::warning("Word cannot print upside down, so sheet.docx has its answers on a page of their own").help("use the PDF to have them upside down"));
    }
    let has_columns =
        recipe.sections.iter().any(|section| recipe.layout_of(section).is_in_columns());
    let is_unaware = |file: &&StoredFile| {
        file.name.starts_with("sheet.") && !file.text.contains("section.drill")
    };
    if let Some(file) = dealt
        .record
        .templates
        .iter()
        .find(is_unaware)
        .filter(|_| has_columns || answers != AnswersAt::None)
    {
        warnings.push(Diagnostic::warning(format!("your {} prints questions as a list, with no columns, slips or answers", file.name)).help("copy the template again with `sheetsmith init DIR --templates`, and repeat your changes"));
    }
    warnings
}

/// What will not scan as a teacher who asked for page codes expects.
pub fn unscannable(
    request: &Request,
    dealt: &DealtRun,
    layouts: &[PaperLayout],
) -> Vec<Diagnostic> {
    let is_alone = matches!(dealt.record.papers.as_slice(), [only] if only.name.is_none());
    let has_no_spaces = layouts.iter().any(|layout| layout.spaces.is_empty());
    let warnings = [
        (
            !request.wants(Format::Pdf) || request.wants(Format::Docx),
            "only the PDF has page codes",
            "print the PDF for papers that are to be scanned",
        ),
        (
            is_alone && !layouts.is_empty(),
            "photocopies of one paper have the same page codes, and cannot be told apart",
            "give each student a paper of their own, from a class list or as a version",
        ),
        (
            has_no_spaces,
            "this layout or template does not say where each answer is",
            "its scans will be marked from whole pages, and its multiple choice by hand",
        ),
    ];
    let found = warnings.into_iter().filter(|(holds, ..)| *holds);
    found.map(|(_, message, help)| Diagnostic::warning(message).help(help)).collect()
}
