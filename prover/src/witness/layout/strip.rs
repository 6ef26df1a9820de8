//! The box of centres as regular patterns see it.

use packing::geometry::Point;
use rug::Rational;

/// A box measured in spacings. Rows run along its length, which may be the shorter side.
#[derive(Clone)]
pub struct Strip {
    pub length: Rational,
    pub breadth: Rational,
}

/// Points in a strip that are at least 1 apart. They are counted without being listed.
pub trait Pattern {
    fn count(&self) -> usize;
    fn points(&self) -> Box<dyn Iterator<Item = Point> + '_>;
}

/// A number of circles or rows, rounded down.
pub fn whole(value: &Rational) -> usize {
    value.clone().floor().numer().to_usize().expect("the sheet is within the limit")
}
