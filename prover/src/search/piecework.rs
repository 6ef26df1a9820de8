//! The checker's way from a piece to its blocks, on which a worker can pause and go on.

use super::join::Join;
use super::learner::Paused;
use super::state::Fork;
use crate::problem::cover::{
    Block, Half, Kept, LEVELS, LONGEST, Level, Lists, Stock, Union, Unlisted, room_for_partners,
};

/// The cost of an attempt to list right halves, and of each half that it may list, in the units of the join.
const LISTING_COST: usize = 500_000;
const HALF_COST: usize = 4;
/// The bits of a block's number that come after its kind.
const WITHIN_KIND: u32 = 40;

impl Join<'_, '_> {
    /// Goes on from where the task stands.
    pub fn run(mut self) -> Result<(), Paused> {
        let library = &self.context.library;
        let halves = &library.halves;
        let piece = self.task.prefix.piece_of(&halves.right);
        let possible = Union::of(Half(u64::MAX), piece.any());
        let mut placed: Vec<_> = library.unlisted().iter().map(|&half| Union::of(half, Half::EMPTY)).collect();
        self.context.kernel.find_contained(&library.used.each_ref().map(Vec::as_slice), possible, &mut placed);
        let stock = Stock::new(piece, &halves.right.placed);
        let mut seen = 0;
        for left in halves.kinds(&library.left) {
            let first_block = self.first_block(left[0]);
            if first_block >> WITHIN_KIND < self.task.block >> WITHIN_KIND {
                continue;
            }
            if first_block > self.task.block {
                self.task.detour.clear();
                self.task.begin(first_block);
            }
            if let Some(right) = self.task.detour.is_empty().then(|| self.partners(left, &stock)).flatten() {
                self.settle_blocks(left, &right, &mut placed, &mut seen, possible)?;
            } else {
                self.catch_up(&mut placed, &mut seen, possible);
                let fitting = halves.right.placed.iter().copied().filter(|&half| piece.any().contains(half));
                let kept = Kept { crossing: placed.clone(), left: Vec::new(), right: fitting.collect() };
                self.settle_in_parts(Unlisted { left: &mut left.to_vec(), right: piece }, kept, 0)?;
            }
        }
        Ok(())
    }

    /// Halves that were listed before a pause are listed again, however few the left halves have become.
    fn partners(&mut self, left: &[Half], stock: &Stock) -> Option<Vec<Half>> {
        let is_begun = self.task.block > self.first_block(left[0]) || !self.task.path.is_empty();
        let room = if is_begun { LONGEST } else { room_for_partners(left) };
        self.context.library.halves.partners(left, stock, room, self.workspace)
    }

    /// For right halves that have been listed.
    fn settle_blocks(
        &mut self,
        left: &[Half],
        right: &[Half],
        placed: &mut Vec<Union>,
        seen: &mut usize,
        possible: Union,
    ) -> Result<(), Paused> {
        for block in self.context.library.halves.blocks(left, right) {
            let number = self.number(&block);
            if number < self.task.block {
                continue;
            }
            if number > self.task.block {
                self.task.begin(number);
            }
            self.catch_up(placed, seen, possible);
            self.settle(Lists { left: &mut block.left.to_vec(), right: &mut block.right.to_vec() }, placed, 0)?;
        }
        Ok(())
    }

    /// For right halves that were too many to list. The first `depth` forks of the detour have led here.
    fn settle_in_parts(&mut self, mut whole: Unlisted, mut placed: Kept, depth: usize) -> Result<(), Paused> {
        let first_block = self.first_block(whole.left[0]);
        if self.task.detour.len() == depth {
            let bit = whole.choose_tile(&placed.crossing) as u8;
            self.task.detour.push(Fork { bit, is_half_done: false });
            self.task.begin(first_block);
        }
        let (possible, mut seen) = (whole.decided().any, self.learner.fresh.len());
        let paused = whole.find_in_parts(self.task.detour[depth].bit.into(), |part, has_tile| {
            if !has_tile && self.task.detour[depth].is_half_done {
                return None;
            }
            self.catch_up(&mut placed.crossing, &mut seen, possible);
            if let Err(paused) = self.settle_part(part, &placed, depth + 1) {
                return Some(paused);
            }
            self.task.detour.truncate(depth + 1);
            self.task.detour[depth].is_half_done = true;
            self.task.begin(first_block);
            (!has_tile && self.learner.is_spent()).then_some(Paused)
        });
        paused.map_or(Ok(()), Err)
    }

    fn settle_part(&mut self, mut part: Unlisted, placed: &Kept, depth: usize) -> Result<(), Paused> {
        let mut kept = part.strike(placed, &mut self.workspace.left);
        if part.left.is_empty() {
            return Ok(());
        }
        if self.task.detour.len() == depth {
            self.context.library.halves.sort_by_rank(part.left);
            let listed = self.partners(part.left, &Stock::new(part.right, &kept.right));
            let length = listed.as_ref().map_or(room_for_partners(part.left), Vec::len);
            self.learner.spend(LISTING_COST + placed.crossing.len() + placed.right.len() + HALF_COST * length);
            if let Some(right) = listed {
                let mut seen = self.learner.fresh.len();
                return self.settle_blocks(part.left, &right, &mut kept.crossing, &mut seen, part.decided().any);
            }
        }
        self.settle_in_parts(part, kept, depth)
    }

    /// No block with left halves of this kind has a smaller number.
    fn first_block(&self, left: Half) -> u64 {
        let is_symmetric = self.context.library.halves.canon.against_mirror(left).is_eq();
        (u64::from(is_symmetric) << 8 | u64::from(left.count())) << WITHIN_KIND
    }

    /// Grows from each block to the next, and stays the same when lemmas shorten the lists. Checkpoints hold it.
    fn number(&self, block: &Block) -> u64 {
        let levels = &self.context.library.halves.canon.levels;
        // The right halves of a block have the same count at each level that ties, and at the next.
        let shared_count = |(index, level): (usize, &Level)| {
            if index <= block.ties { u64::from(block.right[0].within(level.last).count()) } else { 0 }
        };
        let shared_counts = levels.iter().enumerate().map(shared_count).fold(0, |digits, count| 64 * digits + count);
        self.first_block(block.left[0]) | shared_counts << 10 | (LEVELS - levels.len() + block.ties) as u64
    }
}
