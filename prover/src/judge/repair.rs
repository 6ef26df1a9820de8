//! Carries a packing to the local optimum near it.

use cert_format::SIDE;
use packing::Imported;
use packing::geometry::Point;
use packing::standard::{Problem, Standard};
use packing::surd::ROOT_3;
use rug::{Integer, Rational};

use super::floats;
use crate::Error;
use crate::problem::shape::{ExactShape, Shape};
use crate::witness::{Packing, optimise, polish};

/// Each step solves a linear programme whose cost grows with the square of n.
pub const MAX_POLISHED: usize = 1000;
/// Floating point sees too little across a rectangle that is longer by more than 2 to this power.
const MAX_ASPECT_BITS: u32 = 20;
/// `optimise` takes a limited number of steps, which a large or rough packing can use up.
const MAX_CLIMBS: usize = 10;
const STALLED: f64 = 1e-11;

/// In the terms of [`Standard::points`], and in the same order.
pub struct Polished {
    pub points: Vec<Point>,
    pub distance: Rational,
}

/// It is good to so many decimal places of the longer side.
pub fn polished(imported: &Imported, standard: &Standard, digits: u16) -> Result<Polished, Error> {
    let packing = climbed(start(imported, standard)?);
    // A decimal place is less than 10/3 bits, and the side's own bits are to spare.
    let side = Integer::from(SIDE) << (u32::from(digits) * 10 / 3 + 16);
    let shape = match &standard.problem {
        Problem::Square => ExactShape::Square { side },
        Problem::Triangle => ExactShape::Triangle { side },
        Problem::Rectangle([width, height]) => {
            let longer = width.max(height);
            let fine = |length: &Rational| (length.clone() * (side.clone() << MAX_ASPECT_BITS) / longer).floor();
            ExactShape::Rectangle { width: fine(width).into_numer_denom().0, height: fine(height).into_numer_denom().0 }
        }
    };
    let exact = polish(&packing, &shape);
    let share = |fine: Integer| Rational::from((fine, shape.longer_side()));
    let cartesian = |[x, y]: Point| match packing.shape {
        Shape::Triangle => [y.clone() / 2_u8 + x, y * &ROOT_3.lo / 2_u8],
        Shape::Square | Shape::Rectangle { .. } => [x, y],
    };
    let points = exact.points.into_iter().map(|point| cartesian(point.map(share))).collect();
    Ok(Polished { points, distance: share(exact.distance) })
}

/// The packing in floating point, if `optimise` can take it.
pub fn start(imported: &Imported, standard: &Standard) -> Result<Packing, Error> {
    let n = imported.centres.len();
    if n > MAX_POLISHED {
        let advice = "without it, -o writes the packing as it is, with the largest radius that fits";
        return Err(Error::usage(format!("--polish takes up to {MAX_POLISHED} points, not {n}; {advice}")));
    }
    let packing =
        floats::packing(imported, standard).ok_or_else(|| Error::usage("the margin leaves no room for a circle"))?;
    let longest = 1_u32 << MAX_ASPECT_BITS;
    if packing.shape.shorter_side() * f64::from(longest) < 1.0 {
        return Err(Error::usage(format!("a rectangle over {longest} times as long as it is wide cannot be polished")));
    }
    Ok(packing)
}

fn climbed(mut packing: Packing) -> Packing {
    for _ in 0..MAX_CLIMBS {
        let climbed = optimise(&packing);
        if climbed.distance() - packing.distance() < STALLED * packing.shape.shorter_side() {
            break;
        }
        packing = climbed;
    }
    packing
}
