//! Phase 0: a good packing, found in floating point and polished to exact coordinates.
//!
//! Certificates must have the same bytes everywhere, so this module keeps to the operations that IEEE 754
//! rounds exactly (`+ - * /` and `sqrt`), in a fixed order, and to seeded random numbers.

mod interior_point;
mod optimise;
mod polish;
mod relax;
mod search;
mod starts;
mod step;

use rug::Integer;

pub use optimise::optimise;
pub use polish::polish;
pub use search::search;

/// Points in the unit square, in floating point.
#[derive(Clone, Debug, PartialEq)]
pub struct Packing {
    pub points: Vec<[f64; 2]>,
}

impl Packing {
    /// The minimum distance.
    pub fn distance(&self) -> f64 {
        let pairs = self.points.iter().enumerate().flat_map(|(i, p)| self.points[..i].iter().map(move |q| (p, q)));
        pairs.map(|(p, q)| squared_distance(*p, *q)).fold(f64::INFINITY, f64::min).sqrt()
    }
}

/// Points in fine units: the side of the square is `cert_format::SIDE << precision`.
#[derive(Clone, Debug, PartialEq)]
pub struct ExactPacking {
    pub points: Vec<[Integer; 2]>,
    /// The minimum distance, rounded down.
    pub distance: Integer,
}

pub(crate) fn squared_distance(p: [f64; 2], q: [f64; 2]) -> f64 {
    (p[0] - q[0]) * (p[0] - q[0]) + (p[1] - q[1]) * (p[1] - q[1])
}
