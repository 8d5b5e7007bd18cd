//! Bytes to text, however an editor or a spreadsheet saved them.

use encoding_rs::{Encoding, UTF_8, UTF_16BE, UTF_16LE, WINDOWS_1252};

use super::{Diagnostic, Fallible};

pub struct Decoded {
    /// With `\n` line ends and no byte-order mark.
    pub text: String,
    /// The bytes were not Unicode and nobody named their encoding, so Windows-1252 was assumed.
    pub assumed: bool,
}

pub fn decode(name: &str, bytes: &[u8], named: Option<&'static Encoding>) -> Fallible<Decoded> {
    let marked = Encoding::for_bom(bytes).map(|(encoding, _)| encoding);
    let known = marked
        .or(named)
        .or_else(|| unmarked_utf16(bytes))
        .or_else(|| str::from_utf8(bytes).is_ok().then_some(UTF_8));
    if let Some(line) = stray_byte(bytes)
        .filter(|_| known.map_or_else(|| mostly_utf8(bytes), |known| known == UTF_8))
    {
        return Err(Diagnostic::error(format!(
            "{name}, line {line}: a letter here is damaged, or in another encoding"
        ))
        .help("the rest is UTF-8: retype any garbled letters on that line, and save it as UTF-8"));
    }
    let (text, _, broken) = known.unwrap_or(WINDOWS_1252).decode(bytes);
    if broken || text.contains('\0') {
        let kind = if bytes.starts_with(b"PK") {
            "a Word document or another zipped file, not text"
        } else {
            "not readable text"
        };
        return Err(Diagnostic::error(format!("{name} is {kind}"))
            .help("save it as plain text, with the UTF-8 encoding"));
    }
    // Ctrl-Z ends files from old Windows programs.
    let text = text
        .trim_start_matches('\u{feff}')
        .trim_end_matches('\u{1a}')
        .replace("\r\r\n", "\n")
        .replace("\r\n", "\n")
        .replace('\r', "\n");
    Ok(Decoded { text, assumed: known.is_none() })
}

/// Mostly Latin text in UTF-16 has a zero in every other byte.
fn unmarked_utf16(bytes: &[u8]) -> Option<&'static Encoding> {
    let zeros =
        |start: usize| bytes.iter().skip(start).step_by(2).filter(|byte| **byte == 0).count();
    let even = zeros(0);
    let odd = zeros(1);
    (even.max(odd) * 8 > bytes.len() && even.min(odd) * 8 <= even.max(odd))
        .then_some(if odd > even { UTF_16LE } else { UTF_16BE })
}

/// The line of the first byte that is not UTF-8. A file with zeros in it is no text at all.
fn stray_byte(bytes: &[u8]) -> Option<usize> {
    let good = str::from_utf8(bytes).err().filter(|_| !bytes.contains(&0))?.valid_up_to();
    let end = if bytes.contains(&b'\n') { b'\n' } else { b'\r' };
    Some(bytes[..good].iter().filter(|byte| **byte == end).count() + 1)
}

/// Its letters beyond ASCII are UTF-8 as often as not, or all of those on one line are.
/// Text in an older encoding forms such letters only by rare chance.
fn mostly_utf8(bytes: &[u8]) -> bool {
    let good = bytes
        .utf8_chunks()
        .flat_map(|chunk| chunk.valid().chars())
        .filter(|letter| !letter.is_ascii())
        .count();
    let bad = bytes.utf8_chunks().filter(|chunk| !chunk.invalid().is_empty()).count();
    good >= bad
        || bytes
            .split(|byte| *byte == b'\n')
            .any(|line| !line.is_ascii() && str::from_utf8(line).is_ok())
}
