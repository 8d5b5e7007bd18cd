//! Rows that are not students, and rows that may not be.

const GONE: &str = "left leaver inactive withdrawn transferred exited deleted tobedeleted suspended dropped \
     past former unenrolled concluded archived disabled removed graduated alumni cancelled \
     invalid";
const PRESENT: &str = "active current enrolled present attending full part new continuing invited pending future \
     accepted registered yes true absent late";
const STAFF: &str = "organizer organiser teacher instructor staff owner ta observer designer parent guardian \
     relative aide administrator admin proctor tutor assistant manager principal counsellor \
     counselor carer mentor slso";
const STUDENT: &str = "student learner pupil attendee presenter participant member candidate";
const SWITCHED_OFF: [&str; 4] = ["false", "no", "n", "0"];
/// A cell made of nothing but these is a line of a summary.
const SUMMARY: &str = "points possible class cohort year group overall grand sub average avg mean median total \
     totals subtotal count end of report date std stdev st dev deviation standard sd variance \
     maximum minimum highest lowest mark marks score scores out upper lower quartile iqr q1 q3 \
     weight weighting percent percentage rank absent number students max min mode range sum \
     high low top";
/// Of those, the ones that are somebody's name as well.
const ALSO_NAMES: &str = "max min mode range sum high low top mark dev";
const FOOTERS: &[&str] = &[
    "total",
    "count",
    "generated",
    "printed",
    "exported",
    "page",
    "number of",
    "report",
    "source",
    "note",
];
const TITLES: &str = "mr mrs ms miss mx dr prof sir teacher teachers";
const CLASS_WORDS: &str = "class year yr grade period group form section set room term semester stage maths \
     mathematics math";

/// Its words and numbers, in small letters.
pub fn words(text: &str) -> Vec<String> {
    text.split(|letter: char| !letter.is_alphanumeric())
        .filter(|word| !word.is_empty())
        .map(str::to_lowercase)
        .collect()
}

fn among(word: &str, list: &str) -> bool {
    list.split_whitespace().any(|known| known == word)
}

fn has_one_of(cell: &str, list: &str) -> bool {
    words(cell).iter().any(|word| among(word, list)) || among(&words(cell).concat(), list)
}

pub fn has_digit(text: &str) -> bool {
    text.contains(|letter: char| letter.is_ascii_digit())
}

/// What is made of one row.
pub enum RowKind {
    Student,
    /// It gets a paper, and a note says why it may not need one.
    Doubtful(String),
    Skipped(String),
}

/// The cells that say what a row is.
#[derive(Clone, Copy)]
pub struct RowFacts<'a> {
    pub name: &'a str,
    pub status: Option<&'a str>,
    pub role: Option<&'a str>,
    pub enabled: Option<&'a str>,
}

/// What the rest of the list shows about a row.
#[derive(Clone, Copy)]
pub struct Surroundings {
    pub beside_a_summary: bool,
    /// Most names are of two words or more.
    pub full_names: bool,
    /// Most names have a digit, as candidate numbers do.
    pub numbered_names: bool,
}

/// "Std Dev", but not "Max", which may be a student.
pub fn is_surely_a_summary(name: &str) -> bool {
    is_a_summary(name) && !words(name).iter().all(|word| among(word, ALSO_NAMES))
}

fn is_a_summary(name: &str) -> bool {
    !words(name).is_empty() && words(name).iter().all(|word| among(word, SUMMARY))
}

/// "Class 10B", "Year 10 Maths".
pub fn names_a_class(name: &str) -> bool {
    let words = words(name);
    let is_class_word = |word: &String| among(word, CLASS_WORDS);
    let opens = words.first().is_some_and(|first| is_class_word(first) || has_digit(first));
    let has_no_name = words.iter().all(|word| is_class_word(word) || word.chars().count() == 1);
    opens && words.iter().any(is_class_word) && (has_digit(name) || has_no_name)
}

fn is_no_name(name: &str) -> bool {
    let lower = name.to_lowercase();
    let footer = FOOTERS
        .iter()
        .filter_map(|word| lower.strip_prefix(word))
        .any(|rest| rest.starts_with([' ', ':']) && (rest.contains(':') || has_digit(rest)));
    let tally = lower.split_once(' ').is_some_and(|(number, noun)| {
        number.parse::<u32>().is_ok()
            && ["students", "rows", "records"].iter().any(|word| noun.starts_with(word))
    });
    let is_labelled = lower.split_once(':').is_some_and(|(label, _)| {
        words(label).iter().all(|word| {
            [SUMMARY, STAFF, CLASS_WORDS, "subject course school teachers"]
                .iter()
                .any(|list| among(word, list))
        })
    });
    let has_no_letters =
        lower.chars().all(|letter| letter.is_ascii_digit() || " .-_".contains(letter))
            || !lower.contains(char::is_alphanumeric);
    footer
        || tally
        || is_labelled
        || has_no_letters
        || lower.starts_with("# ")
        || is_surely_a_summary(name)
        || names_a_class(name)
}

impl RowFacts<'_> {
    pub fn kind(self, surroundings: Surroundings) -> RowKind {
        let Self { name, status, role, enabled } = self;
        let name_words = words(name);
        let is_staff = |role: &&str| has_one_of(role, STAFF) && !has_one_of(role, "student");
        if name.is_empty() {
            RowKind::Skipped("it has no name".to_owned())
        } else if is_no_name(name)
            || (is_a_summary(name) && surroundings.beside_a_summary && surroundings.full_names)
        {
            RowKind::Skipped(format!("`{name}` is not a student"))
        } else if name.eq_ignore_ascii_case("test student") {
            RowKind::Skipped("it is the test student".to_owned())
        } else if let Some(status) = status.filter(|status| has_one_of(status, GONE)) {
            RowKind::Skipped(format!("{name} has the status `{status}`"))
        } else if let Some(role) = role.filter(is_staff) {
            RowKind::Skipped(format!("{name} has the role `{role}`"))
        } else if enabled.is_some_and(|cell| SWITCHED_OFF.contains(&cell.to_lowercase().as_str())) {
            RowKind::Skipped(format!("{name} is marked as not active"))
        } else if name_words.len() > 1 && among(&name_words[0], TITLES) && role.is_none() {
            RowKind::Skipped(format!("`{name}` is named as a teacher is"))
        } else if let Some(status) =
            status.filter(|status| !has_one_of(status, PRESENT) || has_one_of(status, "not"))
        {
            RowKind::Doubtful(format!("has the status `{status}`"))
        } else if let Some(role) = role.filter(|role| !has_one_of(role, STUDENT)) {
            RowKind::Doubtful(format!("has the role `{role}`"))
        } else if self.looks_odd(surroundings) {
            RowKind::Doubtful("may not be a student".to_owned())
        } else {
            RowKind::Student
        }
    }

    fn looks_odd(self, surroundings: Surroundings) -> bool {
        let words = words(self.name);
        let numbered = words.iter().any(|word| has_digit(word))
            && self.name.starts_with(char::is_alphanumeric);
        let remarked = self.name.contains('(')
            && (has_one_of(self.name, GONE) || has_one_of(self.name, STAFF));
        (is_a_summary(self.name) && (surroundings.beside_a_summary || surroundings.full_names))
            || (numbered && !surroundings.numbered_names)
            || remarked
            || self.name.contains(':')
            || has_one_of(
                self.name,
                "class maths mathematics list roll students teacher school absent spare",
            )
    }
}
