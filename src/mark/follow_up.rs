//! A named sheet for each student on what they missed: their own question worked, one with gaps,
//! and then fresh ones.

use serde_json::{Value, json};

use super::statistics::Share;
use super::{Item, Marking, Script};
use crate::bank::file::to_toml;
use crate::bank::{Choices, Grade, Rules};
use crate::diagnostic::{Diagnostic, Fallible};
use crate::generate::{Origin, PaperRecord, RULES, Record, Shown, StoredFile};
use crate::limits;
use crate::make::OpenedSlot;
use crate::number::english::count;
use crate::paper::part_tag;

/// More would be too long to be done.
const MOST_QUESTIONS: usize = 4;
/// A student who earned under the first of these shares gets easier numbers, and one who earned the
/// second gets a harder question to finish on.
const WEAK: f64 = 0.5;
const STRONG: f64 = 0.8;

/// Who gets a sheet, and on what.
#[derive(Default)]
pub struct Missed {
    /// The papers' codes. With none, it is everyone.
    pub papers: Vec<String>,
    /// Questions such as `5` or `12b`, in the place of those that lost marks.
    pub questions: Vec<String>,
}

/// One question that one student missed.
struct Miss<'a> {
    marking: &'a Marking<'a>,
    script: &'a Script,
    item: &'a Item,
    /// The share of its marks that was earned.
    earned: f64,
}

impl Miss<'_> {
    fn slots(&self) -> &[OpenedSlot] {
        &self.marking.papers.paper(self.script).slots
    }

    fn record(&self) -> &Record {
        &self.marking.papers.runs[self.script.run].record
    }

    fn id(&self) -> &str {
        &self.slots()[self.item.slot].question.id
    }

    /// The question as a recipe names it, in its form, with any values that its own recipe pinned.
    fn entry(&self, slot: &OpenedSlot) -> Value {
        let recipe =
            self.record().recipe.as_ref().and_then(|file| toml::from_str::<Value>(&file.text).ok());
        let (section, index) = slot.entry;
        let listed = recipe
            .map_or(Value::Null, |recipe| recipe["section"][section]["questions"][index].clone());
        let (form, grade) = slot.form.as_deref().and_then(|name| name.rsplit_once(' ')).unzip();
        let form = form.map_or_else(|| listed["form"].clone(), Value::from);
        json!({ "id": slot.question.id, "form": form, "grade": grade, "given": listed["given"] })
    }

    /// The question after any that it follows, each changed by `change`.
    fn entries(&self, change: impl Fn(&mut Value, &OpenedSlot)) -> Vec<Value> {
        let chain = std::iter::successors(Some(&self.slots()[self.item.slot]), |slot| {
            Some(&self.slots()[slot.leader?])
        });
        let entry = |slot: &OpenedSlot| {
            let mut entry = self.entry(slot);
            change(&mut entry, slot);
            entry
        };
        let mut entries: Vec<Value> = chain.map(entry).collect();
        entries.reverse();
        entries
    }

    fn fresh(&self, grade: Option<Grade>) -> Vec<Value> {
        self.entries(|entry, _| {
            entry["grade"] = grade.map_or(entry["grade"].take(), |grade| json!(grade))
        })
    }

    /// `overall` is the share that the student earned on the whole paper. `is_as_dealt` says whether
    /// the bank is still the one that the paper was made from.
    fn section(&self, paper: &str, overall: Option<f64>, is_as_dealt: bool) -> Value {
        let question = &self.slots()[self.item.slot].question;
        let key = self.marking.papers.question(self.script, self.item);
        let mut entries = self.entries(|entry, slot| {
            entry["show"] = "worked".into();
            if is_as_dealt {
                entry["as_dealt"] = json!(slot.as_dealt);
                if std::ptr::eq(&slot.question, question) {
                    entry["title"] = format!("Question {} from your paper", key.number).into();
                }
            }
        });
        let is_weak = overall.is_some_and(|overall| overall < WEAK);
        let grade = is_weak.then_some(Grade::Easy);
        let has_working = question
            .parts
            .iter()
            .any(|part| part.last_step().is_some() && part.options.each.is_empty());
        if question.varies() && has_working && question.leader.is_none() {
            entries.extend(self.fresh(grade).into_iter().map(|mut entry| {
                entry["show"] = "faded".into();
                entry
            }));
        }
        entries.extend(self.fresh(grade));
        // A long question is practice enough at once.
        if question.varies() && question.marks() <= 3 {
            entries.extend(
                self.fresh(overall.filter(|overall| *overall >= STRONG).map(|_| Grade::Hard)),
            );
        }
        json!({ "title": key.content, "paper": paper, "questions": entries })
    }
}

