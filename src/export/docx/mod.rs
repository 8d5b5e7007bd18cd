//! Word files that a teacher can edit: real styles, tables and equations.

mod height;
mod key;
mod maths;
mod sheet;
mod tables;
mod writer;

use super::archive::{XML_HEAD, zipped};
use crate::bank::PaperSize;
use crate::diagnostic::Fallible;
use crate::paper::{Head, Key, Sheet};
use crate::pdf::Fonts;
use crate::render::html::escape;
use crate::render::{Logo, Setup};
use writer::{Writer, run};

const NAMESPACES: &str = concat!(
    r#"xmlns:w="http://schemas.openxmlformats.org/wordprocessingml/2006/main" "#,
    r#"xmlns:m="http://schemas.openxmlformats.org/officeDocument/2006/math" "#,
    r#"xmlns:r="http://schemas.openxmlformats.org/officeDocument/2006/relationships" "#,
    r#"xmlns:wp="http://schemas.openxmlformats.org/drawingml/2006/wordprocessingDrawing" "#,
    r#"xmlns:a="http://schemas.openxmlformats.org/drawingml/2006/main" "#,
    r#"xmlns:pic="http://schemas.openxmlformats.org/drawingml/2006/picture""#,
);
/// Lengths are in twentieths of a point.
const MARGIN: u32 = 1134;

pub struct Word<'a> {
    pub setup: &'a Setup,
    pub logo: Option<&'a Logo>,
    pub fonts: &'a Fonts,
}

impl Word<'_> {
    pub fn sheets(&self, sheets: &[&Sheet]) -> Fallible<Vec<u8>> {
        self.document(sheets, |sheet| &sheet.head, Writer::sheet, self.setup.large_print)
    }

    pub fn keys(&self, keys: &[&Key]) -> Fallible<Vec<u8>> {
        self.document(keys, |key| &key.head, Writer::key, false)
    }

    /// Each paper is a section, so that it starts a page and has its own footer.
    fn document<'w, T>(
        &'w self,
        papers: &[&T],
        head: fn(&T) -> &Head,
        write: fn(&mut Writer<'w>, &T) -> Fallible<()>,
        large: bool,
    ) -> Fallible<Vec<u8>> {
        let (width, height) = if self.setup.paper == PaperSize::Letter { (12240, 15840) } else { (11906, 16838) };
        let mut writer = Writer::new(self, width - 2 * MARGIN, large);
        // Each part's name, its kind, and its contents.
        let mut parts: Vec<(String, &str, Vec<u8>)> = Vec::new();
        let xml = |root: &str, body: &str| format!("{XML_HEAD}<w:{root} {NAMESPACES}>{body}</w:{root}>").into_bytes();
        for (index, paper) in papers.iter().enumerate() {
            write(&mut writer, paper)?;
            let footer = format!("footer{index}.xml");
            let section = format!(
                r#"<w:sectPr><w:footerReference w:type="default" r:id="{footer}"/><w:type w:val="nextPage"/><w:pgSz w:w="{width}" w:h="{height}"/><w:pgMar w:top="{MARGIN}" w:right="{MARGIN}" w:bottom="{MARGIN}" w:left="{MARGIN}" w:header="567" w:footer="567" w:gutter="0"/><w:pgNumType w:start="1"/></w:sectPr>"#
            );
            writer.end_section(&section, index + 1 == papers.len());
            let head = head(paper);
            let page = r#"<w:fldSimple w:instr="PAGE"><w:r><w:t>1</w:t></w:r></w:fldSimple>"#;
            let line = format!(
                r#"<w:p><w:pPr><w:pStyle w:val="Footer"/></w:pPr>{}{page}</w:p>"#,
                run(&format!("Code {}\u{2003}{}\tpage ", head.code, head.who()), "")
            );
            parts.push((footer, "footer", xml("ftr", &line)));
        }
        let styles = include_str!("styles.xml")
            .replace("{size}", if large { "36" } else { "23" })
            .replace("{small}", if large { "31" } else { "20" })
            .replace("{heading}", if large { "42" } else { "28" })
            .replace("{width}", &(width - 2 * MARGIN).to_string());
        parts.push(("styles.xml".to_owned(), "styles", xml("styles", &styles)));
        let bullet = r#"<w:abstractNum w:abstractNumId="0"><w:lvl w:ilvl="0"><w:numFmt w:val="bullet"/><w:lvlText w:val="•"/><w:pPr><w:ind w:left="360" w:hanging="260"/></w:pPr></w:lvl></w:abstractNum><w:num w:numId="1"><w:abstractNumId w:val="0"/></w:num>"#;
        parts.push(("numbering.xml".to_owned(), "numbering", xml("numbering", bullet)));
        let modern = r#"<w:compat><w:compatSetting w:name="compatibilityMode" w:uri="http://schemas.microsoft.com/office/word" w:val="15"/></w:compat>"#;
        parts.push(("settings.xml".to_owned(), "settings", xml("settings", modern)));
        let (body, pictures) = writer.finish();
        parts.extend(pictures.into_iter().enumerate().map(|(index, png)| (format!("image{index}.png"), "image", png)));
        package(&self.setup.title, xml("document", &format!("<w:body>{body}</w:body>")), parts)
    }
}

