//! The properties of a box, from its computed style.

use taffy::{
    AlignContent, AlignItems, BoxSizing, Display, FlexDirection, FlexWrap, LengthPercentage,
    LengthPercentageAuto, Overflow, Position, Rect, Size, TextAlign,
};

use crate::format::svg::css::{Computed, Style};

pub fn clips(style: &Style) -> bool {
    !matches!(style.keyword("overflow"), "" | "visible")
}

/// A length that an element sets, in pixels.
pub fn pixels(style: &Style, name: &str) -> f64 {
    if let Some(Computed::Length(length)) = style.own(name) { length.pixels } else { 0.0 }
}

pub fn border_width(style: &Style, side: &str) -> f64 {
    let width = match style.own(&format!("border-{side}-width")) {
        Some(Computed::Length(width)) => width.pixels,
        Some(Computed::Keyword("thin")) => 1.0,
        Some(Computed::Keyword("thick")) => 5.0,
        _ => 3.0,
    };
    // A browser draws whole pixels, and at least one.
    if width > 0.0 && style.keyword(&format!("border-{side}-style")) == "solid" {
        width.floor().max(1.0)
    } else {
        0.0
    }
}

pub fn box_style(style: &Style) -> taffy::Style {
    let length = |name: &str| match style.own(name) {
        Some(Computed::Length(length)) => {
            Some(length.percentage().map_or(LengthPercentage::length(length.pixels as f32), |share| {
                LengthPercentage::percent(share as f32 / 100.0)
            }))
        }
        _ => None,
    };
    let or_zero = |name: &str| length(name).unwrap_or(LengthPercentage::length(0.0));
    let or_auto = |name: &str| length(name).map_or(LengthPercentageAuto::auto(), LengthPercentageAuto::from);
    let number = |name: &str, initial: f32| {
        if let Some(Computed::Number(number)) = style.own(name) { *number as f32 } else { initial }
    };
    let alignment = |name: &str| style.own(name).map(Computed::to_string).unwrap_or_default();
    let sides = Rect { left: "left", right: "right", top: "top", bottom: "bottom" };
    let axes = Size { width: "width", height: "height" };
    let overflow = if clips(style) { Overflow::Hidden } else { Overflow::Visible };
    let (display, position) = (style.keyword("display"), style.keyword("position"));
    taffy::Style {
        display: match display {
            "flex" | "inline-flex" => Display::Flex,
            "block" | "list-item" => Display::Block,
            _ => Display::FlowRoot,
        },
        box_sizing: if style.keyword("box-sizing") == "border-box" {
            BoxSizing::BorderBox
        } else {
            BoxSizing::ContentBox
        },
        overflow: taffy::Point { x: overflow, y: overflow },
        position: match position {
            "absolute" => Position::Absolute,
            "relative" => Position::Relative,
            _ => Position::Static,
        },
        inset: sides.map(or_auto),
        size: axes.map(|axis| or_auto(axis).into()),
        min_size: axes.map(|axis| or_auto(&format!("min-{axis}"))),
        max_size: axes.map(|axis| or_auto(&format!("max-{axis}"))),
        margin: sides
            .map(|side| format!("margin-{side}"))
            .map(|name| if style.keyword(&name) == "auto" { or_auto(&name) } else { or_zero(&name).into() }),
        padding: sides.map(|side| or_zero(&format!("padding-{side}"))),
        border: sides.map(|side| LengthPercentage::length(border_width(style, side) as f32)),
        align_items: item_alignment(&alignment("align-items")).unwrap_or(AlignItems::NORMAL),
        align_self: item_alignment(&alignment("align-self")),
        align_content: match (display, style.keyword("vertical-align")) {
            ("table-cell", "middle") => AlignContent::SAFE_CENTER,
            ("table-cell", "bottom") => AlignContent::SAFE_END,
            _ => AlignContent::NORMAL,
        },
        justify_content: content_alignment(&alignment("justify-content")),
        gap: Size { width: or_zero("column-gap"), height: or_zero("row-gap") },
        text_align: if style.keyword("text-align") == "-webkit-center" {
            TextAlign::LegacyCenter
        } else {
            TextAlign::Auto
        },
        flex_direction: match style.keyword("flex-direction") {
            "column" => FlexDirection::Column,
            "column-reverse" => FlexDirection::ColumnReverse,
            "row-reverse" => FlexDirection::RowReverse,
            _ => FlexDirection::Row,
        },
        flex_wrap: match style.keyword("flex-wrap") {
            "wrap" => FlexWrap::Wrap,
            "wrap-reverse" => FlexWrap::WrapReverse,
            _ => FlexWrap::NoWrap,
        },
        flex_basis: or_auto("flex-basis").into(),
        flex_grow: number("flex-grow", 0.0),
        flex_shrink: number("flex-shrink", 1.0),
        ..Default::default()
    }
}

fn item_alignment(words: &str) -> Option<AlignItems> {
    Some(match words.trim_start_matches("unsafe ") {
        "center" => AlignItems::CENTER,
        "safe center" => AlignItems::SAFE_CENTER,
        "start" | "flex-start" | "safe start" | "safe flex-start" => AlignItems::FLEX_START,
        "end" | "flex-end" => AlignItems::FLEX_END,
        "safe end" | "safe flex-end" => AlignItems::SAFE_FLEX_END,
        "stretch" => AlignItems::STRETCH,
        _ => return None,
    })
}

fn content_alignment(words: &str) -> AlignContent {
    match words.trim_start_matches("unsafe ") {
        "center" => AlignContent::CENTER,
        "safe center" => AlignContent::SAFE_CENTER,
        "start" | "left" => AlignContent::START,
        "end" | "right" => AlignContent::END,
        "flex-end" => AlignContent::FLEX_END,
        "safe end" | "safe flex-end" => AlignContent::SAFE_FLEX_END,
        "space-between" => AlignContent::SPACE_BETWEEN,
        "space-around" => AlignContent::SPACE_AROUND,
        "space-evenly" => AlignContent::SPACE_EVENLY,
        _ => AlignContent::NORMAL,
    }
}
