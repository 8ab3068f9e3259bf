//! The properties of a box, as `taffy` takes them.

use kurbo::Insets;
use taffy::{AlignContent, AlignItems, BoxSizing, LengthPercentage, LengthPercentageAuto, Rect, Size};

use crate::format::svg::css::{
    Align, Alignment, Display, FlexDirection, FlexWrap, Length, OrLength, Overflow, Position, Style,
    TextAlign, VerticalAlign,
};

pub fn clips(style: &Style) -> bool {
    !matches!(style.overflow, None | Some(Overflow::Visible))
}

/// In pixels. A browser draws whole ones, and at least one.
pub fn borders(style: &Style) -> Insets {
    let width =
        |is_drawn: bool, width: f64| if is_drawn && width > 0.0 { width.floor().max(1.0) } else { 0.0 };
    Insets::new(
        width(style.has_left_border, style.border_left_width),
        width(style.has_top_border, style.border_top_width),
        width(style.has_right_border, style.border_right_width),
        width(style.has_bottom_border, style.border_bottom_width),
    )
}

/// The borders and the padding of an inline element, in pixels.
pub fn edges(style: &Style) -> Insets {
    let Insets { x0, y0, x1, y1 } = borders(style);
    let Style { padding_left, padding_top, padding_right, padding_bottom, .. } = style;
    Insets::new(
        x0 + padding_left.pixels,
        y0 + padding_top.pixels,
        x1 + padding_right.pixels,
        y1 + padding_bottom.pixels,
    )
}

fn length(length: Length) -> LengthPercentage {
    length.percentage().map_or(LengthPercentage::length(length.pixels as f32), |share| {
        LengthPercentage::percent(share / 100.0)
    })
}

fn or_auto(stated: Option<Length>) -> LengthPercentageAuto {
    stated.map_or(LengthPercentageAuto::auto(), |stated| length(stated).into())
}

pub fn box_style(style: &Style) -> taffy::Style {
    let overflow = if clips(style) { taffy::Overflow::Hidden } else { taffy::Overflow::Visible };
    let Insets { x0: left, y0: top, x1: right, y1: bottom } = borders(style);
    taffy::Style {
        display: match style.display {
            Display::Flex | Display::InlineFlex => taffy::Display::Flex,
            Display::Block | Display::ListItem => taffy::Display::Block,
            _ => taffy::Display::FlowRoot,
        },
        box_sizing: if style.is_border_box { BoxSizing::BorderBox } else { BoxSizing::ContentBox },
        overflow: taffy::Point { x: overflow, y: overflow },
        position: match style.position {
            Position::Absolute => taffy::Position::Absolute,
            Position::Relative => taffy::Position::Relative,
            Position::Static => taffy::Position::Static,
        },
        inset: Rect { left: style.left, right: style.right, top: style.top, bottom: style.bottom }
            .map(or_auto),
        size: Size { width: style.width, height: style.height }.map(|side| or_auto(side).into()),
        min_size: Size { width: style.min_width, height: style.min_height }.map(or_auto),
        max_size: Size { width: style.max_width, height: style.max_height }.map(or_auto),
        margin: Rect {
            left: style.margin_left,
            right: style.margin_right,
            top: style.margin_top,
            bottom: style.margin_bottom,
        }
        .map(or_auto),
        padding: Rect {
            left: style.padding_left,
            right: style.padding_right,
            top: style.padding_top,
            bottom: style.padding_bottom,
        }
        .map(length),
        border: Rect { left, right, top, bottom }.map(|width| LengthPercentage::length(width as f32)),
        align_items: item_alignment(style.align_items).unwrap_or(AlignItems::NORMAL),
        align_self: item_alignment(style.align_self),
        align_content: match (style.display, style.vertical_align) {
            (Display::TableCell, OrLength::Keyword(VerticalAlign::Middle)) => AlignContent::SAFE_CENTER,
            (Display::TableCell, OrLength::Keyword(VerticalAlign::Bottom)) => AlignContent::SAFE_END,
            _ => AlignContent::NORMAL,
        },
        justify_content: content_alignment(style.justify_content),
        gap: Size { width: style.column_gap, height: style.row_gap }
            .map(|gap| length(gap.unwrap_or(Length::ZERO))),
        text_align: match style.text_align {
            TextAlign::WebkitCenter => taffy::TextAlign::LegacyCenter,
            _ => taffy::TextAlign::Auto,
        },
        flex_direction: match style.flex_direction {
            FlexDirection::Row => taffy::FlexDirection::Row,
            FlexDirection::Column => taffy::FlexDirection::Column,
            FlexDirection::RowReverse => taffy::FlexDirection::RowReverse,
            FlexDirection::ColumnReverse => taffy::FlexDirection::ColumnReverse,
        },
        flex_wrap: match style.flex_wrap {
            FlexWrap::Nowrap => taffy::FlexWrap::NoWrap,
            FlexWrap::Wrap => taffy::FlexWrap::Wrap,
            FlexWrap::WrapReverse => taffy::FlexWrap::WrapReverse,
        },
        flex_basis: or_auto(style.flex_basis).into(),
        flex_grow: style.flex_grow as f32,
        flex_shrink: style.flex_shrink as f32,
        ..Default::default()
    }
}

fn item_alignment(Alignment { to, is_safe }: Alignment) -> Option<AlignItems> {
    Some(match (to, is_safe) {
        (Align::Center, false) => AlignItems::CENTER,
        (Align::Center, true) => AlignItems::SAFE_CENTER,
        (Align::Start | Align::FlexStart, _) => AlignItems::FLEX_START,
        (Align::End | Align::FlexEnd, false) => AlignItems::FLEX_END,
        (Align::End | Align::FlexEnd, true) => AlignItems::SAFE_FLEX_END,
        (Align::Stretch, false) => AlignItems::STRETCH,
        _ => return None,
    })
}

fn content_alignment(Alignment { to, is_safe }: Alignment) -> AlignContent {
    match (to, is_safe) {
        (Align::Center, false) => AlignContent::CENTER,
        (Align::Center, true) => AlignContent::SAFE_CENTER,
        (Align::Start | Align::Left, false) => AlignContent::START,
        (Align::End | Align::Right, false) => AlignContent::END,
        (Align::FlexEnd, false) => AlignContent::FLEX_END,
        (Align::End | Align::FlexEnd, true) => AlignContent::SAFE_FLEX_END,
        (Align::SpaceBetween, false) => AlignContent::SPACE_BETWEEN,
        (Align::SpaceAround, false) => AlignContent::SPACE_AROUND,
        (Align::SpaceEvenly, false) => AlignContent::SPACE_EVENLY,
        _ => AlignContent::NORMAL,
    }
}
