//! Where the search starts, and how it hops from one basin to the next.

use rand::RngExt;
use rand::seq::{IndexedRandom, SliceRandom};
use rand_chacha::ChaCha8Rng;

use super::{Packing, squared_distance};

/// How many of the roomiest lattices serve as starts.
const LATTICES: usize = 8;
/// Random places among which a hole is sought, for each point of the packing.
const HOLE_SAMPLES: usize = 2;

/// The roomiest rectangular and staggered lattices with about `n` points, best first.
pub fn lattices(n: usize) -> Vec<Packing> {
    let most = 2 * n.isqrt() + 3;
    let shapes = (2..=most).flat_map(|cols| (2..=cols).map(move |rows| (cols, rows)));
    let all = shapes.flat_map(|(cols, rows)| [false, true].map(|staggered| lattice(cols, rows, staggered)));
    let mut lattices: Vec<Packing> = all.filter(|l| (n - 1..=n + n / 8 + 2).contains(&l.points.len())).collect();
    lattices.sort_by(|a, b| b.distance().total_cmp(&a.distance()));
    lattices.truncate(LATTICES);
    lattices
}

/// A grid over the square. Staggering keeps one colour of its chessboard, which is nearly hexagonal.
fn lattice(cols: usize, rows: usize, staggered: bool) -> Packing {
    let sites = (0..cols).flat_map(|col| (0..rows).map(move |row| (col, row)));
    let kept = sites.filter(|(col, row)| !staggered || (col + row) % 2 == 0);
    Packing {
        points: kept.map(|(col, row)| [col as f64 / (cols - 1) as f64, row as f64 / (rows - 1) as f64]).collect(),
    }
}

/// Exactly `n` points: random ones of `points` are dropped, or holes are filled.
pub fn resized(points: &[[f64; 2]], n: usize, rng: &mut ChaCha8Rng) -> Vec<[f64; 2]> {
    let mut points = points.to_vec();
    points.shuffle(rng);
    points.truncate(n);
    while points.len() < n {
        points.push(hole(&points, rng));
    }
    points
}

/// One of the lattices with random defects, or points at random.
pub fn random_start(n: usize, lattices: &[Packing], rng: &mut ChaCha8Rng) -> Vec<[f64; 2]> {
    match lattices.choose(rng) {
        Some(lattice) if rng.random() => shaken(&resized(&lattice.points, n, rng), 0.05 * lattice.distance(), rng),
        _ => (0..n).map(|_| [rng.random(), rng.random()]).collect(),
    }
}

/// A start in a neighbouring basin: one point jumps into a hole, or all are shaken.
pub fn hop(points: &[[f64; 2]], diameter: f64, rng: &mut ChaCha8Rng) -> Vec<[f64; 2]> {
    if rng.random() {
        return shaken(points, diameter * rng.random_range(0.1..0.7), rng);
    }
    let mut moved = points.to_vec();
    moved[rng.random_range(0..points.len())] = hole(points, rng);
    moved
}

/// Every coordinate moved by up to `reach`.
pub fn shaken(points: &[[f64; 2]], reach: f64, rng: &mut ChaCha8Rng) -> Vec<[f64; 2]> {
    points.iter().map(|p| p.map(|x| x + reach * rng.random_range(-1.0..1.0))).collect()
}

/// A place far from all points.
fn hole(points: &[[f64; 2]], rng: &mut ChaCha8Rng) -> [f64; 2] {
    let (mut best, mut best_room) = ([0.5; 2], 0.0);
    for _ in 0..HOLE_SAMPLES * points.len() {
        // Overshooting puts some samples on the walls, where holes often are.
        let place = [(); 2].map(|()| rng.random_range(-0.05..1.05_f64).clamp(0.0, 1.0));
        let room = points.iter().map(|&p| squared_distance(p, place)).fold(f64::INFINITY, f64::min);
        if room > best_room {
            (best, best_room) = (place, room);
        }
    }
    best
}
