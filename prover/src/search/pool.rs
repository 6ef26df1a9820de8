//! Knowledge that moves between searches on one grid.

use std::collections::HashSet;

use cert_format::Grid;

use super::state::{Stage, State, Tally};
use crate::witness::Packing;

impl State {
    /// Knows a packing, and nothing else.
    pub fn blank(best: Packing) -> Self {
        Self {
            stage: Stage::Done,
            best,
            learned: Vec::new(),
            tabled: 0,
            survivors: Vec::new(),
            used: Vec::new(),
            lanes: Vec::new(),
            cubes: 0,
            tally: Tally::default(),
        }
    }

    /// Adds what the others know. Their lemmas hold at the best of all the distances.
    pub fn absorb(&mut self, others: impl IntoIterator<Item = Self>, grid: Grid) {
        let mut shapes: HashSet<_> = self.learned.iter().map(|learned| learned.core.tiles.shape(grid)).collect();
        for other in others {
            if other.best.distance() > self.best.distance() {
                self.best = other.best;
            }
            self.learned.extend(other.learned.into_iter().filter(|new| shapes.insert(new.core.tiles.shape(grid))));
            self.survivors.extend(other.survivors);
            self.tally.add(&other.tally);
        }
        self.survivors.sort_unstable();
        self.survivors.dedup();
    }
}

impl Tally {
    fn add(&mut self, other: &Self) {
        // Every shard walks all the strips.
        self.strips_left = self.strips_left.max(other.strips_left);
        self.reached += other.reached;
        self.strips_seconds += other.strips_seconds;
        self.widen_seconds += other.widen_seconds;
        self.join_seconds += other.join_seconds;
    }
}
