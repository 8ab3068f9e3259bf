//! Threads that share a frame's work.

use std::num::NonZeroUsize;
use std::sync::{Mutex, OnceLock, PoisonError};

use super::process::Process;

/// The calling thread and a pool of others, which start when they are first needed.
pub(crate) struct Workers {
    count: usize,
    pool: OnceLock<Pool>,
}

struct Pool {
    /// `None` if the system refused them.
    threads: Option<rayon::ThreadPool>,
    process: Process,
    /// What a child of that process uses instead. With a lock in its place, a fork could find the lock held.
    after_fork: OnceLock<Box<Pool>>,
}

impl Pool {
    fn start(count: usize) -> Self {
        let threads = rayon::ThreadPoolBuilder::new().num_threads(count).build().ok();
        Self { threads, process: Process::current(), after_fork: OnceLock::new() }
    }
}

impl Drop for Pool {
    fn drop(&mut self) {
        if !self.process.is_current() {
            // Stopping the threads takes locks that they may have held at the fork.
            std::mem::forget(self.threads.take());
        }
    }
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
        match if others.is_empty() { None } else { self.threads() } {
            None => drain(own),
            Some(pool) => pool.in_place_scope(|scope| {
                others.iter_mut().for_each(|state| scope.spawn(|_| drain(state)));
                drain(own);
            }),
        }
    }

    fn threads(&self) -> Option<&rayon::ThreadPool> {
        let start = || Pool::start(self.count - 1);
        let mut pool = self.pool.get_or_init(start);
        while !pool.process.is_current() {
            pool = pool.after_fork.get_or_init(|| Box::new(start()));
        }
        pool.threads.as_ref()
    }
}
