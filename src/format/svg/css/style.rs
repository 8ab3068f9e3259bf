//! The computed style of one element.

use std::rc::Rc;

use kurbo::{Affine, Size};

use super::effects::Shadow;
use super::grammar::Computed;
use super::math::{Context, Screen};
use super::properties::{Property, property};
use super::transform;
use super::value::{Fault, Parsed, Value};
use super::variables::Variables;
use crate::Color;
use crate::format::svg::markup::numbers;
use crate::format::svg::warnings::Location;

/// A property that an element sets itself.
pub struct Entry {
    pub property: &'static Property,
    pub value: Computed,
    pub location: Location,
}

/// It holds only what the element sets. The rest is looked for in its ancestors.
pub struct Style {
    pub(super) parent: Option<Rc<Style>>,
    pub entries: Vec<Entry>,
    pub(super) variables: Variables,
    /// In pixels.
    pub font_size: f64,
    pub color: Color,
    pub(super) is_dark: bool,
    pub(super) is_html: bool,
}

impl Style {
    /// What the root inherits.
    pub fn initial(screen: &Screen) -> Rc<Self> {
        let (parent, entries, variables) = Default::default();
        let (font_size, color) = (screen.font_size, Color::BLACK);
        Rc::new(Self { parent, entries, variables, font_size, color, is_dark: false, is_html: false })
    }

    pub fn own(&self, name: &str) -> Option<&Computed> {
        self.entries.iter().find(|entry| entry.property.name == name).map(|entry| &entry.value)
    }

    /// This style, and then those that it inherits from.
    pub fn lineage(&self) -> impl Iterator<Item = &Self> {
        std::iter::successors(Some(self), |style| style.parent.as_deref())
    }

    /// The nearest value of an inherited property.
    pub fn inherited(&self, name: &str) -> Option<&Computed> {
        self.lineage().find_map(|style| style.own(name))
    }

    /// A property's value if it is a keyword, and otherwise nothing.
    pub fn keyword(&self, name: &str) -> &'static str {
        let is_inherited = property(name).is_some_and(|property| property.initial.is_some());
        match if is_inherited { self.inherited(name) } else { self.own(name) } {
            Some(Computed::Keyword(word)) => word,
            _ => "",
        }
    }

    /// The lines of `text-decoration` that the element and its ancestors ask for, separated by spaces.
    pub fn decorations(&self) -> String {
        let stated = || self.lineage().filter_map(|style| style.own("text-decoration"));
        let is_asked = |line: &&str| {
            stated().any(|lines| matches!(lines, Computed::Text(lines) if lines.contains(line)))
        };
        ["underline", "overline", "line-through"].into_iter().filter(is_asked).collect::<Vec<_>>().join(" ")
    }

    /// Those of `text-shadow`, from the top.
    pub fn shadows(&self) -> &[Shadow] {
        if let Some(Computed::Shadows(shadows)) = self.inherited("text-shadow") { shadows } else { &[] }
    }

    /// A colour that the element sets itself.
    pub fn own_color(&self, name: &str) -> Option<Color> {
        self.own(name).map(|value| if let Computed::Color(color) = value { *color } else { self.color })
    }

    /// Replaces the variables in an attribute's value.
    pub fn substitute(&self, values: &[Value], context: &Context<'_>) -> Parsed<Vec<Value>> {
        if !values.iter().any(|value| value.calls(&|name| name == "var")) {
            return Ok(values.to_vec());
        }
        context
            .inherited(&self.variables)
            .substitute(values)
            .map(|expanded| expanded.values)
            .map_err(|_| Fault::Invalid)
    }

    pub fn context<'a>(&self, screen: &'a Screen, viewport: Size) -> Context<'a> {
        let Self { font_size, color, is_dark, is_html, .. } = *self;
        Context { screen, viewport, font_size, color, is_dark, is_html, allows_unitless: !is_html }
    }
}

/// The product of `translate`, `rotate`, `scale` and `transform`, if there is any. Percentages are of `frame`.
pub fn own_transform(style: &Style, context: &Context<'_>, frame: Size) -> Option<Affine> {
    let matrices = ["translate", "rotate", "scale", "transform"].into_iter().filter_map(|name| {
        match style.own(name)? {
            Computed::Tokens(values) => transform::matrix(name, values, context, frame).ok(),
            Computed::Text(list) => numbers::matrix(list),
            _ => None,
        }
    });
    matrices.reduce(|outer, inner| outer * inner)
}
