//! The open sets of a few tiles: those that contain no placement.
//!
//! A table has one bit for each set. Marking the placements, and then all that has one more tile, marks the sets that
//! contain one.

use super::half::{BIT_IS_CLEAR, Half};
use crate::bits::ones;

/// The most tiles of a table. It then takes 2 MB, and lists at most C(24, 12) < 2^22 sets at once.
pub const TABLE_TILES: u32 = 24;

/// Which sets of the first few tiles contain a placement.
pub struct Table {
    /// Set s is bit s mod 64 of word ⌊s / 64⌋.
    closed: Vec<u64>,
}

impl Table {
    /// Each of `placed` is a set of the first `tiles` tiles.
    pub fn new(tiles: u32, placed: impl Iterator<Item = Half>) -> Self {
        let mut closed = vec![0_u64; (1_usize << tiles).div_ceil(64)];
        // A table may end inside its only word. The bits beyond its end stand for no set.
        closed[0] = u64::MAX.unbounded_shl(1 << tiles);
        for placement in placed {
            let set = usize::try_from(placement.0).expect("it has 24 bits");
            closed[set / 64] |= 1 << (set % 64);
        }
        mark_supersets(&mut closed, tiles);
        Self { closed }
    }

    /// The open sets of `count` tiles, in increasing order.
    pub fn open(&self, count: u32) -> Vec<Half> {
        let fitting = fitting_positions(count);
        let mut open = Vec::new();
        for (word, closed) in (0_u64..).zip(&self.closed) {
            // All 64 sets of a word have the tiles that its number names.
            let shared_count = usize::try_from(word.count_ones()).expect("it is at most 64");
            for position in ones(!closed & fitting[shared_count]) {
                open.push(Half(64 * word + u64::try_from(position).expect("it is below 64")));
            }
        }
        open
    }
}

/// For each tile in turn, marks each marked set with that tile added.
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

/// For each number of tiles that a word's sets share, the positions in it at which the total is `count`.
fn fitting_positions(count: u32) -> [u64; 65] {
    let mut fitting = [0; 65];
    for position in 0..64_u32 {
        if let Some(shared) = count.checked_sub(position.count_ones()) {
            fitting[usize::try_from(shared).expect("it is at most 64")] |= 1 << position;
        }
    }
    fitting
}
