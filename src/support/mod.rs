//! What every stage needs, and has nothing to do with drawing.

pub(crate) mod draw_work;
pub(crate) mod error;
pub(crate) mod limits;
pub(crate) mod named;
pub(crate) mod process;
pub(crate) mod workers;
