//! The zip around a Word document, with its lists of parts.

use crate::diagnostic::Fallible;
use crate::export::archive::zipped;
use crate::export::xml::{Xml, tag};

const SCHEMAS: &str = "http://schemas.openxmlformats.org";
/// Each prefix that a part may use, with its namespace below [`SCHEMAS`].
const NAMESPACES: [(&str, &str); 6] = [
    ("w", "wordprocessingml/2006/main"),
    ("m", "officeDocument/2006/math"),
    ("r", "officeDocument/2006/relationships"),
    ("wp", "drawingml/2006/wordprocessingDrawing"),
    ("a", "drawingml/2006/main"),
    ("pic", "drawingml/2006/picture"),
];
const IMAGE: &str = "image";

/// A file in the zip's `word` folder. The document cites it by its name.
pub struct PackageFile {
    name: String,
    kind: &'static str,
    bytes: Vec<u8>,
}

impl PackageFile {
    pub fn xml(
        name: impl Into<String>,
        kind: &'static str,
        root: &'static str,
        inner: Xml,
    ) -> Self {
        let mut root = tag(root);
        for (prefix, path) in NAMESPACES {
            root = root.with(&format!("xmlns:{prefix}"), format!("{SCHEMAS}/{path}"));
        }
        Self { name: name.into(), kind, bytes: root.around(inner).into_file() }
    }

    pub fn picture(index: usize, png: Vec<u8>) -> Self {
        Self { name: picture_name(index), kind: IMAGE, bytes: png }
    }
}

pub fn picture_name(index: usize) -> String {
    format!("image{index}.png")
}

fn relationship(id: &str, kind: &str, target: &str) -> Xml {
    tag("Relationship")
        .with("Id", id)
        .with("Type", format!("{SCHEMAS}/{kind}"))
        .with("Target", target)
        .empty()
}

fn relationships(inner: Xml) -> Xml {
    tag("Relationships")
        .with("xmlns", format!("{SCHEMAS}/package/2006/relationships"))
        .around(inner)
}

fn content_types<'a>(parts: impl Iterator<Item = &'a PackageFile>) -> Xml {
    let usual = |extension: &str, kind: &str| {
        tag("Default").with("Extension", extension).with("ContentType", kind).empty()
    };
    let own = |path: &str, kind: &str| {
        let kind = format!("application/vnd.openxmlformats-{kind}+xml");
        tag("Override").with("PartName", path).with("ContentType", kind).empty()
    };
    let mut types = usual("rels", "application/vnd.openxmlformats-package.relationships+xml")
        + usual("png", "image/png")
        + own("/docProps/core.xml", "package.core-properties");
    for part in parts.filter(|part| part.kind != IMAGE) {
        types += own(
            &format!("/word/{}", part.name),
            &format!("officedocument.wordprocessingml.{}", part.kind),
        );
    }
    tag("Types").with("xmlns", format!("{SCHEMAS}/package/2006/content-types")).around(types)
}

pub fn package(title: &str, body: Xml, parts: Vec<PackageFile>) -> Fallible<Vec<u8>> {
    let document =
        PackageFile::xml("document.xml", "document.main", "w:document", tag("w:body").around(body));
    let top = relationship(
        "document",
        "officeDocument/2006/relationships/officeDocument",
        "word/document.xml",
    ) + relationship(
        "core",
        "package/2006/relationships/metadata/core-properties",
        "docProps/core.xml",
    );
    let properties = tag("cp:coreProperties")
        .with("xmlns:cp", format!("{SCHEMAS}/package/2006/metadata/core-properties"))
        .with("xmlns:dc", "http://purl.org/dc/elements/1.1/")
        .around(tag("dc:title").text(title));
    let mut cited = Xml::default();
    for part in &parts {
        cited += relationship(
            &part.name,
            &format!("officeDocument/2006/relationships/{}", part.kind),
            &part.name,
        );
    }
    let lists = [
        ("[Content_Types].xml", content_types(parts.iter().chain([&document]))),
        ("_rels/.rels", relationships(top)),
        ("docProps/core.xml", properties),
        ("word/_rels/document.xml.rels", relationships(cited)),
    ];
    let mut files = Vec::from(lists.map(|(name, xml)| (name.to_owned(), xml.into_file())));
    for part in std::iter::once(document).chain(parts) {
        files.push((format!("word/{}", part.name), part.bytes));
    }
    zipped(files)
}
