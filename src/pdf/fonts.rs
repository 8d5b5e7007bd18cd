//! The embedded fonts, and system fonts for letters that they lack.

use std::collections::{BTreeMap, BTreeSet};
use std::ops::RangeInclusive;
use std::sync::LazyLock;

use fontdb::{Database, FaceInfo};
use typst::foundations::Bytes;
use typst::text::{Font, FontBook, FontVariant};
use typst::utils::LazyHash;

pub const TEXT_FAMILY: &str = "Libertinus Serif";
pub const MATHS_FAMILY: &str = "New Computer Modern Math";

/// All that Typst has, for a user's template that names another.
#[cfg(feature = "all-fonts")]
fn font_files() -> impl Iterator<Item = &'static [u8]> {
    typst_assets::fonts()
}

/// Those that our templates use, as `build.rs` has set them out.
#[cfg(not(feature = "all-fonts"))]
fn font_files() -> impl Iterator<Item = &'static [u8]> {
    macro_rules! fonts {
        ($($name:literal),*) => {
            [$(include_bytes!(concat!(env!("OUT_DIR"), "/", $name)).as_slice()),*]
        };
    }
    let files = fonts![
        "LibertinusSerif-Regular",
        "LibertinusSerif-Bold",
        "LibertinusSerif-Italic",
        "LibertinusSerif-BoldItalic",
        "NewCMMath-Bold",
        "NewCMMath-Regular"
    ];
    files.into_iter()
}

static EMBEDDED: LazyLock<Vec<Font>> =
    LazyLock::new(|| font_files().filter_map(|data| Font::new(Bytes::new(data), 0)).collect());

/// A script's letters, the word in its Noto font's name, and the fonts that Windows and macOS have
/// for it.
/// They are named, since a font that merely has the letters may not join them properly.
const SCRIPTS: &[(RangeInclusive<char>, &str, &[&str])] = &[
    ('\u{530}'..='\u{58f}', "Armenian", &["Sylfaen", "Mshtakan"]),
    ('\u{590}'..='\u{5ff}', "Hebrew", &["Times New Roman", "Arial Hebrew"]),
    ('\u{600}'..='\u{8ff}', "Arabic", &["Times New Roman", "Geeza Pro", "Arial"]),
    (
        '\u{900}'..='\u{97f}',
        "Devanagari",
        &["Nirmala UI", "Kohinoor Devanagari", "Mangal", "Lohit Devanagari"],
    ),
    ('\u{980}'..='\u{9ff}', "Bengali", &["Nirmala UI", "Kohinoor Bangla"]),
    ('\u{a00}'..='\u{a7f}', "Gurmukhi", &["Nirmala UI", "Gurmukhi MN"]),
    ('\u{a80}'..='\u{aff}', "Gujarati", &["Nirmala UI", "Kohinoor Gujarati"]),
    ('\u{b80}'..='\u{bff}', "Tamil", &["Nirmala UI", "Tamil Sangam MN"]),
    ('\u{c00}'..='\u{c7f}', "Telugu", &["Nirmala UI", "Kohinoor Telugu"]),
    ('\u{c80}'..='\u{cff}', "Kannada", &["Nirmala UI", "Kannada Sangam MN"]),
    ('\u{d00}'..='\u{d7f}', "Malayalam", &["Nirmala UI", "Malayalam Sangam MN"]),
    ('\u{d80}'..='\u{dff}', "Sinhala", &["Nirmala UI", "Sinhala Sangam MN"]),
    ('\u{e00}'..='\u{e7f}', "Thai", &["Leelawadee UI", "Thonburi"]),
    ('\u{e80}'..='\u{eff}', "Lao", &["Leelawadee UI", "Lao Sangam MN"]),
    ('\u{1000}'..='\u{109f}', "Myanmar", &["Myanmar Text", "Myanmar Sangam MN"]),
    ('\u{10a0}'..='\u{10ff}', "Georgian", &["Sylfaen"]),
    ('\u{1200}'..='\u{139f}', "Ethiopic", &["Ebrima", "Kefa"]),
    ('\u{1780}'..='\u{17ff}', "Khmer", &["Leelawadee UI", "Khmer Sangam MN"]),
    ('\u{3040}'..='\u{30ff}', "CJK JP", &["Yu Mincho", "Yu Gothic", "Hiragino Mincho ProN"]),
    ('\u{3000}'..='\u{9fff}', "CJK SC", &["SimSun", "Microsoft YaHei", "Songti SC", "Heiti SC"]),
    ('\u{ac00}'..='\u{d7af}', "CJK KR", &["Malgun Gothic", "Apple SD Gothic Neo"]),
];

pub struct Fonts {
    pub(super) fonts: Vec<Font>,
    pub(super) book: LazyHash<FontBook>,
    /// Each system font's family, with the letters that it is for.
    pub fallbacks: Vec<(String, String)>,
}

