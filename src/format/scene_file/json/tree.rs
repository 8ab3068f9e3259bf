//! A JSON document as a tree that remembers each value's line.

use std::cell::Cell;
use std::{fmt, io};

use serde::de::{DeserializeSeed, MapAccess, SeqAccess, Visitor};

use crate::format::scene_file::Error;

pub(in crate::format::scene_file) struct Node {
    pub line: usize,
    pub value: Value,
}

pub(in crate::format::scene_file) enum Value {
    Null,
    Bool(bool),
    /// Whole numbers are exact up to 2⁵³, which is past the range of every field.
    Number(f64),
    Text(String),
    List(Vec<Node>),
    /// The keys are in lower case.
    Object(Vec<Member>),
}

pub(in crate::format::scene_file) struct Member {
    pub key: String,
    pub line: usize,
    pub node: Node,
}

impl Node {
    pub fn parse(text: &str) -> Result<Self, Error> {
        let line = Cell::new(1);
        let reader =
            LineCounter { rest: text.trim_start_matches('\u{feff}').as_bytes(), next_line: 1, line: &line };
        let mut parser = serde_json::Deserializer::from_reader(reader);
        let parsed = NodeSeed(&line).deserialize(&mut parser).and_then(|node| parser.end().map(|()| node));
        parsed.map_err(|error| {
            let message = error.to_string();
            let cause = message.rsplit_once(" at line ").map_or(&*message, |(cause, _)| cause);
            let rest = text
                .lines()
                .nth(error.line().saturating_sub(1))
                .and_then(|line| line.get(error.column().saturating_sub(1)..));
            let hint = if rest.is_some_and(|rest| rest.starts_with(['/', '#'])) {
                r#"; write a note as a "comment" field"#
            } else {
                ""
            };
            Error::new(format!("not valid JSON at column {}: {cause}{hint}", error.column()))
                .on_line(error.line())
        })
    }

    /// An object's member.
    pub fn get(&self, key: &str) -> Option<&Self> {
        let Value::Object(members) = &self.value else { return None };
        members.iter().find(|member| member.key == key).map(|member| &member.node)
    }
}

/// Feeds the parser a byte at a time, and so knows the line of the token that it has just read.
struct LineCounter<'a> {
    rest: &'a [u8],
    next_line: usize,
    line: &'a Cell<usize>,
}

impl io::Read for LineCounter<'_> {
    fn read(&mut self, buffer: &mut [u8]) -> io::Result<usize> {
        let (Some(slot), Some((&byte, rest))) = (buffer.first_mut(), self.rest.split_first()) else {
            return Ok(0);
        };
        self.line.set(self.next_line);
        self.next_line += usize::from(byte == b'\n');
        (*slot, self.rest) = (byte, rest);
        Ok(1)
    }
}

#[derive(Clone, Copy)]
struct NodeSeed<'a>(&'a Cell<usize>);

impl NodeSeed<'_> {
    fn node<E>(self, value: Value) -> Result<Node, E> {
        Ok(Node { line: self.0.get(), value })
    }
}

impl<'de> DeserializeSeed<'de> for NodeSeed<'_> {
    type Value = Node;

    fn deserialize<D: serde::Deserializer<'de>>(self, deserializer: D) -> Result<Node, D::Error> {
        deserializer.deserialize_any(self)
    }
}

impl<'de> Visitor<'de> for NodeSeed<'_> {
    type Value = Node;

    fn expecting(&self, formatter: &mut fmt::Formatter<'_>) -> fmt::Result {
        formatter.write_str("JSON")
    }

    fn visit_unit<E>(self) -> Result<Node, E> {
        self.node(Value::Null)
    }

    fn visit_bool<E>(self, value: bool) -> Result<Node, E> {
        self.node(Value::Bool(value))
    }

    fn visit_i64<E>(self, value: i64) -> Result<Node, E> {
        self.node(Value::Number(value as f64))
    }

    fn visit_u64<E>(self, value: u64) -> Result<Node, E> {
        self.node(Value::Number(value as f64))
    }

    fn visit_f64<E>(self, value: f64) -> Result<Node, E> {
        self.node(Value::Number(value))
    }

    fn visit_str<E>(self, value: &str) -> Result<Node, E> {
        self.node(Value::Text(value.to_owned()))
    }

    fn visit_seq<A: SeqAccess<'de>>(self, mut access: A) -> Result<Node, A::Error> {
        let (line, mut items) = (self.0.get(), Vec::with_capacity(2));
        while let Some(item) = access.next_element_seed(self)? {
            items.push(item);
        }
        Ok(Node { line, value: Value::List(items) })
    }

    fn visit_map<A: MapAccess<'de>>(self, mut access: A) -> Result<Node, A::Error> {
        let (line, mut members) = (self.0.get(), Vec::new());
        while let Some(key) = access.next_key::<String>()? {
            members.push(Member {
                key: key.trim().to_lowercase(),
                line: self.0.get(),
                node: access.next_value_seed(self)?,
            });
        }
        Ok(Node { line, value: Value::Object(members) })
    }
}
