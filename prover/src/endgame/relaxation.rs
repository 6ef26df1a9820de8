//! The secant inequalities of a box, scaled so that f64 serves at any width.
//!
//! Each coordinate becomes u in [−1, 1]. With t the squared minimum distance, a pair then says
//! (t − L²) / scale ≤ constant + Σ coefficient·u, with a scale of its own.

use cert_format::Pair;
use checker::interval::{CaseBox, Interval};
use rug::{Assign, Integer};

use super::goal::Goal;
use super::hexagon::Hexagon;
use super::sum::Sum;
use super::units::{Coordinate, pair, width};
use crate::numeric::extended::Extended;
use crate::numeric::simplex::Term;

/// More than f64 loses in a squared distance, in a container of side 1.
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

#[derive(Clone)]
pub struct Relaxation {
    /// Only the pairs that may be the closest somewhere in the box.
    pub secants: Vec<ScaledSecant>,
    /// The width of each coordinate in fine units.
    pub widths: Vec<Extended>,
    /// The least of the scales.
    pub unit: Extended,
    /// One for each point, or none if the axes are independent.
    pub hexagons: Vec<Hexagon>,
    /// How many coordinates each point has.
    pub axes: usize,
}

/// A secant in squared fine units.
struct FineSecant {
    points: [usize; 2],
    constant: Extended,
    /// Two for each point.
    coordinates: [usize; 4],
    coefficients: [Extended; 4],
    /// How far the right side moves from the constant.
    swing: Extended,
}

/// Integers that serve for one secant after another, since allocating would cost more than the arithmetic.
#[derive(Default)]
struct Scratch {
    /// For each axis.
    slopes: [Integer; 3],
    hi: Integer,
    squares: Integer,
}

impl FineSecant {
    /// The sums cancel, so they are formed exactly.
    fn new(goal: &Goal, sizes: &Sizes, [i, j]: [usize; 2], scratch: &mut Scratch) -> Self {
        let Sizes { bounds, widths, hexagons } = sizes;
        let Scratch { slopes, hi, squares } = scratch;
        let scale = goal.claim.metric().scale();
        squares.assign(&goal.good_squared * (-2 * scale));
        for ((own, other), lo) in bounds[i].iter().zip(&bounds[j]).zip(&mut *slopes) {
            lo.assign(&own.lo - &other.hi);
            hi.assign(&own.hi - &other.lo);
            // In the middle of [a, b] the secant of d² is (a² + b²) / 2, and its slope is a + b.
            *squares += &*lo * &*lo;
            *squares += &*hi * &*hi;
            *lo += &*hi;
        }
        if !hexagons.is_empty() {
            // With two coordinates in the middles of their ranges, the third is off its own by half of `ends`.
            *squares -= &slopes[hexagons[i].widest] * &hexagons[i].ends;
            *squares += &slopes[hexagons[j].widest] * &hexagons[j].ends;
        }

        let factor = Extended::from(0.5 / scale as f64);
        let mut coordinates = [0; 4];
        let mut coefficients = [Extended::ZERO; 4];
        for k in 0..4 {
            let point = [i, j][k / 2];
            let hexagon = hexagons.get(point);
            let axis = hexagon.map_or([0, 1], Hexagon::narrow_axes)[k % 2];
            let slope = match hexagon {
                Some(hexagon) => {
                    hi.assign(&slopes[axis] - &slopes[hexagon.widest]);
                    &*hi
                }
                None => &slopes[axis],
            };
            coordinates[k] = goal.axes() * point + axis;
            let coefficient = widths[coordinates[k]] * (Extended::from(slope) * factor);
            coefficients[k] = if point == i { coefficient } else { -coefficient };
        }
        let swing = coefficients.into_iter().map(Extended::abs).sum();
        Self { points: [i, j], constant: Extended::from(&*squares) * factor, coordinates, coefficients, swing }
    }

    fn scaled(&self, scale: Extended) -> ScaledSecant {
        let [i, j] = self.points;
        let term = |k: usize| Term { unknown: self.coordinates[k], coefficient: self.coefficients[k].over(scale) };
        ScaledSecant { pair: pair(i, j), constant: self.constant.over(scale), terms: std::array::from_fn(term), scale }
    }
}

