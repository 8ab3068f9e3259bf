//! Reads the scene file's types from JSON.
//!
//! `serde_json` alone loses the line of a mistake inside a tagged enum. This reader keeps it, ignores
//! letter case in names, and takes 3.0 for 3.

mod tree;

use serde::de::value::StrDeserializer;
use serde::de::{self, DeserializeSeed, Deserializer, Error as _, Unexpected, Visitor};

use super::Error;
pub(super) use tree::{Member, Node, Value};

/// The member that names an operation.
const TAG: &str = "op";

impl Node {
    fn locate<T>(&self, result: Result<T, Error>) -> Result<T, Error> {
        result.map_err(|error| error.on_line(self.line))
    }

    fn mismatch(&self, expected: &str) -> Error {
        let found = match &self.value {
            Value::Null => "null".to_owned(),
            Value::Bool(value) => value.to_string(),
            Value::Number(value) if value.abs() < 1e16 => value.to_string(),
            Value::Number(value) => format!("{value:e}"),
            Value::Text(text) => format!("the text {}", super::error::quoted(text)),
            Value::List(items) => format!("a list of {}", items.len()),
            Value::Object(_) => "an object".to_owned(),
        };
        Error::new(format!("expected {expected}, found {found}")).on_line(self.line)
    }

    fn whole_number(&self, least: i64, most: i64) -> Result<i64, Error> {
        match self.value {
            Value::Number(number) if number.fract() != 0.0 => Err(self.mismatch("a whole number")),
            Value::Number(number) if (least as f64..=most as f64).contains(&number) => Ok(number as i64),
            _ => Err(self.mismatch(&format!("a whole number from {least} to {most}"))),
        }
    }

    fn if_shaped<'de, V: Visitor<'de>>(
        &'de self,
        fits: bool,
        expected: &str,
        visitor: V,
    ) -> Result<V::Value, Error> {
        if fits { self.deserialize_any(visitor) } else { Err(self.mismatch(expected)) }
    }
}

macro_rules! whole_numbers {
    ($($method:ident: $type:ty),+) => {$(
        fn $method<V: Visitor<'de>>(self, visitor: V) -> Result<V::Value, Error> {
            self.locate(visitor.visit_i64(self.whole_number(<$type>::MIN.into(), <$type>::MAX.into())?))
        }
    )+};
}

impl<'de> Deserializer<'de> for &'de Node {
    type Error = Error;

    fn deserialize_any<V: Visitor<'de>>(self, visitor: V) -> Result<V::Value, Error> {
        self.locate(match &self.value {
            Value::Null => visitor.visit_unit(),
            Value::Bool(value) => visitor.visit_bool(*value),
            Value::Number(value) => visitor.visit_f64(*value),
            Value::Text(text) => visitor.visit_str(text),
            Value::List(items) => visitor.visit_seq(Items(items.iter().enumerate())),
            Value::Object(members) => visitor.visit_map(Members { rest: members, skip: None }),
        })
    }

    whole_numbers!(deserialize_u8: u8, deserialize_u16: u16, deserialize_u32: u32, deserialize_i32: i32);

    fn deserialize_bool<V: Visitor<'de>>(self, visitor: V) -> Result<V::Value, Error> {
        self.if_shaped(matches!(self.value, Value::Bool(_)), "true or false", visitor)
    }

    fn deserialize_f64<V: Visitor<'de>>(self, visitor: V) -> Result<V::Value, Error> {
        self.if_shaped(matches!(self.value, Value::Number(_)), "a number", visitor)
    }

    fn deserialize_string<V: Visitor<'de>>(self, visitor: V) -> Result<V::Value, Error> {
        self.if_shaped(matches!(self.value, Value::Text(_)), "text in quotes", visitor)
    }

    fn deserialize_seq<V: Visitor<'de>>(self, visitor: V) -> Result<V::Value, Error> {
        self.if_shaped(matches!(self.value, Value::List(_)), "a list", visitor)
    }

    fn deserialize_tuple<V: Visitor<'de>>(self, length: usize, visitor: V) -> Result<V::Value, Error> {
        let fits = matches!(&self.value, Value::List(items) if items.len() == length);
        self.if_shaped(fits, "a pair such as [3, 4]", visitor)
    }

    fn deserialize_struct<V: Visitor<'de>>(self, _: &str, _: &[&str], visitor: V) -> Result<V::Value, Error> {
        self.if_shaped(matches!(self.value, Value::Object(_)), "an object", visitor)
    }

    fn deserialize_option<V: Visitor<'de>>(self, visitor: V) -> Result<V::Value, Error> {
        self.locate(if let Value::Null = self.value {
            visitor.visit_none()
        } else {
            visitor.visit_some(self)
        })
    }

    /// An operation is an object with a tag. Any other enum is a name.
    fn deserialize_enum<V: Visitor<'de>>(
        self,
        name: &str,
        _: &[&str],
        visitor: V,
    ) -> Result<V::Value, Error> {
        match (&self.value, name == TAG) {
            (Value::Object(members), true) => self.locate(visitor.visit_enum(Tagged { node: self, members })),
            (_, true) => Err(self.mismatch(r#"an operation such as {"op": "point", "at": [1, 1]}"#)),
            (Value::Text(text), false) => {
                self.locate(visitor.visit_enum(StrDeserializer::new(&text.trim().to_lowercase())))
            }
            (_, false) => Err(self.mismatch("a name in quotes")),
        }
    }

    serde::forward_to_deserialize_any! {
        i8 i16 i64 u64 f32 char str bytes byte_buf unit unit_struct newtype_struct tuple_struct map identifier ignored_any
    }
}

struct Items<'de>(std::iter::Enumerate<std::slice::Iter<'de, Node>>);

