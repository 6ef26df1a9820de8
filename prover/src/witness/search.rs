//! Seeded basin hopping.
//!
//! Walks hop among the minima of soft discs a little too large to fit, and each walk's end is optimised.
//! Every walk has a random stream of its own, so the result does not depend on how threads share them.

use rand::{RngExt, SeedableRng};
use rand_chacha::ChaCha8Rng;
use rayon::prelude::*;

use super::lattices::lattices;
use super::optimise::optimise;
use super::points::Packing;
use super::relax::{FITS, relax};
use super::starts::{hop, random_start, resized, shaken};
use crate::problem::shape::Shape;

/// Walks that run side by side, all aiming at the best distance found before them.
const WALKS_PER_WAVE: usize = 8;
/// Waves of walks between two looks at the close relatives of the best packing.
const WAVES_PER_ROUND: usize = 3;
/// A hop must lower the energy to this share to count as progress.
const PROGRESS: f64 = 0.999;
/// Distances closer than this belong to equally good packings, of which the first is kept.
const TIE: f64 = 1e-13;

/// The best packing of `n` points that a fixed amount of search finds. The same problem always gives the same bits.
///
/// # Panics
///
/// If `n` is below 2.
pub fn search(shape: Shape, n: usize) -> Packing {
    assert!(n >= 2, "a packing has at least two points");
    let lattices = lattices(shape, n);
    let mut seeds = ChaCha8Rng::seed_from_u64(0);
    let whole: Vec<_> =
        lattices.iter().map(|lattice| Packing { shape, points: resized(lattice, n, &mut seeds) }).collect();
    let optima: Vec<_> = whole.par_iter().map(optimise).collect();
    let mut best = optima.into_iter().reduce(better).expect("some lattice has about n points");
    for _ in 0..rounds(shape, n) {
        if spans_container(&best) {
            break;
        }
        for _ in 0..WAVES_PER_ROUND {
            best = wave(best, &mut seeds, |best, rng| walk(random_start(best, &lattices, rng), best, rng));
        }
        best = wave(best, &mut seeds, settle);
    }
    best
}

/// Whether the circles are as wide as the container, so that nothing is better.
fn spans_container(packing: &Packing) -> bool {
    packing.shape.holds_circles() && packing.distance() + TIE > packing.shape.shorter_side()
}

/// The number of local optima grows quickly with `n`.
fn rounds(shape: Shape, n: usize) -> usize {
    match shape {
        Shape::Square => (1 + n.pow(4) / 500_000).min(8),
        Shape::Triangle | Shape::Rectangle { .. } => (2 + n.pow(3) / 5_000).min(12),
    }
}

fn wave(
    best: Packing,
    seeds: &mut ChaCha8Rng,
    attempt: impl Fn(&Packing, &mut ChaCha8Rng) -> Packing + Sync,
) -> Packing {
    let streams: Vec<ChaCha8Rng> = (0..WALKS_PER_WAVE).map(|_| ChaCha8Rng::from_rng(seeds)).collect();
    let found: Vec<Packing> = streams.into_par_iter().with_max_len(1).map(|mut rng| attempt(&best, &mut rng)).collect();
    found.into_iter().fold(best, better)
}

fn better(first: Packing, second: Packing) -> Packing {
    if second.distance() > first.distance() + TIE { second } else { first }
}

/// Hops while that lowers the energy, and gives up after as many failures in a row as there are points.
fn walk(start: Vec<[f64; 2]>, best: &Packing, rng: &mut ChaCha8Rng) -> Packing {
    let shape = best.shape;
    // Strong compression smooths the landscape; weak compression ranks basins as hard discs do.
    let strength: f64 = rng.random();
    let diameter = best.distance() * (1.0005 + 0.02 * strength * strength);
    let mut at = relax(shape, start, diameter);
    let mut failures = 0;
    while failures < at.points.len() && at.energy >= FITS {
        let next = relax(shape, hop(shape, &at.points, diameter, rng), diameter);
        (at, failures) = if next.energy < PROGRESS * at.energy { (next, 0) } else { (at, failures + 1) };
    }
    optimise(&Packing { shape, points: at.points })
}

/// Looks among the close relatives of a packing, which soft discs do not tell apart.
fn settle(packing: &Packing, rng: &mut ChaCha8Rng) -> Packing {
    let reach = packing.distance() * rng.random_range(0.02..0.3);
    optimise(&Packing { shape: packing.shape, points: shaken(&packing.points, reach, rng) })
}
