//! A student's name, from the columns that hold its pieces.

const SUFFIXES: &[&str] = &["jr", "jr.", "sr", "sr.", "jnr", "snr", "ii", "iii", "iv"];
/// What people and programs put where there is no ID or preferred name. "Na" and "Nil" are names.
const PLACEHOLDERS: [&str; 8] = ["NA", "na", "NULL", "null", "nil", "NIL", "NaN", "nan"];
const PLACEHOLDERS_IN_ANY_CASE: [&str; 7] =
    ["none", "tba", "tbc", "unknown", "same", "no", "not applicable"];

/// Whether a cell says nothing, in any column: "", "-" or "N/A".
pub fn is_blank(cell: &str) -> bool {
    let is_a_mark = cell.chars().all(|letter| "-–—.?_/*".contains(letter));
    is_a_mark
        || ["n/a", "n.a.", "n.a", "#n/a", "(none)", "(blank)"]
            .contains(&cell.to_lowercase().as_str())
}

/// Whether it says nothing in a column that may be left empty. As a surname, "No" is one.
pub fn is_placeholder(cell: &str) -> bool {
    PLACEHOLDERS.contains(&cell) || PLACEHOLDERS_IN_ANY_CASE.contains(&cell.to_lowercase().as_str())
}

pub fn is_suffix(piece: &str) -> bool {
    SUFFIXES.contains(&piece.trim().to_lowercase().as_str())
}

#[derive(Clone, Copy)]
pub struct Pieces<'a> {
    pub whole: Option<&'a str>,
    pub given: Option<&'a str>,
    pub family: Option<&'a str>,
    pub preferred: Option<&'a str>,
}

impl Pieces<'_> {
    /// "Given Family", with a preferred name in place of the given one.
    pub fn name(self) -> String {
        let (given, family) = match (self.given.or(self.preferred), self.family, self.whole) {
            (Some(given), Some(family), _) => (given.to_owned(), family.to_owned()),
            (_, _, Some(whole)) => halves(whole, self.preferred.is_some()),
            (given, family, None) => {
                (given.unwrap_or_default().to_owned(), family.unwrap_or_default().to_owned())
            }
        };
        let given = self.preferred.unwrap_or(&given);
        // Some systems keep the whole name in the column for the preferred one.
        let has_family = given.to_lowercase().ends_with(&format!(" {}", family.to_lowercase()));
        if has_family { given.to_owned() } else { format!("{given} {family}").trim().to_owned() }
    }
}

/// The given and family names in one cell. Unless one is to be `replaced`, a name with no comma
/// stays as typed.
fn halves(whole: &str, replaced: bool) -> (String, String) {
    let (suffixes, pieces): (Vec<&str>, Vec<&str>) =
        whole.split(',').map(str::trim).partition(|piece| is_suffix(piece));
    // "King, Jr., Max" and "King, Max, Jr." are both Max King Jr.
    if let [family, given @ ..] = pieces.as_slice()
        && !given.is_empty()
    {
        return (given.join(", "), [&[*family], suffixes.as_slice()].concat().join(" "));
    }
    // In "DIAZ Anastasia" and "Mary Anne VAN DER BERG", capitals mark the family name.
    let in_capitals = |word: &&str| {
        word.chars().filter(|letter| letter.is_uppercase()).count() > 1
            && *word == word.to_uppercase()
    };
    let (family, given): (Vec<&str>, Vec<&str>) =
        whole.split(' ').partition(|word| in_capitals(word) && !is_suffix(word));
    if replaced && !family.is_empty() && !given.is_empty() {
        return (given.join(" "), family.join(" "));
    }
    let (given, family) = whole.split_once(' ').unwrap_or((whole, ""));
    (given.to_owned(), family.to_owned())
}
