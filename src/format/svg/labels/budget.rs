//! The limit on the work of laying out one label.

use std::cell::Cell;

use crate::{Limit, Limits};

/// Once it is spent, layout does no more, and the file is refused.
#[derive(Default)]
pub struct Budget(Cell<usize>);

impl Budget {
    pub fn spend(&self, work: usize) {
        self.0.set(self.0.get().saturating_add(work));
    }

    pub fn is_spent(&self) -> bool {
        self.0.get() > Limits::SVG_LABEL_STEPS as usize
    }

    pub fn check(&self) -> crate::Result<()> {
        Limit::SvgLabelSteps.check(self.0.get() as u64, Limits::SVG_LABEL_STEPS.into(), || {
            "laying out a <foreignObject>".into()
        })
    }
}
