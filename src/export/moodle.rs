//! Moodle XML. Each question is a category of variants, for a quiz to draw one from.

use base64::Engine;
use base64::prelude::BASE64_STANDARD;
use indexmap::IndexMap;

use super::cloze::{Cloze, NUMBERS_ONLY};
use super::fragment::{DEAD_BLANK, Fragment, GAP, PICTURES, Site};
use super::numeric::{Numeric, ShortAnswer};
use super::quiz::{Input, Loss, Quiz, Variant};
use super::xml::{Xml, tag};
use crate::diagnostic::Diagnostic;
use crate::paper::KeyChoice;
use crate::render::html::escape;
use crate::rich::Rich;

/// Moodle puts the answer box here.
const BOX: &str = "__________";

pub fn write(quiz: &Quiz) -> (Vec<u8>, Option<Diagnostic>) {
    let mut all = Xml::default();
    let mut lost = Vec::new();
    for ((level, name), variants) in &quiz.questions {
        for (category, questions) in categories(name, variants, &mut lost) {
            let names =
                [Some(quiz.title.as_str()), level.map(|level| level.word()), Some(&category)];
            // A slash parts categories unless it is doubled.
            let path: Vec<String> =
                names.into_iter().flatten().map(|name| name.replace('/', "//")).collect();
            let path = tag("text").text(format!("$course$/top/{}", path.join("/")));
            all += tag("question")
                .with("type", "category")
                .around(tag("category").around(path))
                .on_a_line();
            all += questions;
        }
    }
    (tag("quiz").around(all).into_file(), quiz.report("moodle.xml", lost))
}

/// One category holds all that a computer can mark. A cloze has no gap for an essay, so each has
/// its own.
fn categories(name: &str, variants: &[Variant], lost: &mut Vec<Loss>) -> IndexMap<String, Xml> {
    let is_essay = |index: &usize| {
        variants.iter().any(|variant| matches!(variant.parts[*index].input, Input::Essay))
    };
    let mut categories: IndexMap<String, Xml> = IndexMap::new();
    for variant in variants {
        let title = |category: &str| format!("{category}, paper {}", variant.code);
        let (essays, marked): (Vec<usize>, Vec<usize>) =
            (0..variant.parts.len()).partition(is_essay);
        if !marked.is_empty() {
            *categories.entry(name.to_owned()).or_default() +=
                automatic(variant, &marked, lost).named(&title(name));
        }
        for index in essays {
            let label = &variant.parts[index].label;
            let mut category = name.to_owned();
            if !label.is_empty() {
                category += &format!(", part {label}");
                lost.push(
                    variant.loss(
                        "in a category of its own, so drawn apart from the other parts",
                        index,
                    ),
                );
            }
            let question = essay(variant, index).named(&title(&category));
            *categories.entry(category).or_default() += question;
        }
    }
    categories
}

struct MoodleQuestion {
    kind: &'static str,
    text: Fragment,
    solution: Fragment,
    marks: u32,
    /// The elements that only its kind has.
    own: Xml,
}

impl MoodleQuestion {
    fn named(self, name: &str) -> Xml {
        let inner = tag("name").around(tag("text").text(name))
            + field("questiontext", &self.text)
            + field("generalfeedback", &self.solution)
            + tag("defaultgrade").text(self.marks)
            + self.own;
        tag("question").with("type", self.kind).around(inner).on_a_line()
    }
}

/// HTML with its pictures.
fn field(name: &'static str, text: &Fragment) -> Xml {
    let mut inner = tag("text").text(text.html.replace(PICTURES, "@@PLUGINFILE@@"));
    for (name, png) in &text.pictures {
        let file = tag("file").with("name", name).with("path", "/").with("encoding", "base64");
        inner += file.text(BASE64_STANDARD.encode(png));
    }
    tag(name).with("format", "html").around(inner).on_a_line()
}

fn feedback(why: &Rich) -> Xml {
    field("feedback", &Fragment { html: Site::Moodle.inline(why, None), ..Fragment::default() })
}

