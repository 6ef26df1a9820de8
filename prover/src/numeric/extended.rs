//! Floating point whose exponent never runs out.
//!
//! At 1000 digits a pinned coordinate is 10^1000 times narrower than a free one. So lengths and their products are kept
//! in this form, and only their ratios become f64.

use std::cmp::Ordering;
use std::iter::Sum;
use std::ops::{Add, Div, Mul, Neg, Sub};

use rug::Integer;

use crate::numeric::convert::power_of_two;

/// `mantissa · 2^exponent`, with a mantissa that is zero or has a magnitude in [1, 2).
#[derive(Clone, Copy, Debug, PartialEq)]
pub struct Extended {
    mantissa: f64,
    exponent: i64,
}

impl Extended {
    /// Its exponent is below all others, so that a sum is aligned to the other term.
    pub const ZERO: Self = Self { mantissa: 0.0, exponent: i32::MIN as i64 };

    fn new(value: f64, exponent: i64) -> Self {
        const FIELD: u64 = 0x7ff << 52;
        match (value.to_bits() & FIELD) >> 52 {
            0 => Self::ZERO,
            biased => Self {
                mantissa: f64::from_bits(value.to_bits() & !FIELD | 1.0_f64.to_bits()),
                exponent: exponent + biased as i64 - 1023,
            },
        }
    }

    /// The mantissa that would go with a larger exponent.
    fn mantissa_at(self, exponent: i64) -> f64 {
        self.mantissa * power_of_two(self.exponent - exponent)
    }

    pub fn abs(self) -> Self {
        Self { mantissa: self.mantissa.abs(), ..self }
    }

    pub fn max(self, other: Self) -> Self {
        if other > self { other } else { self }
    }

    pub fn min(self, other: Self) -> Self {
        if other < self { other } else { self }
    }

    /// The ratio to a non-zero `unit`. One too small for f64 becomes zero, and one too large stays huge.
    pub fn over(self, unit: Self) -> f64 {
        self.mantissa / unit.mantissa * power_of_two(self.exponent - unit.exponent)
    }

    /// Each of these non-negative values over the largest, or zeros if that is zero.
    pub fn shares_of_largest(values: &[Self]) -> Vec<f64> {
        let largest = values.iter().copied().fold(Self::ZERO, Self::max);
        values.iter().map(|&value| if value == Self::ZERO { 0.0 } else { value.over(largest) }).collect()
    }
}

impl From<f64> for Extended {
    fn from(value: f64) -> Self {
        Self::new(value, 0)
    }
}

impl From<&Integer> for Extended {
    fn from(value: &Integer) -> Self {
        let (mantissa, exponent) = value.to_f64_exp();
        Self::new(mantissa, exponent.into())
    }
}

impl Neg for Extended {
    type Output = Self;

    fn neg(self) -> Self {
        Self { mantissa: -self.mantissa, ..self }
    }
}

impl Add for Extended {
    type Output = Self;

    fn add(self, other: Self) -> Self {
        let exponent = self.exponent.max(other.exponent);
        Self::new(self.mantissa_at(exponent) + other.mantissa_at(exponent), exponent)
    }
}

impl Sub for Extended {
    type Output = Self;

    fn sub(self, other: Self) -> Self {
        self + -other
    }
}

impl Mul for Extended {
    type Output = Self;

    fn mul(self, other: Self) -> Self {
        Self::new(self.mantissa * other.mantissa, self.exponent + other.exponent)
    }
}

impl Div for Extended {
    type Output = Self;

    fn div(self, other: Self) -> Self {
        Self::new(self.mantissa / other.mantissa, self.exponent - other.exponent)
    }
}

impl Sum for Extended {
    fn sum<I: Iterator<Item = Self>>(terms: I) -> Self {
        terms.fold(Self::ZERO, Self::add)
    }
}

impl PartialOrd for Extended {
    fn partial_cmp(&self, other: &Self) -> Option<Ordering> {
        (*self - *other).mantissa.partial_cmp(&0.0)
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn arithmetic_agrees_with_f64_within_its_range() {
        let values = [0.0, 1.0, -1.0, 0.3, -7.5e10, 2.5e-30];
        for (a, b) in values.into_iter().flat_map(|a| values.map(|b| (a, b))) {
            let (x, y) = (Extended::from(a), Extended::from(b));
            assert_eq!([x + y, x - y, x * y], [a + b, a - b, a * b].map(Extended::from));
            assert_eq!(x.partial_cmp(&y), a.partial_cmp(&b));
            assert!(b == 0.0 || x.over(y) == a / b && x / y == (a / b).into());
        }
    }

    #[test]
    fn ratios_survive_far_beyond_that_range() {
        let huge = Extended::from(&(Integer::from(3) << 7000_u32));
        let tiny = Extended::from(1.0) / huge;
        assert_eq!((tiny * tiny + tiny * tiny).over(tiny * tiny), 2.0);
        assert!(Extended::ZERO < tiny * tiny && tiny * tiny < tiny && -huge < -tiny);
        assert_eq!(tiny.over(huge), 0.0);
        assert!(huge.over(tiny) > 1e300);
    }
}