impl<'de> de::SeqAccess<'de> for Items<'de> {
    type Error = Error;

    fn next_element_seed<S: DeserializeSeed<'de>>(&mut self, seed: S) -> Result<Option<S::Value>, Error> {
        let Some((index, node)) = self.0.next() else { return Ok(None) };
        node.locate(seed.deserialize(node)).map(Some).map_err(|error| error.in_item(index))
    }
}

struct Members<'de> {
    rest: &'de [Member],
    /// A key that has been read already. It is skipped once, so that a repeat is noticed.
    skip: Option<&'static str>,
}

impl<'de> de::MapAccess<'de> for Members<'de> {
    type Error = Error;

    fn next_key_seed<S: DeserializeSeed<'de>>(&mut self, seed: S) -> Result<Option<S::Value>, Error> {
        if self.skip.take_if(|skip| self.rest.first().is_some_and(|member| member.key == *skip)).is_some() {
            self.rest = &self.rest[1..];
        }
        let Some(member) = self.rest.first() else { return Ok(None) };
        let key = seed.deserialize(StrDeserializer::<Error>::new(&member.key));
        key.map(Some).map_err(|error| error.on_line(member.line))
    }

    fn next_value_seed<S: DeserializeSeed<'de>>(&mut self, seed: S) -> Result<S::Value, Error> {
        let Member { key, node, .. } =
            self.rest.split_off_first().ok_or_else(|| Error::new("a value has no key"))?;
        node.locate(seed.deserialize(node)).map_err(|error| error.in_field(key))
    }
}

struct Tagged<'de> {
    node: &'de Node,
    members: &'de [Member],
}

impl<'de> de::EnumAccess<'de> for Tagged<'de> {
    type Error = Error;
    type Variant = Self;

    fn variant_seed<S: DeserializeSeed<'de>>(self, seed: S) -> Result<(S::Value, Self), Error> {
        if self.members.iter().filter(|member| member.key == TAG).count() > 1 {
            return Err(Error::duplicate_field(TAG));
        }
        let tag = self.node.get(TAG).ok_or_else(|| Error::missing_field(TAG))?;
        let variant = match &tag.value {
            Value::Text(name) => {
                tag.locate(seed.deserialize(StrDeserializer::new(&name.trim().to_lowercase())))
            }
            _ => Err(tag.mismatch("a name in quotes")),
        };
        Ok((variant.map_err(|error| error.in_field(TAG))?, self))
    }
}

impl<'de> de::VariantAccess<'de> for Tagged<'de> {
    type Error = Error;

    fn newtype_variant_seed<S: DeserializeSeed<'de>>(self, seed: S) -> Result<S::Value, Error> {
        seed.deserialize(de::value::MapAccessDeserializer::new(Members {
            rest: self.members,
            skip: Some(TAG),
        }))
    }

    fn unit_variant(self) -> Result<(), Error> {
        Err(Error::invalid_type(Unexpected::Map, &"a name"))
    }

    fn tuple_variant<V: Visitor<'de>>(self, _: usize, visitor: V) -> Result<V::Value, Error> {
        Err(Error::invalid_type(Unexpected::Map, &visitor))
    }

    fn struct_variant<V: Visitor<'de>>(self, _: &[&str], visitor: V) -> Result<V::Value, Error> {
        Err(Error::invalid_type(Unexpected::Map, &visitor))
    }
}
