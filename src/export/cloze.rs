//! A question of several parts or blanks, as one Moodle question with a gap for each.

use dashu_base::Gcd;

use super::fragment::{DEAD_BLANK, Fragment, GAP};
use super::numeric::Numeric;
use super::quiz::{Input, QuizPart, Variant};
use crate::paper::KeyChoice;
use crate::render::html::escape;
use crate::rich::Rich;

pub const NUMBERS_ONLY: &str = "Type numbers only: no currency signs, units or commas.";

pub struct Cloze {
    pub text: Fragment,
    pub solution: Fragment,
    /// What it is worth on the sheet.
    pub marks: u32,
    /// What Moodle makes it worth: the sum of its gaps' weights, which must be whole numbers.
    pub weight: u32,
}

impl Cloze {
    /// The parts that are `marked` get gaps. Any others before the last of them are there to be
    /// read.
    pub fn of(variant: &Variant, marked: &[usize]) -> Self {
        // A brace of the author's, or of TeX, must not open a gap.
        let braceless =
            |text: &Fragment| Fragment { html: text.html.replace('{', "&#123;"), ..text.clone() };
        let mut cloze = Self {
            text: braceless(&variant.stem),
            solution: Fragment::default(),
            marks: 0,
            weight: 0,
        };
        let parts = || marked.iter().map(|index| &variant.parts[*index]);
        let scale = scale(parts());
        for (index, part) in
            variant.parts.iter().enumerate().take(marked.last().map_or(0, |last| last + 1))
        {
            if part.stem.1 {
                cloze.text.append(&braceless(&part.stem.0));
            }
            let mut ask = braceless(&part.ask);
            if marked.contains(&index) {
                let weight = (part.marks.saturating_mul(scale) / gap_count(part)).max(1);
                add_gaps(&mut ask, part, weight);
                cloze.solution.append(&part.solution);
                cloze.marks += part.marks;
                cloze.weight = cloze.weight.saturating_add(weight.saturating_mul(gap_count(part)));
            } else {
                ask.html = ask.html.replace(GAP, DEAD_BLANK);
                ask.paragraph("<em>This part is answered in another question.</em>");
            }
            cloze.text.append(&ask);
        }
        if parts().any(|part| matches!(part.input, Input::Number(_) | Input::Gaps(_))) {
            cloze.text.paragraph(&format!("<em>{NUMBERS_ONLY}</em>"));
        }
        cloze
    }
}

fn gap_count(part: &QuizPart) -> u32 {
    if let Input::Gaps(gaps) = &part.input { gaps.len() as u32 } else { 1 }
}

/// The least number that every part's marks can be multiplied by, so that its gaps share them in
/// whole numbers.
fn scale<'a>(parts: impl Iterator<Item = &'a QuizPart>) -> u32 {
    let needed = parts.map(|part| gap_count(part) / gap_count(part).gcd(part.marks));
    needed.fold(1, |scale: u32, needed| (scale / scale.gcd(needed)).saturating_mul(needed))
}

fn add_gaps(ask: &mut Fragment, part: &QuizPart, weight: u32) {
    let wrong = |typed: &str, why: &Rich| format!("%0%{}#{}", in_gap(typed), in_gap(&why.plain()));
    match &part.input {
        Input::Number(number) => {
            ask.paragraph(format!("{} {}", part.typed_as, number_gap(number, weight)).trim())
        }
        Input::Short(short) => {
            let right = short.spellings.right.iter().map(|typed| format!("={}", in_gap(typed)));
            let answers: Vec<String> =
                right.chain(short.wrong.iter().map(|(typed, why)| wrong(typed, why))).collect();
            let instruction = escape(short.spellings.instruction);
            ask.paragraph(&format!("{instruction} {{{weight}:SHORTANSWER:{}}}", answers.join("~")));
        }
        Input::Choice(options) => {
            let option = |option: &KeyChoice| match option.correct {
                true => format!("={}#", in_gap(&option.text.plain())),
                false => wrong(&option.text.plain(), &option.why),
            };
            ask.paragraph(&format!(
                "{{{weight}:MULTICHOICE_V:{}}}",
                options.iter().map(option).collect::<Vec<_>>().join("~")
            ));
        }
        Input::Gaps(gaps) => gaps
            .iter()
            .for_each(|gap| ask.html = ask.html.replacen(GAP, &number_gap(gap, weight), 1)),
        Input::Essay => {}
    }
}

/// Words inside a gap, where `~` has no escape and a backslash would take the next sign with it.
/// Moodle decodes them once and then shows them as HTML, so they are escaped twice.
fn in_gap(words: &str) -> String {
    let words = words.replace('~', "∼").replace('\\', "∖").replace('&', "＆");
    escape(&escape(&words)).replace('}', "\\}").replace('#', "\\#")
}

fn number_gap(number: &Numeric, weight: u32) -> String {
    let tolerance = number.tolerance;
    let right = number.right.iter().map(|value| format!("={value}:{tolerance}"));
    let wrong = number
        .wrong
        .iter()
        .map(|(value, why)| format!("%0%{value}:{tolerance}#{}", in_gap(&why.plain())));
    let answers: Vec<String> = right.chain(wrong).collect();
    let [before, after] =
        [&number.before, &number.after].map(|sign| escape(sign).replace('{', "&#123;"));
    format!("{before}{{{weight}:NUMERICAL:{}}} {after}", answers.join("~"))
}
