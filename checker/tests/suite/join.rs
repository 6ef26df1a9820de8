//! The join and its parts against trying every union, on lists long enough to be divided.

use std::collections::BTreeSet;

use checker::cover::half::{Half, Union};
use checker::cover::join::{open_union, open_unions};
use checker::cover::lists::{Kept, Lists};
use checker::cover::strike::strike;
use rand::RngExt;
use rand_chacha::ChaCha8Rng;

use crate::support::*;

/// Different halves. All have one tile and lack another, as they do after a division.
fn random_list(rng: &mut ChaCha8Rng, length: usize, tiles: u32) -> Vec<Half> {
    let [with, without] = [0, 16].map(|offset| 1 << (offset + rng.random_range(0..16)));
    let mut list = BTreeSet::new();
    while list.len() < length {
        list.insert(Half(rng.random::<u64>() & !without | with).within(Half::first(tiles)));
    }
    list.into_iter().collect()
}

/// The tiles of a side: one word, a little more, and two words.
const WIDTHS: [u32; 3] = [32, 35, 64];

fn both_sides(tiles: u32) -> u128 {
    Union::of(Half::first(tiles), Half::first(tiles)).0
}

fn random_set(rng: &mut ChaCha8Rng, among: u128, tiles: u32) -> Union {
    let mut set = 0_u128;
    while set.count_ones() < tiles.min(among.count_ones()) {
        set |= among & 1 << rng.random_range(0..128);
    }
    Union(set)
}

fn is_open(tiles: Union, placed: &[Union]) -> bool {
    placed.iter().all(|placement| placement.0 & !tiles.0 != 0)
}

fn unions([left, right]: &[Vec<Half>; 2]) -> impl Iterator<Item = Union> {
    left.iter().flat_map(|&left| right.iter().map(move |&right| Union::of(left, right)))
}

fn lists_of([left, right]: &mut [Vec<Half>; 2]) -> Lists<'_> {
    Lists { left, right }
}

#[test]
fn short_lists_give_exactly_their_open_unions() {
    let rng = &mut seeded(16);
    let mut holders = Default::default();
    for lengths in [[256, 256], [1, 1], [0, 300], [300, 0], [33, 65], [64, 128], [255, 31], [200, 3]] {
        // Tables that have served wide lists go on to serve narrow ones, and placements may be wider than the lists.
        for (width, placed_width) in [(32, 32), (64, 64), (32, 35), (35, 35)] {
            let mut lists = lengths.map(|length| random_list(rng, length, width));
            let placed: Vec<_> = (0..700).map(|_| random_set(rng, both_sides(placed_width), 9)).collect();
            let expected: Vec<_> = unions(&lists).filter(|&tiles| is_open(tiles, &placed)).collect();
            assert!(open_unions(&lists_of(&mut lists), &placed, &mut holders) == expected, "{lengths:?} {width}");
        }
    }
}

#[test]
fn striking_keeps_exactly_the_open_halves_and_loses_none() {
    let rng = &mut seeded(17);
    let cases = [(1, 3, 2), (700, 0, 1), (513, 60, 6), (5000, 1025, 11), (9000, 6000, 14)];
    for ((length, count, tiles), width) in cases.into_iter().flat_map(|case| WIDTHS.map(|width| (case, width))) {
        let lists = [length, length / 2].map(|length| random_list(rng, length, width));
        let within =
            [0, 1].map(|_| (0..count).map(|_| random_set(rng, Half::first(width).0.into(), tiles)).collect::<Vec<_>>());
        let [left, right] = within.each_ref().map(|sets| sets.iter().map(|set| set.left()).collect());
        let placed = Kept { crossing: Vec::new(), left, right };
        let mut reordered = lists.clone();
        let kept = strike(lists_of(&mut reordered), &placed, &mut Default::default());
        let kept = [kept.left, kept.right].map(|kept| BTreeSet::from_iter(kept.iter().copied()));
        for side in 0..2 {
            let expected = lists[side].iter().copied().filter(|&half| is_open(Union(half.0.into()), &within[side]));
            assert!(kept[side].iter().copied().eq(expected), "{length} {count}");
            reordered[side].sort_unstable();
        }
        assert!(reordered == lists);
    }
}

#[test]
fn the_one_union_that_random_placements_leave_open_is_found() {
    let rng = &mut seeded(18);
    let mut holders = Default::default();
    let cases = [[257, 1], [1, 900], [300, 300], [700, 90], [40, 2000], [600, 500]];
    for (lengths, width) in cases.into_iter().flat_map(|case| WIDTHS.map(|width| (case, width))) {
        let mut lists = lengths.map(|length| random_list(rng, length, width));
        // No other union lies within the sparsest.
        let [left, right] = lists.each_ref().map(|list| *list.iter().min_by_key(|half| half.count()).unwrap());
        let spared = Union::of(left, right);
        let mut placed = Vec::new();
        for own in unions(&lists).filter(|&own| own.0 & !spared.0 != 0) {
            while is_open(own, &placed) {
                let tiles = rng.random_range(7..12);
                placed.extend(Some(random_set(rng, own.0, tiles)).filter(|set| set.0 & !spared.0 != 0));
            }
        }
        assert_eq!(unions(&lists).filter(|&own| is_open(own, &placed)).collect::<Vec<_>>(), [spared]);
        assert_eq!(open_union(lists_of(&mut lists), &placed, &mut holders), Some(spared));
        placed.push(spared);
        assert_eq!(open_union(lists_of(&mut lists), &placed, &mut holders), None, "{lengths:?}");
    }
}
