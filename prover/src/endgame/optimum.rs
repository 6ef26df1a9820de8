//! The local optimum near the middle of a box.

use std::ops::RangeInclusive;

use cert_format::Symmetry;
use checker::claim::{Bounds, Interval};
use checker::grid::Turn;

use super::error::Halt;
use super::goal::Goal;
use crate::problem::shape::{ExactShape, Shape};
use crate::witness::{ExactPacking, Packing, optimise, polish};

/// Distances that differ by less than this may be equal: `optimise` is no more accurate.
const TIE: f64 = 1e-12;
/// A point with this much room all round is free.
const CLEAR: f64 = 1e-10;

/// A packing that is as good as the witness, as far as f64 can tell.
#[derive(Clone)]
pub struct Optimum {
    pub packing: Packing,
    /// Which points touch no other.
    pub free: Vec<bool>,
}

impl Optimum {
    /// `packing` is a result of `optimise`, so its free points are clear of the others.
    pub fn new(packing: Packing) -> Self {
        let (points, clear) = (&packing.points, packing.distance() + CLEAR);
        let is_free = |i: usize| {
            (0..points.len())
                .all(|other| other == i || Shape::Square.squared_distance(points[i], points[other]) > clear * clear)
        };
        Self { free: (0..points.len()).map(is_free).collect(), packing }
    }

    /// Its images under the symmetries of the square.
    pub fn images(&self) -> Vec<Self> {
        let image = |turn: Turn| {
            let points = self.packing.points.iter().map(|&point| turned(turn, point)).collect();
            Self { packing: Packing { shape: Shape::Square, points }, free: self.free.clone() }
        };
        (0..8).map(|bits| image(Turn::new(Symmetry(bits)).expect("there are eight"))).collect()
    }

    /// The `hint` or an image of the witness, if the box holds one. Otherwise climbs from the middle of the box,
    /// and may leave it. Halts if the climb ends above the witness.
    pub fn near(goal: &Goal, bounds: &Bounds, hint: Option<&Self>) -> Result<Option<Self>, Halt> {
        let ranges = rough_ranges(goal, bounds);
        if let Some(known) = hint.into_iter().chain(&goal.witness_images).find_map(|known| known.relabelled(&ranges)) {
            return Ok(Some(known));
        }
        let middles = ranges.iter().map(|point| point.each_ref().map(|range| (range.start() + range.end()) / 2.0));
        let packing = optimise(&Packing { shape: Shape::Square, points: middles.collect() });
        let distance = packing.distance();
        if distance < goal.distance - TIE {
            return Ok(None);
        }
        let optimum = Self::new(packing);
        if distance > goal.distance + TIE {
            optimum.polished(goal)?;
        }
        Ok(Some(optimum))
    }

    /// As `near`, but only one that is in the box.
    pub fn inside(goal: &Goal, bounds: &Bounds) -> Result<Option<Self>, Halt> {
        Ok(Self::near(goal, bounds, None)?.filter(|optimum| optimum.is_in(goal, bounds)))
    }

    /// The same points in the order that puts each in its ranges, if there is one. A tile holds one point at most.
    fn relabelled(&self, ranges: &[PointRanges]) -> Option<Self> {
        let points = &self.packing.points;
        let mut labels = Vec::new();
        for ranges in ranges {
            let label = points.iter().position(|point| holds(ranges, point)).filter(|label| !labels.contains(label))?;
            labels.push(label);
        }
        Some(Self {
            packing: Packing { shape: Shape::Square, points: labels.iter().map(|&label| points[label]).collect() },
            free: labels.iter().map(|&label| self.free[label]).collect(),
        })
    }

    /// The packing in fine units. Halts if it beats the witness.
    pub fn polished(&self, goal: &Goal) -> Result<ExactPacking, Halt> {
        let exact = polish(&self.packing, &ExactShape::square(goal.header.precision));
        if goal.is_beaten_by(&exact) { Err(Halt::Better(exact)) } else { Ok(exact) }
    }

    /// Whether the box holds the points that are not free.
    pub fn is_in(&self, goal: &Goal, bounds: &Bounds) -> bool {
        let mut points = self.packing.points.iter().zip(rough_ranges(goal, bounds)).zip(&self.free);
        points.all(|((point, ranges), &free)| free || holds(&ranges, point))
    }
}

/// The ranges of x and y on the unit square.
type PointRanges = [RangeInclusive<f64>; 2];

/// The box, widened by the error of a climb.
fn rough_ranges(goal: &Goal, bounds: &Bounds) -> Vec<PointRanges> {
    let widened = |range: &Interval| goal.rough(&range.lo) - CLEAR..=goal.rough(&range.hi) + CLEAR;
    bounds.iter().map(|point| point.each_ref().map(widened)).collect()
}

fn holds(ranges: &PointRanges, point: &[f64; 2]) -> bool {
    ranges.iter().zip(point).all(|(range, x)| range.contains(x))
}

/// The image of a point of the unit square.
pub fn turned(turn: Turn, point: [f64; 2]) -> [f64; 2] {
    [0, 1].map(|axis| {
        let value = point[turn.source_axis(axis)];
        if turn.mirror[axis] { 1.0 - value } else { value }
    })
}
