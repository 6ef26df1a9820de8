//! Contracts a box with one list of stresses, repeated for as long as it works.

use cert_format::{Step, Stress, limits};
use checker::Flaw;
use checker::case::{Case, Outcome};

use super::appraisal::Appraisal;
use super::goal::Goal;
use super::list;
use super::units::width;
use crate::numeric::convert::bits;

/// Rounds stop when one gains fewer bits than this for each coordinate.
const SLOW: f64 = 0.05;
/// A list that gains this many bits for each coordinate is followed by another, not by a split.
const BRISK: f64 = 0.5;

/// How a contraction went.
#[derive(Clone, Copy, PartialEq, Eq, Debug)]
pub enum Contraction {
    Closed,
    /// The case has its digits, and every coordinate is pinned.
    Pinned,
    /// The box is much smaller.
    Brisk,
    /// The box is hardly smaller, if at all.
    Stalled,
}

/// Whether the case has the digits that were asked for.
pub fn has_digits(goal: &Goal, case: &Case) -> bool {
    case.upper_squared.as_ref().is_some_and(|upper| *upper <= goal.upper_squared)
}

/// Records a stress step, unless none helps.
pub fn contract(
    goal: &Goal,
    case: &mut Case,
    appraisal: &Appraisal,
    steps: &mut Vec<Step>,
) -> Result<Contraction, Flaw> {
    let start = open_bits(goal, case);
    let Some(mut list) = list::choose(goal, case, appraisal, &start, !has_digits(goal, case)) else {
        return Ok(Contraction::Stalled);
    };
    let round = Step::Stress(Box::new(list.clone()));
    let mut before = start.clone();
    list.rounds = 0;
    while list.rounds < limits::ROUNDS {
        list.rounds += 1;
        if matches!(goal.apply(case, &round)?, Outcome::Empty) {
            steps.push(Step::Stress(Box::new(Stress { closes: true, ..list })));
            return Ok(Contraction::Closed);
        }
        let after = open_bits(goal, case);
        let gain = mean_gain(&before, &after);
        let left = after.iter().sum::<f64>() / after.len() as f64;
        before = after;
        if left == 0.0 && has_digits(goal, case) {
            steps.push(Step::Stress(Box::new(list)));
            return Ok(Contraction::Pinned);
        }
        if gain < SLOW || (list.rounds >= 20 && left > 60.0 * gain) {
            break;
        }
    }
    let gain = mean_gain(&start, &before);
    steps.push(Step::Stress(Box::new(list)));
    Ok(if gain >= BRISK { Contraction::Brisk } else { Contraction::Stalled })
}

/// For each coordinate, the bits by which it may still have to shrink.
fn open_bits(goal: &Goal, case: &mut Case) -> Vec<f64> {
    let enough = if has_digits(goal, case) { bits(&goal.pinned_width) } else { 0.0 };
    case.bounds(&goal.claim).iter().flatten().map(|range| (bits(&width(range)) - enough).max(0.0)).collect()
}

/// The mean over the coordinates that were open.
fn mean_gain(before: &[f64], after: &[f64]) -> f64 {
    let open = before.iter().filter(|&&bits| bits > 0.0).count().max(1);
    before.iter().zip(after).map(|(before, after)| before - after).sum::<f64>() / open as f64
}
