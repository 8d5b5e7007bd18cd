//! Holds this release to the runs and names of format 1, which `tests/outside/freeze.py` stored.

use std::collections::BTreeSet;
use std::sync::LazyLock;

use serde_json::{Value, json};

use crate::support::*;

static FROZEN: LazyLock<Value> = LazyLock::new(|| {
    let packed = std::fs::read(project("tests/data/format-1/frozen.json.xz")).unwrap();
    let mut unpacked = Vec::new();
    lzma_rs::xz_decompress(&mut packed.as_slice(), &mut unpacked).unwrap();
    serde_json::from_slice(&unpacked).unwrap()
});

/// Writes a frozen run's record as `old/run.toml`, and gives the papers that it gave.
pub fn thaw(desk: &Desk, name: &str) -> &'static [Value] {
    desk.write("old/run.toml", text(&FROZEN["runs"][name]["record"]));
    list(&FROZEN["runs"][name]["papers"])
}

/// Every run but those whose keys were wrong.
pub fn sound_runs() -> impl Iterator<Item = (&'static String, &'static Value)> {
    FROZEN["runs"].as_object().unwrap().iter().filter(|(name, _)| !name.starts_with("wrong-"))
}

fn record(run: &Value) -> toml::Table {
    text(&run["record"]).parse().unwrap()
}

/// Each stored file of one kind, as its name and text.
fn stored<'a>(record: &'a toml::Table, kind: &str) -> Vec<(&'a str, &'a str)> {
    let files = record.get(kind).map_or(&[][..], |files| files.as_array().unwrap());
    files
        .iter()
        .map(|file| (file["name"].as_str().unwrap(), file["text"].as_str().unwrap()))
        .collect()
}

/// All that `old` has is in `new`, which may have more keys.
#[track_caller]
pub fn assert_keeps(old: &Value, new: &Value, place: &str) {
    match (old, new) {
        (Value::Object(old), Value::Object(_)) => {
            old.iter()
                .for_each(|(key, value)| assert_keeps(value, &new[key], &format!("{place}.{key}")));
        }
        (Value::Array(old), Value::Array(new)) if old.len() == new.len() => {
            for (index, (old, new)) in old.iter().zip(new).enumerate() {
                assert_keeps(old, new, &format!("{place}[{index}]"));
            }
        }
        _ => assert_eq!(old, new, "{place}"),
    }
}

#[test]
fn every_run_gives_the_papers_that_it_gave_and_so_does_the_record_that_it_writes() {
    let desk = Desk::new();
    assert!(sound_runs().count() > 50);
    for (name, run) in sound_runs() {
        thaw(&desk, name);
        for source in ["old/run.toml", "json/run.toml"] {
            assert_eq!(
                desk.ok(&format!("make {source} --format json --out json --force")).err,
                "",
                "{name}"
            );
            assert_keeps(
                &run["papers"],
                &json!(desk.papers_in("json")),
                &format!("{name} from {source}"),
            );
        }
    }
}

/// The library of that day stands for a user's own files. Their options, and so their codes, may
/// change.
#[test]
fn a_users_banks_and_recipes_keep_their_numbers_and_answers() {
    let desk = Desk::new();
    for (name, list) in FROZEN["lists"].as_object().unwrap() {
        desk.write(name, text(list));
    }
    image::RgbImage::new(6, 2).save(desk.path("logo.png")).unwrap();
    let fresh = |run: &Value| {
        !text(&run["source"]).ends_with("run.toml") && !text(&run["flags"]).contains("--templates")
    };
    for (name, run) in sound_runs().filter(|(_, run)| fresh(run)) {
        let record = record(run);
        let mut command = match record.get("recipe") {
            Some(recipe) => {
                desk.write("recipe.toml", recipe["text"].as_str().unwrap());
                "recipe.toml".to_owned()
            }
            None => format!("{}.toml", record["run"]["bank"].as_str().unwrap()),
        };
        for (file, bank) in stored(&record, "bank") {
            desk.write(file, bank);
            desk.write(&file.replace("features", "bank"), bank);
            command += &format!(" --bank {file}");
        }
        let mut expected = run["papers"].clone();
        for paper in expected.as_array_mut().unwrap() {
            paper.as_object_mut().unwrap().remove("code");
            for question in paper["questions"].as_array_mut().unwrap() {
                // Its "2 dozen eggs" is never calculated with, and is now read as 24.
                if question["id"] == "features/printed-only" {
                    question["given"].as_object_mut().unwrap().remove("prize");
                    question.as_object_mut().unwrap().remove("text");
                }
                question["parts"].as_array_mut().unwrap().iter_mut().for_each(|part| {
                    part.as_object_mut().unwrap().remove("choices");
                });
            }
        }
        assert_keeps(
            &expected,
            &json!(desk.papers(&format!("{command} {}", text(&run["flags"])))),
            name,
        );
    }
}

