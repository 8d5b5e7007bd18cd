use crate::support::*;

const FIVE: [&str; 5] =
    ["Zoë O'Brien", "José Müller", "Sam Lee", "Sam Lee", "Mary Anne van der Berg"];

fn students(desk: &Desk, flags: &str, field: &str) -> Vec<String> {
    desk.papers(&format!("example.toml --count 1 --class list {flags}"))
        .iter()
        .map(|paper| paper["student"][field].as_str().unwrap_or_default().to_owned())
        .collect()
}

fn sample(name: &str) -> Desk {
    let desk = Desk::new();
    desk.write("list", std::fs::read(project(&format!("tests/data/class-lists/{name}"))).unwrap());
    desk
}

#[test]
fn every_export_gives_the_same_five_students() {
    for name in ["plain.txt", "classroom.csv", "teams-utf16.csv"] {
        assert_eq!(students(&sample(name), "", "name"), FIVE, "{name}");
    }
    for name in [
        "excel-utf8-bom.csv",
        "excel-1252-semicolon.csv",
        "canvas.csv",
        "compass.csv",
        "sentral.xlsx",
        "tiers.csv",
    ] {
        assert_eq!(students(&sample(name), "", "name"), FIVE, "{name}");
        assert_eq!(
            students(&sample(name), "", "id"),
            ["0041", "0042", "0043", "0044", "0045"],
            "{name}"
        );
    }
}

#[test]
fn skipped_rows_are_reported_with_their_reasons() {
    let reasons = [
        ("canvas.csv", "row 9 was skipped: it is the test student"),
        ("compass.csv", "row 7 was skipped: Pat Gone has the status `Left`"),
        ("teams-utf16.csv", "Class Teacher has the role `Organizer`"),
        ("excel-utf8-bom.csv", "row 7 was skipped: it is empty"),
    ];
    for (name, reason) in reasons {
        assert!(
            sample(name).ok("make example.toml --class list --format json").err.contains(reason),
            "{name}"
        );
    }
}

#[test]
fn lists_as_people_type_them_give_the_same_students() {
    let utf16 = |text: &str| text.encode_utf16().flat_map(u16::to_be_bytes).collect::<Vec<_>>();
    let lists: [&[u8]; 10] = [
        "Ng, Zoë\nLee, Sam".as_bytes(),
        "Name\nNg, Zoë\n\nLee, Sam\n".as_bytes(),
        "sep=;\rGIVEN_NAME;Family-Name\rZoë;Ng\rSam;Lee\r".as_bytes(),
        "Students\n\nNo\tStudent name\n1\tZoe\u{308}\u{a0} Ng \n2\tSam Lee\n\tTotal: 2\n"
            .as_bytes(),
        "Surname|Name\nNg|Zoë\nSurname|Name\nLee|Sam".as_bytes(),
        "Name, ID\n\"Ng, Zoë\", =\"01\"\nSam Lee, 02\nSam Lee, 02".as_bytes(),
        "First name,Last name,Preferred name\nZ,Ng,Zoë Ng\nSamuel,Lee,Sam".as_bytes(),
        b"Zo\xeb Ng\r\nSam Lee\r\n\x1a",
        &utf16("\u{feff}Zoë Ng\nSam Lee"),
        &utf16("Zoë Ng\nSam Lee"),
    ];
    for (index, list) in lists.into_iter().enumerate() {
        let desk = Desk::new();
        desk.write("list", list);
        assert_eq!(students(&desk, "", "name"), ["Zoë Ng", "Sam Lee"], "list {index}");
    }
}

#[test]
fn an_ambiguous_list_names_its_cause_and_the_flag_that_settles_it() {
    let cases: [(&[u8], &str, &str, &str); 6] = [
        (b"Lee,Sam\nNg,Ana", "no heading", "--columns family,given", "Sam Lee"),
        (b"Kid,No\nSam Lee,1", "no heading", "--columns name=Kid,id=No", "Sam Lee"),
        (b"Name,Name\nSam,Lee", "two columns", "--columns given,family", "Sam Lee"),
        (b"Name,Level\nSam Lee,11", "`11` is not a level", "--level standard", "Sam Lee"),
        (b"\xcd\xf5\xd0\xa1\xc3\xf7", "not in UTF-8", "--encoding gbk", "王小明"),
        (b"Zo\x91 Ng", "not in UTF-8", "--encoding macintosh", "Zoë Ng"),
    ];
    for (list, cause, flag, name) in cases {
        let desk = Desk::new();
        desk.write("list", list);
        desk.refuses("make example.toml --class list", cause);
        desk.refuses("make example.toml --class list", flag.split(' ').next().unwrap());
        assert_eq!(students(&desk, flag, "name")[0], name);
    }
}

#[test]
fn a_broken_list_is_refused() {
    let cases: [(&[u8], &str); 5] = [
        (b"", "no students"),
        (b"Name,ID\nAna,1\nBen,1", "same ID"),
        (b"Name,ID\n\"Ana,1\nBen,2", "never closed"),
        (b"<html><table>", "web page"),
        (b"PK\x03\x04 cut short", "not a workbook"),
    ];
    for (list, says) in cases {
        let desk = Desk::new();
        desk.write("list", list);
        desk.refuses("make example.toml --class list", says);
    }
}

