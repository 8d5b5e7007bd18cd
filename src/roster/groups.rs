//! A list that holds several classes, told apart by a column or by a title above each.

use indexmap::IndexSet;

use super::advice::Control;
use super::columns::ColumnLayout;
use super::fields::Field;
use super::skips::words;
use super::{Reading, Row};
use crate::diagnostic::{Diagnostic, Fallible};

const HEADINGS: &str = "class classes classcode classname section sections group groups form formgroup rollclass \
     homeroom homegroup set period tutorgroup teachinggroup mathsclass mathclass mathsgroup \
     mathsset course year yearlevel";

/// The columns that say which class a student is in.
pub fn columns(layout: &ColumnLayout, headings: Option<&Row>) -> Vec<usize> {
    let is_class =
        |heading: &str| HEADINGS.split_whitespace().any(|known| known == words(heading).concat());
    let headed = |row: &Row| {
        (0..row.cells.len())
            .filter(|column| !layout.reads(*column) && is_class(row.cell(*column)))
            .collect()
    };
    layout
        .column(Field::Group)
        .map_or_else(|| headings.map(headed).unwrap_or_default(), |column| vec![column])
}

/// Which students are in the class that is wanted, and a note. Each has a label from each way of
/// telling classes apart.
pub fn choose(
    file: &str,
    labels: &[Vec<String>],
    reading: &Reading,
) -> Fallible<(Vec<bool>, Option<String>)> {
    let ways = 0..labels.first().map_or(0, Vec::len);
    let classes = |way: usize| {
        labels.iter().map(|own| own[way].as_str()).filter(|label| !label.is_empty()).collect()
    };
    let classes: Vec<IndexSet<&str>> = ways.map(classes).collect();
    let Some(wanted) = reading.group.as_deref() else {
        let note = classes.iter().find(|names| names.len() > 1).map(|names| {
            let listed: Vec<&str> = names.iter().copied().take(8).collect();
            let more = if names.len() > listed.len() { ", …" } else { "" };
            let count = names.len();
            let first = reading.interface.set_quoted(Control::Group, names[0]);
            format!(
                "it has {count} classes ({}{more}), and all get papers: for one alone, \
                 give {first}",
                listed.join(", ")
            )
        });
        return Ok((vec![true; labels.len()], note));
    };
    // "10B" finds "Class 10B", unless some class is called just that.
    let same = |label: &str| words(label) == words(wanted);
    let is_exact = classes.iter().flatten().any(|label| same(label));
    let fits = |label: &String| {
        if is_exact {
            same(label)
        } else {
            words(wanted).iter().all(|word| words(label).contains(word))
        }
    };
    let chosen: Vec<bool> = labels.iter().map(|own| own.iter().any(fits)).collect();
    let left_out = chosen.iter().filter(|chosen| !**chosen).count();
    if left_out == chosen.len() {
        return Err(Diagnostic::error(format!("{file} has no class called `{wanted}`"))
            .help(format!(
                "name the column of classes, as in {}",
                reading.interface.set(Control::Columns, "group=Room")
            ))
            .suggest(wanted, classes.iter().flatten()));
    }
    let others = crate::number::english::count(left_out, "student");
    Ok((chosen, (left_out > 0).then(|| format!("left out, as not in `{wanted}`: {others}"))))
}
