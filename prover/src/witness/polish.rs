//! Carries a local optimum to any precision by iterative refinement.
//!
//! Each round measures the clearances exactly, magnifies them, and takes one f64 step. Contacts stay
//! inequalities throughout, so neither redundant contacts nor near misses have to be recognised.

use rug::{Float, Integer};

use super::optimise::optimise;
use super::points::{ExactPacking, Packing, pairs};
use super::step::{Clearances, best_step};
use crate::problem::shape::{ExactShape, Wall};

/// Working units are finer than fine units by this many bits.
const GUARD_BITS: u32 = 32;
/// The first trust radius is about the shorter side over 2 to this power.
const FIRST_RADIUS_BITS: u32 = 24;
/// By how much the trust radius shrinks after a step that ended inside it.
const BITS_PER_ROUND: u32 = 20;
/// A packing that `optimise` improves by less than this share of the shorter side is polished where it stands.
const ALREADY_OPTIMAL: f64 = 1e-11;
/// Pairs with more clearance than this cannot touch during polishing, so f64 is enough for them.
const NEAR: f64 = 1e-3;

/// The local optimum at `packing`, in the same container in fine units. Points keep their labels.
///
/// If `packing` is a local optimum already, its points move by about 1e-7 at most, and only free circles that far.
///
/// # Panics
///
/// If there are fewer than two points, or a coordinate is NaN.
pub fn polish(packing: &Packing, shape: &ExactShape) -> ExactPacking {
    assert!(packing.points.len() >= 2, "a packing has at least two points");
    let optimum = optimise(packing);
    let inside = packing.points.iter().all(|&point| packing.shape.clamped(point) == point);
    let is_optimal = optimum.distance() - packing.distance() < ALREADY_OPTIMAL * packing.shape.shorter_side();
    let start = if inside && is_optimal { packing } else { &optimum };

    let working = shape.finer(GUARD_BITS);
    let first_radius_bits = working.shorter_side().significant_bits() - FIRST_RADIUS_BITS;
    let to_units = |x: f64| rounded(Float::with_val(128, x) * working.longer_side());
    let mut points: Vec<[Integer; 2]> = start.points.iter().map(|p| working.clamped(p.map(to_units))).collect();
    let mut radius_bits = first_radius_bits;
    // Cramped rounds are rare. The bound only ensures an end; the result is a valid packing in any case.
    for _ in 0..64 + 4 * first_radius_bits / BITS_PER_ROUND {
        if refine(&mut points, &working, radius_bits) {
            radius_bits = (radius_bits + BITS_PER_ROUND / 2).min(first_radius_bits);
        } else if radius_bits > BITS_PER_ROUND {
            radius_bits = (radius_bits - BITS_PER_ROUND).max(BITS_PER_ROUND);
        } else {
            break;
        }
    }

    let half = Integer::from(1) << (GUARD_BITS - 1);
    let to_fine = |x: Integer| (x + &half) >> GUARD_BITS;
    let points: Vec<[Integer; 2]> = points.into_iter().map(|p| shape.clamped(p.map(to_fine))).collect();
    let distance = least_squared_distance(shape, &points, |_, _| true).sqrt();
    ExactPacking { points, distance }
}

/// Takes one step with a trust radius of `1 << radius_bits`, and returns whether it was cramped.
fn refine(points: &mut [[Integer; 2]], shape: &ExactShape, radius_bits: u32) -> bool {
    let magnified = Magnified::new(points, shape, radius_bits);
    let step = best_step(&magnified.rough, &magnified);
    for (point, change) in points.iter_mut().zip(step.moves) {
        *point = shape.clamped([0, 1].map(|axis| rounded(float(change[axis]) << radius_bits) + &point[axis]));
    }
    step.cramped
}

struct Magnified<'a> {
    points: &'a [[Integer; 2]],
    shape: &'a ExactShape,
    radius_bits: u32,
    least_squared: Integer,
    /// How far from the walls the points must stay.
    margin: Integer,
    /// The same points in floating point.
    rough: Packing,
    rough_distance: f64,
}

impl<'a> Magnified<'a> {
    fn new(points: &'a [[Integer; 2]], shape: &'a ExactShape, radius_bits: u32) -> Self {
        let to_rough = |x: &Integer| (float(x) / float(shape.longer_side())).to_f64();
        let rough_points = points.iter().map(|p| p.each_ref().map(to_rough));
        let rough = Packing { shape: shape.rough(), points: rough_points.collect() };
        let rough_distance = rough.distance();
        let is_near = |i: usize, j: usize| length(&rough, i, j) < rough_distance + NEAR;
        let least_squared = least_squared_distance(shape, points, is_near);
        let margin = if rough.shape.holds_circles() { least_squared.clone().sqrt() / 2 } else { Integer::ZERO };
        Self { points, shape, radius_bits, least_squared, margin, rough, rough_distance }
    }
}

impl Clearances for Magnified<'_> {
    fn pair(&self, i: usize, j: usize) -> f64 {
        let length = length(&self.rough, i, j);
        if length >= self.rough_distance + NEAR {
            return f64::INFINITY;
        }
        // a − b = (a² − b²) / (a + b), and only the numerator cancels.
        let excess = self.shape.squared_distance(&self.points[i], &self.points[j]) - &self.least_squared;
        let magnified = (float(&excess) / float(self.shape.longer_side())) >> self.radius_bits;
        magnified.to_f64() / (length + self.rough_distance)
    }

    fn wall(&self, point: usize, wall: Wall) -> f64 {
        (float(self.shape.room(wall, &self.points[point]) - &self.margin) >> self.radius_bits).to_f64()
    }
}

/// The precision of f64, without its bounds on the exponent.
fn float<T>(value: T) -> Float
where
    Float: rug::Assign<T>,
{
    Float::with_val(f64::MANTISSA_DIGITS, value)
}

fn rounded(value: Float) -> Integer {
    value.to_integer().expect("coordinates are finite")
}

fn length(packing: &Packing, i: usize, j: usize) -> f64 {
    packing.shape.squared_distance(packing.points[i], packing.points[j]).sqrt()
}

/// The square of the packing's distance, to which only the walls and the candidate pairs can hold it.
fn least_squared_distance(
    shape: &ExactShape,
    points: &[[Integer; 2]],
    is_candidate: impl Fn(usize, usize) -> bool,
) -> Integer {
    let candidates = pairs(points.len()).filter(|&[i, j]| is_candidate(i, j));
    let between = candidates.map(|[i, j]| shape.squared_distance(&points[i], &points[j]));
    let rough = shape.rough();
    let walls = if rough.holds_circles() { rough.walls() } else { &[] };
    let rooms = walls.iter().flat_map(|&wall| points.iter().map(move |point| shape.room(wall, point)));
    between.chain(rooms.map(|room| (room * 2_u8).square())).min().expect("some pair or wall is the closest")
}
