//! Exact numbers of the form a + b√3, as lengths in an equilateral triangle are.

use std::cmp::Ordering;
use std::ops::{Add, Mul, Sub};
use std::sync::LazyLock;

use rug::Rational;

use crate::geometry::{Enclosure, magnitude, root};

const SHORT_BITS: i32 = 64;

pub static ROOT_3: LazyLock<Enclosure> = LazyLock::new(|| root(&3.into()));

#[derive(Clone, Debug, Default, PartialEq, Eq)]
pub struct Surd {
    pub rational: Rational,
    /// The factor of √3.
    pub roots: Rational,
}

impl Surd {
    pub fn sign(&self) -> Ordering {
        match (self.rational.cmp0(), self.roots.cmp0()) {
            (sign, Ordering::Equal) | (Ordering::Equal, sign) => sign,
            (first, second) if first == second => first,
            (Ordering::Greater, _) => self.norm().cmp0(),
            (Ordering::Less, _) => self.norm().cmp0().reverse(),
        }
    }

    /// (a + b√3)(a − b√3).
    fn norm(&self) -> Rational {
        self.rational.clone().square() - self.roots.clone().square() * 3_u8
    }

    /// Both ends have the number's sign, however small it is. They are equal if it is a fraction.
    pub fn enclosure(&self) -> Enclosure {
        let Self { rational, roots } = self;
        if roots.is_zero() {
            return rational.clone().into();
        }
        let cancels = rational.cmp0() == roots.cmp0().reverse();
        let [first, second] = [&ROOT_3.lo, &ROOT_3.hi].map(|root_3| {
            let term = Rational::from(roots * root_3);
            if cancels { self.norm() / (rational - term) } else { rational + term }
        });
        if first < second { Enclosure { lo: first, hi: second } } else { Enclosure { lo: second, hi: first } }
    }

    /// A short fraction that is no less, and more by only a tiny share of a positive `scale`.
    pub fn rounded_up(&self, scale: &Rational) -> Self {
        let places = SHORT_BITS - magnitude(scale);
        ((self.enclosure().hi << places).ceil() >> places).into()
    }

    pub fn over_root_3(self) -> Self {
        Self { rational: self.roots, roots: self.rational / 3_u8 }
    }
}

impl From<Rational> for Surd {
    fn from(rational: Rational) -> Self {
        Self { rational, roots: Rational::new() }
    }
}

impl Add for Surd {
    type Output = Self;

    fn add(self, other: Self) -> Self {
        Self { rational: self.rational + other.rational, roots: self.roots + other.roots }
    }
}

impl Sub<&Rational> for Surd {
    type Output = Self;

    fn sub(self, other: &Rational) -> Self {
        Self { rational: self.rational - other, ..self }
    }
}

impl Mul<&Rational> for Surd {
    type Output = Self;

    fn mul(self, factor: &Rational) -> Self {
        Self { rational: self.rational * factor, roots: self.roots * factor }
    }
}

impl Ord for Surd {
    fn cmp(&self, other: &Self) -> Ordering {
        // Comparing long fractions is quick, and subtracting them is not.
        if self.roots == other.roots {
            return self.rational.cmp(&other.rational);
        }
        Self { rational: (&self.rational - &other.rational).into(), roots: (&self.roots - &other.roots).into() }.sign()
    }
}

impl PartialOrd for Surd {
    fn partial_cmp(&self, other: &Self) -> Option<Ordering> {
        Some(self.cmp(other))
    }
}
