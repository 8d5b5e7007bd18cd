//! Courses and their outcomes, which are data in `question_banks/curriculum/`.

use indexmap::IndexMap;
use serde::{Deserialize, Serialize};

use crate::diagnostic::{Diagnostic, Fallible};

#[derive(Deserialize)]
#[serde(deny_unknown_fields)]
struct CoursesFile {
    course: Vec<Course>,
}

#[derive(Debug, Deserialize, Serialize)]
#[serde(deny_unknown_fields)]
pub struct Course {
    pub id: String,
    pub title: String,
    /// The school years in which it is taught.
    pub years: Vec<u32>,
    /// Each outcome's name, by its code.
    pub outcomes: IndexMap<String, String>,
}

pub fn courses() -> Fallible<Vec<Course>> {
    let file: CoursesFile = toml::from_str(include_str!(
        "../../question_banks/curriculum/courses.toml"
    ))
    .map_err(|error| Diagnostic::error(format!("the built-in courses cannot be read: {error}")))?;
    Ok(file.course)
}
