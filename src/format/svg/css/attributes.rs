//! Presentation attributes, such as `fill="red"`, as declarations for the cascade.

use super::declaration::{Declaration, Name};
use super::properties::Property;
use super::relevance::UNSUPPORTED_ATTRIBUTES;
use super::transform::FROM_ATTRIBUTE;
use super::value::Value;
use crate::format::svg::markup::{Attr, Element};
use crate::format::svg::warnings::Finding;

/// `has_list` is whether its transform attribute is in SVG's own syntax, and not in that of CSS.
pub fn declarations(element: Element<'_>, has_list: bool, findings: &mut Vec<Finding>) -> Vec<Declaration> {
    let mut found = Vec::new();
    for attribute in element.attributes().filter(|_| !element.is_html()) {
        let (text, location) = (attribute.value, attribute.location);
        let sets_property =
            |name| Property::from_name(name).is_some_and(|property| property.traits().is_attribute);
        let name = match (attribute.kind, attribute.name) {
            (kind, _) if kind == element.transform_attribute() => "transform",
            (Attr::Presentation, name) if sets_property(name) || UNSUPPORTED_ATTRIBUTES.contains(&name) => {
                name
            }
            _ => continue,
        };
        let values = match name {
            "transform" if has_list => Ok(vec![FROM_ATTRIBUTE]),
            "stroke-width" | "font-size" if text.trim_start().starts_with('-') => {
                findings.push(Finding::invalid(
                    location,
                    format!("{name}: {text} is negative, and is taken as 0"),
                ));
                Ok(vec![Value::Number(0.0)])
            }
            _ => Value::parse_list(text),
        };
        match values {
            Ok(values) => found.push(Declaration::new(Name::new(name), values, location)),
            Err(_) => findings.push(Finding::unreadable(location, format_args!("{name}: {text}"))),
        }
    }
    found
}
