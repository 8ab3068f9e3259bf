//! What a style says about its text.

use std::rc::Rc;

use skrifa::Tag;

use crate::format::svg::Loaded;
use crate::format::svg::build::Builder;
use crate::format::svg::css::{FontStyle, FontVariant, Length, Style, TextTransform, WhiteSpace};
use crate::format::svg::fonts::{Query, Settings, Stack, Traits, Typeface};

/// The slant of `oblique`, in degrees counter-clockwise.
const OBLIQUE: f32 = -12.0;

/// The faces that a style asks for, and how they are set. Lengths are in user units.
pub struct Format {
    pub stack: Stack,
    pub settings: Settings,
    pub size: f64,
    pub letter_spacing: f64,
    pub word_spacing: f64,
}

impl Format {
    /// The face that gives lines their metrics. `None` if there is no font at all.
    pub fn primary(&self) -> Option<&Rc<Typeface>> {
        self.stack.primary.as_ref()
    }
}

impl Builder<'_> {
    pub fn format(&mut self, style: &Style, is_kerned: bool) -> Loaded<Rc<Format>> {
        let traits = Traits {
            weight: style.font_weight.round() as u16,
            slant: style.font_style,
            width: style.font_stretch as u16,
        };
        let stack = self
            .typesetter
            .fonts
            .stack(Query { families: style.font_family.clone().unwrap_or_default(), traits })?;
        let is_tabular = style.has_tabular_numbers || style.font_variant == FontVariant::TabularNums;
        if let Some(primary) = stack.primary.as_ref().filter(|_| is_tabular) {
            self.audit_digits(primary)?;
        }
        let [letter_spacing, word_spacing] =
            [style.letter_spacing, style.word_spacing].map(|spacing| spacing.unwrap_or(Length::ZERO).pixels);
        Ok(Rc::new(Format {
            stack,
            settings: settings(style, is_kerned),
            size: style.em.pixels,
            letter_spacing,
            word_spacing,
        }))
    }

    /// Tabular digits are not asked of a font, but most fonts have no others.
    fn audit_digits(&mut self, typeface: &Typeface) -> Loaded {
        let unkerned = Settings { features: vec![(Tag::new(b"kern"), 0)], ..Settings::default() };
        let digits = typeface.instance(&unkerned).shape_alone("0123456789", false, self.budget())?;
        if digits.iter().any(|digit| digit.advance != digits[0].advance) {
            let message = "tabular-nums is not supported, and this font's digits differ in width";
            self.typesetter.fonts.warn(None, message.into());
        }
        Ok(())
    }
}

fn settings(style: &Style, is_kerned: bool) -> Settings {
    let implied = [
        (true, *b"wght", style.font_weight as f32),
        (style.font_stretch != 100.0, *b"wdth", style.font_stretch as f32),
        (style.font_style == FontStyle::Italic, *b"ital", 1.0),
        (style.font_style == FontStyle::Oblique, *b"slnt", OBLIQUE),
    ];
    let features = [(style.font_variant == FontVariant::SmallCaps, *b"smcp", 1), (!is_kerned, *b"kern", 0)];
    let stated =
        style.font_variations.iter().flat_map(|all| all.iter()).map(|(axis, value)| (Tag::new(axis), *value));
    Settings {
        variations: those_set(implied).chain(stated).collect(),
        optical_size: style.has_optical_sizing.then_some(style.em.single()),
        features: those_set(features).collect(),
    }
}

fn those_set<T>(all: impl IntoIterator<Item = (bool, [u8; 4], T)>) -> impl Iterator<Item = (Tag, T)> {
    all.into_iter().filter(|(is_set, ..)| *is_set).map(|(_, tag, value)| (Tag::new(&tag), value))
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
    pub fn of(style: &Style, default: WhiteSpace) -> Self {
        use WhiteSpace::*;
        let mode = style.white_space.unwrap_or(default);
        Self {
            are_kept: matches!(mode, Pre | PreWrap | BreakSpaces),
            keeps_line_ends: !matches!(mode, Normal | Nowrap),
            wraps: style.wraps.unwrap_or(!matches!(mode, Nowrap | Pre)),
        }
    }
}

/// `previous` is the character before the text.
pub fn transformed(text: &str, transform: TextTransform, mut previous: Option<char>) -> String {
    let is_in_word =
        |before: char| before.is_alphanumeric() || matches!(before, '\'' | '’' | '_' | '\u{300}'..='\u{36f}');
    match transform {
        TextTransform::None => text.to_owned(),
        TextTransform::Uppercase => text.to_uppercase(),
        TextTransform::Lowercase => text.to_lowercase(),
        TextTransform::Capitalize => text.chars().fold(String::new(), |mut out, character| {
            match previous.replace(character).is_some_and(is_in_word) {
                true => out.push(character),
                false => out.extend(character.to_uppercase()),
            }
            out
        }),
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn only_the_first_letter_of_a_word_is_made_a_capital() {
        assert_eq!(transformed("it's a-ok", TextTransform::Capitalize, None), "It's A-Ok");
        assert_eq!(transformed("ord one", TextTransform::Capitalize, Some('w')), "ord One");
    }
}
