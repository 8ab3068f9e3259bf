//! The values of properties that take keywords.

use super::context::Context;
use super::read::{flags, list};
use super::value::Fault::{Invalid, Unsupported};
use super::value::{Parsed, Value, one};

/// Declares enums, each with a [reader](super::read::Reader). A variant may have several spellings,
/// separated by spaces.
macro_rules! keywords {
    ($($(#[$doc:meta])* $enum:ident { $($variant:ident $spellings:literal),+ $(,)? })+) => {$(
        $(#[$doc])*
        #[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
        pub enum $enum {
            $($variant,)+
        }

        impl $enum {
            pub(super) fn read(values: &[Value], _: &Context<'_>) -> Parsed<Self> {
                let word = one(values)?;
                $(if word.among($spellings).is_some() { return Ok(Self::$variant); })+
                Err(Invalid)
            }
        }
    )+};
}

keywords! {
    Display {
        None "none", Inline "inline", Block "block", InlineBlock "inline-block", Flex "flex",
        InlineFlex "inline-flex", Table "table", InlineTable "inline-table", TableCell "table-cell",
        ListItem "list-item", FlowRoot "flow-root", Contents "contents",
        Other "grid inline-grid table-row table-row-group table-header-group table-footer-group table-column \
            table-column-group table-caption run-in compact marker ruby -webkit-box",
    }
    Overflow { Visible "visible", Auto "auto", Hidden "hidden scroll clip" }
    TransformBox { View "view-box", Fill "fill-box content-box", Stroke "stroke-box border-box" }
    /// One of an element's boxes.  A shape's content is its fill.
    BoxName {
        Content "content-box fill-box", Padding "padding-box", Border "border-box", Margin "margin-box",
        Stroke "stroke-box", View "view-box", Unbounded "no-clip",
    }
    /// What a circle or an ellipse reaches of its box.
    Touch {
        ClosestSide "closest-side", FarthestSide "farthest-side", ClosestCorner "closest-corner",
        FarthestCorner "farthest-corner",
    }
    Repeat { Always "repeat", Never "no-repeat", Spaced "space", Rounded "round" }
    MaskMode { MatchSource "match-source", Alpha "alpha", Luminance "luminance" }
    /// What `paint-order` orders.
    Coat { Fill "fill", Stroke "stroke", Markers "markers" }

    FontStyle { Normal "normal", Italic "italic", Oblique "oblique" }
    FontVariant { Normal "normal", SmallCaps "small-caps", TabularNums "tabular-nums" }
    TextAnchor { Start "start", Middle "middle", End "end" }
    TextRendering { Auto "auto", OptimizeSpeed "optimizeSpeed", OptimizeLegibility "optimizeLegibility", GeometricPrecision "geometricPrecision" }
    AlignmentBaseline {
        Auto "auto", Baseline "baseline", BeforeEdge "before-edge", TextBeforeEdge "text-before-edge",
        Middle "middle", Central "central", AfterEdge "after-edge", TextAfterEdge "text-after-edge",
        Ideographic "ideographic", Alphabetic "alphabetic", Hanging "hanging", Mathematical "mathematical",
    }
    DominantBaseline {
        Auto "auto", UseScript "use-script", NoChange "no-change", ResetSize "reset-size",
        Ideographic "ideographic", Alphabetic "alphabetic", Hanging "hanging", Mathematical "mathematical",
        Central "central", Middle "middle", TextAfterEdge "text-after-edge", TextBeforeEdge "text-before-edge",
    }
    BaselineShift { Baseline "baseline", Sub "sub", Super "super" }
    WritingMode { Horizontal "horizontal-tb lr lr-tb rl rl-tb", Vertical "vertical-rl vertical-lr tb tb-rl" }
    Direction { Ltr "ltr", Rtl "rtl" }
    UnicodeBidi {
        Normal "normal", Embed "embed", Isolate "isolate", BidiOverride "bidi-override",
        IsolateOverride "isolate-override", Plaintext "plaintext",
    }
    WhiteSpace { Normal "normal", Nowrap "nowrap", Pre "pre", PreWrap "pre-wrap", PreLine "pre-line", BreakSpaces "break-spaces" }
    TextTransform { None "none", Uppercase "uppercase", Lowercase "lowercase", Capitalize "capitalize" }

    TextAlign {
        Start "start", End "end", Left "left", Right "right", Center "center", Justify "justify",
        WebkitCenter "-webkit-center",
    }
    VerticalAlign {
        Baseline "baseline", Sub "sub", Super "super", Top "top", Middle "middle", Bottom "bottom",
        TextTop "text-top", TextBottom "text-bottom",
    }
    OverflowWrap { Normal "normal", BreakWord "break-word", Anywhere "anywhere" }
    WordBreak { Normal "normal", BreakAll "break-all", BreakWord "break-word" }
    ListStyle {
        None "none", Disc "disc", Circle "circle", Square "square", Decimal "decimal", LowerAlpha "lower-alpha",
        UpperAlpha "upper-alpha",
    }
    Position { Static "static", Relative "relative", Absolute "absolute" }
    FlexDirection { Row "row", Column "column", RowReverse "row-reverse", ColumnReverse "column-reverse" }
    FlexWrap { Nowrap "nowrap", Wrap "wrap", WrapReverse "wrap-reverse" }
    Align {
        Normal "normal auto", Start "start", End "end", Center "center", Left "left", Right "right",
        FlexStart "flex-start", FlexEnd "flex-end", Stretch "stretch", SpaceBetween "space-between",
        SpaceAround "space-around", SpaceEvenly "space-evenly",
    }
}

impl Display {
    /// Several keywords are valid, and labels do not carry them out.
    pub(super) fn read_all(values: &[Value], context: &Context<'_>) -> Parsed<Self> {
        values.chunks(1).try_for_each(|word| Self::read(word, context).map(drop))?;
        if values.len() == 1 { Self::read(values, context) } else { Ok(Self::Other) }
    }
}

impl Overflow {
    /// `None`, which leaves it to the kind of element, if the two axes differ.
    pub(super) fn read_axes(values: &[Value], context: &Context<'_>) -> Parsed<Option<Self>> {
        let (across, down) = values.split_at(values.len() / 2);
        let down = Self::read(down, context)?;
        Ok((across.is_empty() || Self::read(across, context)? == down).then_some(down))
    }
}

impl MaskMode {
    /// One mode for all the layers.
    pub(super) fn read_all(values: &[Value], context: &Context<'_>) -> Parsed<Self> {
        let modes = list(Self::read)(values, context)?;
        if modes.iter().all(|mode| *mode == modes[0]) { Ok(modes[0]) } else { Err(Unsupported) }
    }
}

impl Coat {
    pub const USUAL_ORDER: [Self; 3] = [Self::Fill, Self::Stroke, Self::Markers];

    /// Those that are left out come last.
    pub(super) fn read_order(values: &[Value], context: &Context<'_>) -> Parsed<[Self; 3]> {
        let mut order = Self::USUAL_ORDER;
        if !one(values).is_ok_and(|word| word.is("normal")) {
            flags(values, "fill stroke markers")?;
            let stated =
                values.chunks(1).map(|word| Self::read(word, context)).collect::<Parsed<Vec<_>>>()?;
            order.sort_by_key(|coat| stated.iter().position(|known| known == coat).unwrap_or(stated.len()));
        }
        Ok(order)
    }
}

impl FontStyle {
    pub(super) fn read_with_angle(values: &[Value], context: &Context<'_>) -> Parsed<Self> {
        match values {
            [oblique, angle] if oblique.is("oblique") => {
                Ok(if context.degrees(angle)? == 0.0 { Self::Normal } else { Self::Oblique })
            }
            _ => Self::read(values, context),
        }
    }
}

/// Of `align-items` and its kin.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Alignment {
    pub to: Align,
    /// Whether what overflows is aligned to the start instead.
    pub is_safe: bool,
}

impl Alignment {
    pub const NORMAL: Self = Self { to: Align::Normal, is_safe: false };

    pub(super) fn read(values: &[Value], context: &Context<'_>) -> Parsed<Self> {
        let (is_safe, rest) = match values {
            [safety, rest @ ..] if safety.among("safe unsafe").is_some() => (safety.is("safe"), rest),
            _ => (false, values),
        };
        Ok(Self { to: Align::read(rest, context)?, is_safe })
    }
}
