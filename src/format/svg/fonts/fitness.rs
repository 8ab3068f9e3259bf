//! How well a face suits a grapheme.

use unicode_properties::{EmojiStatus, UnicodeEmoji};

use super::typeface::{Settings, Typeface};
use crate::Result;
use crate::format::svg::budget::Budget;
use crate::text::ShapedGlyph;

const TEXT_SELECTOR: char = '\u{fe0e}';
const EMOJI_SELECTOR: char = '\u{fe0f}';

/// What is wrong with a face for a grapheme, from the worst. The least is the best.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, PartialOrd, Ord)]
pub struct Shortfall {
    lacks_a_part: bool,
    /// It is in colour where plain letters are wanted, or the reverse.
    is_wrong_kind: bool,
    splits_an_emoji: bool,
}

impl Shortfall {
    /// `None` if it lacks even the first character. A face that `is_named` by the text has more leeway.
    pub fn of(typeface: &Typeface, grapheme: &str, is_named: bool, budget: &Budget) -> Result<Option<Self>> {
        let lacks_a_part = !covers(typeface, grapheme, budget)?;
        if lacks_a_part && !grapheme.starts_with(|base| typeface.has(base)) {
            return Ok(None);
        } else if !is_emoji(grapheme) {
            return Ok(Some(Self {
                lacks_a_part,
                is_wrong_kind: typeface.has_color && !is_named,
                ..Self::default()
            }));
        }
        let is_sequence = grapheme.chars().nth(1).is_some();
        Ok(Some(Self {
            lacks_a_part,
            is_wrong_kind: !typeface.has_color && (is_sequence || !is_named),
            splits_an_emoji: glyphs(typeface, grapheme, budget)?
                .iter()
                .filter(|glyph| glyph.advance > 0)
                .count()
                > 1,
        }))
    }
}

/// The shaper composes accents, makes spaces and hides joiners, so it has the last word.
pub fn covers(typeface: &Typeface, grapheme: &str, budget: &Budget) -> Result<bool> {
    Ok(grapheme.chars().all(|character| typeface.has(character))
        || !glyphs(typeface, grapheme, budget)?.iter().any(ShapedGlyph::is_missing))
}

fn glyphs(typeface: &Typeface, grapheme: &str, budget: &Budget) -> Result<Vec<ShapedGlyph>> {
    typeface.instance(&Settings::default()).shape_alone(grapheme, false, budget)
}

fn is_emoji(grapheme: &str) -> bool {
    use EmojiStatus::*;
    let is_emoji_by_default = |character: char| {
        matches!(
            character.emoji_status(),
            EmojiPresentation
                | EmojiPresentationAndModifierBase
                | EmojiPresentationAndEmojiComponent
                | EmojiPresentationAndModifierAndEmojiComponent
        )
    };
    let is_selected = grapheme.contains(EMOJI_SELECTOR) && grapheme.starts_with(char::is_emoji_char);
    !grapheme.contains(TEXT_SELECTOR) && (is_selected || grapheme.contains(is_emoji_by_default))
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn a_selector_overrules_a_characters_own_presentation() {
        assert_eq!(
            ["😀", "😀\u{fe0e}", "❤", "❤\u{fe0f}", "a\u{fe0f}"].map(is_emoji),
            [true, false, false, true, false]
        );
    }
}
