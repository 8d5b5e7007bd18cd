//! One drawn question, set for the sheet and for the key at once so that the two cannot disagree.

use std::sync::Arc;

use super::answer::PartAnswers;
use super::choices::Source;
use super::marks::{self, Group};
use super::working::Working;
use super::{
    Choice, Inline, KeyBand, KeyPart, KeyQuestion, Label, PrintedTable, Rich, SheetPart, SheetQuestion, Stem, choices,
    diagram, fill, graph,
};
use crate::bank::{Entry, Part, Question, Recipe, Show, Space, Text, Verb};
use crate::diagnostic::Fallible;
use crate::expr::{PrintStyle, Value};
use crate::generate::{Draw, Stream};
use crate::number::{Numeral, Quantity};
use crate::solve::{Line, Scope};

/// One draw of a question, with the streams that choose its words and its options.
pub struct DrawnQuestion<'a> {
    pub question: &'a Question,
    pub draw: &'a Draw,
    pub wording: Stream,
    pub options: Stream,
    /// Each part's options, where the run has a record of them.
    pub recorded: Option<&'a [Vec<String>]>,
    /// The paper has its code, so its options may no longer change.
    pub sealed: bool,
}

impl<'a> DrawnQuestion<'a> {
    /// A draw that is on no paper.
    pub fn alone(question: &'a Question, draw: &'a Draw, stream: &Stream) -> Self {
        Self { question, draw, wording: stream.clone(), options: stream.clone(), recorded: None, sealed: false }
    }

    fn source(&self, part: usize) -> Source<'a> {
        match self.recorded.and_then(|parts| parts.get(part)) {
            Some(names) if self.sealed => Source::Record(names),
            Some(names) => Source::Either(names),
            None if self.sealed => Source::Record(&[]),
            None => Source::Stream,
        }
    }
}

pub struct PaperBuilder<'a> {
    pub recipe: &'a Recipe,
}

