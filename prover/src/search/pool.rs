//! Knowledge that moves between searches on one tiling.

use std::collections::HashSet;

use super::state::{Stage, State, Tally};
use crate::problem::images::Maps;
use crate::witness::Packing;

impl State {
    /// Knows a packing, and nothing else.
    pub fn blank(best: Packing) -> Self {
        Self {
            stage: Stage::Done,
            best,
            learned: Vec::new(),
            listed: 0,
            survivors: Vec::new(),
            used: Vec::new(),
            tasks: Vec::new(),
            dealt: 0,
            is_joined: false,
            tally: Tally::default(),
        }
    }

    /// What still holds of it in a search for another number of points, which begins as `blank`: the lemmas.
    pub fn carried_into(mut self, blank: Self) -> Self {
        self.learned.retain(|learned| learned.core.tiles.count() as usize <= blank.best.points.len());
        Self { learned: self.learned, ..blank }
    }

    /// Adds what the others know. Their lemmas hold at the best of all the distances.
    pub fn absorb(&mut self, others: impl IntoIterator<Item = Self>, maps: &Maps) {
        let mut shapes: HashSet<_> = self.learned.iter().map(|learned| maps.shape(learned.core.tiles)).collect();
        let mut survivors: HashSet<_> = self.survivors.iter().copied().collect();
        let mut used: HashSet<_> = self.used.iter().copied().collect();
        for other in others {
            if other.best.distance() > self.best.distance() {
                self.best = other.best;
            }
            self.learned.extend(other.learned.into_iter().filter(|new| shapes.insert(maps.shape(new.core.tiles))));
            self.survivors.extend(other.survivors.into_iter().filter(|&new| survivors.insert(new)));
            self.used.extend(other.used.into_iter().filter(|&new| used.insert(new)));
            self.tally.add(&other.tally);
        }
    }
}

impl Tally {
    fn add(&mut self, other: &Self) {
        // Every shard lists all the left halves.
        self.halves_left = self.halves_left.max(other.halves_left);
        self.reached += other.reached;
        self.halves_seconds += other.halves_seconds;
        self.lists_seconds += other.lists_seconds;
        self.refuting_seconds += other.refuting_seconds;
    }
}
