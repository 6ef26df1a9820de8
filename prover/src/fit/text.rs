//! Lengths as text.

use checker::length_as_text;
use rug::ops::Pow;
use rug::{Integer, Rational};

use crate::witness::layout::places_to_resolve;

/// A decimal with no exponent, and with six significant digits at least.
pub fn rounded_down(length: &Rational) -> String {
    if length.is_zero() {
        return length_as_text(length);
    }
    let unit = Integer::from(10).pow(places_to_resolve(Rational::from(length / 100_000)));
    length_as_text(&(Rational::from(length * &unit).floor() / unit))
}
