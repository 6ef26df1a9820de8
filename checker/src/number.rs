//! The values of the file's numbers.

use cert_format::general::Fraction;
use cert_format::{Natural, Signed};
use rug::integer::Order;
use rug::{Integer, Rational};

use crate::error::{Flaw, require};

/// The value of a natural number.
pub fn integer(number: &Natural) -> Integer {
    Integer::from_digits(&number.0, Order::Lsf)
}

/// The value of a fraction, if it has one.
pub fn rational(fraction: &Fraction) -> Result<Rational, Flaw> {
    let denominator = integer(&fraction.denominator);
    require(denominator > 0, Flaw::BadLength)?;
    Ok(Rational::from((integer(&fraction.numerator), denominator)))
}

/// The value of a signed number.
pub fn signed(number: &Signed) -> Integer {
    let magnitude = integer(&number.magnitude);
    if number.negative { -magnitude } else { magnitude }
}
