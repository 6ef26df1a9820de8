//! What a verified certificate proves, on the unit square. Every rounding here is outward.

use std::iter::zip;

use cert_format::{Axis, Digest};
use rug::float::Round;
use rug::ops::Pow;
use rug::{Float, Integer, Rational};

use crate::claim::{Claim, Interval};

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
        let Some(width) = Some(self.width()).filter(|width| !width.is_zero()) else { return Some(u16::MAX) };
        // 10^D ≤ 1/width exactly if the integer part of 1/width has more than D digits.
        let inverse = width.recip().floor();
        (inverse >= 1).then(|| u16::try_from(inverse.to_string().len() - 1).unwrap_or(u16::MAX))
    }

    /// Both ends with `places` digits after the point.
    pub fn decimals(&self, places: u16) -> Decimals {
        let unit = Integer::from(10).pow(u32::from(places));
        let text = |scaled: Rational| {
            let digits = format!("{:0>width$}", scaled.numer().to_string(), width = usize::from(places) + 1);
            let (whole, fraction) = digits.split_at(digits.len() - usize::from(places));
            if places == 0 { whole.to_owned() } else { format!("{whole}.{fraction}") }
        };
        Decimals { lo: text((self.lo.clone() * &unit).floor()), hi: text((self.hi.clone() * &unit).ceil()) }
    }
}

/// Where one point of a class lies.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct PointBox {
    /// The range of x.
    pub x: Enclosure,
    /// The range of y.
    pub y: Enclosure,
    /// This point of the class's witness.
    pub witness: [Rational; 2],
}

impl PointBox {
    /// A point is pinned if it has this many digits.
    pub const PINNED_DIGITS: u16 = 10;

    /// The largest D such that both sides are at most 10^-D.
    pub fn digits(&self) -> u16 {
        self.x.digits().min(self.y.digits()).unwrap_or(0)
    }

    /// Whether both sides are at most 10^-10.
    pub fn is_pinned(&self) -> bool {
        self.digits() >= Self::PINNED_DIGITS
    }
}

/// What touches in a packing. Points are numbered as in their class.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Contact {
    /// These two points, the lower number first, are exactly m_n apart.
    Points([usize; 2]),
    /// This coordinate of this point is exactly 0 or 1.
    Wall(usize, Axis),
}

/// The optimal configurations of one class.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct OptimalPacking {
    /// The points that have the same place in all of them.
    pub rigid: Vec<usize>,
    /// The others. With all of them at their witness, the configuration is optimal and each can move.
    pub free: Vec<usize>,
    /// The contacts that all of them have.
    pub contacts: Vec<Contact>,
}

/// What the exact rule adds to the theorem.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct ExactTheorem {
    /// One for each class. Up to symmetry, every optimal configuration has the rigid points of exactly one.
    pub packings: Vec<OptimalPacking>,
    /// A primitive polynomial with the root m_n, from its positive leading coefficient down. It may be reducible.
    pub polynomial: Option<Vec<Integer>>,
}

/// The theorem. In the stable API, only a successful check makes one.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Theorem {
    /// The number of points.
    pub n: usize,
    /// [L, U], which holds m_n: the largest minimum distance of n points in the unit square.
    pub distance: Enclosure,
    /// Holds the largest radius of n equal circles in the unit square.
    pub radius: Enclosure,
    /// Every configuration with minimum distance at least L lies in one of these boxes, after a
    /// symmetry of the square and a relabelling. Each box holds such a configuration: its witness.
    pub classes: Vec<Vec<PointBox>>,
    /// The BLAKE3 hash of the file.
    pub digest: Digest,
    /// Present if the file has the exact rule.
    pub exact: Option<ExactTheorem>,
}

impl Theorem {
    /// Not a stable API.
    #[doc(hidden)]
    pub fn new(claim: &Claim, upper_squared: &Integer, exact: Option<ExactTheorem>, digest: Digest) -> Self {
        let unit = |fine: &Integer| Rational::from((fine, &claim.side));
        let enclose = |range: &Interval| Enclosure { lo: unit(&range.lo), hi: unit(&range.hi) };
        let (mut upper, _) = Float::with_val_round(claim.precision + 64, upper_squared, Round::Up);
        upper.sqrt_round(Round::Up);
        let upper = upper.to_rational().expect("the bound is at least L², so its root is a number");
        let distance = Enclosure { lo: unit(&claim.lower), hi: upper / &claim.side };
        // r = m / (2(1 + m)) grows with m.
        let radius = |m: &Rational| m / ((m.clone() + 1_u8) * 2_u8);
        let radius = Enclosure { lo: radius(&distance.lo), hi: radius(&distance.hi) };
        let pair = |at: &[Integer; 2]| at.each_ref().map(unit);
        let point = |([x, y], at): (&[Interval; 2], _)| PointBox { x: enclose(x), y: enclose(y), witness: pair(at) };
        let classes = zip(&claim.classes, &claim.witnesses).map(|(bounds, at)| zip(bounds, at).map(point).collect());
        Self { n: claim.n.into(), distance, radius, classes: classes.collect(), digest, exact }
    }

    /// Enough decimal places to show where L and U differ, and at least 20.
    pub fn places(&self) -> u16 {
        self.distance.digits().unwrap_or(0).clamp(18, 1300) + 2
    }
}
