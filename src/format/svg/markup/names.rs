//! The names of namespaces, elements and attributes.

pub const SVG_NAMESPACE: &str = "http://www.w3.org/2000/svg";
pub const HTML_NAMESPACE: &str = "http://www.w3.org/1999/xhtml";
pub const XLINK_NAMESPACE: &str = "http://www.w3.org/1999/xlink";

/// Declares an enum of names. The variants before the semicolon stand for no single name.
macro_rules! names {
    (
        $(#[$doc:meta])*
        $enum:ident { $($(#[$other_doc:meta])* $other:ident),+; $($variant:ident $name:literal),+ $(,)? }
    ) => {
        $(#[$doc])*
        #[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
        pub enum $enum {
            $($(#[$other_doc])* $other,)+
            $($variant,)+
        }

        impl $enum {
            pub(super) fn from_name(name: &str) -> Option<Self> {
                match name {
                    $($name => Some(Self::$variant),)+
                    _ => None,
                }
            }
        }

        impl std::fmt::Display for $enum {
            fn fmt(&self, out: &mut std::fmt::Formatter<'_>) -> std::fmt::Result {
                out.write_str(match self {
                    $(Self::$variant => $name,)+
                    $(Self::$other)|+ => "",
                })
            }
        }
    };
}

names! {
    /// The kind of an element.
    Tag {
        /// In SVG's namespace, with a name that is not listed here.
        Unknown,
        /// Of a label, or in HTML's namespace.
        Html,
        /// Of an editor or another language.
        Foreign;

        A "a", Circle "circle", Ellipse "ellipse", ForeignObject "foreignObject", G "g", Image "image",
        Line "line", Path "path", Polygon "polygon", Polyline "polyline", Rect "rect", Svg "svg",
        Switch "switch", Text "text", Use "use",

        ClipPath "clipPath", Defs "defs", Filter "filter", LinearGradient "linearGradient", Marker "marker",
        Mask "mask", Pattern "pattern", RadialGradient "radialGradient", Symbol "symbol",

        Stop "stop", TextPath "textPath", Tref "tref", Tspan "tspan",

        FeBlend "feBlend", FeColorMatrix "feColorMatrix", FeComponentTransfer "feComponentTransfer",
        FeComposite "feComposite", FeConvolveMatrix "feConvolveMatrix", FeDiffuseLighting "feDiffuseLighting",
        FeDisplacementMap "feDisplacementMap", FeDistantLight "feDistantLight", FeDropShadow "feDropShadow",
        FeFlood "feFlood", FeFuncA "feFuncA", FeFuncB "feFuncB", FeFuncG "feFuncG", FeFuncR "feFuncR",
        FeGaussianBlur "feGaussianBlur", FeImage "feImage", FeMerge "feMerge", FeMergeNode "feMergeNode",
        FeMorphology "feMorphology", FeOffset "feOffset", FePointLight "fePointLight",
        FeSpecularLighting "feSpecularLighting", FeSpotLight "feSpotLight", FeTile "feTile",
        FeTurbulence "feTurbulence",

        Animate "animate", AnimateColor "animateColor", AnimateMotion "animateMotion",
        AnimateTransform "animateTransform", Set "set",

        AltGlyph "altGlyph", ColorProfile "color-profile", Cursor "cursor", Desc "desc", Link "link",
        Metadata "metadata", Script "script", Style "style", Title "title", View "view",
    }
}

impl Tag {
    pub fn is_shape(self) -> bool {
        use Tag::*;
        matches!(self, Path | Rect | Circle | Ellipse | Line | Polyline | Polygon)
    }

    /// Whether it is drawn where it stands.
    pub fn is_graphic(self) -> bool {
        use Tag::*;
        self.is_shape() || matches!(self, G | A | Use | Svg | Switch | Text | Image | ForeignObject)
    }

    pub fn is_gradient(self) -> bool {
        matches!(self, Self::LinearGradient | Self::RadialGradient)
    }

    pub fn is_animation(self) -> bool {
        use Tag::*;
        matches!(self, Animate | AnimateColor | AnimateMotion | AnimateTransform | Set)
    }

    /// Whether it is drawn, or is a definition or a part of something that is.
    pub fn is_supported(self) -> bool {
        use Tag::*;
        let is_foreign = matches!(self, Unknown | Html | Foreign | AltGlyph | Link | Script);
        !(is_foreign || self.is_animation() || self.is_for_readers())
    }

    /// Whether it puts nothing in the picture, in a browser too.
    pub fn is_for_readers(self) -> bool {
        use Tag::*;
        matches!(self, Title | Desc | Metadata | View | Cursor | Style | ColorProfile)
    }
}

names! {
    /// The name of an attribute that is not a presentation attribute.
    Attr {
        /// Any other of SVG's, which may name a property.
        Presentation,
        /// Of an editor or another language, or data for scripts.
        Foreign,
        /// `xlink:href`, which gives way to `href`.
        XlinkHref,
        /// `xml:space`.
        XmlSpace,
        /// `xml:lang`.
        XmlLang;

        Begin "begin", Class "class", Dir "dir", Href "href", Id "id", Lang "lang", Media "media",
         Rel "rel", RequiredExtensions "requiredExtensions", Style "style",
        SystemLanguage "systemLanguage", Transform "transform", Type "type",

        Cx "cx", Cy "cy", D "d", Height "height", PathLength "pathLength", Points "points",
        PreserveAspectRatio "preserveAspectRatio", R "r", Rx "rx", Ry "ry", ViewBox "viewBox", Width "width",
        X "x", X1 "x1", X2 "x2", Y "y", Y1 "y1", Y2 "y2",

        ClipPathUnits "clipPathUnits", Fr "fr", Fx "fx", Fy "fy", GradientTransform "gradientTransform",
        GradientUnits "gradientUnits", MarkerHeight "markerHeight", MarkerUnits "markerUnits",
        MarkerWidth "markerWidth", MaskContentUnits "maskContentUnits", MaskUnits "maskUnits", Offset "offset",
        Orient "orient", PatternContentUnits "patternContentUnits", PatternTransform "patternTransform",
        PatternUnits "patternUnits", RefX "refX", RefY "refY", SpreadMethod "spreadMethod",

        Dx "dx", Dy "dy", Kerning "kerning", LengthAdjust "lengthAdjust", Path "path", Rotate "rotate", Side "side",
        StartOffset "startOffset", TextLength "textLength",

        Amplitude "amplitude", Azimuth "azimuth", BaseFrequency "baseFrequency", Bias "bias",
        DiffuseConstant "diffuseConstant", Divisor "divisor", EdgeMode "edgeMode", Elevation "elevation",
        Exponent "exponent", FilterUnits "filterUnits", In "in", In2 "in2", Intercept "intercept", K1 "k1",
        K2 "k2", K3 "k3", K4 "k4", KernelMatrix "kernelMatrix", LimitingConeAngle "limitingConeAngle",
        Mode "mode", NumOctaves "numOctaves", Operator "operator", Order "order", PointsAtX "pointsAtX",
        PointsAtY "pointsAtY", PointsAtZ "pointsAtZ", PreserveAlpha "preserveAlpha",
        PrimitiveUnits "primitiveUnits", Radius "radius", Result "result", Scale "scale", Seed "seed",
        Slope "slope", SpecularConstant "specularConstant", SpecularExponent "specularExponent",
        StdDeviation "stdDeviation", StitchTiles "stitchTiles", SurfaceScale "surfaceScale",
        TableValues "tableValues", TargetX "targetX", TargetY "targetY", Values "values",
        XChannelSelector "xChannelSelector", YChannelSelector "yChannelSelector", Z "z",
    }
}

impl Attr {
    pub(super) fn of(attribute: &roxmltree::Attribute<'_, '_>) -> Self {
        match (attribute.namespace(), attribute.name()) {
            (None | Some(SVG_NAMESPACE), name) => Self::from_name(name).unwrap_or_else(|| {
                let is_data = name.starts_with("data-") || name.starts_with("aria-");
                if is_data { Self::Foreign } else { Self::Presentation }
            }),
            (Some(XLINK_NAMESPACE), "href") => Self::XlinkHref,
            (Some(roxmltree::NS_XML_URI), "space") => Self::XmlSpace,
            (Some(roxmltree::NS_XML_URI), "lang") => Self::XmlLang,
            _ => Self::Foreign,
        }
    }
}
