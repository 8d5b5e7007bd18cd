use crate::support::*;

#[test]
fn an_edited_copy_of_a_bank_is_not_passed_over_in_silence() {
    let desk = Desk::new();
    desk.ok("init mine --bank loans");
    desk.ok("init mine --recipe loans-practice");
    let make =
        |flags: &str| desk.ok(&format!("make mine/loans-practice.toml --format json {flags}")).err;
    assert_eq!(make(""), "");
    desk.write("mine/loans.toml", desk.text("mine/loans.toml").replace("Find", "Work out"));
    assert!(make("").contains("banks = [\"loans.toml\"]"));
    assert_eq!(make("--bank mine/loans.toml"), "");
}

#[test]
fn each_fault_has_its_message() {
    let desk = Desk::new();
    for path in files_in("tests/errors", "toml") {
        let name = path.file_stem().unwrap().to_str().unwrap();
        desk.write(&format!("{name}.toml"), std::fs::read(&path).unwrap());
        let ran = desk.run(&format!("check {name}.toml"));
        assert_eq!(ran.status, Some(i32::from(!name.starts_with("warn-"))), "{name}");
        assert!(
            ran.err.contains(&format!("--> {name}.toml:")) && ran.err.contains("= help:"),
            "{}",
            ran.err
        );
        insta::with_settings!({ snapshot_path => "../errors", prepend_module_to_snapshot => false, omit_expression => true }, { insta::assert_snapshot!(name, ran.err) });
    }
}

#[test]
fn check_reports_variants_conditions_and_the_range_of_answers() {
    let desk = Desk::new();
    desk.bank("[[question]]\nid = 'q'\ntier = 'hsc'\ntext = '{x}'\nrequire = 'x > 25'\ngiven = { x = '1 to 50' }\npart = [{ steps = ['y = 2 * x'] }]");
    let report = desk.ok("check bank.toml --draws 4000").out;
    assert!(
        report.contains("25 variants in 4000 draws") && report.contains("answers 52 to 100"),
        "{report}"
    );
    assert!((48..=52).any(|share| report.contains(&format!("require holds {share}%"))), "{report}");
    assert!(
        desk.ok("check example.toml")
            .out
            .contains("3 questions, 3 examples, 0 recipes: 0 errors, 0 warnings")
    );
}

#[test]
fn init_writes_files_that_run_at_once_and_overwrites_nothing() {
    let desk = Desk::new();
    desk.ok("init 'my bank'");
    assert_eq!(desk.ok("check 'my bank'").err, "");
    assert_eq!(ids(&desk.papers("'my bank/recipe.toml'")[0]).len(), 4);
    std::fs::remove_file(desk.path("my bank/recipe.toml")).unwrap();
    desk.write("my bank/bank.toml", "mine");
    desk.refuses("init 'my bank'", "already exists");
    assert_eq!(
        (desk.text("my bank/bank.toml").as_str(), desk.path("my bank/recipe.toml").exists()),
        ("mine", false)
    );
}

#[test]
fn a_copied_bank_and_templates_stand_in_for_ours() {
    let desk = Desk::new();
    desk.ok("init copy --bank depreciation --templates");
    desk.ok("make depreciation --seed 1 --out ours");
    desk.ok("make copy/depreciation.toml --templates copy/templates --seed 1 --out theirs");
    assert!(desk.bytes("ours/key.pdf") == desk.bytes("theirs/key.pdf"));
    desk.write(
        "copy/depreciation.toml",
        desk.text("copy/depreciation.toml").replacen("title = \"", "title = \"Edited ", 1),
    );
    assert!(
        desk.ok("make depreciation --bank copy/depreciation.toml --format json")
            .out
            .contains("Edited")
    );
}

#[test]
fn files_as_people_save_and_type_them_give_the_same_papers() {
    let desk = Desk::new();
    let clean = desk.text("example.toml").replace("A club", "A café’s club");
    desk.write("bank.toml", &clean);
    let expected = desk.papers("bank.toml --seed 1");
    let utf16 = |to: fn(u16) -> [u8; 2]| {
        format!("\u{feff}{clean}").encode_utf16().flat_map(to).collect::<Vec<_>>()
    };
    let typed = [
        ("\"standard\"", "\"Standard\""),
        ("\"hsc\"", "\"HSC\""),
        ("$2000 to $20000", "$2,000 to $20 000"),
        ("t * f.k", "t × f.k"),
        ("rate / f.k", "rate ∕ f.k"),
        ("A - P", "A − P"),
        ("\"money\"", "\"Money\""),
    ];
    let variants = [
        format!("\u{feff}{clean}").into_bytes(),
        utf16(u16::to_le_bytes),
        utf16(u16::to_be_bytes),
        encoding_rs::WINDOWS_1252.encode(&clean).0.into_owned(),
        clean.replace('\n', "\r\n").into_bytes(),
        clean.replace('\n', "\r").into_bytes(),
        typed.iter().fold(clean.clone(), |text, (from, to)| text.replace(from, to)).into_bytes(),
    ];
    for (index, variant) in variants.iter().enumerate() {
        desk.write("bank.toml", variant);
        assert!(desk.papers("bank.toml --seed 1") == expected, "variant {index}");
    }
}

