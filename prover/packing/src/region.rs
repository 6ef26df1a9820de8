//! A container in its place, and how far points are from its walls.

use rug::Rational;

use crate::decimals::above;
use crate::geometry::Point;
use crate::surd::{ROOT_3, Surd};

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Shape {
    Square,
    /// Its sides differ.
    Rectangle,
    /// An equilateral one, with its base along an axis.
    Triangle(Apex),
}

/// Where a triangle points.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Apex {
    Up,
    Down,
    Right,
    Left,
}

/// Of a container that stands upright.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Wall {
    Left,
    Bottom,
    Right,
    Top,
    LeftSlope,
    RightSlope,
}

#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Region {
    pub shape: Shape,
    /// Its least x and y, once the plane is mirrored so that it stands upright.
    pub corner: Point,
    /// The width and the height. A triangle has its side for both.
    pub size: [Rational; 2],
}

impl Shape {
    pub fn name(self) -> &'static str {
        match self {
            Self::Square => "square",
            Self::Rectangle => "rectangle",
            Self::Triangle(_) => "triangle",
        }
    }

    pub fn is_triangle(self) -> bool {
        matches!(self, Self::Triangle(_))
    }

    /// Whether `upright` moves anything.
    pub fn is_turned(self) -> bool {
        self.is_triangle() && self != Self::Triangle(Apex::Up)
    }

    pub fn walls(self) -> &'static [Wall] {
        match self {
            Self::Square | Self::Rectangle => &[Wall::Left, Wall::Bottom, Wall::Right, Wall::Top],
            Self::Triangle(_) => &[Wall::LeftSlope, Wall::Bottom, Wall::RightSlope],
        }
    }

    /// Mirrors the plane so that a triangle's apex is up. Doing so twice changes nothing.
    pub fn upright(self, [x, y]: Point) -> Point {
        match self {
            Self::Square | Self::Rectangle | Self::Triangle(Apex::Up) => [x, y],
            Self::Triangle(Apex::Down) => [x, -y],
            Self::Triangle(Apex::Right) => [y, x],
            Self::Triangle(Apex::Left) => [-y, -x],
        }
    }

    /// How far along the base the centre of a circle in a corner is, in radii.
    pub fn inset(self) -> Surd {
        if self.is_triangle() { Surd { roots: 1.into(), ..Surd::default() } } else { Rational::from(1).into() }
    }

    /// The centre of an upright container of this size, from its corner. In a triangle it is rounded.
    pub fn centre(self, [width, height]: &[Rational; 2]) -> Point {
        let height = if self.is_triangle() { height.clone() * &ROOT_3.lo / 3_u8 } else { height.clone() };
        [width.clone() / 2_u8, height / 2_u8]
    }
}

impl Wall {
    /// How far an upright point is inside the parallel line through the origin.
    pub fn depth(self, [x, y]: Point) -> Surd {
        match self {
            Self::Left => x.into(),
            Self::Bottom => y.into(),
            Self::Right => (-x).into(),
            Self::Top => (-y).into(),
            Self::LeftSlope => Surd { rational: y / -2, roots: x / 2 },
            Self::RightSlope => Surd { rational: y / -2, roots: x / -2 },
        }
    }
}

impl Region {
    pub fn at_origin(shape: Shape, size: [Rational; 2]) -> Self {
        Self { shape, corner: Point::default(), size }
    }

    /// The centre is an upright point.
    pub fn around(shape: Shape, centre: &Point, size: [Rational; 2]) -> Self {
        let offset = shape.centre(&size);
        Self { shape, corner: [0, 1].map(|axis| (&centre[axis] - &offset[axis]).into()), size }
    }

    /// Upright.
    pub fn centre(&self) -> Point {
        let offset = self.shape.centre(&self.size);
        [0, 1].map(|axis| (&self.corner[axis] + &offset[axis]).into())
    }

    /// The side, or the longer one.
    pub fn side(&self) -> &Rational {
        Ord::max(&self.size[0], &self.size[1])
    }

    /// "a square of side 1", or "a rectangle of 2 x 1". The sides are rounded up.
    pub fn in_words(&self) -> String {
        let [width, height] = self.size.each_ref().map(|side| above(side, 20));
        match self.shape {
            Shape::Rectangle => format!("a rectangle of {width} x {height}"),
            shape => format!("a {} of side {width}", shape.name()),
        }
    }

    /// The depth of the wall itself.
    pub fn depth(&self, wall: Wall) -> Surd {
        let [x, y] = self.corner.clone();
        wall.depth(match wall {
            Wall::Left | Wall::Bottom | Wall::LeftSlope => [x, y],
            Wall::Right | Wall::RightSlope => [x + &self.size[0], y],
            Wall::Top => [x, y + &self.size[1]],
        })
    }

    /// How far inside a wall an upright point is.
    pub fn room(&self, wall: Wall, point: &Point) -> Surd {
        wall.depth(point.clone()) + self.depth(wall) * &Rational::from(-1)
    }

    /// How far inside the nearest wall an upright point is.
    pub fn clearance(&self, point: &Point) -> Surd {
        self.shape.walls().iter().map(|&wall| self.room(wall, point)).min().expect("there are walls")
    }

    /// In the file's own coordinates, from the corner and along the base first. A triangle's apex is rounded.
    pub fn vertices(&self) -> Vec<Point> {
        let ([left, bottom], [width, height]) = (&self.corner, &self.size);
        let at = |x: Rational, y: Rational| self.shape.upright([x + left, y + bottom]);
        let mut vertices = vec![at(0.into(), 0.into()), at(width.clone(), 0.into())];
        if self.shape.is_triangle() {
            vertices.push(at(width.clone() / 2_u8, height.clone() * &ROOT_3.lo / 2_u8));
        } else {
            vertices.extend([at(width.clone(), height.clone()), at(0.into(), height.clone())]);
        }
        vertices
    }
}
