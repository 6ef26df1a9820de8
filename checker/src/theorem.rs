//! What a verified certificate proves, in any container.
//!
//! Lengths are in units of the side for the square and the triangle, and in the user's units for a rectangle.
//! Coordinates are Cartesian. Every rounding here is outward.

use cert_format::Digest;
use rug::float::Round;
use rug::{Float, Integer, Rational};

use crate::claim::{Claim, Goal};
use crate::container::Container;
use crate::enclosure::{Enclosure, PointBox};
use crate::interval::Interval;
use crate::plane::FinePoint;
pub use crate::walls::Wall;

/// The theorem. In the stable API, only a successful check makes one.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Theorem {
    /// What holds the circles.
    pub container: Container,
    /// The number of circles.
    pub n: usize,
    /// [L, U]. In the square and the triangle it holds m_n, the largest minimum distance of n points. In a rectangle
    /// it holds the largest diameter of n equal circles.
    pub distance: Enclosure,
    /// Holds the largest radius of n equal circles in the container.
    pub radius: Enclosure,
    /// Every configuration that reaches L lies in one of these boxes, after a symmetry of the container and a
    /// relabelling. Each box holds such a configuration: its witness. In a rectangle the points are the centres.
    /// In the triangle a class is made of parallelograms, and these are the Cartesian boxes around them.
    ///
    /// A theorem about a rectangle may have the bounds alone. The list is then empty, and claims nothing.
    pub classes: Vec<Vec<PointBox>>,
    /// Boxes around a configuration that reaches L, also where there are no classes. But for the triangle's
    /// irrational y, each is a single point.
    pub witness: Vec<PointBox>,
    /// The BLAKE3 hash of the file.
    pub digest: Digest,
    /// Present if the file has the exact rule.
    pub exact: Option<ExactTheorem>,
}

/// What the exact rule adds to the theorem.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct ExactTheorem {
    /// One for each class. Up to symmetry, every optimal configuration has the rigid points of exactly one.
    pub packings: Vec<OptimalPacking>,
    /// A primitive polynomial, from its positive leading coefficient down. It may be reducible. It has the root m_n
    /// in the square and the triangle, and in a rectangle the largest radius.
    pub polynomial: Option<Vec<Integer>>,
}

/// The optimal configurations of one class. In the triangle, that means its parallelograms.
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

/// What touches in a packing. Points are numbered as in their class.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Contact {
    /// The circles of these two points, the lower number first.
    Points([usize; 2]),
    /// The circle of this point, and this wall.
    Wall(usize, Wall),
}

impl Theorem {
    /// Not a stable API. It checks nothing.
    #[doc(hidden)]
    pub fn new(claim: &Claim, upper_squared: &Integer, exact: Option<ExactTheorem>, digest: Digest) -> Self {
        let units = Units::new(claim);
        let distance = Enclosure { lo: units.length(&claim.lower), hi: units.upper_bound(claim, upper_squared) };
        let classes = claim.classes.iter().zip(&claim.witnesses).map(|(boxes, witness)| {
            boxes.iter().zip(witness).map(|(ranges, place)| units.point_box(ranges, place)).collect()
        });
        let exactly = |value: &Integer| Interval::around(value, &Integer::new());
        let witness = claim.witnesses[0].iter().map(|place| units.point_box(&place.each_ref().map(exactly), place));
        Self {
            container: claim.walls.container.clone(),
            n: claim.n.into(),
            radius: units.radius(&distance),
            distance,
            classes: classes.collect(),
            witness: witness.collect(),
            digest,
            exact,
        }
    }

    /// Enough decimal places to show where L and U differ, and at least 20. Bounds that are equal get 30.
    pub fn places(&self) -> u16 {
        let are_equal = self.classes.is_empty() && self.distance.lo == self.distance.hi;
        if are_equal { 30 } else { self.distance.places() }
    }
}

/// From fine units to those of the theorem.
struct Units<'a> {
    container: &'a Container,
    /// The length of one fine unit.
    unit: Rational,
    /// √3, to many more bits than a fine unit has.
    root_3: Enclosure,
}

impl<'a> Units<'a> {
    fn new(claim: &'a Claim) -> Self {
        let container = &claim.walls.container;
        let side = match container {
            Container::Rectangle { width, height } => width.max(height).clone(),
            Container::Square | Container::Triangle => Rational::from(1),
        };
        let bits = claim.precision + 128;
        let below = (Integer::from(3) << (2 * bits)).sqrt();
        let root_3 = Enclosure { lo: Rational::from(&below) >> bits, hi: Rational::from(below + 1) >> bits };
        Self { container, unit: side / claim.walls.longer_side(), root_3 }
    }

    fn length(&self, fine: &Integer) -> Rational {
        Rational::from(&self.unit * fine)
    }

    /// U. No circle is wider than a side of its rectangle.
    fn upper_bound(&self, claim: &Claim, upper_squared: &Integer) -> Rational {
        let upper = match claim.goal {
            Goal::Locate => root_rounded_up(upper_squared, claim.precision + 64) * &self.unit,
            Goal::Refute => self.length(&claim.good_distance),
        };
        match self.container {
            Container::Rectangle { width, height } => upper.min(width.min(height).clone()),
            Container::Square | Container::Triangle => upper,
        }
    }

    /// Circles of radius r around points at distance m fill a container that is larger by their margin: a square by
    /// 2r, and a triangle by 2√3·r. So r = m / (2(1 + m)), or m / (2(1 + √3·m)). Both grow with m.
    fn radius(&self, distance: &Enclosure) -> Enclosure {
        let radius = |m: &Rational, growth: &Rational| m / ((Rational::from(m * growth) + 1_u8) * 2_u8);
        let exactly = |value: u8| Enclosure { lo: value.into(), hi: value.into() };
        let growth = match self.container {
            Container::Square => exactly(1),
            Container::Triangle => self.root_3.clone(),
            Container::Rectangle { .. } => exactly(0),
        };
        Enclosure { lo: radius(&distance.lo, &growth.hi), hi: radius(&distance.hi, &growth.lo) }
    }

    /// The oblique point (x, y) is the Cartesian point (x + y/2, y·√3/2).
    fn point_box(&self, ranges: &[Interval; 2], witness: &FinePoint) -> PointBox {
        let cartesian = |x: &Integer, y: &Integer, root_3: &Rational| {
            if *self.container != Container::Triangle {
                return [self.length(x), self.length(y)];
            }
            let half_y = self.length(y) / 2_u8;
            [self.length(x) + &half_y, half_y * root_3]
        };
        let [x, y] = ranges;
        let [left, bottom] = cartesian(&x.lo, &y.lo, &self.root_3.lo);
        let [right, top] = cartesian(&x.hi, &y.hi, &self.root_3.hi);
        PointBox {
            x: Enclosure { lo: left, hi: right },
            y: Enclosure { lo: bottom, hi: top },
            witness: cartesian(&witness[0], &witness[1], &self.root_3.lo),
        }
    }
}

/// Rounds the number up to so many significant bits, and then its root.
fn root_rounded_up(number: &Integer, bits: u32) -> Rational {
    let (mut root, _) = Float::with_val_round(bits, number, Round::Up);
    root.sqrt_round(Round::Up);
    root.to_rational().expect("the bound is at least L², so its root is a number")
}
