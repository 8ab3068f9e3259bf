//! Writing a `<text>` and its shadows.

use usvg::roxmltree::Node;

use super::apart::{PLACING, Run};
use super::content::{Content, Span};
use super::{Cluster, clusters};
use crate::format::WarningKind;
use crate::format::svg::css::{Computed, Entry, Shadow, hex};
use crate::format::svg::writer::{Frame, Outcome, Output, Purpose, Writer};

/// One drawing of a text: itself, or one of its shadows.
#[derive(Clone, Copy)]
struct Pass<'p> {
    /// What goes on the `<text>` to name it and to place it.
    head: &'p Output,
    /// Whether a group round it has the `<text>`'s properties.
    is_in_group: bool,
    shadow: Option<Shadow>,
}

impl<'a, 'input> Writer<'a, 'input> {
    /// `head` has the attributes that name it and place it.
    #[inline(never)]
    pub fn text(&mut self, node: Node<'a, 'input>, frame: &Frame, head: &Output) -> Outcome {
        if frame.style.keyword("display") == "none" {
            return Ok(());
        }
        let is_shift = |entry: &&Entry| {
            entry.property.name == "baseline-shift"
                && !matches!(&*entry.value.to_string(), "baseline" | "0" | "0px")
        };
        if let Some(Entry { value, location, .. }) = frame.style.entries.iter().find(is_shift) {
            let message =
                format!("baseline-shift: {value} is supported on <tspan> but not on <text>, and is ignored");
            self.warn(node, frame, *location, WarningKind::Unsupported, message);
        }
        let content = self.text_content(node, frame)?;
        let clusters = clusters(
            &content.letters,
            |letter| content.spans[letter.span].format.as_deref(),
            &mut self.fonts,
        )?;
        self.warn_of_fonts(node, frame);
        let runs = needs_setting_apart(&content, &clusters).then(|| self.set_apart(&content, clusters));

        let mut cast: Vec<Shadow> = Vec::new();
        if frame.purpose != Purpose::Measure
            && !node.parent().is_some_and(|parent| parent.has_tag_name("clipPath"))
        {
            for shadow in content
                .spans
                .iter()
                .filter(|span| span.format.is_some())
                .flat_map(|span| span.frame.style.shadows().iter().rev())
            {
                self.count_elements(1)?;
                if !cast.contains(shadow) {
                    self.count_elements(content.letters.len() as u64)?;
                    cast.push(*shadow);
                }
            }
        }
        if cast.is_empty() {
            return self.text_pass(
                &content,
                runs.as_deref(),
                Pass { head, is_in_group: false, shadow: None },
            );
        }
        self.out.open("g");
        self.out.append(head);
        self.properties(node, frame, "");
        self.out.begin_content();
        for shadow in cast.into_iter().map(Some).chain([None]) {
            let head = shadow.map(|shadow| self.shadow_placement(&shadow)).unwrap_or_default();
            self.text_pass(&content, runs.as_deref(), Pass { head: &head, is_in_group: true, shadow })?;
        }
        self.out.close("g");
        Ok(())
    }

    fn text_pass(&mut self, content: &Content<'a, 'input>, runs: Option<&[Run]>, pass: Pass<'_>) -> Outcome {
        match runs {
            Some(runs) => self.write_runs(content, runs, pass),
            None => {
                self.write_span(content, &mut 0, pass);
                Ok(())
            }
        }
    }

    /// Each run is inside copies of all its spans, since `usvg` leaves a path at the end of any element in it.
    fn write_runs(&mut self, content: &Content<'a, 'input>, runs: &[Run], pass: Pass<'_>) -> Outcome {
        let is_kept = |name: &str| !PLACING.contains(&name);
        self.open_span(&content.spans[0], pass, is_kept);
        self.out.begin_content();
        for Run { span, text, attributes } in runs {
            let lineage: Vec<&Span<'a, 'input>> = content
                .lineage(*span)
                .filter(|&outer| outer > 0)
                .map(|outer| &content.spans[outer])
                .collect();
            self.count_elements(1 + lineage.len() as u64)?;
            for outer in lineage.iter().rev() {
                self.open_span(outer, pass, is_kept);
                self.out.begin_content();
            }
            self.out.open("tspan");
            attributes.iter().for_each(|(name, value)| self.out.attribute(name, value));
            self.out.attribute("text-anchor", "start");
            // `usvg` looks for these no further than the parent.
            let outer = || content.lineage(*span).map(|outer| &content.spans[outer]);
            outer()
                .take(2)
                .find_map(|outer| outer.frame.style.own("alignment-baseline"))
                .into_iter()
                .for_each(|baseline| self.out.attribute("alignment-baseline", baseline));
            outer()
                .find_map(|outer| outer.node.attribute("lengthAdjust"))
                .into_iter()
                .for_each(|adjust| self.out.attribute("lengthAdjust", adjust));
            self.out.begin_content();
            self.out.text(text);
            self.out.close("tspan");
            lineage.iter().for_each(|outer| self.out.close(outer.element()));
        }
        self.out.close("text");
        Ok(())
    }

