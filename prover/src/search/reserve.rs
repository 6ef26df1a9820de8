//! Every image of every lemma, arranged to find those that a pattern contains.
//!
//! Of the images that a symmetry of the grid takes to each other, one is kept, and a pattern is looked up in each of
//! its own turns. The images are sorted into buckets by their *key tiles*, and a pattern looks only into the buckets of
//! subsets of its own. So the turn that is kept is the one with the most key tiles.

use cert_format::Grid;
use rayon::prelude::*;

use crate::kernel::Kernel;
use crate::problem::tiles::{Tile, Tiles, symmetries};

/// The mean size of a bucket at which the buckets are divided.
const CROWDED: usize = 128;
/// How many key tiles count in the choice of a turn.
const FAVOURED: usize = 14;

pub struct Reserve {
    grid: Grid,
    /// The tiles of the grid, in the order in which they become key tiles.
    order: Vec<Tile>,
    /// The first of those.
    favoured: Tiles,
    /// For each column and each value of it, what it adds to the number of the bucket.
    keys: Box<[[u32; 256]; 8]>,
    buckets: Vec<Vec<u64>>,
    count: usize,
}

impl Reserve {
    pub fn new(grid: Grid) -> Self {
        let mut order: Vec<_> = Tiles::of_grid(grid).iter().collect();
        // Around a point one tile from the centre: patterns are sparsest at the centre, but there all turns look alike.
        let away = |at: i32, count: u8| (2 * at + 3 - i32::from(count)).pow(2);
        order.sort_by_key(|tile| away(tile.col(), grid.cols) + away(tile.row(), grid.rows));
        let favoured = order.iter().copied().take(FAVOURED).collect();
        Self { grid, order, favoured, keys: Box::new([[0; 256]; 8]), buckets: vec![Vec::new()], count: 0 }
    }

    fn key(&self, tiles: Tiles) -> usize {
        let columns = tiles.0.to_le_bytes().into_iter().zip(self.keys.iter());
        columns.map(|(column, keys)| keys[usize::from(column)] as usize).sum()
    }

    /// Adds these images, and all their turns.
    pub fn extend(&mut self, images: &[Tiles]) {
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
                    bucket.push(image.0);
                }
            }
        });
    }

    fn best_turn(&self, image: Tiles) -> Tiles {
        let turns = symmetries(self.grid).map(|symmetry| image.turned(self.grid, symmetry));
        turns.max_by_key(|turn| (turn.0 & self.favoured.0).count_ones()).unwrap_or(image)
    }

    fn divide_by(&mut self, tile: Tile) {
        for (column, key) in self.keys[tile.col() as usize].iter_mut().enumerate() {
            *key += (column >> tile.row() & 1) as u32 * self.buckets.len() as u32;
        }
        let with_tile = |bucket: &mut Vec<u64>| {
            let with = bucket.extract_if(.., |image| *image >> tile.index() & 1 == 1).collect();
            bucket.shrink_to_fit();
            with
        };
        let with: Vec<Vec<u64>> = self.buckets.par_iter_mut().map(with_tile).collect();
        self.buckets.extend(with);
    }

    /// Appends the images that the pattern contains. Some may come twice, and their order is arbitrary.
    pub fn find(&self, kernel: Kernel, pattern: Tiles, found: &mut Vec<u64>) {
        let mut buckets: Vec<&[u64]> = Vec::new();
        for symmetry in symmetries(self.grid) {
            let (turn, earlier) = (pattern.turned(self.grid, symmetry), found.len());
            let whole = self.key(turn);
            let subsets = std::iter::successors(Some(whole), |&key| Some(key.checked_sub(1)? & whole));
            buckets.clear();
            buckets.extend(subsets.map(|key| self.buckets[key].as_slice()));
            kernel.find_contained(&buckets, turn.0, found);
            found[earlier..].iter_mut().for_each(|image| *image = Tiles(*image).turned_back(self.grid, symmetry).0);
        }
    }
}

#[cfg(test)]
mod tests {
    use std::collections::BTreeSet;

    use rand::{RngExt, SeedableRng};
    use rand_chacha::ChaCha8Rng;

    use super::*;

    #[test]
    fn it_finds_what_a_plain_list_of_all_images_does() {
        let rng = &mut ChaCha8Rng::seed_from_u64(3);
        for grid in [Grid { cols: 8, rows: 8 }, Grid { cols: 7, rows: 7 }, Grid { cols: 5, rows: 8 }] {
            let mut random = |within: u64| Tiles(rng.random::<u64>() & within & Tiles::of_grid(grid).0);
            let lemmas: Vec<_> = (0..2000).map(|_| random(0x3f_3f3f_3f3f)).filter(|tiles| tiles.count() > 0).collect();
            let mut reserve = Reserve::new(grid);
            for some in lemmas.chunks(300) {
                reserve.extend(&some.iter().flat_map(|lemma| lemma.shifts(grid)).collect::<Vec<_>>());
            }
            assert!(reserve.buckets.len() >= 32);
            let all: Vec<_> = lemmas.iter().flat_map(|lemma| lemma.images(grid)).map(|image| image.tiles).collect();
            for image in all.iter().step_by(all.len() / 100) {
                let (pattern, mut found) = (Tiles(image.0 | random(u64::MAX).0), Vec::new());
                reserve.find(Kernel::detect(), pattern, &mut found);
                let expected = all.iter().filter(|&&image| pattern.contains(image)).map(|image| image.0);
                assert_eq!(BTreeSet::from_iter(found), expected.collect());
            }
        }
    }
}
