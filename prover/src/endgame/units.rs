//! Coordinates and points, as the checker and the file name them.

use cert_format::{Pair, PointId};
use checker::interval::Interval;
use rug::Integer;

/// One coordinate of one point.
#[derive(Clone, Copy, PartialEq, Eq)]
pub struct Coordinate {
    pub point: usize,
    pub axis: usize,
}

impl Coordinate {
    /// Coordinates are numbered as in a flattened box, whose points have so many axes.
    pub fn from_index(index: usize, axes: usize) -> Self {
        Self { point: index / axes, axis: index % axes }
    }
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

/// The x, y or z of a point.
pub fn on_axis([x, y]: [f64; 2], axis: usize) -> f64 {
    [x, y, -x - y][axis]
}

pub fn point_id(point: usize) -> PointId {
    PointId(point as u8)
}

pub fn pair(first: usize, second: usize) -> Pair {
    Pair(point_id(first), point_id(second))
}

pub fn width(range: &Interval) -> Integer {
    Integer::from(&range.hi - &range.lo)
}
