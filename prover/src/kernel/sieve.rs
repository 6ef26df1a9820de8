//! Loops over long lists of placements, in plain Rust. The vector versions give the same lists in the same order.

use crate::problem::cover::Tiles;

/// Whether `whole` contains one of the sets.
#[inline(always)]
pub fn any_contained(sets: &[Tiles], whole: Tiles) -> bool {
    sets.chunks(64).any(|some| some.iter().fold(false, |found, &set| found | whole.contains(set)))
}

/// Appends the sets that `whole` contains.
#[inline(always)]
pub fn find_contained(lists: &[&[Tiles]], whole: Tiles, found: &mut Vec<Tiles>) {
    for some in lists.iter().flat_map(|list| list.chunks(16)).filter(|some| any_contained(some, whole)) {
        found.extend(some.iter().filter(|&&set| whole.contains(set)));
    }
}
