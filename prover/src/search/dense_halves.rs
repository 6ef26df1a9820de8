//! Phase 1: refutes a sample of the halves that are denser than the whole, so that their lists are short.

use std::ops::RangeInclusive;

use checker::cover::side::Side;
use rand::RngExt;
use rand_chacha::ChaCha8Rng;

use super::learner::Learner;
use super::refute::Effort;
use super::state::Task;
use super::{Paused, Search};
use crate::problem::settings::Settings;
use crate::problem::tiles::Tiles;

/// A size is left once this many halves in a row resist. The join finds the lemmas that matter among the rest.
const PATIENCE: usize = 2;

/// The numbers of tiles with which a side is at least as dense as the whole.
fn dense_sizes(settings: &Settings, side_cols: u32) -> RangeInclusive<u32> {
    let (n, grid) = (u32::from(settings.n), settings.grid);
    (n * side_cols).div_ceil(grid.cols.into())..=(side_cols * u32::from(grid.rows)).min(n - 1)
}

/// Works on the halves with the task's first column, the densest first. Each size of each side counts as a block.
pub fn thin_out(search: &Search, task: &mut Task, learner: &mut Learner, rng: &mut ChaCha8Rng) -> Result<(), Paused> {
    let halves = &search.library.halves;
    let mut sides: Vec<&Side> = vec![&halves.left, &halves.right];
    sides.dedup_by_key(|side| side.cols);
    let mut block = 0;
    for side in sides.into_iter().filter(|side| side.cols > 0) {
        let table = side.table(task.piece.with);
        for size in dense_sizes(&search.settings, side.cols).rev() {
            block += 1;
            if block < task.block {
                continue;
            }
            task.block = block;
            let (mut open, mut resisted) = (table.open(size..=size), 0);
            while !open.is_empty() && resisted < PATIENCE {
                let half = Tiles(open.swap_remove(rng.random_range(0..open.len())).into());
                if learner.has_refuted(half) {
                    continue;
                }
                resisted += 1;
                if learner.refute(half, Effort::ActiveAreas).is_some() {
                    resisted = 0;
                    // Only a new lemma is progress that the next epoch will see.
                    if learner.is_spent() {
                        return Err(Paused);
                    }
                }
            }
        }
    }
    Ok(())
}
