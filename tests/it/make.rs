use std::collections::HashSet;

use crate::support::*;

const ALL: &str = "--format pdf,html,json,typ";

#[test]
fn one_command_writes_a_sheet_and_a_key_and_says_so() {
    let desk = Desk::new();
    let first = desk.ok("make example.toml").out;
    assert_eq!(
        desk.names("output/example-bank"),
        ["key.html", "key.pdf", "run.toml", "sheet.html", "sheet.pdf"]
    );
    let seed = first.trim().rsplit("with seed ").next().unwrap();
    desk.ok(&format!("make example.toml --seed {seed}"));
    assert_eq!(
        desk.bytes("output/example-bank/key.pdf"),
        desk.bytes("output/example-bank-2/key.pdf")
    );
    assert!(!desk.ok("make example.toml --format json").out.contains(seed));
}

#[test]
fn the_same_inputs_give_the_same_bytes_on_any_number_of_threads() {
    let desk = Desk::new();
    for (folder, threads) in [("one", "1"), ("many", "4")] {
        let line = format!(
            "make example.toml --seed 7 --versions 3 --separate --booklet {ALL} --out {folder}"
        );
        assert!(
            desk.command(&line)
                .env("RAYON_NUM_THREADS", threads)
                .output()
                .unwrap()
                .status
                .success()
        );
    }
    for name in desk.names("one").iter().filter(|name| name.contains('.')) {
        assert!(
            desk.bytes(&format!("one/{name}")) == desk.bytes(&format!("many/{name}")),
            "{name}"
        );
    }
}

/// Worked out with a separate ChaCha20, written in Python from its specification.
#[test]
fn paths_may_have_spaces_and_any_letters() {
    let desk = Desk::new();
    desk.ok("init 'мои задачи'");
    desk.ok("init 'мои задачи' --templates");
    desk.write("9 年级/class list.txt", "Ava Nguyen\nBen Hill\n");
    desk.ok("check 'мои задачи'");
    desk.ok("make 'мои задачи/recipe.toml' --templates 'мои задачи/templates' --class '9 年级/class list.txt' --out 'έξοδος 1'");
    desk.ok("make 'έξοδος 1/run.toml' --out 'έξοδος 2'");
    assert!(desk.pages("έξοδος 1/sheet.pdf").concat().contains("BenHill"));
    assert!(desk.bytes("έξοδος 1/key.pdf") == desk.bytes("έξοδος 2/key.pdf"));
}

#[test]
fn golden_draws() {
    for (seed, expected) in [
        ("1", ["11500", "0.072", "7", "monthly"]),
        ("7", ["19500", "0.068", "8", "quarterly"]),
        ("term 3", ["14500", "0.03", "1", "quarterly"]),
    ] {
        let given = &Desk::new().papers(&format!("example.toml --seed '{seed}'"))[0]["questions"]
            [0]["given"];
        assert_eq!(["P", "rate", "t", "f"].map(|name| text(&given[name])), expected);
    }
}

#[test]
fn another_runs_files_are_replaced_only_by_force() {
    let desk = Desk::new();
    desk.ok("make example.toml --seed 1 --format html --out here");
    let key = desk.bytes("here/key.html");
    desk.ok("make example.toml --seed 1 --format html,json --out here");
    desk.refuses("make example.toml --seed 2 --format typ --out here", "--force");
    assert_eq!(desk.names("here"), ["key.html", "key.json", "run.toml", "sheet.html"]);
    assert_eq!(desk.bytes("here/key.html"), key);
    assert!(
        desk.ok("make example.toml --seed 2 --format html --out here --force")
            .err
            .contains("key.json")
    );
    assert_ne!(desk.bytes("here/key.html"), key);
    assert_eq!(desk.names("here"), ["key.html", "run.toml", "sheet.html"]);
}

