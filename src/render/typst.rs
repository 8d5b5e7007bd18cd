//! Text, maths and drawings as Typst source. A user's words only ever appear inside string
//! literals.

use crate::drawing::{Anchor, Drawing, Ink, Picture, runs_of};
use crate::expr::{Accent, Maths};
use crate::rich::{Inline, Rich, tied, with_signs_leading};

pub const LOGO_FILE: &str = "logo";

pub fn string(text: &str) -> String {
    let mut quoted = String::with_capacity(text.len() + 2);
    quoted.push('"');
    for letter in text.chars() {
        match letter {
            '"' | '\\' => quoted.extend(['\\', letter]),
            _ if letter.is_control() => quoted.push(' '),
            _ => quoted.push(letter),
        }
    }
    quoted + "\""
}

/// A title or a name, where markup is expected.
pub fn plain(words: &str) -> String {
    if Rich::text(words).runs_leftwards() {
        format!("#text(dir: rtl)[{}];", text(words))
    } else {
        text(words)
    }
}

/// Words where markup is expected. One that is longer than any line is given places to break.
fn text(text: &str) -> String {
    const LONGEST_WORD: usize = 28;
    let mut breakable = String::with_capacity(text.len());
    for word in text.split_inclusive(' ') {
        if word.bytes().filter(u8::is_ascii_alphabetic).count() <= LONGEST_WORD {
            breakable += word;
            continue;
        }
        for (index, letter) in word.chars().enumerate() {
            if index % 8 == 7 && letter.is_ascii_alphabetic() {
                breakable.push('\u{200b}');
            }
            breakable.push(letter);
        }
    }
    ["#", &string(&breakable), ";"].concat()
}

pub fn bytes(bytes: &[u8]) -> String {
    format!("bytes(({},))", bytes.iter().map(u8::to_string).collect::<Vec<_>>().join(","))
}

/// Words, with each such as "km/h" or "z-score" kept on one line.
fn unbroken(words: &str) -> String {
    let whole = |word: &str| {
        word.len() <= 12 && word.len() > 2 && (word.contains('/') || word.find('-') == Some(1))
    };
    let mut markup = String::new();
    let mut loose = String::new();
    for word in words.split_inclusive(' ') {
        let bare = word.trim_end_matches(' ');
        if whole(bare) {
            markup += &format!("{}#box({});", text(&loose), string(bare));
            loose = word[bare.len()..].to_owned();
        } else {
            loose += word;
        }
    }
    markup + &text(&loose)
}

/// A short formula reads badly when a line breaks it.
fn is_short(maths: &Maths) -> bool {
    maths.plain().chars().count() < 36
}

pub fn rich(text: &Rich) -> String {
    directed(text, false)
}

/// The lines of an `airy` paragraph have room for fractions already. If its first grew, it would
/// drop below the question's number.
fn directed(text: &Rich, airy: bool) -> String {
    if text.runs_leftwards() {
        format!("#text(dir: rtl)[{}];", inlines(text, true, airy))
    } else {
        inlines(text, false, airy)
    }
}

fn inlines(rich_text: &Rich, leftwards: bool, airy: bool) -> String {
    let rich = |inner: &Rich| inlines(inner, leftwards, airy);
    let needs_room = |maths: &Maths| !airy && maths.is_tall();
    let inline = |inline: &Inline| match inline {
        Inline::Text(words) if leftwards => text(&with_signs_leading(words)),
        Inline::Maths(inner) if leftwards => format!("#box(text(dir: ltr)[{}]);", maths(inner)),
        Inline::Text(words) => unbroken(&tied(words)),
        Inline::Bold(inner) => format!("#strong[{}];", rich(inner)),
        Inline::Italic(inner) => format!("#emph[{}];", rich(inner)),
        // At full size, since the digits of a fraction in a line would be under 8 points.
        Inline::Maths(inner) if needs_room(inner) && is_short(inner) => {
            format!("#box(roomy[{}]);", maths(inner))
        }
        Inline::Maths(inner) if needs_room(inner) => format!("#roomy[{}];", maths(inner)),
        Inline::Maths(inner) if is_short(inner) => format!("#box[{}];", maths(inner)),
        Inline::Maths(inner) => maths(inner),
        Inline::Blank => "#blank(5em);".to_owned(),
        Inline::LongBlank => "#blank(13em);".to_owned(),
        Inline::Filled(inner) => format!("#filled[{}];", rich(inner)),
        Inline::Paragraph => "#parbreak();".to_owned(),
    };
    rich_text.0.iter().map(inline).collect()
}

