//! A short cut: a removal need not be repeated until one of its two regions has changed.

/// Counts the removals of a step, skipped or not. Each comes again a round later.
pub struct Idleness {
    now: usize,
    round: usize,
    /// For each point, the last removal that may come within a round after a change of its region.
    awake_until: Vec<usize>,
}

impl Idleness {
    /// All regions are awake through the first round, which has this many removals.
    pub fn new(points: usize, round: usize) -> Self {
        Self { now: 0, round, awake_until: vec![round; points] }
    }

    /// Goes on to the next removal. Says whether both of its regions are as they were before it last came.
    #[inline(always)]
    pub fn skips(&mut self, target: usize, source: usize) -> bool {
        self.now += 1;
        self.now > self.awake_until[target].max(self.awake_until[source])
    }

    /// The present removal has changed this point's region.
    #[inline(always)]
    pub fn wake(&mut self, point: usize) {
        self.awake_until[point] = self.now + self.round;
    }
}
