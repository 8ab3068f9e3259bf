//! The letters of a `<text>`, and the elements that they are in.

use std::ops::Range;
use std::rc::Rc;

use usvg::roxmltree::{NS_XML_URI, Node};

use super::{Format, Letter, Spaces, transformed};
use crate::format::svg::markup::{href, is_svg};
use crate::format::svg::warnings::Location;
use crate::format::svg::writer::{Frame, Outcome, Writer, is_known};
use crate::{Limit, Limits};

pub struct Span<'a, 'input> {
    pub node: Node<'a, 'input>,
    pub frame: Frame,
    pub parent: Option<usize>,
    /// With those of the spans inside it.
    pub letters: Range<usize>,
    /// `None` unless it has letters of its own.
    pub format: Option<Rc<Format>>,
    /// The path of a `<textPath>`.
    pub link: Option<String>,
}

impl Span<'_, '_> {
    pub fn element(&self) -> &'static str {
        match self.node.tag_name().name() {
            "text" => "text",
            "textPath" => "textPath",
            _ => "tspan",
        }
    }
}

/// The first span is the `<text>`, and each comes before those inside it.
#[derive(Default)]
pub struct Content<'a, 'input> {
    pub spans: Vec<Span<'a, 'input>>,
    pub letters: Vec<Letter>,
    /// Whether the last letter is a space that another would merge with.
    ends_in_loose_space: bool,
}

impl<'a, 'input> Content<'a, 'input> {
    /// A span and those around it, from the inside.
    pub fn lineage(&self, span: usize) -> impl Iterator<Item = usize> {
        std::iter::successors(Some(span), |&span| self.spans[span].parent)
    }

    /// A line's end is a space, even where it is kept.
    fn add_text(&mut self, text: &str, span: usize) {
        let Span { node, frame, .. } = &self.spans[span];
        let is_preserved =
            node.ancestors().find_map(|node| node.attribute((NS_XML_URI, "space"))) == Some("preserve");
        let spaces = Spaces::of(&frame.style, if is_preserved { "pre" } else { "normal" });
        for character in
            transformed(text, &frame.style, self.letters.last().map(|last| last.character)).chars()
        {
            let is_space = character.is_ascii_whitespace();
            let is_loose = is_space && !spaces.are_kept;
            if !(is_loose && (self.ends_in_loose_space || self.letters.is_empty())) {
                self.letters.push(Letter { character: if is_space { ' ' } else { character }, span });
                self.ends_in_loose_space = is_loose;
            }
        }
    }
}

impl<'a, 'input> Writer<'a, 'input> {
    pub(super) fn text_content(
        &mut self,
        node: Node<'a, 'input>,
        frame: &Frame,
    ) -> Outcome<Content<'a, 'input>> {
        let mut content = Content::default();
        self.add_span(&mut content, node, frame.clone(), None)?;
        let length = content.letters.len() - usize::from(content.ends_in_loose_space);
        content.letters.truncate(length);
        content
            .spans
            .iter_mut()
            .for_each(|span| span.letters = span.letters.start.min(length)..span.letters.end.min(length));
        for letter in &content.letters {
            let span = &mut content.spans[letter.span];
            if span.format.is_none() {
                span.format = Some(self.format(&span.frame)?);
            }
        }
        Ok(content)
    }

    fn add_span(
        &mut self,
        content: &mut Content<'a, 'input>,
        node: Node<'a, 'input>,
        frame: Frame,
        parent: Option<usize>,
    ) -> Outcome {
        let (index, start) = (content.spans.len(), content.letters.len());
        let link = if node.has_tag_name("textPath") { self.link(node, &frame) } else { None };
        content.spans.push(Span {
            node,
            frame: frame.clone(),
            parent,
            letters: start..start,
            format: None,
            link,
        });
        if node.has_tag_name("tref") {
            let target =
                href(node).and_then(|url| self.follow(node, &frame, Location::of(node), "tref", url));
            let pieces =
                target.filter(|target| is_known(*target)).into_iter().flat_map(|target| target.descendants());
            pieces
                .filter(Node::is_text)
                .for_each(|piece| content.add_text(piece.text().unwrap_or_default(), index));
        }
        for child in node.children().filter(|_| !node.has_tag_name("tref")) {
            match child.tag_name().name() {
                "" if child.is_text() => content.add_text(child.text().unwrap_or_default(), index),
                "textPath"
                    if content
                        .lineage(index)
                        .any(|outer| outer > 0 && !content.spans[outer].node.has_tag_name("a")) => {}
                "tspan" | "a" | "tref" | "textPath" if is_svg(child) => {
                    let inner = self.enter(child, "", &frame)?;
                    if inner.style.keyword("display") != "none" && self.passes_conditions(child) {
                        self.add_span(content, child, inner, Some(index))?;
                    }
                }
                // A browser leaves shapes out of text too.
                "animate" | "animateColor" | "animateMotion" | "animateTransform" | "set" | "script"
                | "altGlyph" => self.audit_other(child, &frame),
                _ => {}
            }
        }
        // A space at the end of a path goes with the text that follows it.
        if let Some(parent) = parent.filter(|_| node.has_tag_name("textPath") && content.ends_in_loose_space)
            && let Some(space) = content.letters[start..].last_mut()
        {
            space.span = parent;
            let end = content.letters.len() - 1;
            content.spans[index..]
                .iter_mut()
                .for_each(|span| span.letters = span.letters.start.min(end)..span.letters.end.min(end));
            content.spans[index].letters.end = end;
        } else {
            content.spans[index].letters.end = content.letters.len();
        }
        let length = content.letters.len() as u64;
        Ok(Limit::SvgText
            .check(length, Limits::SVG_TEXT.into(), || format!("a <text> of {length} characters or more"))?)
    }
}
