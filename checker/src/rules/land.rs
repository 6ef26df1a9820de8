//! Landing: a case that is not empty ends inside a class, or inside its lemma's stated regions.

use cert_format::{Conclusion, Landing, PointId};

use crate::case::{Case, Outcome, Ruling};
use crate::claim::Claim;
use crate::error::{Flaw, require};

/// The box, turned and relabelled, lies in the class, and a stress has bounded the distance.
pub fn in_class(claim: &Claim, case: &mut Case, landing: &Landing) -> Ruling {
    require(case.tiles.len() == usize::from(claim.n), Flaw::NotAllPoints)?;
    let class = claim.classes.get(usize::from(landing.class)).ok_or(Flaw::NoSuchClass)?;
    let turn = claim.walls.symmetry(landing.symmetry)?;
    require(is_permutation(&landing.labels, claim.n), Flaw::NotAPermutation)?;
    let upper_squared = case.upper_squared.clone().ok_or(Flaw::NoUpperBound)?;
    let centre = claim.walls.centre();
    for (ranges, label) in case.bounds(claim).iter().zip(&landing.labels) {
        let [x, y] = turn.apply_to_ranges(ranges, &centre);
        let [class_x, class_y] = &class[usize::from(label.0)];
        require(class_x.includes(&x) && class_y.includes(&y), Flaw::OutsideClass)?;
    }
    Ok(Outcome::Landed(Some(upper_squared)))
}

fn is_permutation(labels: &[PointId], n: u8) -> bool {
    let mut sorted = labels.to_vec();
    sorted.sort_unstable();
    sorted.into_iter().eq((0..n).map(PointId))
}

/// Every region lies in the one that the lemma concludes for its point.
pub fn in_regions(case: &Case, conclusion: &Conclusion) -> Ruling {
    let Conclusion::Regions(stated) = conclusion else { return Err(Flaw::WrongConclusion) };
    for (region, stated) in case.regions.iter().zip(stated) {
        for (&support, &most) in region.supports().iter().zip(stated) {
            require(support <= i64::from(most), Flaw::OutsideRegions)?;
        }
    }
    Ok(Outcome::Remains)
}
