//! The properties that are understood. Any other is judged in [`relevance`](super::relevance).
//!
//! A line gives the property's variant of [`Property`], its name, its field of [`Style`] with the initial
//! value, the [reader](super::read) of its value, and its [`Traits`].

use std::rc::Rc;

use super::context::Context;
use super::effects::{self, FilterFunction, Shadow};
use super::font::{self, Family, LineHeight, Lines, Variation};
use super::image::{Each, Image, Masking, TileSize};
use super::keywords::*;
use super::length::Axis::{Across, Diagonal, Down};
use super::length::{Length, OrLength};
use super::paint::{ColorValue, Link, Paint, color};
use super::position::{Place, Portion};
use super::property::{BOX, GEOMETRY, HTML, SVG, TEXT, Traits, properties};
use super::read::*;
use super::shape::{Clipping, corner};
use super::style::Lineage;
use super::transform::{self, Transform};
use super::value::{Parsed, Value};
use crate::format::svg::markup::Tag;
use crate::{BlendMode, Cap, Color, FillRule, Join};

const PAINT: Traits = SVG.inherited().naming(&[Tag::LinearGradient, Tag::RadialGradient, Tag::Pattern]);
const MARKER: Traits = SVG.inherited().naming(&[Tag::Marker]);
const MASK: Traits = SVG.css_only();
const BORDER_STYLE: Traits = BOX.but_not("dotted dashed double groove ridge inset outset");
const SIZES: &str = "min-content max-content fit-content stretch -webkit-fill-available";
const LIST_STYLES: &str = "decimal-leading-zero lower-roman upper-roman lower-greek armenian georgian";
pub const BLEND_MODES: &str = "normal multiply screen overlay darken lighten color-dodge color-burn hard-light soft-light \
    difference exclusion hue saturation color luminosity";

const BLACK: ColorValue = ColorValue::Fixed(Color::BLACK);
const ZERO: Length = Length::ZERO;

