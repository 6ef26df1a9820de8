//! The values of the file's numbers.

use cert_format::{Natural, Signed};
use rug::Integer;
use rug::integer::Order;

/// The value of a natural number.
pub fn integer(number: &Natural) -> Integer {
    Integer::from_digits(&number.0, Order::Lsf)
}

/// The value of a signed number.
pub fn signed(number: &Signed) -> Integer {
    let magnitude = integer(&number.magnitude);
    if number.negative { -magnitude } else { magnitude }
}
