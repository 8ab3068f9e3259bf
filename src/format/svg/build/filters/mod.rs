//! The `filter` property, and `<filter>`.

mod functions;
mod lights;
mod primitives;

use std::collections::HashMap;

use super::attributes::Units;
use super::clips::DEFAULT_REGION;
use super::shared::Part;
use super::{Builder, Frame};
use crate::effect::{ColorSpace, Input};
use crate::format::WarningKind;
use crate::format::svg::Loaded;
use crate::format::svg::css::{FilterFunction, Length, Link};
use crate::format::svg::markup::{Attr, Element, Tag};
use crate::format::svg::tree::{Chain, Filter, Layer, Node, Nodes, NonZeroRect, Operation, Reach, Source};
use crate::format::svg::warnings::Finding;

/// An `<feImage>` is a scene of its own, which takes as long to prepare as so many elements.
const ELEMENTS_A_PICTURE: u64 = 16;

/// The work on one primitive.
struct Step<'s, 'a> {
    element: Element<'a>,
    frame: Frame,
    chain: &'s Chain<'s>,
    /// The box that its lengths are fractions of, if they are.
    object_box: Option<NonZeroRect>,
    /// What it has read so far.
    sources: Vec<Source>,
    results: &'s Results<'a>,
}

/// The primitives so far: how many, and the last with each name.
#[derive(Default)]
struct Results<'a> {
    count: usize,
    named: HashMap<&'a str, usize>,
}

impl<'a> Builder<'a> {
    /// `None` if the element has filters, and none of them can be drawn.
    pub(super) async fn filter(
        &mut self,
        user: Element<'a>,
        frame: &Frame,
        content: &[Node],
    ) -> Loaded<Option<Filter>> {
        let (mut filter, mut is_any_broken) = (Filter::new(), false);
        let functions = frame.style.filter.as_deref().unwrap_or_default();
        if functions.contains(&FilterFunction::Reference(Link::External)) {
            return Ok(Some(filter));
        }
        for function in functions {
            let weight = filter.weight;
            match *function {
                FilterFunction::Reference(Link::Found(id))
                    if self.is_cycle(user, self.markup.element(id)) => {}
                FilterFunction::Reference(link) => match self.linked(user, Some(link), Tag::Filter) {
                    Some(element) if shows(element, user) => self.warn_of_cycle(user, element),
                    Some(element) => {
                        is_any_broken |= !self.add_filter(&mut filter, element, frame, content).await?
                    }
                    None => is_any_broken = true,
                },
                _ => functions::add(&mut filter, function, frame.style.color),
            }
            // A scene holds a copy for each user.
            self.spend_segments(filter.weight - weight)?;
        }
        Ok((!is_any_broken || !filter.reaches.is_empty()).then_some(filter))
    }

    /// A layer that only blurs, with this standard deviation.
    pub fn blur(&self, sigma: f64) -> Loaded<Layer> {
        let mut filter = Filter::new();
        functions::add(&mut filter, &FilterFunction::Blur(sigma), crate::Color::BLACK);
        self.spend_segments(filter.weight)?;
        Ok(Layer { filter: Some(filter.into()), ..Layer::PLAIN })
    }

    /// False, with nothing added, for one that has no region or no primitives.
    async fn add_filter(
        &mut self,
        filter: &mut Filter,
        element: Element<'a>,
        frame: &Frame,
        content: &[Node],
    ) -> Loaded<bool> {
        let templates = self.templates(element, frame)?;
        let is_in_box = templates.find(|it, _| self.attribute(it, Attr::FilterUnits)) != Some(Units::User);
        let are_primitives_in_box =
            templates.find(|it, _| self.attribute(it, Attr::PrimitiveUnits)) == Some(Units::Box);
        let [x, y, width, height] = DEFAULT_REGION
            .map(|(name, share)| self.template_length(&templates, name, is_in_box, Length::percent(share)));
        let object_box =
            (is_in_box || are_primitives_in_box).then(|| self.tree.object_box(content)).flatten();
        let region = NonZeroRect::from_xywh(x, y, width, height);
        let region = if is_in_box {
            region.zip(object_box).and_then(|(it, frame)| self.region_within(element, it, frame))
        } else {
            region
        };
        let holder = templates.with_children(Tag::is_supported);
        let (Some(region), Some((holder, frame))) = (region, holder) else { return Ok(false) };
        let mut primitives =
            holder.children().filter(|child| primitives::is_primitive(child.tag())).peekable();
        if primitives.peek().is_none() || are_primitives_in_box && object_box.is_none() {
            return Ok(false);
        }

        let object_box = object_box.filter(|_| are_primitives_in_box);
        let (mut chain, mut results) = (filter.chain(Reach::Region(region)), Results::default());
        let open_copies = self.shared.open(element);
        for element in primitives {
            let frame = self.enter(element, "", frame)?;
            let space = if frame.style.filters_light { ColorSpace::LinearRgb } else { ColorSpace::Srgb };
            let subregion = self.subregion(element, &frame, object_box);
            let mut step =
                Step { element, frame, chain: &chain, object_box, sources: Vec::new(), results: &results };
            let operation = match element.tag() {
                Tag::FeImage => self
                    .picture(&step, subregion)
                    .await?
                    .map_or(Operation::Primitive(Operation::BLANK), Operation::Picture),
                _ => self.primitive(&mut step)?,
            };
            let sources = step.sources;
            chain.add(operation, &sources, subregion, space);
            results.named.extend(element.attribute(Attr::Result).map(|name| (name, results.count)));
            results.count += 1;
        }
        self.shared.close(element, open_copies);
        Ok(true)
    }

