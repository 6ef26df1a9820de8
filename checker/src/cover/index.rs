//! Finds a placement that ends in the last column of a prefix and is contained in the prefix.
//!
//! Placements are kept in blocks of 64, one bit each. Each column of the prefix strikes out those
//! that need a tile which it leaves empty. What is left after the last column is contained.

use cert_format::Pattern;
use rayon::prelude::*;

use super::{Prefix, last_column};

/// The placements of one block that are not struck out.
#[derive(Clone, Copy, Default)]
struct Alive {
    block: usize,
    members: u64,
}

/// The placements that end in one column.
struct Group {
    members: Vec<Pattern>,
    /// For each half of each column, each value of it, and each block: the members that fit.
    fitting: Vec<[Vec<u64>; 16]>,
}

impl Group {
    fn new(placed: &[Pattern], last: usize) -> Self {
        let mut members: Vec<_> = placed.iter().copied().filter(|&pattern| last_column(pattern) == last).collect();
        // Like placements share a block, so whole blocks are struck out early.
        members.par_sort_unstable_by_key(|pattern| u64::from_be_bytes(pattern.0));
        let fitting = (0..2 * (last + 1)).into_par_iter().map(|half| {
            let mut fitting: [Vec<u64>; 16] = Default::default();
            for block in members.chunks(64) {
                let mut needing = [0; 16];
                for (bit, member) in block.iter().enumerate() {
                    needing[usize::from(member.0[half / 2] >> (half % 2 * 4) & 15)] |= 1 << bit;
                }
                // A member that fits a value fits it with one more tile too.
                for tile in [1, 2, 4, 8] {
                    (0..16).for_each(|value| needing[value] |= needing[value & !tile]);
                }
                fitting.iter_mut().zip(needing).for_each(|(fitting, members)| fitting.push(members));
            }
            fitting
        });
        Self { fitting: fitting.collect(), members }
    }

    #[inline]
    fn strike(&self, col: usize, column: u8) -> impl Fn(&Alive) -> Alive {
        let low = self.fitting[2 * col][usize::from(column % 16)].as_slice();
        let high = self.fitting[2 * col + 1][usize::from(column / 16)].as_slice();
        move |&Alive { block, members }| Alive { block, members: members & low[block] & high[block] }
    }
}

/// All placements, by their last column.
pub struct Index([Group; 8]);

impl Index {
    /// None of `placed` is empty.
    pub fn new(placed: &[Pattern]) -> Self {
        Self(std::array::from_fn(|last| Group::new(placed, last)))
    }
}

/// What the first columns of the last prefix left alive, since the next prefix shares most of them.
#[derive(Default)]
struct Memory {
    columns: Vec<u8>,
    /// Entry c is for the first c of `columns`, and has `counts[c]` valid blocks.
    alive: [Vec<Alive>; 8],
    counts: [usize; 8],
}

/// Some placements that a prefix contains.
pub struct Completed<'a> {
    /// A block, and all that follow it.
    pub block: &'a [Pattern],
    /// Bit k is set, for at least one k, if the prefix contains `block[k]`.
    pub members: u64,
}

/// One thread's view of an index.
pub struct Sieve<'a> {
    index: &'a Index,
    memories: [Memory; 8],
}

impl<'a> Sieve<'a> {
    /// With no columns yet, every placement is alive.
    pub fn new(index: &'a Index) -> Self {
        let memories = index.0.each_ref().map(|group| {
            let mut memory = Memory::default();
            memory.counts[0] = group.members.len().div_ceil(64);
            memory.alive[0] = (0..memory.counts[0]).map(|block| Alive { block, members: u64::MAX }).collect();
            memory
        });
        Self { index, memories }
    }

    /// The blocks with a placement that is in the prefix and ends in its last column. The prefix is not empty.
    #[inline]
    pub fn completed(&mut self, prefix: &Prefix) -> impl Iterator<Item = Completed<'a>> {
        let last = prefix.length - 1;
        let (group, memory) = (&self.index.0[last], &mut self.memories[last]);
        let shared = memory.columns.iter().zip(prefix.columns).take_while(|&(&old, new)| old == new).count();
        memory.columns.truncate(shared);
        for col in shared..last {
            let [before, after] = memory.alive.get_disjoint_mut([col, col + 1]).expect("two different lists");
            let (before, mut count) = (&before[..memory.counts[col]], 0);
            after.resize(after.len().max(before.len()), Alive::default());
            // Writing always and counting sometimes is much faster than a branch.
            for alive in before.iter().map(group.strike(col, prefix.columns[col])) {
                after[count] = alive;
                count += usize::from(alive.members != 0);
            }
            memory.counts[col + 1] = count;
            memory.columns.push(prefix.columns[col]);
        }
        let alive = memory.alive[last][..memory.counts[last]].iter();
        let found = alive.map(group.strike(last, prefix.columns[last])).filter(|alive| alive.members != 0);
        found.map(|Alive { block, members }| Completed { block: &group.members[64 * block..], members })
    }
}
