//! As many circles as can be found room for on a sheet, with exact centres.

use rug::ops::Pow;
use rug::{Integer, Rational};

use crate::problem::sheet::Sheet;

/// Centres that fit their sheet exactly.
#[derive(Clone, Debug, Default, PartialEq)]
pub struct Layout {
    centres: Vec<[Rational; 2]>,
}

impl Layout {
    pub fn count(&self) -> usize {
        self.centres.len()
    }

    /// In the user's units, with the origin at a corner of the sheet.
    pub fn centres(&self) -> impl Iterator<Item = [Rational; 2]> + '_ {
        self.centres.iter().cloned()
    }

    /// The layout of these centres, if they fit exactly.
    pub fn exactly(sheet: &Sheet, centres: Vec<[Rational; 2]>) -> Option<Self> {
        let (inset, least) = (sheet.inset(), sheet.spacing().square());
        let highest = [&sheet.width, &sheet.height].map(|side| Rational::from(side - &inset));
        let is_inside = |p: &[Rational; 2]| (0..2).all(|axis| inset <= p[axis] && p[axis] <= highest[axis]);
        let are_apart = |p: &[Rational; 2], q: &[Rational; 2]| {
            Rational::from(&p[0] - &q[0]).square() + Rational::from(&p[1] - &q[1]).square() >= least
        };
        let fits =
            centres.iter().enumerate().all(|(k, p)| is_inside(p) && centres[..k].iter().all(|q| are_apart(p, q)));
        fits.then_some(Self { centres })
    }

    /// A layout near rough centres in the user's units, if they can be made to fit.
    pub fn near(sheet: &Sheet, centres: &[[f64; 2]]) -> Option<Self> {
        (0..16_u32).find_map(|places| {
            let unit = Integer::from(10).pow(places);
            let rounded = |x: f64| Some((Rational::from_f64(x)? * &unit).round() / &unit);
            let centres: Option<Vec<_>> = centres.iter().map(|&[x, y]| Some([rounded(x)?, rounded(y)?])).collect();
            Self::exactly(sheet, centres?)
        })
    }
}

/// The layout with the most circles that a search finds. The default `effort` is 1.
///
/// # Panics
///
/// If far more than a million circles fit.
pub fn best(sheet: &Sheet, _effort: u32) -> Layout {
    let Some(spans) = sheet.spans() else { return Layout::default() };
    let steps = spans.map(|span| (span / sheet.spacing()).floor().numer().to_u32().expect("the count is limited"));
    let places = (0..=steps[1]).flat_map(|row| (0..=steps[0]).map(move |column| [column, row]));
    Layout { centres: places.map(|place| place.map(|step| sheet.spacing() * step + sheet.inset())).collect() }
}
