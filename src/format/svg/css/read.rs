//! Readers for the kinds of value that many properties share.

use std::rc::Rc;
use std::str::FromStr;

use super::context::Context;
use super::length::{Axis, Length, OrLength};
use super::value::Fault::Invalid;
use super::value::{COMMA, Parsed, Value, comma_separated, one};

/// Turns a declaration's tokens into a property's type.
pub trait Reader<T>: Fn(&[Value], &Context<'_>) -> Parsed<T> {}

impl<T, F: Fn(&[Value], &Context<'_>) -> Parsed<T>> Reader<T> for F {}

/// `None` for one keyword, such as `none` or `auto`, and otherwise what `read` gives.
pub fn or<T>(keyword: &'static str, read: impl Reader<T>) -> impl Reader<Option<T>> {
    move |values: &[Value], context: &Context<'_>| match values {
        [word] if word.is(keyword) => Ok(None),
        _ => read(values, context).map(Some),
    }
}

/// For a property whose initial value cannot be written.
pub fn some<T>(read: impl Reader<T>) -> impl Reader<Option<T>> {
    move |values: &[Value], context: &Context<'_>| read(values, context).map(Some)
}

/// One or more, between commas.
pub fn list<T>(read: impl Reader<T>) -> impl Reader<Rc<[T]>> {
    move |values: &[Value], context: &Context<'_>| {
        comma_separated(values).map(|item| read(item, context)).collect()
    }
}

/// True for any of the keywords in `yes`, and false for those in `no`.
pub fn switch(yes: &'static str, no: &'static str) -> impl Reader<bool> {
    move |values: &[Value], _: &Context<'_>| {
        let word = one(values)?;
        word.among(yes).map(|_| true).or(word.among(no).map(|_| false)).ok_or(Invalid)
    }
}

/// Some of the values of an enum of the drawing API, which have the names of CSS.
pub fn named<T: FromStr>(keywords: &'static str) -> impl Reader<T> {
    move |values: &[Value], _: &Context<'_>| {
        one(values)?.among(keywords).and_then(|name| name.parse().ok()).ok_or(Invalid)
    }
}

/// Any of some keywords, each at most once.
pub fn flags(values: &[Value], keywords: &'static str) -> Parsed<Vec<&'static str>> {
    let mut flags = Vec::new();
    for value in values {
        flags.push(value.among(keywords).filter(|flag| !flags.contains(flag)).ok_or(Invalid)?);
    }
    Ok(flags)
}

pub fn opacity(values: &[Value], context: &Context<'_>) -> Parsed<f64> {
    Ok(context.number(one(values)?, Some(1.0))?.clamp(0.0, 1.0))
}

/// A number that is not negative.
pub fn factor(values: &[Value], context: &Context<'_>) -> Parsed<f64> {
    Some(context.number(one(values)?, None)?).filter(|number| *number >= 0.0).ok_or(Invalid)
}

pub fn length(axis: Axis) -> impl Reader<Length> {
    move |values: &[Value], context: &Context<'_>| {
        Length::read(one(values)?, context, axis.of(context.viewport))
    }
}

/// A length that is not negative.
pub fn extent(axis: Axis) -> impl Reader<Length> {
    move |values: &[Value], context: &Context<'_>| {
        Length::read_extent(one(values)?, context, axis.of(context.viewport))
    }
}

pub fn or_length<Keyword>(keyword: impl Reader<Keyword>, axis: Axis) -> impl Reader<OrLength<Keyword>> {
    move |values: &[Value], context: &Context<'_>| {
        keyword(values, context)
            .map(OrLength::Keyword)
            .or_else(|_| length(axis)(values, context).map(OrLength::Length))
    }
}

pub fn dashes(values: &[Value], context: &Context<'_>) -> Parsed<Rc<[Length]>> {
    let whole = Axis::Diagonal.of(context.viewport);
    let lengths = values.iter().filter(|value| **value != COMMA);
    lengths.map(|value| Length::read_extent(value, context, whole)).collect()
}

/// In pixels. A browser draws whole ones, which is left to the label.
pub fn border_width(values: &[Value], context: &Context<'_>) -> Parsed<f64> {
    match one(values)?.among("thin medium thick") {
        Some("thin") => Ok(1.0),
        Some("medium") => Ok(3.0),
        Some(_) => Ok(5.0),
        None => Ok(extent(Axis::Across)(values, context)?.pixels),
    }
}

/// The data in `path("…")`.
pub fn path(values: &[Value], _: &Context<'_>) -> Parsed<Rc<str>> {
    match one(values)? {
        Value::Function(name, inside) if &**name == "path" => match &inside[..] {
            [Value::Quoted(data)] => Ok(Rc::clone(data)),
            _ => Err(Invalid),
        },
        _ => Err(Invalid),
    }
}

/// Whether a `color-scheme` comes out dark.
pub fn is_dark(values: &[Value], context: &Context<'_>) -> Parsed<bool> {
    let has = |name| values.iter().any(|word| word.is(name));
    Ok(has("dark") && (context.screen.prefers_dark || !has("light")))
}
