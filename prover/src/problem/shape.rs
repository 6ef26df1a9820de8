//! The geometry of a container: its metric, its walls and its symmetries.

use std::ops::Range;

use cert_format::SIDE;
use checker::Container;
use rug::{Integer, Rational};

/// A container in floating point.
#[derive(Clone, Copy, Debug, PartialEq)]
pub enum Shape {
    /// Points in the unit square.
    Square,
    /// Points in the equilateral triangle of side 1, in oblique coordinates: x ≥ 0, y ≥ 0 and x + y ≤ 1.
    Triangle,
    /// Centres of circles, measured from a corner of the container. The longer side is 1.
    Rectangle { width: f64, height: f64 },
}

/// A container in fine units.
#[derive(Clone, Debug, PartialEq)]
pub enum ExactShape {
    Square { side: Integer },
    Triangle { side: Integer },
    Rectangle { width: Integer, height: Integer },
}

#[derive(Clone, Copy, Debug, PartialEq)]
pub enum Wall {
    /// Where the coordinate on this axis is 0.
    Lower(usize),
    /// Where the coordinate on this axis is largest.
    Upper(usize),
    /// Where x + y is largest.
    Slanted,
}

impl Wall {
    /// How fast each coordinate uses up the room before the wall.
    pub fn outward(self) -> [f64; 2] {
        let along = |axis: usize, sign: f64| if axis == 0 { [sign, 0.0] } else { [0.0, sign] };
        match self {
            Self::Lower(axis) => along(axis, -1.0),
            Self::Upper(axis) => along(axis, 1.0),
            Self::Slanted => [1.0, 1.0],
        }
    }
}

impl Shape {
    pub fn of(container: &Container) -> Self {
        match container {
            Container::Square => Self::Square,
            Container::Triangle => Self::Triangle,
            Container::Rectangle { width, height } => {
                let [width, height] = [width, height].map(|side| Rational::from(side / width.max(height)).to_f64());
                Self::Rectangle { width, height }
            }
        }
    }

    pub fn squared_distance(self, p: [f64; 2], q: [f64; 2]) -> f64 {
        let [dx, dy] = [p[0] - q[0], p[1] - q[1]];
        match self {
            Self::Triangle => dx * dx + dx * dy + dy * dy,
            Self::Square | Self::Rectangle { .. } => dx * dx + dy * dy,
        }
    }

    /// Half the gradient of the squared distance with respect to `p`.
    pub fn away_from(self, q: [f64; 2], p: [f64; 2]) -> [f64; 2] {
        let [dx, dy] = [p[0] - q[0], p[1] - q[1]];
        match self {
            Self::Triangle => [dx + dy / 2.0, dy + dx / 2.0],
            Self::Square | Self::Rectangle { .. } => [dx, dy],
        }
    }

    /// The largest value of each coordinate.
    pub fn extent(self) -> [f64; 2] {
        match self {
            Self::Square | Self::Triangle => [1.0, 1.0],
            Self::Rectangle { width, height } => [width, height],
        }
    }

    pub fn shorter_side(self) -> f64 {
        let [width, height] = self.extent();
        width.min(height)
    }

    pub fn area(self) -> f64 {
        match self {
            Self::Square => 1.0,
            Self::Triangle => 3.0_f64.sqrt() / 4.0,
            Self::Rectangle { width, height } => width * height,
        }
    }

    pub fn centre(self) -> [f64; 2] {
        match self {
            Self::Triangle => [1.0 / 3.0; 2],
            Self::Square | Self::Rectangle { .. } => self.extent().map(|side| side / 2.0),
        }
    }

