//! Presentation attributes, such as `fill="red"`, as declarations for the cascade.

use usvg::roxmltree::Node;

use super::finding::Finding;
use super::properties::property;
use super::relevance::UNSUPPORTED_ATTRIBUTES;
use super::sheet::Declaration;
use super::value::Value;
use crate::format::WarningKind;
use crate::format::svg::markup::{is_html, own_attributes, transform_attribute};
use crate::format::svg::warnings::Location;

/// Wraps a transform in the syntax of SVG's attribute. No CSS has this name, since names are put in lower case.
pub const SVG_TRANSFORM: &str = "SVG";

/// The attributes that set properties.
pub fn attribute_declarations(node: Node<'_, '_>, findings: &mut Vec<Finding>) -> Vec<Declaration> {
    let mut found = Vec::new();
    for attribute in own_attributes(node).filter(|_| !is_html(node)) {
        let (name, text, location) =
            (attribute.name(), attribute.value(), Location::of_attribute(&attribute));
        let name = match name {
            _ if name == transform_attribute(node) => "transform",
            "transform" => continue,
            _ if UNSUPPORTED_ATTRIBUTES.contains(&name)
                || property(name).is_some_and(|known| known.is_attribute) =>
            {
                name
            }
            _ => continue,
        };
        let values = match name {
            "transform" if text.parse::<svgtypes::Transform>().is_ok() => {
                Ok(vec![Value::Function(SVG_TRANSFORM.into(), [Value::Quoted(text.into())].into())])
            }
            "stroke-width" | "font-size" if text.trim_start().starts_with('-') => {
                let message = format!("{name}: {text} is negative, and is taken as 0");
                findings.push(Finding { location, kind: WarningKind::Invalid, message });
                Ok(vec![Value::Number(0.0)])
            }
            _ => Value::parse_list(text),
        };
        match values {
            Ok(values) => found.push(Declaration {
                name: name.into(),
                values: values.into(),
                is_important: false,
                location,
            }),
            Err(_) => {
                let message = format!("{name}: {text} cannot be read, and is ignored");
                findings.push(Finding { location, kind: WarningKind::Invalid, message });
            }
        }
    }
    found
}
