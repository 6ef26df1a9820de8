//! A sheet in floating point.

use rug::Rational;

use crate::problem::shape::Shape;
use crate::problem::sheet::Sheet;
use crate::witness::points::Packing;

/// Circles that are as wide as the spacing, in the rectangle that leaves their centres the same box.
#[derive(Clone, Copy)]
pub struct Frame {
    pub shape: Shape,
    pub diameter: f64,
}

impl Frame {
    /// There is none if no circle fits.
    pub fn of(sheet: &Sheet) -> Option<Self> {
        let sides = sheet.padded_sides()?;
        let share = |length: &Rational| Rational::from(length / sides.iter().max().expect("it has sides")).to_f64();
        let [width, height] = sides.each_ref().map(share);
        Some(Self { shape: Shape::Rectangle { width, height }, diameter: share(&sheet.spacing()) })
    }

    /// The sides of the box of centres.
    pub fn spans(self) -> [f64; 2] {
        self.shape.extent().map(|side| (side - self.diameter).max(0.0))
    }

    /// Points in any units, stretched over the box of centres.
    pub fn packing(self, points: &[[f64; 2]]) -> Packing {
        let spans = self.spans();
        let placed = |share: [f64; 2]| [0, 1].map(|axis| self.diameter / 2.0 + share[axis] * spans[axis]);
        Packing { shape: self.shape, points: shares(points).into_iter().map(placed).collect() }
    }
}

/// The points, with each axis scaled so that they reach from 0 to 1.
pub fn shares(points: &[[f64; 2]]) -> Vec<[f64; 2]> {
    let on = |axis: usize| points.iter().map(move |point| point[axis]);
    let low = [0, 1].map(|axis| on(axis).fold(f64::INFINITY, f64::min));
    let reach = [0, 1].map(|axis| on(axis).fold(f64::NEG_INFINITY, f64::max) - low[axis]);
    let share = |x: f64, axis: usize| if reach[axis] > 0.0 { (x - low[axis]) / reach[axis] } else { 0.5 };
    points.iter().map(|&[x, y]| [share(x, 0), share(y, 1)]).collect()
}
