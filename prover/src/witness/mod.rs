//! Phase 0: a good packing, found in floating point and polished to exact coordinates.

use rug::Integer;

/// Points in the unit square, in floating point.
#[derive(Clone, Debug, PartialEq, serde::Serialize, serde::Deserialize)]
pub struct Packing {
    pub points: Vec<[f64; 2]>,
}

impl Packing {
    /// The minimum distance.
    pub fn distance(&self) -> f64 {
        let pairs = self.points.iter().enumerate().flat_map(|(i, p)| self.points[..i].iter().map(move |q| (p, q)));
        pairs
            .map(|(p, q)| (p[0] - q[0]) * (p[0] - q[0]) + (p[1] - q[1]) * (p[1] - q[1]))
            .fold(f64::INFINITY, f64::min)
            .sqrt()
    }
}

/// Points in fine units: the side of the square is `cert_format::SIDE << precision`.
#[derive(Clone, Debug, PartialEq)]
pub struct ExactPacking {
    pub points: Vec<[Integer; 2]>,
    /// The minimum distance, rounded down.
    pub distance: Integer,
}
