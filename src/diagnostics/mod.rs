//! Comparisons between back ends, which the command and the demo share. They are no part of the API.

pub mod difference;
pub mod gpu_report;
