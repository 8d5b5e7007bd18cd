//! Holds `pdf::quick` to Typst's own layout of the source that `--format typ` writes.

use proptest::prelude::*;
use proptest::strategy::ValueTree;
use proptest::test_runner::TestRunner;
use rayon::prelude::*;

use super::{Materials, Request, deal};
use crate::bank::built_in_recipes;
use crate::expr::Maths;
use crate::host::{self, Memory};
use crate::paper::{Element, Paper, Row};
use crate::pdf::{Typesetter, compare};
use crate::render::Markup;
use crate::rich::{Inline, Rich};

/// How a recipe's sheet and key differ from Typst's, once `change` has been made to them.
fn differences(recipe: &str, change: impl FnOnce(&mut Paper)) -> Vec<String> {
    let request = Request::new(recipe).seed("5");
    let host = Memory::new(&request.files, host::system());
    let found = deal(&host, &request, |dealt| {
        let mut paper = Paper::new(dealt.recipe, dealt.dealer, &dealt.papers[0])?;
        change(&mut paper);
        let materials = Materials::new(&host, dealt.record, dealt.recipe, &dealt.papers, true)?;
        let page_maker = materials.page_maker()?.unwrap();
        let renderer = materials.renderer(Markup::Typst)?;
        let typesetter = Typesetter::new(materials.fonts.as_ref().unwrap(), Vec::new());
        let (sheet, key) = ([&paper.sheet], [&paper.key]);
        let mut found = Vec::new();
        for (name, ours, source) in [
            ("sheet", page_maker.lay_out("sheet", &sheet)?, renderer.render("sheet", &sheet)?),
            ("key", page_maker.lay_out("key", &key)?, renderer.render("key", &key)?),
        ] {
            assert!(!source.contains("quick-working"));
            let difference =
                compare::difference(&ours.pages, &typesetter.lay_out(name, source)?.pages);
            found.extend(difference.map(|difference| format!("{recipe}'s {name}, {difference}")));
        }
        Ok(found)
    });
    Typesetter::forget_older_than(2);
    found.unwrap()
}

fn assert_recipes_are_the_same(one_in: usize) {
    let recipes: Vec<&str> = built_in_recipes().into_keys().step_by(one_in).collect();
    let found: Vec<String> = recipes.par_iter().flat_map(|id| differences(id, |_| {})).collect();
    assert!(found.is_empty(), "{}", found.join("\n"));
}

#[test]
fn some_recipes_are_set_as_typst_sets_them() {
    assert_recipes_are_the_same(17);
}

#[test]
#[ignore = "takes a minute"]
fn every_recipe_is_set_as_typst_sets_it() {
    assert_recipes_are_the_same(1);
}

fn any_maths() -> impl Strategy<Value = Maths> {
    let leaf = prop_oneof![
        6 => "[−$]?[0-9]{1,3}([,\u{202f}][0-9]{3})?(\\.[0-9]{1,4})?[…%°]?".prop_map(Maths::Number),
        4 => "[a-zA-Z]{1,2}".prop_map(Maths::Symbol),
        1 => "[πθ°%]".prop_map(Maths::Symbol),
        1 => " ?(profit|difference|To Y|AV|km/h|fjord) ?".prop_map(Maths::Word),
    ];
    leaf.prop_recursive(3, 10, 3, |inner| {
        let sign = prop::sample::select("=≈≠<>≤≥:+−±×÷/".chars().collect::<Vec<_>>());
        let between = prop_oneof![5 => sign.prop_map(Maths::Sign), 1 => Just(Maths::Beside)];
        let boxed = || inner.clone().prop_map(Box::new);
        prop_oneof![
            3 => (inner.clone(), between, inner.clone()).prop_map(|row| Maths::Row(<[_; 3]>::from(row).into())),
            1 => inner.clone().prop_map(|after| Maths::Row(vec![Maths::Minus, after])),
            2 => boxed().prop_map(Maths::Brackets),
            2 => (boxed(), boxed()).prop_map(|(top, bottom)| Maths::Fraction(top, bottom)),
            2 => (boxed(), boxed()).prop_map(|(base, index)| Maths::Power(base, index)),
            1 => (boxed(), boxed()).prop_map(|(base, index)| Maths::Subscript(base, index)),
        ]
    })
}

fn any_row() -> impl Strategy<Value = Row> {
    let note = prop_oneof![
        Just(Rich::default()),
        "(A note that may wrap\\. ){1,4}".prop_map(|words| Rich::text(&words)),
        any_maths().prop_map(|maths| Rich(vec![Inline::Maths(maths)])),
    ];
    let marks = prop::collection::vec(1..12_u32, 0..3);
    let sides = (prop::option::of(any_maths()), any_maths());
    let row =
        (sides, note, any::<bool>(), marks).prop_map(|((left, right), note, opens, marks)| {
            let right = Some(Maths::Row(vec![Maths::Sign('='), right]));
            Row { left, right, note, opens, marks, ..Row::default() }
        });
    prop_oneof![12 => row, 1 => Just(Row { heading: Rich::text("A heading"), ..Row::default() })]
}

#[test]
fn random_working_is_set_as_typst_sets_it() {
    let mut runner = TestRunner::deterministic();
    let working = prop::collection::vec(any_row(), 1..8);
    let mut found = Vec::new();
    for _ in 0..ROUNDS {
        found.extend(differences("compound-interest-practice", |paper| {
            let questions =
                paper.key.sections.iter_mut().flat_map(|section| &mut section.questions);
            for part in questions.flat_map(|question| &mut question.parts) {
                let rows = working.new_tree(&mut runner).unwrap().current();
                part.elements.0 = vec![Element::Working { rows }];
            }
        }));
    }
    assert!(found.is_empty(), "{}", found.join("\n"));
}
const ROUNDS: usize = 60;
