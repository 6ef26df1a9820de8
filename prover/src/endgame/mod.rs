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
mod optimum;
mod outline;
mod programme;
mod progress;
mod refine;
mod refute;
mod relaxation;
mod row;
mod scale;
mod stress;
mod sum;
mod task;
mod units;

use std::time::{Duration, Instant};

use cert_format::general::{Batch, Lemma, TileSet};
use cert_format::{Conclusion, LemmaId, Phase, limits};

use crate::problem::settings::MAX_DIGITS;
use crate::witness::polish;
use classes::Classes;
pub use error::FinishError;
use error::Halt;
use goal::{Aim, Goal};
use optimum::Optimum;
pub use progress::Progress;
use refine::Refined;
pub use row::without_search;
use scale::Scale;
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

#[derive(Default)]
struct Times {
    refine: Duration,
    enclose: Duration,
}

/// A survivor that phase 4 did not refute.
struct Open {
    /// The lemma that gives its regions.
    id: LemmaId,
    target: Option<Optimum>,
}

fn settle(task: &Task, goal: &Goal, times: &mut Times, report: &(dyn Fn(Progress) + Sync)) -> Result<Endgame, Halt> {
    goal.require_rigid(&goal.witness_images[0])?;
    let refined = timed(&mut times.refine, || refine::refine_all(goal, task.survivors, report))?;
    let mut lemmas = Vec::new();
    let mut settled_by = Vec::new();
    let mut open = Vec::new();
    for (survivor, Refined { lemma, target }) in refined.into_iter().enumerate() {
        let id = LemmaId(survivor as u32);
        if lemma.conclusion != Conclusion::Empty {
            open.push(Open { id, target });
        }
        settled_by.push(id);
        lemmas.push(lemma);
    }
    let enclose = |Open { id, target }: &Open| branch::enclose(goal, *id, &lemmas[id.0 as usize], target.as_ref());
    let enclosed =
        timed(&mut times.enclose, || jobs::run_all(&open, |share| report(Progress::Enclosing(share)), enclose));
    let enclosed = Halt::among(enclosed)?;

    let mut classes = Classes::new(goal);
    let mut landing = Vec::new();
    for (&Open { id, .. }, proof) in open.iter().zip(enclosed) {
        settled_by[id.0 as usize] = LemmaId((lemmas.len() + landing.len()) as u32);
        landing.push(classes.land(lemmas[id.0 as usize].pattern, proof)?);
    }
    Ok(Endgame {
        header: classes.into_header()?,
        batches: [batches(Phase::Refine, lemmas)?, batches(Phase::Enclose, landing)?].concat(),
        settled_by,
        refine: times.refine,
        enclose: times.enclose,
        left_after_refine: open.len(),
        without_classes: None,
    })
}

fn timed<T>(total: &mut Duration, work: impl FnOnce() -> T) -> T {
    let start = Instant::now();
    let result = work();
    *total += start.elapsed();
    result
}

/// As few batches as the limit on frames allows, since the checker's threads share one batch at a time.
fn batches(phase: Phase, lemmas: Vec<Lemma>) -> Result<Vec<Batch>, FinishError> {
    const ROOM: usize = limits::FRAME_BYTES - 64;
    let mut batches: Vec<Batch> = Vec::new();
    let mut used = 0;
    for lemma in lemmas {
        let encoded = bincode::serde::encode_to_vec(&lemma, bincode::config::standard());
        // The caller adds a placement for each symmetry, of three bytes at most.
        let size = encoded.expect("a lemma is plain data").len() + 8 * 3;
        match batches.last_mut() {
            _ if size > ROOM => return Err(FinishError::TooLarge),
            Some(batch) if used + size <= ROOM => batch.lemmas.push(lemma),
            _ => {
                used = 0;
                batches.push(Batch { phase, lemmas: vec![lemma] });
            }
        }
        used += size;
    }
    Ok(batches)
}
