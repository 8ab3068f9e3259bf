//! The names of namespaces and of elements.

pub const SVG_NAMESPACE: &str = "http://www.w3.org/2000/svg";
pub const HTML_NAMESPACE: &str = "http://www.w3.org/1999/xhtml";
pub const XLINK_NAMESPACE: &str = "http://www.w3.org/1999/xlink";
/// Elements that are drawn only when they are referred to.
pub const DEFINITIONS: [&str; 9] =
    ["defs", "symbol", "clipPath", "mask", "pattern", "marker", "filter", "linearGradient", "radialGradient"];
/// The elements that a `<switch>` chooses among.
pub const GRAPHICS: &str =
    "g path use rect circle ellipse line polyline polygon text image a svg switch foreignObject";
/// Elements that are only ever parts of others.
pub const PARTS: &str = "stop tspan textPath tref feBlend feColorMatrix feComponentTransfer feComposite feConvolveMatrix \
    feDiffuseLighting feDisplacementMap feDistantLight feDropShadow feFlood feFuncA feFuncB feFuncG feFuncR \
    feGaussianBlur feImage feMerge feMergeNode feMorphology feOffset fePointLight feSpecularLighting feSpotLight \
    feTile feTurbulence";
