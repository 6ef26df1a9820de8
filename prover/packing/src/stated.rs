//! What a file, or its user, says of the container and the circles.

use rug::Rational;

use crate::geometry::Point;
use crate::read::number::Printed;

/// A length that a file states.
#[derive(Clone, Debug, PartialEq)]
pub struct Length {
    pub value: Rational,
    pub line: usize,
    pub(crate) printed: Option<Printed>,
}

/// A container with its lengths. A square or a triangle may be named without its side.
#[derive(Clone, Debug, PartialEq)]
pub enum Dimensions<L> {
    /// Also a side for which no shape is named.
    Square(Option<L>),
    /// An equilateral one.
    Triangle(Option<L>),
    /// Along x and along y. If they are equal, it counts as a square.
    Rectangle([L; 2]),
}

/// A container that a file states. Its lengths are positive.
#[derive(Clone, Debug, PartialEq)]
pub struct Container {
    pub dimensions: Dimensions<Length>,
    /// Its least x and y, if the file says where it lies. A triangle then has its base along x and its apex above.
    pub corner: Option<Point>,
}

/// What the user says of a file, in its units. Each replaces what the file states.
#[derive(Clone, Debug, Default)]
pub struct Overrides {
    /// `--n`: each packing must hold this many points.
    pub n: Option<usize>,
    /// `--radius`, or half of `--diameter`. Positive.
    pub radius: Option<Rational>,
    /// `--side`, of a triangle if one is named, and otherwise of a square. Positive.
    pub side: Option<Rational>,
    /// `--container`. A square or a triangle has no side here.
    pub container: Option<Dimensions<Rational>>,
    /// `--gap`: the least room between two circles. Not negative.
    pub gap: Option<Rational>,
    /// `--margin`: the least room between a circle and a wall. Not negative.
    pub margin: Option<Rational>,
    /// `--ignore`: names of numbers that state nothing, or the numbers themselves.
    pub ignore: Vec<String>,
}

impl Length {
    /// The value of its last digit, or 0 for an integer or a fraction.
    pub fn last_digit(&self) -> Rational {
        self.printed.map(|printed| printed.unit()).unwrap_or_default()
    }

    pub(crate) fn long_print(&self) -> Option<Printed> {
        self.printed.filter(Printed::is_long)
    }

    /// How far printing may have changed it.
    pub fn rounding(&self) -> Rational {
        self.long_print().map(|printed| printed.unit() / 2).unwrap_or_default()
    }
}

impl Container {
    /// That of a square or a triangle.
    pub fn side(&self) -> Option<&Length> {
        match &self.dimensions {
            Dimensions::Square(side) | Dimensions::Triangle(side) => side.as_ref(),
            Dimensions::Rectangle(_) => None,
        }
    }
}
