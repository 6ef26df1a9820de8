//! What one worker learns in one epoch.

use std::time::{Duration, Instant};

use super::Search;
use super::refute::{Core, Effort, Refuter};
use crate::problem::tiles::Tiles;
use crate::witness::{Packing, optimise};

/// The cost of each kind of work, in about the time that one placement takes to filter.
const VISIT_COST: u64 = 150;
const LOOKUP_COST: u64 = 20_000;

#[derive(Default)]
pub struct Findings {
    pub cores: Vec<Core>,
    pub survivors: Vec<Tiles>,
    /// The local optimum near each survivor.
    pub optima: Vec<Packing>,
    pub used: Vec<Tiles>,
    /// Patterns of n tiles that no lemma dominated.
    pub reached: u64,
    pub refuting_time: Duration,
}

pub struct Learner<'a> {
    search: &'a Search,
    refuter: Refuter<'a>,
    /// The images of what it has learned. The reserve does not have them yet.
    images: Vec<u64>,
    /// The unions of the placements that it has put in use. This only grows.
    pub fresh: Vec<u64>,
    work: u64,
    budget: u64,
    pub findings: Findings,
}

impl<'a> Learner<'a> {
    pub fn new(search: &'a Search, budget: u64) -> Self {
        let refuter = Refuter::new(search.kernel, &search.geometry);
        Self { search, refuter, images: Vec::new(), fresh: Vec::new(), work: 0, budget, findings: Findings::default() }
    }

    pub fn spend(&mut self, work: usize) {
        self.work += work as u64;
    }

    pub fn is_spent(&self) -> bool {
        self.work + VISIT_COST * self.refuter.visits >= self.budget
    }

    /// Whether the tiles contain an image of what it has learned.
    pub fn has_refuted(&mut self, tiles: Tiles) -> bool {
        self.spend(self.images.len() / 4);
        self.search.kernel.any_contained(&self.images, tiles.0)
    }

    /// Learns a lemma on some of the tiles, if they can be refuted.
    pub fn refute(&mut self, tiles: Tiles, effort: Effort) -> Option<Tiles> {
        let start = Instant::now();
        let core = self.refuter.core_of(tiles, effort);
        self.findings.refuting_time += start.elapsed();
        let tiles = core.as_ref()?.tiles;
        let halves = &self.search.library.halves;
        for image in tiles.images(self.search.settings.grid) {
            self.images.push(image.tiles.0);
            if !image.tiles.crosses(halves) {
                self.fresh.push(halves.union_of(image.tiles.into()));
            }
        }
        self.findings.cores.extend(core);
        Some(tiles)
    }

    /// Puts a placement in use that an open union contains, and returns it as a union.
    pub fn settle(&mut self, union: u64) -> u64 {
        let halves = &self.search.library.halves;
        let pattern = Tiles::from(halves.pattern_of(union));
        let known = self.known_image(pattern);
        self.findings.reached += u64::from(known.is_none());
        let placement =
            known.or_else(|| self.refute(pattern, Effort::Splitting)).unwrap_or_else(|| self.spare(pattern));
        let union = halves.union_of(placement.into());
        // Only the images of refuted patterns count without being listed, and a survivor can lie within a half.
        if placement.crosses(halves) || placement == pattern {
            self.findings.used.push(placement);
            self.fresh.push(union);
        }
        union
    }

    /// The smallest, since that is likeliest to serve again.
    fn known_image(&mut self, pattern: Tiles) -> Option<Tiles> {
        self.work += LOOKUP_COST + self.images.len() as u64 / 4;
        let mut found = Vec::new();
        self.search.library.reserve.find(self.search.kernel, pattern, &mut found);
        self.search.kernel.find_contained(&[&self.images], pattern.0, &mut found);
        found.into_iter().map(Tiles).min_by_key(|&image| (image.count(), image))
    }

    /// Leaves the pattern to the endgame.
    fn spare(&mut self, pattern: Tiles) -> Tiles {
        let grid = self.search.settings.grid;
        self.images.extend(pattern.orbit(grid).map(|image| image.tiles.0));
        self.findings.survivors.push(pattern.orbit_representative(grid));
        self.findings.optima.push(optimise(&self.refuter.middles(pattern)));
        pattern
    }
}
