//! Whether circles fit, with no tolerance.

use rug::Rational;

use crate::geometry::root;
use crate::read::Imported;
use crate::read::statements::Length;
use crate::setting::{Setting, Source};

/// A distance that was worked out in floating point is good to one part in this many.
const DOUBLE_PRECISION: u64 = 10_000_000_000_000;

pub struct Fit {
    /// The closest pair, if it overlaps.
    pub overlap: Option<Miss<[usize; 2]>>,
    /// The circle that lies farthest out, if it leaves the square. Without a radius, the point.
    pub escape: Option<Miss<usize>>,
    /// A minimum distance that the file states and the points do not reach.
    pub false_distance: Option<FalseDistance>,
    /// In the file's units, with the centres where they are. It may be a little low, and is 0 if none fits.
    pub largest_radius: Rational,
}

pub struct Miss<Culprit> {
    /// By position.
    pub culprit: Culprit,
    /// In the file's units.
    pub depth: Rational,
    /// Whether the rounding of the printed digits could cause as much.
    pub is_rounding: bool,
}

pub struct FalseDistance {
    pub stated: Length,
    pub excess: Rational,
}

impl FalseDistance {
    /// A distance is a result worked out from the points, so it is allowed its rounding. It is taken in the file's
    /// units or in the unit square, whichever is nearer. A value far from both is something else.
    fn of(stated: &Length, imported: &Imported, distance: &Rational) -> Option<Self> {
        let readings = [distance, &imported.distance.hi].into_iter().filter(|reading| reading.is_positive());
        let actual = readings.min_by_key(|&reading| (Rational::from(&stated.value / reading) - 1_u8).abs())?;
        let excess = Rational::from(&stated.value - actual);
        let share = imported.rounding.clone() * 6_u8 / distance + Rational::from((1, DOUBLE_PRECISION));
        (excess > stated.last_digit() + share * actual && excess.clone() * 4_u8 < *actual)
            .then(|| Self { stated: stated.clone(), excess })
    }
}

impl Fit {
    pub fn of(imported: &Imported, setting: &Setting) -> Self {
        let squared_distance = &imported.closest.squared_distance;
        let distance = root(squared_distance).lo;
        let (radius, radius_rounding) = setting.radius.clone().map(|it| (it.value, it.rounding)).unwrap_or_default();

        let diameter = radius.clone() * 2_u8;
        let excess = diameter.clone().square() - squared_distance;
        let overlap = excess.is_positive().then(|| {
            // a − b = (a² − b²) / (a + b), which stays positive however small it is.
            let depth = excess / (diameter + &distance);
            // Each centre may have moved by √2 times the rounding of a coordinate.
            let allowed = root(&8.into()).hi * &imported.rounding + radius_rounding.clone() * 2_u8;
            Miss { culprit: imported.closest.pair, is_rounding: depth <= allowed, depth }
        });

        // The user's radius replaces all that the file says of the circles' size.
        let is_overridden = setting.radius.as_ref().is_some_and(|radius| radius.line.is_none());
        let mut stated = imported.stated_distances.iter().filter(|_| !is_overridden);
        let false_distance = stated.find_map(|stated| FalseDistance::of(stated, imported, &distance));
        let mut fit = Self { overlap, escape: None, false_distance, largest_radius: distance / 2_u8 };
        // The smallest square holds the circles by its making, and grows with them.
        if let Some(frame) = setting.frame.as_ref().filter(|frame| frame.source != Source::Smallest) {
            let outermost = imported.extent.outermost.map(|k| (frame.square.clearance(&imported.centres[k]), k));
            let (clearance, culprit) = outermost.into_iter().min().expect("a rectangle has sides");
            let (depth, allowed) = (radius - &clearance, radius_rounding + &imported.rounding + &frame.rounding);
            fit.escape = depth.is_positive().then(|| Miss { culprit, is_rounding: depth <= allowed, depth });
            fit.largest_radius = fit.largest_radius.min(clearance).max(Rational::new());
        }
        fit
    }

    pub fn holds(&self) -> bool {
        self.overlap.is_none() && self.escape.is_none() && self.false_distance.is_none()
    }

    /// Whether it misses, but only by what rounding could cause.
    pub fn misses_by_rounding(&self) -> bool {
        !self.holds()
            && self.false_distance.is_none()
            && self.overlap.as_ref().is_none_or(|miss| miss.is_rounding)
            && self.escape.as_ref().is_none_or(|miss| miss.is_rounding)
    }
}
