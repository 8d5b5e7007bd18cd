//! Vector art, described once for every format. Lengths are in points, down from the top left.

use serde::{Deserialize, Serialize};

pub type Point = [f64; 2];

#[derive(Clone, Debug, Serialize, Deserialize)]
pub struct Drawing {
    pub width: f64,
    pub height: f64,
    pub alt: String,
    #[serde(rename = "marks")]
    pub inks: Vec<Ink>,
    /// Why it is hard to read with these numbers, for `check` to report.
    #[serde(skip)]
    pub crowded: Option<String>,
}

/// One thing that is drawn.
#[derive(Clone, Debug, Serialize, Deserialize)]
pub enum Ink {
    Lines {
        /// Each is one unbroken line.
        runs: Vec<Vec<Point>>,
        weight: f64,
        /// From 0, black, to 255.
        grey: u8,
        /// Lengths drawn and skipped in turn. Empty is solid.
        dash: Vec<f64>,
    },
    Label {
        /// On the label's baseline.
        at: Point,
        text: String,
        size: f64,
        anchor: Anchor,
        /// Reads from the bottom up.
        upright: bool,
    },
}

#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize, Deserialize)]
pub enum Anchor {
    Start,
    Middle,
    End,
}

impl Drawing {
    /// Makes all of it smaller, if it is wider than `room`.
    pub fn shrink_to(&mut self, room: f64) {
        let scale = room / self.width;
        if scale >= 1.0 {
            return;
        }
        let mut lengths = vec![&mut self.width, &mut self.height];
        for ink in &mut self.inks {
            match ink {
                Ink::Lines { runs, .. } => lengths.extend(runs.iter_mut().flatten().flatten()),
                Ink::Label { at, size, .. } => lengths.extend(at.iter_mut().chain([size])),
            }
        }
        lengths.into_iter().for_each(|length| *length *= scale);
    }
}

/// A label of one letter names a point or an unknown, and is italic as it is in the text.
pub fn is_variable(label: &str) -> bool {
    label.chars().count() == 1 && label.chars().all(char::is_alphabetic)
}

/// No narrower than the text will be in any of the fonts that it may be set in.
pub fn text_width(text: &str, size: f64) -> f64 {
    let ems = |letter: char| match letter {
        ' ' | '.' | ',' | 'i' | 'l' | '(' | ')' | crate::number::THIN_SPACE => 0.33,
        'm' | 'w' | '%' | 'M' | 'W' => 0.95,
        _ if letter.is_uppercase() => 0.75,
        _ if letter.len_utf8() > 2 => 1.0,
        _ => 0.56,
    };
    text.chars().map(ems).sum::<f64>() * size
}
