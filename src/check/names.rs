//! Givens that the student is never told, and givens that nothing uses.

use std::collections::HashSet;

use crate::bank::{Action, Cell, Given, Graph, Over, Question, Table, TableBody, Text, Verb, Wording};
use crate::diagnostic::{Diagnostic, Error};
use crate::expr::Formula;
use crate::solve::Aliases;

#[derive(Default)]
struct Names(HashSet<String>);

impl Names {
    fn formulas<'a>(&mut self, formulas: impl IntoIterator<Item = &'a Formula>, aliases: &Aliases) {
        self.0.extend(
            formulas
                .into_iter()
                .flat_map(|formula| formula.expr.names())
                .map(|name| aliases.stored(&name.text).into_owned()),
        );
    }

    fn texts<'a>(&mut self, texts: impl IntoIterator<Item = &'a Text>, aliases: &Aliases) {
        self.0.extend(texts.into_iter().flat_map(Text::names).map(|(_, name)| aliases.stored(&name.text).into_owned()));
    }

    fn wording(&mut self, wording: &Wording) {
        self.texts(wording.texts(), &Aliases::default());
        self.formulas(wording.cases.iter().map(|(when, _)| when), &Aliases::default());
    }

    /// The cells that are `blank`, or all the rest of the table.
    fn table(&mut self, table: Option<&Table>, blank: bool) {
        let (Some(table), none) = (table, &Aliases::default()) else { return };
        for column in table.columns().iter().filter(|column| column.blank == blank) {
            match &column.cell {
                Cell::Text(text) => self.texts([text], none),
                Cell::Solve(step) => self.formulas([&step.formula], none),
            }
        }
        match &table.body {
            _ if blank => return,
            TableBody::Written(rows) => self.texts(rows.iter().flatten(), none),
            TableBody::Computed { over: Over::Count(count), .. } => {
                self.formulas(count.from.iter().chain([&count.to]).chain(&count.by), none)
            }
            TableBody::Computed { over: Over::Values(values), .. } => self.formulas(values, none),
            TableBody::Computed { .. } => {}
        }
        self.texts(table.caption.iter().chain(&table.headings), none);
    }

    fn graph(&mut self, graph: &Graph) {
        self.formulas(
            graph
                .curves
                .iter()
                .map(|curve| &curve.y)
                .chain([&graph.x.from, &graph.x.to, &graph.y.from, &graph.y.to].into_iter().flatten()),
            &Aliases::default(),
        );
        self.texts(
            graph
                .curves
                .iter()
                .flat_map(|curve| &curve.label)
                .chain([&graph.x.label, &graph.y.label])
                .chain(&graph.alt),
            &Aliases::default(),
        );
    }

    fn action(&mut self, action: &Action) {
        match &action.verb {
            Verb::Solve(step) | Verb::Bind(step) => self.formulas([&step.formula], &action.aliases),
            Verb::Prove(claim) => self.formulas([claim], &action.aliases),
            Verb::Label(label) => self.texts([label], &action.aliases),
        }
    }

    /// What a student can read on the sheet.
    fn shown(&mut self, question: &Question) {
        self.wording(&question.text);
        self.table(question.table.as_ref(), false);
        question.graph.iter().for_each(|graph| self.graph(graph));
        for part in &question.parts {
            self.wording(&part.ask);
            self.table(part.table.as_ref(), false);
        }
        question.leader.iter().for_each(|leader| self.shown(leader));
    }

    fn used(&mut self, question: &Question) {
        let none = &Aliases::default();
        self.shown(question);
        self.formulas(&question.require, none);
        self.formulas(
            question.givens.iter().filter_map(|binding| {
                if let Given::Derived(step) = &binding.given { Some(&step.formula) } else { None }
            }),
            none,
        );
        self.texts(question.bands.iter().map(|band| &band.text), none);
        for part in &question.parts {
            self.table(part.table.as_ref(), true);
            self.texts(part.hint.iter().chain(&part.criteria), none);
            self.formulas(&part.tolerance, none);
            part.answer.iter().for_each(|answer| self.wording(answer));
            for action in &part.actions {
                self.action(action);
                self.texts(&action.why, &action.aliases);
            }
            for mistake in &part.mistakes {
                self.formulas(mistake.when.iter().chain([&mistake.step.formula]), &mistake.aliases);
                self.texts([&mistake.why], &mistake.aliases);
            }
        }
    }

    /// Works back from the answers, stopping at any value that the sheet prints.
    fn needed(&mut self, question: &Question, shown: &Self) {
        for part in question.parts.iter().rev() {
            for (index, action) in part.actions.iter().enumerate().rev() {
                if part.last_step() == Some(index)
                    || action.stores.as_ref().is_some_and(|name| self.0.contains(name) && !shown.0.contains(name))
                {
                    self.action(action);
                }
            }
            self.table(part.table.as_ref(), true);
        }
        for binding in question.givens.iter().rev() {
            if let Given::Derived(step) = &binding.given
                && self.0.contains(&binding.name)
                && !shown.0.contains(&binding.name)
            {
                self.formulas([&step.formula], &Aliases::default());
            }
        }
    }

    fn has_any(&self, names: &[String]) -> bool {
        names.iter().any(|name| self.0.contains(name))
    }
}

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
        // "Monthly" tells a reader its 12, but a car's name does not tell its drawn price.
        let implied = |name: &str| {
            name.split_once('.').is_some_and(|(_, column)| binding.given.fixes(column) && shown.has_any(&names))
        };
        let drawn = !matches!(binding.given, Given::Derived(_));
        for name in
            names.iter().filter(|name| drawn && needed.0.contains(*name) && !shown.0.contains(*name) && !implied(name))
        {
            faults.push(
                Diagnostic::warning(format!("the answer needs `{name}`, but the text never shows it"))
                    .at(&binding.span)
                    .help(format!("put {{{name}}} in the question's text")),
            );
        }
    }
}
