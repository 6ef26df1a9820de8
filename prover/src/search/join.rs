//! Phases 2 and 3: the checker's join, with a new placement wherever that would find an open pattern.

use rand::RngExt;
use rand_chacha::ChaCha8Rng;

use super::context::Context;
use super::learner::{Learner, Paused};
use super::state::{Fork, Task};
use crate::problem::cover::{Decided, Kept, Lists, Union, Workspace, are_short, choose_tile, open_unions, strike};

/// The cost of each kind of work, in about the time that one placement takes to filter.
const MEMBER_COST: usize = 12;
const FORK_COST: usize = 8000;
const SHORT_LIST_COST: usize = 10;
/// Open unions count as rare once this many samples in a row are settled.
const SETTLED_SAMPLES: usize = 4;

/// One worker's join of one piece.
pub struct Join<'a, 'search> {
    pub context: &'search Context,
    pub task: &'a mut Task,
    pub learner: &'a mut Learner<'search>,
    pub rng: &'a mut ChaCha8Rng,
    pub workspace: &'a mut Workspace,
}

impl Join<'_, '_> {
    /// Settles every union of the lists. The first `depth` forks of the path have led here.
    pub fn settle(&mut self, lists: Lists, placed: &[Union], depth: usize) -> Result<(), Paused> {
        if self.task.path.len() == depth && are_short(&lists) {
            self.settle_each(&lists, placed)?;
        } else if !lists.are_empty() {
            self.fork(lists, placed, depth)?;
        }
        self.task.path.truncate(depth);
        Ok(())
    }

    fn fork(&mut self, mut lists: Lists, placed: &[Union], depth: usize) -> Result<(), Paused> {
        let (kernel, decided) = (self.context.kernel, Decided::by(&lists));
        let mut kept = Kept { crossing: Vec::with_capacity(placed.len() + 64), ..Kept::default() };
        kernel.sort_out(decided, placed, &mut kept);
        let is_new_ground = self.task.path.len() == depth;
        // Finding the place again is free, or a deep one might use up every epoch.
        self.learner.spend(usize::from(is_new_ground) * (FORK_COST + placed.len()));
        loop {
            self.learner.spend(usize::from(is_new_ground) * MEMBER_COST * (lists.left.len() + lists.right.len()));
            lists = strike(lists, &kept, &mut self.workspace.left);
            kept.left.clear();
            kept.right.clear();
            if lists.are_empty() || is_new_ground && are_short(&lists) {
                return self.settle(lists, &kept.crossing, depth);
            }
            if is_new_ground {
                self.sample(&lists, decided, &mut kept)?;
            }
            if strikes_nothing(&kept) {
                break;
            }
        }
        if is_new_ground {
            let bit = choose_tile(&lists, kept.crossing.iter().copied()) as u8;
            self.task.path.push(Fork { bit, is_half_done: false });
        }
        let (mut placed, mut seen) = (kept.crossing, self.learner.fresh.len());
        let paused = lists.find_in_parts(self.task.path[depth].bit.into(), |part, has_tile| {
            if !has_tile && self.task.path[depth].is_half_done {
                return None;
            }
            self.catch_up(&mut placed, &mut seen, decided.any);
            let paused = self.settle(part, &placed, depth + 1).err();
            if paused.is_none() && !has_tile {
                self.task.path[depth].is_half_done = true;
                return self.learner.is_spent().then_some(Paused);
            }
            paused
        });
        paused.map_or(Ok(()), Err)
    }

    /// Adds the placements that have come into use since `seen` of them had.
    pub fn catch_up(&self, placed: &mut Vec<Union>, seen: &mut usize, possible: Union) {
        self.context.kernel.find_contained(&[&self.learner.fresh[*seen..]], possible, placed);
        *seen = self.learner.fresh.len();
    }

    /// Tries random unions until open ones are rare, so that the choice of tile sees the placements that will matter.
    /// Stops early once some members can be struck out.
    fn sample(&mut self, lists: &Lists, decided: Decided, kept: &mut Kept) -> Result<(), Paused> {
        let mut settled = 0;
        while settled < SETTLED_SAMPLES && strikes_nothing(kept) {
            let [left, right] = [&lists.left, &lists.right].map(|list| list[self.rng.random_range(0..list.len())]);
            let sample = Union::of(left, right);
            settled += 1;
            if !self.context.kernel.any_contained(&kept.crossing, sample) {
                let seen = self.learner.fresh.len();
                self.learn(sample)?;
                decided.sort_out(&self.learner.fresh[seen..], kept);
                settled = 0;
            }
        }
        Ok(())
    }

    /// For lists so short that their open unions can be listed.
    fn settle_each(&mut self, lists: &Lists, placed: &[Union]) -> Result<(), Paused> {
        self.learner.spend(FORK_COST + SHORT_LIST_COST * placed.len());
        let mut open = open_unions(lists, placed, self.workspace);
        while !open.is_empty() {
            let (seen, sample) = (self.learner.fresh.len(), open[self.rng.random_range(0..open.len())]);
            self.learn(sample)?;
            for &placement in &self.learner.fresh[seen..] {
                open.retain(|union| !union.contains(placement));
            }
        }
        Ok(())
    }

    /// The worker pauses only after progress that the next epoch will see.
    fn learn(&mut self, open: Union) -> Result<(), Paused> {
        self.learner.settle(open);
        if self.learner.is_spent() { Err(Paused) } else { Ok(()) }
    }
}

fn strikes_nothing(kept: &Kept) -> bool {
    kept.left.is_empty() && kept.right.is_empty()
}
