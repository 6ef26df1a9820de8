//! Between unbounded integers, the file's numbers and floating point.

use cert_format::Natural;
use cert_format::general::Fraction;
use rug::integer::Order;
use rug::{Integer, Rational};

pub fn natural(value: &Integer) -> Natural {
    Natural(value.to_digits(Order::Lsf))
}

pub fn fraction(value: &Rational) -> Fraction {
    Fraction { numerator: natural(value.numer()), denominator: natural(value.denom()) }
}

/// Exact, or zero if it would underflow.
pub fn power_of_two(exponent: i64) -> f64 {
    f64::from_bits(((exponent.clamp(-1023, 1023) + 1023) as u64) << 52)
}

/// `value / 2^bits`. At high precision `value` itself is beyond the range of f64.
pub fn scaled(value: &Integer, bits: u32) -> f64 {
    let (mantissa, exponent) = value.to_f64_exp();
    mantissa * power_of_two(i64::from(exponent) - i64::from(bits))
}

/// The binary logarithm, interpolated linearly between powers of two so as to be the same on every machine.
pub fn bits(value: &Integer) -> f64 {
    let (mantissa, exponent) = value.to_f64_exp();
    f64::from(exponent) + 2.0 * mantissa - 2.0
}
