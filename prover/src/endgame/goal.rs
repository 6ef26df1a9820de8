//! What is to be proved: the lower bound L, and how near to it U must come.

use cert_format::{Class, ClassCoordinate, Conclusion, Header, SIDE, Step};
use checker::Flaw;
use checker::case::{Case, Outcome};
use checker::claim::Claim;
use checker::lemma;
use rug::Integer;
use rug::ops::Pow;

use super::optimum::Optimum;
use super::{FinishError, Task};
use crate::numeric::convert::natural;
use crate::numeric::convert::scaled;
use crate::problem::shape::Shape;
use crate::witness::{ExactPacking, Packing, optimise};

/// Coordinates are pinned less well than the distance, so fewer digits would not pin them to `PINNED_DIGITS`.
const MIN_DIGITS: u16 = 24;
const PINNED_DIGITS: u32 = 21;
/// L is below the witness by this many bits of fine units, so that equally good witnesses reach it despite rounding.
const MARGIN_BITS: u32 = 12;
/// Fine units are finer than the last digit by this many bits.
const GUARD_BITS: u32 = MARGIN_BITS + 32;

pub struct Goal {
    /// The header, with the witness as its only class.
    pub header: Header,
    pub claim: Claim,
    pub lower_squared: Integer,
    /// A case with this bound on the squared distance has the digits that were asked for.
    pub upper_squared: Integer,
    /// A coordinate with this width needs no more work.
    pub pinned_width: Integer,
    /// L on the unit square.
    pub distance: f64,
    /// Most survivors that hold an optimum hold one of these, which saves a climb.
    pub witness_images: Vec<Optimum>,
}

impl Goal {
    pub fn precision(digits: u16) -> u16 {
        (Self::last_digit(digits).significant_bits() + GUARD_BITS - SIDE.ilog2()) as u16
    }

    /// The reciprocal of the gap to be reached.
    fn last_digit(digits: u16) -> Integer {
        Integer::from(10).pow(u32::from(digits.max(MIN_DIGITS)))
    }

    pub fn new(task: &Task, witness: &ExactPacking) -> Result<Self, FinishError> {
        let lower = Integer::from(&witness.distance - (1 << MARGIN_BITS)).max(Integer::new());
        let exactly = |x: &Integer| ClassCoordinate { lo: natural(x), witness: natural(x), hi: natural(x) };
        let header = Header {
            n: task.n,
            grid: task.grid,
            precision: Self::precision(task.digits),
            lower: natural(&lower),
            classes: vec![Class { points: witness.points.iter().map(|point| point.each_ref().map(exactly)).collect() }],
        };
        let claim = Claim::verify(&header).map_err(FinishError::Refused)?;
        // A tenth of the gap, so that decimals rounded outward still show the digits.
        let gap = &claim.side / (Self::last_digit(task.digits) * 10_u8);
        let rough = |fine: &Integer| scaled(fine, claim.precision) / SIDE as f64;
        let points = witness.points.iter().map(|point| point.each_ref().map(rough)).collect();
        Ok(Self {
            witness_images: Optimum::new(optimise(&Packing { shape: Shape::Square, points })).images(),
            lower_squared: claim.lower_squared(),
            upper_squared: (gap + &lower).square(),
            pinned_width: &claim.side / Integer::from(10).pow(PINNED_DIGITS),
            distance: rough(&lower),
            header,
            claim,
        })
    }

    /// Whether the packing is better than the witness by more than rounding explains.
    pub fn is_beaten_by(&self, packing: &ExactPacking) -> bool {
        Integer::from(&packing.distance - &self.claim.lower) > 2 << MARGIN_BITS
    }

    /// A length in fine units, on the unit square.
    pub fn rough(&self, fine: &Integer) -> f64 {
        scaled(fine, self.claim.precision) / SIDE as f64
    }

    /// Carries out a step that depends on no lemma and no class.
    pub fn apply(&self, case: &mut Case, step: &Step) -> Result<Outcome, Flaw> {
        lemma::apply(&self.claim, &[], &Conclusion::Empty, case, step)
    }
}
