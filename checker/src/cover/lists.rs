//! Two lists of halves, which stand for all their unions, and what can be said of those at once.

use super::half::{Half, RIGHT, Union};

/// The left halves and the right halves. The join reorders them.
pub struct Lists<'a> {
    /// Different halves of the left side.
    pub left: &'a mut [Half],
    /// Different halves of the right side.
    pub right: &'a mut [Half],
}

impl Lists<'_> {
    /// Whether there is no union.
    pub fn are_empty(&self) -> bool {
        self.left.is_empty() || self.right.is_empty()
    }

    /// Visits the unions without a tile and then those with it, until one part gives a result.
    ///
    /// `tile` is the number of its bit in a union, and `visit` is told whether its part has it.
    pub fn find_in_parts<T>(self, tile: usize, mut visit: impl FnMut(Lists, bool) -> Option<T>) -> Option<T> {
        let Self { left, right } = self;
        if tile < RIGHT {
            let [without, with] = divide(left, tile);
            visit(Lists { left: without, right }, false).or_else(|| visit(Lists { left: with, right }, true))
        } else {
            let [without, with] = divide(right, tile - RIGHT);
            visit(Lists { left, right: without }, false).or_else(|| visit(Lists { left, right: with }, true))
        }
    }
}

/// Reorders the list into the members without the tile and those with it.
pub fn divide(list: &mut [Half], tile: usize) -> [&mut [Half]; 2] {
    let bit = 1 << tile;
    let mut without = 0;
    for index in 0..list.len() {
        // Swapping always is faster than a branch. If the member has the tile, so has the one that it replaces.
        let lacks_tile = list[index].0 & bit == 0;
        list.swap(index, without);
        without += usize::from(lacks_tile);
    }
    list.split_at_mut(without).into()
}

/// The tiles that some member has.
pub fn in_any(list: &[Half]) -> Half {
    Half(list.iter().fold(0, |tiles, half| tiles | half.0))
}

/// The tiles that every member has.
pub fn in_all(list: &[Half]) -> Half {
    Half(list.iter().fold(u64::MAX, |tiles, half| tiles & half.0))
}

/// What all the unions of two lists have in common.
#[derive(Clone, Copy)]
pub struct Decided {
    /// No union has any other tile.
    pub any: Union,
    /// Every union has these.
    pub all: Union,
}

/// The placements that matter to two lists, less the tiles that all unions have.
#[derive(Default)]
pub struct Kept {
    /// Those with tiles on both sides.
    pub crossing: Vec<Union>,
    /// Those within the left side.
    pub left: Vec<Half>,
    /// Those within the right side.
    pub right: Vec<Half>,
}

impl Decided {
    /// For lists that are not empty.
    pub fn by(lists: &Lists) -> Self {
        Self {
            any: Union::of(in_any(lists.left), in_any(lists.right)),
            all: Union::of(in_all(lists.left), in_all(lists.right)),
        }
    }

    /// Adds the placements that may be in a union to `kept`.
    pub fn sort_out(self, placed: &[Union], kept: &mut Kept) {
        let mut sieve = Sieve::new();
        for some in placed.chunks(Sieve::ROOM) {
            for &placement in some {
                let rest = placement.without(self.all);
                let is_possible = self.any.contains(placement);
                if rest.crosses() {
                    sieve.add_if(rest, is_possible);
                } else if is_possible && rest.right() == Half::EMPTY {
                    kept.left.push(rest.left());
                } else if is_possible {
                    kept.right.push(rest.right());
                }
            }
            kept.crossing.extend_from_slice(sieve.take());
        }
    }
}

/// Filters a few placements at a time, without a branch: each is written, and is overwritten unless it passes.
pub(super) struct Sieve {
    passed: [Union; Self::ROOM],
    count: usize,
}

impl Sieve {
    /// The most placements that may be offered before those that have passed are taken.
    pub const ROOM: usize = 256;

    pub fn new() -> Self {
        Self { passed: [Union(0); Self::ROOM], count: 0 }
    }

    #[inline(always)]
    pub fn add_if(&mut self, placement: Union, passes: bool) {
        self.passed[self.count % Self::ROOM] = placement;
        self.count += usize::from(passes);
    }

    /// Those that have passed since they were last taken.
    #[inline(always)]
    pub fn take(&mut self) -> &[Union] {
        &self.passed[..std::mem::take(&mut self.count)]
    }
}
