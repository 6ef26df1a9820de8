//! Turns: the linear maps that permute the axes, and may reverse them.
//!
//! The squared length of a vector is a sum of squares over the axes, so a turn keeps distances.

use cert_format::Symmetry;
use rug::Integer;

use crate::error::{Flaw, require};
use crate::interval::{Interval, Ranges};
use crate::plane::{AXES, FinePoint, Metric, Point, dot, fine_dot};

/// The orders of the three oblique axes: three rotations, then three reflections.
const ORDERS: [[usize; 3]; 6] = [[0, 1, 2], [1, 2, 0], [2, 0, 1], [1, 0, 2], [0, 2, 1], [2, 1, 0]];

/// A symmetry, decoded.
#[derive(Clone, Copy)]
pub struct Turn {
    /// For each axis of the image, the axis that it comes from.
    source: [usize; 3],
    /// Whether it is then reversed.
    is_reversed: [bool; 3],
}

impl Turn {
    /// How many there are.
    pub fn count(metric: Metric) -> u8 {
        match metric {
            Metric::Right => 8,
            Metric::Oblique => 12,
        }
    }

    /// Decodes the number of a turn.
    pub fn new(metric: Metric, Symmetry(number): Symmetry) -> Result<Self, Flaw> {
        require(number < Self::count(metric), Flaw::NoSuchSymmetry)?;
        Ok(match metric {
            Metric::Right => Self {
                source: if number & 4 == 0 { [0, 1, 2] } else { [1, 0, 2] },
                is_reversed: [number & 1 != 0, number & 2 != 0, false],
            },
            Metric::Oblique => Self { source: ORDERS[usize::from(number % 6)], is_reversed: [number >= 6; 3] },
        })
    }

    /// Whether x comes from x and y from y.
    pub fn keeps_axes(self) -> bool {
        self.source == [0, 1, 2]
    }

    /// The image of a vector.
    pub fn apply(self, vector: Point) -> Point {
        [0, 1].map(|axis| {
            let value = dot(AXES[self.source[axis]], vector);
            if self.is_reversed[axis] { -value } else { value }
        })
    }

    /// The vector whose `dot` with the image of any v is that of `normal` with v.
    pub fn apply_to_normal(self, normal: Point) -> Point {
        let [a, c] = self.apply([1, 0]);
        let [b, d] = self.apply([0, 1]);
        // The inverse transpose, by Cramer's rule. The determinant is 1 or −1, and so is its own inverse.
        let determinant = a * d - b * c;
        [determinant * dot([d, -c], normal), determinant * dot([-b, a], normal)]
    }

    /// The ranges of x and y for the image of a point, under the turn about `centre`.
    pub fn apply_to_ranges(self, ranges: &Ranges, centre: &FinePoint) -> [Interval; 2] {
        [0, 1].map(|axis| {
            let source = self.source[axis];
            let middle = fine_dot(AXES[source], centre);
            let lo = Integer::from(&ranges[source].lo - &middle);
            let hi = Integer::from(&ranges[source].hi - &middle);
            if self.is_reversed[axis] {
                Interval { lo: &centre[axis] - hi, hi: &centre[axis] - lo }
            } else {
                Interval { lo: &centre[axis] + lo, hi: &centre[axis] + hi }
            }
        })
    }
}
