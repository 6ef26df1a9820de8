//! Which optimal packing a packing resembles. This is in floating point, and no verdict rests on it.

use super::optima::{Class, Optimum};
use crate::problem::shape::Shape;
use crate::witness::Packing;

/// Within this share of the distance, no point can stand for two circles of the class.
const NEAR: f64 = 0.25;

pub struct Nearness {
    /// The class that it comes closest to.
    pub class: usize,
    /// How far the worst of that class's rigid circles is from a point, with 1 for the longer side.
    pub offset: f64,
    pub is_near: bool,
}

impl Nearness {
    /// `None` if the optimum has no classes.
    pub fn of(packing: Packing, optimum: &Optimum) -> Option<Self> {
        let packing = lying_down(packing);
        let least_offset = |class: &Class| {
            turned(&packing).map(|points| offset(packing.shape, class, &points)).fold(f64::INFINITY, f64::min)
        };
        let (class, offset) =
            optimum.classes.iter().map(least_offset).enumerate().min_by(|a, b| a.1.total_cmp(&b.1))?;
        Some(Self { class, offset, is_near: offset <= NEAR * optimum.distance.lo.to_f64() })
    }
}

/// As the rectangle of an optimum does.
fn lying_down(packing: Packing) -> Packing {
    match packing.shape {
        Shape::Rectangle { width, height } if height > width => Packing {
            shape: Shape::Rectangle { width: height, height: width },
            points: packing.points.into_iter().map(|[x, y]| [y, x]).collect(),
        },
        _ => packing,
    }
}

/// Free circles may be anywhere. A weak certificate may pin none, and then all count.
fn offset(shape: Shape, class: &Class, points: &[[f64; 2]]) -> f64 {
    let counts = |k: &usize| !class.free.contains(k) || class.free.len() == class.points.len();
    let nearest =
        |k: usize| points.iter().map(|&p| shape.squared_distance(p, class.points[k])).fold(f64::INFINITY, f64::min);
    (0..class.points.len()).filter(counts).map(nearest).fold(0.0, f64::max).sqrt()
}

/// The points under each symmetry of the container.
pub fn turned(Packing { shape, points }: &Packing) -> impl Iterator<Item = Vec<[f64; 2]>> {
    shape.symmetries().map(|symmetry| points.iter().map(|&point| shape.turned(symmetry, point)).collect())
}
