//! Catching what `usvg` only logs, and its panics.

use std::cell::RefCell;
use std::panic::{self, AssertUnwindSafe};

use super::Warnings;
use super::audit::IGNORED_RULES;
use crate::format::WarningKind;

/// Values that editors write and `usvg` cannot read. It takes the default, which is what they mean.
const UNREAD_DEFAULTS: [(&str, &str); 7] = [
    ("letter-spacing", "normal"),
    ("word-spacing", "normal"),
    ("transform", "none"),
    ("width", "auto"),
    ("height", "auto"),
    ("rx", "auto"),
    ("ry", "auto"),
];

thread_local! {
    /// The warnings of the file that this thread is parsing.
    static CAUGHT: RefCell<Option<Warnings>> = const { RefCell::new(None) };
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
    /// `usvg` panics on some numbers that overflow, which always comes back as a
    /// [`LoadError`](crate::format::LoadError). This also keeps those from the program's panic hook.
    pub fn install() -> bool {
        if log::set_logger(&Self).is_err() {
            return false;
        }
        log::set_max_level(log::LevelFilter::Warn);
        let hook = panic::take_hook();
        panic::set_hook(Box::new(move |panic| {
            if !is_parsing() {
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
        if is_needless(&message) {
            return;
        }
        let is_font = record.target().starts_with("usvg::text");
        let kind = if is_font { WarningKind::Font } else { WarningKind::Invalid };
        // An element without an id is quoted as ''.
        let message = message.trim_end_matches('.').replacen(" '' ", " ", 1);
        CAUGHT.with_borrow_mut(|caught| caught.as_mut().map(|warnings| warnings.add(kind, message)));
    }

    fn flush(&self) {}
}

fn is_needless(message: &str) -> bool {
    // A size of zero is a lawful way to hide a shape, and the audit finds negative ones.
    let is_size = |name: &&str| message.contains(&format!("invalid '{name}' value"));
    let is_default =
        |(name, value): &(&str, &str)| message.contains(&format!("parse {name} value: '{value}'"));
    // The audit and the font selector have better words for these.
    let is_rule = |rule: &&str| message.starts_with(&format!("The {rule} rule"));
    ["width", "height", "r", "rx", "ry"].iter().any(is_size)
        || UNREAD_DEFAULTS.iter().any(is_default)
        || IGNORED_RULES.iter().any(is_rule)
        || message.starts_with("No match for")
}

/// Runs `parse`, and gives what this thread logged meanwhile. The result is `None` after a panic.
pub(super) fn catching<T>(parse: impl FnOnce() -> T) -> (Option<T>, Warnings) {
    let outer = CAUGHT.replace(Some(Warnings::default()));
    let result = panic::catch_unwind(AssertUnwindSafe(parse)).ok();
    (result, CAUGHT.replace(outer).unwrap_or_default())
}

fn is_parsing() -> bool {
    CAUGHT.try_with(|caught| caught.try_borrow().is_ok_and(|caught| caught.is_some())).unwrap_or(false)
}
