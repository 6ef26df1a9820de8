//! All that is known, arranged for the join. All of it can be rebuilt from the `State`.

use std::collections::HashSet;

use cert_format::Grid;
use checker::cover::halves::Halves;
use checker::cover::side::Half;
use rayon::prelude::*;

use super::reserve::Reserve;
use super::state::{Learned, State};
use crate::problem::tiles::Tiles;

/// Lemmas whose images are made at once, which bounds the memory for that.
const LEMMAS_AT_ONCE: usize = 1 << 14;

pub struct Library {
    grid: Grid,
    /// With the images of all lemmas.
    pub halves: Halves,
    /// The left halves that the first `listed` lemmas leave, and how many placements that took into account.
    pub left: Vec<Half>,
    listed_placements: usize,
    pub reserve: Reserve,
    /// The unions of `State::used`, by their number of tiles.
    pub used: [Vec<u64>; 65],
    is_used: HashSet<Tiles>,
    shapes: HashSet<Tiles>,
}

impl Library {
    pub fn new(grid: Grid, n: u8) -> Self {
        Self {
            grid,
            halves: Halves::new(grid, n),
            left: Vec::new(),
            listed_placements: 0,
            reserve: Reserve::new(grid),
            used: std::array::from_fn(|_| Vec::new()),
            is_used: HashSet::new(),
            shapes: HashSet::new(),
        }
    }

    /// As it stood when the state was saved.
    pub fn of(state: &State, grid: Grid, n: u8) -> Self {
        let mut library = Self::new(grid, n);
        let (listed, later) = state.learned.split_at(state.listed);
        library.add_lemmas(listed);
        if state.stage == super::state::Stage::Join {
            library.list_left_halves();
        }
        library.add_lemmas(later);
        library.add_survivors(&state.survivors);
        library.shapes = state.learned.iter().map(|learned| learned.core.tiles.shape(grid)).collect();
        state.used.iter().for_each(|&placement| _ = library.put_in_use(placement));
        library
    }

    /// Whether this is the first lemma of its shape.
    pub fn admit(&mut self, tiles: Tiles) -> bool {
        self.shapes.insert(tiles.shape(self.grid))
    }

    pub fn add_lemmas(&mut self, learned: &[Learned]) {
        for some in learned.chunks(LEMMAS_AT_ONCE) {
            let images = some.par_iter().flat_map_iter(|learned| learned.core.tiles.images(self.grid));
            let within = images.map(|image| image.tiles).filter(|image| !image.crosses(&self.halves));
            within.collect::<Vec<_>>().into_iter().for_each(|image| _ = self.halves.place(image.into()));
            let shifts = some.par_iter().flat_map_iter(|learned| learned.core.tiles.shifts(self.grid));
            self.reserve.extend(&shifts.collect::<Vec<_>>());
        }
    }

    pub fn add_survivors(&mut self, survivors: &[Tiles]) {
        self.reserve.extend(survivors);
    }

    /// Whether it was not in use before.
    pub fn put_in_use(&mut self, placement: Tiles) -> bool {
        let is_new = self.is_used.insert(placement);
        if is_new {
            self.used[placement.count() as usize].push(self.halves.union_of(placement.into()));
        }
        is_new
    }

    pub fn list_left_halves(&mut self) {
        self.left = self.halves.left_halves(self.halves.left.first_columns(), usize::MAX);
        self.listed_placements = self.halves.left.placed.len();
    }

    /// The placements within the left half that `left` does not take into account.
    pub fn unlisted(&self) -> &[Half] {
        &self.halves.left.placed[self.listed_placements..]
    }

    pub fn list_is_stale(&self) -> bool {
        self.unlisted().len() > self.listed_placements / 8 + 1000
    }
}
