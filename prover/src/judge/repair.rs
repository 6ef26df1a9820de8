//! Carries a packing to the local optimum near it.

use cert_format::SIDE;
use packing::geometry::Point;
use rug::{Integer, Rational};

use crate::problem::shape::ExactShape;
use crate::witness::{Packing, optimise, polish};

/// Each step solves a linear programme whose cost grows with the square of n.
pub const MAX_POLISHED: usize = 1000;
/// `optimise` takes a limited number of steps, which a large or rough packing can use up.
const MAX_CLIMBS: usize = 10;
const STALLED: f64 = 1e-11;

/// Points of the unit square, in the same order, good to `digits` decimal places.
pub fn polished(mut packing: Packing, digits: u16) -> Vec<Point> {
    for _ in 0..MAX_CLIMBS {
        let climbed = optimise(&packing);
        if climbed.distance() - packing.distance() < STALLED {
            break;
        }
        packing = climbed;
    }
    // A decimal place is less than 10/3 bits, and the side's own bits are to spare.
    let precision = digits * 10 / 3 + 16;
    let side = Integer::from(SIDE) << u32::from(precision);
    polish(&packing, &ExactShape::square(precision))
        .points
        .into_iter()
        .map(|point| point.map(|x| Rational::from((x, &side))))
        .collect()
}
