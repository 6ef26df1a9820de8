//! Where the search starts, and how it hops from one basin to the next.

use rand::RngExt;
use rand::seq::{IndexedRandom, SliceRandom};
use rand_chacha::ChaCha8Rng;

use super::lattices::spread;
use super::points::Packing;
use crate::problem::shape::Shape;

/// Random places among which a hole is sought, for each point of the packing.
const HOLE_SAMPLES: usize = 2;

/// Exactly `n` points: random ones of the lattice are dropped, or holes are filled.
pub fn resized(lattice: &Packing, n: usize, rng: &mut ChaCha8Rng) -> Vec<[f64; 2]> {
    let mut points = lattice.points.clone();
    points.shuffle(rng);
    points.truncate(n);
    while points.len() < n {
        points.push(hole(lattice.shape, &points, lattice.distance(), rng));
    }
    points
}

/// A start for a rival of `best`: one of the lattices with random defects, or points at random.
pub fn random_start(best: &Packing, lattices: &[Packing], rng: &mut ChaCha8Rng) -> Vec<[f64; 2]> {
    let n = best.points.len();
    let distance = best.distance();
    match lattices.choose(rng) {
        Some(lattice) if rng.random() => shaken(&resized(lattice, n, rng), 0.05 * lattice.distance(), rng),
        _ => (0..n).map(|_| spread(best.shape, distance, [rng.random(), rng.random()])).collect(),
    }
}

/// A start in a neighbouring basin: one point jumps into a hole, or all are shaken.
pub fn hop(shape: Shape, points: &[[f64; 2]], diameter: f64, rng: &mut ChaCha8Rng) -> Vec<[f64; 2]> {
    if rng.random() {
        return shaken(points, diameter * rng.random_range(0.1..0.7), rng);
    }
    let mut moved = points.to_vec();
    moved[rng.random_range(0..points.len())] = hole(shape, points, diameter, rng);
    moved
}

/// Every coordinate moved by up to `reach`.
pub fn shaken(points: &[[f64; 2]], reach: f64, rng: &mut ChaCha8Rng) -> Vec<[f64; 2]> {
    points.iter().map(|p| p.map(|x| x + reach * rng.random_range(-1.0..1.0))).collect()
}

/// A place far from all points.
fn hole(shape: Shape, points: &[[f64; 2]], diameter: f64, rng: &mut ChaCha8Rng) -> [f64; 2] {
    let mut best = shape.centre();
    let mut best_room = 0.0;
    for _ in 0..HOLE_SAMPLES * points.len() {
        // Overshooting puts some samples on the walls, where holes often are.
        let unit = [(); 2].map(|()| rng.random_range(-0.05..1.05_f64).clamp(0.0, 1.0));
        let place = spread(shape, diameter, unit);
        let room = points.iter().map(|&p| shape.squared_distance(p, place)).fold(f64::INFINITY, f64::min);
        if room > best_room {
            (best, best_room) = (place, room);
        }
    }
    best
}