    /// What a primitive states of its `x`, `y`, `width` and `height`, in user units.
    fn subregion(
        &mut self,
        element: Element<'a>,
        frame: &Frame,
        object_box: Option<NonZeroRect>,
    ) -> [Option<f32>; 4] {
        let units = frame.in_units(object_box.is_some());
        let [x, y, width, height] = DEFAULT_REGION.map(|(name, _)| self.user_units(element, &units, name));
        let Some(frame) = object_box else { return [x, y, width, height] };
        [
            x.map(|x| frame.x() + x * frame.width()),
            y.map(|y| frame.y() + y * frame.height()),
            width.map(|width| width * frame.width()),
            height.map(|height| height * frame.height()),
        ]
    }

    /// What an `<feImage>` shows: an element of this file, or an image.
    async fn picture(
        &mut self,
        step: &Step<'_, 'a>,
        [.., width, height]: [Option<f32>; 4],
    ) -> Loaded<Option<Nodes>> {
        let Step { element, frame, chain, .. } = step;
        self.budget().spend(frame.elements(ELEMENTS_A_PICTURE))?;
        if element.href().is_some_and(|url| url.trim().starts_with('#')) {
            let Some(target) = self.follow_href(*element, &[]) else {
                return Ok(None);
            };
            let outer = self.frame_around(target, frame)?;
            return Ok(Some(self.content(target, Part::Whole, &outer).await?.nodes)
                .filter(|nodes| !nodes.is_empty()));
        }
        let [whole_width, whole_height] = chain.region.size;
        let area =
            NonZeroRect::from_xywh(0.0, 0.0, width.unwrap_or(whole_width), height.unwrap_or(whole_height));
        let shown = self.embedded(*element)?.zip(area);
        let group = shown.and_then(|(picture, area)| self.fit_picture(*element, frame, picture, area, true));
        Ok(group.map(|group| [self.tree.node(group)].into()))
    }

    /// What the attribute `name` of `reader`, which is the primitive or a part of it, names.
    fn input(&mut self, step: &mut Step<'_, 'a>, reader: Element<'a>, name: Attr) -> Input {
        let previous = step.results.count.checked_sub(1).map_or(Source::Graphic, Source::Result);
        let source = match reader.attribute(name) {
            Some("SourceGraphic") => Source::Graphic,
            Some("SourceAlpha") => Source::Alpha,
            Some(input @ ("BackgroundImage" | "BackgroundAlpha" | "FillPaint" | "StrokePaint")) => {
                let message = format!("the filter input {input} is not supported; SourceGraphic is used");
                self.warn(
                    reader,
                    Finding { location: reader.location_of(name), kind: WarningKind::Filter, message },
                );
                Source::Graphic
            }
            result => result
                .and_then(|it| step.results.named.get(it))
                .map_or(previous, |&index| Source::Result(index)),
        };
        step.sources.push(source);
        step.chain.input(source)
    }
}

/// Whether a filter has an `<feImage>` of its user, or of an element around it.
fn shows(filter: Element<'_>, user: Element<'_>) -> bool {
    let images = filter.children().filter(|child| child.tag() == Tag::FeImage);
    let mut targets = images.filter_map(|image| filter.markup().target(image.href()?));
    targets.any(|target| user.lineage().any(|outer| outer == target))
}
