//! Multiple-choice options. The right one is as likely to be any letter, and any size in the order of the four.

use super::answer::{Marking, believable};
use super::{KeyChoice, Rich, WrongAnswer};
use crate::diagnostic::{Diagnostic, Fallible};
use crate::generate::Stream;
use crate::number::{Direction, Num, Quantity};
use crate::solve::Known;

const LABELS: [char; 4] = ['A', 'B', 'C', 'D'];
const WRONG: usize = LABELS.len() - 1;
/// Mistakes that are tried in pairs.
const PAIRED: usize = 8;

type Wrong = (Num, WrongAnswer);

pub fn options(marking: &Marking, stream: &mut Stream) -> Fallible<Vec<KeyChoice>> {
    let too_few = || {
        Diagnostic::error("this part has too few different wrong answers to be multiple choice")
            .at(&marking.part.span)
            .help("add `mistakes`, or make its `answer` print the value")
    };
    let right = marking.right().ok_or_else(too_few)?;
    let mut singles = marking.wrong_answers()?;
    stream.shuffle(&mut singles);
    let mistakes = &marking.part.mistakes[..marking.part.mistakes.len().min(PAIRED)];
    let mut pairs = Vec::new();
    for (index, one) in mistakes.iter().enumerate() {
        for other in mistakes[..index].iter().filter(|other| other.replaces != one.replaces) {
            pairs.extend(marking.wrong_answer(&[other, one])?);
        }
    }
    stream.shuffle(&mut pairs);
    let near = near_misses(marking, right, &singles, stream);

    let mut sides: [Vec<WrongAnswer>; 2] = Default::default();
    for (num, wrong) in singles.into_iter().chain(pairs).chain(near).filter(|(num, _)| believable(num, &right.num)) {
        if sides.iter().flatten().all(|seen| seen.text != wrong.text) {
            sides[usize::from(num > right.num)].push(wrong);
        }
    }
    let [below, above] = sides;
    if below.len() + above.len() < WRONG {
        return Err(too_few());
    }
    let smaller = stream.index(WRONG + 1).clamp(WRONG.saturating_sub(above.len()), below.len());
    let wrong = below.into_iter().take(smaller).chain(above.into_iter().take(WRONG - smaller));
    let mut options: Vec<(Rich, Rich, bool)> = wrong.map(|wrong| (wrong.text, wrong.why, false)).collect();
    options.push((marking.text_in(marking.scope)?, Rich::default(), true));
    stream.shuffle(&mut options);
    Ok(LABELS
        .into_iter()
        .zip(options)
        .map(|(label, (text, why, correct))| KeyChoice { label, text, correct, why })
        .collect())
}

/// Values on both sides of the answer, for where the mistakes all fall on one.
/// They lie about as far off as the mistakes do, so that they do not stand out.
fn near_misses(marking: &Marking, right: &Quantity, mistakes: &[Wrong], stream: &mut Stream) -> Vec<Wrong> {
    const TRIES: i64 = 8;
    let shown = right.in_unit();
    let places = right.figure().map_or(0, |figure| i64::from(figure.amount.scale()));
    let least = Num::ONE.shifted(-places);
    let fifth = shown.abs().div(&Num::from(5)).unwrap_or(Num::ONE);
    let gaps =
        mistakes.iter().filter_map(|(num, _)| Some(num.sub(&right.num).ok()?.abs().shifted(right.style.kind.shift())));
    let gap = gaps.fold(fifth, |nearest, gap| if gap < nearest { gap } else { nearest });
    let stores = marking.part.last_step().and_then(|last| marking.part.actions[last].stores.as_ref());
    let mut miss = |step: i64, sign: i64| {
        // From half a gap to a gap further with each step, and never less than one in the last place.
        let share = Num::from(step * 700 - stream.below(500) as i64).shifted(-3);
        let offset = gap.mul(&share).ok()?.add(&least.mul(&Num::from(step)).ok()?).ok()?;
        let offset = Num::from(offset.decimal(places, Direction::Down).ok()?).mul(&Num::from(sign)).ok()?;
        let num = Num::from(shown.add(&offset).ok()?.decimal(places, Direction::Nearest).ok()?)
            .shifted(-right.style.kind.shift());
        let mut scope = marking.scope.fork();
        scope.set(stores?, Known::derived(Quantity { num, style: right.style.clone() }));
        marking.wrong_in(&scope, Rich::text("A near miss, which no listed mistake gives"))
    };
    (1..=TRIES).flat_map(|step| [(step, -1), (step, 1)]).filter_map(|(step, sign)| miss(step, sign)).collect()
}
