//! Whether a declaration that is not carried out could have changed the picture. It is assumed to,
//! unless it is listed here.

use super::properties::Property;
use super::value::Value;
use crate::format::svg::markup::{Element, Tag};

/// Each name stands for its longhands too.
const HARMLESS: &str = "cursor pointer-events user-select user-drag touch-action touch-callout tap-highlight-color \
    transition will-change z-index scroll scrollbar overscroll-behavior caret accent-color resize speak appearance \
    print-color-adjust color-adjust forced-color-adjust font-smoothing font-smooth text-size-adjust font-display \
    color-rendering color-profile buffered-rendering enable-background solid block-progression font-synthesis \
    animation-duration animation-delay animation-timing-function animation-iteration-count animation-direction \
    animation-fill-mode animation-play-state animation-composition page break orphans widows view-transition-name \
    background-attachment outline-offset \
    outline-color outline-width transform-style backface-visibility perspective-origin kerning src overflow-anchor \
    text-decoration-skip-ink shape-padding shape-margin";
/// Those of other browsers, and of editors.
const FOREIGN_PREFIXES: [&str; 7] = ["-moz-", "-ms-", "-o-", "-khtml-", "-inkscape-", "inkscape-", "mso-"];
const OF_HTML: &str = "margin inset flex grid gap align justify place order float clear columns column table-layout \
    border-collapse border-spacing caption-side empty-cells list-style counter content quotes object aspect-ratio \
    text-indent text-align-last text-overflow text-wrap-style text-justify hyphens line-break line-clamp tab-size \
    text-decoration-color text-decoration-thickness text-underline contain container min max block-size \
    backdrop-filter";
const OF_BOXES: &str = "background border padding box";
const OF_TEXT: &str = "font text letter word white-space glyph-orientation inline-size shape ruby";
/// Values that are the initial one, whichever property has them.
const NEUTRAL: &str = "none normal auto initial inherit unset revert revert-layer transparent";
const INITIAL_VALUES: [(&str, &str); 8] = [
    ("text-orientation", "mixed"),
    ("text-decoration-style", "solid"),
    ("text-overflow", "clip"),
    ("list-style-position", "outside"),
    ("image-orientation", "from-image"),
    ("content-visibility", "visible"),
    ("mask-composite", "add"),
    ("mask-composite", "source-over"),
];
/// Attributes that browsers read as properties, and isopix does not carry out.
pub const UNSUPPORTED_ATTRIBUTES: [&str; 4] =
    ["clip", "font-size-adjust", "glyph-orientation-horizontal", "glyph-orientation-vertical"];

/// The elements on which a property has an effect.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Reach {
    Everything,
    /// Those that hold text.
    Text,
    /// Those that have the property as an attribute, and HTML.
    Geometry,
    /// HTML and the root.
    Boxes,
    Html,
    Nothing,
}

impl Reach {
    pub fn includes(self, property: &str, element: Element<'_>) -> bool {
        match self {
            Self::Everything => true,
            Self::Text => element.holds_text(),
            Self::Geometry => {
                element.is_html()
                    || Property::from_name(property).is_some_and(|it| has_geometry(element.tag(), it))
            }
            Self::Boxes => element.is_root() || matches!(element.tag(), Tag::Html | Tag::ForeignObject),
            Self::Html => element.is_html(),
            Self::Nothing => false,
        }
    }

    /// That of a property which is not understood.
    pub fn of_unknown(name: &str, values: &[Value]) -> Self {
        let is_of = |families: &str| {
            let mut families = families.split_ascii_whitespace();
            families.any(|family| {
                name.strip_prefix(family).is_some_and(|rest| rest.is_empty() || rest.starts_with('-'))
            })
        };
        let is_initial = match (name, values) {
            ("image-orientation" | "all", [word]) if word.among("none initial unset").is_some() => false,
            ("animation" | "outline", [first, ..]) if first.is("none") => true,
            (_, [Value::Number(0.0) | Value::Dimension(0.0, _)]) => true,
            (_, [word]) => {
                word.among(NEUTRAL).is_some()
                    || INITIAL_VALUES.iter().any(|&(known, value)| known == name && word.is(value))
            }
            _ => false,
        };
        match () {
            _ if is_initial
                || is_of(HARMLESS)
                || FOREIGN_PREFIXES.iter().any(|prefix| name.starts_with(prefix)) =>
            {
                Self::Nothing
            }
            _ if name == "content-visibility" => Self::Everything,
            _ if is_of(OF_HTML) => Self::Html,
            _ if is_of(OF_BOXES) => Self::Boxes,
            _ if is_of(OF_TEXT) => Self::Text,
            _ => Self::Everything,
        }
    }
}

/// Whether CSS can stand in for an element's attribute.
pub fn has_geometry(element: Tag, property: Property) -> bool {
    use Property::*;
    match element {
        Tag::Rect => matches!(property, X | Y | Width | Height | Rx | Ry),
        Tag::Image | Tag::ForeignObject | Tag::Use => matches!(property, X | Y | Width | Height),
        Tag::Circle => matches!(property, Cx | Cy | R),
        Tag::Ellipse => matches!(property, Cx | Cy | Rx | Ry),
        Tag::Path => property == D,
        _ => false,
    }
}
