//! Lengths as text.

use packing::decimals::decimal;
use rug::ops::Pow;
use rug::{Integer, Rational};

use crate::witness::layout::{places_in, places_to_resolve};

/// A decimal if that ends, and otherwise a fraction. Unlike a length on a command line, it may be of any length.
pub fn exact(length: &Rational) -> String {
    match places_in(length).and_then(|places| u16::try_from(places).ok()) {
        Some(places) => decimal(&(Integer::from(10).pow(u32::from(places)) * length.numer() / length.denom()), places),
        None => length.to_string(),
    }
}

/// A decimal with no exponent, and with six significant digits at least.
pub fn rounded_down(length: &Rational) -> String {
    if length.is_zero() {
        return exact(length);
    }
    let unit = Integer::from(10).pow(places_to_resolve(Rational::from(length / 100_000)));
    exact(&(Rational::from(length * &unit).floor() / unit))
}
