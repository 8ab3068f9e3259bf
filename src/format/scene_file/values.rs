//! The values of fields that are more than a number or a name.

use std::borrow::Cow;
use std::fmt;
use std::marker::PhantomData;

use schemars::{JsonSchema, Schema, SchemaGenerator, json_schema};
use serde::de::value::{MapAccessDeserializer, StrDeserializer};
use serde::de::{self, Error as _, Visitor};
use serde::{Deserialize, Deserializer, Serialize, Serializer};

use super::error::{Error, quoted};
use crate::Color;
use crate::classic::{self, Bitmap, Brush, Connectivity, LineStyle};

/// Gives a type its part of the schema.
macro_rules! schema {
    ($type:ty, $name:literal, $schema:tt) => {
        impl schemars::JsonSchema for $type {
            fn schema_name() -> std::borrow::Cow<'static, str> {
                $name.into()
            }

            fn json_schema(_: &mut schemars::SchemaGenerator) -> schemars::Schema {
                schemars::json_schema!($schema)
            }
        }
    };
}

pub(super) use schema;

/// Spells out the ranges that the generator leaves to a `format`, which validators ignore.
pub(super) fn add_integer_range(schema: &mut Schema) {
    let (least, most): (i64, i64) = match schema.get("format").and_then(|format| format.as_str()) {
        Some("int32") => (i32::MIN.into(), i32::MAX.into()),
        Some("uint32") => (0, u32::MAX.into()),
        Some("uint8") => (0, u8::MAX.into()),
        _ => return,
    };
    schema.remove("format");
    schema.insert("minimum".into(), least.into());
    schema.insert("maximum".into(), most.into());
}

/// A whole number within limits.
#[derive(Clone, Copy, Debug, PartialEq, Serialize)]
pub(super) struct Bounded<const LEAST: u32, const MOST: u32>(pub u32);

impl<'de, const LEAST: u32, const MOST: u32> Deserialize<'de> for Bounded<LEAST, MOST> {
    fn deserialize<D: Deserializer<'de>>(deserializer: D) -> Result<Self, D::Error> {
        match f64::deserialize(deserializer)? {
            number if number.fract() == 0.0 && (LEAST.into()..=MOST.into()).contains(&number) => {
                Ok(Self(number as u32))
            }
            number => Err(D::Error::custom(format!(
                "expected a whole number from {LEAST} to {MOST}, found {number}"
            ))),
        }
    }
}

impl<const LEAST: u32, const MOST: u32> JsonSchema for Bounded<LEAST, MOST> {
    fn inline_schema() -> bool {
        true
    }

    fn schema_name() -> Cow<'static, str> {
        format!("From{LEAST}To{MOST}").into()
    }

    fn json_schema(_: &mut SchemaGenerator) -> Schema {
        json_schema!({"type": "integer", "minimum": LEAST, "maximum": MOST})
    }
}

#[derive(Clone, Copy, Debug, PartialEq, Serialize, Deserialize)]
#[serde(try_from = "f64")]
pub(super) struct Share(pub f64);

impl TryFrom<f64> for Share {
    type Error = String;

    fn try_from(number: f64) -> Result<Self, String> {
        (0.0..=1.0)
            .contains(&number)
            .then_some(Self(number))
            .ok_or_else(|| format!("expected a number from 0 to 1, found {number}"))
    }
}

schema!(Share, "Opacity", {"type": "number", "minimum": 0, "maximum": 1});

#[derive(Clone, Copy, Debug, PartialEq, Serialize, Deserialize)]
#[serde(try_from = "i32", into = "i32")]
pub(super) struct Neighbours(pub Connectivity);

impl TryFrom<i32> for Neighbours {
    type Error = String;

    fn try_from(count: i32) -> Result<Self, String> {
        match count {
            4 => Ok(Self(Connectivity::Four)),
            8 => Ok(Self(Connectivity::Eight)),
            _ => Err(format!("expected 4 or 8, found {count}")),
        }
    }
}

impl From<Neighbours> for i32 {
    fn from(neighbours: Neighbours) -> Self {
        if neighbours.0 == Connectivity::Four { 4 } else { 8 }
    }
}

schema!(Neighbours, "Connectivity", {"description": "Neighbours share a side (4), or a side or a corner (8).", "enum": [4, 8]});

/// A value that is written as text.
#[derive(Clone, Copy, Debug, PartialEq)]
pub(super) struct Spelled<T>(pub T);

pub(super) type CssColor = Spelled<Color>;

pub(super) trait Spelling: Sized + fmt::Display {
    fn read(text: &str) -> Result<Self, String>;
}

impl<T: Spelling> Serialize for Spelled<T> {
    fn serialize<S: Serializer>(&self, serializer: S) -> Result<S::Ok, S::Error> {
        serializer.collect_str(&self.0)
    }
}

impl<'de, T: Spelling> Deserialize<'de> for Spelled<T> {
    fn deserialize<D: Deserializer<'de>>(deserializer: D) -> Result<Self, D::Error> {
        T::read(String::deserialize(deserializer)?.trim()).map(Self).map_err(D::Error::custom)
    }
}