/// What all secants need to know of a box.
struct Sizes<'a> {
    bounds: &'a CaseBox,
    widths: Vec<Extended>,
    hexagons: Vec<Hexagon>,
}

impl<'a> Sizes<'a> {
    fn of(bounds: &'a CaseBox) -> Self {
        let widths: Vec<_> = bounds.iter().flatten().map(|range| Extended::from(&width(range))).collect();
        let linked = bounds.iter().filter(|ranges| ranges.len() == 3);
        let hexagons = linked.zip(widths.chunks(3)).map(|(ranges, widths)| Hexagon::new(ranges, widths)).collect();
        Self { bounds, widths, hexagons }
    }
}

impl Relaxation {
    pub fn new(goal: &Goal, bounds: &CaseBox) -> Self {
        let sizes = Sizes::of(bounds);
        let scratch = &mut Scratch::default();
        let fine: Vec<_> =
            near_pairs(goal, bounds).map(|points| FineSecant::new(goal, &sizes, points, scratch)).collect();
        let highest = fine.iter().map(|secant| secant.constant + secant.swing * (1.0 + ROUNDING).into());
        let ceiling = highest.reduce(Extended::min).expect("some pair is the closest");
        let least_scale = ceiling.abs().max(1.0.into());
        let binding = fine.iter().filter(|secant| secant.constant - secant.swing <= ceiling);
        let secants: Vec<_> = binding.map(|secant| secant.scaled(secant.swing.max(least_scale))).collect();
        let unit = secants.iter().map(|secant| secant.scale).reduce(Extended::min).expect("the lowest pair binds");
        Self { secants, widths: sizes.widths, unit, hexagons: sizes.hexagons, axes: goal.axes() }
    }

    /// The secants that have a part in a sum, each with its multiplier.
    pub fn in_use<'a>(&'a self, multipliers: &'a [f64]) -> impl Iterator<Item = (&'a ScaledSecant, f64)> {
        self.secants.iter().zip(multipliers.iter().copied()).filter(|&(_, multiplier)| multiplier > 0.0)
    }

    /// Adds up the inequalities, one multiplier for each.
    pub fn sum(&self, multipliers: &[f64]) -> Sum<'_> {
        let mut sum = Sum { constant: 0.0, slopes: vec![0.0; self.widths.len()], hexagons: &self.hexagons };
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
            let Pair(first, second) = secant.pair;
            for points in [[first, second], [second, first]] {
                for axis in 0..self.axes {
                    let [own, other] = points.map(|point| self.axes * usize::from(point.0) + axis);
                    blame[own] = blame[own] + weight * self.widths[own] * (self.widths[own] + self.widths[other]);
                }
            }
        }
        Extended::shares_of_largest(&blame)
    }
}

/// The first of the largest, for points with so many axes.
pub fn most_blamed(blame: &[f64], axes: usize) -> Coordinate {
    let index = (0..blame.len()).fold(0, |best, k| if blame[k] > blame[best] { k } else { best });
    Coordinate::from_index(index, axes)
}

/// The pairs that can be nearer than the upper end of F_n.
fn near_pairs(goal: &Goal, bounds: &CaseBox) -> impl Iterator<Item = [usize; 2]> {
    let rough = |range: &Interval| [goal.rough(&range.lo), goal.rough(&range.hi)];
    // An axis that is missing adds nothing.
    let on_axes = |point: &Vec<Interval>| [0, 1, 2].map(|axis| point.get(axis).map_or([0.0; 2], rough));
    let boxes: Vec<_> = bounds.iter().map(on_axes).collect();
    let squared = move |[i, j]: [usize; 2], pick: fn(f64, f64) -> f64| {
        let [dx, dy, dz] = [0, 1, 2].map(|axis| {
            let [a_lo, a_hi] = boxes[i][axis];
            let [b_lo, b_hi] = boxes[j][axis];
            pick(a_lo - b_hi, a_hi - b_lo)
        });
        dx * dx + dy * dy + dz * dz
    };
    let pairs = (0..bounds.len()).flat_map(|j| (0..j).map(move |i| [i, j]));
    let ceiling = pairs.clone().map(|points| squared(points, |lo, hi| hi.max(-lo))).fold(f64::INFINITY, f64::min);
    pairs.filter(move |&points| squared(points, |lo, hi| lo.max(-hi).max(0.0)) <= ceiling + ROUNDING)
}
