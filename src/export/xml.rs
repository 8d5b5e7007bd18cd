//! XML that is well formed by construction: text gets into it only through the writer, which
//! escapes it.

use std::fmt::Display;
use std::ops::{Add, AddAssign};

use quick_xml::Writer;
use quick_xml::events::{BytesDecl, BytesStart, BytesText, Event};

use crate::render::html::writable;

/// Any number of whole elements. They are kept as written, which takes far less memory than a tree.
#[derive(Clone, Debug, Default)]
pub struct Xml(Vec<u8>);

/// An element that has no contents yet.
pub struct Tag(BytesStart<'static>);

pub fn tag(name: &'static str) -> Tag {
    Tag(BytesStart::new(name))
}

impl Tag {
    pub fn with(mut self, attribute: &str, value: impl Display) -> Self {
        self.0.push_attribute((attribute, writable(&value.to_string()).as_str()));
        self
    }

    pub fn empty(self) -> Xml {
        let mut xml = Xml::default();
        xml.write(Event::Empty(self.0));
        xml
    }

    pub fn around(self, inner: Xml) -> Xml {
        let mut xml = Xml::default();
        xml.write(Event::Start(self.0.borrow()));
        xml += inner;
        xml.write(Event::End(self.0.to_end()));
        xml
    }

    pub fn text(self, text: impl Display) -> Xml {
        let mut inner = Xml::default();
        inner.write(Event::Text(BytesText::new(&writable(&text.to_string()))));
        self.around(inner)
    }
}

impl Xml {
    fn write(&mut self, event: Event) {
        Writer::new(&mut self.0).write_event(event).expect("writing to memory cannot fail");
    }

    /// Elements that are kept in a file of the program's own. Never a user's text.
    pub fn built_in(source: &str) -> Self {
        Self(source.into())
    }

    /// These elements if `wanted`, and otherwise none.
    pub fn only_if(self, wanted: bool) -> Self {
        if wanted { self } else { Self::default() }
    }

    /// The same, with a line break after them for anyone who reads the file.
    pub fn on_a_line(mut self) -> Self {
        self.0.push(b'\n');
        self
    }

    /// For naming elements by their contents.
    pub fn source(&self) -> std::borrow::Cow<'_, str> {
        String::from_utf8_lossy(&self.0)
    }

    /// A whole file, with this as its root.
    pub fn into_file(self) -> Vec<u8> {
        let mut head = Self::default();
        head.write(Event::Decl(BytesDecl::new("1.0", Some("UTF-8"), Some("yes"))));
        (head.on_a_line() + self.on_a_line()).0
    }
}

impl AddAssign for Xml {
    fn add_assign(&mut self, next: Self) {
        self.0.extend(next.0);
    }
}

impl Add for Xml {
    type Output = Self;

    fn add(mut self, next: Self) -> Self {
        self += next;
        self
    }
}

impl FromIterator<Xml> for Xml {
    fn from_iter<I: IntoIterator<Item = Self>>(elements: I) -> Self {
        elements.into_iter().fold(Self::default(), Add::add)
    }
}
