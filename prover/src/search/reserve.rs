//! Every image of every lemma, arranged to find those that a pattern contains.
//!
//! Of the images that a symmetry of the container takes to each other, one is kept, and a pattern is looked up in each of
//! its own turns. The images are sorted into buckets by their *key tiles*, and a pattern looks only into the buckets of
//! subsets of its own. So the turn that is kept is the one with the most key tiles.

use rayon::prelude::*;

use crate::kernel::{Kernel, Packed};
use crate::problem::images::{Maps, Motion};
use crate::problem::tiles::{ByteTable, Tile, Tiles, both, each};

/// The mean size of a bucket at which the buckets are divided.
const CROWDED: usize = 128;
/// How many key tiles count in the choice of a turn.
const FAVOURED: usize = 14;

/// The reserve is most of a search's memory, so a set takes one word if the tiling allows.
pub enum Reserve {
    Narrow(Buckets<u64>),
    Wide(Buckets<Tiles>),
}

impl Reserve {
    pub fn new(maps: &Maps) -> Self {
        if maps.board.all.count() <= u64::BITS {
            Self::Narrow(Buckets::new(maps))
        } else {
            Self::Wide(Buckets::new(maps))
        }
    }

    /// Adds these images, and all their turns.
    pub fn extend(&mut self, images: &[Tiles]) {
        match self {
            Self::Narrow(buckets) => buckets.extend(images),
            Self::Wide(buckets) => buckets.extend(images),
        }
    }

    /// Appends the images that the pattern contains. Some may come twice, and their order is arbitrary.
    pub fn find(&self, kernel: Kernel, pattern: Tiles, found: &mut Vec<Tiles>) {
        match self {
            Self::Narrow(buckets) => buckets.find(kernel, pattern, found),
            Self::Wide(buckets) => buckets.find(kernel, pattern, found),
        }
    }
}

/// How a bucket holds a set.
pub trait Stored: Packed {
    fn of(tiles: Tiles) -> Self;
}

impl Stored for u64 {
    fn of(tiles: Tiles) -> Self {
        tiles.0 as Self
    }
}

impl Stored for Tiles {
    fn of(tiles: Tiles) -> Self {
        tiles
    }
}

pub struct Buckets<S> {
    all: Tiles,
    symmetries: Vec<Motion>,
    /// All tiles, in the order in which they become key tiles.
    order: Vec<Tile>,
    /// The first of those.
    favoured: Tiles,
    /// Gives the number of the bucket.
    keys: ByteTable,
    buckets: Vec<Vec<S>>,
    count: usize,
}

impl<S: Stored> Buckets<S> {
    fn new(maps: &Maps) -> Self {
        let board = &maps.board;
        let mut order: Vec<_> = each(board.all).collect();
        let count = order.len() as i32;
        let centre = [0, 1].map(|axis| order.iter().map(|&tile| board.place(tile)[axis]).sum::<i32>() / count);
        // Around a point one tile from the centre: patterns are sparsest at the centre, but there all turns look alike.
        order.sort_by_key(|&tile| board.squared_distance(tile, centre.map(|value| value - 2)));
        Self {
            all: board.all,
            symmetries: maps.symmetries.clone(),
            favoured: order.iter().copied().take(FAVOURED).collect(),
            order,
            keys: ByteTable::new(board.all, |_| 0),
            buckets: vec![Vec::new()],
            count: 0,
        }
    }

    fn key(&self, tiles: Tiles) -> usize {
        self.keys.apply(tiles) as usize
    }

    fn extend(&mut self, images: &[Tiles]) {
        self.count += images.len();
        while self.count > CROWDED * self.buckets.len()
            && let Some(&tile) = self.order.get(self.buckets.len().ilog2() as usize)
        {
            self.divide_by(tile);
        }
        let images: Vec<_> = images.par_iter().map(|&image| self.best_turn(image)).collect();
        let keys: Vec<_> = images.par_iter().map(|&image| self.key(image)).collect();
        let share = self.buckets.len().div_ceil(rayon::current_num_threads());
        // Each thread fills every so many buckets, in its own stretch of them.
        self.buckets.par_chunks_mut(share).enumerate().for_each(|(stretch, buckets)| {
            for (key, image) in keys.iter().zip(&images) {
                if let Some(bucket) = buckets.get_mut(key.wrapping_sub(stretch * share)) {
                    // Doubling would waste a third of the memory.
                    if bucket.len() == bucket.capacity() {
                        bucket.reserve_exact(4 + bucket.len() / 4);
                    }
                    bucket.push(S::of(*image));
                }
            }
        });
    }

