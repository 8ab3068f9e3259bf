//! The logger that `usvg` once needed.

/// A logger that drops every message.
///
/// Reading an SVG gives all its [`Warning`](crate::format::Warning)s with or without a logger, so a
/// program has no need of this one.
#[derive(Clone, Copy, Debug, Default)]
pub struct ParserLog;

impl ParserLog {
    /// Makes this the program's logger. Returns false, and does nothing, if there is one already.
    pub fn install() -> bool {
        log::set_logger(&Self).is_ok()
    }
}

impl log::Log for ParserLog {
    fn enabled(&self, _: &log::Metadata<'_>) -> bool {
        false
    }

    fn log(&self, _: &log::Record<'_>) {}

    fn flush(&self) {}
}
