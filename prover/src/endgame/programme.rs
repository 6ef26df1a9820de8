//! The linear programmes that choose multipliers for the secants.
//!
//! Their unknowns are the scaled coordinates, and last a margin by which the secants exceed L².

use super::relaxation::{Relaxation, ScaledSecant};
use super::units::End;
use crate::numeric::simplex::{Inequality, Simplex, Term, Variable};

/// Each secant is loosened by about this much. That leaves room where the good packings are a mere point of the box,
/// and prefers small multipliers.
const TOLL: f64 = 1e-7;
/// Smaller coefficients are lost beside those near 1, which each secant has.
const NEGLIGIBLE: f64 = 1e-16;

/// How much room the secants leave, with each pair's room measured against the size of its own boxes.
pub struct Room {
    /// If any multipliers refute the box, these do.
    pub multipliers: Vec<f64>,
    /// The scaled coordinates with most room.
    point: Vec<f64>,
}

impl Room {
    pub fn new(relaxation: &Relaxation) -> Self {
        let mut point = vec![0.0; relaxation.widths.len()];
        for (coordinates, hexagon) in point.chunks_mut(3).zip(&relaxation.hexagons) {
            coordinates[hexagon.widest] = (-hexagon.offset).clamp(-1.0, 1.0);
        }
        let least = relaxation.secants.iter().map(|secant| secant.constant).fold(f64::INFINITY, f64::min);
        let mut simplex = simplex(relaxation, &point, least, |_| 1.0);
        let mut multipliers = simplex.maximise(point.len(), 1.0);
        multipliers.truncate(relaxation.secants.len());
        simplex
            .visit_unknowns(|unknown, variable| point.get_mut(unknown).into_iter().for_each(|u| *u = variable.value));
        Self { multipliers, point }
    }
}

/// The packings that the secants allow, in a box that they do not refute.
pub struct Polytope {
    /// The multipliers that give the least bound on the distance.
    pub for_distance: Vec<f64>,
    simplex: Simplex,
    coordinates: usize,
    secants: usize,
}

impl Polytope {
    pub fn new(relaxation: &Relaxation, room: &Room) -> Self {
        let coordinates = room.point.len();
        let mut simplex = simplex(relaxation, &room.point, 0.0, |secant| relaxation.unit.over(secant.scale));
        let secants = relaxation.secants.len();
        let mut for_distance = simplex.maximise(coordinates, 1.0);
        for_distance.truncate(secants);
        Self { for_distance, simplex, coordinates, secants }
    }

    /// Makes it dearer to lean on some ends of the box. The true price is 1.
    pub fn set_prices(&mut self, price: impl Fn(End) -> f64) {
        self.simplex.visit_unknowns(|coordinate, variable| {
            if coordinate < self.coordinates {
                [variable.lo, variable.hi] = End::both(coordinate).map(|end| end.sign * price(end));
            }
        });
    }

    /// The multipliers that move this end furthest.
    pub fn for_end(&self, end: End) -> Vec<f64> {
        // A copy, so that rounding errors do not pile up from one end to the next.
        let mut multipliers = self.simplex.clone().maximise(end.coordinate, end.sign);
        multipliers.truncate(self.secants);
        multipliers
    }
}

/// Each secant must leave its `share` of the margin, which starts at its least value.
///
/// Two inequalities for each hexagon follow the secants. The checker needs no multipliers for those.
fn simplex(relaxation: &Relaxation, point: &[f64], least_margin: f64, share: impl Fn(&ScaledSecant) -> f64) -> Simplex {
    let mut start: Vec<_> = point.iter().map(|&value| Variable { value, lo: -1.0, hi: 1.0 }).collect();
    start.push(Variable { value: least_margin, lo: least_margin, hi: f64::INFINITY });
    let count = relaxation.secants.len();
    let row = |index: usize| match relaxation.secants.get(index) {
        Some(secant) => {
            let [a, b, c, d] = secant.terms;
            let margin = Term { unknown: point.len(), coefficient: -share(secant) };
            // Unequal tolls break the ties among redundant contacts, on which the simplex method could cycle.
            let toll = TOLL * (1.0 + index as f64 / count as f64).sqrt();
            Inequality { constant: secant.constant + toll, terms: [a, b, c, d, margin] }
        }
        None => half_of_link(relaxation, index - count),
    };
    let inequalities = (0..count + 2 * relaxation.hexagons.len()).map(row).map(|Inequality { constant, terms }| {
        Inequality { constant, terms: terms.into_iter().filter(|term| term.coefficient.abs() > NEGLIGIBLE) }
    });
    Simplex::new(&start, inequalities)
}

/// The equation of a hexagon is two inequalities. Their spare terms are zero.
fn half_of_link(relaxation: &Relaxation, index: usize) -> Inequality<[Term; 5]> {
    let point = index / 2;
    let hexagon = &relaxation.hexagons[point];
    let sign = [1.0, -1.0][index % 2];
    let term = |axis: usize| Term {
        unknown: 3 * point + axis,
        coefficient: hexagon.shares.get(axis).map_or(0.0, |share| sign * share),
    };
    Inequality { constant: sign * hexagon.offset, terms: std::array::from_fn(term) }
}
