//! Finds a placement that ends in the last column of a prefix and is contained in the prefix.
//!
//! Placements are kept in blocks of 64, one bit each. Each column of the prefix strikes out those
//! that need a tile which it leaves empty. What is left after the last column is contained.

use cert_format::Pattern;

use super::{Prefix, last_column};

/// The placements of one block that are not struck out.
#[derive(Clone, Copy)]
struct Alive {
    block: usize,
    members: u64,
}

/// The placements that end in one column.
struct Group {
    all: Vec<Alive>,
    /// For each column, block and row: the members that need this tile.
    needs: [Vec<[u64; 8]>; 8],
}

pub struct Index([Group; 8]);

impl Index {
    pub fn new(mut placed: Vec<Pattern>) -> Self {
        // Like placements share a block, so whole blocks are struck out early.
        placed.sort_unstable();
        Self(std::array::from_fn(|last| {
            let members: Vec<_> = placed.iter().filter(|&&pattern| last_column(pattern) == last).collect();
            let blocks = members.chunks(64);
            let needs_tile = |block: &[&Pattern], col: usize, row: usize| {
                block.iter().rev().fold(0, |bits, pattern| 2 * bits + u64::from(pattern.0[col] >> row & 1))
            };
            Group {
                all: (blocks.clone().enumerate())
                    .map(|(block, chunk)| Alive { block, members: u64::MAX >> (64 - chunk.len()) })
                    .collect(),
                needs: std::array::from_fn(|col| {
                    blocks.clone().map(|block| std::array::from_fn(|row| needs_tile(block, col, row))).collect()
                }),
            }
        }))
    }
}

/// Remembers what the columns of earlier prefixes left, since the next prefix shares most of them.
#[derive(Default)]
pub struct Sieve([Memory; 8]);

#[derive(Default)]
struct Memory {
    columns: Vec<u8>,
    alive: [Vec<Alive>; 8],
}

impl Sieve {
    pub fn new(index: &Index) -> Self {
        let mut sieve = Self::default();
        for (memory, group) in sieve.0.iter_mut().zip(&index.0) {
            memory.alive[0] = group.all.clone();
        }
        sieve
    }

    pub fn completes_placement(&mut self, index: &Index, prefix: &Prefix) -> bool {
        let last = prefix.length - 1;
        let (group, memory) = (&index.0[last], &mut self.0[last]);
        let strike = |col: usize, alive: &Alive| {
            let needs = &group.needs[col][alive.block];
            let empty = (0..8).filter(|row| prefix.columns[col] >> row & 1 == 0);
            Alive { block: alive.block, members: empty.fold(alive.members, |members, row| members & !needs[row]) }
        };
        let shared = memory.columns.iter().zip(prefix.columns).take_while(|&(&old, new)| old == new).count();
        memory.columns.truncate(shared);
        for col in shared..last {
            let (before, after) = memory.alive.split_at_mut(col + 1);
            after[0].clear();
            after[0].extend(before[col].iter().map(|alive| strike(col, alive)).filter(|alive| alive.members != 0));
            memory.columns.push(prefix.columns[col]);
        }
        memory.alive[last].iter().any(|alive| strike(last, alive).members != 0)
    }
}
