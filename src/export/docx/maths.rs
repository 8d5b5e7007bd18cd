//! Maths as Word's own equations.

use crate::expr::Maths;
use crate::paper::{links, maths_ems};
use crate::render::html::escape;

/// LibreOffice does not break an equation, so one that is wider than `room` ems is several, with its signs as text.
pub fn equation(maths: &Maths, room: f64) -> String {
    let whole =
        |items: &[&Maths]| format!("<m:oMath>{}</m:oMath>", items.iter().copied().map(element).collect::<String>());
    if maths_ems(maths) <= room {
        return whole(&[maths]);
    }
    let link = |link: Vec<&Maths>| match link.as_slice() {
        [Maths::Sign(sign), rest @ ..] => super::writer::run(&format!(" {sign}\u{a0}"), "") + &whole(rest),
        all => whole(all),
    };
    links(maths).into_iter().map(link).collect()
}

/// Upright `text` is what keeps a `$`, a `%` or a thin space from being read as an operator.
fn run(letters: &str, text: bool) -> String {
    let (kind, font) = if text {
        ("<m:rPr><m:nor/></m:rPr>", "")
    } else {
        ("", r#"<w:rPr><w:rFonts w:ascii="Cambria Math" w:hAnsi="Cambria Math"/></w:rPr>"#)
    };
    format!(r#"<m:r>{kind}{font}<m:t xml:space="preserve">{}</m:t></m:r>"#, escape(letters))
}

fn element(maths: &Maths) -> String {
    let tag = |name: &str, inner: &Maths| format!("<m:{name}>{}</m:{name}>", element(inner));
    match maths {
        Maths::Row(items) => items.iter().map(element).collect(),
        // LibreOffice sets a fraction of `text` to the left.
        Maths::Number(text) => run(text, !text.chars().all(|letter| letter.is_ascii_digit() || letter == '.')),
        Maths::Word(text) | Maths::Function(text) => run(text, true),
        Maths::Symbol(letters) => run(letters, false),
        Maths::Sign(sign) => run(&sign.to_string(), false),
        Maths::Minus => run("−", false),
        Maths::Comma => run(", ", true),
        Maths::Beside => String::new(),
        Maths::Brackets(body) => format!("<m:d>{}</m:d>", tag("e", body)),
        Maths::Bars(body) => {
            format!(r#"<m:d><m:dPr><m:begChr m:val="|"/><m:endChr m:val="|"/></m:dPr>{}</m:d>"#, tag("e", body))
        }
        Maths::Fraction(top, bottom) => format!("<m:f>{}{}</m:f>", tag("num", top), tag("den", bottom)),
        Maths::Power(base, exponent) => format!("<m:sSup>{}{}</m:sSup>", tag("e", base), tag("sup", exponent)),
        Maths::Subscript(base, subscript) => format!("<m:sSub>{}{}</m:sSub>", tag("e", base), tag("sub", subscript)),
        Maths::Root(None, body) => {
            format!(r#"<m:rad><m:radPr><m:degHide m:val="1"/></m:radPr><m:deg/>{}</m:rad>"#, tag("e", body))
        }
        Maths::Root(Some(degree), body) => format!("<m:rad>{}{}</m:rad>", tag("deg", degree), tag("e", body)),
        Maths::Blank => run("________", true),
    }
}
