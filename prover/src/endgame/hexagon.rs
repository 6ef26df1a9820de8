//! In the triangle a point has three ranges, whose coordinates add up to zero. So its box is a hexagon.

use checker::interval::Ranges;
use rug::Integer;

use crate::numeric::extended::Extended;

/// The scaled coordinates u of one point have `offset + Σ share·u = 0`.
#[derive(Clone)]
pub struct Hexagon {
    /// The secants leave out this axis, which follows from the other two without magnifying their errors.
    pub widest: usize,
    /// Each width over the widest.
    pub shares: [f64; 3],
    pub offset: f64,
    /// The sum of all six ends, in fine units.
    pub ends: Integer,
}

impl Hexagon {
    pub fn new(ranges: &Ranges, widths: &[Extended]) -> Self {
        let widest = (0..3).fold(0, |best, axis| if widths[axis] >= widths[best] { axis } else { best });
        let unit = widths[widest].max(1.0.into());
        let ends = ranges.iter().fold(Integer::new(), |sum, range| sum + &range.lo + &range.hi);
        let shares = [0, 1, 2].map(|axis| if axis == widest { 1.0 } else { widths[axis].over(unit) });
        Self { widest, shares, offset: Extended::from(&ends).over(unit), ends }
    }

    /// The two axes that the secants use.
    pub fn narrow_axes(&self) -> [usize; 2] {
        [(self.widest + 1) % 3, (self.widest + 2) % 3]
    }

    /// The same linear function without each axis in turn, as the checker writes it.
    pub fn writings(&self, slopes: &[f64]) -> impl Iterator<Item = Writing> {
        let without = move |dropped: usize| {
            let factor = if slopes[dropped] == 0.0 { 0.0 } else { slopes[dropped] / self.shares[dropped] };
            let slope = |axis: usize| if axis == dropped { 0.0 } else { slopes[axis] - factor * self.shares[axis] };
            // A width may be nothing beside the widest, in f64.
            factor.is_finite().then(|| Writing { constant: -factor * self.offset, slopes: [0, 1, 2].map(slope) })
        };
        (0..3).filter_map(without)
    }

    /// Narrows each of the point's ranges to what the other two allow.
    pub fn link(&self, ranges: &mut [ScaledRange]) {
        for axis in (0..3).filter(|&axis| self.shares[axis] > LEAST_SHARE) {
            let implied = |end: fn(ScaledRange) -> f64| {
                let others = [(axis + 1) % 3, (axis + 2) % 3].map(|other| self.shares[other] * end(ranges[other]));
                -(self.offset + others[0] + others[1]) / self.shares[axis]
            };
            let lo = implied(|range| range.hi);
            let hi = implied(|range| range.lo);
            ranges[axis] = ScaledRange { lo: ranges[axis].lo.max(lo), hi: ranges[axis].hi.min(hi) };
        }
    }
}

/// What the others imply for a narrower range is lost in their rounding.
const LEAST_SHARE: f64 = 1e-12;

/// A linear function of one point's scaled coordinates.
pub struct Writing {
    constant: f64,
    pub slopes: [f64; 3],
}

impl Writing {
    /// Its maximum if the ranges were independent.
    pub fn highest(&self, ranges: &[ScaledRange]) -> f64 {
        self.constant + highest(&self.slopes, ranges)
    }
}

/// What is left of [−1, 1].
#[derive(Clone, Copy)]
pub struct ScaledRange {
    pub lo: f64,
    pub hi: f64,
}

impl ScaledRange {
    pub const WHOLE: Self = Self { lo: -1.0, hi: 1.0 };
}

/// The maximum of Σ slope·u over independent ranges.
pub fn highest(slopes: &[f64], ranges: &[ScaledRange]) -> f64 {
    slopes.iter().zip(ranges).map(|(slope, range)| (slope * range.lo).max(slope * range.hi)).sum()
}
