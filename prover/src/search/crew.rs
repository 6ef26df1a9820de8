//! The threads on which the workers of an epoch run.

use std::num::NonZeroUsize;

use rayon::prelude::*;
use rayon::{ThreadPool, ThreadPoolBuilder};

pub struct Crew {
    workers: usize,
    /// For more threads than the current pool has.
    pool: Option<ThreadPool>,
}

impl Crew {
    pub fn new(workers: usize) -> Self {
        let (allowed, cores) = (rayon::current_num_threads(), std::thread::available_parallelism());
        let threads = threads(allowed, cores.map_or(usize::MAX, NonZeroUsize::get), workers);
        // The current pool does the same work if the system grants no more threads.
        let pool = (threads > allowed).then(|| ThreadPoolBuilder::new().num_threads(threads).build().ok());
        Self { workers, pool: pool.flatten() }
    }

    /// The result of each worker, in order.
    pub fn run<T: Send>(&self, work: impl Fn(usize) -> T + Sync) -> Vec<T> {
        let all = || (0..self.workers).into_par_iter().with_max_len(1).map(&work).collect();
        self.pool.as_ref().map_or_else(all, |pool| pool.install(all))
    }
}

/// A worker cannot be divided, so cores would idle while the last one ends. With two threads on each core, the system
/// shares the cores among the last workers. A run that must leave some cores free cannot do that.
fn threads(allowed: usize, cores: usize, workers: usize) -> usize {
    workers.min(if allowed > 1 && allowed == cores { 2 * cores } else { allowed })
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn only_a_run_that_has_every_core_takes_more_threads() {
        assert_eq!([threads(2, 2, 8), threads(6, 6, 8), threads(12, 12, 32)], [4, 8, 24]);
        assert_eq!([threads(1, 1, 8), threads(1, 2, 8), threads(2, 16, 8), threads(3, 2, 8)], [1, 1, 2, 3]);
    }
}