/// From the worst, with each question once.
fn misses<'a>(
    marking: &'a Marking,
    script: &'a Script,
    ticked: &[String],
) -> Fallible<Vec<Miss<'a>>> {
    let miss = |item, earned| Miss { marking, script, item, earned };
    let mut all = Vec::new();
    for typed in ticked {
        let tag = part_tag(typed);
        let place = script
            .items
            .iter()
            .position(|item| script.parts_of(&tag).any(|own| own.tag == item.tag));
        all.push(miss(
            place.map_or_else(|| script.item(typed), |place| Ok(&script.items[place]))?,
            0.0,
        ));
    }
    let standings = marking.standings(script);
    for (item, standing) in script.items.iter().zip(&standings).filter(|_| ticked.is_empty()) {
        let marks = standing.marks.or(standing
            .suggested
            .filter(|_| standing.status != super::Status::Review)
            .map(f64::from));
        if marks.is_some_and(|marks| marks < f64::from(item.marks)) {
            let whole =
                script.items.iter().zip(&standings).filter(|(other, _)| other.slot == item.slot);
            all.push(miss(
                item,
                Share::of(whole.map(|(_, standing)| standing)).facility().unwrap_or(0.0),
            ));
        }
    }
    all.sort_by(|one, other| one.earned.total_cmp(&other.earned));
    Ok(all)
}

/// For a student who missed nothing: the last of their questions, with harder numbers.
fn stretch(marking: &Marking, script: &Script, paper: &str) -> Value {
    let mut all: Vec<Miss> =
        script.items.iter().map(|item| Miss { marking, script, item, earned: 1.0 }).collect();
    all.dedup_by_key(|miss| miss.item.question);
    all.sort_by_key(|miss| {
        let question = &miss.slots()[miss.item.slot].question;
        (question.varies(), question.tier)
    });
    let entries: Vec<Value> = all[all.len().saturating_sub(MOST_QUESTIONS)..]
        .iter()
        .flat_map(|miss| miss.fresh(Some(Grade::Hard)))
        .collect();
    json!({ "title": "Go further", "text": "You lost no marks. Here are some harder ones.", "paper": paper, "questions": entries })
}

