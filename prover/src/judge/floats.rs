//! A user's packing in the floating point of the search.

use checker::Container;
use packing::Imported;
use packing::standard::{Problem, Standard};
use rug::Float;

use crate::problem::shape::Shape;
use crate::publish::outline::TRIANGLE_HEIGHT;
use crate::witness::Packing;

/// More binary places than the smallest `f64` has.
const F64_PLACES: u32 = 1100;

/// `None` for a rectangle in which the margin leaves no room.
pub fn container(problem: &Problem) -> Option<Container> {
    match problem.clone() {
        Problem::Square => Some(Container::Square),
        Problem::Triangle => Some(Container::Triangle),
        Problem::Rectangle([width, height]) => {
            (width.is_positive() && height.is_positive()).then_some(Container::Rectangle { width, height })
        }
    }
}

pub fn packing(imported: &Imported, standard: &Standard) -> Option<Packing> {
    let shape = Shape::of(&container(&standard.problem)?);
    // A centre that is far outside a rectangle may be beyond the range of `f64`.
    let nearest = |x| Float::with_val(f64::MANTISSA_DIGITS, x).to_f64().clamp(-1.0, 2.0);
    let points = standard.points(imported, F64_PLACES).map(|point| point.map(nearest));
    let points = points.map(|point| if shape == Shape::Triangle { oblique(point) } else { point });
    Some(Packing { shape, points: points.collect() })
}

pub fn oblique([x, y]: [f64; 2]) -> [f64; 2] {
    let along_slope = y / TRIANGLE_HEIGHT;
    [x - along_slope / 2.0, along_slope]
}

pub fn cartesian(shape: Shape, [x, y]: [f64; 2]) -> [f64; 2] {
    if shape == Shape::Triangle { [x + y / 2.0, y * TRIANGLE_HEIGHT] } else { [x, y] }
}
