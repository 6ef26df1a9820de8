//! Finds, for 256 halves at once, which of them contain a given set of tiles.

use std::array::from_fn;

use super::half::{BIT_IS_CLEAR, Half};
use super::lists::in_any;
use crate::bits::ones;

/// The most halves that are taken at once.
pub const MEMBERS: usize = 256;

/// A set of positions in a list of halves.
#[derive(Clone, Copy, PartialEq, Eq)]
pub struct Members([u64; MEMBERS / 64]);

impl Members {
    /// The empty set.
    pub const NOBODY: Self = Self([0; MEMBERS / 64]);

    /// The intersection.
    pub fn and(self, other: Self) -> Self {
        Self(from_fn(|word| self.0[word] & other.0[word]))
    }

    /// The difference.
    pub fn except(self, other: Self) -> Self {
        Self(from_fn(|word| self.0[word] & !other.0[word]))
    }

    /// Takes a position out if the condition holds. It has no branch.
    pub fn remove_if(&mut self, position: usize, condition: bool) {
        self.0[position / 64] &= !(u64::from(condition) << (position % 64));
    }

    /// Visits the positions in increasing order.
    #[inline(always)]
    pub fn for_each(self, mut visit: impl FnMut(usize)) {
        for (word, bits) in self.0.into_iter().enumerate() {
            for bit in ones(bits) {
                visit(64 * word + bit);
            }
        }
    }
}

/// Which members of a list contain a set of tiles.
#[derive(Default)]
pub struct Holders {
    /// For the first 32 tiles.
    low: Tables,
    /// For the others. A short cut: they are filled only if the list is wide.
    high: Tables,
    /// Whether a member has one of those others.
    is_wide: bool,
}

impl Holders {
    /// Takes up to `MEMBERS` halves in place of those that it had.
    pub fn fill(&mut self, halves: &[Half]) {
        self.low.fill(halves, low_word);
        self.is_wide = high_word(in_any(halves)) != 0;
        if self.is_wide {
            self.high.fill(halves, high_word);
        }
    }

    /// All the members.
    pub fn everyone(&self) -> Members {
        self.low.of(0)
    }

    /// The members that contain these tiles.
    #[inline(always)]
    pub fn of(&self, tiles: Half) -> Members {
        if self.is_wide {
            self.low.of(low_word(tiles)).and(self.high.of(high_word(tiles)))
        } else if high_word(tiles) == 0 {
            self.low.of(low_word(tiles))
        } else {
            Members::NOBODY
        }
    }
}

fn low_word(half: Half) -> u32 {
    u32::try_from(half.0 % (1 << 32)).expect("it has 32 bits")
}

fn high_word(half: Half) -> u32 {
    u32::try_from(half.0 >> 32).expect("it has 32 bits")
}

/// For each of the four bytes of a word and each value of it, the members that have those tiles.
#[repr(align(64))]
struct Tables([[Members; 256]; 4]);

impl Default for Tables {
    fn default() -> Self {
        Self([[Members::NOBODY; 256]; 4])
    }
}

impl Tables {
    fn fill(&mut self, halves: &[Half], word_of: impl Fn(Half) -> u32) {
        let mut everyone = Members::NOBODY;
        for (word, some) in halves.chunks(64).enumerate() {
            everyone.0[word] = u64::MAX >> (64 - some.len());
        }
        let holders_of_tiles = holders_of_each_tile(halves, word_of);
        for (table, holders_of_tiles) in self.0.iter_mut().zip(holders_of_tiles.chunks(8)) {
            table[0] = everyone;
            // Each tile doubles the part of the table that is known.
            for (tile, &holders_of_tile) in holders_of_tiles.iter().enumerate() {
                let (without, with) = table.split_at_mut(1 << tile);
                for (with, without) in with.iter_mut().zip(without) {
                    *with = without.and(holders_of_tile);
                }
            }
        }
    }

    #[inline(always)]
    fn of(&self, tiles: u32) -> Members {
        let of_byte = |byte: usize| self.0[byte][usize::from(tiles.to_le_bytes()[byte])];
        of_byte(0).and(of_byte(1)).and(of_byte(2)).and(of_byte(3))
    }
}

/// Transposes the matrix of bits that has a row for each half and a column for each tile of one word.
///
/// It is cut into squares of 32 halves by 32 tiles, laid side by side. Swapping the two off-diagonal quarters of ever
/// larger blocks transposes them all at once.
fn holders_of_each_tile(halves: &[Half], word_of: impl Fn(Half) -> u32) -> [Members; 32] {
    let mut rows = [Members::NOBODY; 32];
    for (square, some) in halves.chunks(32).enumerate() {
        for (row, &half) in rows.iter_mut().zip(some) {
            row.0[square / 2] |= u64::from(word_of(half)) << (32 * (square % 2));
        }
    }
    for (size, low_columns) in [1, 2, 4, 8, 16].into_iter().zip(BIT_IS_CLEAR) {
        for row in (0..32).filter(|row| row & size == 0) {
            let [upper, lower] = rows.get_disjoint_mut([row, row + size]).expect("they are two rows");
            for (upper, lower) in upper.0.iter_mut().zip(&mut lower.0) {
                let differing = ((*upper >> size) ^ *lower) & low_columns;
                *upper ^= differing << size;
                *lower ^= differing;
            }
        }
    }
    rows
}
