//! Writes the part of `docs/catalogue.md` that comes from the banks.

use std::collections::BTreeMap;

use crate::support::*;

const START: &str = "## By syllabus code\n";
const NO_CODE: &str = "Queensland and Victoria, with no code";
const TIERS: [&str; 4] = ["foundation", "standard", "extension", "hsc"];

fn catalogue() -> String {
    let mut codes: BTreeMap<String, BTreeMap<String, [Vec<String>; 4]>> = BTreeMap::new();
    let mut total = 0;
    for path in bank_files() {
        let bank: toml::Table = std::fs::read_to_string(path).unwrap().parse().unwrap();
        for question in bank.get("question").and_then(toml::Value::as_array).into_iter().flatten() {
            total += 1;
            let tier =
                TIERS.iter().position(|tier| question["tier"].as_str() == Some(tier)).unwrap();
            let listed =
                question.get("outcomes").or(bank.get("outcomes")).and_then(toml::Value::as_array);
            let listed = listed.map(|codes| codes.iter().filter_map(toml::Value::as_str).collect());
            for code in listed.unwrap_or(vec![NO_CODE]) {
                let banks = codes.entry(code.to_owned()).or_default();
                banks.entry(bank["id"].as_str().unwrap().to_owned()).or_default()[tier]
                    .push(question["id"].as_str().unwrap().to_owned());
            }
        }
    }
    let mut page = format!(
        "{START}\nThere are {total} questions. One with several codes is listed under each.\n"
    );
    let curriculum: toml::Table =
        read_project("question_banks/curriculum/courses.toml").parse().unwrap();
    for (code, banks) in codes {
        let mut courses = curriculum["course"].as_array().unwrap().iter();
        let code = match courses.find_map(|course| course["outcomes"].get(&code)?.as_str()) {
            Some(name) => format!("{code}: {name}"),
            None if code == NO_CODE => code,
            None => panic!("{code} is in no course"),
        };
        page += &format!(
            "\n### {code}\n\n| Bank | Foundation | Standard | Extension | HSC-style |\n|---|---|---|---|---|\n"
        );
        for (bank, tiers) in banks {
            page += &format!("| `{bank}` | {} |\n", tiers.map(|ids| ids.join(", ")).join(" | "));
        }
    }
    page
}

#[test]
fn the_catalogue_lists_the_banks_as_they_are() {
    let page = read_project("docs/catalogue.md");
    let fresh = page.split(START).next().unwrap().to_owned() + &catalogue();
    if std::env::var("INSTA_UPDATE").is_ok_and(|when| when == "always") {
        return std::fs::write(project("docs/catalogue.md"), fresh).unwrap();
    }
    assert!(page == fresh, "run `INSTA_UPDATE=always cargo test catalogue`");
}

#[test]
fn no_two_built_in_files_have_one_name() {
    let paths = [bank_files(), files_in("question_banks/recipes", "toml")].concat();
    let names: std::collections::HashSet<_> = paths.iter().map(|path| path.file_name()).collect();
    assert_eq!(names.len(), paths.len());
}