fn package(title: &str, document: Vec<u8>, parts: Vec<(String, &str, Vec<u8>)>) -> Fallible<Vec<u8>> {
    const OFFICE: &str = "http://schemas.openxmlformats.org/officeDocument/2006/relationships";
    const PACKAGE: &str = "http://schemas.openxmlformats.org/package/2006";
    let relationship =
        |id: &str, kind: &str, target: &str| format!(r#"<Relationship Id="{id}" Type="{kind}" Target="{target}"/>"#);
    let relationships =
        |inner: String| format!(r#"{XML_HEAD}<Relationships xmlns="{PACKAGE}/relationships">{inner}</Relationships>"#);
    let content_type = |name: &str, kind: &str| {
        format!(
            r#"<Override PartName="/word/{name}" ContentType="application/vnd.openxmlformats-officedocument.wordprocessingml.{kind}+xml"/>"#
        )
    };
    let overrides: String = parts
        .iter()
        .filter(|(_, kind, _)| *kind != "image")
        .map(|(name, kind, _)| content_type(name, kind))
        .chain([content_type("document.xml", "document.main")])
        .collect();
    let defaults = r#"<Default Extension="rels" ContentType="application/vnd.openxmlformats-package.relationships+xml"/><Default Extension="png" ContentType="image/png"/><Override PartName="/docProps/core.xml" ContentType="application/vnd.openxmlformats-package.core-properties+xml"/>"#;
    let top = relationship("document", &format!("{OFFICE}/officeDocument"), "word/document.xml")
        + &relationship("core", &format!("{PACKAGE}/relationships/metadata/core-properties"), "docProps/core.xml");
    let texts = [
        (
            "[Content_Types].xml",
            format!(r#"{XML_HEAD}<Types xmlns="{PACKAGE}/content-types">{defaults}{overrides}</Types>"#),
        ),
        ("_rels/.rels", relationships(top)),
        (
            "docProps/core.xml",
            format!(
                r#"{XML_HEAD}<cp:coreProperties xmlns:cp="{PACKAGE}/metadata/core-properties" xmlns:dc="http://purl.org/dc/elements/1.1/"><dc:title>{}</dc:title></cp:coreProperties>"#,
                escape(title)
            ),
        ),
        (
            "word/_rels/document.xml.rels",
            relationships(
                parts.iter().map(|(name, kind, _)| relationship(name, &format!("{OFFICE}/{kind}"), name)).collect(),
            ),
        ),
    ];
    let files = texts
        .into_iter()
        .map(|(name, text)| (name.to_owned(), text.into_bytes()))
        .chain([("word/document.xml".to_owned(), document)]);
    zipped(files.chain(parts.into_iter().map(|(name, _, bytes)| (format!("word/{name}"), bytes))))
}
