//! Catching what `usvg` only logs, and its panics.

use std::any::Any;
use std::cell::RefCell;
use std::panic::{self, AssertUnwindSafe};

use usvg::roxmltree::Node;

use super::css;
use super::markup::{Markup, own_attributes};
use super::warnings::{Location, Warnings};
use crate::format::WarningKind;

/// A file can repeat one mistake without end.
const MOST_MESSAGES: usize = 256;
/// Parts of messages that need no warning: a browser draws the same, or an earlier stage has better words.
const NEEDLESS: &[&str] = &[
    "filter input",
    "has an invalid",
    "less than 2 points",
    "zero-sized shapes",
    "lacks the 'xlink:href'",
    "cannot reference",
    "cannot be used to",
    "Invalid gradient child",
    "valid 'clip-path' child",
    "not a valid filter primitive",
    "Recursive 'use'",
    "No match for",
    "No fonts with",
    "malformed bbox",
    "value: 'auto'",
    "value: 'normal'",
    "value: 'none'",
    "value: ''",
    "parse href value",
];

thread_local! {
    /// The messages about the file that this thread is parsing.
    static CAUGHT: RefCell<Option<Vec<String>>> = const { RefCell::new(None) };
}

/// A logger that turns the SVG parser's messages into [`Warning`](crate::format::Warning)s.
///
/// `usvg` reports a value that it cannot read through the `log` crate, and a program has only one
/// logger. If yours has none, call [`install`](Self::install). If it has one, the messages arrive
/// there, and it may pass its records on to this one.
#[derive(Clone, Copy, Debug, Default)]
pub struct ParserLog;

impl ParserLog {
    /// Makes this the program's logger. Returns false, and does nothing, if there is one already.
    ///
    /// `usvg` panics on some numbers that overflow, which comes back as a [`LoadError`](crate::format::LoadError)
    /// wherever panics unwind. There, this also keeps those from the program's panic hook.
    pub fn install() -> bool {
        if log::set_logger(&Self).is_err() {
            return false;
        }
        log::set_max_level(log::LevelFilter::Warn);
        let hook = panic::take_hook();
        panic::set_hook(Box::new(move |panic| {
            if !is_parsing() || cfg!(panic = "abort") {
                hook(panic);
            }
        }));
        true
    }
}

impl log::Log for ParserLog {
    fn enabled(&self, metadata: &log::Metadata<'_>) -> bool {
        let is_parser =
            ["usvg", "simplecss", "svgtypes"].iter().any(|name| metadata.target().starts_with(name));
        is_parser && metadata.level() <= log::Level::Warn
    }

    fn log(&self, record: &log::Record<'_>) {
        if !self.enabled(record.metadata()) {
            return;
        }
        let message = record.args().to_string();
        if NEEDLESS.iter().any(|part| message.contains(part)) {
            return;
        }
        CAUGHT.with_borrow_mut(|caught| {
            if let Some(caught) =
                caught.as_mut().filter(|caught| caught.len() < MOST_MESSAGES && !caught.contains(&message))
            {
                caught.push(message);
            }
        });
    }

    fn flush(&self) {}
}

/// Runs `parse`, and gives what this thread logged meanwhile. The error is the message of a panic.
pub(super) fn catching<T>(parse: impl FnOnce() -> T) -> (Result<T, String>, Vec<String>) {
    let outer = CAUGHT.replace(Some(Vec::new()));
    let words = |panic: Box<dyn Any + Send>| {
        let literal = panic.downcast_ref::<&str>().map(|&words| words.to_owned());
        literal.or_else(|| panic.downcast_ref::<String>().cloned()).unwrap_or_default()
    };
    let result = panic::catch_unwind(AssertUnwindSafe(parse)).map_err(words);
    (result, CAUGHT.replace(outer).unwrap_or_default())
}

/// Puts a message of `usvg` in our words, and finds what it is about in the user's file.
pub(super) fn explain(message: &str, markup: &Markup<'_, '_>, warnings: &mut Warnings) {
    let mut warn = |node: Option<Node<'_, '_>>, kind, message: String| {
        warnings.add_at(|| Location::of(node?).line(markup.xml), kind, message);
    };
    let quoted = message.split('\'').nth(1).unwrap_or_default();
    if message.starts_with("Error during path parsing") {
        let is_broken = |node: &Node<'_, '_>| {
            let data = node.attribute("d").or(node.attribute("path")).filter(|data| data.trim() != "none");
            svgtypes::PathParser::from(data.unwrap_or_default()).any(|segment| segment.is_err())
        };
        let words = "<path> has a mistake in its data, and is drawn only up to there";
        warn(markup.xml.descendants().find(is_broken), WarningKind::Invalid, words.into());
    } else if let Some((name, _)) =
        message.strip_prefix("Failed to parse ").and_then(|rest| rest.split_once(" value: "))
    {
        let has_it = |node: &Node<'_, '_>| {
            own_attributes(*node).any(|own| (own.name(), own.value()) == (name, quoted))
        };
        if !css::property(name).is_some_and(|property| property.is_attribute) {
            let words = format!("{name}: {quoted} cannot be read, and is ignored");
            warn(markup.xml.descendants().find(has_it), WarningKind::Invalid, words);
        }
    } else if message.contains("ircular") {
        let id = quoted.trim_start_matches('#');
        warn(
            markup.ids.get(id).copied(),
            WarningKind::Invalid,
            format!("\"#{id}\" refers to itself, and that is ignored"),
        );
    } else {
        let kind = if message.contains("glyph") { WarningKind::Font } else { WarningKind::Invalid };
        warn(markup.ids.get(quoted).copied(), kind, message.trim_end_matches('.').to_owned());
    }
}

fn is_parsing() -> bool {
    CAUGHT.try_with(|caught| caught.try_borrow().is_ok_and(|caught| caught.is_some())).unwrap_or(false)
}
