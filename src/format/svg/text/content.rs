//! The letters of a `<text>`, and the elements that they are in.

use std::ops::Range;
use std::rc::Rc;

use super::layout::Track;
use super::{Format, Letter, Spaces, transformed};
use crate::format::svg::Loaded;
use crate::format::svg::budget::Cost;
use crate::format::svg::build::{Builder, Frame};
use crate::format::svg::css::{BaselineShift, Entry, Length, OrLength, Property, Style, WhiteSpace, Written};
use crate::format::svg::markup::{Attr, Child, Element, Tag};
use crate::format::svg::tree::Outline;
use crate::format::svg::warnings::Finding;
use crate::{Limit, Limits};

/// A `<text>`, or an element inside one.
pub struct Span<'a> {
    pub element: Element<'a>,
    pub frame: Frame,
    pub parent: Option<usize>,
    /// With those of the spans inside it.
    pub letters: Range<usize>,
    /// `None` unless it has letters of its own.
    pub format: Option<Rc<Format>>,
    pub flow: Flow,
    pub placing: Placing,
    /// Whether the nearest `xml:space` says so.
    preserves_spaces: bool,
}

/// What a span's letters stand on.
#[derive(Clone, PartialEq)]
pub enum Flow {
    Line,
    Path(Rc<Track>),
    /// A `<textPath>` that has no path, whose letters are not drawn.
    Broken,
}

/// The attributes that place a span's letters.
#[derive(Default)]
pub struct Placing {
    /// `x`, `y`, `dx` and `dy`.
    pub lists: [Vec<Length>; 4],
    /// In degrees.
    pub rotate: Vec<f32>,
    pub text_length: Option<Length>,
    /// Whether its `lengthAdjust`, if it has one, stretches the glyphs and not the gaps.
    pub stretches_glyphs: Option<bool>,
}

pub struct Content<'a> {
    /// The first is the `<text>`, and each comes before those inside it.
    pub spans: Vec<Span<'a>>,
    pub letters: Vec<Letter>,
    /// That of the element round the `<text>`.
    outer_style: Rc<Style>,
    /// Whether the last letter is a space that another would merge with.
    ends_in_loose_space: bool,
}

impl<'a> Content<'a> {
    /// A span and those around it, from the inside.
    pub fn lineage(&self, span: usize) -> impl Iterator<Item = &Span<'a>> {
        std::iter::successors(Some(&self.spans[span]), |inner| inner.parent.map(|outer| &self.spans[outer]))
    }

    /// That of the element round a span.
    pub fn style_around(&self, span: usize) -> &Style {
        self.spans[span].parent.map_or(&self.outer_style, |parent| &self.spans[parent].frame.style)
    }

    /// A line's end is a space, even where it is kept.
    fn add_text(&mut self, text: &str, span: usize) -> Loaded {
        let Span { frame: Frame { style, .. }, preserves_spaces, .. } = &self.spans[span];
        let spaces = Spaces::of(style, if *preserves_spaces { WhiteSpace::Pre } else { WhiteSpace::Normal });
        for character in
            transformed(text, style.text_transform, self.letters.last().map(|last| last.character)).chars()
        {
            let is_space = character.is_ascii_whitespace();
            let is_loose = is_space && !spaces.are_kept;
            if !(is_loose && (self.ends_in_loose_space || self.letters.is_empty())) {
                self.letters.push(Letter { character: if is_space { ' ' } else { character }, span });
                self.ends_in_loose_space = is_loose;
            }
        }
        let length = self.letters.len() as u64;
        Ok(Limit::SvgText
            .check(length, Limits::SVG_TEXT.into(), || format!("a <text> of {length} characters or more"))?)
    }

    fn close(&mut self, span: usize) {
        let Span { element, parent, letters: Range { start, .. }, .. } = self.spans[span];
        self.spans[span].letters.end = self.letters.len();
        // A space at the end of a path goes with the text that follows it.
        if let Some(parent) = parent.filter(|_| element.tag() == Tag::TextPath && self.ends_in_loose_space)
            && let Some(space) = self.letters[start..].last_mut()
        {
            space.span = parent;
            self.end_spans_at(span, self.letters.len() - 1);
        }
    }

    /// Takes the letters from `end` on out of the span `first` and those after it.
    fn end_spans_at(&mut self, first: usize, end: usize) {
        for Span { letters, .. } in &mut self.spans[first..] {
            *letters = letters.start.min(end)..letters.end.min(end);
        }
    }
}