/// The letters and digits of a file, in order of code, so that only the layout may differ.
fn ink(text: &str) -> Vec<char> {
    let mut letters: Vec<char> =
        text.chars().filter(|letter| letter.is_ascii_alphanumeric()).collect();
    letters.sort_unstable();
    letters
}

/// Whether `whole` has every letter of `part`, as often.
fn covers(whole: &[char], part: &[char]) -> bool {
    let mut whole = whole.iter();
    part.iter().all(|letter| whole.any(|other| other == letter))
}

/// A run stores only the templates that were changed, so each must work beside today's others, and
/// all together.
#[test]
fn each_template_of_format_1_still_prints_every_question_and_answer() {
    let desk = Desk::new();
    let record = record(&FROZEN["runs"]["templates"]);
    let templates = stored(&record, "template");
    assert_eq!(templates.len(), 16);
    thaw(&desk, "templates");
    desk.ok("make old/run.toml --format pdf,html,json --out all");
    for (name, template) in &templates {
        desk.write(&format!("{name}/{name}"), template);
        let format = if name.ends_with(".typ") { "pdf" } else { "html" };
        desk.ok(&format!(
            "make old/run.toml --templates {name} --format {format} --out {name}/run"
        ));
    }
    let papers = desk.papers_in("all");
    let printed = |folder: &str, file: &str, format: &str| match format {
        "pdf" => desk.pages(&format!("{folder}/{file}.pdf")).concat(),
        _ => desk.html(&format!("{folder}/{file}.html")),
    };
    let alone = templates.iter().map(|(name, _)| {
        (format!("{name}/run"), if name.ends_with(".typ") { "pdf" } else { "html" })
    });
    for (folder, format) in alone.chain(["pdf", "html"].map(|format| ("all".to_owned(), format))) {
        let [sheet, key, grid] =
            ["sheet", "key", "marking"].map(|file| printed(&folder, file, format));
        for paper in &papers {
            assert!(
                [&sheet, &key, &grid].iter().all(|file| file.contains(text(&paper["code"]))),
                "{folder}"
            );
        }
        // Maths reads otherwise on the page than in key.json, so only plain words and numbers are
        // looked for.
        let plain = |words: &&str| !words.contains(['/', '=', '_', ';', '+', '*', '×']);
        for part in papers.iter().flat_map(parts) {
            let options = list(&part["choices"]).iter().map(|option| text(&option["text"]));
            for words in options.chain(text(&part["ask"]).split(". ")).filter(plain) {
                assert!(sheet.contains(&squeezed(words)), "{folder}: {words}");
            }
            let answer = text(&part["answer"]["text"]);
            assert!(!plain(&answer) || key.contains(&squeezed(answer)), "{folder}: {answer}");
        }
        for (file, words) in
            [("sheet", &sheet), ("key", &key)].into_iter().filter(|_| format == "html")
        {
            assert!(
                covers(&ink(words), &ink(&printed("all", file, format))),
                "{folder} drops some of the {file}"
            );
        }
    }
}

#[test]
fn every_name_in_the_library_still_resolves() {
    let desk = Desk::new();
    let recipes = built_in("recipes");
    assert!(list(&FROZEN["recipes"]).iter().all(|id| recipes.iter().any(|known| known == id)));
    // Each name is used with no thought for what it holds, so other faults are expected.
    let lost = |recipe: &str, names: &[&str], message: &str| {
        desk.write("probe.toml", format!("format = 1\ntitle = 'Probe'\n{recipe}"));
        let said = desk.run("make probe.toml --format json").err;
        assert!(!said.contains("there is no bank"), "{said}");
        names.iter().filter(|name| said.contains(&message.replace("NAME", name))).count()
    };
    for (bank, names) in FROZEN["banks"].as_object().unwrap() {
        // Each probe also has a name that was never there, to show that a lost one would be seen.
        let with_bogus =
            |kind: &str| list(&names[kind]).iter().map(text).chain(["bogus"]).collect::<Vec<_>>();
        let part = "part = [{ answer = 'A' }]";
        for (kind, message, used) in [
            (
                "lists",
                "no list called `NAME`",
                format!("given = {{ x = {{ from = 'NAME' }} }}\n{part}"),
            ),
            ("words", "`NAME` has no value", format!("text = '{{NAME}}'\n{part}")),
            ("table", "no table called `NAME`", format!("table = {{ use = 'NAME' }}\n{part}")),
            (
                "method",
                "no method called `NAME`",
                "part = [{ steps = [{ use = 'NAME' }] }]".to_owned(),
            ),
        ] {
            let names = with_bogus(kind);
            let question = |name: &&str| {
                format!(
                    "[[question]]\nid = '{name}'\ntier = 'hsc'\n{}\n",
                    used.replace("NAME", name)
                )
            };
            desk.bank(&format!(
                "uses = ['{bank}']\n{}",
                names.iter().map(question).collect::<String>()
            ));
            let recipe = "banks = ['bank.toml']\n[[section]]\npick = { bank = 'mine' }";
            assert_eq!(lost(recipe, &names, message), 1, "{bank}: {kind}");
        }
        let blocks = with_bogus("block");
        let addresses: Vec<String> = blocks.iter().map(|name| format!("{bank}/{name}")).collect();
        assert_eq!(
            lost(
                &format!("[[section]]\nblocks = {addresses:?}"),
                &blocks,
                "no block called `NAME`"
            ),
            1,
            "{bank}: blocks"
        );
        for notation in list(&names["notation"]).iter().map(text) {
            let recipe = format!(
                "uses = ['{bank}']\nnotation = '{notation}'\n[[section]]\nblocks = [{{ text = 'A' }}]"
            );
            assert_eq!(
                lost(&recipe, &[notation], "notation called `NAME`"),
                0,
                "{bank}: {notation}"
            );
        }
        let (mut entries, mut all) = (format!("'{bank}/bogus', "), vec!["bogus"]);
        for (id, givens) in names["questions"].as_object().unwrap() {
            all.push(id);
            entries += &format!("'{bank}/{id}', ");
            for given in list(givens).iter().map(text) {
                all.push(given);
                entries += &format!("{{ id = '{bank}/{id}', given = {{ '{given}' = 1 }} }}, ");
            }
        }
        assert_eq!(
            lost(&format!("[[section]]\nquestions = [{entries}]"), &all, "called `NAME`"),
            1,
            "{bank}: questions and givens"
        );
    }
}