    pub fn walls(self) -> &'static [Wall] {
        match self {
            Self::Triangle => &[Wall::Lower(0), Wall::Lower(1), Wall::Slanted],
            Self::Square | Self::Rectangle { .. } => &[Wall::Lower(0), Wall::Upper(0), Wall::Lower(1), Wall::Upper(1)],
        }
    }

    /// Whether whole circles must be inside, and not only their centres.
    pub fn holds_circles(self) -> bool {
        matches!(self, Self::Rectangle { .. })
    }

    /// How far from the walls points must stay, in a packing with this distance.
    pub fn margin(self, distance: f64) -> f64 {
        if self.holds_circles() { distance / 2.0 } else { 0.0 }
    }

    /// How far inside one of the walls a point is, along an axis.
    pub fn room(self, wall: Wall, point: [f64; 2]) -> f64 {
        match wall {
            Wall::Lower(axis) => point[axis],
            Wall::Upper(axis) => self.extent()[axis] - point[axis],
            Wall::Slanted => 1.0 - (point[0] + point[1]),
        }
    }

    /// The point if it is in the container, or else one near it on a wall.
    pub fn clamped(self, point: [f64; 2]) -> [f64; 2] {
        if self == Self::Triangle && self.room(Wall::Slanted, point) < 0.0 {
            let x = ((1.0 + point[0] - point[1]) / 2.0).clamp(0.0, 1.0);
            return [x, 1.0 - x];
        }
        [0, 1].map(|axis| point[axis].clamp(0.0, self.extent()[axis]))
    }

    /// The numbers that `turned` takes. 0 is the identity.
    pub fn symmetries(self) -> Range<u8> {
        match self {
            Self::Triangle => 0..6,
            Self::Rectangle { width, height } if width != height => 0..4,
            Self::Square | Self::Rectangle { .. } => 0..8,
        }
    }

    /// The image of a point under one of the `symmetries`.
    ///
    /// With four walls, bit 2 swaps x and y first, then bit 0 mirrors x and bit 1 mirrors y.
    /// The triangle's symmetries permute the rooms before its three walls, rotations first.
    pub fn turned(self, symmetry: u8, point: [f64; 2]) -> [f64; 2] {
        let [x, y] = point;
        if self == Self::Triangle {
            let z = 1.0 - x - y;
            return [[x, y], [y, z], [z, x], [y, x], [x, z], [z, y]][usize::from(symmetry)];
        }
        let swapped = if symmetry & 4 != 0 { [y, x] } else { [x, y] };
        let is_mirrored = |axis: usize| symmetry >> axis & 1 != 0;
        [0, 1].map(|axis| if is_mirrored(axis) { self.extent()[axis] - swapped[axis] } else { swapped[axis] })
    }
}

impl ExactShape {
    /// The square of a certificate with this precision.
    pub fn square(precision: u16) -> Self {
        Self::Square { side: Integer::from(SIDE) << u32::from(precision) }
    }

    /// The container of a claim.
    pub fn of(walls: &checker::walls::Walls) -> Self {
        let [width, height] = walls.size.clone();
        match walls.container {
            checker::Container::Square => Self::Square { side: width },
            checker::Container::Triangle => Self::Triangle { side: width },
            checker::Container::Rectangle { .. } => Self::Rectangle { width, height },
        }
    }

    pub fn squared_distance(&self, p: &[Integer; 2], q: &[Integer; 2]) -> Integer {
        let [dx, dy] = [0, 1].map(|axis| Integer::from(&p[axis] - &q[axis]));
        match self {
            Self::Triangle { .. } => Integer::from(&dx + &dy) * dx + dy.square(),
            Self::Square { .. } | Self::Rectangle { .. } => dx.square() + dy.square(),
        }
    }

    /// The largest value of each coordinate.
    pub fn extent(&self) -> [&Integer; 2] {
        match self {
            Self::Square { side } | Self::Triangle { side } => [side, side],
            Self::Rectangle { width, height } => [width, height],
        }
    }

    /// The length that is 1 in floating point.
    pub fn longer_side(&self) -> &Integer {
        let [width, height] = self.extent();
        width.max(height)
    }

    pub fn shorter_side(&self) -> &Integer {
        let [width, height] = self.extent();
        width.min(height)
    }

    /// The same container in floating point.
    pub fn rough(&self) -> Shape {
        match self {
            Self::Square { .. } => Shape::Square,
            Self::Triangle { .. } => Shape::Triangle,
            Self::Rectangle { .. } => {
                let [width, height] = self.extent().map(|side| Rational::from((side, self.longer_side())).to_f64());
                Shape::Rectangle { width, height }
            }
        }
    }

    /// The same container in units that are finer by this many bits.
    pub fn finer(&self, bits: u32) -> Self {
        let [width, height] = self.extent().map(|side| Integer::from(side << bits));
        match self {
            Self::Square { .. } => Self::Square { side: width },
            Self::Triangle { .. } => Self::Triangle { side: width },
            Self::Rectangle { .. } => Self::Rectangle { width, height },
        }
    }

    /// How far inside one of the walls a point is, along an axis.
    pub fn room(&self, wall: Wall, point: &[Integer; 2]) -> Integer {
        match wall {
            Wall::Lower(axis) => point[axis].clone(),
            Wall::Upper(axis) => Integer::from(self.extent()[axis] - &point[axis]),
            Wall::Slanted => Integer::from(self.longer_side() - &point[0]) - &point[1],
        }
    }

    /// The point if it is in the container, or else one near it on a wall.
    pub fn clamped(&self, point: [Integer; 2]) -> [Integer; 2] {
        if let Self::Triangle { side } = self
            && self.room(Wall::Slanted, &point) < 0
        {
            let x = ((Integer::from(side + &point[0]) - &point[1]) >> 1_u32).clamp(&0, side);
            let y = Integer::from(side - &x);
            return [x, y];
        }
        let [x, y] = point;
        let [width, height] = self.extent();
        [x.clamp(&0, width), y.clamp(&0, height)]
    }
}
