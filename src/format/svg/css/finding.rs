//! Warnings that wait until it is known whether their element is drawn.

use crate::format::WarningKind;
use crate::format::svg::warnings::Location;

/// A warning that is given if its element turns out to be drawn.
pub struct Finding {
    pub location: Location,
    pub kind: WarningKind,
    pub message: String,
}

pub fn unsupported(location: Location, what: String) -> Finding {
    Finding {
        location,
        kind: WarningKind::Unsupported,
        message: format!("{what} is not supported, and is ignored"),
    }
}