/// Text that is a paragraph of its own, with room between its lines for any blanks and full-size
/// fractions.
pub fn prose(text: &Rich) -> String {
    let paragraph = |inlines: &[Inline]| {
        let text = Rich(inlines.to_vec());
        if text.is_tall() { format!("#airy[{}];", directed(&text, true)) } else { rich(&text) }
    };
    text.0
        .split(|inline| matches!(inline, Inline::Paragraph))
        .map(paragraph)
        .collect::<Vec<_>>()
        .join("#parbreak();")
}

pub fn maths(maths: &Maths) -> String {
    // Typst breaks a line after an equals sign, which would strand the result. This breaks before
    // it.
    if let Maths::Row(items) = maths
        && let Some(at @ 1..) = items.iter().rposition(|item| matches!(item, Maths::Sign('=')))
        && let [sum, result] = [&items[..at], &items[at..]].map(|side| Maths::Row(side.to_vec()))
        && !is_short(maths)
        && is_short(&result)
    {
        return format!("${}$#h(0.28em, weak: true);#box[${}$];", formula(&sum), formula(&result));
    }
    format!("${}$", formula(maths))
}

fn formula(maths: &Maths) -> String {
    match maths {
        Maths::Row(items) => items.iter().map(formula).fold(String::new(), |row, item| {
            // Typst keeps a space beside a string, and reads letters with none between them as one
            // name.
            let gap = if row.ends_with(char::is_alphabetic) && item.starts_with(char::is_alphabetic)
            {
                " "
            } else {
                ""
            };
            row + gap + &item
        }),
        Maths::Number(text) | Maths::Word(text) => string(text),
        // A notation may give any sign for a symbol, and only letters are safe outside a string.
        Maths::Symbol(sign) if !sign.contains(char::is_alphabetic) => string(sign),
        Maths::Symbol(letter)
            if letter.chars().count() == 1
                && letter.starts_with(|letter| ('α'..='ω').contains(&letter)) =>
        {
            letter.clone()
        }
        Maths::Symbol(letters) if letters.chars().all(|letter| letter.is_ascii_alphabetic()) => {
            letters.chars().map(String::from).collect::<Vec<_>>().join("#h(-0.1em);")
        }
        Maths::Symbol(letters) => format!("italic({})", string(letters)),
        Maths::Function(name) => format!("op({})", string(name)),
        Maths::Sign('/') => r"\/".to_owned(),
        Maths::Sign(sign) => format!(" {sign} "),
        Maths::Minus => "class(\"unary\", −)".to_owned(),
        Maths::PlusMinus => "class(\"unary\", ±)".to_owned(),
        Maths::Gap => "#h(0.17em, weak: true);".to_owned(),
        Maths::Accent(Accent::Bar, under) => format!("macron({})", formula(under)),
        Maths::Accent(Accent::Dot, under) => format!("accent({},dot)", formula(under)),
        Maths::Comma => r"\,".to_owned(),
        Maths::Beside => String::new(),
        Maths::Brackets(body) if body.is_tall() => format!(r"lr(\({}\))", formula(body)),
        Maths::Brackets(body) => format!(r"lr(size: #1em, \({}\))", formula(body)),
        Maths::Bars(body) => format!("abs({})", formula(body)),
        Maths::Fraction(top, bottom) => format!("frac({},{})", formula(top), formula(bottom)),
        Maths::Power(base, exponent) => {
            format!("attach({},tr:raised({}))", formula(base), formula(exponent))
        }
        Maths::Subscript(base, subscript) => {
            format!("attach({},br:raised({}))", formula(base), formula(subscript))
        }
        Maths::Root(None, body) => format!("sqrt({})", formula(body)),
        Maths::Root(Some(degree), body) => format!("root({},{})", formula(degree), formula(body)),
        Maths::Blank => "#gap;".to_owned(),
        Maths::SmallBlank => "#small-gap;".to_owned(),
    }
}

