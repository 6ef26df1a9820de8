//! Phase 1: refutes a sample of the halves that are denser than the whole, so that their lists are short.

use std::ops::RangeInclusive;

use cert_format::general::TileSet;
use rand::RngExt;
use rand_chacha::ChaCha8Rng;

use super::context::Context;
use super::learner::{Learner, Paused};
use super::refute::Effort;
use super::state::Task;
use crate::problem::cover::Side;

/// A size is left once this many halves in a row resist. The join finds the lemmas that matter among the rest.
const PATIENCE: usize = 2;

/// The numbers of tiles with which a side is at least as dense as the whole.
fn dense_sizes(context: &Context, side: &Side) -> RangeInclusive<u32> {
    let n = u32::from(context.n);
    (n * side.tiles).div_ceil(context.library.maps.board.all.count())..=side.tiles.min(n - 1)
}

/// Works on the halves with the task's head, the densest first. Each size of each side counts as a block.
pub fn thin_out(context: &Context, task: &mut Task, learner: &mut Learner, rng: &mut ChaCha8Rng) -> Result<(), Paused> {
    let halves = &context.library.halves;
    let board = &context.library.maps.board;
    let mut sides: Vec<&Side> = vec![&halves.left, &halves.right];
    // Sides of one size are images of each other, or nearly so.
    sides.dedup_by_key(|side| side.tiles);
    // Whole columns of a grid are refuted at its left end, where the foci are.
    let can_shift = halves.canon.mirrored_height.is_some();
    let mut block = 0;
    for (index, side) in sides.into_iter().enumerate().filter(|(_, side)| side.tiles > 0) {
        let first_tile = if index == 0 || can_shift { 0 } else { halves.left.tiles };
        let table = side.table(side.head_of(task.piece.with));
        for size in dense_sizes(context, side).rev() {
            block += 1;
            if block < task.block {
                continue;
            }
            task.block = block;
            let (mut open, mut resisted) = (table.open(size..=size), 0);
            while !open.is_empty() && resisted < PATIENCE {
                let chosen = open.swap_remove(rng.random_range(0..open.len()));
                let half = board.tiles(TileSet(u128::from(chosen.0) << first_tile));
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
