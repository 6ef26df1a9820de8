//! A container as it is shown: in Cartesian coordinates and floating point, with 1 for its side or its longer side.

use checker::Container;
use checker::theorem::Wall;
use rug::Rational;

/// The height of the triangle, √3/2.
pub const TRIANGLE_HEIGHT: f64 = 0.866_025_403_784_438_6;

#[derive(Clone)]
pub struct Outline {
    /// The width and the height.
    pub size: [f64; 2],
    /// Anticlockwise from the origin.
    pub corners: Vec<[f64; 2]>,
    /// In the order in which the checker lists contacts.
    pub sides: Vec<Side>,
}

#[derive(Clone, Copy)]
pub struct Side {
    pub wall: Wall,
    /// Of length 1.
    pub inward: [f64; 2],
    /// How far inside the origin is.
    offset: f64,
}

impl Side {
    /// How far inside a point is.
    pub fn room(self, point: [f64; 2]) -> f64 {
        self.offset + self.gain(point)
    }

    /// How much room a move by this vector gains.
    pub fn gain(self, [x, y]: [f64; 2]) -> f64 {
        self.inward[0] * x + self.inward[1] * y
    }

    /// The nearest point on the wall.
    pub fn foot(self, point: [f64; 2]) -> [f64; 2] {
        [0, 1].map(|axis| point[axis] - self.room(point) * self.inward[axis])
    }
}

impl Outline {
    pub fn of(container: &Container) -> Self {
        match container {
            Container::Square => Self::rectangle(1.0, 1.0),
            Container::Triangle => Self::triangle(),
            Container::Rectangle { width, height } => {
                Self::rectangle(share(container, width), share(container, height))
            }
        }
    }

    fn rectangle(width: f64, height: f64) -> Self {
        Self {
            size: [width, height],
            corners: vec![[0.0, 0.0], [width, 0.0], [width, height], [0.0, height]],
            sides: vec![
                Side { wall: Wall::Left, inward: [1.0, 0.0], offset: 0.0 },
                Side { wall: Wall::Right, inward: [-1.0, 0.0], offset: width },
                Side { wall: Wall::Bottom, inward: [0.0, 1.0], offset: 0.0 },
                Side { wall: Wall::Top, inward: [0.0, -1.0], offset: height },
            ],
        }
    }

    fn triangle() -> Self {
        Self {
            size: [1.0, TRIANGLE_HEIGHT],
            corners: vec![[0.0, 0.0], [1.0, 0.0], [0.5, TRIANGLE_HEIGHT]],
            sides: vec![
                Side { wall: Wall::Left, inward: [TRIANGLE_HEIGHT, -0.5], offset: 0.0 },
                Side { wall: Wall::Right, inward: [-TRIANGLE_HEIGHT, -0.5], offset: TRIANGLE_HEIGHT },
                Side { wall: Wall::Bottom, inward: [0.0, 1.0], offset: 0.0 },
            ],
        }
    }

    pub fn side(&self, wall: Wall) -> Side {
        *self.sides.iter().find(|side| side.wall == wall).expect("the checker names only the container's walls")
    }
}

/// A length of the theorem, as a share of the side or the longer side.
pub fn share(container: &Container, length: &Rational) -> f64 {
    match container {
        Container::Rectangle { width, height } => Rational::from(length / width.max(height)).to_f64(),
        Container::Square | Container::Triangle => length.to_f64(),
    }
}