/// For our own typesetter, which is given each picture as a file.
pub fn drawing(drawing: &Drawing) -> String {
    drawn(drawing, |picture| string(&picture.file_name()))
}

/// For a source that stands alone.
pub fn whole_drawing(drawing: &Drawing) -> String {
    drawn(drawing, |picture| bytes(&picture.bytes()))
}

fn drawn(drawing: &Drawing, source: fn(&Picture) -> String) -> String {
    let inks: Vec<String> = drawing.inks.iter().map(|one| ink(one, source)).collect();
    format!(
        "#box(width: {:.1}pt, height: {:.1}pt, {{\nset align(left)\n{}\n}});",
        drawing.width,
        drawing.height,
        inks.join("\n")
    )
}

fn ink(ink: &Ink, source: fn(&Picture) -> String) -> String {
    match ink {
        Ink::Lines { runs, weight, grey, dash } => {
            let points = runs.iter().flat_map(|run| run.iter().enumerate());
            let path: String = points
                .map(|(index, [x, y])| {
                    format!(
                        "curve.{}(({x:.1}pt,{y:.1}pt)),",
                        if index == 0 { "move" } else { "line" }
                    )
                })
                .collect();
            let dash = if dash.is_empty() {
                "none".to_owned()
            } else {
                format!(
                    "({})",
                    dash.iter().map(|length| format!("{length}pt,")).collect::<String>()
                )
            };
            format!(
                "place(curve(stroke: (paint: luma({grey}), thickness: {weight}pt, cap: \
                 \"round\", join: \"round\", dash: {dash}), {path}))"
            )
        }
        Ink::Fill { outline, grey } => {
            let corners: String =
                outline.iter().map(|[x, y]| format!("({x:.1}pt,{y:.1}pt),")).collect();
            format!("place(polygon(fill: luma({grey}), stroke: none, {corners}))")
        }
        Ink::Picture { at: [x, y], picture, size: [width, height] } => {
            format!(
                "place(dx: {x:.1}pt, dy: {y:.1}pt, image({}, width: {width:.1}pt, height: {height:.1}pt, fit: \"stretch\"))",
                source(picture)
            )
        }
        Ink::Label { at: [x, y], text, size, anchor, upright, slanted } => {
            // A box of no height, so that the baseline is the point given.
            const ROOM: f64 = 400.0;
            let run = |(letters, is_italic): (String, bool)| match is_italic {
                true => format!("#text(style: \"italic\", {});", string(&letters)),
                false => format!("#{};", string(&letters)),
            };
            let (align, shift) = match anchor {
                Anchor::Start => ("left", 0.0),
                Anchor::Middle => ("center", ROOM / 2.0),
                Anchor::End => ("right", ROOM),
            };
            let label = format!(
                "box(width: {ROOM}pt, align({align}, text(size: {size:.1}pt, style: \
                 \"normal\", top-edge: \"baseline\", [{}])))",
                runs_of(text, slanted).into_iter().map(run).collect::<String>()
            );
            if !*upright {
                return format!("place(dx: {:.1}pt, dy: {y:.1}pt, {label})", x - shift);
            }
            // Turned about a point, since a box is cut to the width of a narrow drawing.
            let point = format!("box(width: 0pt, height: 0pt, place(dx: -{shift}pt, {label}))");
            format!("place(dx: {x:.1}pt, dy: {y:.1}pt, rotate(-90deg, {point}))")
        }
    }
}
