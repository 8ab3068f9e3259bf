//! An element's attributes, and its properties as attributes.

use kurbo::Size;
use usvg::roxmltree::{Attribute, Node};

use super::filters::tagged_height;
use super::frame::{Frame, Purpose};
use super::state::Writer;
use crate::format::WarningKind::{Invalid, Unsupported};
use crate::format::svg::css::{
    self, Axis, Computed, Entry, Fault, Handling, Length, Value, has_geometry, is_listed,
};
use crate::format::svg::markup::{numbers, own_attributes, transform_attribute, view_box};
use crate::format::svg::tags::NON_SCALING_TAG;
use crate::format::svg::warnings::Location;

/// No corner is so sharp that a higher limit would matter.
const HIGHEST_MITER_LIMIT: f64 = 1e9;
const STROKED: &str = "path rect circle ellipse line polyline polygon text tspan textPath";

/// What a percentage in an attribute is of, if the attribute holds lengths.
pub fn axis_of(attribute: &str) -> Option<Axis> {
    match attribute {
        "x" | "x1" | "x2" | "cx" | "fx" | "dx" | "rx" | "width" | "markerWidth" | "refX" => {
            Some(Axis::Across)
        }
        "y" | "y1" | "y2" | "cy" | "fy" | "dy" | "ry" | "height" | "markerHeight" | "refY" => {
            Some(Axis::Down)
        }
        "r" | "fr" | "startOffset" | "textLength" => Some(Axis::Diagonal),
        _ => None,
    }
}

/// Whether an attribute is for styling, for scripts or for readers, so that `usvg` has no use for it.
pub fn is_annotation(name: &str) -> bool {
    matches!(name, "id" | "class" | "role" | "version" | "baseProfile" | "focusable" | "tabindex" | "lang")
        || ["data-", "aria-", "on"].iter().any(|prefix| name.starts_with(prefix))
}

impl<'a, 'input> Writer<'a, 'input> {
    /// Those that are not properties, and the geometry.
    pub fn attributes(&mut self, node: Node<'a, 'input>, frame: &Frame, wanted: impl Fn(&str) -> bool) {
        let element = node.tag_name().name();
        let is_root = node.parent_element().is_none();
        let from_css = |name: &str| frame.style.own(name).filter(|_| has_geometry(element, name));
        let tagged_height = tagged_height(node);
        tagged_height.into_iter().for_each(|height| self.out.attribute("z", height));
        if element.starts_with("fe") {
            self.audit_filter_inputs(node, frame);
        }
        for attribute in own_attributes(node).filter(|attribute| wanted(attribute.name())) {
            let (name, value, location) =
                (attribute.name(), attribute.value(), Location::of_attribute(&attribute));
            if numbers::overflows(name, value) {
                let message = format!(
                    "<{element}> has a number in {name:?} that is too large for SVG, and is not drawn as written"
                );
                self.warn(node, frame, location, Invalid, message);
            } else if name == "onload" {
                self.warn(
                    node,
                    frame,
                    location,
                    Unsupported,
                    "onload is not run; the picture is drawn without it".into(),
                );
            }
            match name {
                "style" | "href" | "requiredFeatures" | "requiredExtensions" => {}
                _ if is_annotation(name) || from_css(name).is_some() || name == transform_attribute(node) => {
                }
                "width" | "height" if is_root => {}
                "z" if tagged_height.is_some() => {}
                _ if axis_of(name).is_some() => {
                    if let Some(lengths) = self.lengths(node, frame, &attribute) {
                        self.out.attribute(
                            name,
                            lengths.iter().map(Length::to_string).collect::<Vec<_>>().join(" "),
                        );
                    }
                }
                "d" | "rotate" | "scale" => self.out.attribute(name, value),
                _ if css::property(name).is_some() => {}
                _ => self.out.attribute(name, value),
            }
        }
        for Entry { property, value, .. } in &frame.style.entries {
            if from_css(property.name).is_some() && !matches!(value, Computed::Keyword(_)) {
                self.out.attribute(property.name, value);
            }
        }
        if node.has_attribute("requiredExtensions") && !self.passes_conditions(node) {
            self.out.attribute("requiredExtensions", "unknown");
        }
    }

