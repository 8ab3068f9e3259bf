//! What a style says about its text.

use std::rc::Rc;

use usvg::roxmltree::Node;

use crate::format::WarningKind;
use crate::format::svg::css::{Computed, STRETCHES, Shadow, Style, Value, comma_separated};
use crate::format::svg::fonts::{Face, Query, Settings, Slant, Traits};
use crate::format::svg::warnings::Location;
use crate::format::svg::writer::{Frame, Outcome, Output, Writer};

/// Lengths are in pixels.
pub struct Format {
    /// The chooser's number for the list of families.
    pub stack: usize,
    /// `None` if there is no font at all.
    pub primary: Option<Face>,
    pub traits: Traits,
    pub size: f64,
    pub letter_spacing: f64,
    pub word_spacing: f64,
    pub settings: Settings,
    /// From the lowest, each with the attributes that place it.
    pub shadows: Vec<(Shadow, Output)>,
}

impl Writer<'_, '_> {
    pub fn format(&mut self, frame: &Frame) -> Outcome<Rc<Format>> {
        let style = self.context(frame).inherited(&*frame.style);
        let slant = match style.keyword("font-style") {
            "italic" => Slant::Italic,
            "oblique" => Slant::Oblique,
            _ => Slant::Normal,
        };
        let stretch =
            style.keyword("font-stretch").replace("narrower", "condensed").replace("wider", "expanded");
        let width = STRETCHES.iter().find(|(name, _)| *name == stretch).map_or(100.0, |&(_, width)| width);
        let traits = Traits { weight: weight(style).round() as u16, slant, width: width as u16 };
        let families = if let Some(Computed::Families(families)) = style.inherited("font-family") {
            Rc::clone(families)
        } else {
            [].into()
        };
        let (stack, primary) = self.fonts.stack(&Query { families, traits })?;

        // As `usvg` sets the axes. A later value wins.
        let mut variations = vec![(*b"wght", weight(style) as f32)];
        variations.extend(
            (style.keyword("font-optical-sizing") != "none").then_some((*b"opsz", style.font_size as f32)),
        );
        variations.extend((width != 100.0).then_some((*b"wdth", width as f32)));
        variations.extend((slant == Slant::Italic).then_some((*b"ital", 1.0)));
        variations.extend((slant == Slant::Oblique).then_some((*b"slnt", -12.0)));
        if let Some(Computed::Tokens(values)) = style.inherited("font-variation-settings") {
            variations.extend(comma_separated(values).filter_map(|setting| match setting {
                [Value::Quoted(tag), Value::Number(value)] => {
                    Some((tag.as_bytes().try_into().ok()?, *value as f32))
                }
                _ => None,
            }));
        }
        let (is_small_caps, is_unkerned) =
            (style.keyword("font-variant") == "small-caps", style.keyword("font-kerning") == "none");
        let spacing = |name| {
            if let Some(Computed::Length(length)) = style.inherited(name) { length.pixels } else { 0.0 }
        };
        let shadows =
            style.shadows().iter().rev().map(|shadow| (*shadow, self.shadow_placement(shadow))).collect();
        self.count_elements(style.shadows().len() as u64)?;
        self.audit_digits(style, primary.as_ref());
        Ok(Rc::new(Format {
            shadows,
            stack,
            primary,
            traits,
            size: style.font_size,
            letter_spacing: spacing("letter-spacing"),
            word_spacing: spacing("word-spacing"),
            settings: Settings { variations, is_small_caps, is_unkerned },
        }))
    }

    /// The attributes that move and blur a shadow.
    pub fn shadow_placement(&mut self, Shadow { offset, blur, .. }: &Shadow) -> Output {
        let mut out = Output::default();
        out.attribute("transform", format_args!("translate({} {})", offset.x, offset.y));
        if *blur > 0.0 {
            out.attribute("filter", self.filter_references(&format!("blur({}px)", blur / 2.0)));
        }
        out
    }

    /// `usvg` cannot ask for tabular digits, but most fonts have no others.
    fn audit_digits(&mut self, style: &Style, face: Option<&Face>) {
        let is_asked =
            ["font-variant", "font-variant-numeric"].iter().any(|name| style.keyword(name) == "tabular-nums");
        let Some(face) = face.filter(|_| is_asked) else { return };
        let digits =
            face.typeface.shape("0123456789", false, &Settings { is_unkerned: true, ..Settings::default() });
        if digits.iter().any(|digit| digit.advance != digits[0].advance) {
            self.fonts
                .notes
                .push((None, "tabular-nums is not supported, and this font's digits differ in width".into()));
        }
    }

    /// Gives the chooser's notes the location of the text that led to them.
    pub fn warn_of_fonts(&mut self, node: Node<'_, '_>, frame: &Frame) {
        for (location, message) in std::mem::take(&mut self.fonts.notes) {
            self.warn(
                node,
                &frame.drawn(),
                location.unwrap_or(Location::of(node)),
                WarningKind::Font,
                message,
            );
        }
    }
}

fn weight(style: &Style) -> f64 {
    let stated: Vec<&Computed> = style.lineage().filter_map(|style| style.own("font-weight")).collect();
    stated.into_iter().rev().fold(400.0, |inherited: f64, value| match (value, inherited) {
        (Computed::Number(weight), _) => *weight,
        (Computed::Keyword("bold"), _)
        | (Computed::Keyword("bolder"), 350.0..550.0)
        | (Computed::Keyword("lighter"), 750.0..) => 700.0,
        (Computed::Keyword("bolder"), 550.0..) => inherited.max(900.0),
        (Computed::Keyword("lighter"), ..550.0) => inherited.min(100.0),
        _ => 400.0,
    })
}

/// What `white-space` does.
#[derive(Clone, Copy)]
pub struct Spaces {
    pub are_kept: bool,
    pub keeps_line_ends: bool,
    pub wraps: bool,
}

impl Spaces {
    /// `default` is the value unless the style has one.
    pub fn of(style: &Style, default: &'static str) -> Self {
        let mode = Some(style.keyword("white-space")).filter(|mode| !mode.is_empty()).unwrap_or(default);
        let wrapping =
            style.lineage().find_map(|style| style.own("text-wrap-mode").or(style.own("white-space")));
        Self {
            are_kept: matches!(mode, "pre" | "pre-wrap" | "break-spaces"),
            keeps_line_ends: !matches!(mode, "normal" | "nowrap"),
            wraps: !matches!(wrapping, Some(Computed::Keyword("nowrap" | "pre"))),
        }
    }
}

/// Applies `text-transform`. `previous` is the character before the text.
pub fn transformed(text: &str, style: &Style, mut previous: Option<char>) -> String {
    match style.keyword("text-transform") {
        "uppercase" => text.to_uppercase(),
        "lowercase" => text.to_lowercase(),
        "capitalize" => text.chars().fold(String::new(), |mut out, character| {
            match previous.replace(character) {
                Some(before)
                    if before.is_alphanumeric()
                        || matches!(before, '\'' | '’' | '_' | '\u{300}'..='\u{36f}') =>
                {
                    out.push(character)
                }
                _ => out.extend(character.to_uppercase()),
            }
            out
        }),
        _ => text.to_owned(),
    }
}