impl PaperBuilder<'_> {
    pub fn print_style(&self, question: &Question) -> PrintStyle {
        PrintStyle { locale: self.recipe.choices.locale(), symbols: Arc::clone(&question.symbols), faded: false }
    }

    /// Text of the recipe's own, which has no draw.
    pub fn text(&self, text: Option<&Text>) -> Fallible<Rich> {
        let print_style = PrintStyle {
            locale: self.recipe.choices.locale(),
            symbols: Arc::clone(&self.recipe.symbols),
            faded: false,
        };
        text.map_or(Ok(Rich::default()), |text| fill::text(text, Scope::default().view(), &print_style))
    }

    pub fn stem(&self, drawn_question: &mut DrawnQuestion) -> Fallible<Stem> {
        let (question, draw, print_style) =
            (drawn_question.question, drawn_question.draw, self.print_style(drawn_question.question));
        let graph = question
            .graph
            .as_ref()
            .zip(draw.axes.as_ref())
            .map(|(graph, axes)| graph::draw(graph, axes, &draw.scope, &print_style, self.label_size(), true));
        let diagram = question
            .diagram
            .as_ref()
            .map(|diagram| diagram::draw(diagram, &draw.scope, &print_style, self.label_size() + 1.0));
        Ok(Stem {
            text: fill::wording(
                &question.text,
                &draw.scope,
                drawn_question.wording.index(u32::MAX as usize),
                &print_style,
            )?,
            table: question
                .table
                .as_ref()
                .map(|table| PrintedTable::new(table, &draw.table, &draw.scope, &print_style))
                .transpose()?,
            drawing: graph.or(diagram).transpose()?,
        })
    }

    /// One draw of a question that is on no paper.
    pub fn lone(
        &self,
        question: &Arc<Question>,
        draw: &Draw,
        show: Show,
        stream: &Stream,
    ) -> Fallible<(SheetQuestion, KeyQuestion)> {
        let drawn_question = DrawnQuestion::alone(question, draw, stream);
        self.question(&Entry::new(Arc::clone(question), show), "1", None, &mut [drawn_question])
    }

    /// `drawn_questions` has a draw for each repeat. `cites` is the question that this one follows.
    pub fn question(
        &self,
        entry: &Entry,
        number: &str,
        cites: Option<String>,
        drawn_questions: &mut [DrawnQuestion],
    ) -> Fallible<(SheetQuestion, KeyQuestion)> {
        let question = &*entry.question;
        let lead = Rich::join(
            [
                cites.as_ref().map(|cites| Rich::text(format!("Refer to {cites}."))).unwrap_or_default(),
                self.text(entry.text.as_ref())?,
            ],
            " ",
        );
        let repeated = drawn_questions.len() > 1;
        let (mut stems, mut parts, mut given) = (Vec::new(), Vec::new(), Vec::new());
        for (repeat, drawn_question) in drawn_questions.iter_mut().enumerate() {
            stems.push(self.stem(drawn_question)?);
            let prefix = if repeated { format!("{}.", letter(repeat)) } else { String::new() };
            given.extend(
                givens(question, &drawn_question.draw.scope)
                    .into_iter()
                    .map(|(name, value)| (format!("{prefix}{name}"), value)),
            );
            for index in 0..question.parts.len() {
                let (mut sheet, mut key) = self.part(entry, drawn_question, index)?;
                key.label = label(repeated.then_some(repeat), (question.parts.len() > 1).then_some(index));
                sheet.label = key.label.clone();
                if repeat > 0 {
                    (sheet.hint, sheet.criteria) = Default::default();
                }
                parts.push((sheet, key));
            }
        }
        let text = Rich::join([lead.clone(), if repeated { Rich::default() } else { stems[0].text.clone() }], " ");
        let stem = arrange(lead, stems, &mut parts);
        let (sheet_parts, key_parts): (Vec<SheetPart>, Vec<KeyPart>) = parts.into_iter().unzip();
        let marks = key_parts.iter().map(|part| part.marks).sum();
        let band = |band: &crate::bank::Band| {
            Ok(KeyBand {
                band: band.band.clone(),
                marks: band.marks.clone(),
                text: fill::text(&band.text, drawn_questions[0].draw.scope.view(), &self.print_style(question))?,
            })
        };
        let sheet = SheetQuestion {
            number: number.to_owned(),
            example: entry.show == Show::Worked,
            choice: sheet_parts.iter().all(|part| !part.options.is_empty()),
            title: entry.title.clone().or_else(|| question.title.clone().filter(|_| entry.show == Show::Worked)),
            band: question.band.clone().filter(|_| !self.recipe.is_exam()),
            marks,
            stem: stem.clone(),
            parts: sheet_parts,
        };
        let key = KeyQuestion {
            number: number.to_owned(),
            id: question.id.clone(),
            show: entry.show,
            tier: question.tier,
            tier_label: self.recipe.tier_label(question.tier).to_owned(),
            content: question.title.clone().unwrap_or_else(|| question.topic.clone()),
            outcomes: question.outcomes.clone(),
            band: question.band.clone(),
            marks,
            stem,
            parts: key_parts,
            bands: question.bands.iter().filter(|_| !sheet.choice).map(band).collect::<Fallible<_>>()?,
            cites,
            repeated,
            text,
            given,
        };
        Ok((sheet, key))
    }

    fn part(&self, entry: &Entry, drawn_question: &mut DrawnQuestion, index: usize) -> Fallible<(SheetPart, KeyPart)> {
        let (part, drawn, scope) =
            (&drawn_question.question.parts[index], &drawn_question.draw.parts[index], &drawn_question.draw.scope);
        let print_style = self.print_style(drawn_question.question);
        let choice = entry.show == Show::Choice && part.can_be_choice();
        let mut answers = PartAnswers {
            part,
            scope,
            print_style: &print_style,
            variant: drawn_question.wording.index(u32::MAX as usize),
            keep_cents: false,
        };
        answers.keep_cents = choice
            && answers
                .wrong_answers()?
                .iter()
                .map(|(wrong, _)| wrong)
                .chain(answers.right().map(|right| &right.num))
                .any(|amount| amount.whole().is_none());
        let text = |text: &Text| fill::text(text, scope.view(), &print_style);
        let ask = fill::wording(&part.ask, scope, answers.variant, &print_style)?;
        let table =
            part.table.as_ref().map(|table| PrintedTable::new(table, &drawn.table, scope, &print_style)).transpose()?;
        let mut answer = answers
            .answer([ask.fillings(), table.as_ref().map(PrintedTable::fillings).unwrap_or_default()].concat())?;

        let (worked, faded) = (entry.show == Show::Worked, entry.show == Show::Faded);
        let options = if choice {
            choices::options(&answers, drawn_question.source(index), &mut drawn_question.options)?
        } else {
            Vec::new()
        };
        answer.letter = options.iter().find(|option| option.correct).map(|option| option.label);
        let written = options.is_empty() && !worked;
        let marks = if written { part.marks } else { u32::from(!worked) };
        let criteria = part.criteria.iter().filter(|_| written).map(text).collect::<Fallible<Vec<_>>>()?;
        let conclusion = if part.answer.is_some() { answer.text.clone() } else { Rich::default() };

        let (mut working, groups) = rows(part, &drawn.lines, scope, &print_style)?;
        let shown = match entry.show {
            Show::Worked => working.rows.clone(),
            Show::Faded => rows(part, &drawn.lines, scope, &PrintStyle { faded: true, ..print_style.clone() })?
                .0
                .rows
                .into_iter()
                .filter(|_| part.last_step().is_some())
                .collect(),
            _ => Vec::new(),
        };
        let conclusion_marks =
            if written { marks::flag(&mut working, &groups, marks, !conclusion.is_empty()) } else { Vec::new() };
        let mut cells = Working::default();
        for row in drawn.table.iter().flat_map(|row| &row.lines) {
            cells.step(row, Rich::default(), &print_style);
        }

        let drawing = |whole: bool| {
            part.graph
                .as_ref()
                .zip(drawn.axes.as_ref())
                .map(|(graph, axes)| graph::draw(graph, axes, scope, &print_style, self.label_size(), whole))
                .transpose()
        };
        let hints = self.recipe.choices.hints.unwrap_or(!self.recipe.is_exam());
        let gaps = ask.emptied() != ask;
        let drawn_on = part.graph.as_ref().is_some_and(|graph| graph.has_blanks()) && part.last_step().is_none();
        let answered_in_place =
            gaps || drawn_on || (table.is_some() && part.actions.is_empty() && part.answer.is_none());
        let lines = match part.lines {
            _ if !written => 0,
            _ if faded && !shown.is_empty() => u32::from(part.answer.is_some()),
            Some(lines) => self.space(lines),
            None if answered_in_place => 0,
            None => self.space(2 * marks.max(1) + u32::from(self.recipe.is_exam())),
        };
        let sheet = SheetPart {
            label: Label::default(),
            stem: None,
            ask: if worked { ask.clone() } else { ask.emptied() },
            gaps: gaps && !worked,
            marks,
            hint: part.hint.as_ref().filter(|_| hints && !worked).map(text).transpose()?.unwrap_or_default(),
            table: table.as_ref().map(|table| if worked { table.clone() } else { table.emptied() }),
            drawing: drawing(worked)?,
            working: shown,
            conclusion: if worked { conclusion.clone() } else { Rich::default() },
            options: options.iter().map(|option| Choice { label: option.label, text: option.text.clone() }).collect(),
            criteria: if entry.criteria { criteria.clone() } else { Vec::new() },
            lines,
        };
        // One wrong value cannot stand for several blanks.
        let mistakes = if ask.fillings().len() < 2 { answers.common_errors()? } else { Vec::new() };
        let lines = [cells.lines, working.lines].concat();
        let key = KeyPart {
            own_ask: ask.emptied(),
            ask,
            marks,
            answer,
            table,
            drawing: drawing(true)?,
            working: working.rows,
            conclusion,
            conclusion_marks,
            criteria,
            mistakes,
            options,
            lines,
            ..KeyPart::default()
        };
        Ok((sheet, key))
    }

    fn label_size(&self) -> f64 {
        if self.recipe.choices.large_print == Some(true) { 14.0 } else { 9.5 }
    }

    fn space(&self, lines: u32) -> u32 {
        match self.recipe.choices.space.unwrap_or_default() {
            Space::None => 0,
            Space::Normal => lines,
            Space::Generous => (lines * 3).div_ceil(2) + lines.min(1),
        }
    }
}

