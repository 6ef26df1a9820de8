//! The container in fine units, with the origin at a corner.
//!
//! In the square and the triangle a point may lie on a wall. In a rectangle it is the centre of a circle, and keeps a
//! *margin* of half the distance from each wall.

use cert_format::Symmetry;
use cert_format::general::{self, Fraction, Mesh};
use rug::{Integer, Rational};

use crate::container::Container;
use crate::error::{Flaw, require};
use crate::interval::Interval;
use crate::number::{integer, rational};
use crate::plane::{FinePoint, Metric, Point, fine_dot};
use crate::symmetry::Turn;

/// The name of a wall. The triangle stands on its bottom, and has no top.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[allow(missing_docs, reason = "the names say all")]
pub enum Wall {
    Left,
    Right,
    Bottom,
    Top,
}

/// A wall, as the half-plane where `inward · p + offset ≥ 0`.
pub struct WallLine {
    /// Its name.
    pub wall: Wall,
    /// Its normal.
    pub inward: Point,
    /// See the type.
    pub offset: Integer,
}

impl WallLine {
    /// Zero on the wall, and positive inside.
    pub fn room(&self, point: &FinePoint) -> Integer {
        fine_dot(self.inward, point) + &self.offset
    }
}

/// The container in fine units.
pub struct Walls {
    /// Which it is.
    pub container: Container,
    /// Its extent along x and along y.
    pub size: FinePoint,
}

impl Walls {
    /// A square or a triangle is as large as the mesh. A rectangle states its own size.
    pub fn new(stated: &general::Container, mesh: Mesh, precision: u32) -> Result<Self, Flaw> {
        let side = (Integer::from(mesh.cell[0]) * mesh.grid.cols) << precision;
        match stated {
            general::Container::Square => Ok(Self { container: Container::Square, size: [side.clone(), side] }),
            general::Container::Triangle => Ok(Self { container: Container::Triangle, size: [side.clone(), side] }),
            general::Container::Rectangle { width, height, side } => {
                Self::rectangle(length(width)?, length(height)?, integer(side))
            }
        }
    }

    fn rectangle(width: Rational, height: Rational, side: Integer) -> Result<Self, Flaw> {
        let scale = Rational::from(side) / (&width).max(&height);
        let in_fine_units = |length: &Rational| {
            let fine = Rational::from(length * &scale);
            require(fine.is_integer() && fine > 0 && fine.numer().is_even(), Flaw::BadLength)?;
            Ok(fine.numer().clone())
        };
        let size = [in_fine_units(&width)?, in_fine_units(&height)?];
        Ok(Self { container: Container::Rectangle { width, height }, size })
    }

    /// How distances are measured.
    pub fn metric(&self) -> Metric {
        if self.container == Container::Triangle { Metric::Oblique } else { Metric::Right }
    }

    /// Whether points keep half the distance from the walls.
    pub fn has_margin(&self) -> bool {
        matches!(self.container, Container::Rectangle { .. })
    }

    /// Z: the side, or the longer side.
    pub fn longer_side(&self) -> &Integer {
        (&self.size[0]).max(&self.size[1])
    }

    /// The point that every symmetry leaves where it is.
    pub fn centre(&self) -> FinePoint {
        let divisor = if self.container == Container::Triangle { 3 } else { 2 };
        self.size.clone().map(|extent| extent / divisor)
    }

    /// Every wall, in the order in which contacts are listed.
    pub fn lines(&self) -> Vec<WallLine> {
        let [width, height] = self.size.clone();
        let left = WallLine { wall: Wall::Left, inward: [1, 0], offset: Integer::new() };
        let bottom = WallLine { wall: Wall::Bottom, inward: [0, 1], offset: Integer::new() };
        if self.container == Container::Triangle {
            let right = WallLine { wall: Wall::Right, inward: [-1, -1], offset: width };
            return vec![left, right, bottom];
        }
        let right = WallLine { wall: Wall::Right, inward: [-1, 0], offset: width };
        let top = WallLine { wall: Wall::Top, inward: [0, -1], offset: height };
        vec![left, right, bottom, top]
    }

    /// The margin that goes with a distance. In a rectangle, the distance must be even.
    pub fn margin(&self, distance: &Integer) -> Integer {
        if self.has_margin() { Integer::from(distance / 2) } else { Integer::new() }
    }

    /// The ranges of x and y that the margin leaves. In a low rectangle one may be empty.
    pub fn interior(&self, distance: &Integer) -> [Interval; 2] {
        let margin = self.margin(distance);
        self.size.clone().map(|extent| Interval { lo: margin.clone(), hi: extent - &margin })
    }

    /// Decodes a symmetry of the container. It acts about the centre.
    pub fn symmetry(&self, symmetry: Symmetry) -> Result<Turn, Flaw> {
        require(symmetry.0 < self.container.symmetries(), Flaw::NoSuchSymmetry)?;
        Turn::new(self.metric(), symmetry)
    }

    /// All of them, by number.
    pub fn symmetries(&self) -> impl Iterator<Item = Turn> {
        (0..).map_while(|number| self.symmetry(Symmetry(number)).ok())
    }
}

fn length(fraction: &Fraction) -> Result<Rational, Flaw> {
    let length = rational(fraction)?;
    require(length > 0, Flaw::BadLength)?;
    Ok(length)
}
