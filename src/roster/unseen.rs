//! What a sheet shows that its cells do not hold: which rows are hidden, and which cells are
//! merged.

use std::io::{Cursor, Read};
use std::ops::Range;

use calamine::Dimensions;
use quick_xml::events::{BytesStart, Event};
use quick_xml::{Reader, XmlVersion};

/// Rows and columns are counted from 0.
#[derive(Default)]
pub struct Unseen {
    pub hidden: Vec<Range<u32>>,
    pub merged: Vec<Dimensions>,
}

fn unzipped(bytes: &[u8], name: &str) -> Option<String> {
    let mut text = String::new();
    zip::ZipArchive::new(Cursor::new(bytes))
        .ok()?
        .by_name(name)
        .ok()?
        .read_to_string(&mut text)
        .ok()?;
    Some(text)
}

/// Each opening tag, in order.
fn tags(xml: &str) -> impl Iterator<Item = BytesStart<'_>> {
    let mut reader = Reader::from_str(xml);
    std::iter::from_fn(move || {
        loop {
            match reader.read_event().ok()? {
                Event::Start(tag) | Event::Empty(tag) => return Some(tag),
                Event::Eof => return None,
                _ => {}
            }
        }
    })
}

fn is(tag: &BytesStart, name: &str) -> bool {
    tag.local_name().as_ref() == name
}

fn attribute(tag: &BytesStart, name: &str) -> Option<String> {
    let found =
        tag.attributes().flatten().find(|attribute| attribute.key.local_name().as_ref() == name)?;
    Some(found.normalized_value(XmlVersion::Implicit1_0).ok()?.into_owned())
}

fn number(tag: &BytesStart, name: &str) -> Option<u32> {
    attribute(tag, name)?.parse().ok()
}

/// The hidden rows of one sheet of an xlsx file.
pub fn hidden_in_xlsx(bytes: &[u8], sheet: &str) -> Option<Vec<Range<u32>>> {
    let find = |file: &str, element: &str, (key, value): (&str, &str), wanted: &str| {
        let xml = unzipped(bytes, file)?;
        attribute(
            &tags(&xml)
                .find(|tag| is(tag, element) && attribute(tag, key).as_deref() == Some(value))?,
            wanted,
        )
    };
    let id = find("xl/workbook.xml", "sheet", ("name", sheet), "id")?;
    let target = find("xl/_rels/workbook.xml.rels", "Relationship", ("Id", &id), "Target")?;
    let xml = unzipped(
        bytes,
        &target.strip_prefix('/').map_or_else(|| format!("xl/{target}"), str::to_owned),
    )?;
    let mut hidden = Vec::new();
    let mut row = 0u32;
    for tag in tags(&xml).filter(|tag| is(tag, "row")) {
        row = number(&tag, "r").unwrap_or(row.saturating_add(1));
        if attribute(&tag, "hidden").is_some_and(|flag| flag == "1" || flag == "true") {
            hidden.push(row.saturating_sub(1)..row);
        }
    }
    Some(hidden)
}

/// The hidden rows of the sheet at `place` in an xls file, which is a run of records, each a kind
/// and a length.
pub fn hidden_in_xls(bytes: &[u8], place: usize) -> Option<Vec<Range<u32>>> {
    const SHEET: u16 = 0x0085;
    const ROW: u16 = 0x0208;
    const END: u16 = 0x000a;
    const NO_HEIGHT: u8 = 0x20;
    let mut file = cfb::CompoundFile::open(Cursor::new(bytes)).ok()?;
    let mut stream = Vec::new();
    let name = if file.exists("Workbook") { "Workbook" } else { "Book" };
    file.open_stream(name).ok()?.take(bytes.len() as u64).read_to_end(&mut stream).ok()?;
    let stream = &stream;
    let two_bytes = |at: usize| Some(u16::from_le_bytes(*stream.get(at..)?.first_chunk()?));
    let records = |mut at: usize, wanted: u16| {
        let all = std::iter::from_fn(move || {
            let kind = two_bytes(at)?;
            let length = usize::from(two_bytes(at + 2)?);
            at += 4 + length;
            Some((kind, stream.get(at - length..at)?)).filter(|_| kind != END)
        });
        all.filter(move |(kind, _)| *kind == wanted).map(|(_, body)| body)
    };
    let start = u32::from_le_bytes(*records(0, SHEET).nth(place)?.first_chunk()?);
    let hidden = records(start as usize, ROW)
        .filter(|body| body.get(12).is_some_and(|flags| flags & NO_HEIGHT != 0));
    Some(
        hidden
            .map(|body| u32::from(u16::from_le_bytes([body[0], body[1]])))
            .map(|row| row..row + 1)
            .collect(),
    )
}

pub fn in_ods(bytes: &[u8], sheet: &str) -> Option<Unseen> {
    let xml = unzipped(bytes, "content.xml")?;
    let before =
        |tag: &BytesStart| !is(tag, "table") || attribute(tag, "name").as_deref() != Some(sheet);
    let mut unseen = Unseen::default();
    let mut rows = 0..0u32;
    let mut column = 0u32;
    for tag in tags(&xml).skip_while(before).skip(1).take_while(|tag| !is(tag, "table")) {
        if is(&tag, "table-row") {
            rows = rows.end
                ..rows.end.saturating_add(number(&tag, "number-rows-repeated").unwrap_or(1));
            column = 0;
            unseen.hidden.extend(
                attribute(&tag, "visibility")
                    .filter(|state| state != "visible")
                    .map(|_| rows.clone()),
            );
        } else if is(&tag, "table-cell") || is(&tag, "covered-table-cell") {
            let more = |name: &str| number(&tag, name).unwrap_or(1).saturating_sub(1);
            let start = (rows.start, column);
            let end = (
                rows.start.saturating_add(more("number-rows-spanned")),
                column.saturating_add(more("number-columns-spanned")),
            );
            if start != end {
                unseen.merged.push(Dimensions { start, end });
            }
            column = column.saturating_add(more("number-columns-repeated")).saturating_add(1);
        }
    }
    Some(unseen)
}
