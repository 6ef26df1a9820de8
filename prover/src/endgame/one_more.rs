//! The endgame for a sheet: refutes every survivor at the diameter that was asked, or finds that one holds a packing.

use cert_format::general::{Assertion, Cutting, Header};
use checker::claim::Claim;
use rug::Integer;

use super::error::{FinishError, Halt};
use super::goal::{Aim, Goal};
use super::optimum::Optimum;
use super::progress::Progress;
use super::quota::Quota;
use super::scale::{MARGIN_BITS, Scale};
use super::settle::{Times, settle};
use super::task::{Endgame, Task};
use crate::numeric::convert::{fraction, natural};
use crate::problem::question::{Question, diameter_in};
use crate::problem::shape::ExactShape;
use crate::witness::{ExactPacking, optimise, polish};

/// An optimum whose diameter falls short by less than this share is treated as a target, since splits alone may not
/// refute it.
const NEAR_MISS: f64 = 1e-6;

/// Why one more circle is not refuted.
pub enum Unrefuted {
    /// This packing of the rectangle has the diameter, up to rounding in fine units.
    Fits(ExactPacking, ExactShape),
    Failed(FinishError),
}

/// Settles the survivors of `task`, whose container is the arena of the question. Each case counts against the quota.
pub fn refute_one_more(
    task: &Task,
    question: &Question,
    quota: &Quota,
    report: &(dyn Fn(Progress) + Sync),
) -> Result<Endgame, Unrefuted> {
    let goal = goal(task, question, quota.clone()).map_err(Unrefuted::Failed)?;
    let nearest = goal.witness_images.first().map(|optimum| polish(&optimum.packing, &goal.shape));
    let settled = match nearest {
        Some(packing) if goal.is_beaten_by(&packing) => Err(Halt::Better(packing)),
        _ => settle(task, &goal, &mut Times::default(), report),
    };
    settled.map_err(|halt| match halt {
        Halt::Better(packing) => Unrefuted::Fits(packing, goal.shape),
        Halt::Failed(error) => Unrefuted::Failed(error),
    })
}

fn goal(task: &Task, question: &Question, quota: Quota) -> Result<Goal, FinishError> {
    let scale = Scale::new(task)?;
    let checker::Container::Rectangle { width, height } = task.container else {
        unreachable!("a sheet is a rectangle")
    };
    let diameter = (scale.shape.longer_side() / width.max(height).clone()).floor().into_numer_denom().0;
    // So far below, a packing that fits with nothing to spare beats L despite rounding.
    let mut lower: Integer = diameter - (4 << MARGIN_BITS);
    lower.set_bit(0, false);
    let header = Header {
        n: task.n,
        container: scale.container.clone(),
        mesh: task.mesh,
        precision: scale.precision,
        lower: natural(&lower),
        assertion: Assertion::Capacity(Box::new(stated(question))),
    };
    let claim = Claim::verify(&header).map_err(FinishError::Refused)?;
    let distance = diameter_in(task.container) * (1.0 - NEAR_MISS);
    let near_miss = (task.best.distance() > distance).then(|| Optimum::new(optimise(task.best)));
    Ok(Goal {
        aim: Aim::Bounds,
        witness_images: near_miss.map_or(Vec::new(), |optimum| optimum.images(task.container.symmetries())),
        good_squared: claim.good_squared(),
        upper_squared: Integer::ZERO,
        pinned_width: Integer::ZERO,
        distance,
        header,
        claim,
        shape: scale.shape,
        quota,
    })
}

fn stated(Question { sheet, centres }: &Question) -> Cutting {
    Cutting {
        width: fraction(&sheet.width),
        height: fraction(&sheet.height),
        diameter: fraction(&sheet.diameter),
        gap: fraction(&sheet.gap),
        margin: fraction(&sheet.margin),
        centres: centres.iter().map(|centre| centre.each_ref().map(fraction)).collect(),
    }
}
