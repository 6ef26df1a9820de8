//! Landing: a case that is not empty ends inside a class, or inside its lemma's stated regions.

use cert_format::{Conclusion, Landing, NORMALS};
use rug::Integer;

use crate::case::{Case, Outcome};
use crate::claim::{Claim, Interval};
use crate::error::{Flaw, require};
use crate::grid::Turn;

/// The box, turned and relabelled, lies in the class, and a stress has bounded the distance.
pub fn in_class(claim: &Claim, case: &mut Case, landing: &Landing) -> Result<Outcome, Flaw> {
    require(case.tiles.len() == usize::from(claim.n), Flaw::NotAllPoints)?;
    let class = claim.classes.get(usize::from(landing.class)).ok_or(Flaw::NoSuchClass)?;
    let turn = Turn::new(landing.symmetry)?;
    let mut sorted: Vec<u8> = landing.labels.iter().map(|label| label.0).collect();
    sorted.sort_unstable();
    require(sorted.into_iter().eq(0..claim.n), Flaw::NotAPermutation)?;
    let upper_squared = case.upper_squared.clone().ok_or(Flaw::NoUpperBound)?;
    for (point, label) in case.bounds(claim).iter().zip(&landing.labels) {
        for (axis, target) in class[usize::from(label.0)].iter().enumerate() {
            let mut image = point[turn.source_axis(axis)].clone();
            if turn.mirror[axis] {
                image = Interval { lo: Integer::from(&claim.side - &image.hi), hi: &claim.side - image.lo };
            }
            require(target.lo <= image.lo && image.hi <= target.hi, Flaw::OutsideClass)?;
        }
    }
    Ok(Outcome::Landed(Some(upper_squared)))
}

/// Every region lies in the one that the lemma concludes for its point.
pub fn in_regions(case: &Case, conclusion: &Conclusion) -> Result<Outcome, Flaw> {
    let Conclusion::Regions(stated) = conclusion else { return Err(Flaw::WrongConclusion) };
    for (region, supports) in case.regions.iter().zip(stated) {
        for (normal, &support) in NORMALS.into_iter().zip(supports) {
            require(region.support(normal) <= i64::from(support), Flaw::OutsideRegions)?;
        }
    }
    Ok(Outcome::Remains)
}
