//! Which faces of a family come nearest to a weight, a slant and a width, by CSS Fonts 4, section 5.2.

use std::fmt;
use std::ops::RangeInclusive;

use crate::format::svg::css::FontStyle;

/// What text asks for.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub struct Traits {
    pub weight: u16,
    pub slant: FontStyle,
    /// A percentage of the normal width.
    pub width: u16,
}

/// What a face has.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Offer {
    pub weights: RangeInclusive<u16>,
    pub slant: FontStyle,
    pub widths: RangeInclusive<u16>,
}

impl From<Traits> for Offer {
    fn from(Traits { weight, slant, width }: Traits) -> Self {
        Self { weights: weight..=weight, slant, widths: width..=width }
    }
}

impl Traits {
    pub const NORMAL: Self = Self { weight: 400, slant: FontStyle::Normal, width: 100 };

    /// The least is the best. Each part is a round of the search, and then how far off the face is.
    pub fn distance(self, offer: &Offer) -> [(u8, u16); 3] {
        let nearest = |wanted: u16, range: &RangeInclusive<u16>| wanted.max(*range.start()).min(*range.end());
        let (width, weight) = (nearest(self.width, &offer.widths), nearest(self.weight, &offer.weights));
        let is_wrong_way = if self.width <= 100 { width > self.width } else { width < self.width };
        let slant_round = match (self.slant, offer.slant) {
            (wanted, offered) if wanted == offered => 0,
            (FontStyle::Normal, FontStyle::Italic) | (_, FontStyle::Normal) => 2,
            _ => 1,
        };
        let weight_round = match self.weight {
            400..=500 if (self.weight..=500).contains(&weight) => 0,
            ..=500 => 1 + u8::from(weight > self.weight),
            _ => u8::from(weight < self.weight),
        };
        let weight_round = if weight == self.weight { 0 } else { weight_round };
        [
            (is_wrong_way.into(), width.abs_diff(self.width)),
            (slant_round, 0),
            (weight_round, weight.abs_diff(self.weight)),
        ]
    }
}

impl fmt::Display for Traits {
    fn fmt(&self, out: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(out, "weight {}", self.weight)?;
        match self.slant {
            FontStyle::Normal => {}
            FontStyle::Oblique => out.write_str(", oblique")?,
            FontStyle::Italic => out.write_str(", italic")?,
        }
        if self.width == 100 { Ok(()) } else { write!(out, ", width {}%", self.width) }
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    fn nearest(wanted: u16, weights: &[u16]) -> u16 {
        let of = |weight| Traits { weight, ..Traits::NORMAL };
        *weights.iter().min_by_key(|&&weight| of(wanted).distance(&of(weight).into())).unwrap()
    }

    #[test]
    fn a_missing_weight_is_looked_for_away_from_the_normal_ones() {
        assert_eq!(nearest(400, &[300, 500]), 500);
        assert_eq!(nearest(500, &[300, 600]), 300);
        assert_eq!(nearest(300, &[100, 400]), 100);
        assert_eq!(nearest(600, &[500, 900]), 900);
    }
}
