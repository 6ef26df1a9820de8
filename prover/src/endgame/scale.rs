//! The fine units of a certificate.

use cert_format::SIDE;
use cert_format::general;
use checker::Container;
use checker::walls::Walls;
use rug::ops::Pow;
use rug::{Integer, Rational};

use super::error::FinishError;
use super::task::Task;
use crate::numeric::convert::{fraction, natural};
use crate::problem::shape::ExactShape;

/// Coordinates are pinned less well than the distance, so fewer digits would not pin them.
const MIN_DIGITS: u16 = 24;
/// L is below the witness by this many bits of fine units, so that equally good witnesses reach it despite rounding.
pub const MARGIN_BITS: u32 = 12;
/// Fine units are finer than the last digit by this many bits.
const GUARD_BITS: u32 = MARGIN_BITS + 32;
/// The longer side of a rectangle agrees with `SIDE` lattice units to this many bits, so f64 cannot tell them apart.
const SIDE_BITS: u32 = 60;

pub struct Scale {
    /// As the header states it.
    pub container: general::Container,
    pub precision: u16,
    pub shape: ExactShape,
    /// The longer side in the user's units, rounded up.
    pub user_units: Integer,
    /// The longer side over the gap to be reached.
    pub last_digit: Integer,
}

impl Scale {
    pub fn new(task: &Task) -> Result<Self, FinishError> {
        let user_units = match task.container {
            Container::Rectangle { width, height } => width.max(height).ceil_ref().into(),
            Container::Square | Container::Triangle => Integer::from(1),
        };
        let last_digit = Integer::from(10).pow(u32::from(task.digits.max(MIN_DIGITS))) * &user_units;
        let mut precision = last_digit.significant_bits() + GUARD_BITS - SIDE.ilog2();
        let container = match task.container {
            Container::Square => general::Container::Square,
            Container::Triangle => general::Container::Triangle,
            Container::Rectangle { width, height } => {
                let step = least_side(width, height);
                precision = precision.max(step.significant_bits() + SIDE_BITS - SIDE.ilog2());
                let steps = (Integer::from(SIDE) << precision) / &step;
                stated_rectangle(width, height, &(steps * step))
            }
        };
        let walls = Walls::new(&container, task.mesh, precision).map_err(FinishError::Refused)?;
        Ok(Self { container, precision: precision as u16, shape: ExactShape::of(&walls), user_units, last_digit })
    }
}

/// Both sides are even integers exactly if the longer one is a multiple of this.
pub fn least_side(width: &Rational, height: &Rational) -> Integer {
    let aspect = Rational::from(width.max(height) / width.min(height));
    Integer::from(aspect.numer() * 2)
}

/// The rectangle whose longer side has this many fine units.
pub fn stated_rectangle(width: &Rational, height: &Rational, side: &Integer) -> general::Container {
    general::Container::Rectangle { width: fraction(width), height: fraction(height), side: natural(side) }
}
