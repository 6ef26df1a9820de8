//! The container that a packing is written in, and the places to which it is rounded.

use rug::ops::Pow;
use rug::{Integer, Rational};

use crate::decimals::{ending, leading_place};
use crate::geometry::{Enclosure, Point};
use crate::region::{Apex, Region, Shape};
use crate::standard::{inner, radius_in};
use crate::surd::ROOT_3;

/// A decimal of so many significant digits comes back from a double unchanged.
const DOUBLE_DIGITS: i64 = f64::DIGITS as i64;
/// The room that is left for doubles, as a power of 1/2 of the largest number: eight times the error of one rounding.
/// A test of a wall or a pair has fewer, with those of reading its numbers.
const DOUBLE_SLACK_BITS: u32 = 50;
/// Irrational offsets are kept to so many bits beyond the last place.
const GUARD_BITS: u32 = 32;

#[derive(Clone, Copy)]
pub enum Precision {
    /// Decimal places.
    Places(u16),
    /// As many as doubles keep, and room for their errors.
    Doubles,
}

/// All its lengths are decimals that end.
#[derive(Clone)]
pub struct Target {
    /// A triangle stands upright.
    pub region: Region,
    pub gap: Rational,
    pub margin: Rational,
    pub unit: Option<String>,
    pub places: u16,
    /// What the radius gives up.
    pub(super) slack: Rational,
}

impl Target {
    pub fn new(region: Region, precision: Precision) -> Self {
        let (places, slack) = match precision {
            Precision::Places(places) => (places, Rational::new()),
            Precision::Doubles => {
                let farthest = region.corner.iter().map(|x| x.clone().abs()).max().expect("there are two axes");
                let reach = farthest + region.side();
                // No coordinate is quite as large.
                let whole_digits = leading_place(&(reach.clone() - (reach.clone() >> DOUBLE_SLACK_BITS))) + 1;
                (u16::try_from(DOUBLE_DIGITS - whole_digits).unwrap_or(0), reach >> DOUBLE_SLACK_BITS)
            }
        };
        let region = Region {
            shape: if region.shape.is_triangle() { Shape::Triangle(Apex::Up) } else { region.shape },
            corner: region.corner.map(|x| ending(x, places, Rational::round)),
            size: region.size.map(|side| ending(side, places, Rational::floor)),
        };
        Self { region, gap: Rational::new(), margin: Rational::new(), unit: None, places, slack }
    }

    pub fn with_clearances(self, gap: Rational, margin: Rational) -> Self {
        let [gap, margin] = [gap, margin].map(|length| ending(length, self.places, Rational::ceil));
        Self { gap, margin, ..self }
    }

    /// How many of the last place make 1.
    pub(super) fn scale(&self) -> Integer {
        Integer::from(10).pow(u32::from(self.places))
    }

    /// The centres for points that have this distance, in the terms of [`crate::standard::Standard::points`].
    pub fn spread<I: Iterator<Item = Point>>(
        &self,
        points: I,
        distance: &Rational,
    ) -> impl Iterator<Item = Point> + use<I> {
        let Self { region, gap, margin, .. } = self;
        let (corner, side) = if region.shape == Shape::Rectangle {
            let inner = inner(region, gap, margin);
            (inner.corner.clone(), inner.side().clone())
        } else {
            let radius = radius_in(region, &Enclosure::from(distance.clone()), gap, margin).lo;
            // An inset of whole units keeps the fractions short, and lets circles touch the sides exactly.
            let up = ((radius + margin) * self.scale()).round() / self.scale();
            let fine = self.scale() << GUARD_BITS;
            let across =
                if region.shape.is_triangle() { (up.clone() * &ROOT_3.hi * &fine).ceil() / fine } else { up.clone() };
            let side = region.side() - across.clone() * 2_u8;
            ([across + &region.corner[0], up + &region.corner[1]], side)
        };
        points.map(move |point| [0, 1].map(|axis| Rational::from(&point[axis] * &side) + &corner[axis]))
    }
}