#[test]
fn a_bank_alone_gives_its_questions_in_order_and_can_be_chosen_from() {
    let desk = Desk::new();
    let paper = &desk.papers("example.toml")[0];
    assert_eq!(
        ids(paper),
        ["example/amount-and-interest", "example/depreciation-rate", "example/first-year-above"]
    );
    assert_eq!((&paper["marks"], &paper["student"]), (&8.into(), &serde_json::Value::Null));
    assert_eq!(ids(&desk.papers("example.toml --tier HSC")[0]), ["example/first-year-above"]);
    let paper = &desk.papers("example.toml --tier standard --count 40")[0];
    assert_eq!(
        list(&paper["questions"])
            .iter()
            .map(|question| question["given"].to_string())
            .collect::<HashSet<_>>()
            .len(),
        40
    );
    desk.refuses("make example.toml --tier foundation", "no foundation questions");
    desk.refuses("make compound-intrest", "did you mean `compound-interest`");
    assert_eq!(desk.run("make example.toml --format doc").status, Some(2));
}

#[test]
fn moving_a_question_changes_nobodys_numbers() {
    let desk = Desk::new();
    let givens = |order: &str| {
        desk.recipe(&format!("[[section]]\nquestions = [{order}]"));
        let papers = desk.papers("recipe.toml --seed 3 --versions 5");
        let each = |paper| {
            list(paper)
                .iter()
                .map(|question| format!("{} {}", question["id"], question["given"]))
                .collect::<HashSet<_>>()
        };
        papers.iter().map(|paper| each(&paper["questions"])).collect::<Vec<_>>()
    };
    assert_eq!(
        givens("'example/depreciation-rate', 'example/amount-and-interest'"),
        givens("'example/amount-and-interest', 'example/depreciation-rate'")
    );
}

/// The wrong answers are Python's.
#[test]
fn a_mistake_is_carried_through_to_its_wrong_answer() {
    let desk = Desk::new();
    desk.recipe("[[section]]\nquestions = [{ id = 'example/amount-and-interest', given = { P = '$14000', rate = '6%', t = 4, f = 'quarterly' } }]");
    let paper = &desk.papers("recipe.toml")[0];
    assert_eq!(answers(&paper["questions"][0]), ["$17 765.80", "$3765.80"]);
    let part = parts(paper).next().unwrap();
    assert_eq!(part["answer"]["exact"], "round(14000*(1+0.06/4)^(4*4), 2)");
    assert_eq!(
        list(&part["mistakes"]).iter().map(|mistake| text(&mistake["text"])).collect::<Vec<_>>(),
        ["$35 564.92", "$14 859.09", "$17 360"]
    );
}

/// The numbers are a row of `lessons.tsv`.
#[test]
fn printed_values_are_used_and_full_precision_is_also_accepted() {
    let desk = Desk::new();
    desk.bank(
        r#"[[question]]
        id = "margin"
        tier = "standard"
        [[question.part]]
        steps = [
          { solve = "first = 10000 * 1.072^3", as = "money" },
          { solve = "second = 10000 * 1.006^36", as = "money" },
          { solve = "margin = second - first", as = "money" },
        ]"#,
    );
    let answer = &desk.papers("bank.toml")[0]["questions"][0]["parts"][0]["answer"];
    assert_eq!([text(&answer["value"]), text(&answer["also_accept"])], ["83.77", "83.76"]);
}

#[test]
fn text_agrees_with_its_numbers() {
    let desk = Desk::new();
    desk.bank(
        r#"[[question]]
        id = "grammar"
        tier = "standard"
        text = "A {rate} loan, Plan A {one}, runs {term} or {one} years: `y = {one} * x^{one} + {minus}`, 2 * 3 and {if(one > 0, 'up', 'down')}."
        given = { rate = "8%", term = "1 to 1 years", one = 1, minus = -3 }
        part = [{ answer = "Yes." }]"#,
    );
    assert_eq!(
        desk.papers("bank.toml")[0]["questions"][0]["text"],
        "An 8% loan, Plan A 1, runs 1 year or 1 year: y = x − 3, 2 * 3 and up."
    );
}

