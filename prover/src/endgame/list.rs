//! Chooses the list of stresses that contracts a box.

use cert_format::Stress;
use checker::case::Case;
use checker::plane::{AXES, fine_dot};
use rug::Integer;

use super::appraisal::Appraisal;
use super::goal::Goal;
use super::hexagon::ScaledRange;
use super::programme::Polytope;
use super::stress::{Weights, one_round};
use super::units::{Coordinate, End};
use crate::numeric::convert::power_of_two;
use crate::numeric::extended::Extended;

/// The share of a width that rounding the weights may cost.
const TOLERANCE: f64 = 0.02;
/// A stress is kept if it leaves less than this share of a width.
const USEFUL: f64 = 0.97;
/// Below this gap a list is chosen to last for many rounds.
const LASTING_GAP: f64 = 2e-5;
/// The price, for such a list, of leaning on an end of the box that is not an edge of its tile.
const DEAR: f64 = 8.0;
/// A coordinate that is pressed into this share of its width, at an edge of its tile, needs no stress of its own.
const PRESSED: f64 = 0.5;

/// A stress for the distance, then one for each end that can be moved, of each coordinate that has bits `open`.
/// There is no list if it would neither move an end nor lower a bound that `wants_digits`.
pub fn choose(goal: &Goal, case: &Case, appraisal: &Appraisal, open: &[f64], wants_digits: bool) -> Option<Stress> {
    let relaxation = &appraisal.relaxation;
    let mut polytope = Polytope::new(relaxation, &appraisal.room);
    let mut stresses = Vec::new();
    let mut ranges = vec![ScaledRange::WHOLE; open.len()];
    // The error of the weights sets the rate of the repeats, so many digits call for accurate weights.
    let tolerance = TOLERANCE * power_of_two(-(open.iter().copied().fold(0.0, f64::max) / 100.0) as i64);
    let excess = |multipliers: &[f64]| relaxation.excess(multipliers, relaxation.unit);
    let allowed = 1.05 * excess(&polytope.for_distance) + tolerance * 1e-2;
    if let Some(weights) = Weights::round(relaxation, &polytope.for_distance, |rounded| excess(rounded) <= allowed) {
        relaxation.sum(&weights.multipliers).tighten(&mut ranges);
        stresses.push(weights);
    }

    // Near the optimum a list can serve for many rounds, if it leans on nothing but edges of tiles, which stay where
    // they are, and has a stress even for the ends that are tight at present.
    let is_near = relaxation.excess(&polytope.for_distance, Extended::from(&goal.good_squared)) < LASTING_GAP;
    let stressed = relaxation.in_use(&polytope.for_distance).flat_map(|(secant, _)| secant.terms);
    let widest = stressed.map(|term| relaxation.widths[term.unknown]).fold(Extended::ZERO, Extended::max);
    let lasts = |coordinate: usize| is_near && relaxation.widths[coordinate] <= widest * 4.0.into();
    let at_edge = |end: End| is_at_edge_of_tile(goal, case, appraisal, end);
    let price = |end: End| if lasts(end.coordinate) && !at_edge(end) { DEAR } else { 1.0 };
    polytope.set_prices(price);

    let mut helps = wants_digits;
    // Those at an edge come last, since the stresses for the others may press them.
    let mut coordinates: Vec<_> = (0..open.len()).filter(|&coordinate| open[coordinate] > 0.0).collect();
    coordinates.sort_by_cached_key(|&coordinate| End::both(coordinate).into_iter().any(at_edge));
    for end in coordinates.into_iter().flat_map(End::both) {
        let ([lower, upper], ScaledRange { lo, hi }) = (End::both(end.coordinate), ranges[end.coordinate]);
        if at_edge(lower) && hi + 1.0 < 2.0 * PRESSED || at_edge(upper) && 1.0 - lo < 2.0 * PRESSED {
            helps = true;
            continue;
        }
        let multipliers = polytope.for_end(end);
        let leaves = |multipliers: &[f64]| relaxation.sum(multipliers).leaves(end);
        let best = leaves(&multipliers);
        if best < if price(end) > 1.0 { price(end) } else { USEFUL }
            && let Some(weights) =
                Weights::round(relaxation, &multipliers, |rounded| leaves(rounded) <= best + tolerance)
        {
            relaxation.sum(&weights.multipliers).tighten(&mut ranges);
            stresses.push(weights);
            helps = true;
        }
    }
    (helps && !stresses.is_empty()).then(|| one_round(relaxation, &stresses))
}

/// A wall counts as such an edge, also where it runs through a tile.
fn is_at_edge_of_tile(goal: &Goal, case: &Case, appraisal: &Appraisal, end: End) -> bool {
    let claim = &goal.claim;
    let Coordinate { point, axis } = Coordinate::from_index(end.coordinate, goal.axes());
    let range = &appraisal.bounds[point][axis];
    let side = usize::from(end.sign > 0.0);
    let value = [&range.lo, &range.hi][side];
    let line = claim.tiling.regions[case.tiles[point]].extent(AXES[axis])[side];
    let is_at_wall = || {
        let interior = &claim.interior()[axis];
        value == [&interior.lo, &interior.hi][side]
    };
    *value == (Integer::from(line) << claim.precision) + fine_dot(AXES[axis], &claim.origin)
        || claim.walls.has_margin() && is_at_wall()
}
