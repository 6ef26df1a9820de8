//! Refutes a pattern, and shrinks it to a small core that is still refuted.

use std::cmp::Reverse;

use cert_format::{NORMALS, PointId, Step};
use checker::plane::{Metric, dot};

use super::focus::Focus;
use crate::kernel::{Areas, Care, Geometry, Kernel};
use crate::problem::board::Board;
use crate::problem::shape::Shape;
use crate::problem::tiles::{TILES, Tile, Tiles, both, each};
use crate::witness::Packing;

/// Nested splits to try, in turn, before a pattern counts as a survivor.
const SPLIT_DEPTHS: [u32; 5] = [0, 2, 4, 8, 14];
/// Regions narrower than this are left to the exact phases.
const NARROWEST_SPLIT: f32 = 1e-3;

/// A pattern with no good placement, and why.
#[derive(Clone, Debug, PartialEq)]
pub struct Core {
    pub tiles: Tiles,
    pub steps: Vec<Step>,
}

/// How hard to try.
#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Effort {
    ActiveAreas,
    Splitting,
}

fn set(tiles: &[Tile]) -> Tiles {
    tiles.iter().copied().collect()
}

/// A cut through the middle of a region.
struct Cut {
    tile: Tile,
    normal: usize,
}

pub struct Refuter<'a> {
    kernel: Kernel,
    geometry: &'a Geometry,
    board: &'a Board,
    /// Spare states, so that the recursion neither allocates nor clears them.
    #[allow(clippy::vec_box, reason = "a state is too large to move")]
    spare: Vec<Box<Areas>>,
    /// How often each tile has been emptied: where splitting is likely to pay.
    blame: [f32; TILES],
    last_emptied: Tile,
    steps: Vec<Step>,
    /// The shadows cast so far: a measure of the work.
    pub visits: u64,
}

impl<'a> Refuter<'a> {
    pub fn new(kernel: Kernel, geometry: &'a Geometry, board: &'a Board) -> Self {
        Self {
            kernel,
            geometry,
            board,
            spare: Vec::new(),
            blame: [0.0; TILES],
            last_emptied: Tile::from_index(0),
            steps: Vec::new(),
            visits: 0,
        }
    }

    /// A small core of `tiles`, if they can be refuted.
    pub fn core_of(&mut self, tiles: Tiles, effort: Effort) -> Option<Core> {
        self.blame = [0.0; TILES];
        let mut empty = self.take_state();
        empty.clear();
        let depths = if effort == Effort::Splitting { &SPLIT_DEPTHS[..] } else { &[0] };
        let mut core =
            depths.iter().find_map(|&depth| self.extend(&empty, tiles, depth).map(|open| self.spare.push(open)).err());
        // A pattern that needs splits is so nearly feasible that active areas refutes no part of it.
        if let Some(core) = core.as_mut().filter(|core| core.steps.len() == 1) {
            let order = self.best_order(&empty, core);
            self.drop_loose_tiles(&empty, &order, core);
        }
        self.spare.push(empty);
        core
    }

    /// The middles of the regions that active areas leaves.
    pub fn middles(&mut self, tiles: Tiles) -> Packing {
        let mut areas = Areas::default();
        areas.add(self.geometry, tiles);
        self.kernel.propagate(&mut areas, self.geometry);
        let shape = Shape::of(&self.board.tiling.container);
        let middle = |tile| {
            let from_centre = areas.polygon(tile).centre();
            [0, 1].map(|axis| f64::from(from_centre[axis]) + shape.centre()[axis])
        };
        Packing { shape, points: each(tiles).map(middle).collect() }
    }

    /// Finds the focus with the fewest likely tiles that are refuted. Those become the core, likeliest first.
    fn best_order(&mut self, empty: &Areas, core: &mut Core) -> Vec<Tile> {
        let board = self.board;
        let tiles = core.tiles;
        let fewer = |core: &Core| core.tiles.count() as usize - 1;
        let mut best = Focus::on(board, self.last_emptied).likeliest_first(board, tiles);
        self.grow(empty, &best[..fewer(core)], best.len() * 3 / 5, 2, core);
        let mut open = vec![set(&best[..fewer(core)])];
        let foci = Focus::around(board, tiles, self.geometry.care);
        let mut orders: Vec<_> = foci.into_iter().map(|focus| focus.likeliest_first(board, tiles)).collect();
        orders.sort_by_cached_key(|order| Reverse(board.crowding(set(&order[..fewer(core)]))));
        for order in orders {
            let attempt = set(&order[..fewer(core)]);
            if open.iter().any(|open| open.contains(attempt)) {
                continue;
            }
            match self.extend(empty, attempt, 0) {
                Ok(state) => self.spare.push(state),
                Err(smaller) => {
                    *core = smaller;
                    self.grow(empty, &order[..fewer(core)], fewer(core).saturating_sub(3), 1, core);
                    best.clone_from(&order);
                }
            }
            open.push(set(&order[..fewer(core)]));
        }
        best.truncate(fewer(core) + 1);
        best
    }