#[test]
fn a_workbook_with_two_classes_asks_which() {
    let (desk, mut book) = (Desk::new(), rust_xlsxwriter::Workbook::new());
    for (class, name) in [("11A", "Ana Ng"), ("11B", "Ben Lee")] {
        let sheet = book.add_worksheet().set_name(class).unwrap();
        sheet.write_row(2, 1, ["Name", "ID"]).unwrap().write(3, 1, name).unwrap();
        sheet
            .write_number_with_format(
                3,
                2,
                41,
                &rust_xlsxwriter::Format::new().set_num_format("0000"),
            )
            .unwrap();
    }
    book.save(desk.path("list")).unwrap();
    desk.refuses("make example.toml --class list", "--sheet");
    assert_eq!(
        [students(&desk, "--sheet 11b", "name"), students(&desk, "--sheet 11b", "id")],
        [["Ben Lee"], ["0041"]]
    );
}

#[test]
fn awkward_names_are_never_markup_a_formula_or_a_path() {
    use calamine::Reader;
    let desk = sample("awkward-names.txt");
    let names: Vec<String> = desk.text("list").lines().map(str::to_owned).collect();
    desk.ok("make example.toml --count 1 --class list --separate --format pdf,html,json --out a/b");
    assert_eq!(
        desk.papers_in("a/b")
            .iter()
            .map(|paper| text(&paper["student"]["name"]))
            .collect::<Vec<_>>(),
        names
    );
    let (html, pdf) = (desk.html("a/b/sheet.html"), desk.pages("a/b/sheet.pdf").concat());
    assert!(names.iter().all(|name| html.contains(&squeezed(name))));
    assert!(names[..1].iter().chain(&names[4..]).all(|name| pdf.contains(&squeezed(name))));
    assert_eq!((desk.names("a"), desk.names("a/b/sheets").len()), (vec!["b".to_owned()], 18));
    let grid = calamine::open_workbook_auto(desk.path("a/b/marking.xlsx"))
        .unwrap()
        .worksheet_range("marks")
        .unwrap();
    assert!(
        grid.rows()
            .skip(1)
            .zip(&names)
            .all(|(row, name)| row[0] == calamine::Data::String(name.clone()))
    );
}

#[test]
fn a_letter_that_no_font_has_is_a_warning_that_names_the_student() {
    let desk = Desk::new();
    desk.write("list", "Ana Ng\nBen \u{10fffd}Lee");
    let warning = desk.ok("make example.toml --count 1 --class list --format pdf").err;
    assert!(
        warning.contains("U+10FFFD")
            && warning.contains("the name of Ben")
            && !warning.contains("Ana"),
        "{warning}"
    );
}

/// Each student as "Name" or "Name:level", and the notes.
fn read(list: &[u8], flags: &str) -> (String, String) {
    let desk = Desk::new();
    desk.write("list", list);
    let said = desk
        .ok(&format!("make example.toml --count 1 --class list {flags} --format json --out run"))
        .err;
    let student = |paper: &serde_json::Value| match paper["level"].as_str() {
        Some(level) => format!("{}:{}", text(&paper["student"]["name"]), &level[..1]),
        None => text(&paper["student"]["name"]).to_owned(),
    };
    (desk.papers_in("run").iter().map(student).collect::<Vec<_>>().join("; "), said)
}

fn fault(name: &str) -> Vec<u8> {
    std::fs::read(project(&format!("tests/data/faults/class-lists/{name}"))).unwrap()
}

#[track_caller]
fn assert_reads(list: &[u8], flags: &str, students: &str, notes: &[&str]) {
    let (found, said) = read(list, flags);
    assert_eq!(found, students, "{said}");
    assert!(
        notes.iter().all(|note| said.contains(note)) && notes.is_empty() == said.is_empty(),
        "{said}"
    );
}

