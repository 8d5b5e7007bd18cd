//! Pinned examples against what the solver makes of their givens.

use super::trial::set;
use crate::bank::{Example, Question, Show};
use crate::diagnostic::{Diagnostic, Error, Fallible, Located};
use crate::generate::{Misses, Mode, Stream, draw_alone};
use crate::number::{Kind, Locale, Quantity, Spelled, english, parse_spelled};
use crate::solve::Known;

pub fn verify(question: &Question, faults: &mut Error) {
    for example in &question.examples {
        let verified = verify_one(question, example, faults);
        faults.keep(verified.map_err(|fault| fault.or_at(Some(&example.span))));
    }
}

fn verify_one(question: &Question, example: &Example, faults: &mut Error) -> Fallible<()> {
    let question = std::sync::Arc::new(question.pinned(&example.pins)?);
    let mut stream = Stream::new(&["example"]);
    let draw = draw_alone(&question, Mode::Example, &mut Misses::default(), &mut |count| stream.below(count))?;
    let key = set(&question, &draw, Show::Question, &stream)?;
    let mut compare = |expected: &Located, what: &str, number: Option<&Quantity>, text: String| {
        if !agrees(&expected.text, number, &text) {
            let fault = Diagnostic::error(format!("this example expects {}, but {what} {text}", expected.text))
                .at(&expected.span);
            faults.push(
                fault.help("work it out again, and check that the example pins every given that the answer needs"),
            );
        }
    };
    let printed = |quantity: Option<&Quantity>| {
        quantity.and_then(|quantity| quantity.numeral().ok()).map_or_else(
            || "nothing".to_owned(),
            |numeral| crate::paper::Rich::text(numeral.print(&Locale::default())).plain(),
        )
    };
    for ((expected, part), key) in example
        .answers
        .iter()
        .zip(&question.parts)
        .zip(&key.parts)
        .filter(|((expected, _), _)| !expected.text.is_empty())
    {
        compare(
            expected,
            "the answer is",
            part.answer_in(&draw.scope).and_then(Known::quantity),
            key.answer.text.plain(),
        );
    }
    for (name, expected) in &example.values {
        let unknown = || {
            Diagnostic::error(format!("this question has no value called `{name}`"))
                .at(&expected.span)
                .suggest(name, question.names.iter().filter(|name| !name.contains('#')))
        };
        let value = draw.scope.get(name).ok_or_else(unknown)?.quantity();
        compare(expected, &format!("`{name}` is"), value, printed(value));
    }
    if let Some(expected) = &example.also_accept {
        let other = question.parts.last().and_then(|part| part.answer_in(&draw.scope)?.also_accept.as_ref());
        compare(expected, "the key also accepts", other, printed(other));
    }
    Ok(())
}

/// A number is compared by its value, and a sentence by its words, however its numbers are spaced.
fn agrees(expected: &str, number: Option<&Quantity>, text: &str) -> bool {
    let unit = |quantity: &Quantity| quantity.style.unit.as_deref().map(|unit| english::counted(unit, true));
    if let (Ok(Spelled::One(expected)), Some(number)) = (parse_spelled(expected), number)
        && expected.num == number.num
        && (expected.style.unit.is_none() || number.style.unit.is_none() || unit(&expected) == unit(number))
        && (expected.style.kind == Kind::Number || expected.style.kind == number.style.kind)
    {
        return true;
    }
    plain_words(expected) == plain_words(text)
}

fn plain_words(text: &str) -> String {
    let letters: Vec<char> = text
        .replace(['−', '–'], "-")
        .replace('’', "'")
        .replace('×', "*")
        .chars()
        .filter(|letter| !letter.is_whitespace())
        .collect();
    let digit = |at: usize| letters.get(at).is_some_and(char::is_ascii_digit);
    let mut plain = String::new();
    let mut at = 0;
    while let Some(letter) = letters.get(at) {
        let after_digit = at > 0 && digit(at - 1);
        if after_digit && letters[at..].starts_with(&['.', '0', '0']) && !digit(at + 3) {
            at += 3;
            continue;
        }
        plain.extend((!(after_digit && *letter == ',' && digit(at + 1))).then_some(*letter));
        at += 1;
    }
    plain
}
