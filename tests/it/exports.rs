//! Word, Moodle and Canvas.

use std::io::Read;

use crate::support::*;

const LESSONS_AND_EXAM: [&str; 6] = [
    "compound-interest-practice",
    "compound-interest-hsc",
    "compound-interest-mastery",
    "compound-interest-year10",
    "simple-and-compound",
    "finance-exam",
];

const QUESTIONS: &str = r#"
[[question]]
id = "share"
tier = "foundation"
given = { n = "3", T = "$100" }
text = "Fees of {T} <b>& more ]]> are shared by {n} people."
[[question.part]]
ask = "What does each pay?"
marks = 2
steps = [{ solve = "s = T/n", as = "money" }]
mistakes = [{ instead = "s = T*n", why = "Multiplied # and ~ not divided" }]

[[question]]
id = "why"
tier = "standard"
[[question.part]]
ask = "Explain why sharing is fair."
answer = "Each pays the same."
"#;

fn inside(desk: &Desk, archive: &str, ending: &str) -> String {
    let mut archive = zip::ZipArchive::new(std::io::Cursor::new(desk.bytes(archive))).unwrap();
    let name = archive.file_names().flatten().filter(|name| name.ends_with(ending)).last().unwrap().into_owned();
    let mut text = String::new();
    archive.by_name(&name).unwrap().read_to_string(&mut text).unwrap();
    text
}

#[test]
fn a_quiz_marks_to_the_rounding_and_reports_what_it_cannot_mark() {
    let desk = Desk::new();
    desk.bank(QUESTIONS);
    let warnings = desk.ok("make bank.toml --format moodle,qti --out run").err;
    assert_eq!(warnings.matches("essay questions, to be marked by hand: 2\n").count(), 2, "{warnings}");
    let moodle = desk.text("run/moodle.xml");
    assert!(moodle.contains(r#"<answer fraction="100"><text>33.33</text><tolerance>0.005</tolerance>"#), "{moodle}");
    assert!(moodle.contains(r#"<answer fraction="0"><text>300</text>"#) && moodle.contains("Multiplied # and ~"));
    let qti = inside(&desk, "run/qti.zip", ".xml");
    assert!(qti.contains(">33.325</vargte>") && qti.contains(">33.335</varlte>"), "{qti}");
    for file in [moodle, qti] {
        // Escaped once as HTML, and again as XML.
        assert!(file.contains("&amp;lt;b&amp;gt;&amp;amp; more ]]&amp;gt;"), "{file}");
    }
}

#[test]
fn a_word_sheet_has_equations_and_a_section_for_each_student_and_no_answers() {
    let desk = Desk::new();
    desk.bank(QUESTIONS);
    desk.write("class.txt", "Ava <w:p> & Co\nBen\nCy\n");
    desk.ok("make bank.toml --class class.txt --format docx --out run");
    let [sheet, key] = ["sheet", "key"].map(|name| inside(&desk, &format!("run/{name}.docx"), "document.xml"));
    assert_eq!(sheet.matches(r#"<w:type w:val="nextPage"/>"#).count(), 3);
    assert!(sheet.contains("Ava &lt;w:p&gt; &amp; Co") && sheet.contains("AnswerLine"));
    assert!(key.contains("33.33") && key.contains("<m:f>") && !sheet.contains("33.33") && !sheet.contains("Each pays"));
}

#[test]
#[ignore = "needs Python with moodle-xml-parser"]
fn every_bank_and_lesson_makes_quizzes_that_follow_the_importers_rules() {
    let desk = Desk::new();
    let sources: Vec<_> = built_in("banks").into_iter().chain(LESSONS_AND_EXAM.map(String::from)).collect();
    for source in &sources {
        desk.ok(&format!("make {source} --versions 3 --seed 1 --format moodle,qti,json --out {source}"));
    }
    assert_eq!(
        desk.script("quizzes.py", &sources.iter().map(String::as_str).collect::<Vec<_>>()),
        "category cloze essay essay_question multichoice multiple_choice_question numerical numerical_question picture\n"
    );
}

#[test]
#[ignore = "needs LibreOffice, Poppler and Python with python-docx"]
fn libreoffice_prints_the_word_files_of_the_lessons_and_the_exam() {
    let desk = Desk::new();
    for source in LESSONS_AND_EXAM {
        desk.ok(&format!("make {source} --versions 2 --seed 1 --format docx,json --out . --force"));
        desk.convert("pdf", &["sheet.docx", "key.docx"]);
        let [sheet, key] = ["sheet.pdf", "key.pdf"].map(|name| desk.outside("pdftotext", &[name, "-"]));
        let papers = desk.papers_in(".");
        for page in sheet.split_terminator('\u{c}') {
            assert_eq!(papers.iter().filter(|paper| page.contains(text(&paper["code"]))).count(), 1, "{page}");
        }
        for part in papers.iter().flat_map(parts).filter(|part| part["answer"]["value"].is_string()) {
            let answer = squeezed(text(&part["answer"]["text"]));
            assert!(!answer.starts_with('$') || squeezed(&key).contains(&answer), "{source}: {answer}");
        }
        // LibreOffice prints this sign for an equation that it cannot read.
        assert!(!(sheet + &key).contains('¿'), "{source}");
        let program = "import docx\nd=docx.Document('sheet.docx')\nassert any(p.style.name=='Heading 1' for p in d.paragraphs)\nassert all(s._inline.docPr.get('descr') for s in d.inline_shapes)\nprint(len(d.sections))";
        assert_eq!(desk.outside("python3", &["-c", program]), "2\n");
    }
}