fn key_paths(value: &Value, path: &str, found: &mut BTreeSet<String>) {
    match value {
        Value::Array(items) => items.iter().for_each(|item| key_paths(item, path, found)),
        Value::Object(keys) => {
            for (key, item) in keys {
                found.insert(format!("{path}.{key}"));
                key_paths(item, &format!("{path}.{key}"), found);
            }
        }
        _ => {}
    }
}

#[test]
fn every_command_flag_and_key_of_key_json_is_still_there() {
    let desk = Desk::new();
    for (command, flags) in FROZEN["flags"].as_object().unwrap() {
        let help = desk.ok(&format!("{command} --help")).out;
        let words: Vec<&str> =
            help.split(|letter: char| !letter.is_ascii_alphabetic() && letter != '-').collect();
        assert!(list(flags).iter().all(|flag| words.contains(&text(flag))), "{command}");
    }
    let mut found = BTreeSet::new();
    for name in ["features", "exam-of-30", "compound-interest-practice", "comparing-interest"] {
        thaw(&desk, name);
        desk.papers("old/run.toml");
        let key: Value = serde_json::from_str(&desk.text("json/key.json")).unwrap();
        assert_eq!(key["format"], 1);
        key_paths(&key, "", &mut found);
    }
    // A worked example has the keys of a question.
    let wanted = list(&FROZEN["key.json"])
        .iter()
        .map(|path| text(path).replace(".examples.", ".questions."));
    assert_eq!(wanted.filter(|path| !found.contains(path)).collect::<Vec<_>>(), [""; 0]);
}

/// A program written against format 1. It is here to be compiled.
#[test]
fn the_public_api_keeps_its_shape() {
    use sheetsmith::{Error, File, Format, Output, Request, make};
    fn plain_data<T: Clone + std::fmt::Debug + Send + Sync>(_: &T) {}
    fn an_error<T: std::error::Error + Clone + Send + Sync>(_: &T) {}
    let desk = Desk::new();
    desk.write("class.txt", "Ana Ng");
    let formats = [
        Format::Pdf,
        Format::Html,
        Format::Json,
        Format::Typ,
        Format::Docx,
        Format::Moodle,
        Format::Qti,
    ];
    assert_eq!(formats.iter().copied().collect::<std::collections::HashSet<Format>>().len(), 7);
    let request: Request = Request::new("loans")
        .seed("7")
        .versions(2)
        .class(desk.path("class.txt"))
        .formats([Format::Json]);
    plain_data(&request);
    let output: Output = make(&request).unwrap();
    let (files, seed, warnings): (&[File], &str, Vec<String>) =
        (output.files(), output.seed(), output.warnings());
    plain_data(&files[0]);
    let (name, bytes): (&str, &[u8]) = (files[0].name(), files[0].bytes());
    assert!(
        (name, seed, warnings.len()) == ("run.toml", "7", 0)
            && !bytes.is_empty()
            && files[0] != files[1]
    );
    let error: Error = make(&Request::new("no-such-bank")).unwrap_err();
    an_error(&error);
    let _: fn() -> std::process::ExitCode = sheetsmith::main;
}
