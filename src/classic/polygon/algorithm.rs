//! The choice among the six fillers.

use std::ops::Range;

use super::job::Job;
use super::{active_edge, edge_fill, edge_flag, fence, ordered_edge_list, x_scanline};
use crate::classic::trace::Observer;

crate::support::named::named_enum! {
    /// A method of filling polygons. All give the same pixels.
    #[non_exhaustive]
    pub enum FillAlgorithm {
        /// For each scanline: intersect every edge, sort, pair and fill.
        XScanline = "x-scanline",
        /// Collect the crossings of all scanlines, sort them once, pair and fill.
        OrderedEdgeList = "ordered-edge-list",
        /// Keep a list of the edges that cross the scanline, and step them incrementally.
        #[default]
        ActiveEdge = "active-edge",
        /// For each edge, invert everything to its right.
        EdgeFill = "edge-fill",
        /// For each edge, invert everything between it and a vertical fence.
        Fence = "fence",
        /// Mark the crossings, then sweep each scanline once.
        EdgeFlag = "edge-flag",
    }
}

impl FillAlgorithm {
    /// The method in a few lines of plain text, to show beside its steps.
    pub const fn recurrence(self) -> &'static str {
        match self {
            Self::XScanline => "For each scanline:\nintersect every edge, sort by x, pair, fill",
            Self::OrderedEdgeList => {
                "Collect the crossings of all scanlines\nSort once by (y, x), pair, fill"
            }
            Self::ActiveEdge => {
                "For each scanline y:\nadd the table's edges that start at y\nsort by x, pair, fill\n\
                 drop edges with ymax = y + 1; x += 1/k"
            }
            Self::EdgeFill => "For each edge:\ninvert all pixels right of its crossings",
            Self::Fence => "For each edge:\ninvert the pixels between its crossings and the fence",
            Self::EdgeFlag => {
                "For each edge: flag its crossings\nFor each scanline: sweep, switching at each flag"
            }
        }
    }

    pub(super) fn run(self, job: Job, span: impl FnMut(i64, Range<i64>), observer: &mut impl Observer) {
        match self {
            Self::XScanline => x_scanline::fill(&job, span, observer),
            Self::OrderedEdgeList => ordered_edge_list::fill(&job, span, observer),
            Self::ActiveEdge => active_edge::fill(job, span, observer),
            Self::EdgeFill => edge_fill::fill(&job, span, observer),
            Self::Fence => fence::fill(&job, span, observer),
            Self::EdgeFlag => edge_flag::fill(&job, span, observer),
        }
    }
}