    /// Reads an attribute that holds a length or a list of them, or warns that it cannot be read.
    pub fn lengths(
        &mut self,
        node: Node<'_, '_>,
        frame: &Frame,
        attribute: &Attribute<'_, '_>,
    ) -> Option<Vec<Length>> {
        let (name, text, context) = (attribute.name(), attribute.value(), self.context(frame));
        let is_in_box = matches!(
            node.tag_name().name(),
            "linearGradient" | "radialGradient" | "pattern" | "mask" | "filter"
        ) && ["gradientUnits", "patternUnits", "maskUnits", "filterUnits"]
            .iter()
            .all(|units| node.attribute(*units) != Some("userSpaceOnUse"));
        let whole = axis_of(name)?.of(if is_in_box { Size::new(1.0, 1.0) } else { frame.viewport });
        let read = Value::parse_list(text)
            .and_then(|values| frame.style.substitute(&values, &context))
            .and_then(|values| {
                let items = values.iter().filter(|value| **value != Value::Delim(',') && !value.is("auto"));
                items.map(|value| Length::read(value, &context, whole)).collect::<Result<Vec<_>, _>>()
            });
        let (kind, message) = match &read {
            Ok(lengths)
                if matches!(name, "width" | "height" | "r")
                    && lengths.iter().any(|length| length.pixels < 0.0) =>
            {
                (Invalid, format!("<{}> has a negative {name}, {text:?}", node.tag_name().name()))
            }
            Ok(_) => return read.ok().filter(|lengths| !lengths.is_empty()),
            Err(Fault::Invalid) => (Invalid, format!("{name}: {text} cannot be read, and is ignored")),
            Err(Fault::Unsupported) => {
                (Unsupported, format!("{name}: {text} is not supported, and is ignored"))
            }
        };
        self.warn(node, frame, Location::of_attribute(attribute), kind, message);
        read.ok()
    }

    /// One of an element's lengths in pixels, from its CSS or its attribute.
    pub fn pixels(&mut self, node: Node<'_, '_>, frame: &Frame, name: &str) -> Option<f64> {
        if let Some(Computed::Length(length)) = frame.style.own(name)
            && has_geometry(node.tag_name().name(), name)
        {
            return Some(length.pixels);
        }
        let length = self.lengths(node, frame, &node.attribute_node(name)?)?.into_iter().next()?;
        if length.percentage().is_some() {
            // It is of a viewport, which a `<use>` can change.
            self.screen.read_inherited.set(true);
        }
        Some(length.pixels)
    }

    /// What percentages are of, in an element's children.
    pub fn inner_viewport(&mut self, node: Node<'_, '_>, frame: &Frame) -> Size {
        if !matches!(node.tag_name().name(), "svg" | "symbol") {
            return frame.viewport;
        }
        view_box(node).map_or_else(|| self.size_of(node, frame), |view_box| view_box.size())
    }

    /// An element's width and height, which are the viewport's unless it states them.
    pub fn size_of(&mut self, node: Node<'_, '_>, frame: &Frame) -> Size {
        let [width, height] = ["width", "height"].map(|side| self.pixels(node, frame, side));
        Size::new(width.unwrap_or(frame.viewport.width), height.unwrap_or(frame.viewport.height))
    }

    /// The properties that an element sets and `usvg` carries out. `overrides` is CSS that wins over them.
    pub fn properties(&mut self, node: Node<'a, 'input>, frame: &Frame, overrides: &str) {
        let mut declarations = String::new();
        for entry @ Entry { property, value, .. } in &frame.style.entries {
            let has_reference =
                matches!(value, Computed::Text(text) if property.name != "d" && text.contains("url("));
            if has_reference {
                self.audit_references(node, frame, entry);
            }
            match (property.handling, property.name, value) {
                _ if has_reference && frame.purpose == Purpose::Measure => {}
                (_, "overflow", Computed::Text(_)) => {}
                (_, "filter", Computed::Text(list)) => {
                    let references = self.filter_references(list);
                    self.out.attribute("filter", references);
                }
                (Handling::Attribute, name, _) => self.out.attribute(name, value),
                (Handling::Declaration, name, _) => declarations += &format!("{name}:{value};"),
                (Handling::Own, ..) => {}
            }
        }
        declarations += overrides;
        if !declarations.is_empty() {
            self.out.attribute("style", declarations);
        }
        let limit = |value: Option<&Computed>| match value {
            Some(Computed::Number(limit)) => Some(limit.clamp(1.0, HIGHEST_MITER_LIMIT)),
            _ => None,
        };
        if frame.style.own("vector-effect") == Some(&Computed::Keyword("non-scaling-stroke"))
            && is_listed(node.tag_name().name(), STROKED)
        {
            let limit = self.context(frame).inherited(limit(frame.style.inherited("stroke-miterlimit")));
            self.out.attribute("stroke-miterlimit", limit.unwrap_or(4.0) * NON_SCALING_TAG);
        } else if let Some(limit) = limit(frame.style.own("stroke-miterlimit")) {
            self.out.attribute("stroke-miterlimit", limit);
        }
    }
}
