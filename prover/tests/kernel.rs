//! Regions in single precision.

use std::fmt::Debug;

use cert_format::general::{Mesh, tiles_of};
use cert_format::{Grid, Pattern};
use checker::Container;
use prover::kernel::Packed;
use prover::kernel::{Areas, Geometry, Kernel};
use prover::problem::board::Board;
use prover::problem::cover::{Decided, Kept, Union};
use prover::problem::tiles::{Tiles, each};
use rand::{RngExt, SeedableRng};
use rand_chacha::ChaCha8Rng;

/// Just short of the distance that empties a pattern, its regions become so small that rounding matters.
#[test]
fn no_cut_turns_a_region_inside_out() {
    let rng = &mut ChaCha8Rng::seed_from_u64(1);
    let grid = Grid { cols: 7, rows: 7 };
    let board = Board::new(&Container::Square, Mesh::of_square(grid));
    let mut thinnest = f32::INFINITY;
    for _ in 0..1500 {
        let columns = rng.random::<u64>() & 0x0f0f_0f0f | 0x0303;
        let tiles = tiles_of(Pattern(columns.to_le_bytes()), grid).into();
        let (mut open, mut refuted) = (0.14, 0.3);
        while refuted - open > 1e-8 {
            let (distance, mut areas) = ((open + refuted) / 2.0, Areas::default());
            let geometry = Geometry::new(&board, distance);
            areas.add(&geometry, tiles);
            let is_empty = Kernel::detect().propagate(&mut areas, &geometry).emptied.is_some();
            *(if is_empty { &mut refuted } else { &mut open }) = distance;
            let widths = each(tiles).flat_map(|tile| (0..8).map(move |normal| (tile, normal)));
            thinnest = widths.map(|(tile, normal)| areas.polygon(tile).width(normal)).fold(thinnest, f32::min);
        }
    }
    assert!((9e-6..1.1e-5).contains(&thinnest), "{thinnest}");
}

/// Lists of every length up to a few vectors, so that each way to end a list is taken.
fn compare_scans<S: Packed + PartialEq + Debug>(tiles: u32, pack: fn(u128) -> S) {
    let rng = &mut ChaCha8Rng::seed_from_u64(2);
    let mut few_tiles = || pack((0..3).fold(0, |set, _| set | 1 << rng.random_range(0..tiles)));
    let lists: Vec<Vec<S>> = (0..400).map(|k| (0..k % 40).map(|_| few_tiles()).collect()).collect();
    let lists: Vec<&[S]> = lists.iter().map(Vec::as_slice).collect();
    for kernel in Kernel::available() {
        for whole in [0, u128::MAX, rng.random(), rng.random::<u128>() | rng.random::<u128>()].map(pack) {
            let is_contained = |set: &S| set.bits() | whole.bits() == whole.bits();
            let mut found = vec![pack(7)];
            kernel.find_contained(&lists, whole, &mut found);
            let expected: Vec<_> =
                [pack(7)].into_iter().chain(lists.concat().into_iter().filter(is_contained)).collect();
            assert_eq!(found, expected, "{}", kernel.name());
            for list in &lists {
                assert_eq!(kernel.any_contained(list, whole), list.iter().any(is_contained), "{}", kernel.name());
            }
        }
    }
}

#[test]
fn every_kernel_finds_the_contained_sets_in_their_order() {
    compare_scans(64, |bits| bits as u64);
    compare_scans(128, Tiles);
}

#[test]
fn every_kernel_sorts_placements_out_as_the_checker_does() {
    let rng = &mut ChaCha8Rng::seed_from_u64(4);
    for length in 0..200 {
        let placed: Vec<_> =
            (0..length).map(|_| Union((0..3).fold(0, |set, _| set | 1 << rng.random_range(0..128)))).collect();
        let all = rng.random::<u128>() & rng.random::<u128>();
        let decided = Decided { any: Union(all | rng.random::<u128>()), all: Union(all) };
        let mut expected = Kept::default();
        decided.sort_out(&placed, &mut expected);
        for kernel in Kernel::available() {
            let mut kept = Kept::default();
            kernel.sort_out(decided, &placed, &mut kept);
            assert_eq!(
                (&kept.crossing, &kept.left, &kept.right),
                (&expected.crossing, &expected.left, &expected.right)
            );
        }
    }
}
