//! Moodle XML. Each question is a category of variants, for a quiz to draw one from.

use base64::Engine;
use base64::prelude::BASE64_STANDARD;
use indexmap::IndexMap;

use super::archive::XML_HEAD;
use super::cloze::{AS_A_FRACTION, Cloze, NUMBERS_ONLY};
use super::fragment::{DEAD_BLANK, Fragment, GAP, PICTURES, Site};
use super::numeric::Numeric;
use super::quiz::{Loss, Quiz, QuizPart, Response, Variant};
use crate::diagnostic::Diagnostic;
use crate::paper::Rich;
use crate::render::html::escape;

/// Moodle puts the answer box here.
const BOX: &str = "__________";

pub fn write(quiz: &Quiz) -> (String, Option<Diagnostic>) {
    let (mut xml, mut lost) = (format!("{XML_HEAD}<quiz>\n"), Vec::new());
    for ((level, name), variants) in &quiz.questions {
        let mut categories: IndexMap<String, String> = IndexMap::new();
        for variant in variants {
            let title = |label: &str| format!("{name}{label}, paper {}", variant.code);
            // One cloze question holds all that a computer can mark. It has no gap for an essay.
            let essay = |index: &usize| {
                variants.iter().any(|variant| matches!(variant.parts[*index].response, Response::Essay))
            };
            let (essays, marked): (Vec<usize>, Vec<usize>) = (0..variant.parts.len()).partition(essay);
            if !marked.is_empty() {
                categories.entry(name.clone()).or_default().push_str(&automatic(
                    &title(""),
                    variant,
                    &marked,
                    &mut lost,
                ));
            }
            for index in essays {
                let part = &variant.parts[index];
                let label = if part.label.is_empty() { String::new() } else { format!(", part {}", part.label) };
                lost.extend(
                    (!label.is_empty())
                        .then(|| variant.loss("in a category of its own, so drawn apart from the other parts", index)),
                );
                categories.entry(format!("{name}{label}")).or_default().push_str(&written(
                    &title(&label),
                    variant,
                    index,
                ));
            }
        }
        for (category, questions) in categories {
            // A slash parts categories unless it is doubled.
            let path: Vec<String> = [Some(quiz.title.as_str()), level.map(|level| level.word()), Some(&category)]
                .into_iter()
                .flatten()
                .map(|name| name.replace('/', "//"))
                .collect();
            xml += &format!(
                "<question type=\"category\"><category><text>$course$/top/{}</text></category></question>\n{questions}",
                escape(&path.join("/"))
            );
        }
    }
    (xml + "</quiz>\n", quiz.report("moodle.xml", lost))
}

