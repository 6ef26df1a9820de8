//! Striking out the halves that contain a placement. All their unions are settled.

use super::choice::choose_tile;
use super::half::{Half, Union};
use super::holders::{Holders, MEMBERS};
use super::lists::{Kept, Lists, divide, in_any};

/// Up to this many placements, trying each is faster than dividing the list.
const FEW: usize = 1024;

/// Reorders each list, and returns its members that contain none of the placements within its side.
pub fn strike<'a>(lists: Lists<'a>, kept: &Kept, holders: &mut Holders) -> Lists<'a> {
    Lists {
        left: open_members(lists.left, &kept.left, holders),
        right: open_members(lists.right, &kept.right, holders),
    }
}

/// The same for one list.
pub fn open_members<'a>(list: &'a mut [Half], placed: &[Half], holders: &mut Holders) -> &'a mut [Half] {
    // The first placements are the smallest, and strike out most. So with many, they have a pass of their own.
    let (first, others) = placed.split_at(if placed.len() > FEW { FEW / 4 } else { 0 });
    let mut struck = to_front(list, first, holders);
    struck += to_front(&mut list[struck..], others, holders);
    &mut list[struck..]
}

/// Moves the members that contain a placement to the front, and counts them.
fn to_front(list: &mut [Half], placed: &[Half], holders: &mut Holders) -> usize {
    if placed.is_empty() {
        0
    } else if placed.len() > FEW && list.len() > 2 * MEMBERS {
        to_front_in_parts(list, placed, holders)
    } else {
        to_front_directly(list, placed, holders)
    }
}

/// Tries every placement on every member.
fn to_front_directly(list: &mut [Half], placed: &[Half], holders: &mut Holders) -> usize {
    let mut struck = 0;
    for start in (0..list.len()).step_by(MEMBERS) {
        let end = list.len().min(start + MEMBERS);
        holders.fill(&list[start..end]);
        let mut open = holders.everyone();
        for &placement in placed {
            open = open.except(holders.of(placement));
        }
        holders.everyone().except(open).for_each(|member| {
            list.swap(struck, start + member);
            struck += 1;
        });
    }
    struck
}

/// A short cut: divides the list by a tile. The part without it need not try the placements that have it.
fn to_front_in_parts(list: &mut [Half], placed: &[Half], holders: &mut Holders) -> usize {
    // A right list of one member has no tile to offer.
    let alone = Lists { left: list, right: &mut [Half::EMPTY] };
    let tile = choose_tile(&alone, placed.iter().map(|&half| Union::of(half, Half::EMPTY)));
    let [without, with] = divide(list, tile);
    let possible = in_any(without);
    let fitting: Vec<Half> = placed.iter().copied().filter(|&placement| possible.contains(placement)).collect();
    let struck_with = to_front(with, placed, holders);
    let struck_without = to_front(without, &fitting, holders);
    // The two ranges may overlap. Going upwards, each member is moved before its place is overwritten.
    let start_of_with = without.len();
    for member in 0..struck_with {
        list.swap(struck_without + member, start_of_with + member);
    }
    struck_without + struck_with
}
