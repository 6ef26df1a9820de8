//! Intervals with exact ends, and their decimals. Every rounding here is outward.

use rug::ops::Pow;
use rug::{Integer, Rational};

/// A closed interval with exact ends, neither of them negative.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Enclosure {
    /// The lower end.
    pub lo: Rational,
    /// The upper end.
    pub hi: Rational,
}

/// The ends of an [`Enclosure`] as decimals, rounded outward.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Decimals {
    /// The lower end, rounded down.
    pub lo: String,
    /// The upper end, rounded up.
    pub hi: String,
}

impl Enclosure {
    /// The upper end less the lower.
    pub fn width(&self) -> Rational {
        Rational::from(&self.hi - &self.lo)
    }

    /// The largest D with width ≤ 10^-D, if there is one. A single point has `u16::MAX`.
    pub fn digits(&self) -> Option<u16> {
        let width = self.width();
        if width.is_zero() {
            return Some(u16::MAX);
        }
        // 10^D ≤ 1/width exactly if the integer part of 1/width has more than D digits.
        let inverse = width.recip().floor();
        if inverse < 1 {
            return None;
        }
        Some(u16::try_from(inverse.to_string().len() - 1).unwrap_or(u16::MAX))
    }

    /// Both ends with `places` digits after the point.
    pub fn decimals(&self, places: u16) -> Decimals {
        let unit = Integer::from(10).pow(u32::from(places));
        let lo = Rational::from(&self.lo * &unit).floor();
        let hi = Rational::from(&self.hi * &unit).ceil();
        Decimals { lo: with_point(lo.numer(), places.into()), hi: with_point(hi.numer(), places.into()) }
    }

    /// Enough decimal places to show where the ends differ, and at least 20.
    pub(crate) fn places(&self) -> u16 {
        self.digits().unwrap_or(0).clamp(18, 1300) + 2
    }
}

/// A natural number with a decimal point before its last `places` digits.
pub fn with_point(number: &Integer, places: usize) -> String {
    let digits = format!("{:0>width$}", number.to_string(), width = places + 1);
    let (whole, fraction) = digits.split_at(digits.len() - places);
    if places == 0 { whole.to_owned() } else { format!("{whole}.{fraction}") }
}

/// Where one point of a class lies.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct PointBox {
    /// The range of x.
    pub x: Enclosure,
    /// The range of y.
    pub y: Enclosure,
    /// This point of the class's witness. In the triangle its y is irrational, and is rounded down within `y`.
    pub witness: [Rational; 2],
}

impl PointBox {
    /// A point is pinned if it has this many digits.
    pub const PINNED_DIGITS: u16 = 10;

    /// The largest D such that both sides are at most 10^-D, in the theorem's unit. It is 0 too if a side exceeds 1,
    /// as it can in a rectangle.
    pub fn digits(&self) -> u16 {
        self.x.digits().min(self.y.digits()).unwrap_or(0)
    }

    /// Whether both sides are at most 10^-10.
    pub fn is_pinned(&self) -> bool {
        self.digits() >= Self::PINNED_DIGITS
    }
}
