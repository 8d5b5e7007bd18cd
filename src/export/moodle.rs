//! Moodle XML. Each question is a category of variants, for a quiz to draw one from.

use base64::Engine;
use base64::prelude::BASE64_STANDARD;
use indexmap::IndexMap;

use super::archive::XML_HEAD;
use super::fragment::{Fragment, GAP, PICTURES, inline};
use super::quiz::{Numeric, Quiz, QuizPart, Response, Variant};
use crate::diagnostic::Diagnostic;
use crate::render::html::escape;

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
                categories.entry(name.clone()).or_default().push_str(&automatic(&title(""), variant, &marked));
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
    text.html = text.html.replace(GAP, "______");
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

fn automatic(name: &str, variant: &Variant, marked: &[usize]) -> String {
    let lone = |kind: &str, part: &QuizPart, rest: String| {
        question(kind, name, &variant.alone(0), &part.solution, part.marks, &rest)
    };
    match variant.parts.as_slice() {
        [part @ QuizPart { response: Response::Number(number), .. }] => lone("numerical", part, numerical(number)),
        [part @ QuizPart { response: Response::Choice(options), .. }] => {
            let option = |(text, right, why): &(_, bool, _)| {
                format!(
                    "<answer fraction=\"{}\" format=\"html\"><text>{}</text>{}</answer>\n",
                    if *right { 100 } else { 0 },
                    escape(&inline(text, None)),
                    html_field("feedback", inline(why, None))
                )
            };
            lone(
                "multichoice",
                part,
                format!(
                    "<single>true</single><shuffleanswers>true</shuffleanswers><answernumbering>ABCD</answernumbering>\n{}",
                    options.iter().map(option).collect::<String>()
                ),
            )
        }
        _ => cloze(name, variant, marked),
    }
}

fn numerical(number: &Numeric) -> String {
    let answer = |value, fraction: u32, feedback: String| {
        format!(
            "<answer fraction=\"{fraction}\"><text>{value}</text><tolerance>{}</tolerance>{}</answer>\n",
            number.tolerance,
            html_field("feedback", feedback)
        )
    };
    let right = number.right.iter().map(|value| answer(value, 100, String::new()));
    let answers: String =
        right.chain(number.wrong.iter().map(|(value, why)| answer(value, 0, inline(why, None)))).collect();
    // Declared, so that a student who types the sign is not marked wrong for it.
    let unit = if number.before.is_empty() { &number.after } else { &number.before };
    if unit.is_empty() {
        return answers + "<showunits>3</showunits>\n";
    }
    let left = u8::from(!number.before.is_empty());
    format!(
        "{answers}<units><unit><multiplier>1</multiplier><unit_name>{}</unit_name></unit></units><unitgradingtype>0</unitgradingtype><unitpenalty>0</unitpenalty><showunits>0</showunits><unitsleft>{left}</unitsleft>\n",
        escape(unit)
    )
}

/// Words inside a gap, where `~` has no escape and a backslash would take the next sign with it.
fn in_gap(words: &str) -> String {
    escape(&words.replace('~', "∼").replace('\\', "∖").replace('&', "＆")).replace('}', "\\}").replace('#', "\\#")
}

fn number_gap(number: &Numeric, weight: u32) -> String {
    let right = number.right.iter().map(|value| format!("={value}:{}", number.tolerance));
    let answers: Vec<String> = right
        .chain(
            number.wrong.iter().map(|(value, why)| format!("%0%{value}:{}#{}", number.tolerance, in_gap(&why.plain()))),
        )
        .collect();
    format!("{}{{{weight}:NUMERICAL:{}}} {}", escape(&number.before), answers.join("~"), escape(&number.after))
}

fn cloze(name: &str, variant: &Variant, marked: &[usize]) -> String {
    // An author's own brace must not open a gap.
    let braceless = |text: &Fragment| Fragment { html: text.html.replace('{', "&#123;"), ..text.clone() };
    let (mut text, mut solution, mut marks) = (braceless(&variant.stem), Fragment::default(), 0);
    for (index, part) in variant.parts.iter().enumerate().take(marked.last().map_or(0, |last| last + 1)) {
        if part.stem.1 {
            text.append(&braceless(&part.stem.0));
        }
        let mut ask = braceless(&part.ask);
        let weight = part.marks.max(1);
        match &part.response {
            Response::Number(number) if marked.contains(&index) => {
                ask.paragraph(format!("{} {}", part.typed_as, number_gap(number, weight)).trim())
            }
            Response::Choice(options) if marked.contains(&index) => {
                let option = |(text, right, why): &(crate::paper::Rich, bool, crate::paper::Rich)| {
                    format!("{}{}#{}", if *right { "=" } else { "%0%" }, in_gap(&text.plain()), in_gap(&why.plain()))
                };
                ask.paragraph(&format!(
                    "{{{weight}:MULTICHOICE_V:{}}}",
                    options.iter().map(option).collect::<Vec<_>>().join("~")
                ));
            }
            Response::Gaps(gaps) if marked.contains(&index) => {
                gaps.iter().for_each(|gap| ask.html = ask.html.replacen(GAP, &number_gap(gap, 1), 1))
            }
            _ => {
                ask.html = ask.html.replace(GAP, "______");
                ask.paragraph("<em>This part is answered in another question.</em>");
                text.append(&ask);
                continue;
            }
        }
        text.append(&ask);
        solution.append(&part.solution);
        marks += part.marks;
    }
    question("cloze", name, &text, &solution, marks, "")
}