fn rows(part: &Part, lines: &[Vec<Line>], scope: &Scope, print_style: &PrintStyle) -> Fallible<(Working, Vec<Group>)> {
    let mut working = Working::default();
    let mut groups: Vec<(usize, Group)> = Vec::new();
    for (action, lines) in part.actions.iter().zip(lines).filter(|(action, _)| action.show) {
        let text = |text: &Text| fill::text(text, scope.through(&action.aliases), print_style);
        if let Verb::Label(label) = &action.verb {
            working.heading(text(label)?);
            continue;
        }
        let start = working.rows.len();
        let mut sums = print_style.clone();
        sums.locale.of_money =
            matches!(&action.verb, Verb::Solve(step) if step.is_about_money(scope.through(&action.aliases)));
        working.step(lines, action.why.as_ref().map(text).transpose()?.unwrap_or_default(), &sums);
        match groups.last_mut() {
            Some((index, group)) if *index == action.group => group.rows.end = working.rows.len(),
            _ => groups.push((action.group, Group { rows: start..working.rows.len(), marks: action.marks })),
        }
    }
    Ok((working, groups.into_iter().map(|(_, group)| group).collect()))
}

/// Decides where each draw's text goes, and gives what stands above all the parts.
fn arrange(lead: Rich, mut stems: Vec<Stem>, parts: &mut [(SheetPart, KeyPart)]) -> Stem {
    let each = parts.len() / stems.len();
    // A lone part runs on from its text, so that its marks stand on the question's first line.
    let run_on = |text: &Rich, (sheet, key): &mut (SheetPart, KeyPart)| {
        for ask in [&mut sheet.ask, &mut key.ask] {
            *ask = if text.0.contains(&Inline::Paragraph) && !ask.is_empty() {
                Rich::join([text.clone(), Rich(vec![Inline::Paragraph]), std::mem::take(ask)], "")
            } else {
                Rich::join([text.clone(), std::mem::take(ask)], " ")
            };
        }
    };
    if stems.len() == 1 {
        let stem = stems.remove(0);
        let stem = Stem { text: Rich::join([lead, stem.text], " "), ..stem };
        if each > 1 || stem.has_figure() {
            return stem;
        }
        run_on(&stem.text, &mut parts[0]);
        return Stem::default();
    }
    // What every repeat asks in the same words is said once, above them.
    let ask = parts[0].0.ask.clone();
    let common = each == 1
        && stems.iter().all(|stem| !stem.text.is_empty() && !stem.has_figure())
        && parts.iter().all(|(sheet, key)| sheet.ask == ask && key.ask == ask);
    for (stem, parts) in stems.into_iter().zip(parts.chunks_mut(each)) {
        parts
            .iter_mut()
            .for_each(|(_, key)| key.own_ask = Rich::join([stem.text.clone(), std::mem::take(&mut key.own_ask)], " "));
        if common {
            (parts[0].0.ask, parts[0].1.ask) = Default::default();
        }
        if each == 1 && !stem.has_figure() {
            run_on(&stem.text, &mut parts[0]);
        } else if stem.has_figure() || !stem.text.is_empty() {
            (parts[0].0.stem, parts[0].1.stem) = (Some(stem.clone()), Some(stem));
        }
    }
    Stem { text: Rich::join([lead, if common { ask } else { Rich::default() }], " "), ..Stem::default() }
}

