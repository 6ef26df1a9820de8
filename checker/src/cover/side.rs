//! The open halves of one side: those that contain no placement.
//!
//! The first few tiles of a side are its *head*, and the others its *tail*. A table has one bit for each half with a
//! given head. Marking the placements, and then all that has one more tile, marks the halves that contain one.

use std::ops::RangeInclusive;

use super::half::{BIT_IS_CLEAR, Half};
use crate::bits::ones;

/// One side of the tiling.
pub struct Side {
    /// How many tiles it has: at most 32.
    pub tiles: u32,
    /// How many of them are its head: at most 8, and enough to leave at most 24.
    pub head_tiles: u32,
    /// The placements that lie within it.
    pub placed: Vec<Half>,
}

impl Side {
    /// Any head is right. A whole column is fastest, if the table then fits.
    pub fn new(tiles: u32, tallest_column: u32) -> Self {
        // The tail has at most three columns of 8, or 32 − 8 tiles.
        let head_tiles = if tiles <= 4 * tallest_column { tallest_column.min(8) } else { 8 };
        Self { tiles, head_tiles: head_tiles.min(tiles), placed: Vec::new() }
    }

    /// Every set of tiles of the head.
    pub fn heads(&self) -> impl Iterator<Item = Half> + use<> {
        (0..1 << self.head_tiles).map(Half)
    }

    /// The tiles that a half has in the head.
    pub fn head_of(&self, half: Half) -> Half {
        half.within(Half::first(self.head_tiles))
    }

    /// Tabulates the halves with this head.
    pub fn table(&self, head: Half) -> Table {
        let tail_tiles = self.tiles - self.head_tiles;
        let mut closed = vec![0_u64; (1_usize << tail_tiles).div_ceil(64)];
        // A table may end inside its only word. The bits beyond its end stand for no half.
        closed[0] = u64::MAX.unbounded_shl(1 << tail_tiles);
        for &placement in &self.placed {
            if head.contains(self.head_of(placement)) {
                let tail = usize::try_from(placement.0 >> self.head_tiles).expect("it has 24 bits");
                closed[tail / 64] |= 1 << (tail % 64);
            }
        }
        mark_supersets(&mut closed, tail_tiles);
        Table { head, head_tiles: self.head_tiles, closed }
    }
}

/// For each tile in turn, marks each marked set with that tile added. Set s is bit s mod 64 of word ⌊s / 64⌋.
fn mark_supersets(words: &mut [u64], tiles: u32) {
    // The first six tiles choose the bit within a word.
    for word in words.iter_mut() {
        for (tile, lacks_tile) in BIT_IS_CLEAR.into_iter().enumerate() {
            *word |= (*word & lacks_tile) << (1 << tile);
        }
    }
    // The others choose the word.
    for tile in 6..tiles {
        let distance = 1 << (tile - 6);
        for stretch in words.chunks_exact_mut(2 * distance) {
            let (without, with) = stretch.split_at_mut(distance);
            for (with, without) in with.iter_mut().zip(without) {
                *with |= *without;
            }
        }
    }
}

/// Which halves with one head contain a placement.
pub struct Table {
    head: Half,
    head_tiles: u32,
    /// One bit for each tail.
    closed: Vec<u64>,
}

impl Table {
    /// The open halves that have one of these numbers of tiles, in increasing order.
    pub fn open(&self, tiles: RangeInclusive<u32>) -> Vec<Half> {
        let fitting = fitting_positions(tiles);
        let mut open = Vec::new();
        for (word, closed) in (0_u32..).zip(&self.closed) {
            // The tiles that all 64 halves of the word have.
            let shared = self.head.0 | (word << 6 << self.head_tiles);
            let shared_count = usize::try_from(shared.count_ones()).expect("it is at most 32");
            for position in ones(!closed & fitting[shared_count]) {
                let own = u32::try_from(position).expect("it is below 64");
                open.push(Half(shared | (own << self.head_tiles)));
            }
        }
        open
    }
}

/// For each number of tiles that a word's halves share, the positions in it at which the total is one of `tiles`.
fn fitting_positions(tiles: RangeInclusive<u32>) -> [u64; 33] {
    let mut fitting = [0; 33];
    for (shared, positions) in (0..).zip(&mut fitting) {
        for position in 0..64_u32 {
            if tiles.contains(&(shared + position.count_ones())) {
                *positions |= 1 << position;
            }
        }
    }
    fitting
}
