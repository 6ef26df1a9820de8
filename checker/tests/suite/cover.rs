//! The pruned cover against a list of all patterns.

use std::sync::Mutex;

use cert_format::Pattern;
use checker::Progress;
use checker::cover::index::{Completed, Index, Sieve};
use checker::cover::{Prefix, first_open_pattern};
use checker::grid::{Tile, tiles};
use rand::RngExt;
use rand_chacha::ChaCha8Rng;

use crate::support::*;

/// Oblong and square grids, with odd and even sides, and wider than the table's window.
const GRIDS: [[u8; 2]; 12] =
    [[1, 4], [4, 1], [8, 1], [1, 5], [2, 2], [2, 5], [3, 3], [5, 2], [4, 3], [6, 2], [7, 2], [4, 4]];

fn bits(pattern: Pattern) -> u64 {
    u64::from_le_bytes(pattern.0)
}

fn all_patterns([cols, rows]: [u8; 2], n: u8) -> Vec<Pattern> {
    let columns = |set: u32| (0..cols).map(move |col| u64::from(set >> (col * rows) & ((1 << rows) - 1)) << (8 * col));
    let sets = (0..1_u32 << (cols * rows)).filter(|set| set.count_ones() == u32::from(n));
    sets.map(|set| Pattern(columns(set).sum::<u64>().to_le_bytes())).collect()
}

fn orbit(grid: [u8; 2], own: Pattern) -> Vec<Pattern> {
    let last = grid.map(|side| i64::from(side) - 1);
    let image = |symmetry| pattern(&tiles(own).map(|tile| turned(symmetry, tile, last)).collect::<Vec<Tile>>());
    (0..if grid[0] == grid[1] { 8 } else { 4 }).map(image).collect()
}

fn is_covered(own: Pattern, placed: &[Pattern]) -> bool {
    placed.iter().any(|&placement| bits(placement) & !bits(own) == 0)
}

/// Runs the cover, and checks any pattern that it reports as open.
fn open_pattern(grid: [u8; 2], n: u8, placed: &[Pattern]) -> Option<Pattern> {
    let tiling = tiling(grid[0], grid[1]);
    let open = first_open_pattern(tiling, n, placed.to_vec(), &|_| {})?;
    assert_eq!(tiles(open).count(), usize::from(n));
    assert!(tiles(open).all(|tile| tiling.holds(tile)) && !is_covered(open, placed), "{grid:?} {open:?}");
    Some(open)
}

fn random_part(rng: &mut ChaCha8Rng, whole: Pattern) -> Pattern {
    let mut kept: Vec<_> = tiles(whole).collect();
    for _ in 0..rng.random_range(0..kept.len()).min(3) {
        kept.remove(rng.random_range(0..kept.len()));
    }
    pattern(&kept)
}

#[test]
fn random_placements_agree_with_brute_force() {
    let rng = &mut seeded(9);
    let mut outcomes = [[0; 2]; 2];
    for grid in GRIDS.repeat(12) {
        let n = rng.random_range(2..=grid[0] * grid[1]);
        let all = all_patterns(grid, n);
        for symmetric in [false, true] {
            let mut placed = Vec::new();
            for _ in 0..rng.random_range(0..3 * grid[0] * grid[1]) {
                let count = rng.random_range(2..=n.min(4));
                let own = pattern(&random_tiles(rng, grid, count.into()));
                placed.extend(if symmetric { orbit(grid, own) } else { vec![own] });
            }
            let closed = open_pattern(grid, n, &placed).is_none();
            let mut uncovered = all.iter().filter(|&&own| !is_covered(own, &placed));
            let settled = |&own: &Pattern| orbit(grid, own).into_iter().any(|image| is_covered(image, &placed));
            assert!(!closed || uncovered.all(settled), "{grid:?} {n} {placed:?}");
            outcomes[usize::from(symmetric)][usize::from(closed)] += 1;
        }
    }
    assert!(outcomes.as_flattened().iter().all(|&count| count > 15), "{outcomes:?}");
}

#[test]
fn the_one_orbit_that_random_placements_leave_open_is_found() {
    let rng = &mut seeded(10);
    for grid in GRIDS.repeat(5) {
        let n = rng.random_range(2..=(grid[0] * grid[1]).min(7));
        let all = all_patterns(grid, n);
        let spared = orbit(grid, all[rng.random_range(0..all.len())]);
        let mut placed = Vec::new();
        for &own in all.iter().filter(|own| !spared.contains(own)) {
            while !is_covered(own, &placed) {
                let part = random_part(rng, own);
                if !spared.iter().any(|&image| is_covered(image, &[part])) {
                    placed.extend(orbit(grid, part));
                }
            }
        }
        assert!(spared.contains(&open_pattern(grid, n, &placed).unwrap()));
        placed.extend(spared);
        assert_eq!(open_pattern(grid, n, &placed), None, "{grid:?} {n}");
    }
}