/// The expected values are from Python's `statistics` and `fractions`.
#[test]
fn lists_look_ups_and_readings_work_in_any_bank() {
    let desk = Desk::new();
    desk.bank(
        r#"[lists]
        rates = [{ top = 100, rate = "0%" }, { top = 500, rate = "10%" }, { top = 9999, rate = "30%" }]
        [[question]]
        id = "all"
        tier = "standard"
        text = "{data}"
        given = { data = { value = "join(9, 2, 4, 4, 15, 7, 21)" } }
        part = [
          { steps = [{ solve = "a = mean(data)", as = "fraction" }] },
          { steps = ["b = median(data) + mode(data) + upper_quartile(data) - lower_quartile(data)"] },
          { steps = [{ solve = "c = sd(data)", places = 3, read = true }] },
          { steps = [{ solve = "d = sample_sd(data)", places = 3 }] },
          { steps = [{ find = "row", from = "rates", where = "sum(data) * 5 <= row.top" }, "e = row.rate * below(data, 9)"] },
          { steps = [{ solve = "factor = 1.05^7", places = 2, read = true }, { solve = "f = 1000 * factor", as = "money" }] },
        ]"#,
    );
    let question = &desk.papers("bank.toml")[0]["questions"][0];
    assert_eq!(answers(question), ["62/7", "22", "6.357", "6.866", "0.4", "$1410"]);
    assert!(
        question["parts"][5]["answer"].get("also_accept").is_none(),
        "a factor is used as printed"
    );
}

#[test]
fn a_template_may_replace_one_component_or_one_typst_function() {
    let desk = Desk::new();
    desk.write(
        "mine/any-name.html",
        "{% component lines(count) %}<p>{{ count }} rows</p>{% endcomponent %}",
    );
    desk.write(
        "mine/questions.typ",
        "{% component hint(part, margin=true) %}Psst{% endcomponent hint %}",
    );
    desk.write("mine/page-functions.typ", "#let part-lines(count) = [Write #count lines]");
    desk.ok("make example.toml --templates mine --out run");
    desk.ok("make run/run.toml --out again");
    for folder in ["run", "again"] {
        let html = desk.html(&format!("{folder}/sheet.html"));
        assert!(
            html.contains("4rows")
                && html.contains("Stuck?")
                && html.contains("Howmuchofthatisinterest?")
        );
        let pdf = desk.pages(&format!("{folder}/sheet.pdf")).concat();
        assert!(
            pdf.contains("PsstWrite4lines")
                && !pdf.contains("Stuck?")
                && pdf.contains("Howmuchofthatisinterest?")
        );
    }
    let own = "{% component print_element(element, part, on_key=false) %}{% if element.kind == 'lines' %}Room\
               {% else %}{{ <built_in_element element part on_key /> }}{% endif %}{% endcomponent %}";
    desk.write("one-kind/x.html", own);
    desk.ok("make example.toml --templates one-kind --format html --out one-kind/run");
    let html = desk.html("one-kind/run/sheet.html");
    assert!(html.contains("Room") && html.contains("Stuck?"));
    desk.write("alone/x.typ", "{% component who(head) %}Anyone{% endcomponent %}");
    desk.ok("make example.toml --templates alone --format pdf --out alone/run");
    assert!(desk.pages("alone/run/key.pdf")[0].contains("Anyone"));
    desk.write("rows/page-functions.typ", "#let working(..rows) = [My own working]");
    desk.ok("make example.toml --templates rows --format pdf --out rows/run");
    assert!(desk.pages("rows/run/key.pdf").concat().contains("Myownworking"));
    desk.write("misspelt/x.html", "{% component hnit(part) %}{% endcomponent %}");
    desk.refuses(
        "make example.toml --templates misspelt",
        "no template or component named like one of ours",
    );
}

#[test]
fn every_field_and_component_of_the_templates_is_in_the_manual() {
    let manual = read_project("docs/templates.md");
    let desk = Desk::new();
    // This prints the name of every field, at any depth. Those of text and maths begin with a
    // capital.
    let names = "{% component names(of) %}{% if of is map %}{% for name, inner in of %} {{ name }} \
                 {% if name not in ['drawing', 'left', 'right'] and name == name | lower %}\
                 {{ <names of={inner} /> }}{% endif %}{% endfor %}\
                 {% elif of is array %}{% for inner in of %}{{ <names of={inner} /> }}{% endfor %}{% endif %}\
                 {% endcomponent %}";
    desk.write("fields/names.html", names);
    for document in ["sheet", "key", "marking"] {
        desk.write(&format!("fields/{document}.html"), "{{ <names of={[setup, papers]} /> }}");
    }
    desk.write("class.txt", "Ana Diaz");
    let mut printed = String::new();
    for recipe in ["finance-exam", "compound-interest-year10", "compound-interest-hsc"] {
        desk.ok(&format!(
            "make {recipe} --class class.txt --templates fields --format html --out {recipe}"
        ));
        printed.extend(
            ["sheet", "key", "marking"].map(|name| desk.text(&format!("{recipe}/{name}.html"))),
        );
    }
    let mut wanted: Vec<String> = printed
        .split_whitespace()
        .filter(|name| name.starts_with(char::is_lowercase))
        .map(str::to_owned)
        .collect();
    assert!(wanted.iter().any(|name| name == "long_left"));
    for path in [files_in("templates", "html"), files_in("templates", "typ")].concat() {
        let text = std::fs::read_to_string(path).unwrap();
        wanted.extend(
            text.split("{% component ")
                .skip(1)
                .map(|rest| rest.split('(').next().unwrap().to_owned()),
        );
    }
    wanted.retain(|name| {
        !manual.contains(&format!("`{name}`")) && !manual.contains(&format!("`{name}("))
    });
    wanted.sort();
    wanted.dedup();
    assert_eq!(wanted, Vec::<String>::new());
}
