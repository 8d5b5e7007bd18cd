//! Hostile input is refused by name. Each case would run for hours or fill memory without its
//! limit.

use std::io::Write;

use crate::support::*;

fn question(given: &str, step: &str) -> String {
    format!(
        "[[question]]\nid = 'q'\ntier = 'hsc'\ntext = '{{x}}'\ngiven = {{ x = {given} }}\npart = [{{ steps = ['{step}'] }}]"
    )
}

#[test]
fn a_hostile_bank_is_refused() {
    let words: String =
        (0..7).map(|n| format!("w{n} = '{}'\n", format!("{{w{}}}", n + 1).repeat(30))).collect();
    let cases = [
        (question("1", "y = 9^9^9^9"), "too large"),
        (question("1", "y = 1.0001^100000000"), "too large"),
        (question("1", "y = exp(exp(100))"), "too large"),
        (question("1", "y = 10^400"), "too many digits"),
        (question("1", "1.0001^(365 * n) < 0"), "never ends"),
        (question("1", &format!("y = {}x{}", "(".repeat(50_000), ")".repeat(50_000))), "limit"),
        (question("1", &format!("y = {}x", "-".repeat(100))), "limit"),
        (question("1", &format!("y = x{}", " + 1.0007^30000 / 1.0003^29000".repeat(60))), "limit"),
        (question(&format!("{}1{}", "[".repeat(50_000), "]".repeat(50_000)), "y = x"), "limit"),
        (question("'1 to 1000000000000000'", "y = x"), "limit"),
        (question("{ count = 1000000000, each = 1 }", "y = sum(x)"), "from 1 to 100"),
        (
            question("1", "y = x")
                + "\ntable = { each = 'n', to = '10^15', columns = [{ heading = 'n', text = '{n}' }] }",
            "from 1 to 400",
        ),
        (
            format!(
                "[words]\n{words}w7 = 'a'\n{}",
                question("1", "y = x").replace("'{x}'", "'{w0}'")
            ),
            "limit",
        ),
        (question("1", "y = x") + "\nfollows = 'q'", "limit"),
        (format!("#{}", "x".repeat(3 << 20)), "limit of 2 MB"),
    ];
    let desk = Desk::new();
    for (bank, says) in cases {
        desk.bank(&bank);
        desk.refuses("make bank.toml --format json", says);
        desk.refuses("check bank.toml", says);
    }
}

#[test]
fn a_run_past_its_limits_is_refused() {
    let desk = Desk::new();
    desk.refuses("make example.toml --versions 1000000000000", "limit of 5000");
    desk.refuses("make example.toml --count 1000000000000", "limit of 500");
    desk.write("class.txt", "Sam Lee\n".repeat(5001));
    desk.refuses("make example.toml --class class.txt", "limit of 5000");
    assert_eq!(desk.run("check --draws 1000000000").status, Some(2));
}

fn zipped(files: &[(&str, &[u8], usize)]) -> Vec<u8> {
    let mut zip = zip::ZipWriter::new(std::io::Cursor::new(Vec::new()));
    for (name, piece, times) in files {
        zip.start_file(*name, zip::write::SimpleFileOptions::default()).unwrap();
        (0..*times).for_each(|_| zip.write_all(piece).unwrap());
    }
    zip.finish().unwrap().into_inner()
}

#[test]
fn a_workbook_is_measured_before_it_is_opened() {
    let desk = Desk::new();
    desk.write("bomb.xlsx", zipped(&[("xl/sharedStrings.xml", &[b' '; 1 << 20], 80)]));
    desk.refuses("make example.toml --class bomb.xlsx", "unzips to more than the limit");
    let rows = br#"<table:table><table:table-row table:number-rows-repeated="90000"><table:table-cell table:number-columns-repeated="1000" office:value="1"/></table:table-row></table:table>"#;
    desk.write(
        "bomb.ods",
        zipped(&[
            ("mimetype", b"application/vnd.oasis.opendocument.spreadsheet", 1),
            ("content.xml", rows, 1),
        ]),
    );
    desk.refuses("make example.toml --class bomb.ods", "cells");
}

#[test]
fn a_recipe_reads_nothing_outside_its_own_folder() {
    let desk = Desk::new();
    let absolute = desk.path("example.toml").display().to_string();
    let mut names = vec!["../example.toml", "..\\example.toml", &absolute];
    desk.write("theirs/recipe.toml", "");
    #[cfg(unix)]
    std::os::unix::fs::symlink(desk.path("example.toml"), desk.path("theirs/link.toml"))
        .map(|()| names.push("link.toml"))
        .unwrap();
    for name in names {
        for key in [format!("banks = ['{name}']"), format!("logo = '{name}'")] {
            desk.write(
                "theirs/recipe.toml",
                format!("format = 1\ntitle = 'T'\n{key}\n[[section]]\npick = {{ bank = 'depreciation' }}"),
            );
            desk.refuses("make theirs/recipe.toml", "outside the recipe's folder");
        }
    }
}
