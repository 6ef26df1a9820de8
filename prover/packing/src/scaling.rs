//! Takes a square to the unit square, at a cost for each point that does not grow with the square's digits.

use rug::{Float, Rational};

use crate::geometry::{Point, Square, magnitude};

/// Fractions of this length cost little.
const SHORT_BITS: u32 = 1024;
/// Enough to absorb the roundings on the way.
const GUARD_BITS: u32 = 8;

pub enum Scaling {
    Exact(Square),
    /// One long number among the points can make their square long, and exact arithmetic with it slow.
    Rounded {
        corner: [Float; 2],
        side: Float,
        places: u32,
    },
}

impl Scaling {
    /// It is good to so many binary places.
    pub fn of(square: Square, places: u32) -> Self {
        let length = |x: &Rational| x.numer().significant_bits() + x.denom().significant_bits();
        let is_short = square.corner.iter().chain([&square.side]).all(|x| length(x) <= SHORT_BITS + places);
        if is_short || square.side.is_zero() {
            return Self::Exact(square);
        }
        let rounded = |x: &Rational| {
            // Far from the origin, the leading bits cancel.
            let leading = (magnitude(x) - magnitude(&square.side)).max(0).unsigned_abs();
            Float::with_val(leading + places + GUARD_BITS, x)
        };
        Self::Rounded { corner: square.corner.each_ref().map(rounded), side: rounded(&square.side), places }
    }

    /// Takes a point of the square.
    pub fn to_unit(&self, point: &Point) -> Point {
        [0, 1].map(|axis| match self {
            Self::Exact(square) if square.side.is_zero() => Rational::new(),
            Self::Exact(square) => Rational::from(&point[axis] - &square.corner[axis]) / &square.side,
            Self::Rounded { corner, side, places } => {
                let share = Float::with_val(side.prec(), &point[axis] - &corner[axis]) / side;
                Rational::from((share << *places).to_integer().expect("the side is positive")) >> *places
            }
        })
    }
}
