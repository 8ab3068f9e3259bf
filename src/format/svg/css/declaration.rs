//! A name with a value, from a rule, a `style` or an attribute.

use std::fmt;
use std::rc::Rc;

use super::properties::Property;
use super::shorthand::{self, Shorthand};
use super::value::{Value, Written};
use crate::format::svg::markup::Location;

#[derive(Clone)]
pub enum Name {
    Longhand(Property),
    Shorthand(&'static Shorthand),
    /// It starts with `--`.
    Custom(Rc<str>),
    Unknown(Rc<str>),
}

impl Name {
    /// `name` is in lower case, unless it is that of a custom property.
    pub fn new(name: &str) -> Self {
        if name.starts_with("--") {
            return Self::Custom(name.into());
        }
        let name = shorthand::canonical(name);
        if name == "mask-image" {
            return Self::Longhand(Property::Mask);
        }
        let known = shorthand::named(name).map(Self::Shorthand);
        known
            .or_else(|| Property::from_name(name).map(Self::Longhand))
            .unwrap_or_else(|| Self::Unknown(name.into()))
    }

    pub fn as_str(&self) -> &str {
        match self {
            Self::Longhand(property) => property.name(),
            Self::Shorthand(shorthand) => shorthand.name,
            Self::Custom(name) | Self::Unknown(name) => name,
        }
    }
}

/// It prints as CSS.
#[derive(Clone)]
pub struct Declaration {
    pub name: Name,
    pub values: Rc<[Value]>,
    pub is_important: bool,
    pub has_variables: bool,
    /// The tokens in its value, at any depth.
    pub size: usize,
    pub location: Location,
}

impl Declaration {
    pub fn new(name: Name, values: Vec<Value>, location: Location) -> Self {
        let (has_variables, size) = (values.iter().any(Value::has_variables), Value::count(&values));
        Self { name, values: values.into(), is_important: false, has_variables, size, location }
    }
}

impl fmt::Display for Declaration {
    fn fmt(&self, out: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(out, "{}: {}", self.name.as_str(), Written(&self.values))
    }
}
