//! What `usvg` loses of filters: the reach of CSS's functions, and the units of a light.

use std::fmt::Display;

use svgtypes::{FilterValue, FilterValueListParser};
use usvg::roxmltree::Node;

use super::frame::Frame;
use super::output::Output;
use super::state::Writer;
use crate::Color;
use crate::format::WarningKind;
use crate::format::svg::css;
use crate::format::svg::tags::{BOUNDLESS, LIGHT_IN_BOX_TAG};
use crate::format::svg::warnings::Location;

/// Rows of the colour that `sepia(1)` gives, from the specification.
const SEPIA: [[f64; 3]; 3] = [[0.393, 0.769, 0.189], [0.349, 0.686, 0.168], [0.272, 0.534, 0.131]];
const GREY: [f64; 3] = [0.2126, 0.7152, 0.0722];
const UNSUPPORTED_INPUTS: [&str; 4] = ["BackgroundImage", "BackgroundAlpha", "FillPaint", "StrokePaint"];

impl Writer<'_, '_> {
    /// A computed `filter`, with a `<filter>` in place of each function. `usvg` would give a function a
    /// region that can cut off a shadow, and would skip it on a level line.
    pub fn filter_references(&mut self, list: &str) -> String {
        let reference = |value: FilterValue<'_>| match value {
            FilterValue::Url(id) => format!("url(#{id})"),
            function => {
                format!("url(#{})", self.copies.define(self.job.markup, |id| filter_element(id, function)))
            }
        };
        match FilterValueListParser::from(list).collect::<Result<Vec<_>, _>>() {
            Ok(values) if values.iter().any(|value| !matches!(value, FilterValue::Url(_))) => {
                values.into_iter().map(reference).collect::<Vec<_>>().join(" ")
            }
            _ => list.to_owned(),
        }
    }

    pub fn audit_filter_inputs(&mut self, node: Node<'_, '_>, frame: &Frame) {
        for input in ["in", "in2"].into_iter().filter_map(|name| node.attribute_node(name)) {
            if UNSUPPORTED_INPUTS.contains(&input.value()) {
                let message =
                    format!("the filter input {} is not supported; SourceGraphic is used", input.value());
                self.warn(node, frame, Location::of_attribute(&input), WarningKind::Filter, message);
            }
        }
    }
}

/// What to write for the `z` of a light whose position is in fractions of the bounding box.
pub fn tagged_height(node: Node<'_, '_>) -> Option<f64> {
    let filter = node.parent().and_then(|lighting| lighting.parent())?;
    let is_in_box = filter.attribute("primitiveUnits") == Some("objectBoundingBox");
    (is_in_box && matches!(node.tag_name().name(), "fePointLight" | "feSpotLight")).then(|| {
        let height: f64 = node.attribute("z").and_then(|z| z.trim().parse().ok()).unwrap_or(0.0);
        // Zero would not show the tag.
        height.abs().clamp(1e-9, 1e6).copysign(height) * LIGHT_IN_BOX_TAG
    })
}

fn filter_element(id: &str, function: FilterValue<'_>) -> Output {
    let (mut out, corner, side) = (Output::default(), -BOUNDLESS, 2.0 * BOUNDLESS);
    out.start(
        "filter",
        &[
            ("id", &id),
            ("filterUnits", &"userSpaceOnUse"),
            ("color-interpolation-filters", &"sRGB"),
            ("x", &corner),
            ("y", &corner),
            ("width", &side),
            ("height", &side),
        ],
    );
    let (name, attributes) = primitive(function);
    let attributes: Vec<_> = attributes.iter().map(|(name, value)| (*name, value as &dyn Display)).collect();
    out.start(name, &attributes);
    out.close(name);
    out.close("filter");
    out
}

/// Lengths are in pixels by now.
fn primitive(function: FilterValue<'_>) -> (&'static str, Vec<(&'static str, String)>) {
    let named = |kind: &str, value: f64| vec![("type", kind.to_owned()), ("values", value.to_string())];
    let each_color =
        |slope: f64, intercept: f64| matrix(|row, column| slope * f64::from(row == column), intercept, 1.0);
    let towards = |rows: [[f64; 3]; 3], share: f64| {
        matrix(|row, column| rows[row][column] * share + f64::from(row == column) * (1.0 - share), 0.0, 1.0)
    };
    let of_matrix = match function {
        FilterValue::Blur(sigma) => {
            return ("feGaussianBlur", vec![("stdDeviation", sigma.number.to_string())]);
        }
        FilterValue::DropShadow { color, dx, dy, std_dev } => {
            let svgtypes::Color { red, green, blue, alpha } = color.unwrap_or_else(svgtypes::Color::black);
            let lengths = [("dx", dx), ("dy", dy), ("stdDeviation", std_dev)]
                .map(|(name, length)| (name, length.number.to_string()));
            let color = ("flood-color", css::hex(Color { r: red, g: green, b: blue, a: alpha }));
            return ("feDropShadow", lengths.into_iter().chain([color]).collect());
        }
        FilterValue::Brightness(factor) => each_color(factor, 0.0),
        FilterValue::Contrast(factor) => each_color(factor, (1.0 - factor) / 2.0),
        FilterValue::Invert(share) => each_color(1.0 - 2.0 * share.min(1.0), share.min(1.0)),
        FilterValue::Opacity(share) => matrix(|row, column| f64::from(row == column), 0.0, share.min(1.0)),
        FilterValue::Grayscale(share) => towards([GREY; 3], share.min(1.0)),
        FilterValue::Sepia(share) => towards(SEPIA, share.min(1.0)),
        FilterValue::Saturate(factor) => named("saturate", factor),
        FilterValue::HueRotate(angle) => named("hueRotate", angle.to_degrees()),
        FilterValue::Url(_) => Vec::new(),
    };
    ("feColorMatrix", of_matrix)
}

/// The attributes of a matrix that weighs the colours among themselves, adds to them, and scales the alpha.
fn matrix(weight: impl Fn(usize, usize) -> f64, added: f64, opacity: f64) -> Vec<(&'static str, String)> {
    let rows =
        [0, 1, 2].map(|row| format!("{} {} {} 0 {added} ", weight(row, 0), weight(row, 1), weight(row, 2)));
    vec![("values", format!("{}0 0 0 {opacity} 0", rows.concat()))]
}
