//! The smallest square that is found to hold a number of circles.

use rug::ops::Pow;
use rug::{Integer, Rational};

use super::exact::{Layout, places_to_resolve};
use super::frame::{Frame, shares};
use super::regular;
use super::rough::MOST_OPTIMISED;
use super::search::{MOST_SEARCHED, rough};
use super::walks::Walks;
use crate::problem::shape::Shape;
use crate::problem::sheet::Sheet;
use crate::witness::optimise::optimise;
use crate::witness::points::Packing;

/// A side is found to one part in this many of the spacing, or better.
const PARTS: u32 = 1_000_000_000;
/// The relative error of an optimum in floating point.
const ERROR: f64 = 1e-13;

/// A square sheet, and circles on it.
pub struct Square {
    pub sheet: Sheet,
    pub layout: Layout,
}

/// The last decimal place of a side.
pub fn resolution(circles: &Sheet) -> Rational {
    Rational::from((1, Integer::from(10).pow(places_to_resolve(circles.spacing() / PARTS))))
}

/// The least side around a box of centres, in steps of the resolution.
fn steps_around(circles: &Sheet, span: Rational) -> Integer {
    ((span + circles.inset() * 2_u8) / resolution(circles)).ceil().into_numer_denom().0
}

fn sheet_of(circles: &Sheet, steps: &Integer) -> Sheet {
    let side = resolution(circles) * steps;
    Sheet { width: side.clone(), height: side, ..circles.clone() }
}

impl Square {
    /// For `n` circles with the diameter, gap and margin of `circles`, whose own sides do not matter.
    pub fn smallest(circles: &Sheet, n: usize, effort: u32) -> Self {
        let regular = Self::regular(circles, n);
        if !(3..=MOST_SEARCHED).contains(&n) {
            return regular;
        }
        let frame = Frame::of(&regular.sheet).expect("circles fit");
        let found = Walks::new(effort).roomiest(frame, &rough(&regular.layout));
        let found = if n <= MOST_OPTIMISED { optimise(&found) } else { found };
        Self::holding(circles, &found.points).filter(|found| found.sheet.width < regular.sheet.width).unwrap_or(regular)
    }

    /// For two points or more, at any scale.
    pub fn holding(circles: &Sheet, points: &[[f64; 2]]) -> Option<Self> {
        let distance = Packing { shape: Shape::Square, points: shares(points) }.distance();
        // The smaller comes first, since it is the true side if that is a round number.
        [1.0 - ERROR, 1.0 + 100.0 * ERROR].into_iter().find_map(|factor| {
            let span = Rational::from_f64(factor / distance)? * circles.spacing();
            let sheet = sheet_of(circles, &steps_around(circles, span));
            Some(Self { layout: Layout::near(&sheet, points)?, sheet })
        })
    }

    fn regular(circles: &Sheet, n: usize) -> Self {
        let sheet = |steps: &Integer| sheet_of(circles, steps);
        let mut enough = steps_around(circles, circles.spacing() * (n - 1).isqrt());
        let mut least = Integer::ZERO;
        while least < enough {
            let middle = Integer::from(&least + &enough) / 2_u8;
            (least, enough) =
                if regular::count(&sheet(&middle)) >= n { (least, middle) } else { (middle + 1_u8, enough) };
        }
        let sheet = sheet(&enough);
        Self { layout: regular::layout(&sheet, n).expect("the pattern holds them"), sheet }
    }
}
