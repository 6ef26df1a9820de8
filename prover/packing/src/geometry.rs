//! Exact points and squares.

use rug::float::Round;
use rug::{Float, Rational};

pub type Point = [Rational; 2];

/// The precision to which a root is enclosed.
pub const ROOT_BITS: u32 = 4096 + 64;

/// A closed interval with exact ends.
#[derive(Clone, Debug, Default, PartialEq, Eq)]
pub struct Enclosure {
    pub lo: Rational,
    pub hi: Rational,
}

impl Enclosure {
    /// The image under a function that does not decrease.
    pub fn map(&self, function: impl Fn(&Rational) -> Rational) -> Self {
        Self { lo: function(&self.lo), hi: function(&self.hi) }
    }
}

impl From<Rational> for Enclosure {
    fn from(value: Rational) -> Self {
        Self { lo: value.clone(), hi: value }
    }
}

/// A square with sides along the axes.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Square {
    /// Its least x and y.
    pub corner: Point,
    pub side: Rational,
}

/// The smallest rectangle around some points.
#[derive(Clone, Debug, Default, PartialEq, Eq)]
pub struct Extent {
    pub low: Point,
    pub high: Point,
    /// The first point on each of its sides.
    pub outermost: [usize; 4],
}

impl Extent {
    /// There is at least one point.
    pub fn of(points: &[Point]) -> Self {
        let first = |axis: usize, beyond: fn(&Rational, &Rational) -> bool| {
            let is_beyond = |a: &Rational, b: &Rational| a != b && beyond(a, b);
            (1..points.len()).fold(0, |best, k| if is_beyond(&points[k][axis], &points[best][axis]) { k } else { best })
        };
        let [low, high] = [Rational::lt, Rational::gt].map(|beyond| [0, 1].map(|axis| first(axis, beyond)));
        let corner = |of: [usize; 2]| [0, 1].map(|axis| points[of[axis]][axis].clone());
        Self { low: corner(low), high: corner(high), outermost: [low[0], low[1], high[0], high[1]] }
    }

    /// The longer side.
    pub fn side(&self) -> Rational {
        Rational::from(&self.high[0] - &self.low[0]).max(Rational::from(&self.high[1] - &self.low[1]))
    }

    pub fn centre(&self) -> Point {
        [0, 1].map(|axis| Rational::from(&self.low[axis] + &self.high[axis]) / 2)
    }

    /// The points' bounding square.
    pub fn square(&self) -> Square {
        Square { corner: self.low.clone(), side: self.side() }
    }
}

/// The binary logarithm of a number that is not 0, to within less than 1.
pub(crate) fn magnitude(x: &Rational) -> i32 {
    x.numer().significant_bits() as i32 - x.denom().significant_bits() as i32
}

pub fn squared_distance(p: &Point, q: &Point) -> Rational {
    Rational::from(&p[0] - &q[0]).square() + Rational::from(&p[1] - &q[1]).square()
}

/// A single point if the root is a fraction.
pub fn root(square: &Rational) -> Enclosure {
    if square.numer().is_perfect_square() && square.denom().is_perfect_square() {
        let exact = Rational::from((square.numer().clone().sqrt(), square.denom().clone().sqrt()));
        return Enclosure { lo: exact.clone(), hi: exact };
    }
    let [lo, hi] = [Round::Down, Round::Up].map(|direction| {
        let (mut value, _) = Float::with_val_round(ROOT_BITS, square, direction);
        value.sqrt_round(direction);
        value.to_rational().expect("the root of a positive fraction is finite")
    });
    Enclosure { lo, hi }
}
