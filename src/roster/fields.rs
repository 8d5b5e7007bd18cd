//! What a column can hold, the headings that say so, and what `--columns` says.

use crate::diagnostic::{Diagnostic, Fallible};

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Field {
    Name,
    Given,
    Family,
    Preferred,
    Id,
    Email,
    Level,
    Status,
    Role,
    Enabled,
    Group,
}

/// Each field's word for `--columns`, then its headings from the surest to the least, in small
/// letters without spaces.
pub const FIELDS: [(Field, &str, &[&str]); 11] = [
    (
        Field::Name,
        "name",
        &[
            "studentname",
            "fullname",
            "studentfullname",
            "pupilname",
            "learnername",
            "candidatename",
            "name",
            "displayname",
            "nameofstudent",
            "studentsname",
            "studentnames",
            "names",
            "student",
            "students",
            "pupil",
            "pupils",
            "learner",
            "candidate",
            "participant",
            "sortablename",
            "lastnamefirstname",
            "surnamefirstname",
            "lastfirst",
        ],
    ),
    (
        Field::Given,
        "given",
        &[
            "firstname",
            "givenname",
            "forename",
            "givennames",
            "firstnames",
            "forenames",
            "studentfirstname",
            "studentgivenname",
            "legalfirstname",
            "legalforename",
            "christianname",
            "first",
            "given",
            "fname",
            "vorname",
            "prénom",
        ],
    ),
    (
        Field::Family,
        "family",
        &[
            "lastname",
            "surname",
            "familyname",
            "studentlastname",
            "studentsurname",
            "studentfamilyname",
            "legalsurname",
            "legallastname",
            "lastnames",
            "surnames",
            "last",
            "family",
            "lname",
            "nachname",
            "nom",
        ],
    ),
    (
        Field::Preferred,
        "preferred",
        &[
            "preferredname",
            "preferredfirstname",
            "preferredgivenname",
            "preferredforename",
            "preferred",
            "prefname",
            "knownas",
            "chosenname",
            "nickname",
        ],
    ),
    (
        Field::Id,
        "id",
        &[
            "studentid",
            "studentnumber",
            "studentno",
            "studentcode",
            "studentidnumber",
            "sussiid",
            "sisuserid",
            "externalid",
            "idnumber",
            "id",
            "idno",
            "srn",
            "nesanumber",
            "admissionnumber",
            "admissionno",
            "candidatenumber",
            "upn",
            "userid",
            "sisloginid",
            "username",
        ],
    ),
    (Field::Email, "email", &["email", "emailaddress", "studentemail", "mail"]),
    (
        Field::Level,
        "level",
        &[
            "level",
            "tier",
            "levels",
            "studentlevel",
            "abilitylevel",
            "difficulty",
            "differentiation",
        ],
    ),
    (Field::Status, "status", &["status", "enrolmentstatus", "enrollmentstatus", "studentstatus"]),
    (Field::Role, "role", &["role", "roles", "usertype"]),
    (Field::Enabled, "active", &["enableduser", "enabled", "active", "isactive", "enrolled"]),
    // Any of several columns may tell classes apart, so `groups` finds them.
    (Field::Group, "group", &[]),
];

pub fn squeezed(heading: &str) -> String {
    heading.to_lowercase().chars().filter(|letter| letter.is_alphanumeric()).collect()
}

/// What `--columns` said: each field by its place, or by its heading.
pub struct Named(pub Vec<(Field, Place)>);

pub enum Place {
    Index(usize),
    Heading(String),
}

impl Named {
    pub fn parse(flag: &str) -> Fallible<Self> {
        let mut named = Vec::new();
        for (index, item) in flag
            .split(',')
            .map(str::trim)
            .enumerate()
            .filter(|(_, item)| !["-", "", "skip"].contains(item))
        {
            let (word, place) =
                item.split_once('=').map_or((item, Place::Index(index)), |(word, heading)| {
                    (word.trim(), Place::Heading(squeezed(heading)))
                });
            let unknown = || {
                Diagnostic::error(format!("`{word}` is not a kind of column"))
                    .suggest(word, FIELDS.iter().map(|(_, word, _)| word))
            };
            named.push((
                FIELDS
                    .iter()
                    .find(|(_, known, _)| known.eq_ignore_ascii_case(word))
                    .ok_or_else(unknown)?
                    .0,
                place,
            ));
        }
        Ok(Self(named))
    }
}
