//! Whether circles fit, with no tolerance.

use rug::Rational;

use crate::geometry::root;
use crate::read::Imported;
use crate::region::{Region, Shape};
use crate::setting::Setting;
use crate::standard::Standard;
use crate::stated::Length;

/// A distance that was worked out in floating point is good to one part in this many.
const DOUBLE_PRECISION: u64 = 10_000_000_000_000;

pub struct Fit {
    /// The closest pair, if it overlaps or lacks the gap.
    pub overlap: Option<Miss<[usize; 2]>>,
    /// The circle that lies farthest out, if it leaves the container or lacks the margin. Without a radius, the point.
    pub escape: Option<Miss<usize>>,
    /// A minimum distance that the file states and the points do not reach.
    pub false_distance: Option<FalseDistance>,
    pub largest: Largest,
}

/// The largest circles that fit with the centres where they are, in the file's units.
pub struct Largest {
    /// It may be a little low, but is never below a stated radius that fits. It is 0 if none fits.
    pub radius: Rational,
    /// That of the setting, or else the one that those circles suggest.
    pub region: Region,
}

impl Largest {
    /// `apart` is the largest radius at which no circles overlap, and `inside` one at which none is known to leave.
    fn of(imported: &Imported, setting: &Setting, apart: Rational, inside: Rational) -> Self {
        let apart = apart.max(Rational::new());
        let region = setting.frame.clone().unwrap_or_else(|| setting.suggested(imported, &apart)).region;
        let room = (setting.hull.clearance(&region) - &setting.margin()).enclosure().lo;
        Self { radius: apart.min(room.max(inside)), region }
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
    /// units or in the container of side 1, whichever is nearer. A value far from both is something else.
    fn of(stated: &Length, imported: &Imported, distance: &Rational, scaled: &Rational) -> Option<Self> {
        let readings = [distance, scaled].into_iter().filter(|reading| reading.is_positive());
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
        let [radius, gap, margin] =
            [&setting.radius, &setting.gap, &setting.margin].map(|amount| amount.clone().unwrap_or_default());

        let needed = radius.value.clone() * 2_u8 + &gap.value;
        let excess = needed.clone().square() - squared_distance;
        let overlap = excess.is_positive().then(|| {
            // a − b = (a² − b²) / (a + b), which stays positive however small it is.
            let depth = excess / (needed + &distance);
            // Each centre may have moved by √2 times the rounding of a coordinate.
            let allowed = root(&8.into()).hi * &imported.rounding + radius.rounding.clone() * 2_u8 + &gap.rounding;
            Miss { culprit: imported.closest.pair, is_rounding: depth <= allowed, depth }
        });

        // The user's radius replaces all that the file says of the circles' size.
        let is_overridden = setting.radius.as_ref().is_some_and(|radius| radius.line.is_none());
        let scaled = match setting.shape() {
            Shape::Rectangle => distance.clone(),
            Shape::Square | Shape::Triangle(_) => Standard::of(imported, setting).distance.hi,
        };
        let mut stated = imported.stated_distances.iter().filter(|_| !is_overridden);
        let false_distance = stated.find_map(|stated| FalseDistance::of(stated, imported, &distance, &scaled));

        let escape = setting.frame.as_ref().and_then(|frame| {
            let (clearance, culprit) = setting.hull.tightest(&frame.region);
            let depth = -(clearance - &radius.value - &margin.value).enclosure().lo;
            // Across a slope, the roundings of both coordinates count.
            let slant = if setting.shape().is_triangle() { root(&2.into()).hi } else { 1.into() };
            let allowed = slant * &imported.rounding + &radius.rounding + &margin.rounding + &frame.rounding;
            depth.is_positive().then(|| Miss { culprit, is_rounding: depth <= allowed, depth })
        });

        // Roots are rounded down, perhaps past a radius that fits.
        let half_distance = (distance - &gap.value) / 2_u8;
        let apart = if overlap.is_none() { half_distance.max(radius.value.clone()) } else { half_distance };
        let inside = if escape.is_none() { radius.value } else { Rational::new() };
        Self { overlap, escape, false_distance, largest: Largest::of(imported, setting, apart, inside) }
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
