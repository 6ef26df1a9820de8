//! The secant inequalities of a box, scaled so that f64 serves at any width.
//!
//! Each coordinate becomes u in [−1, 1]. With t the squared minimum distance, a pair then says
//! (t − L²) / scale ≤ constant + Σ coefficient·u, with a scale of its own.

use cert_format::Pair;
use checker::claim::Bounds;
use rug::{Assign, Integer};

use super::goal::Goal;
use super::units::{Coordinate, pair, width};
use crate::numeric::extended::Extended;
use crate::numeric::simplex::Term;

/// More than f64 loses in a squared distance on the unit square.
const ROUNDING: f64 = 1e-14;

#[derive(Clone, Copy)]
pub struct ScaledSecant {
    pub pair: Pair,
    pub constant: f64,
    /// The unknowns are indices in the flattened box.
    pub terms: [Term; 4],
    /// In squared fine units.
    pub scale: Extended,
}

pub struct Relaxation {
    /// Only the pairs that may be the closest somewhere in the box.
    pub secants: Vec<ScaledSecant>,
    /// The width of each coordinate in fine units.
    pub widths: Vec<Extended>,
    /// The least of the scales.
    pub unit: Extended,
}

/// A secant in squared fine units.
struct FineSecant {
    points: [usize; 2],
    constant: Extended,
    coefficients: [Extended; 4],
    /// How far the right side moves from the constant.
    swing: Extended,
}

/// Integers that serve for one secant after another, since allocating would cost more than the arithmetic.
#[derive(Default)]
struct Scratch {
    lo: Integer,
    hi: Integer,
    squares: Integer,
}

impl FineSecant {
    /// The sums cancel, so they are formed exactly.
    fn new(goal: &Goal, bounds: &Bounds, widths: &[Extended], [i, j]: [usize; 2], scratch: &mut Scratch) -> Self {
        let (Scratch { lo, hi, squares }, half) = (scratch, Extended::from(0.5));
        squares.assign(&goal.lower_squared * -2);
        let [x, y] = [0, 1].map(|axis| {
            lo.assign(&bounds[i][axis].lo - &bounds[j][axis].hi);
            hi.assign(&bounds[i][axis].hi - &bounds[j][axis].lo);
            // In the middle of [a, b] the secant of d² is (a² + b²) / 2, and its slope is a + b.
            *squares += &*lo * &*lo;
            *squares += &*hi * &*hi;
            *lo += &*hi;
            Extended::from(&*lo) * half
        });
        let coefficients = [widths[2 * i] * x, widths[2 * i + 1] * y, -widths[2 * j] * x, -widths[2 * j + 1] * y];
        let swing = coefficients.into_iter().map(Extended::abs).sum();
        Self { points: [i, j], constant: Extended::from(&*squares) * half, coefficients, swing }
    }

    fn scaled(&self, scale: Extended) -> ScaledSecant {
        let [i, j] = self.points;
        let coordinates = [2 * i, 2 * i + 1, 2 * j, 2 * j + 1];
        let term = |k: usize| Term { unknown: coordinates[k], coefficient: self.coefficients[k].over(scale) };
        ScaledSecant { pair: pair(i, j), constant: self.constant.over(scale), terms: std::array::from_fn(term), scale }
    }
}

impl Relaxation {
    pub fn new(goal: &Goal, bounds: &Bounds) -> Self {
        let widths: Vec<_> = bounds.iter().flatten().map(|range| Extended::from(&width(range))).collect();
        let scratch = &mut Scratch::default();
        let fine: Vec<_> =
            near_pairs(goal, bounds).map(|points| FineSecant::new(goal, bounds, &widths, points, scratch)).collect();
        let highest = fine.iter().map(|secant| secant.constant + secant.swing * (1.0 + ROUNDING).into());
        let ceiling = highest.reduce(Extended::min).expect("some pair is the closest");
        let least_scale = ceiling.abs().max(1.0.into());
        let binding = fine.iter().filter(|secant| secant.constant - secant.swing <= ceiling);
        let secants: Vec<_> = binding.map(|secant| secant.scaled(secant.swing.max(least_scale))).collect();
        let unit = secants.iter().map(|secant| secant.scale).reduce(Extended::min).expect("the lowest pair binds");
        Self { secants, widths, unit }
    }

