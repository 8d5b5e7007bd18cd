//! Givens that the student is never told, and givens that nothing uses.

use crate::bank::{Given, Names, Question};
use crate::diagnostic::{Diagnostic, Error};

pub fn review(question: &Question, followers: &[Question], faults: &mut Error) {
    let (mut shown, mut used, mut needed) = <(Names, Names, Names)>::default();
    shown.shown(question);
    used.used(question);
    followers
        .iter()
        .filter(|follower| follower.leader.as_ref().is_some_and(|leader| leader.id == question.id))
        .for_each(|follower| used.used(follower));
    needed.needed(question, &shown);
    for binding in &question.givens {
        let names = binding.given.names(&binding.name);
        if !used.has_any(&names) {
            faults.push(
                Diagnostic::warning(format!("the given `{}` is never used", binding.name))
                    .at(&binding.span)
                    .help("use it, or take it out"),
            );
        }
        let drawn = !matches!(binding.given, Given::Derived(_));
        for name in names.iter().filter(|name| {
            drawn && needed.has(name) && !shown.has(name) && !question.told.contains(name)
        }) {
            faults.push(
                Diagnostic::warning(format!(
                    "the answer needs `{name}`, but the text never shows it"
                ))
                .at(&binding.span)
                .help(format!("put {{{name}}} in the question's text")),
            );
        }
    }
}
