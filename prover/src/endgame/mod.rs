//! Phases 4 and 5: from the patterns that the search could not refute to the classes and the last digits.
//!
//! Floating point only proposes steps. Each is carried out by the checker's own rules, on the checker's own `Case`,
//! so what is recorded is what the checker derives. `docs/endgame.md` explains the method.

mod appraisal;
mod areas;
mod branch;
mod classes;
mod climb;
mod contract;
mod cut_off;
mod error;
mod goal;
mod hexagon;
mod jobs;
mod list;
mod one_more;
mod optimum;
mod outline;
mod programme;
mod progress;
mod quota;
mod refine;
mod refute;
mod relaxation;
mod row;
mod scale;
mod settle;
mod stress;
mod sum;
mod task;
mod units;

use cert_format::general::TileSet;

use crate::problem::settings::MAX_DIGITS;
use crate::witness::polish;
pub use error::FinishError;
use error::Halt;
use goal::{Aim, Goal};
pub use one_more::{Unrefuted, refute_one_more};
pub use progress::Progress;
pub use quota::Quota;
pub use row::without_search;
use scale::Scale;
use settle::{Times, settle};
pub use task::{Endgame, Task};

/// How often a better packing may turn up.
const MAX_RESTARTS: usize = 200;

/// Settles every survivor. If one holds a better packing than `task.best`, that packing takes its place.
///
/// Where the classes of a rectangle are out of reach, it proves the bounds alone.
///
/// `report` is called from any thread.
pub fn finish(task: &Task, report: &(dyn Fn(Progress) + Sync)) -> Result<Endgame, FinishError> {
    if task.digits > MAX_DIGITS {
        return Err(FinishError::TooManyDigits(task.digits));
    }
    let n = usize::from(task.n);
    let has_n_tiles = |pattern: &TileSet| pattern.0.count_ones() as usize == n;
    if n < 2 || task.best.points.len() != n || !task.survivors.iter().all(has_n_tiles) {
        return Err(FinishError::WrongSize);
    }
    report(Progress::Polishing);
    let scale = Scale::new(task)?;
    let mut witness = polish(task.best, &scale.shape);
    let mut times = Times::default();
    let mut without_classes: Option<&str> = None;
    for _ in 0..MAX_RESTARTS {
        let aim = if without_classes.is_some() { Aim::Bounds } else { Aim::Classes };
        let goal = Goal::new(task, &scale, &witness, aim)?;
        match settle(task, &goal, &mut times, report) {
            Ok(endgame) => return Ok(Endgame { without_classes: without_classes.map(str::to_owned), ..endgame }),
            Err(Halt::Better(better)) => {
                report(Progress::Polishing);
                witness = better;
                without_classes = None;
            }
            Err(Halt::Failed(error)) => {
                let can_do_without = aim == Aim::Classes && goal.claim.walls.has_margin();
                without_classes = Some(error.against_classes().filter(|_| can_do_without).ok_or(error)?);
            }
        }
    }
    Err(FinishError::KeepsImproving)
}
