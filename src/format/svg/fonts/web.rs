//! `@font-face`: its descriptors, and the files that it names.

use std::borrow::Cow;
use std::ops::RangeInclusive;
use std::rc::Rc;

use cssparser::{Parser, UnicodeRange};

use super::matching::{Offer, Traits};
use crate::format::svg::css::{
    Declaration, Family, FontStyle, STRETCHES, Value, comma_separated, family, is_listed,
};
use crate::format::svg::markup::Location;
use crate::text::Face;

/// The most bytes in one font, once it is decompressed.
const LARGEST_FONT: u64 = 128 << 20;
pub const NOT_A_FONT: &str = "it is damaged, or not TTF, OTF, WOFF or WOFF2";
const UNSUPPORTED_DESCRIPTORS: &str = "size-adjust ascent-override descent-override line-gap-override font-feature-settings font-variation-settings";

#[derive(Clone)]
pub enum Source {
    Url(Rc<str>),
    Local(Rc<str>),
}

#[derive(Clone)]
pub struct FaceRule {
    /// In lower case.
    pub family: String,
    pub name: Rc<str>,
    pub offer: Offer,
    pub sources: Vec<Source>,
    /// Empty for all.
    ranges: Vec<RangeInclusive<u32>>,
    pub location: Location,
    pub ignored: Vec<Rc<str>>,
}

impl FaceRule {
    pub fn new(location: Location, descriptors: &[Declaration]) -> Option<Self> {
        let get = |name: &str| {
            descriptors
                .iter()
                .rfind(|found| found.name.as_str() == name)
                .map_or(&[][..], |found| &found.values)
        };
        let Ok(Family::Named(name)) = family(get("font-family")) else { return None };
        let range = |name: &str, normal: u16, read: &dyn Fn(&Value) -> Option<f64>| {
            let ends: Vec<u16> = get(name).iter().filter_map(read).map(|end| end as u16).collect();
            *ends.iter().min().unwrap_or(&normal)..=*ends.iter().max().unwrap_or(&normal)
        };
        let weight = |value: &Value| {
            if let Value::Number(weight) = value { Some(*weight) } else { value.is("bold").then_some(700.0) }
        };
        let width = |value: &Value| match value {
            Value::Percent(share) => Some(*share),
            _ => STRETCHES.iter().find(|(name, _)| value.is(name)).map(|&(_, share)| share),
        };
        let slant = match get("font-style").first().and_then(|word| word.among("italic oblique")) {
            Some("italic") => FontStyle::Italic,
            Some(_) => FontStyle::Oblique,
            None => FontStyle::Normal,
        };
        let Traits { weight: normal_weight, width: normal_width, .. } = Traits::NORMAL;
        let offer = Offer {
            weights: range("font-weight", normal_weight, &weight),
            slant,
            widths: range("font-stretch", normal_width, &width),
        };
        let ranges = match get("unicode-range") {
            [Value::Quoted(text)] => {
                Parser::new(text).parse_comma_separated::<_, _, ()>(|input| Ok(UnicodeRange::parse(input)?))
            }
            _ => Ok(Vec::new()),
        };
        let is_ignored = |found: &&Declaration| {
            is_listed(found.name.as_str(), UNSUPPORTED_DESCRIPTORS)
                && !found.values.iter().any(|value| value.is("normal"))
        };
        Some(Self {
            family: name.to_lowercase(),
            name,
            offer,
            sources: comma_separated(get("src")).filter_map(source).collect(),
            ranges: ranges.unwrap_or_default().iter().map(|range| range.start..=range.end).collect(),
            location,
            ignored: descriptors.iter().filter(is_ignored).map(|found| found.name.as_str().into()).collect(),
        })
    }

    pub fn includes(&self, character: char) -> bool {
        self.ranges.is_empty() || self.ranges.iter().any(|range| range.contains(&character.into()))
    }
}

fn source(values: &[Value]) -> Option<Source> {
    let is_obsolete = |format: &Value| matches!(format, Value::Quoted(name) | Value::Ident(name) if is_listed(name, "svg embedded-opentype"));
    match values {
        [Value::Url(_), Value::Function(_, formats), ..] if formats.iter().any(is_obsolete) => None,
        [Value::Url(url), ..] => Some(Source::Url(Rc::clone(url))),
        [Value::Function(name, inside)] if &**name == "local" => match family(inside) {
            Ok(Family::Named(name)) => Some(Source::Local(name)),
            _ => None,
        },
        _ => None,
    }
}

/// Reads TTF, OTF, WOFF or WOFF2, whatever the file is called. The error says why it cannot.
pub fn decode(bytes: &[u8]) -> Result<Face, String> {
    Face::new(unpack(bytes)?.into_owned().into(), 0).filter(Face::is_usable).ok_or_else(|| NOT_A_FONT.into())
}

/// Decompresses WOFF and WOFF2, and leaves other bytes as they are.
pub fn unpack(bytes: &[u8]) -> Result<Cow<'_, [u8]>, String> {
    let number = |at: usize| {
        bytes
            .get(at..at + 4)
            .and_then(|four| four.try_into().ok())
            .map_or(0, |four| u64::from(u32::from_be_bytes(four)))
    };
    // From the headers of the two formats. A WOFF's tables state their own lengths, which need not add up to its total.
    let (format, length) = match bytes.get(..4) {
        Some(b"wOFF") => (
            "WOFF",
            (0..number(12) as usize >> 16)
                .map(|table| number(44 + 20 * table + 12))
                .sum::<u64>()
                .max(number(16)),
        ),
        Some(b"wOF2") => ("WOFF2", number(16)),
        _ => ("", bytes.len() as u64),
    };
    if length > LARGEST_FONT {
        return Err(format!("its {length} bytes are over the limit of {LARGEST_FONT}"));
    }
    let unpacked = std::panic::catch_unwind(|| match format {
        "WOFF" => wuff::decompress_woff1(bytes).ok().map(Cow::Owned),
        "WOFF2" => wuff::decompress_woff2(bytes).ok().map(Cow::Owned),
        _ => Some(Cow::Borrowed(bytes)),
    });
    unpacked.ok().flatten().ok_or_else(|| format!("its {format} data is damaged"))
}
