//! Phase 1: refutes a sample of the halves that are denser than the whole, so that their lists are short.

use std::ops::RangeInclusive;

use rand::RngExt;
use rand_chacha::ChaCha8Rng;

use super::context::Context;
use super::learner::{Learner, Paused};
use super::refute::Effort;
use super::state::{Prefix, Task};
use crate::problem::cover::{Half, LONGEST, Piece, Side, Stock, Workspace};
use crate::problem::tiles::Tiles;

/// A size is left once this many halves in a row resist. The join finds the lemmas that matter among the rest.
const PATIENCE: usize = 2;

/// The numbers of tiles with which a side is at least as dense as the whole.
fn dense_sizes(context: &Context, side: &Side) -> RangeInclusive<u32> {
    let n = u32::from(context.n);
    (n * side.tiles).div_ceil(context.library.maps.board.all.count())..=side.tiles.min(n - 1)
}

/// One worker's work on the halves with one head.
pub struct Thinning<'a, 'search> {
    pub context: &'search Context,
    pub learner: &'a mut Learner<'search>,
    pub rng: &'a mut ChaCha8Rng,
    pub workspace: &'a mut Workspace,
}

/// The halves of one size on one side.
#[derive(Clone, Copy)]
struct Batch<'a> {
    side: &'a Side,
    is_left: bool,
    size: u32,
}

impl Thinning<'_, '_> {
    /// Takes the densest first. Each size of each side counts as a block.
    pub fn run(mut self, task: &mut Task) -> Result<(), Paused> {
        let halves = &self.context.library.halves;
        let mut sides: Vec<&Side> = vec![&halves.left, &halves.right];
        // Sides of one size are images of each other, or nearly so.
        sides.dedup_by_key(|side| side.tiles);
        let mut block = 0;
        for (index, side) in sides.into_iter().enumerate().filter(|(_, side)| side.tiles > 0) {
            let piece = Prefix { decided: side.head_tiles, ..task.prefix }.piece_of(side);
            let (mut stock, mut seen) = (Stock::new(piece, &side.placed), 0);
            for size in dense_sizes(self.context, side).rev() {
                block += 1;
                if block >= task.block {
                    task.block = block;
                    let batch = Batch { side, is_left: index == 0, size };
                    // A merge is slow in proportion to its lists, which the newest lemmas shorten.
                    if !stock.is_one_table() && seen < self.learner.fresh.len() {
                        (stock, seen) = (self.fresh_stock(batch, piece), self.learner.fresh.len());
                    }
                    self.thin_out(batch, piece, &stock)?;
                }
            }
        }
        Ok(())
    }

    /// A piece that is too large to list is taken in parts, each with the lemmas of those before.
    fn thin_out(&mut self, batch: Batch, piece: Piece, stock: &Stock) -> Result<(), Paused> {
        if let Some(open) = stock.open(batch.size, LONGEST, self.workspace) {
            return self.sample(batch, open);
        }
        for part in piece.divide() {
            self.thin_out(batch, part, &self.fresh_stock(batch, part))?;
        }
        Ok(())
    }

    /// With all that the worker knows by now.
    fn fresh_stock(&self, batch: Batch, piece: Piece) -> Stock {
        let fresh = self.learner.fresh.iter().map(|union| if batch.is_left { union.left() } else { union.right() });
        let fresh = fresh.filter(|&half| half != Half::EMPTY);
        let placed: Vec<Half> = batch.side.placed.iter().copied().chain(fresh).collect();
        Stock::new(piece, &placed)
    }

    fn sample(&mut self, batch: Batch, mut open: Vec<Half>) -> Result<(), Paused> {
        let halves = &self.context.library.halves;
        // Whole columns of a grid are refuted at its left end, where the foci are.
        let can_shift = halves.canon.mirrored_height.is_some();
        let first_tile = if batch.is_left || can_shift { 0 } else { halves.left.tiles };
        let mut resisted = 0;
        while !open.is_empty() && resisted < PATIENCE {
            let chosen = open.swap_remove(self.rng.random_range(0..open.len()));
            let half = Tiles(u128::from(chosen.0) << first_tile);
            if self.learner.has_refuted(half) {
                continue;
            }
            resisted += 1;
            if self.learner.refute(half, Effort::ActiveAreas).is_some() {
                resisted = 0;
                // Only a new lemma is progress that the next epoch will see.
                if self.learner.is_spent() {
                    return Err(Paused);
                }
            }
        }
        Ok(())
    }
}
