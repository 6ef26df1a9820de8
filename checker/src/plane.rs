//! Points, and the two ways to measure their distance.

use rug::Integer;

/// A point or a vector, in lattice units.
pub type Point = [i64; 2];

/// A point in fine units.
pub type FinePoint = [Integer; 2];

/// The sum of the products of the coordinates, whatever the metric.
pub fn dot(a: Point, b: Point) -> i64 {
    a[0] * b[0] + a[1] * b[1]
}

/// The same for a point in fine units.
pub fn fine_dot(a: Point, b: &FinePoint) -> Integer {
    Integer::from(a[0] * &b[0]) + a[1] * &b[1]
}

/// The vector from `b` to `a`.
pub fn minus(a: Point, b: Point) -> Point {
    [a[0] - b[0], a[1] - b[1]]
}

/// The vector from `b` to `a`, in fine units.
pub fn fine_minus(a: &FinePoint, b: &FinePoint) -> FinePoint {
    [Integer::from(&a[0] - &b[0]), Integer::from(&a[1] - &b[1])]
}

/// The point `steps` times `direction` away from `start`.
pub fn advance(start: Point, direction: Point, steps: i64) -> Point {
    [start[0] + steps * direction[0], start[1] + steps * direction[1]]
}

/// The axes x, y and z = −x − y. A point's coordinate on an axis is its `dot` with this vector.
pub const AXES: [Point; 3] = [[1, 0], [0, 1], [-1, -1]];

/// How the squared length of a vector follows from its coordinates.
///
/// In both, the squares of its coordinates on all `axes` add up to `scale` times its squared length.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Metric {
    /// x² + y², for squares and rectangles.
    Right,
    /// x² + xy + y², for the triangle: the directions of x and y are 60° apart.
    Oblique,
}

impl Metric {
    /// Two axes, or three.
    pub const fn axes(self) -> &'static [Point] {
        match self {
            Self::Right => AXES.split_at(2).0,
            Self::Oblique => &AXES,
        }
    }

    /// See the type.
    pub const fn scale(self) -> i64 {
        match self {
            Self::Right => 1,
            Self::Oblique => 2,
        }
    }

    /// The squared length of a vector.
    #[inline(always)]
    pub fn squared_length(self, [x, y]: Point) -> i64 {
        match self {
            Self::Right => x * x + y * y,
            Self::Oblique => x * x + x * y + y * y,
        }
    }

    /// The vector whose `dot` with any v is `scale` times the inner product of v and this one.
    #[inline(always)]
    pub fn dual(self, [x, y]: Point) -> Point {
        match self {
            Self::Right => [x, y],
            Self::Oblique => [2 * x + y, x + 2 * y],
        }
    }

    /// As `dual`, in fine units.
    pub fn fine_dual(self, vector: &FinePoint) -> FinePoint {
        [[1, 0], [0, 1]].map(|unit| fine_dot(self.dual(unit), vector))
    }

    /// The squared distance of two points in fine units.
    pub fn squared_distance(self, p: &FinePoint, q: &FinePoint) -> Integer {
        let gap = fine_minus(p, q);
        let squares: Integer = self.axes().iter().map(|&axis| fine_dot(axis, &gap).square()).sum();
        squares / self.scale()
    }
}
