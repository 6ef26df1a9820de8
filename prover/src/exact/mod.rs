//! The data of the exact rule: forms, weights and the polynomial. `docs/exact.md` explains the method.
//!
//! All of it follows from the header, by integers and exactly rounded operations, so it has the same bytes everywhere.
//! Nothing here is proved: the checker's own rule has the last word on what is found.

mod forms;
mod obstacle;
pub mod polynomial;
mod relations;
mod span;
mod structure;
mod weights;

use cert_format::{Exact, Framework, Signed, limits};
use checker::claim::Claim;
use checker::plane::Metric;
use checker::theorem::ExactTheorem;
use rug::Integer;

use crate::numeric::convert::natural;
use forms::Forms;
pub use obstacle::Obstacle;
use structure::Structure;

/// The radius of the ball is the side over 2 to this power: far below any box, whatever the digits.
const RADIUS_BITS: u32 = 96;

/// Data that the checker's rule has accepted.
pub struct Solution {
    pub data: Exact,
    theorem: ExactTheorem,
    metric: Metric,
    /// A multiple of the solution, to many more bits than the centre may have.
    unknowns: Vec<Integer>,
}

/// Everything but the polynomial.
pub fn solve(claim: &Claim) -> Result<Solution, Obstacle> {
    if claim.classes.is_empty() {
        return Err(Obstacle::NoClasses);
    }
    if claim.classes.len() > limits::FRAMEWORKS {
        return Err(Obstacle::TooManyClasses);
    }
    let structures: Vec<_> = claim.witnesses.iter().map(|witness| Structure::near(witness, &claim.walls)).collect();
    let attempt = |forms: Result<Forms, Obstacle>| solve_with(claim, &structures, forms?);
    attempt(Forms::fewest(&structures))
        .or_else(|obstacle| attempt(Forms::evident(&structures, &claim.walls)).map_err(|_| obstacle))
}

fn solve_with(claim: &Claim, structures: &[Structure], forms: Forms) -> Result<Solution, Obstacle> {
    let Forms { unknowns, side, distance, points } = forms;
    let frameworks = structures.iter().zip(points);
    let length = claim.walls.longer_side();
    // A header of few bits must leave room for the rounding of the centre.
    let radius = length.clone() >> RADIUS_BITS.min(length.significant_bits() * 3 / 4);
    let data = Exact {
        centre: unknowns.iter().map(|unknown| signed(&(unknown.clone() * length / structure::side()))).collect(),
        radius: natural(&radius),
        side,
        distance,
        frameworks: frameworks
            .map(|(structure, points)| Framework { points, weights: weights::of(structure) })
            .collect(),
        algebra: None,
    };
    Ok(Solution { theorem: checker::exact::verify(claim, &data)?, metric: claim.metric(), data, unknowns })
}

fn signed(value: &Integer) -> Signed {
    Signed { negative: value.is_negative(), magnitude: natural(value) }
}
