//! What is to be proved: the lower bound L, and how near to it U must come.

use cert_format::general::{Assertion, Header, Scope, TileSet};
use cert_format::{Class, ClassCoordinate, Conclusion, Step};
use checker::case::{Case, Outcome};
use checker::claim::Claim;
use checker::{Flaw, lemma};
use rug::Integer;
use rug::ops::Pow;

use super::error::FinishError;
use super::optimum::Optimum;
use super::quota::Quota;
use super::scale::{MARGIN_BITS, Scale};
use super::task::Task;
use crate::numeric::convert::{natural, scaled};
use crate::problem::board::lattice_unit;
use crate::problem::shape::ExactShape;
use crate::witness::{ExactPacking, Packing, optimise};

const PINNED_DIGITS: u32 = 21;
/// With the bounds alone, U − L is L over this, or the user's unit if that is less. It is half of a billionth, so that
/// decimals rounded outward are still within one.
const BOUNDS_SHARE: u32 = 2_000_000_000;

/// How much the certificate is to say.
#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Aim {
    /// Where all packings that reach L lie.
    Classes,
    /// That none reaches U.
    Bounds,
}

pub struct Goal {
    pub aim: Aim,
    /// The header, with the witness as its only class if it has classes.
    pub header: Header,
    pub claim: Claim,
    pub shape: ExactShape,
    /// The square of the distance that the configurations of a case reach: L, or U with the bounds alone.
    pub good_squared: Integer,
    /// A case with this bound on the squared distance has the digits that were asked for.
    /// With the bounds alone no case has them, since this is below `good_squared`.
    pub upper_squared: Integer,
    /// A coordinate with this width needs no more work.
    pub pinned_width: Integer,
    /// L in floating point.
    pub distance: f64,
    /// Most survivors that hold an optimum hold one of these, which saves a climb.
    pub witness_images: Vec<Optimum>,
    pub quota: Quota,
}

impl Goal {
    pub fn new(task: &Task, scale: &Scale, witness: &ExactPacking, aim: Aim) -> Result<Self, FinishError> {
        let shape = scale.shape.clone();
        let side = shape.longer_side();
        let mut lower = Integer::from(&witness.distance - (1 << MARGIN_BITS)).max(Integer::new());
        if shape.rough().holds_circles() {
            lower.set_bit(0, false);
        }
        let header = Header {
            n: task.n,
            container: scale.container.clone(),
            mesh: task.mesh,
            precision: scale.precision,
            lower: natural(&lower),
            assertion: match aim {
                Aim::Classes => only_class(witness),
                Aim::Bounds => bound_above(scale, witness, &lower),
            },
        };
        let claim = Claim::verify(&header).map_err(FinishError::Refused)?;
        // A tenth of the gap, so that decimals rounded outward still show the digits.
        let gap = side / Integer::from(&scale.last_digit * 10_u8);
        let rough = |fine: &Integer| scaled(fine, claim.precision) / lattice_unit(&claim.tiling);
        let points = witness.points.iter().map(|point| point.each_ref().map(rough)).collect();
        let optimum = Optimum::new(optimise(&Packing { shape: shape.rough(), points }));
        Ok(Self {
            aim,
            witness_images: optimum.images(claim.tiling.container.symmetries()),
            good_squared: claim.good_squared(),
            upper_squared: (gap + &lower).square(),
            pinned_width: side / Integer::from(10).pow(PINNED_DIGITS),
            distance: rough(&lower),
            quota: Quota::default(),
            header,
            claim,
            shape,
        })
    }

    /// How many ranges each point of a box has.
    pub fn axes(&self) -> usize {
        self.claim.metric().axes().len()
    }

    /// A rectangle's mesh overhangs the places that centres can have, so its lemmas need the walls.
    pub fn scope(&self) -> Scope {
        if self.claim.walls.has_margin() { Scope::Confined } else { Scope::Anywhere }
    }

    /// All good configurations on the pattern.
    pub fn first_case(&self, pattern: TileSet) -> Result<Case, FinishError> {
        Case::new(&self.claim, pattern, self.scope()).map_err(|flaw| match flaw {
            Flaw::TileOutsideWalls => FinishError::Outgrown,
            other => FinishError::Refused(other),
        })
    }

    /// Fails if classes are wanted in a rectangle, and this optimum would give a case that never lands.
    pub fn require_rigid(&self, optimum: &Optimum) -> Result<(), FinishError> {
        let can_do_without = self.aim == Aim::Classes && self.claim.walls.has_margin();
        if can_do_without && optimum.can_slide() { Err(FinishError::Slides) } else { Ok(()) }
    }

    /// Whether the packing is better than the witness by more than rounding explains.
    pub fn is_beaten_by(&self, packing: &ExactPacking) -> bool {
        Integer::from(&packing.distance - &self.claim.lower) > 2 << MARGIN_BITS
    }

    /// A length in fine units, in floating point.
    pub fn rough(&self, fine: &Integer) -> f64 {
        scaled(fine, self.claim.precision) / self.unit()
    }

    /// The lattice units in a length of 1.
    pub fn unit(&self) -> f64 {
        lattice_unit(&self.claim.tiling)
    }

    /// Carries out a step that depends on no lemma and no class.
    pub fn apply(&self, case: &mut Case, step: &Step) -> Result<Outcome, Flaw> {
        lemma::apply(&self.claim, &[], &Conclusion::Empty, case, step)
    }
}

fn only_class(witness: &ExactPacking) -> Assertion {
    let exactly = |x: &Integer| ClassCoordinate { lo: natural(x), witness: natural(x), hi: natural(x) };
    let points = witness.points.iter().map(|point| point.each_ref().map(exactly)).collect();
    Assertion::Classes(vec![Class { points }])
}

fn bound_above(scale: &Scale, witness: &ExactPacking, lower: &Integer) -> Assertion {
    let unit = Integer::from(scale.shape.longer_side() / &scale.user_units);
    let [width, height] = scale.shape.extent();
    // A wider circle has no place, so no tile could be confined.
    let mut upper = (unit.min(lower.clone()) / BOUNDS_SHARE + lower).min(width.min(height).clone());
    upper.set_bit(0, false);
    let points = witness.points.iter().map(|point| point.each_ref().map(natural));
    Assertion::Bound { witness: points.collect(), upper: natural(&upper) }
}
