//! The join: does every union of a left half and a right half contain a placement?
//!
//! A placement with a tile that no member has is in no union, and a tile that all members of a list have need not be
//! looked for. A placement that then lies on one side settles every union with a member that contains it. What is left
//! is divided by a tile, until the lists are short enough to try each union. Nothing rests on the choice of that tile.

use super::choice::choose_tile;
use super::half::Union;
use super::holders::{Holders, MEMBERS, Members};
use super::lists::{Decided, Kept, Lists, Sieve};
use super::strike::strike;

/// Tables that serve one pair of lists after another.
#[derive(Default)]
pub struct Workspace {
    /// For the left list, and for striking.
    pub left: Holders,
    right: Holders,
    /// How many members and placements the join has gone through. Nothing here depends on it; the prover counts it.
    pub effort: usize,
}

/// A union that contains none of `placed`, if there is one. It is fastest if small placements come first.
pub fn open_union(lists: Lists, placed: &[Union], workspace: &mut Workspace) -> Option<Union> {
    find_in_open_unions(lists, placed, workspace, &mut |mut open| open.pop())
}

/// Visits all the unions that contain none of `placed`, some at a time, until a visit gives a result.
pub fn find_in_open_unions<T>(
    lists: Lists,
    placed: &[Union],
    workspace: &mut Workspace,
    visit: &mut impl FnMut(Vec<Union>) -> Option<T>,
) -> Option<T> {
    workspace.effort = workspace.effort.saturating_add(lists.left.len() + lists.right.len() + placed.len());
    if are_short(&lists) {
        return visit(open_unions(&lists, placed, workspace));
    }
    let mut kept = Kept { crossing: Vec::with_capacity(placed.len()), ..Kept::default() };
    Decided::by(&lists).sort_out(placed, &mut kept);
    let lists = strike(lists, &kept, &mut workspace.left);
    if are_short(&lists) {
        return visit(open_unions(&lists, &kept.crossing, workspace));
    }
    let tile = choose_tile(&lists, kept.crossing.iter().copied());
    lists.find_in_parts(tile, |part, _| find_in_open_unions(part, &kept.crossing, workspace, visit))
}

/// Whether `open_unions` can take them.
pub fn are_short(lists: &Lists) -> bool {
    lists.are_empty() || (lists.left.len() <= MEMBERS && lists.right.len() <= MEMBERS)
}

/// The unions of short lists that contain none of `placed`.
pub fn open_unions(lists: &Lists, placed: &[Union], workspace: &mut Workspace) -> Vec<Union> {
    if lists.are_empty() {
        return Vec::new();
    }
    let Workspace { left: in_left, right: in_right, .. } = workspace;
    in_left.fill(lists.left);
    in_right.fill(lists.right);
    // For each left half, the right halves with which it is still open.
    let mut partners = vec![in_right.everyone(); lists.left.len()];
    // The left halves that still have such a partner.
    let mut waiting = in_left.everyone();
    let mut sieve = Sieve::new();
    for some in placed.chunks(Sieve::ROOM) {
        if waiting == Members::NOBODY {
            return Vec::new();
        }
        // A short cut: most placements are in no union that is still open.
        for &placement in some {
            let has_left = in_left.of(placement.left()).and(waiting) != Members::NOBODY;
            let has_right = in_right.of(placement.right()) != Members::NOBODY;
            sieve.add_if(placement, has_left & has_right);
        }
        for placement in sieve.take() {
            let settled = in_right.of(placement.right());
            in_left.of(placement.left()).and(waiting).for_each(|member| {
                partners[member] = partners[member].except(settled);
                waiting.remove_if(member, partners[member] == Members::NOBODY);
            });
        }
    }
    let mut open = Vec::new();
    for (&left, partners) in lists.left.iter().zip(partners) {
        partners.for_each(|member| open.push(Union::of(left, lists.right[member])));
    }
    open
}
