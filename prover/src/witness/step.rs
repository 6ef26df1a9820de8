//! One step of sequential linear programming.
//!
//! A distance is at least its projection on any unit vector. So a move that satisfies the linearised
//! constraints satisfies the true ones, and steps never lose. Lengths here are in units of the trust radius,
//! which lets the same f64 programme serve at any precision.

use rand::{RngExt, SeedableRng};
use rand_chacha::ChaCha8Rng;

use super::interior_point::{Constraint, Term, maximise_last};
use super::points::{Packing, pairs};
use crate::problem::shape::{Shape, Wall};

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
    /// By how much the room before a wall exceeds the margin that the minimum distance demands.
    fn wall(&self, point: usize, wall: Wall) -> f64;
}

pub struct Step {
    /// For each point, in trust radii.
    pub moves: Vec<[f64; 2]>,
    /// Whether a larger trust radius would have gained more.
    pub cramped: bool,
}

/// The move within one trust radius that raises the linearised minimum distance most.
pub fn best_step(packing: &Packing, clearances: &impl Clearances) -> Step {
    let Packing { shape, points } = packing;
    // Numbering the variables along the longer side makes the normal matrix banded.
    let [width, height] = shape.extent();
    let along = usize::from(height > width);
    let mut order: Vec<usize> = (0..points.len()).collect();
    order.sort_by(|&i, &j| points[i][along].total_cmp(&points[j][along]));

    let mut programme = Programme::new(packing, &order, clearances);
    programme.bound_moves();
    programme.add_walls();
    programme.add_pairs();
    programme.lower_gain();
    let solution = maximise_last(&programme.constraints, programme.start, TOLERANCE);

    let mut moves = vec![[0.0; 2]; points.len()];
    for (&point, &values) in order.iter().zip(solution.values.as_chunks().0) {
        moves[point] = values;
    }
    let pressure: f64 = programme.trust_region.iter().map(|&k| solution.multipliers[k]).sum();
    Step { moves, cramped: pressure > CRAMPED }
}

/// The variables are the moves in x and y of each point in `order`, and last the gain in distance.
struct Programme<'a, C> {
    packing: &'a Packing,
    order: &'a [usize],
    clearances: &'a C,
    gain: Term,
    constraints: Vec<Constraint>,
    /// Which constraints are there only to keep the step short.
    trust_region: Vec<usize>,
    /// Strictly feasible, once the gain is lowered.
    start: Vec<f64>,
}

impl<'a, C: Clearances> Programme<'a, C> {
    fn new(packing: &'a Packing, order: &'a [usize], clearances: &'a C) -> Self {
        let gain = Term { variable: 2 * order.len(), coefficient: 1.0 };
        let constraints = vec![Constraint { terms: vec![gain], limit: MAX_GAIN }];
        let start = vec![0.0; gain.variable + 1];
        Self { packing, order, clearances, gain, constraints, trust_region: vec![0], start }
    }

    /// Bounds each move by the trust region, or by a wall that is nearer, and starts it midway.
    fn bound_moves(&mut self) {
        // A lopsided trust region breaks symmetry, so that straight chains buckle instead of passing for optima.
        let mut rng = ChaCha8Rng::seed_from_u64(0);
        for variable in 0..self.gain.variable {
            let point = self.order[variable / 2];
            let axis = variable % 2;
            let [below, above] = [Wall::Lower(axis), Wall::Upper(axis)].map(|wall| {
                let is_bound = is_bound(self.packing.shape, wall);
                let room = if is_bound { self.clearances.wall(point, wall) } else { f64::INFINITY };
                let trusted: f64 = rng.random_range(0.75..1.0);
                if trusted < room {
                    self.trust_region.push(self.constraints.len());
                }
                let limit = trusted.min(room);
                let terms = vec![Term { variable, coefficient: wall.outward()[axis] }];
                self.constraints.push(Constraint { terms, limit });
                limit
            });
            self.start[variable] = (above - below) / 2.0;
        }
    }

    /// A constraint for each wall within reach that is not a mere bound.
    fn add_walls(&mut self) {
        let shape = self.packing.shape;
        let share = shape.margin(1.0);
        for &wall in shape.walls().iter().filter(|&&wall| !is_bound(shape, wall)) {
            let [ux, uy] = wall.outward();
            for (a, &point) in self.order.iter().enumerate() {
                let limit = self.clearances.wall(point, wall);
                if limit >= share * MAX_GAIN + ux.abs() + uy.abs() {
                    continue;
                }
                let mut terms = move_terms(a, [ux, uy]).to_vec();
                if shape.holds_circles() {
                    terms.push(Term { coefficient: share, ..self.gain });
                } else {
                    // No lower gain makes room at this wall, but a step towards the centre does at every wall.
                    let inward = [0, 1].map(|axis| shape.centre()[axis] - self.packing.points[point][axis]);
                    self.start[2 * a..][..2].copy_from_slice(&inward);
                }
                self.constraints.push(Constraint { terms, limit });
            }
        }
    }

    /// A constraint for each pair that could become the closest within the trust region.
    fn add_pairs(&mut self) {
        let Packing { shape, points } = self.packing;
        for [a, b] in pairs(points.len()) {
            let [i, j] = [self.order[a], self.order[b]];
            let limit = self.clearances.pair(i, j);
            let length = shape.squared_distance(points[i], points[j]).sqrt();
            let apart = shape.away_from(points[i], points[j]);
            let [ux, uy] = if length > 1e-100 { apart.map(|x| x / length) } else { ANY_DIRECTION };
            if limit < MAX_GAIN + 2.0 * (ux.abs() + uy.abs()) {
                let terms = [&move_terms(a, [ux, uy])[..], &move_terms(b, [-ux, -uy]), &[self.gain]].concat();
                self.constraints.push(Constraint { terms, limit });
            }
        }
    }

    /// Starts the gain so low that every constraint on it has slack.
    fn lower_gain(&mut self) {
        let most_gain = |constraint: &Constraint| {
            let gain = constraint.terms.last().filter(|term| term.variable == self.gain.variable)?;
            Some((constraint.limit - constraint.left_side(&self.start)) / gain.coefficient)
        };
        let least = self.constraints.iter().filter_map(most_gain).fold(0.0, f64::min);
        self.start[self.gain.variable] = least - 1.0;
    }
}

/// Whether the container has this wall, and it limits one coordinate whatever the gain.
fn is_bound(shape: Shape, wall: Wall) -> bool {
    wall != Wall::Slanted && !shape.holds_circles() && shape.walls().contains(&wall)
}

/// The move of the point at `position` in the order, projected on `direction`.
fn move_terms(position: usize, direction: [f64; 2]) -> [Term; 2] {
    [0, 1].map(|axis| Term { variable: 2 * position + axis, coefficient: direction[axis] })
}