    /// Tries the core without each of its lonely tiles, and then without those that this has left lonely. A crowded
    /// tile is nearly always needed.
    fn drop_loose_tiles(&mut self, empty: &Areas, order: &[Tile], core: &mut Core) {
        let mut untried = core.tiles;
        for twelfths in if self.geometry.care == Care::Thorough { [6, 5] } else { [5, 4] } {
            let crowded = (twelfths * self.board.fullest_crowding()).div_ceil(12);
            let tiles = core.tiles;
            let is_loose = |&tile: &Tile| {
                both(tiles, untried).contains(tile.alone()) && self.board.crowding_of(tiles, tile) < crowded
            };
            let mut loose: Vec<_> = order.iter().copied().filter(is_loose).collect();
            if loose.is_empty() {
                return;
            }
            loose.sort_by_key(|&tile| Reverse(self.board.crowding_of(tiles, tile)));
            untried = untried.without(set(&loose));
            match self.extend(empty, tiles.without(set(&loose)), 0) {
                Ok(base) => {
                    self.shrink(&base, &loose, core);
                    self.spare.push(base);
                }
                Err(smaller) => *core = smaller,
            }
        }
    }

    /// Takes `start` tiles, then `stride` more at a time. The first set that is refuted replaces `core`.
    fn grow(&mut self, empty: &Areas, order: &[Tile], start: usize, stride: usize, core: &mut Core) {
        let (first, rest) = order.split_at(start);
        let mut state: Option<Box<Areas>> = None;
        for tiles in std::iter::once(first).chain(rest.chunks(stride)) {
            let grown = self.extend(state.as_deref().unwrap_or(empty), set(tiles), 0);
            self.spare.extend(state.take());
            match grown {
                Ok(open) => state = Some(open),
                Err(smaller) => return *core = smaller,
            }
        }
        self.spare.extend(state);
    }

    /// Junker's QuickXplain. `base` is open, and is refuted together with `candidates`.
    /// Each refutation on the way is of fewer tiles than the one before, and replaces `core`.
    fn shrink(&mut self, base: &Areas, candidates: &[Tile], core: &mut Core) {
        if candidates.len() == 1 {
            return;
        }
        let (preferred, others) = candidates.split_at(candidates.len() / 2);
        match self.extend(base, set(preferred), 0) {
            Err(smaller) => {
                *core = smaller;
                return self.shrink(base, preferred, core);
            }
            Ok(open) => {
                self.shrink(&open, others, core);
                self.spare.push(open);
            }
        }
        let needed = both(set(others), core.tiles);
        match self.extend(base, needed, 0) {
            Err(smaller) => *core = smaller,
            Ok(open) => {
                self.shrink(&open, preferred, core);
                self.spare.push(open);
            }
        }
    }

    fn take_state(&mut self) -> Box<Areas> {
        self.spare.pop().unwrap_or_default()
    }

    /// The state with more tiles, or its refutation.
    fn extend(&mut self, base: &Areas, tiles: Tiles, split_depth: u32) -> Result<Box<Areas>, Core> {
        let mut areas = self.take_state();
        areas.copy_from(base);
        areas.add(self.geometry, tiles);
        self.steps.clear();
        if !self.refutes(&mut areas, split_depth) {
            return Ok(areas);
        }
        let core = Core { tiles: areas.tiles(), steps: self.steps.clone() };
        self.spare.push(areas);
        Err(core)
    }

    /// Active areas is recorded at the leaves only. The checker's regions are then whole at each split,
    /// so the split cannot miss them.
    fn refutes(&mut self, areas: &mut Areas, depth: u32) -> bool {
        let propagation = self.kernel.propagate(areas, self.geometry);
        self.visits += u64::from(propagation.visits);
        if let Some(tile) = propagation.emptied {
            self.last_emptied = tile;
            self.blame[tile.index()] += 1.0;
            self.steps.push(Step::ActiveAreas { rounds: areas.rounds(), closes: true });
            return true;
        }
        if depth == 0 {
            return false;
        }
        let Some(Cut { tile, normal }) = self.choose_cut(areas) else { return false };
        let support = &areas.polygon(tile).support;
        let offset = (support.at(normal) - support.at(normal + 8)) / 2.0;
        let centre = dot(NORMALS[normal], self.board.tiling.centre()) as f64 / self.board.unit();
        self.steps.push(Step::Split {
            point: PointId(tile.rank_in(areas.tiles())),
            normal: normal as u8,
            offset: ((f64::from(offset) + centre) * self.board.unit()) as i32,
        });
        let mut part = self.take_state();
        let refuted = [(normal, offset), (normal + 8, -offset)].into_iter().all(|(normal, offset)| {
            part.copy_from(areas);
            part.clip(self.geometry, tile, normal, offset);
            self.refutes(&mut part, depth - 1)
        });
        self.spare.push(part);
        refuted
    }

    /// Across a wide region that has many neighbours and has often been emptied.
    fn choose_cut(&self, areas: &Areas) -> Option<Cut> {
        // Evenly spread directions.
        let normals: &[usize] = match self.board.tiling.metric {
            Metric::Right => &[0, 2, 4, 6],
            Metric::Oblique => &[0, 1, 2, 3, 4, 6],
        };
        let (mut best, mut best_score) = (None, 0.0);
        for tile in each(areas.tiles()) {
            let neighbours = both(self.geometry.neighbours(tile), areas.tiles()).count() as f32;
            for &normal in normals {
                let width = areas.polygon(tile).width(normal) * self.geometry.normals.lengths.at(normal).recip();
                let score = width * (1.0 + self.blame[tile.index()]) * neighbours;
                if width >= NARROWEST_SPLIT && score > best_score {
                    (best, best_score) = (Some(Cut { tile, normal }), score);
                }
            }
        }
        best
    }
}