impl Fonts {
    /// Fonts for every letter of `texts`. The system is searched only if ours lack one.
    pub fn covering<'a>(
        texts: impl IntoIterator<Item = &'a str>,
        system: impl FnOnce(&str) -> Database,
    ) -> Self {
        let ours = |letter: &char| {
            let infos = EMBEDDED
                .iter()
                .map(Font::info)
                .filter(|info| [TEXT_FAMILY, MATHS_FAMILY].contains(&info.family.as_str()));
            letter.is_whitespace()
                || letter.is_control()
                || is_invisible(*letter)
                || (script(*letter).is_none()
                    && infos.into_iter().any(|info| info.coverage.contains(u32::from(*letter))))
        };
        let letters: BTreeSet<char> = texts
            .into_iter()
            .filter(|text| !text.is_ascii())
            .flat_map(str::chars)
            .filter(|letter| !letter.is_ascii())
            .collect();
        let mut lacking: BTreeMap<Option<usize>, Vec<char>> = BTreeMap::new();
        letters
            .into_iter()
            .filter(|letter| !ours(letter))
            .for_each(|letter| lacking.entry(script(letter)).or_default().push(letter));

        let mut fonts = EMBEDDED.clone();
        let mut fallbacks = Vec::new();
        let wanted: String = lacking.values().flatten().collect();
        let system = if wanted.is_empty() { Database::new() } else { system(&wanted) };
        for (script, mut letters) in lacking {
            for face in ranked(&system, script) {
                let Some((font, covered)) = load_if_useful(&system, face, &letters) else {
                    continue;
                };
                letters.retain(|letter| !covered.contains(*letter));
                fallbacks.push((font.info().family.clone(), covered));
                if fonts.iter().all(|known| known.info() != font.info()) {
                    fonts.push(font);
                }
                if letters.is_empty() {
                    break;
                }
            }
        }
        Self { book: LazyHash::new(FontBook::from_fonts(&fonts)), fonts, fallbacks }
    }

    /// The text font, then those that stand in where it lacks a letter.
    pub fn faces(&self) -> Vec<ttf_parser::Face<'_>> {
        let ours = [TEXT_FAMILY, MATHS_FAMILY]
            .into_iter()
            .filter_map(|family| embedded(family, FontVariant::default()));
        ours.chain(&self.fonts[EMBEDDED.len()..])
            .filter_map(|font| ttf_parser::Face::parse(font.data(), font.index()).ok())
            .collect()
    }
}

pub fn embedded(family: &str, variant: FontVariant) -> Option<&'static Font> {
    EMBEDDED.iter().find(|font| font.info().family == family && font.info().variant == variant)
}

/// Joiners, direction marks and variation selectors, which shape their neighbours and have no ink.
fn is_invisible(letter: char) -> bool {
    matches!(letter, '\u{ad}' | '\u{200b}'..='\u{200f}' | '\u{202a}'..='\u{202e}')
        || matches!(letter, '\u{2060}'..='\u{2069}' | '\u{fe00}'..='\u{fe0f}' | '\u{feff}')
}

fn script(letter: char) -> Option<usize> {
    SCRIPTS.iter().position(|(letters, ..)| letters.contains(&letter))
}

/// The script's own fonts first, then the rest by name, so that the choice never depends on the
/// order of a folder.
fn ranked(system: &Database, script: Option<usize>) -> Vec<&FaceInfo> {
    let preferred: Vec<String> = match script.map(|script| &SCRIPTS[script]) {
        Some((_, noto, others)) => ["Naskh", "Serif", "Sans"]
            .iter()
            .map(|style| format!("Noto {style} {noto}"))
            .chain(others.iter().map(|name| (*name).to_owned()))
            .collect(),
        None => [
            "Noto Serif",
            "Times New Roman",
            "DejaVu Serif",
            "Noto Sans",
            "Segoe UI",
            "DejaVu Sans",
        ]
        .map(String::from)
        .into(),
    };
    // This one draws a placeholder for every letter there is.
    let mut faces: Vec<&FaceInfo> =
        system.faces().filter(|face| !face.post_script_name.contains("LastResort")).collect();
    faces.sort_by_cached_key(|face| {
        let rank = preferred
            .iter()
            .position(|name| face.families.iter().any(|(family, _)| family == name));
        (
            rank.unwrap_or(usize::MAX),
            face.style != fontdb::Style::Normal,
            face.weight.0.abs_diff(400),
            face.stretch != fontdb::Stretch::Normal,
            face.post_script_name.clone(),
        )
    });
    faces
}

/// The font and those of `letters` that it has, unless it has none or cannot be embedded.
fn load_if_useful(system: &Database, face: &FaceInfo, letters: &[char]) -> Option<(Font, String)> {
    system.with_face_data(face.id, |data, index| {
        let parsed = ttf_parser::Face::parse(data, index).ok()?;
        let tables = parsed.tables();
        let outlined = (tables.glyf.is_some() || tables.cff.is_some())
            && tables.colr.is_none()
            && tables.sbix.is_none();
        let covered: String = letters
            .iter()
            .filter(|letter| {
                outlined && parsed.glyph_index(**letter).is_some_and(|glyph| glyph.0 != 0)
            })
            .collect();
        if covered.is_empty() {
            None
        } else {
            Some((Font::new(Bytes::new(data.to_vec()), index)?, covered))
        }
    })?
}
