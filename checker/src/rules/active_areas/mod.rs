//! Active areas: a point in conflict with every vertex of another region is ruled out.
//!
//! The points in conflict with p form an open disc. If it holds the vertices of the other region, it holds all of that
//! region, and so the other point too.
//!
//! The rule takes the points in order, and removes from the region of each the shadows of the others in order. The
//! short cuts only leave out removals, and vertices, that would change nothing. So no theorem rests on leaving out a
//! removal. It does rest on the far side, which `neighbours` finds.

mod idle;
pub mod neighbours;
pub mod shadow;

use crate::case::{Case, Outcome, Ruling};
use crate::claim::Claim;
use crate::error::{Flaw, require};
use crate::plane::Metric;
use crate::region::{Region, Removal};
use idle::Idleness;
use neighbours::{FarSide, Neighbour};
use shadow::Shadow;

/// Carries out the rounds, or stops when a region is emptied.
pub fn run(claim: &Claim, case: &mut Case, rounds: u16) -> Ruling {
    require(rounds > 0, Flaw::NoRounds)?;
    Ok(match claim.metric() {
        Metric::Right => repeat::<false>(claim, case, rounds),
        Metric::Oblique => repeat::<true>(claim, case, rounds),
    })
}

/// The metric is a constant here, since this loop takes most of the checker's time.
fn repeat<const OBLIQUE: bool>(claim: &Claim, case: &mut Case, rounds: u16) -> Outcome {
    let pairs = claim.neighbours.among(&case.tiles);
    let mut idleness = Idleness::new(case.tiles.len(), pairs.len());
    for _ in 0..rounds {
        for &Neighbour { target, source, view } in &pairs {
            let [own, other] = case.regions.get_disjoint_mut([target, source]).expect("they are two points");
            // Both short cuts are evaluated, since one branch is faster than two.
            if idleness.skips(target, source) | claim.neighbours.is_out_of_reach(own, other, view) {
                continue;
            }
            match remove_shadow::<OBLIQUE>(own, other, view.far_side, claim.threshold) {
                Removal::Unchanged => {}
                Removal::Shrunk => idleness.wake(target),
                Removal::Emptied => return Outcome::Empty,
            }
        }
    }
    Outcome::Open
}

/// Removes from one region the shadow of the other.
#[inline(always)]
fn remove_shadow<const OBLIQUE: bool>(own: &mut Region, other: &Region, far_side: FarSide, threshold: i64) -> Removal {
    match far_side {
        FarSide::Four { first } => own.remove(&Shadow::<4, OBLIQUE>::of(other, first, threshold)),
        FarSide::Eight { first } => own.remove(&Shadow::<8, OBLIQUE>::of(other, first, threshold)),
        FarSide::All => own.remove(&Shadow::<16, OBLIQUE>::of(other, 0, threshold)),
    }
}
