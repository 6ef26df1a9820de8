//! Regions in single precision.

use cert_format::general::{Mesh, tiles_of};
use cert_format::{Grid, Pattern};
use checker::Container;
use prover::kernel::{Areas, Geometry, Kernel};
use prover::problem::board::Board;
use prover::problem::cover::Tiles;
use prover::problem::tiles::each;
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
        let tiles = board.tiles(tiles_of(Pattern(columns.to_le_bytes()), grid));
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
#[test]
fn every_kernel_finds_the_contained_sets_in_their_order() {
    let rng = &mut ChaCha8Rng::seed_from_u64(2);
    let mut few_tiles = || Tiles((0..3).fold(0, |tiles, _| tiles | 1_u64 << rng.random_range(0..64)));
    let lists: Vec<Vec<Tiles>> = (0..400).map(|k| (0..k % 40).map(|_| few_tiles()).collect()).collect();
    let lists: Vec<&[Tiles]> = lists.iter().map(Vec::as_slice).collect();
    for kernel in Kernel::available() {
        for whole in [0, u64::MAX, rng.random(), rng.random::<u64>() | rng.random::<u64>()].map(Tiles) {
            let is_contained = |set: &Tiles| set.0 | whole.0 == whole.0;
            let mut found = vec![Tiles(7)];
            kernel.find_contained(&lists, whole, &mut found);
            let expected: Vec<_> =
                [Tiles(7)].into_iter().chain(lists.concat().into_iter().filter(is_contained)).collect();
            assert_eq!(found, expected, "{}", kernel.name());
            for list in &lists {
                assert_eq!(kernel.any_contained(list, whole), list.iter().any(is_contained), "{}", kernel.name());
            }
        }
    }
}
