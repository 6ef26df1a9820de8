//! Which optimal packing a packing resembles. This is in floating point, and no verdict rests on it.

use super::optima::{Class, Optimum};
use crate::problem::shape::Shape;
use crate::witness::Packing;

/// Within this share of the distance, no point can stand for two circles of the class.
const NEAR: f64 = 0.25;

pub struct Nearness {
    /// The class that it comes closest to.
    pub class: usize,
    /// How far the worst of that class's rigid circles is from a point, in the unit square.
    pub offset: f64,
    pub is_near: bool,
}

impl Nearness {
    pub fn of(packing: &Packing, optimum: &Optimum) -> Self {
        let offset = |class: &Class| turned(packing).map(|points| offset(class, &points)).fold(f64::INFINITY, f64::min);
        let offsets = optimum.classes.iter().map(offset).enumerate();
        let (class, offset) = offsets.min_by(|a, b| a.1.total_cmp(&b.1)).expect("a theorem has a class");
        Self { class, offset, is_near: offset <= NEAR * optimum.distance.lo.to_f64() }
    }
}

/// Free circles may be anywhere. A weak certificate may pin none, and then all count.
fn offset(class: &Class, points: &[[f64; 2]]) -> f64 {
    let counts = |k: &usize| !class.free.contains(k) || class.free.len() == class.points.len();
    let nearest = |k: usize| {
        points.iter().map(|&p| Shape::Square.squared_distance(p, class.points[k])).fold(f64::INFINITY, f64::min)
    };
    (0..class.points.len()).filter(counts).map(nearest).fold(0.0, f64::max).sqrt()
}

/// The points under each symmetry of the unit square.
pub fn turned(packing: &Packing) -> impl Iterator<Item = Vec<[f64; 2]>> {
    let image = |symmetry| packing.points.iter().map(|&point| Shape::Square.turned(symmetry, point)).collect();
    Shape::Square.symmetries().map(image)
}
