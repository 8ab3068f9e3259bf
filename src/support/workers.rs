//! Threads that share a frame's work.

use std::num::NonZeroUsize;
use std::sync::{Mutex, OnceLock, PoisonError};

/// The calling thread and a pool of others, which start when they are first needed.
pub(crate) struct Workers {
    count: usize,
    pool: OnceLock<Option<rayon::ThreadPool>>,
}

impl Workers {
    /// `count` includes the caller; 0 stands for one thread a core.
    pub fn new(count: usize) -> Self {
        let cores = || std::thread::available_parallelism().map_or(1, NonZeroUsize::get);
        Self { count: if count == 0 { cores() } else { count.min(1024) }, pool: OnceLock::new() }
    }

    pub fn count(&self) -> usize {
        self.count
    }

    /// Runs `work` on every job. Each thread has one of `states` to itself, so their number bounds
    /// the number of threads. Jobs are taken in order, by whichever thread is free.
    pub fn for_each<S: Send, J>(
        &self,
        states: &mut [S],
        jobs: impl Iterator<Item = J> + Send,
        work: impl Fn(&mut S, J) + Sync,
    ) {
        let threads = self.count.min(states.len()).min(jobs.size_hint().1.unwrap_or(usize::MAX));
        let Some((own, others)) = states[..threads].split_first_mut() else { return };
        let jobs = Mutex::new(jobs);
        let next = || jobs.lock().unwrap_or_else(PoisonError::into_inner).next();
        let drain = |state: &mut S| std::iter::from_fn(next).for_each(|job| work(state, job));
        // If the system refuses more threads, the caller does all the work.
        let start = || rayon::ThreadPoolBuilder::new().num_threads(self.count - 1).build().ok();
        match if others.is_empty() { &None } else { self.pool.get_or_init(start) } {
            None => drain(own),
            Some(pool) => pool.in_place_scope(|scope| {
                others.iter_mut().for_each(|state| scope.spawn(|_| drain(state)));
                drain(own);
            }),
        }
    }
}
