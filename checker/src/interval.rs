//! Intervals and boxes, in fine units.

use rug::Integer;

/// A closed interval.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Interval {
    /// The lower end.
    pub lo: Integer,
    /// The upper end.
    pub hi: Integer,
}

/// The intervals of one point: one for each axis of the metric.
pub type Ranges = Vec<Interval>;

/// A box: the ranges of each point.
pub type CaseBox = Vec<Ranges>;

impl Interval {
    /// The numbers within `radius` of `middle`.
    pub fn around(middle: &Integer, radius: &Integer) -> Self {
        Self { lo: Integer::from(middle - radius), hi: Integer::from(middle + radius) }
    }

    /// Whether it holds the number.
    pub fn holds(&self, value: &Integer) -> bool {
        self.lo <= *value && *value <= self.hi
    }

    /// Whether it holds both ends of the other.
    pub fn includes(&self, other: &Self) -> bool {
        self.lo <= other.lo && other.hi <= self.hi
    }

    /// Whether the two have no number in common.
    pub fn misses(&self, other: &Self) -> bool {
        self.hi < other.lo || other.hi < self.lo
    }

    /// The range of a − b, for a in this interval and b in the other.
    pub fn less(&self, other: &Self) -> Self {
        Self { lo: Integer::from(&self.lo - &other.hi), hi: Integer::from(&self.hi - &other.lo) }
    }

    /// The range of −a − b.
    pub fn negated_sum(&self, other: &Self) -> Self {
        Self { lo: -Integer::from(&self.hi + &other.hi), hi: -Integer::from(&self.lo + &other.lo) }
    }

    /// Raises the lower end to `least`, unless it is higher.
    pub fn raise_to(&mut self, least: Integer) {
        if least > self.lo {
            self.lo = least;
        }
    }

    /// Lowers the upper end to `most`, unless it is lower.
    pub fn lower_to(&mut self, most: Integer) {
        if most < self.hi {
            self.hi = most;
        }
    }
}

/// Three coordinates add up to zero, so each lies in the negated sum of the other two ranges. Two are independent.
pub fn link(ranges: &mut Ranges) {
    if ranges.len() == 3 {
        for axis in 0..3 {
            let implied = ranges[(axis + 1) % 3].negated_sum(&ranges[(axis + 2) % 3]);
            ranges[axis].raise_to(implied.lo);
            ranges[axis].lower_to(implied.hi);
        }
    }
}
