//! How a message tells a teacher to settle a list: with a flag, or with a box in the app.

/// Where the teacher is.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub enum Interface {
    #[default]
    CommandLine,
    App,
}

/// Something that says how to read a list.
#[derive(Clone, Copy)]
pub enum Control {
    Columns,
    Sheet,
    Encoding,
    Group,
    LevelWords,
    OneLevel,
}

impl Control {
    fn flag_and_label(self) -> (&'static str, &'static str) {
        match self {
            Self::Columns => ("--columns", "Columns"),
            Self::Sheet => ("--sheet", "Sheet"),
            Self::Encoding => ("--encoding", "Encoding"),
            Self::Group => ("--group", "Group"),
            Self::LevelWords => ("--level-words", "Level words"),
            Self::OneLevel => ("--level standard", "Ignore its level column"),
        }
    }
}

impl Interface {
    /// The control alone: `--encoding`, or `Encoding`.
    pub fn name(self, control: Control) -> String {
        let (flag, label) = control.flag_and_label();
        format!("`{}`", if self == Self::App { label } else { flag })
    }

    /// The control with a value of ours, which any shell takes as it is.
    pub fn set(self, control: Control, value: &str) -> String {
        let (flag, label) = control.flag_and_label();
        match self {
            Self::CommandLine => format!("`{flag} {value}`"),
            Self::App => format!("`{label}: {value}`"),
        }
    }

    /// The control with words from the list, which a shell needs in quotes.
    pub fn set_quoted(self, control: Control, value: &str) -> String {
        match self {
            Self::CommandLine => self.set(control, &format!("\"{value}\"")),
            Self::App => self.set(control, value),
        }
    }
}