impl Spelling for Color {
    fn read(text: &str) -> Result<Self, String> {
        text.parse().map_err(|_| match nearest_color(text) {
            Some(name) => format!("unknown colour {}; did you mean {name:?}?", quoted(text)),
            None => {
                format!(r##"unknown colour {}; write a CSS colour, such as "gold" or "#08f""##, quoted(text))
            }
        })
    }
}

/// A colour that is one slip of the keyboard away. The colour parser has no list of its names to search.
fn nearest_color(text: &str) -> Option<String> {
    let typed: String =
        text.chars().filter(char::is_ascii_alphanumeric).take(24).collect::<String>().to_lowercase();
    let cuts = || (0..=typed.len()).map(|at| typed.split_at(at));
    let swapped = cuts()
        .filter_map(|(head, tail)| Some(format!("{head}{}{}{}", tail.get(1..2)?, &tail[..1], &tail[2..])));
    let dropped = cuts().filter_map(|(head, tail)| Some(format!("{head}{}", tail.get(1..)?)));
    let added_or_changed = [0, 1].into_iter().flat_map(|skip| {
        cuts().flat_map(move |(head, tail)| {
            ('a'..='z').filter_map(move |letter| Some(format!("{head}{letter}{}", tail.get(skip..)?)))
        })
    });
    let mut candidates = [typed.clone(), format!("#{typed}")]
        .into_iter()
        .chain(swapped)
        .chain(dropped)
        .chain(added_or_changed);
    candidates.find(|candidate| candidate.parse::<Color>().is_ok())
}

schema!(CssColor, "Color", {"description": "A CSS colour, such as gold, #08f or rgb(0 0 0 / 50%).", "type": "string"});

impl Spelling for LineStyle {
    fn read(text: &str) -> Result<Self, String> {
        text.parse().map_err(|error| match error {
            classic::Error::UnknownStyle(_) => {
                Error::unknown("style", text, &Self::NAMED.map(|(name, _)| name)).message
                    + ", or a mask such as 11100"
            }
            other => other.to_string(),
        })
    }
}

schema!(Spelled<LineStyle>, "Style", {
    "description": "A name, or a repeating mask of up to 128 pixels such as 11100.",
    "anyOf": [{"enum": LineStyle::NAMED.map(|(name, _)| name)}, {"type": "string", "pattern": "^[01#. ]+$"}]
});

const BRUSH_NAMES: [&str; 2] = ["line", "square"];

impl Spelling for Brush {
    fn read(text: &str) -> Result<Self, String> {
        text.parse().map_err(|error| match error {
            classic::Error::UnknownBrush(_) => {
                Error::unknown("value", text, &BRUSH_NAMES).message + ", or a template such as 010/111/010"
            }
            other => other.to_string(),
        })
    }
}

const ROWS_OF_BITS: &str = "^[01#./\\s]+$";

schema!(Spelled<Brush>, "Brush", {
    "description": "A name, or a template such as 01110 / 11111 / 01110.",
    "anyOf": [{"enum": BRUSH_NAMES}, {"type": "string", "pattern": ROWS_OF_BITS}]
});

pub(super) type Bits = Spelled<Bitmap>;

impl Spelling for Bitmap {
    fn read(text: &str) -> Result<Self, String> {
        text.parse().map_err(|error: classic::Error| error.to_string())
    }
}

schema!(Bits, "Bits", {"description": "Rows of bits, such as 1100 / 0011.", "type": "string", "pattern": ROWS_OF_BITS});

/// A value, or the word `none`.
#[derive(Clone, Debug, PartialEq)]
pub(super) struct OrNone<T>(pub Option<T>);

impl<T: Serialize> Serialize for OrNone<T> {
    fn serialize<S: Serializer>(&self, serializer: S) -> Result<S::Ok, S::Error> {
        match &self.0 {
            Some(value) => value.serialize(serializer),
            None => serializer.serialize_str("none"),
        }
    }
}

impl<'de, T: Deserialize<'de>> Deserialize<'de> for OrNone<T> {
    fn deserialize<D: Deserializer<'de>>(deserializer: D) -> Result<Self, D::Error> {
        deserializer.deserialize_any(OrNoneVisitor(PhantomData)).map(Self)
    }
}

struct OrNoneVisitor<T>(PhantomData<T>);

impl<'de, T: Deserialize<'de>> Visitor<'de> for OrNoneVisitor<T> {
    type Value = Option<T>;

    fn expecting(&self, formatter: &mut fmt::Formatter<'_>) -> fmt::Result {
        formatter.write_str(r#"a colour or a pattern, or "none""#)
    }

    fn visit_str<E: de::Error>(self, text: &str) -> Result<Option<T>, E> {
        if text.trim().eq_ignore_ascii_case("none") {
            Ok(None)
        } else {
            T::deserialize(StrDeserializer::new(text)).map(Some)
        }
    }

    fn visit_map<A: de::MapAccess<'de>>(self, access: A) -> Result<Option<T>, A::Error> {
        T::deserialize(MapAccessDeserializer::new(access)).map(Some)
    }
}

impl<T: JsonSchema> JsonSchema for OrNone<T> {
    fn schema_name() -> Cow<'static, str> {
        format!("{}OrNone", T::schema_name()).into()
    }

    fn json_schema(generator: &mut SchemaGenerator) -> Schema {
        json_schema!({"anyOf": [{"const": "none"}, generator.subschema_for::<T>()]})
    }
}