#[test]
fn each_list_that_was_misread_gives_the_right_students_and_says_what_it_left_out() {
    let (two, four) = ("Ana Diaz; Ben Ito", "Ana Diaz; Ben Ito; Cy Roy; Dee Fox");
    let three_levels = "Ana Diaz:f; Ben Ito:s; Cy Roy:e";
    let cases: [(&str, &str, &str, &[&str]); 16] = [
        ("caps-preferred.csv", "", "Ana DIAZ; Ben ITO", &[]),
        ("pref-na.csv", "", "Ana Diaz; Ben Ito; Cy Roy", &[]),
        (
            "nick.csv",
            "",
            "Sam (Sammy) Lee; Ana Maria Diaz; Max King Jr.; Cy Roy Jr.; Madonna; Eva van der Berg",
            &[],
        ),
        ("merged-name-head.xlsx", "", "Ana Diaz; Ben Ito; Cy Roy", &["read across the columns"]),
        ("merged-level.xlsx", "", "Ana Diaz:f; Ben Ito:f; Cy Roy:e; Dee Fox:e", &[]),
        ("level-mathslevel.csv", "", "Ana Diaz:f; Ben Ito:e", &["`Maths level`"]),
        ("level-support.csv", "", three_levels, &[]),
        ("level-123.csv", "--level-words '1=foundation, 2=core,3=Extension'", three_levels, &[]),
        ("filtered.xlsx", "", two, &["hidden rows were skipped: 4, 5"]),
        ("totals.csv", "", two, &["`Median`", "`Std Dev`", "`Max`", "`Min`", "`Class total`"]),
        ("teacher-line.txt", "", two, &["`Year 10 Maths`", "`Teacher: Ms Hay`"]),
        ("two-classes-stacked.csv", "", four, &["`Class 10B` names a class", "--group"]),
        (
            "two-classes-stacked.csv",
            "--group 10b",
            "Cy Roy; Dee Fox",
            &["not in `10b`: 2 students"],
        ),
        ("two-classes-column.csv", "", four, &["2 classes (10A, 10B)", "--group"]),
        ("two-classes-column.csv", "--group 10A", two, &["not in `10A`: 2 students"]),
        (
            "oneroster.csv",
            "",
            "Ana Diaz",
            &["`tobedeleted`", "`guardian`", "`aide`", "`administrator`"],
        ),
    ];
    for (name, flags, students, notes) in cases {
        assert_reads(&fault(name), flags, students, notes);
    }
    let desk = Desk::new();
    desk.write("list", fault("level-123.csv"));
    desk.refuses(
        "make example.toml --class list",
        "--level-words \"1=foundation,2=standard,3=extension\"",
    );
    desk.refuses("make example.toml --class list --level-words 1=easy", "does not say which level");
    desk.write("list", fault("two-classes-column.csv"));
    desk.refuses("make example.toml --class list --group 9C", "no class called `9C`");
}

#[test]
fn a_doubtful_row_or_column_gets_a_note_and_a_real_name_is_never_dropped() {
    let two = "Ana Diaz; Ben Ito";
    let cases: [(&str, &str, &[&str]); 15] = [
        ("Max\nMin\nDev\nMark", "Max; Min; Dev; Mark", &[]),
        (
            "First name,Surname,Preferred name\nJin,NA,none\nHa,No,Na\nCher,-,",
            "Jin NA; Na No; Cher",
            &[],
        ),
        (
            "Student,Preferred name\nMary Anne VAN DER BERG,May\nJ DIAZ,Jo",
            "May VAN DER BERG; Jo DIAZ",
            &[],
        ),
        ("King, Jr., Max\nLee, Sam", "Max King Jr.; Sam Lee", &[]),
        ("Name,ID\nAna Diaz,N/A\nBen Ito,N/A", two, &[]),
        ("Ana Diaz (Year 10)\nBen Ito (Year 9)", "Ana Diaz (Year 10); Ben Ito (Year 9)", &[]),
        ("Name,Year level\nAna Diaz,10\nBen Ito,10", two, &[]),
        ("```\nAna Diaz\nBen Ito\n```", two, &["is not a student"]),
        ("Ms Hay\nAna Diaz\nBen Ito", two, &["`Ms Hay`"]),
        ("10B2\nAna Diaz\nBen Ito", "10B2; Ana Diaz; Ben Ito", &["`10B2` may not be a student"]),
        (
            "Name,Role,Status\nAna Diaz,Captain,\nBen Ito,,On leave",
            two,
            &["role `Captain`", "status `On leave`"],
        ),
        (
            "Name,Active\nAna Diaz,Yes\nCy Roy,No\nBen Ito,yes",
            two,
            &["Cy Roy is marked as not active"],
        ),
        (
            "Name,Course\nAna Diaz,Standard\nBen Ito,Extension",
            two,
            &["`--columns \"level=Course\"`"],
        ),
        ("Name,Stream\nAna Diaz,A\nBen Ito,B", two, &["`Stream` may hold levels", "--level-words"]),
        (
            "Name,,Level\nAna,Diaz,f\nBen,Ito,-",
            "Ana Diaz:f; Ben Ito:s",
            &["read across the columns"],
        ),
    ];
    for (list, students, notes) in cases {
        assert_reads(list.as_bytes(), "", students, notes);
    }
    let flags = "--columns level=Stream --level-words a=extension,b=support";
    assert_reads(b"Name,Stream\nAna Diaz,A\nBen Ito,B", flags, "Ana Diaz:e; Ben Ito:f", &[]);
}

#[test]
#[ignore = "needs LibreOffice"]
fn hidden_rows_and_merged_cells_are_seen_in_xls_and_ods() {
    let desk = Desk::new();
    let names = ["filtered.xlsx", "merged-level.xlsx", "merged-name-head.xlsx"];
    names.iter().for_each(|name| desk.write(name, fault(name)));
    for kind in ["xls", "ods"] {
        desk.convert(kind, &names);
        for name in names {
            assert_eq!(
                read(&desk.bytes(&name.replace("xlsx", kind)), ""),
                read(&fault(name), ""),
                "{name} as {kind}"
            );
        }
    }
}
