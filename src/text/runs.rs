//! Cutting text into runs of one direction and one script.

use std::ops::Range;

use harfrust::Script;
use unicode_bidi::{Level, ParagraphBidiInfo};

/// The stretches of one direction, from left to right, and whether each reads from the right.
/// Without a `base` level, the first letter gives the direction of the line.
pub fn directed_runs(text: &str, base: Option<Level>) -> Vec<(Range<usize>, bool)> {
    if text.is_empty() {
        return Vec::new();
    } else if text.is_ascii() && base.is_none_or(|level| level.is_ltr()) {
        return vec![(0..text.len(), false)];
    }
    let (levels, ranges) = ParagraphBidiInfo::new(text, base).visual_runs(0..text.len());
    ranges.into_iter().map(|range| (range.clone(), levels[range.start].is_rtl())).collect()
}

/// Spaces, digits and marks have no script of their own.
fn script_of(character: char) -> Option<Script> {
    let script = harfrust::unicode::script(character.into());
    (![Script::COMMON, Script::INHERITED, Script::UNKNOWN].contains(&script)).then_some(script)
}

#[cfg(feature = "svg-reader")]
pub fn first_script(text: &str) -> Option<Script> {
    text.chars().find_map(script_of)
}

/// The stretches of one script in a part of some text. What has no script goes with the letters before it.
pub fn script_runs(text: &str, part: Range<usize>) -> Vec<(Range<usize>, Option<Script>)> {
    let (mut runs, mut start, mut current) = (Vec::new(), part.start, None);
    for (offset, character) in text[part.clone()].char_indices() {
        let Some(script) = script_of(character) else { continue };
        if let Some(before) = current.replace(script).filter(|&before| before != script) {
            runs.push((start..part.start + offset, Some(before)));
            start = part.start + offset;
        }
    }
    runs.push((start..part.end, current));
    runs
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn runs_come_from_left_to_right() {
        assert_eq!(directed_runs("אב cd", None), [(5..7, false), (0..5, true)]);
        assert_eq!(directed_runs("אב cd", Some(Level::ltr())), [(0..4, true), (4..7, false)]);
        assert_eq!(directed_runs("", None), []);
    }

    #[test]
    fn spaces_and_digits_go_with_the_letters_before_them() {
        let text = "1 ab 2 αβ";
        assert_eq!(
            script_runs(text, 0..text.len()),
            [(0..7, Some(Script::LATIN)), (7..11, Some(Script::GREEK))]
        );
    }
}
