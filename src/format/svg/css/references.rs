//! Checking what properties and elements refer to.

use std::fmt::Display;

use super::image::names_element;
use super::properties::Property;
use super::style::Entry;
use super::value::Value;
use crate::format::WarningKind::{Invalid, Unsupported};
use crate::format::svg::markup::{Element, Location, Markup, Tag};
use crate::format::svg::warnings::Finding;

/// The element that `url` names, if it is one of the `targets`, or if there are none. `user` is what refers to it.
pub fn follow<'a>(
    markup: &'a Markup<'a>,
    (user, location): (impl Display, Location),
    url: &str,
    targets: &[Tag],
) -> Result<Element<'a>, Finding> {
    let (kind, problem) = match markup.target(url) {
        Some(target) if targets.is_empty() || targets.contains(&target.tag()) => return Ok(target),
        Some(target) => (Invalid, format!(", which is a {target}")),
        None if url.trim().starts_with('#') => (Invalid, ", which does not exist".into()),
        None => (Unsupported, "; only <use> may refer to an element of another file".into()),
    };
    Err(Finding { location, kind, message: format!("{user} refers to {url:?}{problem}") })
}

/// The references of a property that lead nowhere, or to the wrong kind of element.
pub(super) fn broken<'a>(entry: &'a Entry, markup: &'a Markup<'a>) -> impl Iterator<Item = Finding> {
    let Entry { property, values, location } = entry;
    let targets = property.traits().targets;
    // A paint may name a colour to use in place of a missing one.
    let has_fallback = matches!(property, Property::Fill | Property::Stroke) && values.len() > 1;
    values.iter().take_while(|_| !targets.is_empty()).filter_map(move |value| match value {
        Value::Url(url) if *property == Property::Mask && !names_element(url) => None,
        Value::Url(url) if !has_fallback || markup.target(url).is_some() => {
            follow(markup, (property.name(), *location), url, targets).err()
        }
        _ => None,
    })
}