/// The record of a new run with nothing dealt, and notes for the teacher. The students are those of
/// the first of `runs`, and the others are their earlier runs.
pub fn follow_up(runs: &[Marking], missed: &Missed) -> Fallible<(Record, Vec<String>)> {
    let latest = &runs[0];
    let origins = || runs.iter().flat_map(|marking| &marking.papers.runs);
    let first = &latest.papers.runs[0];
    let (mut banks, mut pictures) = (Vec::<StoredFile>::new(), Vec::<StoredFile>::new());
    for (kept, files) in [
        (&mut banks, origins().flat_map(|run| &run.record.banks).collect::<Vec<_>>()),
        (&mut pictures, origins().flat_map(|run| &run.record.pictures).collect()),
    ] {
        for file in files {
            kept.extend(kept.iter().all(|own| own.name != file.name).then(|| file.clone()));
        }
    }
    let bank_of = |miss: &Miss| {
        banks
            .iter()
            .find(|file| Some(file.name.trim_end_matches(".toml")) == miss.id().split('/').next())
    };
    // An earlier run may have had an older bank of the same name.
    let is_same_bank = |miss: &Miss| {
        bank_of(miss)
            .is_some_and(|file| file.text == miss.slots()[miss.item.slot].question.span.source.text)
    };
    let is_still_there = |miss: &Miss| {
        let slot = &miss.slots()[miss.item.slot];
        let has = |id: &str| {
            bank_of(miss).is_some_and(|file| file.text.contains(&format!("id = \"{id}\"")))
        };
        let form = &slot.question.forms.name;
        is_same_bank(miss)
            || (miss.id().split('/').nth(1).is_some_and(has)
                && (form == crate::bank::FIRST_FORM || has(form)))
    };

    let chosen = missed
        .papers
        .iter()
        .map(|code| latest.papers.script(code))
        .collect::<Fallible<Vec<_>>>()?;
    let scripts = if chosen.is_empty() { latest.papers.scripts.iter().collect() } else { chosen };
    let (mut sections, mut papers, mut unmarked, mut cut_short) =
        (Vec::new(), Vec::<PaperRecord>::new(), Vec::new(), 0);
    for script in scripts {
        let own = &latest.papers.paper(script).record;
        let mut all = misses(latest, script, &missed.questions)?;
        for earlier in runs.iter().skip(1) {
            for other in earlier.papers.scripts.iter().filter(|other| {
                own.name.is_some() && earlier.papers.paper(other).record.key == own.key
            }) {
                // Each run gets its turn.
                for (place, miss) in misses(earlier, other, &[])?.into_iter().enumerate() {
                    all.insert((2 * place + 1).min(all.len()), miss);
                }
            }
        }
        let mut seen = Vec::new();
        all.retain(|miss| {
            is_still_there(miss) && !seen.contains(&miss.id().to_owned()) && {
                seen.push(miss.id().to_owned());
                true
            }
        });
        let share = Share::of(&latest.standings(script));
        let key = crate::host::numbered_names(&own.key)
            .find(|key| papers.iter().all(|paper| paper.key != *key))
            .unwrap_or_default();
        match (all.is_empty(), share.available == f64::from(script.out_of())) {
            (true, false) => {
                unmarked.push(script.name.as_str());
                continue;
            }
            (true, true) => sections.push(stretch(latest, script, &key)),
            _ => {}
        }
        let most = (MOST_QUESTIONS + runs.len() - 1).max(missed.questions.len());
        cut_short += usize::from(all.len() > most);
        all.truncate(most);
        all.sort_by_key(|miss| (!std::ptr::eq(miss.marking, latest), miss.item.question));
        for miss in all {
            let is_as_dealt = is_same_bank(&miss) && miss.record().run.reading()? == Rules::Today;
            sections.push(miss.section(&key, share.facility(), is_as_dealt));
        }
        papers.push(PaperRecord {
            key,
            name: Some(script.name.clone()),
            id: script.id.clone(),
            ..PaperRecord::default()
        });
    }
    if papers.is_empty() {
        return Err(Diagnostic::error(
            "no marks have been lost on these papers yet, so there is nothing to follow up",
        )
        .help("mark them first, or tick the questions that were wrong, as with `--missed 3,5b`"));
    }
    let mut notes = Vec::new();
    notes
        .extend((!unmarked.is_empty()).then(|| {
            format!("no sheet for those who are not yet marked: {}", unmarked.join(", "))
        }));
    notes.extend((cut_short > 0).then(|| {
        format!(
            "{} missed more than a sheet holds, and got the questions that they did worst on",
            count(cut_short, "student")
        )
    }));

    // A notation is known only through a bank that defines it.
    let with_notations = banks
        .iter()
        .filter(|file| file.text.contains("notation"))
        .map(|file| file.name.trim_end_matches(".toml"));
    let uses: Vec<&str> =
        with_notations.filter(|_| first.recipe.choices.notation.is_some()).collect();
    let title = if runs.len() > 1 {
        "Revision".to_owned()
    } else {
        format!("Follow-up: {}", first.recipe.title.trim_start_matches("Follow-up: "))
    };
    let recipe = json!({ "format": limits::FORMAT, "title": title, "course": first.recipe.course, "uses": uses, "section": sections });
    let Choices { notation, school, currency, thousands, paper, large_print, .. } =
        first.recipe.choices.clone();
    let record = Record {
        format: limits::FORMAT,
        run: Origin { rules: RULES, ..Origin::default() },
        choices: Choices {
            notation,
            school,
            currency,
            thousands,
            paper,
            large_print,
            ..Choices::default()
        },
        shown: Shown::default(),
        papers,
        recipe: Some(StoredFile { name: "recipe.toml".to_owned(), text: to_toml(&recipe)? }),
        banks,
        pictures,
        templates: first.record.templates.clone(),
        logo: first.record.logo.clone(),
        picks: Vec::new(),
    };
    Ok((record, notes))
}