#[test]
fn symmetry_prunes_no_orbit_altogether() {
    for (grid, sizes) in [([3, 3], 2..=9), ([4, 2], 2..=8), ([5, 2], 2..=5), ([4, 4], 2..=3)] {
        for n in sizes {
            let all = all_patterns(grid, n);
            for spared in all.iter().map(|&own| orbit(grid, own)).filter(|orbit| orbit.iter().min() == orbit.first()) {
                let placed: Vec<_> = all.iter().copied().filter(|own| !spared.contains(own)).collect();
                assert!(open_pattern(grid, n, &placed).is_some(), "{grid:?} {spared:?}");
            }
        }
    }
}

/// As the specification words it.
fn is_canonical([cols, rows]: [u8; 2], own: Pattern) -> bool {
    let last = [cols, rows].map(|side| i64::from(side) - 1);
    let image = |symmetry| pattern(&tiles(own).map(|tile| turned(symmetry, tile, last)).collect::<Vec<Tile>>());
    let counts = |of: Pattern| -> Vec<_> {
        (1..=i64::from(cols / 2)).rev().map(|k| tiles(of).filter(|tile| tile[0] < k).count()).collect()
    };
    counts(own) >= counts(image(1)) && own.0 <= image(2).0
}

#[test]
fn exactly_the_canonical_patterns_must_be_covered() {
    for (grid, n) in [([3, 3], 3), ([4, 2], 4), ([5, 2], 3), ([6, 1], 3), ([7, 1], 4), ([8, 1], 4)] {
        let all = all_patterns(grid, n);
        for &spared in &all {
            let placed: Vec<_> = all.iter().copied().filter(|&own| own != spared).collect();
            assert_eq!(open_pattern(grid, n, &placed).is_some(), is_canonical(grid, spared), "{grid:?} {spared:?}");
        }
    }
}

#[test]
fn the_index_finds_exactly_the_placements_that_a_column_completes() {
    let rng = &mut seeded(11);
    let placed: Vec<_> = (0..3000).map(|k| pattern(&random_tiles(rng, [8, 8], 2 + k % 4))).collect();
    let index = Index::new(&placed);
    let (mut sieve, mut columns, mut hits) = (Sieve::new(&index), [0; 8], 0);
    for _ in 0..300 {
        // Most prefixes share their first columns with the one before, as in the walk.
        columns[rng.random_range(0..8)] = rng.random();
        let mut prefix = Prefix::default();
        prefix.length = rng.random_range(1..=8);
        prefix.columns[..prefix.length].copy_from_slice(&columns[..prefix.length]);
        let mut found = Vec::new();
        for Completed { block, members } in sieve.completed(&prefix) {
            assert_ne!(members, 0);
            found.extend((0..64).filter(|bit| members >> bit & 1 == 1).map(|bit| block[bit]));
        }
        let completes = |own: &Pattern| is_covered(Pattern(prefix.columns), &[*own]) && own.0[prefix.length - 1] != 0;
        let mut expected: Vec<_> = placed.iter().copied().filter(completes).collect();
        expected.sort();
        found.sort();
        assert_eq!(found, expected);
        hits += found.len();
    }
    assert!(hits > 1000);
}

#[test]
fn the_eighth_row_counts() {
    let top = [pattern(&[[0, 0], [0, 7]])];
    let others: Vec<_> = all_patterns([1, 8], 2).into_iter().filter(|own| !top.contains(own)).collect();
    assert_eq!(open_pattern([1, 8], 2, &others), Some(top[0]));
}

#[test]
fn columns_that_use_the_eighth_row_are_blocked_too() {
    let pairs = all_patterns([1, 8], 2);
    assert!((2..=8).all(|n| open_pattern([1, 8], n, &pairs).is_none()));
    assert_eq!(open_pattern([2, 8], 3, &all_patterns([2, 8], 2)), None);
}

#[test]
fn progress_counts_every_cube_once() {
    let (seen, placed) = (Mutex::new(Vec::new()), all_patterns([5, 2], 5));
    let record = |progress| match progress {
        Progress::Cover { done, total } => seen.lock().unwrap().push((done, total)),
        _ => panic!("the cover reports only on itself"),
    };
    assert_eq!(first_open_pattern(tiling(5, 2), 5, placed, &record), None);
    let mut seen = seen.into_inner().unwrap();
    seen.sort_unstable();
    assert!(!seen.is_empty());
    assert_eq!(seen, (1..=seen.len()).map(|done| (done, seen.len())).collect::<Vec<_>>());
}
