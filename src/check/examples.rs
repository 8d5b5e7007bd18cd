//! Pinned examples against what the solver makes of their givens.

use super::trial::set;
use crate::answer::Answer;
use crate::bank::{Example, Question, Show};
use crate::diagnostic::{Diagnostic, Error, Fallible, Located};
use crate::expr::PrintStyle;
use crate::generate::{Misses, Mode, Stream, draw_alone};
use crate::paper::PrintedAnswer;
use crate::rich::Rich;

pub fn verify(question: &Question, faults: &mut Error) {
    for example in &question.examples {
        let verified = verify_one(question, example, faults);
        faults.keep(verified.map_err(|fault| fault.or_at(Some(&example.span))));
    }
}

fn verify_one(question: &Question, example: &Example, faults: &mut Error) -> Fallible<()> {
    let question = std::sync::Arc::new(question.pinned(&example.pins)?);
    let mut stream = Stream::new(&["example"]);
    let draw = draw_alone(&question, Mode::Example, &mut Misses::default(), &mut |count| {
        stream.below(count)
    })?;
    let key = set(&question, &draw, Show::Question, &stream)?;
    let mut compare = |expected: &Located, what: &str, answer: &PrintedAnswer| {
        if !answer.is_given_by(&expected.text) {
            let message = format!(
                "this example expects {}, but {what} {}",
                expected.text,
                answer.text.plain()
            );
            let help = "work it out again, and check that the example pins every given \
             that the answer needs";
            faults.push(Diagnostic::error(message).at(&expected.span).help(help));
        }
    };
    for (expected, part) in example.answers.iter().zip(&key.parts) {
        if !expected.text.is_empty() {
            compare(expected, "the answer is", &part.answer);
        }
    }
    for (name, expected) in &example.values {
        let Some(known) = draw.scope.get(name) else {
            let fault = Diagnostic::error(format!("this question has no value called `{name}`"))
                .at(&expected.span);
            return Err(
                fault.suggest(name, question.names.iter().filter(|name| !name.contains('#')))
            );
        };
        compare(expected, &format!("`{name}` is"), &printed(known.answer()));
    }
    if let Some(expected) = &example.also_accept {
        let other =
            question.parts.last().and_then(|part| part.known_in(&draw.scope)?.also_accept.clone());
        compare(expected, "the key also accepts", &printed(other.map(Answer::number)));
    }
    Ok(())
}

fn printed(value: Option<Answer>) -> PrintedAnswer {
    let text = value.as_ref().and_then(|value| value.print(&PrintStyle::default()).ok());
    let text = text.unwrap_or_else(|| Rich::text("nothing"));
    PrintedAnswer { text, value: value.unwrap_or_default(), ..PrintedAnswer::default() }
}
