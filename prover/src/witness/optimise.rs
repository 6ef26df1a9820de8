//! Climbs to the nearby local optimum in floating point.

use super::points::Packing;
use super::step::{Clearances, best_step};
use crate::problem::shape::Wall;

const MAX_STEPS: usize = 200;
/// A step that gains less than this share of the shorter side has stalled.
const STALLED: f64 = 1e-10;
/// A step is accurate relative to its trust radius, so the last digits need a small one.
const FINAL_RADIUS: f64 = 1e-6;

/// The local optimum near `start`, with its free circles clear of contact. Points keep their labels.
///
/// The start may be rough: points may coincide, and those outside the container are moved onto its edge.
pub fn optimise(start: &Packing) -> Packing {
    let shape = start.shape;
    let mut packing = Packing { shape, points: start.points.iter().map(|&point| shape.clamped(point)).collect() };
    if packing.points.len() < 2 {
        return packing;
    }
    // About a fifth of the distance in a good packing.
    let scale = shape.shorter_side();
    let radius = (0.25 * shape.area().sqrt() / (packing.points.len() as f64).sqrt()).min(0.25 * scale);
    // One stalled step is not the end: it may have left a saddle, which only the next step turns into a gain.
    let mut stalls = 0;
    for _ in 0..MAX_STEPS {
        stalls = if climb(&mut packing, radius) < STALLED * scale { stalls + 1 } else { 0 };
        if stalls == 2 {
            break;
        }
    }
    climb(&mut packing, FINAL_RADIUS * scale);
    packing
}

/// Takes one step, and returns what it gained.
fn climb(packing: &mut Packing, radius: f64) -> f64 {
    let distance = packing.distance();
    let step = best_step(packing, &Scaled { packing, distance, radius });
    for (point, change) in packing.points.iter_mut().zip(step.moves) {
        *point = packing.shape.clamped([0, 1].map(|axis| point[axis] + radius * change[axis]));
    }
    packing.distance() - distance
}

struct Scaled<'a> {
    packing: &'a Packing,
    distance: f64,
    radius: f64,
}

impl Clearances for Scaled<'_> {
    fn pair(&self, i: usize, j: usize) -> f64 {
        let Packing { shape, points } = self.packing;
        (shape.squared_distance(points[i], points[j]).sqrt() - self.distance) / self.radius
    }

    fn wall(&self, point: usize, wall: Wall) -> f64 {
        let Packing { shape, points } = self.packing;
        (shape.room(wall, points[point]) - shape.margin(self.distance)) / self.radius
    }
}
