//! An operation of a scene file, ready to be traced.

use crate::classic::trace::Step;

type Tracer<'a> = &'a dyn Fn(&mut dyn FnMut(Step)) -> crate::Result<()>;

/// A pixel primitive of a [`SceneFile`](super::SceneFile), on the canvas that the earlier ones left.
pub struct Operation<'a> {
    pub(super) index: usize,
    pub(super) line: usize,
    pub(super) name: &'static str,
    pub(super) method: Method,
    pub(super) tracer: Tracer<'a>,
}

/// An algorithm's name and recurrence, and the choices that the recurrence leaves open.
pub(super) struct Method(pub &'static str, pub &'static str, pub Option<String>);

impl Operation<'_> {
    /// Its place in the file's `draw` list, from 0.
    pub fn index(&self) -> usize {
        self.index
    }

    /// The line of the file that it starts on, from 1.
    pub fn line(&self) -> usize {
        self.line
    }

    /// Its `op` field.
    pub fn name(&self) -> &'static str {
        self.name
    }

    /// The name of its algorithm.
    pub fn algorithm(&self) -> &'static str {
        self.method.0
    }

    /// Its algorithm in a few lines of plain text.
    pub fn recurrence(&self) -> &'static str {
        self.method.1
    }

    /// The choices that the recurrence leaves open, such as a seed fill's order, in a line of plain text.
    pub fn choices(&self) -> Option<&str> {
        self.method.2.as_deref()
    }

    /// Runs the algorithm and hands over each step.
    ///
    /// # Errors
    /// If it is a region fill, and the operations before it cannot be rendered.
    pub fn trace(&self, mut step: impl FnMut(Step)) -> crate::Result<()> {
        (self.tracer)(&mut step)
    }
}
