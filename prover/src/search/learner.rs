//! What one worker learns in one epoch.

use std::time::{Duration, Instant};

use super::context::Context;
use super::refute::{Core, Effort, Refuter};
use crate::problem::cover::Union;
use crate::problem::tiles::Tiles;
use crate::witness::{Packing, optimise};

/// The cost of each kind of work, in about the time that one placement takes to filter.
const VISIT_COST: u64 = 150;
const LOOKUP_COST: u64 = 20_000;

/// A worker has done its share of the epoch, and its task says where to go on.
pub struct Paused;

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
    context: &'a Context,
    refuter: Refuter<'a>,
    /// The images of what it has learned. The reserve does not have them yet.
    images: Vec<Tiles>,
    /// The placements that it has put in use. This only grows.
    pub fresh: Vec<Union>,
    work: u64,
    budget: u64,
    pub findings: Findings,
}

impl<'a> Learner<'a> {
    pub fn new(context: &'a Context, budget: u64) -> Self {
        let refuter = Refuter::new(context.kernel, &context.geometry, &context.library.maps.board);
        Self { context, refuter, images: Vec::new(), fresh: Vec::new(), work: 0, budget, findings: Findings::default() }
    }

    pub fn spend(&mut self, work: usize) {
        self.work += work as u64;
    }

    pub fn operations(&self) -> u64 {
        self.work + VISIT_COST * self.refuter.visits
    }

    pub fn is_spent(&self) -> bool {
        self.operations() >= self.budget
    }

    /// Whether the tiles contain an image of what it has learned.
    pub fn has_refuted(&mut self, tiles: Tiles) -> bool {
        self.spend(self.images.len() / 4);
        self.context.kernel.any_contained(&self.images, tiles)
    }

    /// Learns a lemma on some of the tiles, if they can be refuted.
    pub fn refute(&mut self, tiles: Tiles, effort: Effort) -> Option<Tiles> {
        let start = Instant::now();
        let core = self.refuter.core_of(tiles, effort);
        self.findings.refuting_time += start.elapsed();
        let tiles = core.as_ref()?.tiles;
        for image in self.context.library.maps.images(tiles) {
            self.images.push(image.tiles);
            let union = self.context.library.maps.board.union(image.tiles);
            if !union.crosses() {
                self.fresh.push(union);
            }
        }
        self.findings.cores.extend(core);
        Some(tiles)
    }

    /// Puts a placement in use that an open pattern contains.
    pub fn settle(&mut self, open: Union) {
        let board = &self.context.library.maps.board;
        let pattern = board.tiles_in(open);
        let known = self.known_image(pattern);
        self.findings.reached += u64::from(known.is_none());
        let placement =
            known.or_else(|| self.refute(pattern, Effort::Splitting)).unwrap_or_else(|| self.spare(pattern));
        // Only the images of refuted patterns count without being listed, and a survivor can lie within a half.
        if board.crosses(placement) || placement == pattern {
            self.findings.used.push(placement);
            self.fresh.push(board.union(placement));
        }
    }

    /// The smallest, since that is likeliest to serve again.
    fn known_image(&mut self, pattern: Tiles) -> Option<Tiles> {
        self.work += LOOKUP_COST + self.images.len() as u64 / 4;
        let mut found = Vec::new();
        self.context.library.reserve.find(self.context.kernel, pattern, &mut found);
        self.context.kernel.find_contained(&[&self.images], pattern, &mut found);
        found.into_iter().min_by_key(|&image| (image.count(), image))
    }

    /// Leaves the pattern to the endgame.
    fn spare(&mut self, pattern: Tiles) -> Tiles {
        let maps = &self.context.library.maps;
        self.images.extend(maps.symmetries.iter().map(|symmetry| symmetry.apply(pattern)));
        self.findings.survivors.push(maps.orbit_representative(pattern));
        self.findings.optima.push(optimise(&self.refuter.middles(pattern)));
        pattern
    }
}
