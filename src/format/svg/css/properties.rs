//! The properties that are understood. Any other is judged in [`relevance`](super::relevance).

use std::collections::HashMap;
use std::sync::LazyLock;

use super::grammar::Axis::{Across, Diagonal, Down};
use super::grammar::Computed;
use super::grammar::Grammar::{self, *};
use super::math::Context;
use super::relevance::Reach;
use super::value::{Fault, Parsed, Value};

/// Who carries a property out.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Handling {
    /// `usvg`, which reads it from an attribute.
    Attribute,
    /// `usvg`, which reads it only from `style`.
    Declaration,
    /// The stages before `usvg`.
    Own,
}

#[derive(Clone, Copy, Debug)]
pub struct Property {
    pub name: &'static str,
    pub grammar: Grammar,
    /// Valid beside the grammar, separated by spaces.
    pub keywords: &'static str,
    /// Keywords that browsers carry out and isopix does not.
    unsupported: &'static str,
    /// `None` unless it is inherited: otherwise no value is the initial one.
    pub(super) initial: Option<&'static str>,
    /// Whether an attribute of its name sets it.
    pub is_attribute: bool,
    pub handling: Handling,
    pub(super) reach: Reach,
}

const fn svg(name: &'static str, grammar: Grammar, keywords: &'static str) -> Property {
    let (handling, reach) = (Handling::Attribute, Reach::Everything);
    Property { name, grammar, keywords, unsupported: "", initial: None, is_attribute: true, handling, reach }
}

const fn text(name: &'static str, grammar: Grammar, keywords: &'static str) -> Property {
    Property { reach: Reach::Text, ..svg(name, grammar, keywords) }
}

/// Its attribute is not cascaded, since the same name means other things on other elements.
const fn geometry(name: &'static str, grammar: Grammar, keywords: &'static str) -> Property {
    Property { reach: Reach::Geometry, ..svg(name, grammar, keywords).own().css_only() }
}

const fn html(name: &'static str, grammar: Grammar, keywords: &'static str) -> Property {
    Property { reach: Reach::Html, ..svg(name, grammar, keywords).own().css_only() }
}

const fn boxed(name: &'static str, grammar: Grammar, keywords: &'static str) -> Property {
    Property { reach: Reach::Boxes, ..html(name, grammar, keywords) }
}

impl Property {
    const fn inherited(self, initial: &'static str) -> Self {
        Self { initial: Some(initial), ..self }
    }

    const fn but_not(self, unsupported: &'static str) -> Self {
        Self { unsupported, ..self }
    }

    const fn own(self) -> Self {
        Self { handling: Handling::Own, ..self }
    }

    const fn in_style(self) -> Self {
        Self { handling: Handling::Declaration, ..self }
    }

    const fn css_only(self) -> Self {
        Self { is_attribute: false, ..self }
    }

    pub(super) fn compute(&self, values: &[Value], context: &Context<'_>) -> Parsed<Computed> {
        if let [word] = values {
            if let Some(keyword) = word.among(self.keywords) {
                return Ok(Computed::Keyword(keyword));
            } else if word.among(self.unsupported).is_some() {
                return Err(Fault::Unsupported);
            }
        }
        // Those that came from SVG take bare numbers in a style sheet too.
        let takes_numbers = self.name.starts_with("stroke")
            || matches!(self.name, "x" | "y" | "cx" | "cy" | "r" | "rx" | "ry" | "baseline-shift");
        let context = Context { allows_unitless: context.allows_unitless || takes_numbers, ..*context };
        self.grammar.compute(self.name, values, &context)
    }
}

const PAINTS: &str = "none context-fill context-stroke";
const BLEND_MODES: &str = "normal multiply screen overlay darken lighten color-dodge color-burn hard-light soft-light \
    difference exclusion hue saturation color luminosity";
const DISPLAYS: &str = "none inline block inline-block flex inline-flex table inline-table table-cell list-item flow-root \
    contents grid inline-grid table-row table-row-group table-header-group table-footer-group table-column \
    table-column-group table-caption run-in compact marker ruby -webkit-box";
const STRETCHES: &str = "normal ultra-condensed extra-condensed condensed semi-condensed semi-expanded expanded \
    extra-expanded ultra-expanded narrower wider";
const ALIGNMENT_BASELINES: &str = "auto baseline before-edge text-before-edge middle central after-edge text-after-edge \
    ideographic alphabetic hanging mathematical";
const DOMINANT_BASELINES: &str = "auto use-script no-change reset-size ideographic alphabetic hanging mathematical central \
    middle text-after-edge text-before-edge";
const ALIGNMENTS: Grammar = Flags(
    "normal auto safe unsafe start end center left right flex-start flex-end stretch space-between space-around space-evenly",
);
const SIZES: &str = "min-content max-content fit-content stretch -webkit-fill-available";
pub const BORDER_STYLES: &str = "none hidden solid dotted dashed double groove ridge inset outset";
const OTHER_BORDER_STYLES: &str = "dotted dashed double groove ridge inset outset";
pub const BORDER_WIDTHS: &str = "thin medium thick";
const OTHER_LIST_STYLES: &str = "decimal-leading-zero lower-roman upper-roman lower-greek armenian georgian";