properties! {
    // The others are computed against these three.
    ColorScheme "color-scheme" is_dark: bool = false, is_dark, SVG.inherited().css_only();
    /// `None` if neither it nor an ancestor states one. [`em`](Self::em) is the size in either case.
    FontSize "font-size" font_size: Option<Length> = None, some(font::size), SVG.inherited();
    Color "color" color: Color = Color::BLACK, color, SVG.inherited();

    // Painting.
    Fill "fill" fill: Paint = Paint::BLACK, Paint::read, PAINT;
    FillOpacity "fill-opacity" fill_opacity: f64 = 1.0, opacity, SVG.inherited();
    FillRule "fill-rule" fill_rule: FillRule = FillRule::NonZero, named("nonzero evenodd"), SVG.inherited();
    Stroke "stroke" stroke: Paint = Paint::None, Paint::read, PAINT;
    StrokeOpacity "stroke-opacity" stroke_opacity: f64 = 1.0, opacity, SVG.inherited();
    StrokeWidth "stroke-width" stroke_width: Length = Length::of_pixels(1.0), extent(Diagonal), SVG.inherited().unitless();
    StrokeLinecap "stroke-linecap" cap: Cap = Cap::Butt, named("butt round square"), SVG.inherited();
    StrokeLinejoin "stroke-linejoin" join: Join = Join::Miter, named("miter miter-clip round bevel"), SVG.inherited();
    StrokeMiterlimit "stroke-miterlimit" miter_limit: f64 = 4.0, factor, SVG.inherited();
    StrokeDasharray "stroke-dasharray" dashes: Option<Rc<[Length]>> = None, or("none", dashes), SVG.inherited().unitless();
    StrokeDashoffset "stroke-dashoffset" dash_offset: Length = ZERO, length(Diagonal), SVG.inherited().unitless();
    VectorEffect "vector-effect" is_non_scaling: bool = false, switch("non-scaling-stroke", "none"), SVG;
    PaintOrder "paint-order" paint_order: [Coat; 3] = Coat::USUAL_ORDER, Coat::read_order, SVG.inherited();
    MarkerStart "marker-start" marker_start: Option<Link> = None, or("none", Link::read), MARKER;
    MarkerMid "marker-mid" marker_mid: Option<Link> = None, or("none", Link::read), MARKER;
    MarkerEnd "marker-end" marker_end: Option<Link> = None, or("none", Link::read), MARKER;
    StopColor "stop-color" stop_color: ColorValue = BLACK, ColorValue::read, SVG;
    StopOpacity "stop-opacity" stop_opacity: f64 = 1.0, opacity, SVG;
    ShapeRendering "shape-rendering" is_hard_edged: bool = false,
        switch("optimizeSpeed crispEdges", "auto geometricPrecision"), SVG.inherited();
    ImageRendering "image-rendering" is_pixelated: bool = false,
        switch("optimizeSpeed crisp-edges pixelated", "auto optimizeQuality smooth high-quality"), SVG.inherited();
    ColorInterpolation "color-interpolation" mixes_light: bool = false, switch("linearRGB", "auto sRGB"), SVG.inherited();

    // Compositing.
    Display "display" display: Display = Display::Inline, Display::read_all, SVG;
    Visibility "visibility" is_visible: bool = true, switch("visible", "hidden collapse"), SVG.inherited();
    /// `None` leaves it to the kind of element.
    Overflow "overflow" overflow: Option<Overflow> = None, Overflow::read_axes, SVG;
    Opacity "opacity" opacity: f64 = 1.0, opacity, SVG;
    ClipPath "clip-path" clip_path: Option<Clipping> = None, or("none", Clipping::read), SVG.naming(&[Tag::ClipPath]);
    ClipRule "clip-rule" clip_rule: FillRule = FillRule::NonZero, named("nonzero evenodd"), SVG.inherited();
    /// It is `mask-image`, under the name of its attribute.
    Mask "mask" mask: Option<Masking> = None, or("none", Masking::read), SVG.naming(&[Tag::Mask]);
    MaskPosition "mask-position" mask_places: Each<Place> = None, some(list(Place::read)), MASK;
    MaskSize "mask-size" mask_sizes: Each<TileSize> = None, some(list(TileSize::read)), MASK;
    MaskRepeat "mask-repeat" mask_repeats: Each<[Repeat; 2]> = None, some(list(Repeat::read_axes)), MASK;
    MaskOrigin "mask-origin" mask_origins: Each<BoxName> = None, some(list(BoxName::read)), MASK;
    MaskClip "mask-clip" mask_clips: Each<BoxName> = None, some(list(BoxName::read)), MASK.but_not("text");
    MaskMode "mask-mode" mask_mode: MaskMode = MaskMode::MatchSource, MaskMode::read_all, MASK;
    MaskType "mask-type" masks_by_alpha: bool = false, switch("alpha", "luminance"), SVG;
    MixBlendMode "mix-blend-mode" blend_mode: BlendMode = BlendMode::Normal, named(BLEND_MODES),
        SVG.css_only().but_not("plus-lighter");
    Isolation "isolation" is_isolated: bool = false, switch("isolate", "auto"), SVG.css_only();
    Filter "filter" filter: Option<Rc<[FilterFunction]>> = None, or("none", effects::filters), SVG.naming(&[Tag::Filter]);
    FloodColor "flood-color" flood_color: ColorValue = BLACK, ColorValue::read, SVG;
    FloodOpacity "flood-opacity" flood_opacity: f64 = 1.0, opacity, SVG;
    LightingColor "lighting-color" lighting_color: ColorValue = ColorValue::Fixed(Color::WHITE), ColorValue::read, SVG;
    ColorInterpolationFilters "color-interpolation-filters" filters_light: bool = true,
        switch("linearRGB auto", "sRGB"), SVG.inherited();

    // Placing. These stay tokens, since the box that their percentages are of is not known yet.
    Transform "transform" transform: Option<Transform> = None, or("none", Transform::read), SVG;
    Translate "translate" translate: Option<Rc<[Value]>> = None, or("none", transform::part("translate")), SVG.css_only();
    Rotate "rotate" rotate: Option<Rc<[Value]>> = None, or("none", transform::part("rotate")), SVG.css_only();
    Scale "scale" scale: Option<Rc<[Value]>> = None, or("none", transform::part("scale")), SVG.css_only();
    TransformOrigin "transform-origin" transform_origin: Option<Rc<[Value]>> = None, some(transform::read_origin), SVG;
    TransformBox "transform-box" transform_box: TransformBox = TransformBox::View, TransformBox::read, SVG.css_only();

    // Geometry.
    X "x" x: Length = ZERO, length(Across), GEOMETRY.unitless();
    Y "y" y: Length = ZERO, length(Down), GEOMETRY.unitless();
    Cx "cx" cx: Length = ZERO, length(Across), GEOMETRY.unitless();
    Cy "cy" cy: Length = ZERO, length(Down), GEOMETRY.unitless();
    R "r" r: Length = ZERO, extent(Diagonal), GEOMETRY.unitless();
    Rx "rx" rx: Option<Length> = None, or("auto", extent(Across)), GEOMETRY.unitless();
    Ry "ry" ry: Option<Length> = None, or("auto", extent(Down)), GEOMETRY.unitless();
    Width "width" width: Option<Length> = None, or("auto", extent(Across)), GEOMETRY.but_not(SIZES);
    Height "height" height: Option<Length> = None, or("auto", extent(Down)), GEOMETRY.but_not(SIZES);
    D "d" d: Option<Rc<str>> = None, or("none", path), GEOMETRY;

    // Text.
    FontFamily "font-family" font_family: Option<Rc<[Family]>> = None, some(font::families), TEXT.inherited();
    FontWeight "font-weight" font_weight: f64 = 400.0, font::weight, TEXT.inherited();
    FontStyle "font-style" font_style: FontStyle = FontStyle::Normal, FontStyle::read_with_angle, TEXT.inherited();
    /// A percentage.
    FontStretch "font-stretch" font_stretch: f64 = 100.0, font::stretch, TEXT.inherited();
    FontVariant "font-variant" font_variant: FontVariant = FontVariant::Normal, FontVariant::read, TEXT.inherited();
    FontVariantNumeric "font-variant-numeric" has_tabular_numbers: bool = false, switch("tabular-nums", "normal"),
        TEXT.inherited().css_only();
    FontKerning "font-kerning" has_kerning: bool = true, switch("auto normal", "none"), TEXT.inherited().css_only();
    FontOpticalSizing "font-optical-sizing" has_optical_sizing: bool = true, switch("auto", "none"), TEXT.inherited();
    FontVariationSettings "font-variation-settings" font_variations: Option<Rc<[Variation]>> = None,
        or("normal", font::variations), TEXT.inherited();
    LetterSpacing "letter-spacing" letter_spacing: Option<Length> = None, or("normal", length(Diagonal)), TEXT.inherited();
    WordSpacing "word-spacing" word_spacing: Option<Length> = None, or("normal", length(Diagonal)), TEXT.inherited();
    TextAnchor "text-anchor" text_anchor: TextAnchor = TextAnchor::Start, TextAnchor::read, TEXT.inherited();
    TextDecoration "text-decoration" text_decoration: Lines = Lines::NONE, Lines::read, TEXT;
    TextRendering "text-rendering" text_rendering: TextRendering = TextRendering::Auto, TextRendering::read, TEXT.inherited();
    AlignmentBaseline "alignment-baseline" alignment_baseline: AlignmentBaseline = AlignmentBaseline::Auto,
        AlignmentBaseline::read, TEXT;
    DominantBaseline "dominant-baseline" dominant_baseline: DominantBaseline = DominantBaseline::Auto,
        DominantBaseline::read, TEXT.inherited();
    BaselineShift "baseline-shift" baseline_shift: OrLength<BaselineShift> = OrLength::Keyword(BaselineShift::Baseline),
        or_length(BaselineShift::read, Diagonal), TEXT.unitless();
    WritingMode "writing-mode" writing_mode: WritingMode = WritingMode::Horizontal, WritingMode::read,
        TEXT.inherited().but_not("sideways-rl sideways-lr");
    Direction "direction" direction: Direction = Direction::Ltr, Direction::read, TEXT.inherited();
    UnicodeBidi "unicode-bidi" unicode_bidi: UnicodeBidi = UnicodeBidi::Normal, UnicodeBidi::read, TEXT;
    /// `None` leaves it to `xml:space`.
    WhiteSpace "white-space" white_space: Option<WhiteSpace> = None, some(WhiteSpace::read), TEXT.inherited().css_only();
    TextTransform "text-transform" text_transform: TextTransform = TextTransform::None, TextTransform::read,
        TEXT.inherited().css_only().but_not("full-width full-size-kana");
    /// From the top.
    TextShadow "text-shadow" text_shadows: Option<Rc<[Shadow]>> = None, or("none", effects::shadows),
        TEXT.inherited().css_only();

    // The lines of labels.
    TextWrapMode "text-wrap-mode" wraps: Option<bool> = None, some(switch("wrap", "nowrap")),
        HTML.inherited().but_not("balance pretty");
    LineHeight "line-height" line_height: LineHeight = LineHeight::Normal, LineHeight::read, HTML.inherited();
    TextAlign "text-align" text_align: TextAlign = TextAlign::Start, TextAlign::read, HTML.inherited();
    VerticalAlign "vertical-align" vertical_align: OrLength<VerticalAlign> = OrLength::Keyword(VerticalAlign::Baseline),
        or_length(VerticalAlign::read, Down), HTML;
    OverflowWrap "overflow-wrap" overflow_wrap: OverflowWrap = OverflowWrap::Normal, OverflowWrap::read, HTML.inherited();
    WordBreak "word-break" word_break: WordBreak = WordBreak::Normal, WordBreak::read, HTML.inherited().but_not("keep-all");
    ListStyleType "list-style-type" list_style: ListStyle = ListStyle::Disc, ListStyle::read,
        HTML.inherited().but_not(LIST_STYLES);

    // The boxes of labels. `None` is `auto`, or no bound.
    BoxSizing "box-sizing" is_border_box: bool = false, switch("border-box", "content-box"), HTML;
    Position "position" position: Position = Position::Static, Position::read, HTML.but_not("fixed sticky");
    Top "top" top: Option<Length> = None, or("auto", length(Down)), HTML;
    Right "right" right: Option<Length> = None, or("auto", length(Across)), HTML;
    Bottom "bottom" bottom: Option<Length> = None, or("auto", length(Down)), HTML;
    Left "left" left: Option<Length> = None, or("auto", length(Across)), HTML;
    MinWidth "min-width" min_width: Option<Length> = None, or("auto", extent(Across)), HTML.but_not(SIZES);
    MinHeight "min-height" min_height: Option<Length> = None, or("auto", extent(Down)), HTML.but_not(SIZES);
    MaxWidth "max-width" max_width: Option<Length> = None, or("none", extent(Across)), HTML.but_not(SIZES);
    MaxHeight "max-height" max_height: Option<Length> = None, or("none", extent(Down)), HTML.but_not(SIZES);
    MarginTop "margin-top" margin_top: Option<Length> = Some(ZERO), or("auto", length(Across)), HTML;
    MarginRight "margin-right" margin_right: Option<Length> = Some(ZERO), or("auto", length(Across)), HTML;
    MarginBottom "margin-bottom" margin_bottom: Option<Length> = Some(ZERO), or("auto", length(Across)), HTML;
    MarginLeft "margin-left" margin_left: Option<Length> = Some(ZERO), or("auto", length(Across)), HTML;
    FlexDirection "flex-direction" flex_direction: FlexDirection = FlexDirection::Row, FlexDirection::read, HTML;
    FlexWrap "flex-wrap" flex_wrap: FlexWrap = FlexWrap::Nowrap, FlexWrap::read, HTML;
    FlexGrow "flex-grow" flex_grow: f64 = 0.0, factor, HTML;
    FlexShrink "flex-shrink" flex_shrink: f64 = 1.0, factor, HTML;
    FlexBasis "flex-basis" flex_basis: Option<Length> = None, or("auto", extent(Across)), HTML.but_not("content");
    RowGap "row-gap" row_gap: Option<Length> = None, or("normal", extent(Down)), HTML;
    ColumnGap "column-gap" column_gap: Option<Length> = None, or("normal", extent(Across)), HTML;
    AlignItems "align-items" align_items: Alignment = Alignment::NORMAL, Alignment::read, HTML.but_not("baseline");
    AlignSelf "align-self" align_self: Alignment = Alignment::NORMAL, Alignment::read, HTML.but_not("baseline");
    JustifyContent "justify-content" justify_content: Alignment = Alignment::NORMAL, Alignment::read, HTML;
    BackgroundColor "background-color" background: ColorValue = ColorValue::Fixed(Color::TRANSPARENT), ColorValue::read, BOX;
    BackgroundImage "background-image" background_images: Each<Image> = None, or("none", list(Image::read)), BOX;
    BackgroundPosition "background-position" background_places: Each<Place> = None, some(list(Place::read)), BOX;
    BackgroundSize "background-size" background_sizes: Each<TileSize> = None, some(list(TileSize::read)), BOX;
    BackgroundRepeat "background-repeat" background_repeats: Each<[Repeat; 2]> = None, some(list(Repeat::read_axes)), BOX;
    BackgroundOrigin "background-origin" background_origins: Each<BoxName> = None, some(list(BoxName::read)), BOX;
    BackgroundClip "background-clip" background_clips: Each<BoxName> = None, or("border-box", list(BoxName::read)),
        BOX.but_not("text border-area");
    PaddingTop "padding-top" padding_top: Length = ZERO, extent(Across), BOX;
    PaddingRight "padding-right" padding_right: Length = ZERO, extent(Across), BOX;
    PaddingBottom "padding-bottom" padding_bottom: Length = ZERO, extent(Across), BOX;
    PaddingLeft "padding-left" padding_left: Length = ZERO, extent(Across), BOX;
    BorderTopLeftRadius "border-top-left-radius" top_left_radius: [Portion; 2] = [Portion::ZERO; 2], corner, BOX;
    BorderTopRightRadius "border-top-right-radius" top_right_radius: [Portion; 2] = [Portion::ZERO; 2], corner, BOX;
    BorderBottomRightRadius "border-bottom-right-radius" bottom_right_radius: [Portion; 2] = [Portion::ZERO; 2], corner, BOX;
    BorderBottomLeftRadius "border-bottom-left-radius" bottom_left_radius: [Portion; 2] = [Portion::ZERO; 2], corner, BOX;
    BorderTopStyle "border-top-style" has_top_border: bool = false, switch("solid", "none hidden"), BORDER_STYLE;
    BorderRightStyle "border-right-style" has_right_border: bool = false, switch("solid", "none hidden"), BORDER_STYLE;
    BorderBottomStyle "border-bottom-style" has_bottom_border: bool = false, switch("solid", "none hidden"), BORDER_STYLE;
    BorderLeftStyle "border-left-style" has_left_border: bool = false, switch("solid", "none hidden"), BORDER_STYLE;
    BorderTopWidth "border-top-width" border_top_width: f64 = 3.0, border_width, HTML;
    BorderRightWidth "border-right-width" border_right_width: f64 = 3.0, border_width, HTML;
    BorderBottomWidth "border-bottom-width" border_bottom_width: f64 = 3.0, border_width, HTML;
    BorderLeftWidth "border-left-width" border_left_width: f64 = 3.0, border_width, HTML;
    BorderTopColor "border-top-color" border_top_color: ColorValue = ColorValue::Current, ColorValue::read, HTML;
    BorderRightColor "border-right-color" border_right_color: ColorValue = ColorValue::Current, ColorValue::read, HTML;
    BorderBottomColor "border-bottom-color" border_bottom_color: ColorValue = ColorValue::Current, ColorValue::read, HTML;
    BorderLeftColor "border-left-color" border_left_color: ColorValue = ColorValue::Current, ColorValue::read, HTML;
}
