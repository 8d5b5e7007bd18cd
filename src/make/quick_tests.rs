//! Holds `pdf::quick` to Typst's own layout of the source that `--format typ` writes.

use proptest::prelude::*;
use proptest::strategy::ValueTree;
use proptest::test_runner::TestRunner;
use rayon::prelude::*;

use super::{Materials, Request, deal};
use crate::bank::built_in_recipes;
use crate::expr::Maths;
use crate::host::{self, Memory};
use crate::limits;
use crate::paper::{Element, KeyPart, Paper, Row};
use crate::pdf::{Typesetter, compare};
use crate::render::{MarkingGrid, MarkingRow, Markup};
use crate::rich::{Inline, Rich};

/// Each is a key of about twenty parts.
const ROUNDS: usize = 8;

/// How a recipe's sheet, key and marking grid differ from Typst's, once `change` has been made to them.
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
        let grid = MarkingGrid::new(vec![MarkingRow::from(&paper.key)]).pages();
        let mut found = Vec::new();
        for (name, ours, source) in [
            ("sheet", page_maker.lay_out("sheet", &sheet)?, renderer.render("sheet", &sheet)?),
            ("key", page_maker.lay_out("key", &key)?, renderer.render("key", &key)?),
            ("marking", page_maker.lay_out("marking", &grid)?, renderer.render("marking", &grid)?),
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

/// A run ignores its faults, and would only be slower.
#[test]
fn the_warm_up_has_no_fault() {
    super::materials::warm_up().unwrap();
}

#[test]
fn every_recipe_is_set_as_typst_sets_it() {
    let recipes: Vec<&str> = built_in_recipes().into_keys().collect();
    let found: Vec<String> = recipes.par_iter().flat_map(|id| differences(id, |_| {})).collect();
    assert!(found.is_empty(), "{}", found.join("\n"));
}

/// Asserts that a key is as Typst's once `change` has been made to each of its parts.
fn assert_parts_are_as_typsts(mut change: impl FnMut(&mut KeyPart)) {
    let found = differences("compound-interest-practice", |paper| {
        let sections = paper.key.sections.iter_mut();
        let questions = sections.flat_map(|section| &mut section.questions);
        questions.flat_map(|question| &mut question.parts).for_each(&mut change);
    });
    assert!(found.is_empty(), "{}", found.join("\n"));
}

fn assert_working_is_as_typsts(mut working: impl FnMut() -> Vec<Row>) {
    assert_parts_are_as_typsts(|part| part.elements.0 = vec![Element::Working { rows: working() }]);
}

fn any_words() -> impl Strategy<Value = Rich> {
    let word =
        "[A-Za-z][a-z]{0,8} |[ -~]{1,3} ?|[0-9.,$%]{1,7} |[‘’“”•…–—−€\u{a0}-\u{17f}\u{202f}]";
    let words = || prop::collection::vec(word, 1..16).prop_map(|words| words.concat() + "x");
    let italic = || words().prop_map(|words| Inline::Italic(Rich::text(&words)));
    let inline = prop_oneof![
        4 => words().prop_map(Inline::Text),
        1 => words().prop_map(|words| Inline::Bold(Rich::text(&words))),
        1 => italic(),
        1 => italic().prop_map(|italic| Inline::Bold(Rich(vec![italic]))),
    ];
    prop::collection::vec(inline, 1..6).prop_map(Rich)
}

#[test]
fn random_words_are_set_as_typst_sets_them() {
    let mut runner = TestRunner::deterministic();
    let mut words = || any_words().new_tree(&mut runner).unwrap().current();
    for _ in 0..ROUNDS {
        assert_parts_are_as_typsts(|part| {
            part.ask = words();
            part.elements.0 = vec![Element::Note { text: words() }];
        });
    }
}

#[test]
fn so_is_each_letter_between_spaces() {
    let spaced: String = ('!'..='~').flat_map(|letter| [letter, ' ']).collect();
    let words = Rich::text(spaced.trim_end());
    let bold = |inner: &Rich| Rich(vec![Inline::Bold(inner.clone())]);
    let italic = Rich(vec![Inline::Italic(words.clone())]);
    let notes = [bold(&words), bold(&italic), italic, words].map(|text| Element::Note { text });
    assert_parts_are_as_typsts(|part| part.elements.0 = notes.to_vec());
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
    for _ in 0..ROUNDS {
        assert_working_is_as_typsts(|| working.new_tree(&mut runner).unwrap().current());
    }
}

#[test]
fn so_is_the_deepest_formula() {
    let x = || Maths::Symbol("x".to_owned());
    let wrap = |inner, _| Maths::Brackets(Box::new(Maths::Row(vec![x(), Maths::Sign('+'), inner])));
    let right = Some((0..limits::NESTING + 5).fold(x(), wrap));
    assert_working_is_as_typsts(|| vec![Row { right: right.clone(), ..Row::default() }]);
}

#[test]
fn so_are_notes_with_all_that_text_can_hold() {
    let words = |text: &str| Inline::Text(text.to_owned());
    let notes = [
        vec![words("\"#panic()\" \\ $x$ [a] *b* `c` \n\u{7f} km/h")],
        vec![Inline::Bold(Rich::text("a")), Inline::Italic(Rich::text("b")), Inline::Blank],
        vec![Inline::Filled(Rich::text("a")), Inline::Paragraph, Inline::LongBlank],
        vec![Inline::Maths(Maths::Row(vec![Maths::Blank, Maths::Sign('+'), Maths::SmallBlank]))],
        vec![words("שלום 12")],
        // Too long for a note's column, with nowhere to break.
        vec![words(&["12"; 19].join("\u{a0}"))],
    ];
    let rows = notes.map(Rich).map(|note| {
        let right = Some(Maths::Word(note.plain()));
        [Row { heading: note.clone(), ..Row::default() }, Row { right, note, ..Row::default() }]
    });
    assert_working_is_as_typsts(|| rows.concat());
}
