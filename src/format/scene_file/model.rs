//! The fields of a scene file. The comments here are the descriptions in its JSON Schema.

use schemars::JsonSchema;
use serde::{Deserialize, Serialize};

use super::path_data::PathData;
use super::transform::Transform;
use super::values::{Bits, Bounded, CssColor, Neighbours, OrNone, Share, Spelled};
use crate::classic::{
    Anchor, Brush, CircleAlgorithm, ConicAlgorithm, Direction, Edges, EllipseAlgorithm, FillAlgorithm,
    LineAlgorithm, LineCap, LineFilter, LineJoin, LineStyle, Opening, Pixel, RegionAlgorithm,
    SmoothAlgorithm, SpanEnd, Ties,
};
use crate::{Cap, FillRule, Join, Limits};

/// The only version of the format so far.
pub(super) const VERSION: u32 = 1;

/// Declares an object. Fields marked `?` may be left out. `+ ink`, `+ pen` and the like add the fields
/// that operations share, which `serde(flatten)` cannot do without losing the lines of errors.
macro_rules! object {
    ($(#[$doc:meta])* $name:ident { $($fields:tt)* } + line_pen $($more:tt)*) => {
        object! { $(#[$doc])* $name { $($fields)*
            /// Makes a dash as long on a diagonal as on an axis. The default is the current setting.
            slope_correction?: bool,
            /// How the line brush ends lines and dashes. The default is the current cap, at first none.
            cap?: LineCap,
            /// How the line brush turns corners. The default is the current join, at first none.
            join?: LineJoin,
        } + pen $($more)* }
    };
    ($(#[$doc:meta])* $name:ident { $($fields:tt)* } + pen $($more:tt)*) => {
        object! { $(#[$doc])* $name { $($fields)*
            /// Which pixels are drawn. The default is the current style, at first solid.
            style?: Spelled<LineStyle>,
            /// The size of the line or square brush. The default is the current width, at first 1.
            width?: Bounded<1, 1024>,
            /// What is stamped at each pixel. The default is the current brush, at first line.
            brush?: Spelled<Brush>,
        } $($more)* }
    };
    ($(#[$doc:meta])* $name:ident { $($fields:tt)* } + search $($more:tt)*) => {
        object! { $(#[$doc])* $name { $($fields)*
            /// The default is scanline.
            algorithm?: RegionAlgorithm,
            /// The neighbours to push first, in turn. The others follow clockwise from up.
            order?: Vec<Direction>,
            /// Which end of each run the scanline fill pushes. The default is right.
            span_end?: SpanEnd,
        } $($more)* }
    };
    ($(#[$doc:meta])* $name:ident { $($fields:tt)* } + ink) => {
        object! { $(#[$doc])* $name { $($fields)*
            /// The default is the current colour, at first black.
            color?: CssColor,
            /// Multiplies the alpha of the colours. The default is 1.
            opacity?: Share,
            /// A bit pattern, or none. The default is the current pattern for fills, and none for outlines.
            pattern?: OrNone<PatternFields>,
        } }
    };
    ($(#[$doc:meta])* $name:ident { $($fields:tt)* }) => {
        object! { @sort [$(#[$doc])* $name] [] $($fields)* }
    };
    (@sort $head:tt [$($done:tt)*] $(#[$doc:meta])* $field:ident?: $type:ty, $($rest:tt)*) => {
        object! { @sort $head [$($done)*
            $(#[$doc])* #[serde(default, skip_serializing_if = "Option::is_none")] pub $field: Option<$type>,
        ] $($rest)* }
    };
    (@sort $head:tt [$($done:tt)*] $(#[$doc:meta])* $field:ident: $type:ty, $($rest:tt)*) => {
        object! { @sort $head [$($done)* $(#[$doc])* pub $field: $type,] $($rest)* }
    };
    (@sort [$(#[$doc:meta])* $name:ident] [$($done:tt)*]) => {
        #[derive(Clone, Debug, PartialEq, Serialize, Deserialize, JsonSchema)]
        $(#[$doc])*
        #[serde(deny_unknown_fields, rename_all = "kebab-case")]
        pub(super) struct $name {
            /// A note for people. Isopix ignores it.
            #[serde(default, skip_serializing_if = "Option::is_none")]
            pub comment: Option<String>,
            $($done)*
        }
    };
}

object! {
    /// A picture for isopix: operations that are drawn in order.
    #[schemars(title = "isopix scene file")]
    #[schemars(extend("anyOf" = [{"required": ["width", "height"]}, {"required": ["image"]}]))]
    Root {
        /// Where an editor finds this schema. Isopix ignores it.
        #[serde(rename = "$schema")]
        schema?: String,
        /// The version of the format.
        version?: Bounded<1, VERSION>,
        /// The canvas's width in pixels. The default is the image's.
        width?: Bounded<1, { Limits::SIDE }>,
        /// The canvas's height in pixels. The default is the image's.
        height?: Bounded<1, { Limits::SIDE }>,
        /// The colour under everything. The default is transparent.
        background?: CssColor,
        /// A PNG, JPEG, GIF or WebP file to draw on, relative to the scene file. It lies at (0, 0), unscaled.
        image?: String,
        /// The operations.
        draw: Vec<Op>,
    }
}

object! {
    /// A repeating bit pattern. Its set bits take the operation's colour.
    #[serde(rename = "Pattern", expecting = r#"a pattern such as {"bits": "10/01"}, or "none""#)]
    PatternFields {
        /// The rows of the pattern.
        bits: Bits,
        /// The colour of the clear bits. Without it they leave the pixel alone.
        background?: CssColor,
        /// The default is canvas.
        anchor?: Anchor,
    }
}

object! {
    /// One pixel, or one stamp of the brush.
    PointOp {
        /// The pixel's column and row.
        at: Pixel,
    } + pen + ink
}

object! {
    /// A line, with both ends drawn.
    LineOp {
        /// The first pixel.
        from: Pixel,
        /// The last pixel.
        to: Pixel,
        /// The default is bresenham.
        algorithm?: LineAlgorithm,
        /// The default is stay.
        ties?: Ties,
    } + line_pen + ink
}

object! {
    /// An antialiased line of true width: a rectangle between two pixel centres.
    SmoothLineOp {
        /// The pixel at the middle of one end.
        from: Pixel,
        /// The pixel at the middle of the other.
        to: Pixel,
        /// In pixels, above 0 and up to 1024. The default is 1.
        #[schemars(extend("exclusiveMinimum" = 0, "maximum" = 1024))]
        width?: f64,
        /// The default is cone.
        filter?: LineFilter,
        /// The default is area.
        algorithm?: SmoothAlgorithm,
    } + ink
}

object! {
    /// Lines joined end to end.
    PolylineOp {
        /// The vertices.
        points: Vec<Pixel>,
        /// Whether a last line leads back to the first vertex. The default is false.
        closed?: bool,
        /// The default is bresenham.
        algorithm?: LineAlgorithm,
        /// The default is stay.
        ties?: Ties,
    } + line_pen + ink
}

object! {
    /// A circle.
    CircleOp {
        /// The pixel at the centre.
        center: Pixel,
        /// In pixels.
        radius: u32,
        /// The default is midpoint.
        algorithm?: CircleAlgorithm,
        /// Whether the inside is painted too. The default is false.
        filled?: bool,
    } + pen + ink
}

object! {
    /// An ellipse whose axes are the canvas's.
    EllipseOp {
        /// The pixel at the centre.
        center: Pixel,
        /// The horizontal and the vertical radius.
        radii: [u32; 2],
        /// The default is midpoint.
        algorithm?: EllipseAlgorithm,
        /// Whether the inside is painted too. The default is false.
        filled?: bool,
    } + pen + ink
}

object! {
    /// An arc of a parabola.
    ParabolaOp {
        /// The pixel at the tip.
        vertex: Pixel,
        /// How many columns and rows each end lies from the vertex.
        extent: [u32; 2],
        /// The default is up.
        opens?: Opening,
        /// The default is midpoint.
        algorithm?: ConicAlgorithm,
    } + pen + ink
}

object! {
    /// Arcs of a hyperbola.
    HyperbolaOp {
        /// The pixel where the asymptotes cross.
        center: Pixel,
        /// Half the width and height of the box that the vertices touch and whose diagonals are the asymptotes.
        radii: [u32; 2],
        /// A branch ends this many columns or rows from its vertex. By default it runs off the canvas.
        reach?: u32,
        /// Which way the first branch opens. The default is right.
        opens?: Opening,
        /// The default is 2.
        branches?: Bounded<1, 2>,
        /// The default is midpoint.
        algorithm?: ConicAlgorithm,
    } + pen + ink
}

object! {
    /// A filled polygon whose vertices are the centres of pixels.
    PolygonOp {
        /// The outlines. Each closes by itself.
        rings: Vec<Vec<Pixel>>,
        /// The default is nonzero.
        rule?: FillRule,
        /// The default is half-open.
        edges?: Edges,
        /// The filler whose steps a trace shows. The default is active-edge.
        algorithm?: FillAlgorithm,
    } + ink
}

object! {
    /// Fills the connected pixels that have the seed's colour.
    FloodFillOp {
        /// The pixel to start from.
        seed: Pixel,
        /// The default is 4.
        connectivity?: Neighbours,
        /// How far each channel may be from the seed's. The default is 0.
        tolerance?: u8,
    } + search + ink
}

object! {
    /// Fills from the seed up to the pixels that have the boundary's colour.
    BoundaryFillOp {
        /// The pixel to start from.
        seed: Pixel,
        /// The colour to stop at. The default is black.
        boundary?: CssColor,
        /// The default is 4.
        connectivity?: Neighbours,
        /// How far each channel may be from the boundary's. The default is 0.
        tolerance?: u8,
    } + search + ink
}

object! {
    /// An antialiased path in continuous coordinates, where pixel (0, 0) has its centre at (0.5, 0.5).
    PathOp {
        /// The outline.
        d: PathData,
        /// The default is the current colour, or none if there is a stroke.
        fill?: OrNone<CssColor>,
        /// The default is nonzero.
        rule?: FillRule,
        /// The default is none.
        stroke?: OrNone<CssColor>,
        /// The default is 1.
        stroke_width?: f64,
        /// The default is butt.
        cap?: Cap,
        /// The default is miter.
        join?: Join,
        /// The longest miter, in stroke widths. The default is 4.
        miter_limit?: f64,
        /// The lengths of dashes and gaps in turn.
        dashes?: Vec<f64>,
        /// How far into the dashes the stroke starts. The default is 0.
        dash_offset?: f64,
        /// Applies to the outline and its stroke.
        transform?: Transform,
        /// Applies to the fill and the stroke together. The default is 1.
        opacity?: Share,
        /// Whether the path takes whole pixels, by their centres. The default is false.
        hard_edged?: bool,
    }
}

object! {
    /// Changes the current attributes, which later operations use where they give none of their own.
    SetOp {
        /// The colour of pixel primitives, and of paths that give no fill or stroke.
        color?: CssColor,
        /// The bit pattern of fills, or none.
        pattern?: OrNone<PatternFields>,
    } + line_pen
}

object! {
    /// Remembers the current attributes.
    SaveOp {}
}

object! {
    /// Goes back to the attributes that were saved last.
    RestoreOp {}
}

macro_rules! operations {
    ($($variant:ident($fields:ty) = $name:literal,)+) => {
        /// One step of the drawing.
        #[derive(Clone, Debug, PartialEq, Serialize, JsonSchema)]
        #[serde(tag = "op", deny_unknown_fields)]
        pub(super) enum Op {
            $(#[serde(rename = $name)] $variant($fields),)+
        }

        /// The same without the tag, which the JSON reader finds by itself.
        #[derive(Deserialize)]
        #[serde(remote = "Op", rename = "op")]
        enum UntaggedOp {
            $(#[serde(rename = $name)] $variant($fields),)+
        }

        impl Op {
            pub fn name(&self) -> &'static str {
                match self {
                    $(Self::$variant(_) => $name,)+
                }
            }
        }
    };
}

operations! {
    Point(PointOp) = "point",
    Line(LineOp) = "line",
    SmoothLine(SmoothLineOp) = "smooth-line",
    Polyline(PolylineOp) = "polyline",
    Circle(CircleOp) = "circle",
    Ellipse(EllipseOp) = "ellipse",
    Parabola(ParabolaOp) = "parabola",
    Hyperbola(HyperbolaOp) = "hyperbola",
    Polygon(PolygonOp) = "polygon",
    FloodFill(FloodFillOp) = "flood-fill",
    BoundaryFill(BoundaryFillOp) = "boundary-fill",
    Path(Box<PathOp>) = "path",
    Set(SetOp) = "set",
    Save(SaveOp) = "save",
    Restore(RestoreOp) = "restore",
}

impl<'de> Deserialize<'de> for Op {
    fn deserialize<D: serde::Deserializer<'de>>(deserializer: D) -> Result<Self, D::Error> {
        UntaggedOp::deserialize(deserializer)
    }
}