fn essay(variant: &Variant, index: usize) -> MoodleQuestion {
    let part = &variant.parts[index];
    let mut text = variant.alone(index);
    text.html = text.html.replace(GAP, DEAD_BLANK);
    let mut notes = Fragment::default();
    notes.list("One mark for each:", &part.criteria);
    notes.list("Common errors:", &part.mistakes);
    notes.append(&part.solution);
    let own = tag("responseformat").text("editor")
        + tag("responserequired").text(0)
        + tag("responsefieldlines").text(10)
        + tag("attachments").text(1)
        + field("graderinfo", &notes);
    MoodleQuestion { kind: "essay", text, solution: part.solution.clone(), marks: part.marks, own }
}

fn automatic(variant: &Variant, marked: &[usize], lost: &mut Vec<Loss>) -> MoodleQuestion {
    if let Some(question) = lone_part(variant) {
        return question;
    }
    let cloze = Cloze::of(variant, marked);
    if cloze.weight != cloze.marks {
        let place = format!("{} (out of {}, not {})", variant.number, cloze.weight, cloze.marks);
        lost.push((
            "worth more in Moodle, which adds up the gaps, until you set the mark in the quiz",
            place,
        ));
    }
    MoodleQuestion {
        kind: "cloze",
        text: cloze.text,
        solution: cloze.solution,
        marks: cloze.marks,
        own: Xml::default(),
    }
}

/// A question of one part and one answer, which needs no cloze.
fn lone_part(variant: &Variant) -> Option<MoodleQuestion> {
    let [part] = variant.parts.as_slice() else { return None };
    let mut text = variant.alone(0);
    let (kind, own) = match &part.input {
        Input::Number(number) => {
            if !number.before.is_empty() {
                let [before, after] = [&number.before, &number.after].map(|sign| escape(sign));
                text.paragraph(&format!("{before}{BOX} {after} <em>{NUMBERS_ONLY}</em>"));
            }
            ("numerical", numerical(number))
        }
        Input::Short(short) => {
            text.paragraph(&escape(short.spellings.instruction));
            ("shortanswer", short_answer(short))
        }
        Input::Choice(options) => ("multichoice", multiple_choice(options)),
        Input::Gaps(_) | Input::Essay => return None,
    };
    Some(MoodleQuestion { kind, text, solution: part.solution.clone(), marks: part.marks, own })
}

/// `inner` holds what is typed. With no reason why it is wrong, it is right.
fn answer(inner: Xml, why_wrong: Option<&Rich>) -> Xml {
    let fraction = if why_wrong.is_some() { 0 } else { 100 };
    tag("answer")
        .with("fraction", fraction)
        .around(inner + feedback(why_wrong.unwrap_or(&Rich::default())))
}

fn short_answer(short: &ShortAnswer) -> Xml {
    let mut xml = tag("usecase").text(0);
    for typed in &short.spellings.right {
        xml += answer(tag("text").text(typed), None);
    }
    for (typed, why) in &short.wrong {
        xml += answer(tag("text").text(typed), Some(why));
    }
    xml
}

fn multiple_choice(options: &[KeyChoice]) -> Xml {
    let mut xml = tag("single").text(true)
        + tag("shuffleanswers").text(true)
        + tag("answernumbering").text("ABCD");
    for option in options {
        let inner =
            tag("text").text(Site::Moodle.inline(&option.text, None)) + feedback(&option.why);
        let fraction = if option.correct { 100 } else { 0 };
        xml += tag("answer").with("fraction", fraction).with("format", "html").around(inner);
    }
    xml
}

fn numerical(number: &Numeric) -> Xml {
    let near = |value| tag("text").text(value) + tag("tolerance").text(number.tolerance);
    let mut xml = Xml::default();
    for value in &number.right {
        xml += answer(near(value), None);
    }
    for (value, why) in &number.wrong {
        xml += answer(near(value), Some(why));
    }
    // Moodle would take the minus of -$170 as part of a unit before the number, so that sign stands
    // by the box.
    if number.after.is_empty() || !number.before.is_empty() {
        return xml + tag("showunits").text(3);
    }
    // The unit is declared, so that a student who types it is not marked wrong for that.
    let unit = tag("multiplier").text(1) + tag("unit_name").text(&number.after);
    xml += tag("units").around(tag("unit").around(unit));
    for setting in ["unitgradingtype", "unitpenalty", "showunits", "unitsleft"] {
        xml += tag(setting).text(0);
    }
    xml
}
