//! One attempt at all survivors, for one value of L.

use std::time::{Duration, Instant};

use cert_format::general::{Batch, Lemma};
use cert_format::{Conclusion, LemmaId, Phase, limits};

use super::classes::Classes;
use super::error::{FinishError, Halt};
use super::goal::Goal;
use super::optimum::Optimum;
use super::progress::Progress;
use super::refine::{self, Refined};
use super::task::{Endgame, Task};
use super::{branch, jobs};

#[derive(Default)]
pub struct Times {
    refine: Duration,
    enclose: Duration,
}

/// A survivor that phase 4 did not refute.
struct Open {
    /// The lemma that gives its regions.
    id: LemmaId,
    target: Option<Optimum>,
}

pub fn settle(
    task: &Task,
    goal: &Goal,
    times: &mut Times,
    report: &(dyn Fn(Progress) + Sync),
) -> Result<Endgame, Halt> {
    goal.witness_images.first().map_or(Ok(()), |witness| goal.require_rigid(witness))?;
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
