//! Writing XML.

use std::fmt::{self, Display, Write};

/// A document, or any part of one.
#[derive(Clone, Default, PartialEq, Eq, Hash)]
pub struct Output(String);

impl Output {
    pub fn open(&mut self, element: &str) {
        self.0.extend(["<", element]);
    }

    pub fn attribute(&mut self, name: &str, value: impl Display) {
        self.0.extend([" ", name, "=\""]);
        _ = write!(Escaping(&mut self.0), "{value}");
        self.0.push('"');
    }

    pub fn begin_content(&mut self) {
        self.0.push('>');
    }

    pub fn text(&mut self, text: &str) {
        _ = Escaping(&mut self.0).write_str(text);
    }

    pub fn close(&mut self, element: &str) {
        self.0.extend(["</", element, ">"]);
    }

    /// Opens an element and begins its content.
    pub fn start(&mut self, element: &str, attributes: &[(&str, &dyn Display)]) {
        self.open(element);
        attributes.iter().for_each(|(name, value)| self.attribute(name, value));
        self.begin_content();
    }

    pub fn append(&mut self, other: &Self) {
        self.0 += &other.0;
    }

    /// With another id for its first element.
    pub fn renamed(&self, from: &str, to: &str) -> Self {
        Self(self.0.replacen(&format!(" id=\"{from}\""), &format!(" id=\"{to}\""), 1))
    }

    pub fn len(&self) -> usize {
        self.0.len()
    }

    pub fn into_text(self) -> String {
        self.0
    }
}

struct Escaping<'a>(&'a mut String);

impl Write for Escaping<'_> {
    fn write_str(&mut self, text: &str) -> fmt::Result {
        // Path data can run to megabytes, and a loop with no early exit is vectorised.
        // 0xef is the first byte of U+FFFE and U+FFFF, which XML forbids.
        let is_special = |byte: u8| matches!(byte, b'&' | b'<' | b'>' | b'"' | ..b' ' | 0xef);
        if !text.bytes().fold(false, |found, byte| found | is_special(byte)) {
            return self.0.write_str(text);
        }
        text.chars().try_for_each(|character| match character {
            '&' | '<' | '>' | '"' => write!(self.0, "&#{};", u32::from(character)),
            // CSS can escape characters that XML cannot hold.
            ..' ' | '\u{fffe}' | '\u{ffff}' => self.0.write_char(' '),
            _ => self.0.write_char(character),
        })
    }
}
