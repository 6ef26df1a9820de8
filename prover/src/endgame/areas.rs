//! Active areas, for as many rounds as pay.

use cert_format::Step;
use checker::Flaw;
use checker::case::{Case, Outcome};
use checker::region::Region;

use super::cut_off;
use super::goal::Goal;

const MAX_ROUNDS: u16 = 200;
/// Rounds go on while some region shrinks by this share.
const NOTABLE: f64 = 0.02;

/// Narrows the regions and records how. Returns whether that closes the case.
pub fn propagate(goal: &Goal, case: &mut Case, steps: &mut Vec<Step>) -> Result<bool, Flaw> {
    let mut rounds = 0;
    let mut record = |rounds, closes| steps.extend((rounds > 0).then_some(Step::ActiveAreas { rounds, closes }));
    let mut before = extents(case);
    loop {
        // The cut-off costs the checker less than another round.
        if let Some(step) = cut_off::find(goal, case) {
            record(rounds, false);
            steps.push(step);
            return Ok(true);
        }
        rounds += 1;
        if matches!(goal.apply(case, &Step::ActiveAreas { rounds: 1, closes: false })?, Outcome::Empty) {
            record(rounds, true);
            return Ok(true);
        }
        let after = extents(case);
        if rounds == MAX_ROUNDS || before.iter().zip(&after).all(|(old, new)| old - new <= NOTABLE * old) {
            record(rounds, false);
            return Ok(false);
        }
        before = after;
    }
}

fn extents(case: &Case) -> Vec<f64> {
    case.regions.iter().map(|region| extent(region) as f64).collect()
}

/// The sum of its widths along the axes and the diagonals.
pub fn extent(region: &Region) -> i64 {
    [0, 2, 4, 6].map(|k| region.supports()[k] + region.supports()[k + 8]).iter().sum()
}
