//! Finds the local optimum near the middle of a box.

use std::ops::RangeInclusive;

use checker::interval::{CaseBox, Interval};

use super::error::Halt;
use super::goal::Goal;
use super::optimum::{CLEAR, Optimum};
use super::units::on_axis;
use crate::witness::{ExactPacking, Packing, optimise, polish};

/// Distances that differ by less than this may be equal: `optimise` is no more accurate.
const TIE: f64 = 1e-12;

impl Optimum {
    /// The `hint` or an image of the witness, if the box holds one. Otherwise climbs from the middle of the box,
    /// and may leave it. Halts if the climb ends above the witness.
    pub fn near(goal: &Goal, bounds: &CaseBox, hint: Option<&Self>) -> Result<Option<Self>, Halt> {
        let ranges = rough_ranges(goal, bounds);
        if let Some(known) = hint.into_iter().chain(&goal.witness_images).find_map(|known| known.relabelled(&ranges)) {
            return Ok(Some(known));
        }
        let packing = optimise(&Packing { shape: goal.shape.rough(), points: ranges.iter().map(middle).collect() });
        let distance = packing.distance();
        if distance < goal.distance - TIE {
            return Ok(None);
        }
        let optimum = Self::new(packing);
        if distance > goal.distance + TIE {
            optimum.polished(goal)?;
        }
        goal.require_rigid(&optimum)?;
        Ok(Some(optimum))
    }

    /// As `near`, but only one that is in the box.
    pub fn inside(goal: &Goal, bounds: &CaseBox) -> Result<Option<Self>, Halt> {
        Ok(Self::near(goal, bounds, None)?.filter(|optimum| optimum.is_in(goal, bounds)))
    }

    /// The same points in the order that puts each in its ranges, if there is one. A tile holds one point at most.
    fn relabelled(&self, ranges: &[PointRanges]) -> Option<Self> {
        let Packing { shape, points } = &self.packing;
        let mut labels = Vec::new();
        for ranges in ranges {
            let label =
                points.iter().position(|&point| holds(ranges, point)).filter(|label| !labels.contains(label))?;
            labels.push(label);
        }
        Some(Self {
            packing: Packing { shape: *shape, points: labels.iter().map(|&label| points[label]).collect() },
            free: labels.iter().map(|&label| self.free[label]).collect(),
        })
    }

    /// The packing in fine units. Halts if it beats the witness.
    pub fn polished(&self, goal: &Goal) -> Result<ExactPacking, Halt> {
        let exact = polish(&self.packing, &goal.shape);
        if goal.is_beaten_by(&exact) { Err(Halt::Better(exact)) } else { Ok(exact) }
    }

    /// Whether the box holds the points that are not free.
    pub fn is_in(&self, goal: &Goal, bounds: &CaseBox) -> bool {
        let mut points = self.packing.points.iter().zip(rough_ranges(goal, bounds)).zip(&self.free);
        points.all(|((&point, ranges), &free)| free || holds(&ranges, point))
    }
}

/// The range on each axis, in floating point.
type PointRanges = Vec<RangeInclusive<f64>>;

/// The box, widened by the error of a climb.
fn rough_ranges(goal: &Goal, bounds: &CaseBox) -> Vec<PointRanges> {
    let widened = |range: &Interval| goal.rough(&range.lo) - CLEAR..=goal.rough(&range.hi) + CLEAR;
    bounds.iter().map(|point| point.iter().map(widened).collect()).collect()
}

fn holds(ranges: &PointRanges, point: [f64; 2]) -> bool {
    ranges.iter().enumerate().all(|(axis, range)| range.contains(&on_axis(point, axis)))
}

/// Three middles need not add up to zero. Each then gives way in proportion to its width.
fn middle(ranges: &PointRanges) -> [f64; 2] {
    let middle_of = |range: &RangeInclusive<f64>| (range.start() + range.end()) / 2.0;
    let width_of = |range: &RangeInclusive<f64>| range.end() - range.start();
    let miss: f64 = if ranges.len() == 3 { ranges.iter().map(middle_of).sum() } else { 0.0 };
    let widths: f64 = ranges.iter().map(width_of).sum();
    [&ranges[0], &ranges[1]].map(|range| middle_of(range) - miss * width_of(range) / widths)
}
