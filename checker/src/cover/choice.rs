//! The tile by which a list is divided. Any on which its members differ is right; a good one is much faster.

use super::half::{Half, RIGHT, Union};
use super::lists::{Decided, Lists};

/// How many placements have a vote.
const VOTERS: usize = 128;
/// How many members of a list show how evenly a tile divides it.
const SAMPLES: usize = 32;

/// The number of a bit in a union: a tile that is in many small placements, and divides a long list well.
pub fn choose_tile(lists: &Lists, placed: impl Iterator<Item = Union>) -> usize {
    let decided = Decided::by(lists);
    let votes = votes(decided, placed);
    let samples = [Sample::of(lists.left), Sample::of(lists.right)];
    let score = |&tile: &usize| votes[tile] * samples[tile / RIGHT].merit(tile % RIGHT);
    let undecided = decided.any.without(decided.all);
    undecided.bits().max_by_key(score).expect("the members of a list differ")
}

/// Each of the first placements votes for its undecided tiles, with a weight that halves with each of them.
fn votes(decided: Decided, placed: impl Iterator<Item = Union>) -> [u64; 2 * RIGHT] {
    let mut votes = [1; 2 * RIGHT];
    for placement in placed.filter(|&placement| decided.any.contains(placement)).take(VOTERS) {
        let undecided = placement.without(decided.all);
        let weight = (1 << 24) >> undecided.count().min(24);
        undecided.bits().for_each(|tile| votes[tile] += weight);
    }
    votes
}

/// Evenly spaced members of a list.
struct Sample {
    members: [Half; SAMPLES],
    /// Grows with the fourth root of the list's length.
    favour: usize,
}

impl Sample {
    fn of(list: &[Half]) -> Self {
        let members = std::array::from_fn(|k| list[k * list.len() / SAMPLES]);
        Self { members, favour: (list.len() << 8).isqrt().isqrt() }
    }

    /// It is largest if two members in three have the tile.
    fn merit(&self, tile: usize) -> u64 {
        let with = self.members.iter().filter(|half| (half.0 >> tile) & 1 == 1).count();
        let evenness = 1 + with * with * (SAMPLES - with);
        u64::try_from(evenness * self.favour).expect("it is below 2^32")
    }
}
