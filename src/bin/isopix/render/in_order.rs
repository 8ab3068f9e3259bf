//! Putting results back in the order of their jobs.

use std::collections::HashMap;

/// Keeps each result until those of all earlier jobs have come.
pub struct InOrder<T> {
    next: usize,
    early: HashMap<usize, T>,
}

impl<T> InOrder<T> {
    pub fn new() -> Self {
        Self { next: 0, early: HashMap::new() }
    }

    /// Takes a job's result, and hands `take` all those whose turn has come.
    pub fn add(&mut self, index: usize, result: T, mut take: impl FnMut(T)) {
        self.early.insert(index, result);
        while let Some(result) = self.early.remove(&self.next) {
            self.next += 1;
            take(result);
        }
    }
}