fn letter(index: usize) -> String {
    char::from(b'a' + index as u8).to_string()
}

fn label(repeat: Option<usize>, part: Option<usize>) -> Label {
    let Some(first) = repeat.or(part).map(letter) else { return Label::default() };
    let Some(index) = part.filter(|_| repeat.is_some()) else {
        return Label { letter: first.clone(), roman: String::new(), cited: format!("({first})"), full: first };
    };
    let roman =
        "x".repeat((index + 1) / 10) + ["", "i", "ii", "iii", "iv", "v", "vi", "vii", "viii", "ix"][(index + 1) % 10];
    Label {
        full: format!("{first}({roman})"),
        cited: format!("({first})({roman})"),
        letter: if index == 0 { first } else { String::new() },
        roman,
    }
}

/// The givens as a calculation uses them, with those of any question that this one follows.
fn givens(question: &Question, scope: &Scope) -> Vec<(String, String)> {
    let digits = |quantity: &Quantity| {
        if Numeral::is_tiny(&quantity.num) {
            return Quantity::plain(quantity.num.clone()).audited_text();
        }
        Some(quantity.num.terminating().or_else(|| quantity.num.decimal(20, Default::default()).ok())?.to_string())
    };
    let value = |name: String| {
        let value = match &scope.get(&name)?.value {
            Value::Number(quantity) => digits(quantity)?,
            Value::List(items) => items.iter().filter_map(digits).collect::<Vec<_>>().join(", "),
            Value::Text(text) => text.to_string(),
            Value::Truth(truth) => truth.to_string(),
        };
        Some((name, value))
    };
    let inherited = question.leader.as_ref().map(|leader| givens(leader, scope)).unwrap_or_default();
    inherited
        .into_iter()
        .chain(question.givens.iter().flat_map(|binding| binding.given.names(&binding.name)).filter_map(value))
        .collect()
}