#[test]
fn repeats_and_followers_are_numbered_as_they_are_cited() {
    let desk = Desk::new();
    desk.bank(
        r#"[[question]]
        id = "first"
        tier = "standard"
        text = "Take {x}."
        given = { x = "1 to 900" }
        part = [{ ask = "Double it.", steps = ["y = 2 * x"] }]
        [[question]]
        id = "then"
        tier = "standard"
        follows = "first"
        part = [{ ask = "Add 1.", steps = ["z = y + 1"] }]"#,
    );
    let recipe = "format = 1\ntitle = 'R'\nbanks = ['bank.toml']\nnumbering = 'section'\n[[section]]\ntitle = 'A'\nquestions = [{ id = 'mine/first', repeat = 4 }]\n[[section]]\ntitle = 'B'\n";
    desk.write("recipe.toml", format!("{recipe}questions = ['mine/first', 'mine/then']"));
    let questions = &desk.papers("recipe.toml")[0]["questions"];
    assert_eq!(
        list(&questions[0]["parts"]).iter().map(|part| text(&part["label"])).collect::<Vec<_>>(),
        ["a", "b", "c", "d"]
    );
    assert_eq!(answers(&questions[0]).into_iter().collect::<HashSet<_>>().len(), 4);
    assert_eq!(
        [text(&questions[2]["number"]), text(&questions[2]["text"])],
        ["2.2", "Refer to Question 2.1."]
    );
    let x: i64 = text(&questions[1]["given"]["x"]).parse().unwrap();
    assert_eq!(answers(&questions[2]), [(2 * x + 1).to_string()]);
}

#[test]
fn a_users_templates_replace_ours_file_by_file_and_stay_with_the_run() {
    let desk = Desk::new();
    desk.write(
        "mine/sheet.html",
        "<style></style>{% for sheet in papers %}Our own {{ sheet.head.title }}{% endfor %}",
    );
    desk.ok("make example.toml --templates mine --format html --out one");
    assert_eq!(desk.html("one/sheet.html"), "OurownExamplebank");
    assert!(desk.html("one/key.html").contains("Answerkey"));
    desk.write("mine/sheet.html", "{{ missing }}");
    desk.refuses("make example.toml --templates mine --format html", "missing");
    desk.ok("make one/run.toml --format html --out two");
    assert_eq!(desk.bytes("one/sheet.html"), desk.bytes("two/sheet.html"));
}

#[test]
fn the_library_call_gives_the_files_that_the_command_writes() {
    let desk = Desk::new();
    desk.ok("make example.toml --seed 5 --out here");
    let output =
        sheetsmith::make(&sheetsmith::Request::new(desk.path("example.toml")).seed("5")).unwrap();
    assert_eq!(output.files().len(), 5);
    for file in output.files() {
        assert!(file.bytes() == desk.bytes(&format!("here/{}", file.name())), "{file:?}");
    }
}

#[test]
fn the_library_takes_a_recipe_its_bank_and_a_class_as_bytes() {
    let bank = "format = 1\nid = 'mine'\ntitle = 'Mine'\n[[question]]\nid = 'q'\ntier = 'hsc'\n\
                given = { n = 21 }\npart = [{ ask = 'Double {n}.', steps = ['d = 2 * n'] }]";
    let recipe = |banks: &str| {
        format!("format = 1\ntitle = 'Quiz'\n{banks}\n[[section]]\nquestions = ['mine/q']")
    };
    let request = sheetsmith::Request::new("nowhere/quiz.toml")
        .formats([sheetsmith::Format::Json])
        .file("nowhere/mine.toml", bank)
        .class("10B.csv")
        .file("10B.csv", b"Name\nZo\xeb Park".as_slice());
    let named = request.clone().file("nowhere/quiz.toml", recipe("banks = ['./mine.toml']"));
    let lent = request.clone().file("nowhere/quiz.toml", recipe("")).bank("nowhere/mine.toml");
    for request in [named, lent] {
        let key: serde_json::Value =
            serde_json::from_slice(sheetsmith::make(&request).unwrap().files()[1].bytes()).unwrap();
        assert_eq!(key["papers"][0]["student"]["name"], "Zoë Park");
        assert_eq!(key["papers"][0]["questions"][0]["parts"][0]["answer"]["value"], "42");
    }
    let huge = request.file("nowhere/quiz.toml", "#".repeat(3 << 20));
    assert!(sheetsmith::make(&huge).unwrap_err().to_string().contains("limit of 2 MB"));
}
