//! Whether circles fit, with no tolerance.

use rug::Rational;

use crate::geometry::{Square, root};
use crate::read::Imported;
use crate::setting::{Setting, filled_unit_square};
use crate::stated::Length;

/// A distance that was worked out in floating point is good to one part in this many.
const DOUBLE_PRECISION: u64 = 10_000_000_000_000;

pub struct Fit {
    /// The closest pair, if it overlaps.
    pub overlap: Option<Miss<[usize; 2]>>,
    /// The circle that lies farthest out, if it leaves the square. Without a radius, the point.
    pub escape: Option<Miss<usize>>,
    /// A minimum distance that the file states and the points do not reach.
    pub false_distance: Option<FalseDistance>,
    pub largest: Largest,
}

/// The largest circles that fit with the centres where they are, in the file's units.
pub struct Largest {
    /// It may be a little low, but is never below a stated radius that fits. It is 0 if none fits.
    pub radius: Rational,
    /// That of the setting. If that has none, the unit square if the circles suggest it, or else the smallest.
    pub square: Square,
}

impl Largest {
    /// `apart` is the largest radius at which no circles overlap.
    fn of(imported: &Imported, setting: &Setting, apart: Rational) -> Self {
        let extent = &imported.extent;
        let square = match &setting.frame {
            Some(frame) => frame.square.clone(),
            None => filled_unit_square(imported, &apart)
                .unwrap_or_else(|| Square::around(&extent.centre(), extent.side() + apart.clone() * 2_u8)),
        };
        Self { radius: apart.min(extent.clearance(&square)).max(Rational::new()), square }
    }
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

        let escape = setting.frame.as_ref().and_then(|frame| {
            let outermost = imported.extent.outermost.map(|k| (frame.square.clearance(&imported.centres[k]), k));
            let (clearance, culprit) = outermost.into_iter().min().expect("a rectangle has sides");
            let depth = &radius - clearance;
            let allowed = radius_rounding + &imported.rounding + &frame.rounding;
            depth.is_positive().then(|| Miss { culprit, is_rounding: depth <= allowed, depth })
        });

        // The root is rounded down, perhaps past a radius that fits.
        let half_distance = distance / 2_u8;
        let apart = if overlap.is_none() { half_distance.max(radius) } else { half_distance };
        Self { overlap, escape, false_distance, largest: Largest::of(imported, setting, apart) }
    }

    /// Whether the stated radius is too large.
    pub fn has_miss(&self) -> bool {
        self.overlap.is_some() || self.escape.is_some()
    }

    pub fn holds(&self) -> bool {
        !self.has_miss() && self.false_distance.is_none()
    }

    /// Whether it misses, but only by what rounding could cause.
    pub fn misses_by_rounding(&self) -> bool {
        !self.holds()
            && self.false_distance.is_none()
            && self.overlap.as_ref().is_none_or(|miss| miss.is_rounding)
            && self.escape.as_ref().is_none_or(|miss| miss.is_rounding)
    }
}
