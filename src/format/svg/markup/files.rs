//! References from one file to another.

use std::collections::HashMap;

use super::xml::Xml;
use super::{Element, Location, Markup, Tag};
use crate::format::LoadError;

/// What an `<?xml-stylesheet?>` says.
pub struct Instruction {
    pub location: Location,
    pub attributes: HashMap<String, String>,
}

impl<'a> Markup<'a> {
    /// The user's file, with those that it uses and the reason for each that was not read.
    pub fn with_others(
        self,
        others: &'a [(&'a str, Xml<'a>)],
        faults: HashMap<String, String>,
    ) -> Result<Self, LoadError> {
        let others = (1..).zip(others).map(|(file, (url, xml))| Markup::of_file(xml, file, url));
        Ok(Self { others: others.collect::<Result<_, _>>()?, faults, ..self })
    }

    /// Itself, and then those that it uses.
    pub fn files(&self) -> impl Iterator<Item = &Self> {
        std::iter::once(self).chain(&self.others)
    }

    /// The URL of the file of each `<use>` that leads out of this one.
    pub fn used_files(&self) -> impl Iterator<Item = String> {
        let uses = self.elements().take_while(|_| self.may_name_files).filter(|it| it.tag() == Tag::Use);
        uses.filter_map(|element| Some(element.outside_target()?.0))
    }

    /// The element with an id in another file, or its root for no id. The error says why there is none.
    pub fn element_of_file(&self, url: &str, id: &str) -> Result<Element<'_>, &str> {
        let Some(file) = self.others.iter().find(|file| file.url == url) else {
            return Err(self.faults.get(url).map_or("an SVG image may not use files", String::as_str));
        };
        if id.is_empty() { Ok(file.root()) } else { file.with_id(id).ok_or("that file has no such id") }
    }

    pub fn sheet_instructions(&self) -> impl Iterator<Item = Instruction> {
        self.xml.root().children().filter_map(|node| {
            let text = node.pi().filter(|pi| pi.target == "xml-stylesheet")?.value?;
            let tag = format!("<a {text}/>");
            let parsed = roxmltree::Document::parse(&tag).ok()?;
            let pairs = parsed.root_element().attributes().map(|it| (it.name().into(), it.value().into()));
            Some(Instruction { location: self.location(node.range().start), attributes: pairs.collect() })
        })
    }
}

impl<'a> Element<'a> {
    /// The file and the id that its `href` names, unless that is an element of its own file.
    pub fn outside_target(self) -> Option<(String, &'a str)> {
        let href = self.href()?.trim();
        let (name, id) = href.split_once('#').unwrap_or((href, ""));
        (!name.is_empty()).then(|| (joined(self.markup().url, name), id))
    }
}

/// A URL in the file at `base`, as the user's file would write it. That file's own `base` is empty.
pub fn joined(base: &str, url: &str) -> String {
    let has_scheme = url.split('/').next().is_some_and(|first| first.contains(':'));
    if base.is_empty()
        || base.starts_with("data:")
        || has_scheme
        || url.is_empty()
        || url.starts_with(['#', '/'])
    {
        return url.into();
    }
    let mut steps: Vec<&str> = base.split(['?', '#']).next().unwrap_or_default().split('/').collect();
    steps.pop();
    for step in url.split('/') {
        match (step, steps.last()) {
            (".", _) => {}
            ("..", Some(last)) if !matches!(*last, "" | "." | "..") => _ = steps.pop(),
            _ => steps.push(step),
        }
    }
    steps.join("/")
}

/// Whether some CSS could import a sheet or show an image.
pub fn may_name_file(css: &str) -> bool {
    let is_url = |five: &[u8]| five[..4].eq_ignore_ascii_case(b"url(") && five[4] != b'#';
    css.contains(['@', '\\']) || css.as_bytes().windows(5).any(is_url)
}
