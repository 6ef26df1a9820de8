//! From a packing in fine units to centres that fit a sheet exactly.

use rug::ops::Pow;
use rug::{Integer, Rational};

use crate::problem::shape::ExactShape;
use crate::problem::sheet::Sheet;
use crate::witness::ExactPacking;
use crate::witness::layout::Layout;

/// A packing is polished to about this many decimal places of a spacing.
const PLACES: u32 = 42;

/// Short decimals if there is room, and for a tie the simplest fractions nearby. Some ties need irrational centres.
pub fn layout_of(sheet: &Sheet, packing: &ExactPacking, shape: &ExactShape) -> Option<Layout> {
    let spans = sheet.spans()?;
    let (inset, spacing) = (sheet.inset(), sheet.spacing());
    // The box of the packing's centres is stretched onto that of the sheet.
    let offset = |point: &[Integer; 2], axis: usize| {
        let room = Integer::from(shape.extent()[axis] - &packing.distance).max(1.into());
        (&point[axis] - Rational::from((&packing.distance, 2))) / room * &spans[axis]
    };
    let rounded_by = |round: &dyn Fn(Rational) -> Rational| {
        let place = |point, axis| round(offset(point, axis)).clamp(&0, &spans[axis]) + &inset;
        Layout::exactly(sheet, packing.points.iter().map(|point| [0, 1].map(|axis| place(point, axis))).collect())
    };
    let units = |extra: u32| (0..PLACES + extra).map(|places| Integer::from(10).pow(places));
    let decimal = |unit: Integer| rounded_by(&|offset| ((offset + &inset) * &unit).round() / &unit - &inset);
    let fractional = |unit: Integer| rounded_by(&|offset| simplest(offset / &spacing, &unit) * &spacing);
    // A small spacing has that many more places. Its denominator has fewer digits than bits.
    units(spacing.denom().significant_bits()).find_map(decimal).or_else(|| units(0).find_map(fractional))
}

/// The first convergent of the continued fraction that is within 1 / `unit` of the value.
fn simplest(value: Rational, unit: &Integer) -> Rational {
    let (rest, whole) = value.fract_floor(Integer::new());
    if Rational::from(&rest * unit) < 1 {
        return whole.into();
    }
    // The reciprocal magnifies an error by 1 / rest².
    let coarser = (rest.clone().square() * unit).floor().into_numer_denom().0;
    simplest(rest.recip(), &coarser).recip() + whole
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn a_fraction_is_recovered_from_either_side() {
        let unit = Integer::from(10).pow(20);
        let error = Rational::from((1, Integer::from(10).pow(30)));
        for exact in [(0, 1), (3, 1), (5, 13), (355, 113)].map(Rational::from) {
            assert_eq!(simplest(exact.clone() + &error, &unit), exact);
            assert_eq!(simplest(exact.clone() - &error, &unit), exact);
        }
    }
}