/// In the order of computing: the first three are what the others are computed against.
pub static PROPERTIES: &[Property] = &[
    svg("color-scheme", Tokens, "normal").inherited("normal").own().css_only(),
    svg("font-size", FontSize, "").inherited("medium"),
    svg("color", Color, "").inherited("canvastext"),
    // Painting.
    svg("fill", Paint, PAINTS).inherited("black"),
    svg("fill-opacity", Opacity, "").inherited("1"),
    svg("fill-rule", Keyword, "nonzero evenodd").inherited("nonzero"),
    svg("stroke", Paint, PAINTS).inherited("none"),
    svg("stroke-opacity", Opacity, "").inherited("1"),
    svg("stroke-width", Extent(Diagonal), "").inherited("1"),
    svg("stroke-linecap", Keyword, "butt round square").inherited("butt"),
    svg("stroke-linejoin", Keyword, "miter miter-clip round bevel").inherited("miter"),
    svg("stroke-miterlimit", Number, "").inherited("4").own(),
    svg("stroke-dasharray", Dashes, "none").inherited("none"),
    svg("stroke-dashoffset", Length(Diagonal), "").inherited("0"),
    svg("vector-effect", Keyword, "none non-scaling-stroke").own(),
    svg("paint-order", Flags("fill stroke markers"), "normal").inherited("normal"),
    svg("marker-start", Reference, "none").inherited("none"),
    svg("marker-mid", Reference, "none").inherited("none"),
    svg("marker-end", Reference, "none").inherited("none"),
    svg("stop-color", Color, ""),
    svg("stop-opacity", Opacity, ""),
    svg("shape-rendering", Keyword, "auto optimizeSpeed crispEdges geometricPrecision").inherited("auto"),
    svg(
        "image-rendering",
        Keyword,
        "auto optimizeQuality optimizeSpeed smooth high-quality crisp-edges pixelated",
    )
    .inherited("auto")
    .in_style(),
    svg("color-interpolation", Keyword, "auto sRGB linearRGB").inherited("sRGB"),
    // Compositing.
    svg("display", Flags(DISPLAYS), DISPLAYS),
    svg("visibility", Keyword, "visible hidden collapse").inherited("visible"),
    svg("overflow", Flags("visible hidden scroll auto clip"), "visible hidden scroll auto clip"),
    svg("opacity", Opacity, ""),
    svg("clip-path", Reference, "none")
        .but_not("fill-box stroke-box view-box border-box content-box padding-box margin-box"),
    svg("clip-rule", Keyword, "nonzero evenodd").inherited("nonzero"),
    svg("mask", Reference, "none"),
    svg("mask-type", Keyword, "luminance alpha"),
    svg("mix-blend-mode", Keyword, BLEND_MODES).but_not("plus-lighter").in_style().css_only(),
    svg("isolation", Keyword, "auto isolate").in_style().css_only(),
    svg("filter", Filter, "none"),
    svg("flood-color", Color, ""),
    svg("flood-opacity", Opacity, ""),
    svg("lighting-color", Color, ""),
    svg("color-interpolation-filters", Keyword, "auto sRGB linearRGB").inherited("linearRGB"),
    // Placing.
    svg("transform", Transform, "none").own(),
    svg("translate", Transform, "none").own().css_only(),
    svg("rotate", Transform, "none").own().css_only(),
    svg("scale", Transform, "none").own().css_only(),
    svg("transform-origin", Origin, "").own(),
    svg("transform-box", Keyword, "view-box fill-box stroke-box content-box border-box").own().css_only(),
    geometry("x", Length(Across), ""),
    geometry("y", Length(Down), ""),
    geometry("cx", Length(Across), ""),
    geometry("cy", Length(Down), ""),
    geometry("r", Extent(Diagonal), ""),
    geometry("rx", Extent(Across), "auto"),
    geometry("ry", Extent(Down), "auto"),
    geometry("width", Extent(Across), "auto").but_not(SIZES),
    geometry("height", Extent(Down), "auto").but_not(SIZES),
    geometry("d", Path, "none"),
    // Text.
    text("font-family", Families, "").inherited("serif").own(),
    text("font-weight", FontWeight, "normal bold bolder lighter").inherited("normal"),
    text("font-style", FontStyle, "normal italic oblique").inherited("normal"),
    text("font-stretch", FontStretch, STRETCHES).inherited("normal"),
    text("font-variant", Keyword, "normal small-caps tabular-nums").inherited("normal"),
    text("font-variant-numeric", Keyword, "normal tabular-nums").inherited("normal").own().css_only(),
    text("font-kerning", Keyword, "auto normal none").inherited("auto").in_style().css_only(),
    text("font-optical-sizing", Keyword, "auto none").inherited("auto"),
    text("font-variation-settings", Tokens, "normal").inherited("normal"),
    text("letter-spacing", Length(Diagonal), "normal").inherited("normal"),
    text("word-spacing", Length(Diagonal), "normal").inherited("normal"),
    text("text-anchor", Keyword, "start middle end").inherited("start"),
    text("text-decoration", Flags("underline overline line-through blink"), "none").own(),
    text("text-rendering", Keyword, "auto optimizeSpeed optimizeLegibility geometricPrecision")
        .inherited("auto"),
    text("alignment-baseline", Keyword, ALIGNMENT_BASELINES),
    text("dominant-baseline", Keyword, DOMINANT_BASELINES).inherited("auto"),
    text("baseline-shift", Length(Diagonal), "baseline sub super"),
    text("writing-mode", Keyword, "horizontal-tb vertical-rl vertical-lr lr lr-tb rl rl-tb tb tb-rl")
        .but_not("sideways-rl sideways-lr")
        .inherited("horizontal-tb"),
    text("direction", Keyword, "ltr rtl").inherited("ltr").own(),
    text("unicode-bidi", Keyword, "normal embed isolate bidi-override isolate-override plaintext").own(),
    text("white-space", Keyword, "normal nowrap pre pre-wrap pre-line break-spaces")
        .inherited("normal")
        .own()
        .css_only(),
    text("text-transform", Keyword, "none uppercase lowercase capitalize")
        .but_not("full-width full-size-kana")
        .inherited("none")
        .own()
        .css_only(),
    text("text-shadow", Shadows, "none").inherited("none").own().css_only(),
    // Labels.
    html("text-wrap-mode", Keyword, "wrap nowrap").but_not("balance pretty").inherited("wrap"),
    html("line-height", LineHeight, "normal").inherited("normal"),
    html("text-align", Keyword, "start end left right center justify -webkit-center").inherited("start"),
    html("vertical-align", Length(Down), "baseline sub super top middle bottom text-top text-bottom"),
    html("overflow-wrap", Keyword, "normal break-word anywhere").inherited("normal"),
    html("word-break", Keyword, "normal break-all break-word").but_not("keep-all").inherited("normal"),
    html("list-style-type", Keyword, "none disc circle square decimal lower-alpha upper-alpha")
        .but_not(OTHER_LIST_STYLES)
        .inherited("disc"),
    html("box-sizing", Keyword, "content-box border-box"),
    html("position", Keyword, "static relative absolute").but_not("fixed sticky"),
    html("top", Length(Down), "auto"),
    html("right", Length(Across), "auto"),
    html("bottom", Length(Down), "auto"),
    html("left", Length(Across), "auto"),
    html("min-width", Extent(Across), "auto").but_not(SIZES),
    html("min-height", Extent(Down), "auto").but_not(SIZES),
    html("max-width", Extent(Across), "none").but_not(SIZES),
    html("max-height", Extent(Down), "none").but_not(SIZES),
    html("margin-top", Length(Across), "auto"),
    html("margin-right", Length(Across), "auto"),
    html("margin-bottom", Length(Across), "auto"),
    html("margin-left", Length(Across), "auto"),
    html("flex-direction", Keyword, "row column row-reverse column-reverse"),
    html("flex-wrap", Keyword, "nowrap wrap wrap-reverse"),
    html("flex-grow", Number, ""),
    html("flex-shrink", Number, ""),
    html("flex-basis", Extent(Across), "auto").but_not("content"),
    html("row-gap", Extent(Down), "normal"),
    html("column-gap", Extent(Across), "normal"),
    html("align-items", ALIGNMENTS, "").but_not("baseline"),
    html("align-self", ALIGNMENTS, "").but_not("baseline"),
    html("justify-content", ALIGNMENTS, ""),
    boxed("background-color", Color, ""),
    boxed("padding-top", Extent(Across), ""),
    boxed("padding-right", Extent(Across), ""),
    boxed("padding-bottom", Extent(Across), ""),
    boxed("padding-left", Extent(Across), ""),
    boxed("border-radius", Extent(Across), ""),
    boxed("border-top-style", Keyword, "none hidden solid").but_not(OTHER_BORDER_STYLES),
    boxed("border-right-style", Keyword, "none hidden solid").but_not(OTHER_BORDER_STYLES),
    boxed("border-bottom-style", Keyword, "none hidden solid").but_not(OTHER_BORDER_STYLES),
    boxed("border-left-style", Keyword, "none hidden solid").but_not(OTHER_BORDER_STYLES),
    html("border-top-width", Extent(Across), BORDER_WIDTHS),
    html("border-right-width", Extent(Across), BORDER_WIDTHS),
    html("border-bottom-width", Extent(Across), BORDER_WIDTHS),
    html("border-left-width", Extent(Across), BORDER_WIDTHS),
    html("border-top-color", Color, ""),
    html("border-right-color", Color, ""),
    html("border-bottom-color", Color, ""),
    html("border-left-color", Color, ""),
];

/// The place of a property in [`PROPERTIES`].
pub fn index_of(name: &str) -> Option<usize> {
    static INDEX: LazyLock<HashMap<&str, usize>> = LazyLock::new(|| {
        PROPERTIES.iter().enumerate().map(|(index, property)| (property.name, index)).collect()
    });
    INDEX.get(name).copied()
}

pub fn property(name: &str) -> Option<&'static Property> {
    index_of(name).map(|index| &PROPERTIES[index])
}
