//! Coordinates and points, as the checker and the file name them.

use cert_format::{Pair, PointId};
use checker::claim::Interval;
use rug::Integer;

/// One coordinate of one point.
#[derive(Clone, Copy, PartialEq, Eq)]
pub struct Coordinate {
    pub point: usize,
    pub axis: usize,
}

impl Coordinate {
    /// Coordinates are numbered as in a flattened box.
    pub fn from_index(index: usize) -> Self {
        Self { point: index / 2, axis: index % 2 }
    }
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
