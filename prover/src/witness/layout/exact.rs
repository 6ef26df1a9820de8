//! Centres that fit their sheet exactly, and the rounding that makes them short decimals.

use packing::geometry::{Extent, Point, root};
use packing::neighbours::closest;
use rug::ops::Pow;
use rug::{Integer, Rational};

use crate::problem::sheet::Sheet;

/// Rounding may take about one part in this many of a clearance.
const CLEARANCE_PARTS: u32 = 400;
/// With no clearance, the spacing is first resolved into this many parts.
const SPACING_PARTS: u32 = 1000;
/// The decimal places that are tried, beyond the fewest.
const MORE_PLACES: [u32; 12] = [0, 1, 2, 3, 4, 6, 8, 12, 24, 48, 96, 192];
/// A rounding that fails mostly does so within this many centres.
const SAMPLE: usize = 4096;

/// Centres that fit their sheet exactly.
#[derive(Clone, Debug, Default, PartialEq)]
pub struct Layout {
    centres: Vec<Point>,
    gap: Option<Rational>,
    margin: Option<Rational>,
}

impl Layout {
    pub fn count(&self) -> usize {
        self.centres.len()
    }

    /// In the user's units, with the origin at a corner of the sheet.
    pub fn centres(&self) -> impl Iterator<Item = Point> + '_ {
        self.centres.iter().cloned()
    }

    /// The least distance between two circles, rounded down.
    pub fn least_gap(&self) -> Option<&Rational> {
        self.gap.as_ref()
    }

    /// The least distance between a circle and an edge.
    pub fn least_margin(&self) -> Option<&Rational> {
        self.margin.as_ref()
    }

    /// By how much the gap and the margin could both grow. There is none without a circle.
    pub fn clearance(&self, sheet: &Sheet) -> Option<Rational> {
        let spare = |(least, asked): (Option<&Rational>, &Rational)| Some(Rational::from(least? - asked));
        [(self.least_gap(), &sheet.gap), (self.least_margin(), &sheet.margin)].into_iter().filter_map(spare).min()
    }

    /// A rival must have a fiftieth more clearance, since the first is the more orderly.
    pub fn or_roomier(self, rival: Self, sheet: &Sheet) -> Self {
        let to_beat = self.clearance(sheet).map(|clearance| clearance * Rational::from((51, 50)));
        if rival.clearance(sheet) > to_beat { rival } else { self }
    }

    /// The layout of these centres, if they fit exactly.
    pub fn exactly(sheet: &Sheet, centres: Vec<Point>) -> Option<Self> {
        if centres.is_empty() {
            return Some(Self::default());
        }
        let Extent { low: [left, bottom], high: [right, top], .. } = Extent::of(&centres);
        let nearest_edge = left.min(bottom).min(&sheet.width - right).min(&sheet.height - top);
        let margin = nearest_edge - Rational::from(&sheet.diameter / 2_u8);
        let squared_distance = (centres.len() > 1).then(|| closest(&centres).squared_distance);
        if margin < sheet.margin || squared_distance.as_ref().is_some_and(|least| *least < sheet.spacing().square()) {
            return None;
        }
        let gap = squared_distance.map(|least| root(&least).lo.max(sheet.spacing()) - &sheet.diameter);
        Some(Self { centres, gap, margin: Some(margin) })
    }

    /// The `ideal` centres as short decimals that keep nearly all of their `clearance`, or else as they are.
    pub(super) fn rounded<I: Iterator<Item = Point>>(
        sheet: &Sheet,
        clearance: &Rational,
        ideal: impl Fn() -> I,
    ) -> Option<Self> {
        let fewest = if clearance.is_zero() {
            let tied = [sheet.inset(), sheet.spacing() / 2_u8].into_iter().filter_map(|length| places_in(&length));
            tied.fold(places_to_resolve(sheet.spacing() / SPACING_PARTS), u32::max)
        } else {
            places_to_resolve(Rational::from(clearance / CLEARANCE_PARTS))
        };
        let with_places = |places: u32| {
            let unit = Integer::from(10).pow(places);
            let centres = || ideal().map(|centre| centre.map(|x| (x * &unit).round() / &unit));
            Self::exactly(sheet, centres().take(SAMPLE).collect())?;
            Self::exactly(sheet, centres().collect())
        };
        let decimal = MORE_PLACES.into_iter().find_map(|more| with_places(fewest + more));
        decimal.or_else(|| Self::exactly(sheet, ideal().collect()))
    }
}

/// The fewest places whose last is worth no more than this positive length.
pub fn places_to_resolve(length: Rational) -> u32 {
    let parts = length.recip();
    (0..).find(|&places| Integer::from(10).pow(places) >= parts).expect("the length is positive")
}

/// The places of a number's decimal, if that ends.
pub fn places_in(number: &Rational) -> Option<u32> {
    let mut rest = number.denom().clone();
    let [twos, fives] = [2, 5].map(|prime| rest.remove_factor_mut(&Integer::from(prime)));
    (rest == 1).then_some(twos.max(fives))
}
