//! Carries a local optimum to any precision by iterative refinement.
//!
//! Each round measures the clearances exactly, magnifies them, and takes one f64 step. Contacts stay
//! inequalities throughout, so neither redundant contacts nor near misses have to be recognised.

use cert_format::SIDE;
use rug::{Float, Integer};

use super::step::{Clearances, best_step};
use super::{ExactPacking, Packing, optimise, squared_distance};

/// Working units are finer than fine units by this many bits.
const GUARD_BITS: u32 = 32;
/// The first trust radius is about the side over 2 to this power.
const FIRST_RADIUS_BITS: u32 = 24;
/// By how much the trust radius shrinks after a step that ended inside it.
const BITS_PER_ROUND: u32 = 20;
/// A packing that `optimise` improves by less than this is polished where it stands.
const ALREADY_OPTIMAL: f64 = 1e-11;
/// Pairs with more clearance than this cannot touch during polishing, so f64 is enough for them.
const NEAR: f64 = 1e-3;

/// The local optimum at `packing`, in a square of side `SIDE << precision`. Points keep their labels.
///
/// If `packing` is a local optimum already, its points move by about 1e-7 at most, and only free circles that far.
///
/// # Panics
///
/// If there are fewer than two points, or a coordinate is NaN.
pub fn polish(packing: &Packing, precision: u16) -> ExactPacking {
    assert!(packing.points.len() >= 2, "a packing has at least two points");
    let optimum = optimise(packing);
    let inside = packing.points.as_flattened().iter().all(|x| (0.0..=1.0).contains(x));
    let start = if inside && optimum.distance() - packing.distance() < ALREADY_OPTIMAL { packing } else { &optimum };

    let side = Integer::from(SIDE) << (u32::from(precision) + GUARD_BITS);
    let first_radius_bits = side.significant_bits() - FIRST_RADIUS_BITS;
    let to_units = |x: f64| rounded(Float::with_val(128, x) * &side);
    let mut points: Vec<[Integer; 2]> = start.points.iter().map(|p| p.map(to_units)).collect();
    let mut radius_bits = first_radius_bits;
    // Cramped rounds are rare. The bound only ensures an end; the result is a valid packing in any case.
    for _ in 0..64 + 4 * first_radius_bits / BITS_PER_ROUND {
        if refine(&mut points, &side, radius_bits) {
            radius_bits = (radius_bits + BITS_PER_ROUND / 2).min(first_radius_bits);
        } else if radius_bits > BITS_PER_ROUND {
            radius_bits = (radius_bits - BITS_PER_ROUND).max(BITS_PER_ROUND);
        } else {
            break;
        }
    }

    let half = Integer::from(1) << (GUARD_BITS - 1);
    let points: Vec<[Integer; 2]> = points.into_iter().map(|p| p.map(|x| (x + &half) >> GUARD_BITS)).collect();
    let distance = least_squared_distance(&points, |_, _| true).sqrt();
    ExactPacking { points, distance }
}

/// Takes one step with a trust radius of `1 << radius_bits`, and returns whether it was cramped.
fn refine(points: &mut [[Integer; 2]], side: &Integer, radius_bits: u32) -> bool {
    let magnified = Magnified::new(points, side, radius_bits);
    let step = best_step(&magnified.rough.points, &magnified);
    for (x, change) in points.as_flattened_mut().iter_mut().zip(step.moves.as_flattened()) {
        *x = (rounded(float(*change) << radius_bits) + &*x).clamp(&0, side);
    }
    step.cramped
}

struct Magnified<'a> {
    points: &'a [[Integer; 2]],
    side: &'a Integer,
    radius_bits: u32,
    least_squared: Integer,
    /// The same points in the unit square.
    rough: Packing,
    rough_distance: f64,
}

impl<'a> Magnified<'a> {
    fn new(points: &'a [[Integer; 2]], side: &'a Integer, radius_bits: u32) -> Self {
        let to_unit_square = |x: &Integer| (float(x) / float(side)).to_f64();
        let rough = Packing { points: points.iter().map(|p| p.each_ref().map(to_unit_square)).collect() };
        let rough_distance = rough.distance();
        let is_near =
            |i: usize, j: usize| squared_distance(rough.points[i], rough.points[j]).sqrt() < rough_distance + NEAR;
        let least_squared = least_squared_distance(points, is_near);
        Self { points, side, radius_bits, least_squared, rough, rough_distance }
    }
}

impl Clearances for Magnified<'_> {
    fn pair(&self, i: usize, j: usize) -> f64 {
        let length = squared_distance(self.rough.points[i], self.rough.points[j]).sqrt();
        if length >= self.rough_distance + NEAR {
            return f64::INFINITY;
        }
        // a − b = (a² − b²) / (a + b), and only the numerator cancels.
        let excess = exact_squared_distance(&self.points[i], &self.points[j]) - &self.least_squared;
        ((float(&excess) / float(self.side)) >> self.radius_bits).to_f64() / (length + self.rough_distance)
    }

    fn walls(&self, point: usize, axis: usize) -> [f64; 2] {
        let x = &self.points[point][axis];
        [float(x), float(Integer::from(self.side - x))].map(|room| (room >> self.radius_bits).to_f64())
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

fn exact_squared_distance(p: &[Integer; 2], q: &[Integer; 2]) -> Integer {
    Integer::from(&p[0] - &q[0]).square() + Integer::from(&p[1] - &q[1]).square()
}

fn least_squared_distance(points: &[[Integer; 2]], is_candidate: impl Fn(usize, usize) -> bool) -> Integer {
    let pairs = (0..points.len()).flat_map(|j| (0..j).map(move |i| (i, j))).filter(|&(i, j)| is_candidate(i, j));
    pairs.map(|(i, j)| exact_squared_distance(&points[i], &points[j])).min().expect("some pair is the closest")
}
