//! The look of the controls.

use std::sync::Arc;

use egui::{Color32, CornerRadius, FontData, FontDefinitions, FontFamily, FontId, Stroke, TextStyle, vec2};

pub const STAGE: Color32 = Color32::from_rgb(13, 16, 28);
pub const PANEL: Color32 = Color32::from_rgb(22, 26, 41);
pub const WELL: Color32 = Color32::from_rgb(15, 18, 31);
pub const CONTROL: Color32 = Color32::from_rgb(37, 43, 65);
pub const HOVERED: Color32 = Color32::from_rgb(54, 62, 92);
pub const ACCENT: Color32 = Color32::from_rgb(74, 98, 232);
pub const TEXT: Color32 = Color32::from_rgb(232, 236, 248);
pub const MUTED: Color32 = Color32::from_rgb(160, 170, 200);
pub const GOOD: Color32 = Color32::from_rgb(82, 220, 184);
pub const WARNING: Color32 = Color32::from_rgb(255, 200, 100);
pub const BAD: Color32 = Color32::from_rgb(255, 118, 134);

pub fn color32(color: crate::Color) -> Color32 {
    Color32::from_rgba_unmultiplied(color.r, color.g, color.b, color.a)
}

pub fn install(context: &egui::Context) {
    context.set_fonts(fonts());
    context.set_theme(egui::Theme::Dark);
    context.all_styles_mut(|style| {
        style.text_styles = [
            (TextStyle::Small, FontId::proportional(13.0)),
            (TextStyle::Body, FontId::proportional(14.5)),
            (TextStyle::Button, FontId::proportional(13.5)),
            (TextStyle::Heading, FontId::proportional(21.0)),
            (TextStyle::Monospace, FontId::monospace(12.5)),
        ]
        .into();
        style.interaction.selectable_labels = false;
        style.spacing.item_spacing = vec2(4.0, 4.0);
        style.spacing.button_padding = vec2(8.0, 4.0);
        style.spacing.interact_size.y = 25.0;
        style.spacing.icon_width = 16.0;
        style.spacing.icon_spacing = 7.0;

        let visuals = &mut style.visuals;
        (visuals.panel_fill, visuals.window_fill, visuals.extreme_bg_color) = (PANEL, CONTROL, WELL);
        (visuals.selection.bg_fill, visuals.selection.stroke) = (ACCENT, Stroke::new(1.0, Color32::WHITE));
        (visuals.weak_text_color, visuals.slider_trailing_fill) = (Some(MUTED), true);
        let widgets = &mut visuals.widgets;
        widgets.noninteractive.bg_stroke = Stroke::new(1.0, CONTROL);
        widgets.noninteractive.fg_stroke.color = TEXT;
        for (look, fill) in [
            (&mut widgets.inactive, CONTROL),
            (&mut widgets.hovered, HOVERED),
            (&mut widgets.active, HOVERED),
            (&mut widgets.open, HOVERED),
        ] {
            (look.bg_fill, look.weak_bg_fill, look.bg_stroke) = (fill, fill, Stroke::NONE);
            (look.fg_stroke.color, look.corner_radius, look.expansion) = (TEXT, CornerRadius::same(5), 0.0);
        }
    });
}

/// Each of the two fonts supplies the signs that the other lacks.
fn fonts() -> FontDefinitions {
    let mut fonts = FontDefinitions::empty();
    for (name, bytes) in
        [("sans", epaint_default_fonts::UBUNTU_LIGHT), ("mono", epaint_default_fonts::HACK_REGULAR)]
    {
        fonts.font_data.insert(name.into(), Arc::new(FontData::from_static(bytes)));
    }
    fonts.families.insert(FontFamily::Proportional, vec!["sans".into(), "mono".into()]);
    fonts.families.insert(FontFamily::Monospace, vec!["mono".into(), "sans".into()]);
    fonts
}