impl<'a> Builder<'a> {
    /// `outer` is the frame round the `<text>`, and `frame` its own.
    pub(super) fn text_content(
        &mut self,
        text: Element<'a>,
        outer: &Frame,
        frame: &Frame,
    ) -> Loaded<Content<'a>> {
        self.audit_shift(text, &frame.style);
        let outer_style = Rc::clone(&outer.style);
        let mut content =
            Content { spans: Vec::new(), letters: Vec::new(), outer_style, ends_in_loose_space: false };
        self.open_span(&mut content, text, frame.clone(), None)?;
        let mut open = vec![(0, text.content())];
        while let Some((span, children)) = open.last_mut() {
            let span = *span;
            match children.next() {
                Some(Child::Text(characters)) => {
                    self.spend_reading(&content.spans[span].frame, characters.len())?;
                    content.add_text(characters, span)?;
                }
                Some(Child::Element(child))
                    if is_span(child, &content, span) && self.passes_conditions(child) =>
                {
                    let (inner, frame) =
                        (content.spans.len(), self.enter(child, "", &content.spans[span].frame)?);
                    if frame.style.is_displayed() {
                        self.open_span(&mut content, child, frame, Some(span))?;
                        match child.tag() {
                            Tag::Tref => self.add_referred_text(&mut content, inner)?,
                            _ => open.push((inner, child.content())),
                        }
                    }
                }
                Some(Child::Element(_)) => {}
                None => {
                    content.close(span);
                    open.pop();
                }
            }
        }
        let length = content.letters.len() - usize::from(content.ends_in_loose_space);
        content.letters.truncate(length);
        content.end_spans_at(0, length);
        self.budget().spend(Cost::glyphs(length))?;
        for letter in &content.letters {
            let span = &mut content.spans[letter.span];
            if span.format.is_none() {
                span.format = Some(self.format(&span.frame.style, is_kerned(span))?);
            }
        }
        Ok(content)
    }

    fn open_span(
        &mut self,
        content: &mut Content<'a>,
        element: Element<'a>,
        frame: Frame,
        parent: Option<usize>,
    ) -> Loaded {
        let outer = parent.map(|parent| &content.spans[parent]);
        let preserves =
            |element: Element<'_>| element.attribute(Attr::XmlSpace).map(|mode| mode == "preserve");
        let preserves_spaces = match outer {
            Some(outer) => preserves(element).unwrap_or(outer.preserves_spaces),
            None => element.lineage().find_map(preserves).unwrap_or(false),
        };
        let flow = match element.tag() {
            Tag::TextPath => {
                self.track(element, &frame)?.map_or(Flow::Broken, |track| Flow::Path(track.into()))
            }
            _ => outer.map_or(Flow::Line, |outer| outer.flow.clone()),
        };
        let (placing, letters) =
            (self.placing(element, &frame), content.letters.len()..content.letters.len());
        content.spans.push(Span {
            element,
            frame,
            parent,
            letters,
            format: None,
            flow,
            placing,
            preserves_spaces,
        });
        Ok(())
    }

    fn add_referred_text(&mut self, content: &mut Content<'a>, tref: usize) -> Loaded {
        let target =
            self.follow_href(content.spans[tref].element, &[]).filter(|target| target.tag().is_supported());
        for target in target.into_iter() {
            self.budget().spend_bytes(target.descendants().count())?;
            for characters in target.texts() {
                self.budget().spend_bytes(characters.len())?;
                content.add_text(characters, tref)?;
            }
        }
        content.close(tref);
        Ok(())
    }

    fn placing(&mut self, element: Element<'a>, frame: &Frame) -> Placing {
        let stretches_glyphs = |adjust: &str| match adjust {
            "spacing" => Some(false),
            "spacingAndGlyphs" => Some(true),
            _ => None,
        };
        let lists = [Attr::X, Attr::Y, Attr::Dx, Attr::Dy].map(|name| self.lengths(element, frame, name));
        Placing {
            lists: if element.tag() == Tag::TextPath { Default::default() } else { lists },
            rotate: self.attribute(element, Attr::Rotate).unwrap_or_default(),
            text_length: self.length(element, frame, Attr::TextLength).filter(|length| length.pixels >= 0.0),
            stretches_glyphs: self.attribute_by(element, Attr::LengthAdjust, stretches_glyphs),
        }
    }

    /// That of a `<textPath>`. Its `path` comes before its `href`.
    fn track(&mut self, element: Element<'a>, frame: &Frame) -> Loaded<Option<Track>> {
        let target = self.follow_href(element, &[]).filter(|target| target.tag().is_shape());
        let own = element
            .attribute(Attr::Path)
            .map_or(Ok(None), |data| self.outline_of_data(element, Attr::Path, data))?;
        let (outline, stated_length) = match (own, target) {
            (Some(own), _) => (Some(own), None),
            (None, Some(target)) => (self.transformed_outline(target, frame)?, self.stated_length(target)),
            (None, None) => (None, None),
        };
        let Some(outline) = outline else { return Ok(None) };
        self.spend_segments(outline.path.len())?;
        let start = match element.attribute(Attr::StartOffset).and_then(|text| text.parse().ok()) {
            Some(svgtypes::Length { number, unit: svgtypes::LengthUnit::Percent }) => {
                (outline.length() * (number / 100.0)) as f32
            }
            _ => match (self.user_units(element, frame, Attr::StartOffset).unwrap_or(0.0), stated_length) {
                (offset, Some(stated)) if offset != 0.0 => {
                    (f64::from(offset) * outline.length() / f64::from(stated)) as f32
                }
                (offset, _) => offset,
            },
        };
        Ok(Some(Track::new(&outline, start, frame.magnification)))
    }

    fn transformed_outline(&mut self, shape: Element<'a>, user: &Frame) -> Loaded<Option<Rc<Outline>>> {
        let frame = self.enter_resource(shape, user)?;
        let transform = self.transform(shape, &frame, None).unwrap_or_default();
        Ok(self
            .outline(shape, &frame)?
            .and_then(|outline| outline.path.clone().transform(transform))
            .map(Outline::new))
    }

    fn audit_shift(&mut self, text: Element<'a>, style: &Style) {
        let is_inherited = |entry: &Entry| entry.values.iter().any(|value| value.is("inherit"));
        let is_level = match style.baseline_shift {
            OrLength::Keyword(shift) => shift == BaselineShift::Baseline,
            OrLength::Length(shift) => shift.single() == 0.0,
        };
        if let Some(entry) =
            style.entry(Property::BaselineShift).filter(|entry| !is_level && !is_inherited(entry))
        {
            let value = Written(&entry.values);
            let message =
                format!("baseline-shift: {value} is supported on <tspan> but not on <text>, and is ignored");
            self.warn(text, Finding::lacking(entry.location, message));
        }
    }
}

/// SVG 1.1 turned kerning off with a `kerning` of zero.
fn is_kerned(Span { element, frame, .. }: &Span<'_>) -> bool {
    let stated = element.lineage().find_map(|outer| outer.attribute(Attr::Kerning));
    frame.style.has_kerning
        && !stated.is_some_and(|text| text.parse().is_ok_and(|it: svgtypes::Length| it.number == 0.0))
}

/// A browser leaves other elements out of text too. A path may lie only in the `<text>`, or in its links.
fn is_span(child: Element<'_>, content: &Content<'_>, parent: usize) -> bool {
    match child.tag() {
        Tag::TextPath => {
            content.lineage(parent).all(|outer| matches!(outer.element.tag(), Tag::Text | Tag::A))
        }
        tag => matches!(tag, Tag::Tspan | Tag::A | Tag::Tref),
    }
}
