//! One step of sequential linear programming.
//!
//! A distance is at least its projection on any unit vector. So a move that satisfies the linearised
//! constraints satisfies the true ones, and steps never lose. Lengths here are in units of the trust radius,
//! which lets the same f64 programme serve at any precision.

use rand::{RngExt, SeedableRng};
use rand_chacha::ChaCha8Rng;

use super::interior_point::{Constraint, Term, maximise_last};
use super::squared_distance;

/// Capping the gain keeps distant pairs out of the programme.
const MAX_GAIN: f64 = 0.5;
const TOLERANCE: f64 = 1e-12;
/// Multipliers on the trust region above this sum are more than the solver's residue.
const CRAMPED: f64 = 1e-9;
/// Where coincident points part.
const ANY_DIRECTION: [f64; 2] = [0.8, 0.6];

/// How much room a packing has, in trust radii.
pub trait Clearances {
    /// By how much the distance of two points exceeds the minimum distance.
    fn pair(&self, i: usize, j: usize) -> f64;
    /// How far a coordinate is from the lower wall and from the upper one.
    fn walls(&self, point: usize, axis: usize) -> [f64; 2];
}

pub struct Step {
    /// For each point, in trust radii.
    pub moves: Vec<[f64; 2]>,
    /// Whether a larger trust radius would have gained more.
    pub cramped: bool,
}

/// The move within one trust radius that raises the linearised minimum distance most.
pub fn best_step(points: &[[f64; 2]], clearances: &impl Clearances) -> Step {
    // Numbering the variables from left to right makes the normal matrix banded.
    let mut order: Vec<usize> = (0..points.len()).collect();
    order.sort_by(|&i, &j| points[i][0].total_cmp(&points[j][0]));
    let gain = Term { variable: 2 * points.len(), coefficient: 1.0 };

    let mut constraints = vec![Constraint { terms: vec![gain], limit: MAX_GAIN }];
    let mut trust_region = vec![0];
    let mut start = Vec::new();
    // A lopsided trust region breaks symmetry, so that straight chains buckle instead of passing for optima.
    let mut rng = ChaCha8Rng::seed_from_u64(0);
    for variable in 0..gain.variable {
        let mut room = clearances.walls(order[variable / 2], variable % 2);
        for (room, coefficient) in room.iter_mut().zip([-1.0, 1.0]) {
            let trusted = rng.random_range(0.75..1.0);
            if trusted < *room {
                *room = trusted;
                trust_region.push(constraints.len());
            }
            constraints.push(Constraint { terms: vec![Term { variable, coefficient }], limit: *room });
        }
        start.push((room[1] - room[0]) / 2.0);
    }
    let first_pair = constraints.len();
    constraints.extend(pair_constraints(points, &order, clearances, gain));

    start.push(0.0);
    let least_slack = constraints[first_pair..].iter().map(|c| c.limit - c.left_side(&start)).fold(0.0, f64::min);
    start[gain.variable] = least_slack - 1.0;
    let solution = maximise_last(&constraints, start, TOLERANCE);

    let mut moves = vec![[0.0; 2]; points.len()];
    for (&point, &values) in order.iter().zip(solution.values.as_chunks().0) {
        moves[point] = values;
    }
    Step { moves, cramped: trust_region.iter().map(|&k| solution.multipliers[k]).sum::<f64>() > CRAMPED }
}

/// A constraint for each pair that could become the closest within the trust region.
fn pair_constraints(points: &[[f64; 2]], order: &[usize], clearances: &impl Clearances, gain: Term) -> Vec<Constraint> {
    let mut constraints = Vec::new();
    for (b, &j) in order.iter().enumerate() {
        for (a, &i) in order[..b].iter().enumerate() {
            let (p, q, limit) = (points[i], points[j], clearances.pair(i, j));
            let length = squared_distance(p, q).sqrt();
            let [ux, uy] =
                if length > 1e-100 { [(q[0] - p[0]) / length, (q[1] - p[1]) / length] } else { ANY_DIRECTION };
            if limit < MAX_GAIN + 2.0 * (ux.abs() + uy.abs()) {
                let term = |variable, coefficient| Term { variable, coefficient };
                let terms = vec![term(2 * a, ux), term(2 * a + 1, uy), term(2 * b, -ux), term(2 * b + 1, -uy), gain];
                constraints.push(Constraint { terms, limit });
            }
        }
    }
    constraints
}