fn field(tag: &str, text: &Fragment) -> String {
    let file = |(name, png): (&String, &Vec<u8>)| {
        format!(r#"<file name="{name}" path="/" encoding="base64">{}</file>"#, BASE64_STANDARD.encode(png))
    };
    format!(
        "<{tag} format=\"html\"><text>{}</text>{}</{tag}>\n",
        escape(&text.html.replace(PICTURES, "@@PLUGINFILE@@")),
        text.pictures.iter().map(file).collect::<String>()
    )
}

fn html_field(tag: &str, html: String) -> String {
    field(tag, &Fragment { html, ..Fragment::default() })
}

fn question(kind: &str, name: &str, text: &Fragment, solution: &Fragment, marks: u32, rest: &str) -> String {
    let (text, solution) = (field("questiontext", text), field("generalfeedback", solution));
    format!(
        "<question type=\"{kind}\">\n<name><text>{}</text></name>\n{text}{solution}<defaultgrade>{marks}</defaultgrade>\n{rest}</question>\n",
        escape(name)
    )
}

fn written(name: &str, variant: &Variant, index: usize) -> String {
    let (part, mut text) = (&variant.parts[index], variant.alone(index));
    text.html = text.html.replace(GAP, DEAD_BLANK);
    let mut notes = Fragment::default();
    notes.list("One mark for each:", &part.criteria);
    notes.list("Common errors:", &part.mistakes);
    notes.append(&part.solution);
    let rest = format!(
        "<responseformat>editor</responseformat><responserequired>0</responserequired><responsefieldlines>10</responsefieldlines><attachments>1</attachments>\n{}",
        field("graderinfo", &notes)
    );
    question("essay", name, &text, &part.solution, part.marks, &rest)
}

fn automatic(name: &str, variant: &Variant, marked: &[usize], lost: &mut Vec<Loss>) -> String {
    let lone = |kind: &str, part: &QuizPart, last_line: &str, rest: String| {
        let mut text = variant.alone(0);
        text.paragraph(last_line);
        question(kind, name, &text, &part.solution, part.marks, &rest)
    };
    match variant.parts.as_slice() {
        [part @ QuizPart { response: Response::Number(number), .. }] if number.before.is_empty() => {
            lone("numerical", part, "", numerical(number))
        }
        [part @ QuizPart { response: Response::Number(number), .. }] => {
            let with_box = format!("{}{BOX} {} <em>{NUMBERS_ONLY}</em>", escape(&number.before), escape(&number.after));
            lone("numerical", part, &with_box, numerical(number))
        }
        [part @ QuizPart { response: Response::Fraction(right, wrong), .. }] => {
            let right = right.iter().map(|typed| answer(typed, 100, "", &Rich::default()));
            let answers: String = right.chain(wrong.iter().map(|(typed, why)| answer(typed, 0, "", why))).collect();
            lone("shortanswer", part, AS_A_FRACTION, format!("<usecase>0</usecase>\n{answers}"))
        }
        [part @ QuizPart { response: Response::Choice(options), .. }] => {
            let option = |(text, right, why): &(_, bool, _)| {
                format!(
                    "<answer fraction=\"{}\" format=\"html\"><text>{}</text>{}</answer>\n",
                    if *right { 100 } else { 0 },
                    escape(&Site::Moodle.inline(text, None)),
                    html_field("feedback", Site::Moodle.inline(why, None))
                )
            };
            lone(
                "multichoice",
                part,
                "",
                format!(
                    "<single>true</single><shuffleanswers>true</shuffleanswers><answernumbering>ABCD</answernumbering>\n{}",
                    options.iter().map(option).collect::<String>()
                ),
            )
        }
        _ => {
            let cloze = Cloze::of(variant, marked);
            lost.extend((cloze.weight != cloze.marks).then(|| {
                let place = format!("{} (out of {}, not {})", variant.number, cloze.weight, cloze.marks);
                ("worth more in Moodle, which adds up the gaps, until you set the mark in the quiz", place)
            }));
            question("cloze", name, &cloze.text, &cloze.solution, cloze.marks, "")
        }
    }
}

fn answer(value: &str, fraction: u32, tolerance: &str, why: &Rich) -> String {
    let feedback = html_field("feedback", Site::Moodle.inline(why, None));
    format!("<answer fraction=\"{fraction}\"><text>{}</text>{tolerance}{feedback}</answer>\n", escape(value))
}

fn numerical(number: &Numeric) -> String {
    let tolerance = format!("<tolerance>{}</tolerance>", number.tolerance);
    let right = number.right.iter().map(|value| answer(&value.to_string(), 100, &tolerance, &Rich::default()));
    let wrong = number.wrong.iter().map(|(value, why)| answer(&value.to_string(), 0, &tolerance, why));
    let answers: String = right.chain(wrong).collect();
    // Moodle would take the minus of -$170 as part of a unit before the number, so that sign stands by the box.
    if number.after.is_empty() || !number.before.is_empty() {
        return answers + "<showunits>3</showunits>\n";
    }
    // Declared, so that a student who types it is not marked wrong for that.
    format!(
        "{answers}<units><unit><multiplier>1</multiplier><unit_name>{}</unit_name></unit></units><unitgradingtype>0</unitgradingtype><unitpenalty>0</unitpenalty><showunits>0</showunits><unitsleft>0</unitsleft>\n",
        escape(&number.after)
    )
}