    /// The secants that have a part in a sum, each with its multiplier.
    pub fn in_use<'a>(&'a self, multipliers: &'a [f64]) -> impl Iterator<Item = (&'a ScaledSecant, f64)> {
        self.secants.iter().zip(multipliers.iter().copied()).filter(|&(_, multiplier)| multiplier > 0.0)
    }

    /// Adds up the inequalities, one multiplier for each.
    pub fn sum(&self, multipliers: &[f64]) -> Sum {
        let mut sum = Sum { constant: 0.0, slopes: vec![0.0; self.widths.len()] };
        for (secant, multiplier) in self.in_use(multipliers) {
            sum.constant += multiplier * secant.constant;
            secant.terms.iter().for_each(|term| sum.slopes[term.unknown] += multiplier * term.coefficient);
        }
        sum
    }

    /// The bound on t − L² that the multipliers give, as a multiple of `unit`.
    pub fn excess(&self, multipliers: &[f64], unit: Extended) -> f64 {
        let weights = self.in_use(multipliers).map(|(secant, multiplier)| Extended::from(multiplier) / secant.scale);
        Extended::from(self.sum(multipliers).slack()).over(weights.sum::<Extended>() * unit)
    }

    /// For each coordinate, its part in the error of the secants under these multipliers. The largest is 1.
    pub fn blame(&self, multipliers: &[f64]) -> Vec<f64> {
        let mut blame = vec![Extended::ZERO; self.widths.len()];
        for (secant, multiplier) in self.in_use(multipliers) {
            let weight = Extended::from(multiplier) / secant.scale;
            for k in 0..4 {
                let [own, other] = [k, k ^ 2].map(|k| secant.terms[k].unknown);
                blame[own] = blame[own] + weight * self.widths[own] * (self.widths[own] + self.widths[other]);
            }
        }
        Extended::shares_of_largest(&blame)
    }
}

/// A weighted sum of secants. It is not negative for any good packing.
pub struct Sum {
    constant: f64,
    slopes: Vec<f64>,
}

impl Sum {
    /// Its maximum over the box.
    pub fn slack(&self) -> f64 {
        self.constant + self.slopes.iter().map(|slope| slope.abs()).sum::<f64>()
    }

    /// The share of the coordinate's width that the sum leaves, if it cuts at this end.
    pub fn leaves(&self, end: End) -> f64 {
        let slope = -end.sign * self.slopes[end.coordinate];
        if slope > 0.0 { self.slack() / (2.0 * slope) } else { f64::INFINITY }
    }

    /// Foresees what the checker's rule does to these ranges of the scaled coordinates.
    pub fn tighten(&self, ranges: &mut [ScaledRange]) {
        let highest = self.slopes.iter().zip(&*ranges).map(|(slope, range)| (slope * range.lo).max(slope * range.hi));
        let slack = (self.constant + highest.sum::<f64>()).max(ROUNDING);
        for (&slope, range) in self.slopes.iter().zip(ranges) {
            if slope > 0.0 {
                range.lo = range.lo.max(range.hi - slack / slope);
            } else if slope < 0.0 {
                range.hi = range.hi.min(range.lo - slack / slope);
            }
        }
    }
}

/// What is left of [−1, 1].
#[derive(Clone, Copy)]
pub struct ScaledRange {
    pub lo: f64,
    pub hi: f64,
}

/// One end of the interval of one coordinate.
#[derive(Clone, Copy)]
pub struct End {
    /// The index in the flattened box.
    pub coordinate: usize,
    /// 1 for the upper end, −1 for the lower.
    pub sign: f64,
}

impl End {
    /// The lower, then the upper.
    pub fn both(coordinate: usize) -> [Self; 2] {
        [-1.0, 1.0].map(|sign| Self { coordinate, sign })
    }
}

/// The first of the largest.
pub fn most_blamed(blame: &[f64]) -> Coordinate {
    Coordinate::from_index((0..blame.len()).fold(0, |best, k| if blame[k] > blame[best] { k } else { best }))
}

/// The pairs that can be nearer than the upper end of F_n.
fn near_pairs(goal: &Goal, bounds: &Bounds) -> impl Iterator<Item = [usize; 2]> {
    let rough = |range: &checker::claim::Interval| [goal.rough(&range.lo), goal.rough(&range.hi)];
    let boxes: Vec<_> = bounds.iter().map(|point| point.each_ref().map(rough)).collect();
    let squared = move |[i, j]: [usize; 2], pick: fn(f64, f64) -> f64| {
        let [dx, dy] = [0, 1].map(|axis| {
            let ([a_lo, a_hi], [b_lo, b_hi]) = (boxes[i][axis], boxes[j][axis]);
            pick(a_lo - b_hi, a_hi - b_lo)
        });
        dx * dx + dy * dy
    };
    let pairs = (0..bounds.len()).flat_map(|j| (0..j).map(move |i| [i, j]));
    let ceiling = pairs.clone().map(|points| squared(points, |lo, hi| hi.max(-lo))).fold(f64::INFINITY, f64::min);
    pairs.filter(move |&points| squared(points, |lo, hi| lo.max(-hi).max(0.0)) <= ceiling + ROUNDING)
}
