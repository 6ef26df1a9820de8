//! The canonical patterns of n tiles whose two halves are open, as blocks of lists.

use std::cmp::Ordering;

use cert_format::general::TileSet;
use rayon::prelude::*;

use super::canonical::{Block, Canon, balanced};
use super::half::{Half, Union};
use super::side::{Side, Table};
use crate::tiling::Tiling;

/// The two sides of a tiling, with the placements that lie within each.
pub struct Halves {
    n: u32,
    /// What makes a pattern canonical.
    pub canon: Canon,
    /// The tiles before the seam.
    pub left: Side,
    /// The others.
    pub right: Side,
}

/// Left halves of one kind have the same right halves as partners.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
struct Kind {
    against_mirror: Ordering,
    tiles: u32,
}

impl Halves {
    /// With no placements yet.
    pub fn new(tiling: &Tiling, n: u8) -> Self {
        let count = |tiles: usize| u32::try_from(tiles).expect("tiles are few");
        let seam = u32::from(tiling.mesh.seam);
        // In the triangle, the columns grow towards the middle.
        let tallest = count(tiling.heights[tiling.heights.len() / 2]);
        Self {
            n: n.into(),
            canon: Canon::new(tiling),
            left: Side::new(seam, tallest),
            right: Side::new(count(tiling.tiles.len()) - seam, tallest),
        }
    }

    /// The two halves of a pattern.
    pub fn union_of(&self, TileSet(tiles): TileSet) -> Union {
        let half = |bits: u128| Half(u32::try_from(bits).expect("a side has at most 32 tiles"));
        Union::of(half(tiles & ((1 << self.left.tiles) - 1)), half(tiles >> self.left.tiles))
    }

    /// Undoes `union_of`.
    pub fn pattern_of(&self, union: Union) -> TileSet {
        TileSet(u128::from(union.left().0) | (u128::from(union.right().0) << self.left.tiles))
    }

    /// Gives a placement that does not cross to the side that holds it.
    pub fn place(&mut self, placement: Union) {
        assert!(!placement.crosses(), "a part of a placement settles nothing");
        if placement.right() == Half::EMPTY {
            self.left.placed.push(placement.left());
        } else {
            self.right.placed.push(placement.right());
        }
    }

    /// The fewest tiles that the left half of a canonical pattern can have.
    ///
    /// With t of them, t ≥ a_h ≥ b_h ≥ n − t − `right_middle`.
    pub fn fewest_on_the_left(&self) -> u32 {
        self.n.saturating_sub(self.canon.right_middle).div_ceil(2)
    }

    /// The open left halves that canonical patterns may have, by kind and then by rank.
    ///
    /// It takes their heads from `heads` until it has `enough` halves, and leaves the other heads for a later pass.
    pub fn left_halves(&self, heads: &mut impl Iterator<Item = Half>, enough: usize) -> Vec<Half> {
        let mut halves = Vec::new();
        while halves.len() < enough {
            let Some(head) = heads.next() else { break };
            // A half is above its mirror image if its first column is.
            let head_is_first_column = self.canon.mirrored_height == Some(self.left.head_tiles);
            if head_is_first_column && self.canon.against_mirror(head).is_gt() {
                continue;
            }
            let open = self.left.table(head).open(self.fewest_on_the_left()..=self.n);
            halves.extend(open.into_iter().filter(|&half| self.may_be_canonical(half)));
        }
        halves.par_sort_by_cached_key(|&half| (self.kind(half), self.canon.left_rank(half)));
        halves
    }

    /// The left half decides the second property unless it is its own image, and the first needs a_h ≥ b_h.
    fn may_be_canonical(&self, left: Half) -> bool {
        let a = self.canon.levels.first().map_or(0, |level| left.within(level.first).count());
        let least_b = self.n.saturating_sub(left.count() + self.canon.right_middle);
        a >= least_b && self.canon.against_mirror(left).is_le()
    }

    fn kind(&self, left: Half) -> Kind {
        Kind { against_mirror: self.canon.against_mirror(left), tiles: left.count() }
    }

    /// Visits the blocks of some `left_halves` and the open right halves with one head, until one gives a result.
    pub fn find_in_blocks<T>(
        &self,
        mut left: &[Half],
        head: Half,
        mut visit: impl FnMut(&Block) -> Option<T>,
    ) -> Option<T> {
        let table = self.right.table(head);
        while let Some(&first) = left.first() {
            let end_of_kind = left.partition_point(|&half| self.kind(half) == self.kind(first));
            let (of_one_kind, others) = left.split_at(end_of_kind);
            let right = self.partners(of_one_kind, &table);
            let mut blocks = Vec::new();
            if !right.is_empty() {
                balanced(&self.canon, of_one_kind, &right, 0, &mut blocks);
            }
            if let Some(result) = blocks.iter().find_map(&mut visit) {
                return Some(result);
            }
            left = others;
        }
        None
    }

    /// The open right halves that make n tiles, and the second property, with left halves of one kind.
    fn partners(&self, left: &[Half], table: &Table) -> Vec<Half> {
        let kind = self.kind(left[0]);
        let mut right = table.open(self.n - kind.tiles..=self.n - kind.tiles);
        if kind.against_mirror.is_eq() {
            right.retain(|&half| self.canon.against_mirror(half).is_le());
        }
        if self.gains_by_order(left, &right) {
            right.sort_by_cached_key(|&half| self.canon.right_rank(half));
        }
        right
    }

    /// A short cut, on which only speed depends: right halves with one b_h, which no left half ties, make one block in
    /// any order.
    fn gains_by_order(&self, left: &[Half], right: &[Half]) -> bool {
        let (Some(level), Some(first)) = (self.canon.levels.first(), right.first()) else { return false };
        let a = |half: Half| half.within(level.first).count();
        let b = first.within(level.last).count();
        let may_tie = (a(left[0])..=a(left[left.len() - 1])).contains(&b);
        // The halves have one head and one size. So they have one b_h, if just the head or nothing is in no level.
        let head_fixes_b = self.canon.right_middle == 0 || self.canon.right_middle == self.right.head_tiles;
        may_tie || !head_fixes_b
    }
}
