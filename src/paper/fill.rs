//! An author's text with one draw's values in it.

use super::{Inline, Rich};
use crate::bank::{Piece, Text, Wording};
use crate::diagnostic::Fallible;
use crate::expr::{EvalError, Expr, Logic, Pen, Value};
use crate::generate::choose_case;
use crate::number::{Figure, Kind, MathError, Quantity, english};
use crate::solve::{Scope, Solutions, View};

/// A quantity as it stands in a sentence.
pub fn quantity(quantity: &Quantity, pen: &Pen) -> Result<Rich, MathError> {
    let figure = quantity.figure()?;
    Ok(if figure.kind == Kind::Fraction { pen.figure(&figure).into() } else { Rich::text(figure.print(&pen.locale)) })
}

/// A step's whole answer, where that is not one number: "5 or −5", "3, 4 and 7".
pub fn solutions(solutions: &Solutions, pen: &Pen) -> Result<Rich, MathError> {
    let mut values = solutions.values().iter().map(|value| quantity(value, pen)).collect::<Result<Vec<_>, _>>()?;
    let Some(last) = values.pop() else { return Ok(Rich::text("no mode")) };
    Ok(Rich::join([Rich::join(values, ", "), last], if solutions.joint() == Logic::Or { " or " } else { " and " }))
}

/// `variant` chooses among wordings that no case settles.
pub fn wording(wording: &Wording, scope: &Scope, variant: usize, pen: &Pen) -> Fallible<Rich> {
    let drawn = || wording.others.get(variant % wording.others.len().max(1));
    choose_case(wording, scope)?
        .map(|(_, text)| text)
        .or_else(drawn)
        .map_or(Ok(Rich::default()), |chosen| text(chosen, scope.view(), pen))
}

pub fn text(text: &Text, view: View, pen: &Pen) -> Fallible<Rich> {
    // Each open emphasis or blank, innermost last, with what stood before it.
    let mut open: Vec<(&Piece, Rich)> = Vec::new();
    let mut rich = Rich::default();
    let mut last_figure: Option<Figure> = None;
    for piece in &text.0 {
        let before = last_figure.take();
        match piece {
            Piece::Words(words) => {
                rich.push(Inline::Text(before.map_or_else(|| words.clone(), |figure| after_number(&figure, words))))
            }
            Piece::Paragraph => rich.push(Inline::Paragraph),
            Piece::Maths(formula) => rich.push(Inline::Maths(
                pen.maths(&with_values(&formula.expr, view, pen).map_err(|error| formula.fault(&error))?),
            )),
            Piece::Value(formula) => {
                let printed = match value(&formula.expr, view, pen).map_err(|error| formula.fault(&error))? {
                    Expr::Number(figure) if pen.faded && figure.derived => Inline::Blank,
                    Expr::Number(figure) if figure.kind != Kind::Fraction => {
                        Inline::Text(last_figure.insert(figure).print(&pen.locale))
                    }
                    Expr::Text(words) => Inline::Text(words.to_string()),
                    other => Inline::Maths(pen.maths(&other)),
                };
                if let (Some(Inline::Text(before)), Inline::Text(printed)) = (rich.0.last_mut(), &printed) {
                    agree_article(before, printed);
                }
                rich.push(printed);
            }
            Piece::Bold | Piece::Italic | Piece::OpenBlank | Piece::CloseBlank => {
                let opener = if let Piece::CloseBlank = piece { &Piece::OpenBlank } else { piece };
                match open.iter().rposition(|(mark, _)| std::mem::discriminant(*mark) == std::mem::discriminant(opener))
                {
                    Some(depth) => rich = close(open.split_off(depth), rich),
                    None => open.push((piece, std::mem::take(&mut rich))),
                }
            }
        }
    }
    Ok(close(open, rich))
}

fn close(open: Vec<(&Piece, Rich)>, inner: Rich) -> Rich {
    open.into_iter().rev().fold(inner, |inner, (mark, mut before)| {
        let inline = match mark {
            Piece::Bold => Inline::Bold(inner),
            Piece::Italic => Inline::Italic(inner),
            _ => Inline::Filled(inner),
        };
        before.push(inline);
        before
    })
}

/// The value of `{…}`, as a leaf.
fn value(expr: &Expr, view: View, pen: &Pen) -> Result<Expr, EvalError> {
    if let Some(all) = expr.as_name().and_then(|name| view.known(&name.text)?.solutions.as_ref()) {
        return Ok(Expr::Text(solutions(all, pen)?.label().into()));
    }
    let in_words = |quantity: &Quantity| quantity.as_typed().cloned().map_or_else(|| quantity.figure(), Ok);
    Ok(match expr.eval(&view)? {
        Value::Number(quantity) => {
            let derived = expr.names().any(|name| view.known(&name.text).is_some_and(|known| known.derived));
            // A recurring rate keeps the fraction that the working gave it.
            let fraction = expr
                .as_name()
                .and_then(|name| view.known(&name.text)?.carried.clone())
                .filter(|carried| matches!(carried, Expr::Binary(..)));
            match fraction {
                Some(fraction) => fraction,
                None => Expr::Number(Figure { derived, ..in_words(&quantity)? }),
            }
        }
        Value::List(items) => {
            let printed = items
                .iter()
                .map(|item| Ok(in_words(item)?.print(&pen.locale)))
                .collect::<Result<Vec<_>, MathError>>()?;
            Expr::Text(printed.join(", ").into())
        }
        Value::Text(words) => Expr::Text(words),
        Value::Truth(truth) => Expr::Text(if truth { "yes" } else { "no" }.into()),
    })
}

fn with_values(expr: &Expr, view: View, pen: &Pen) -> Result<Expr, EvalError> {
    if let Expr::Hole(inner) = expr {
        value(inner, view, pen)
    } else {
        expr.try_map(&mut |child| with_values(child, view, pen))
    }
}

/// " years." is " year." after a 1, and "." after a value that has said "years" already.
fn after_number(figure: &Figure, words: &str) -> String {
    let Some(rest) = words.strip_prefix(' ') else { return words.to_owned() };
    let (word, rest) =
        rest.split_at(rest.find(|letter: char| !letter.is_alphabetic() && letter != '-').unwrap_or(rest.len()));
    match english::common_singular(word) {
        Some(one) if figure.unit.as_deref().is_some_and(|unit| english::counted(unit, true) == one) => rest.to_owned(),
        Some(one) if figure.is_plain(1) && figure.amount.scale() == 0 => format!(" {one}{rest}"),
        _ => words.to_owned(),
    }
}

/// Makes an "a" or "an" at the end of `before` suit the value that follows it.
fn agree_article(before: &mut String, value: &str) {
    let Some((an, text)) = english::takes_an(value).zip(before.strip_suffix(' ')) else { return };
    let (start, word) = text.split_at(text.rfind([' ', '(']).map_or(0, |gap| gap + 1));
    // "Plan A" is a name, so a capital counts only where a sentence starts.
    let sentence_starts = start.trim_end().is_empty() || start.trim_end().ends_with(['.', '?', '!', ':']);
    if matches!(word, "a" | "an" | "An") || (word == "A" && sentence_starts) {
        *before = format!("{start}{}{} ", &word[..1], if an { "n" } else { "" });
    }
}
