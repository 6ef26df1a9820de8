//! Climbs to the nearby local optimum in floating point.

use super::step::{Clearances, best_step};
use super::{Packing, squared_distance};

const MAX_STEPS: usize = 200;
/// A step that gains less than this has stalled.
const STALLED: f64 = 1e-10;
/// A step is accurate relative to its trust radius, so the last digits need a small one.
const FINAL_RADIUS: f64 = 1e-6;

/// The local optimum near `start`, with its free circles clear of contact. Points keep their labels.
///
/// The start may be rough: points may coincide, and those outside the square are moved onto its edge.
pub fn optimise(start: &Packing) -> Packing {
    let mut packing = Packing { points: start.points.iter().map(|p| p.map(|x| x.clamp(0.0, 1.0))).collect() };
    if packing.points.len() < 2 {
        return packing;
    }
    // About a fifth of the distance in a good packing.
    let radius = 0.25 / (packing.points.len() as f64).sqrt();
    // One stalled step is not the end: it may have left a saddle, which only the next step turns into a gain.
    let mut stalls = 0;
    for _ in 0..MAX_STEPS {
        stalls = if climb(&mut packing, radius) < STALLED { stalls + 1 } else { 0 };
        if stalls == 2 {
            break;
        }
    }
    climb(&mut packing, FINAL_RADIUS);
    packing
}

/// Takes one step, and returns what it gained.
fn climb(packing: &mut Packing, radius: f64) -> f64 {
    let distance = packing.distance();
    let step = best_step(&packing.points, &Scaled { points: &packing.points, distance, radius });
    for (x, change) in packing.points.as_flattened_mut().iter_mut().zip(step.moves.as_flattened()) {
        *x = (*x + radius * change).clamp(0.0, 1.0);
    }
    packing.distance() - distance
}

struct Scaled<'a> {
    points: &'a [[f64; 2]],
    distance: f64,
    radius: f64,
}

impl Clearances for Scaled<'_> {
    fn pair(&self, i: usize, j: usize) -> f64 {
        (squared_distance(self.points[i], self.points[j]).sqrt() - self.distance) / self.radius
    }

    fn walls(&self, point: usize, axis: usize) -> [f64; 2] {
        let x = self.points[point][axis];
        [x / self.radius, (1.0 - x) / self.radius]
    }
}
