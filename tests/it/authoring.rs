use crate::support::*;

#[test]
fn an_edited_copy_of_a_bank_is_not_passed_over_in_silence() {
    let desk = Desk::new();
    desk.ok("init mine --bank loans");
    desk.ok("init mine --recipe loans-practice");
    let make = |flags: &str| desk.ok(&format!("make mine/loans-practice.toml --format json {flags}")).err;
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
        assert!(ran.err.contains(&format!("--> {name}.toml:")) && ran.err.contains("= help:"), "{}", ran.err);
        insta::with_settings!({ snapshot_path => "../errors", prepend_module_to_snapshot => false, omit_expression => true }, { insta::assert_snapshot!(name, ran.err) });
    }
}

#[test]
fn check_reports_variants_conditions_and_the_range_of_answers() {
    let desk = Desk::new();
    desk.bank("[[question]]\nid = 'q'\ntier = 'hsc'\ntext = '{x}'\nrequire = 'x > 25'\ngiven = { x = '1 to 50' }\npart = [{ steps = ['y = 2 * x'] }]");
    let report = desk.ok("check bank.toml --draws 4000").out;
    assert!(report.contains("25 variants in 4000 draws") && report.contains("answers 52 to 100"), "{report}");
    assert!((48..=52).any(|share| report.contains(&format!("require holds {share}%"))), "{report}");
    assert!(desk.ok("check example.toml").out.contains("3 questions, 3 examples, 0 recipes: 0 errors, 0 warnings"));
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
    assert_eq!((desk.text("my bank/bank.toml").as_str(), desk.path("my bank/recipe.toml").exists()), ("mine", false));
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
    assert!(desk.ok("make depreciation --bank copy/depreciation.toml --format json").out.contains("Edited"));
}

#[test]
fn files_as_people_save_and_type_them_give_the_same_papers() {
    let desk = Desk::new();
    let clean = desk.text("example.toml").replace("A club", "A café’s club");
    desk.write("bank.toml", &clean);
    let expected = desk.papers("bank.toml --seed 1");
    let utf16 = |to: fn(u16) -> [u8; 2]| format!("\u{feff}{clean}").encode_utf16().flat_map(to).collect::<Vec<_>>();
    let typed = [
        ("\"standard\"", "\"Standard\""),
        ("\"hsc\"", "\"HSC\""),
        ("$2000 to $20000", "$2,000 to $20 000"),
        ("t * f.k", "t × f.k"),
        ("rate / f.k", "rate ÷ f.k"),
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
    assert!(question["parts"][5]["answer"].get("also_accept").is_none(), "a factor is used as printed");
}
