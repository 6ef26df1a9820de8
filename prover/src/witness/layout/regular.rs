//! The fullest regular pattern on a sheet, spread out.

use packing::geometry::Point;
use rug::Rational;

use super::exact::Layout;
use super::rows::Rows;
use super::strip::{Pattern, Strip};
use super::wedges::Wedges;
use crate::problem::sheet::Sheet;

/// A clearance of fewer spacings than 2 to minus this power counts as a tie. Lengths have too few digits for less.
const MOST_HALVINGS: u32 = 600;
/// To which a clearance is found.
const CLEARANCE_BITS: u32 = 10;

/// A pattern whose rows run along the width, or else along the height.
pub struct Regular {
    pattern: Box<dyn Pattern>,
    is_turned: bool,
}

impl Regular {
    /// In a box whose sides are so many spacings.
    pub fn fullest([width, height]: [Rational; 2]) -> Self {
        let lying = Strip { length: width.clone(), breadth: height.clone() };
        let standing = Strip { length: height, breadth: width };
        let stands = standing.length > lying.length;
        let candidates = [
            Self { pattern: Box::new(Rows::fullest(&lying)), is_turned: false },
            Self { pattern: Box::new(Rows::fullest(&standing)), is_turned: true },
            Self { pattern: Box::new(Wedges::new(if stands { &standing } else { &lying })), is_turned: stands },
        ];
        candidates.into_iter().rev().max_by_key(Self::count).expect("there are three")
    }

    pub fn on(sheet: &Sheet) -> Option<Self> {
        Some(Self::fullest(sheet.spans()?.map(|span| span / sheet.spacing())))
    }

    pub fn count(&self) -> usize {
        self.pattern.count()
    }

    pub fn rough_points(&self) -> Vec<[f64; 2]> {
        self.points().map(|point| point.map(|x| x.to_f64())).collect()
    }

    /// In spacings, from a corner of the box.
    fn points(&self) -> impl Iterator<Item = Point> + '_ {
        self.pattern.points().map(|[along, across]| if self.is_turned { [across, along] } else { [along, across] })
    }
}

pub fn count(sheet: &Sheet) -> usize {
    Regular::on(sheet).map_or(0, |regular| regular.count())
}

/// So many circles in the pattern that leaves the most clearance, if any pattern holds them.
pub fn layout(sheet: &Sheet, circles: usize) -> Option<Layout> {
    let clearance = most_clearance(sheet, circles);
    let tightened = sheet.with_clearance(&clearance);
    let regular = Regular::on(&tightened).filter(|regular| regular.count() >= circles)?;
    let (spacing, inset) = (tightened.spacing(), tightened.inset());
    let centres = || regular.points().take(circles).map(|point| point.map(|x| x * &spacing + &inset));
    Layout::rounded(sheet, &clearance, centres)
}

fn most_clearance(sheet: &Sheet, circles: usize) -> Rational {
    let holds = |clearance: &Rational| count(&sheet.with_clearance(clearance)) >= circles;
    let halved = |times: u32| sheet.spacing() >> times;
    let halvings: Vec<u32> = (0..=MOST_HALVINGS).collect();
    let Some(&fewest) = halvings.get(halvings.partition_point(|&times| !holds(&halved(times)))) else {
        return Rational::new();
    };
    (1..=CLEARANCE_BITS).fold(halved(fewest), |clearance, bit| {
        let more = halved(fewest + bit) + &clearance;
        if holds(&more) { more } else { clearance }
    })
}
