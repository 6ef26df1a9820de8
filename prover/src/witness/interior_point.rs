//! Mehrotra's predictor-corrector method for small linear programmes.
//!
//! A simplex solver would end at a vertex, with every free circle pressed against something. This method ends
//! in the interior of the optimal face, so only the contacts that matter are closed.

use crate::numeric::cholesky::{Factor, Symmetric};
use crate::numeric::vector::dot;

const MAX_ITERATIONS: usize = 50;
/// How much of the way to the boundary one iteration may go.
const DAMPING: f64 = 0.99;

#[derive(Clone, Copy)]
pub struct Term {
    pub variable: usize,
    pub coefficient: f64,
}

/// The sum of the terms is at most `limit`. Terms are in ascending order of variable.
pub struct Constraint {
    pub terms: Vec<Term>,
    pub limit: f64,
}

/// A strictly feasible point, with a slack and a multiplier for each constraint; or a change to them.
pub struct Iterate {
    pub values: Vec<f64>,
    slacks: Vec<f64>,
    pub multipliers: Vec<f64>,
}

impl Constraint {
    pub fn left_side(&self, values: &[f64]) -> f64 {
        self.terms.iter().map(|term| term.coefficient * values[term.variable]).sum()
    }
}

/// Maximises the last variable to within `tolerance`, from a strictly feasible start.
pub fn maximise_last(constraints: &[Constraint], start: Vec<f64>, tolerance: f64) -> Iterate {
    let count = constraints.len() as f64;
    let slacks: Vec<f64> = constraints.iter().map(|c| c.limit - c.left_side(&start)).collect();
    let multipliers = slacks.iter().map(|slack| 4.0 / (count * slack)).collect();
    let mut at = Iterate { values: start, slacks, multipliers };
    for _ in 0..MAX_ITERATIONS {
        let gap = dot(&at.slacks, &at.multipliers);
        if gap < tolerance {
            break;
        }
        let factor = at.normal_matrix(constraints).factorise();
        let predictor = at.newton_direction(constraints, &factor, &vec![0.0; constraints.len()]);
        let predicted_slacks = advanced(&at.slacks, &predictor.slacks, reach(&at.slacks, &predictor.slacks));
        let dual_reach = reach(&at.multipliers, &predictor.multipliers);
        let ratio = dot(&predicted_slacks, &advanced(&at.multipliers, &predictor.multipliers, dual_reach)) / gap;
        let centre = ratio * ratio * ratio * gap / count;
        let products: Vec<f64> =
            predictor.slacks.iter().zip(&predictor.multipliers).map(|(s, z)| centre - s * z).collect();
        let change = at.newton_direction(constraints, &factor, &products);
        if !change.values.iter().chain(&change.multipliers).all(|x| x.is_finite()) {
            break;
        }
        let primal_length = DAMPING * reach(&at.slacks, &change.slacks);
        let dual_length = DAMPING * reach(&at.multipliers, &change.multipliers);
        at = Iterate {
            values: advanced(&at.values, &change.values, primal_length),
            slacks: advanced(&at.slacks, &change.slacks, primal_length),
            multipliers: advanced(&at.multipliers, &change.multipliers, dual_length),
        };
    }
    at
}

impl Iterate {
    fn normal_matrix(&self, constraints: &[Constraint]) -> Symmetric {
        let mut matrix = Symmetric::zero(self.values.len());
        for (k, constraint) in constraints.iter().enumerate() {
            let weight = self.multipliers[k] / self.slacks[k];
            for (position, a) in constraint.terms.iter().enumerate() {
                for b in &constraint.terms[..=position] {
                    matrix.add(a.variable, b.variable, weight * a.coefficient * b.coefficient);
                }
            }
        }
        matrix
    }

    /// The direction towards dual feasibility with slack × multiplier equal to `products`.
    fn newton_direction(&self, constraints: &[Constraint], factor: &Factor, products: &[f64]) -> Iterate {
        let mut values = vec![0.0; self.values.len()];
        values[self.values.len() - 1] = 1.0;
        for (k, constraint) in constraints.iter().enumerate() {
            let push = products[k] / self.slacks[k];
            constraint.terms.iter().for_each(|term| values[term.variable] -= push * term.coefficient);
        }
        factor.solve(&mut values);
        let slacks: Vec<f64> = constraints.iter().map(|c| -c.left_side(&values)).collect();
        let multipliers = (0..constraints.len())
            .map(|k| (products[k] - self.multipliers[k] * slacks[k]) / self.slacks[k] - self.multipliers[k])
            .collect();
        Iterate { values, slacks, multipliers }
    }
}

/// The largest part of `change` that keeps every entry non-negative.
fn reach(positive: &[f64], change: &[f64]) -> f64 {
    positive.iter().zip(change).fold(1.0, |part, (x, dx)| if x + part * dx < 0.0 { -x / dx } else { part })
}

fn advanced(from: &[f64], change: &[f64], length: f64) -> Vec<f64> {
    from.iter().zip(change).map(|(x, dx)| x + length * dx).collect()
}
