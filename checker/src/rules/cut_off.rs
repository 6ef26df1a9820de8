//! Cut-off: a case is empty if two of its points are too near each other everywhere in the box.
//!
//! The least such upper end over all pairs is the upper end of the paper's F_n (its Theorem 1).

use cert_format::Pair;
use rug::Integer;

use crate::case::{Case, Outcome, Ruling};
use crate::claim::Claim;

/// Compares a bound on the distance of the pair with the good distance.
pub fn test(claim: &Claim, case: &mut Case, pair: Pair) -> Ruling {
    let [i, j] = case.pair(pair)?;
    let bounds = case.bounds(claim);
    let mut squares = Integer::new();
    for (own, other) in bounds[i].iter().zip(&bounds[j]) {
        let difference = own.less(other);
        squares += difference.lo.square().max(difference.hi.square());
    }
    let is_too_near = squares < claim.good_squared() * claim.metric().scale();
    Ok(if is_too_near { Outcome::Empty } else { Outcome::Open })
}