    /// Writes the span `next` and those inside it as they stand, and moves on past them.
    fn write_span(&mut self, content: &Content<'a, 'input>, next: &mut usize, pass: Pass<'_>) {
        let (index, span) = (*next, &content.spans[*next]);
        *next += 1;
        self.open_span(span, pass, |_| true);
        span.format
            .iter()
            .flat_map(|format| &format.primary)
            .for_each(|face| self.out.attribute("font-family", face));
        self.out.begin_content();
        let mut written = span.letters.start;
        loop {
            let inner = content.spans.get(*next).filter(|inner| inner.parent == Some(index));
            let end = inner.map_or(span.letters.end, |inner| inner.letters.start);
            self.out.text(
                &content.letters[written..end].iter().map(|letter| letter.character).collect::<String>(),
            );
            let Some(inner) = inner else { break };
            self.write_span(content, next, pass);
            written = inner.letters.end;
        }
        self.out.close(span.element());
    }

    /// Opens a span's element, with those of its attributes that are `wanted`.
    fn open_span(&mut self, span: &Span<'a, 'input>, pass: Pass<'_>, wanted: impl Fn(&str) -> bool) {
        let Span { node, frame, parent, link, .. } = span;
        self.out.open(span.element());
        link.iter().for_each(|link| self.out.attribute("href", link));
        self.attributes(*node, frame, wanted);
        let paint = pass.shadow.map_or_else(String::new, |shadow| {
            let color = hex(shadow.color.unwrap_or(frame.style.color));
            let paint = |is_painted: bool| {
                if is_painted && span.frame.style.shadows().contains(&shadow) { &color } else { "none" }
            };
            let is_stroked =
                frame.style.inherited("stroke").is_some_and(|stroke| *stroke != Computed::Keyword("none"));
            format!("fill:{};stroke:{}", paint(frame.style.keyword("fill") != "none"), paint(is_stroked))
        });
        if parent.is_none() {
            self.out.append(pass.head);
            self.out.attribute("xml:space", "preserve");
            // Written on a group, it would reach the text of labels too, which draw their own.
            self.out.attribute("text-decoration", frame.style.decorations());
        } else if let Some(lines) = frame.style.own("text-decoration") {
            self.out.attribute("text-decoration", lines);
        }
        if parent.is_none() && pass.is_in_group {
            self.out.attribute("style", paint);
        } else {
            self.properties(*node, frame, &paint);
        }
    }
}

/// `usvg` sets a line from left to right, once in each of its fonts, and splices the glyphs. That
/// holds only while each span has one face, and all faces agree on where the clusters are.
fn needs_setting_apart(content: &Content<'_, '_>, clusters: &[Cluster]) -> bool {
    let is_directed = |span: &Span<'_, '_>| {
        span.frame.style.keyword("direction") == "rtl"
            || span.frame.style.keyword("unicode-bidi").ends_with("override")
    };
    let has_fallback = |cluster: &Cluster| {
        content.spans[cluster.span].format.as_ref().is_some_and(|format| format.primary != cluster.face)
    };
    let is_simple = |cluster: &Cluster| {
        let has_no_shaping = |character| matches!(character, ..'\u{300}' | '\u{370}'..'\u{530}' | '\u{2010}'..'\u{2028}' | '\u{2030}'..'\u{2c00}' | '\u{3000}'..'\u{a000}');
        cluster.letters.len() == 1 && cluster.text.starts_with(has_no_shaping)
    };
    let has_one_face = clusters.iter().all(|cluster| cluster.face == clusters[0].face);
    content.spans.iter().any(is_directed)
        || clusters.iter().any(has_fallback)
        || !has_one_face && !clusters.iter().all(is_simple)
}
