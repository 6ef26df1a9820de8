//! Soft discs: a cheap stand-in for the packing problem, minimised by L-BFGS.
//!
//! The energy is the sum of the squared overlaps of discs of a given diameter, with each other and with the walls.

use std::collections::VecDeque;

use crate::numeric::vector::dot;
use crate::problem::shape::{Shape, Wall};

const MAX_ITERATIONS: usize = 300;
const MAX_BACKTRACKS: usize = 12;
/// Steps that L-BFGS remembers.
const MEMORY: usize = 4;
/// The descent ends when the squared gradient falls below this share of the energy.
const FLAT: f64 = 1e-4;
/// Pairs within this many diameters beyond contact are listed as neighbours.
const SKIN: f64 = 0.35;
/// Below this energy the discs fit.
pub const FITS: f64 = 1e-14;

/// A local minimum of the energy. Points may lie slightly outside the container.
#[derive(Clone)]
pub struct Relaxed {
    pub points: Vec<[f64; 2]>,
    pub energy: f64,
}

/// One remembered step, and how the gradient changed along it.
struct PastStep {
    step: Vec<f64>,
    change: Vec<f64>,
    curvature: f64,
}

/// Lets discs centred at `points` push each other apart.
pub fn relax(shape: Shape, mut points: Vec<[f64; 2]>, diameter: f64) -> Relaxed {
    let mut discs = Discs::new(shape, &points, diameter);
    let (mut trial, mut gradient, mut trial_gradient) = (points.clone(), points.clone(), points.clone());
    let mut energy = discs.energy(&points, &mut gradient);
    let mut history = VecDeque::new();
    for _ in 0..MAX_ITERATIONS {
        let slopes = gradient.as_flattened();
        if energy < FITS || dot(slopes, slopes) < FLAT * energy {
            break;
        }
        let mut step = descent(slopes, &history);
        let mut trial_energy = energy;
        for _ in 0..MAX_BACKTRACKS {
            trial.copy_from_slice(&points);
            add_multiple(trial.as_flattened_mut(), 1.0, &step);
            trial_energy = discs.energy(&trial, &mut trial_gradient);
            if trial_energy < energy {
                break;
            }
            step.iter_mut().for_each(|x| *x *= 0.3);
        }
        if trial_energy >= energy {
            break;
        }
        let change: Vec<f64> = trial_gradient.as_flattened().iter().zip(slopes).map(|(new, old)| new - old).collect();
        let curvature = dot(&step, &change);
        if curvature > 0.0 {
            history.truncate(MEMORY - 1);
            history.push_front(PastStep { step, change, curvature });
        } else {
            history.clear();
        }
        std::mem::swap(&mut points, &mut trial);
        std::mem::swap(&mut gradient, &mut trial_gradient);
        energy = trial_energy;
    }
    Relaxed { points, energy }
}

/// The two-loop recursion. The newest step comes first.
fn descent(gradient: &[f64], history: &VecDeque<PastStep>) -> Vec<f64> {
    let mut step: Vec<f64> = gradient.iter().map(|slope| -slope).collect();
    let mut weights = [0.0; MEMORY];
    for (past, weight) in history.iter().zip(&mut weights) {
        *weight = dot(&past.step, &step) / past.curvature;
        add_multiple(&mut step, -*weight, &past.change);
    }
    let scale = history.front().map_or(0.2, |newest| newest.curvature / dot(&newest.change, &newest.change));
    step.iter_mut().for_each(|x| *x *= scale);
    for (past, weight) in history.iter().zip(weights).rev() {
        let correction = weight - dot(&past.change, &step) / past.curvature;
        add_multiple(&mut step, correction, &past.step);
    }
    step
}

fn add_multiple(sum: &mut [f64], factor: f64, vector: &[f64]) {
    sum.iter_mut().zip(vector).for_each(|(sum, x)| *sum += factor * x);
}

struct Discs {
    shape: Shape,
    diameter: f64,
    neighbours: Vec<[usize; 2]>,
    /// Where the points were when the neighbours were listed.
    listed_at: Vec<[f64; 2]>,
}

impl Discs {
    fn new(shape: Shape, points: &[[f64; 2]], diameter: f64) -> Self {
        let reach = (1.0 + SKIN) * diameter;
        let mut neighbours = Vec::with_capacity(4 * points.len());
        for (j, &q) in points.iter().enumerate() {
            neighbours.extend((0..j).filter(|&i| shape.squared_distance(points[i], q) < reach * reach).map(|i| [i, j]));
        }
        Self { shape, diameter, neighbours, listed_at: points.to_vec() }
    }

    fn energy(&mut self, points: &[[f64; 2]], gradient: &mut [[f64; 2]]) -> f64 {
        let shape = self.shape;
        let leeway = SKIN * self.diameter / 2.0;
        if points.iter().zip(&self.listed_at).any(|(&p, &q)| shape.squared_distance(p, q) > leeway * leeway) {
            *self = Self::new(shape, points, self.diameter);
        }
        let mut energy = self.wall_energy(points, gradient);
        for &[i, j] in &self.neighbours {
            let (p, q) = (points[i], points[j]);
            let length = shape.squared_distance(p, q).sqrt();
            let overlap = (self.diameter - length).max(0.0);
            energy += overlap * overlap;
            let push = 2.0 * overlap / (length + 1e-100);
            let force = shape.away_from(q, p).map(|x| push * x);
            gradient[i] = [gradient[i][0] - force[0], gradient[i][1] - force[1]];
            gradient[j] = [gradient[j][0] + force[0], gradient[j][1] + force[1]];
        }
        energy
    }

    /// Overwrites the gradient. A wall acts like the disc's mirror image, with half of that pair's energy.
    fn wall_energy(&self, points: &[[f64; 2]], gradient: &mut [[f64; 2]]) -> f64 {
        let shape = self.shape;
        let lowest = shape.margin(self.diameter.min(shape.shorter_side()));
        let highest = shape.extent().map(|side| side - lowest);
        for (slope, point) in gradient.iter_mut().zip(points) {
            *slope = [0, 1].map(|axis| 4.0 * (point[axis] - point[axis].clamp(lowest, highest[axis])));
        }
        let mut energy = dot(gradient.as_flattened(), gradient.as_flattened()) / 8.0;
        if shape.walls().contains(&Wall::Slanted) {
            for (slope, &point) in gradient.iter_mut().zip(points) {
                let depth = (-shape.room(Wall::Slanted, point)).max(0.0);
                energy += 2.0 * depth * depth;
                add_multiple(slope, 4.0 * depth, &Wall::Slanted.outward());
            }
        }
        energy
    }
}
