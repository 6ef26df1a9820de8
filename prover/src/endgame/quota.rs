//! A limit on the cases that the endgame examines.

use std::sync::Arc;
use std::sync::atomic::{AtomicU64, Ordering};

/// Its clones share one count. The default has no limit.
#[derive(Clone, Default)]
pub struct Quota {
    limit: Option<u64>,
    used: Arc<AtomicU64>,
}

impl Quota {
    pub fn of(limit: Option<u64>) -> Self {
        Self { limit, ..Self::default() }
    }

    /// If so, no case may be skipped on news from another thread, or the count would depend on the threads.
    pub fn is_limited(&self) -> bool {
        self.limit.is_some()
    }

    /// Counts a case, and returns whether it is within the limit.
    pub fn admit(&self) -> bool {
        self.used.fetch_add(1, Ordering::Relaxed);
        !self.is_exceeded()
    }

    pub fn is_exceeded(&self) -> bool {
        self.limit.is_some_and(|limit| self.used() > limit)
    }

    pub fn used(&self) -> u64 {
        self.used.load(Ordering::Relaxed)
    }
}
