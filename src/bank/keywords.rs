//! The fixed words of banks, recipes and flags. Any letter case is read.

use std::borrow::Cow;
use std::fmt;
use std::str::FromStr;

use schemars::{JsonSchema, Schema, SchemaGenerator, json_schema};
use serde::{Deserialize, Deserializer, Serialize, Serializer, de};

pub trait Keyword: Copy + 'static {
    const ALL: &'static [Self];
    const WORDS: &'static [&'static str];
}

macro_rules! keywords {
    ($($(#[$doc:meta])* $name:ident { $($variant:ident = $word:literal),+ })+) => {$(
        $(#[$doc])*
        #[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
        pub enum $name { $($variant),+ }

        impl Keyword for $name {
            const ALL: &'static [Self] = &[$(Self::$variant),+];
            const WORDS: &'static [&'static str] = &[$($word),+];
        }

        impl $name {
            pub fn word(self) -> &'static str {
                Self::WORDS[self as usize]
            }
        }

        /// The first word is the usual one.
        impl Default for $name {
            fn default() -> Self {
                Self::ALL[0]
            }
        }

        impl fmt::Display for $name {
            fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
                f.write_str(self.word())
            }
        }

        impl FromStr for $name {
            type Err = ();

            fn from_str(text: &str) -> Result<Self, ()> {
                Self::ALL.iter().copied().find(|keyword| keyword.word().eq_ignore_ascii_case(text.trim())).ok_or(())
            }
        }

        impl Serialize for $name {
            fn serialize<S: Serializer>(&self, serializer: S) -> Result<S::Ok, S::Error> {
                serializer.serialize_str(self.word())
            }
        }

        impl<'de> Deserialize<'de> for $name {
            fn deserialize<D: Deserializer<'de>>(deserializer: D) -> Result<Self, D::Error> {
                let text = String::deserialize(deserializer)?;
                text.parse().map_err(|()| de::Error::unknown_variant(&text, Self::WORDS))
            }
        }

        impl JsonSchema for $name {
            fn schema_name() -> Cow<'static, str> {
                stringify!($name).into()
            }

            fn json_schema(_: &mut SchemaGenerator) -> Schema {
                json_schema!({ "type": "string", "enum": Self::WORDS })
            }
        }
    )+};
}

keywords! {
    /// How hard a question is.
    Tier { Foundation = "foundation", Standard = "standard", Extension = "extension", Hsc = "hsc" }
    /// Which mix of a recipe's questions a student gets.
    Level { Standard = "standard", Foundation = "foundation", Extension = "extension" }
    Show { Question = "question", Worked = "worked", Faded = "faded", Choice = "choice" }
    Layout { List = "list", Table = "table" }
    PaperStyle { Worksheet = "worksheet", Exam = "exam" }
    Numbering { Plain = "plain", Section = "section" }
    KeyDetail { Full = "full", Answers = "answers" }
    Space { Normal = "normal", None = "none", Generous = "generous" }
    PaperSize { A4 = "a4", Letter = "letter" }
    Thousands { Space = "space", Comma = "comma" }
    As { Number = "number", Money = "money", Percent = "percent", Fraction = "fraction", Minutes = "minutes" }
    Round { Nearest = "nearest", Up = "up", Down = "down" }
    /// Which of a step's two solutions is wanted.
    Solution { Positive = "positive", Negative = "negative", Acute = "acute", Obtuse = "obtuse", Both = "both" }
    BlockKind {
        Explanation = "explanation", Goals = "goals", Terms = "terms", Formula = "formula", Tip = "tip",
        Summary = "summary", SelfCheck = "self-check", Reflection = "reflection"
    }
}

impl Tier {
    pub fn label(self) -> &'static str {
        ["Foundation", "Standard", "Extension", "HSC-style"][self as usize]
    }
}

impl BlockKind {
    /// The heading of a block that gives none.
    pub fn title(self) -> Option<&'static str> {
        match self {
            Self::Explanation | Self::Formula => None,
            Self::Goals => Some("Learning goals"),
            Self::Terms => Some("Key terms"),
            Self::Tip => Some("Tip"),
            Self::Summary => Some("Summary"),
            Self::SelfCheck => Some("Check yourself"),
            Self::Reflection => Some("Looking back"),
        }
    }
}

impl Level {
    /// Whether a question belongs to this level where its recipe does not say.
    pub fn usually_gets(self, tier: Tier) -> bool {
        match self {
            Self::Foundation => matches!(tier, Tier::Foundation | Tier::Standard),
            Self::Standard => true,
            Self::Extension => tier != Tier::Foundation,
        }
    }
}
