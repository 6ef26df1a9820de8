//! The join, while the right halves are too many to list.
//!
//! A dense left half has sparse partners, and few placements lie within those. But the fewer the left halves, the more
//! tiles they all have, and the more placements are left with tiles on the right side alone. So the left list is
//! divided first, and each part lists just the right halves that it needs.

use super::choice::choose_tile;
use super::half::{Half, RIGHT, Union};
use super::holders::Holders;
use super::lists::{Decided, Kept, Lists, divide, in_all, in_any};
use super::side::Piece;
use super::stock::LONGEST;
use super::strike::open_members;

/// Joining about this many right halves takes as long as listing them for one left half alone.
const PARTNERS: usize = 4096;

/// The most right halves that are worth listing for these left halves. It is at least 1.
pub fn room_for_partners(left: &[Half]) -> usize {
    left.len().saturating_mul(PARTNERS).clamp(1, LONGEST)
}

/// Left halves, and a piece of right halves. It stands for all their unions.
pub struct Unlisted<'a> {
    /// Different halves of the left side.
    pub left: &'a mut [Half],
    /// Of the right side.
    pub right: Piece,
}

impl Unlisted<'_> {
    /// What all its unions have in common, if it has any.
    pub fn decided(&self) -> Decided {
        Decided {
            any: Union::of(in_any(self.left), self.right.any()),
            all: Union::of(in_all(self.left), self.right.with),
        }
    }

    /// Strikes out the left halves that `placed` settles, and returns the placements that still matter.
    pub fn strike(&mut self, placed: &Kept, holders: &mut Holders) -> Kept {
        let mut kept = Kept::default();
        if !self.left.is_empty() {
            self.decided().sort_out(&placed.crossing, &mut kept);
            kept.right.extend(placed.right.iter().filter(|&&placement| self.right.any().contains(placement)));
            self.left = open_members(std::mem::take(&mut self.left), &std::mem::take(&mut kept.left), holders);
        }
        kept
    }

    /// The number of a bit in a union: one on which the left halves differ, if they are few, and otherwise the first
    /// free tile on the right.
    pub fn choose_tile(&mut self, crossing: &[Union]) -> usize {
        if self.left.len() > 1 && room_for_partners(self.left) < LONGEST {
            // A right list of one member has no tile to offer.
            let lists = Lists { left: self.left, right: &mut [self.right.any()] };
            choose_tile(&lists, crossing.iter().copied())
        } else {
            RIGHT + usize::try_from(self.right.start()).expect("it is below 64")
        }
    }

    /// Visits the unions without the chosen tile and then those with it, until one part gives a result.
    pub fn find_in_parts<T>(self, tile: usize, mut visit: impl FnMut(Unlisted, bool) -> Option<T>) -> Option<T> {
        let Self { left, right } = self;
        if tile < RIGHT {
            let [without, with] = divide(left, tile);
            visit(Unlisted { left: without, right }, false).or_else(|| visit(Unlisted { left: with, right }, true))
        } else {
            let [without, with] = right.divide();
            visit(Unlisted { left, right: without }, false).or_else(|| visit(Unlisted { left, right: with }, true))
        }
    }
}