    fn best_turn(&self, image: Tiles) -> Tiles {
        let turns = self.symmetries.iter().map(|symmetry| symmetry.apply(image));
        turns.max_by_key(|&turn| both(turn, self.favoured).count()).unwrap_or(image)
    }

    fn divide_by(&mut self, tile: Tile) {
        let key_tiles = &self.order[..=self.buckets.len().ilog2() as usize];
        self.keys =
            ByteTable::new(self.all, |own| key_tiles.iter().position(|&key| key == own).map_or(0, |bit| 1 << bit));
        let with_tile = |bucket: &mut Vec<S>| {
            let with = bucket.extract_if(.., |image| image.has(S::of(tile.alone()))).collect();
            bucket.shrink_to_fit();
            with
        };
        let with: Vec<Vec<S>> = self.buckets.par_iter_mut().map(with_tile).collect();
        self.buckets.extend(with);
    }

    fn find(&self, kernel: Kernel, pattern: Tiles, found: &mut Vec<Tiles>) {
        let mut buckets: Vec<&[S]> = Vec::new();
        let mut turned = Vec::new();
        for symmetry in &self.symmetries {
            let turn = symmetry.apply(pattern);
            let whole = self.key(turn);
            let subsets = std::iter::successors(Some(whole), |&key| Some(key.checked_sub(1)? & whole));
            buckets.clear();
            buckets.extend(subsets.map(|key| self.buckets[key].as_slice()));
            kernel.find_contained(&buckets, S::of(turn), &mut turned);
            found.extend(turned.drain(..).map(|image| symmetry.undo(Tiles(image.bits()))));
        }
    }
}

#[cfg(test)]
mod tests {
    use std::collections::BTreeSet;

    use rand::{RngExt, SeedableRng};
    use rand_chacha::ChaCha8Rng;

    use cert_format::Grid;
    use checker::Container;

    use super::*;
    use crate::problem::board::Board;
    use crate::problem::mesh::Ground;
    use crate::problem::shape::Shape;
    use crate::problem::tiles::either;

    #[test]
    fn it_finds_what_a_plain_list_of_all_images_does() {
        let rng = &mut ChaCha8Rng::seed_from_u64(3);
        for (container, cols, rows) in
            [("square", 8, 8), ("square", 5, 8), ("triangle", 8, 8), ("2x1", 11, 5), ("2x1", 16, 8)]
        {
            let container: Container = container.parse().unwrap();
            let ground = Ground { shape: Shape::of(&container), distance: 0.25 };
            let maps = Maps::new(Board::new(&container, ground.mesh(Some(Grid { cols, rows }), 2).unwrap()));
            let board = &maps.board;
            let corner = each(board.all).filter(|&tile| board.squared_distance(tile, [0, 0]) < 200).collect();
            let mut random = |within: Tiles| both(Tiles(rng.random()), within);
            let lemmas: Vec<_> = (0..3000).map(|_| random(corner)).filter(|tiles| tiles.count() > 0).collect();
            let mut reserve = Reserve::new(&maps);
            for some in lemmas.chunks(300) {
                reserve.extend(&some.iter().flat_map(|&lemma| maps.images_up_to_symmetry(lemma)).collect::<Vec<_>>());
            }
            let buckets = match &reserve {
                Reserve::Narrow(own) => own.buckets.len(),
                Reserve::Wide(own) => own.buckets.len(),
            };
            assert!(buckets >= 32);
            let all: Vec<_> = lemmas.iter().flat_map(|&lemma| maps.images(lemma)).map(|image| image.tiles).collect();
            for &image in all.iter().step_by(all.len() / 100) {
                let (pattern, mut found) = (either(image, random(board.all)), Vec::new());
                reserve.find(Kernel::detect(), pattern, &mut found);
                let expected = all.iter().copied().filter(|&image| pattern.contains(image));
                assert_eq!(BTreeSet::from_iter(found), expected.collect());
            }
        }
    }
}
