//! How formats 2 and 3 hold the state of the search and of the final check.

use std::borrow::Cow;

use cert_format::general::{TileSet, tiles_of};
use cert_format::{Grid, Pattern, Phase, Step};
use serde::{Deserialize, Serialize};

use crate::files::checked;
use crate::problem::board::Board;
use crate::problem::cover::Half;
use crate::problem::shape::Shape;
use crate::search::refute::Core;
use crate::search::state as live;
use crate::witness::Packing;

#[derive(Serialize, Deserialize)]
pub struct State<'a> {
    stage: Stage,
    best: Vec<[f64; 2]>,
    learned: Vec<Learned<'a>>,
    listed: usize,
    survivors: Vec<TileSet>,
    used: Vec<TileSet>,
    tasks: Vec<Task>,
    dealt: usize,
    is_joined: bool,
    tally: Tally,
}

#[derive(Serialize, Deserialize)]
enum Stage {
    Start,
    Halves,
    Join,
    Done,
}

#[derive(Serialize, Deserialize)]
struct Learned<'a> {
    tiles: TileSet,
    /// Borrowed for writing, since the steps are most of a large file.
    steps: Cow<'a, [Step]>,
    phase: Phase,
}

#[derive(Serialize, Deserialize)]
struct Task {
    with: u32,
    without: u32,
    block: u64,
    /// The forks of the detour, with `DETOUR` added to their bits, and then those of the path.
    path: Vec<Fork>,
}

const DETOUR: u8 = 128;

#[derive(Serialize, Deserialize)]
struct Fork {
    bit: u8,
    is_half_done: bool,
}

#[derive(Serialize, Deserialize)]
struct Tally {
    halves_left: u64,
    reached: u64,
    halves_seconds: f64,
    lists_seconds: f64,
    refuting_seconds: f64,
}

#[derive(Serialize, Deserialize)]
pub struct Checked {
    certificate: [u8; 32],
    batches: Vec<usize>,
    pub pieces: Vec<usize>,
}

impl<'a> State<'a> {
    pub fn of(state: &'a live::State) -> Self {
        let learned = |live::Learned { core, phase }: &'a live::Learned| Learned {
            tiles: core.tiles.into(),
            steps: Cow::Borrowed(&core.steps),
            phase: *phase,
        };
        let live::Tally { halves_left, reached, halves_seconds, lists_seconds, refuting_seconds } = state.tally;
        Self {
            stage: match state.stage {
                live::Stage::Start => Stage::Start,
                live::Stage::Halves => Stage::Halves,
                live::Stage::Join => Stage::Join,
                live::Stage::Done => Stage::Done,
            },
            best: state.best.points.clone(),
            learned: state.learned.iter().map(learned).collect(),
            listed: state.listed,
            survivors: state.survivors.iter().map(|&tiles| tiles.into()).collect(),
            used: state.used.iter().map(|&tiles| tiles.into()).collect(),
            tasks: state.tasks.iter().map(Into::into).collect(),
            dealt: state.dealt,
            is_joined: state.is_joined,
            tally: Tally { halves_left, reached, halves_seconds, lists_seconds, refuting_seconds },
        }
    }

    pub fn into_live(self, board: &Board) -> live::State {
        let learned = |Learned { tiles, steps, phase }: Learned| live::Learned {
            core: Core { tiles: tiles.into(), steps: steps.into_owned() },
            phase,
        };
        let Tally { halves_left, reached, halves_seconds, lists_seconds, refuting_seconds } = self.tally;
        live::State {
            stage: match self.stage {
                Stage::Start => live::Stage::Start,
                Stage::Halves => live::Stage::Halves,
                Stage::Join => live::Stage::Join,
                Stage::Done => live::Stage::Done,
            },
            best: Packing { shape: Shape::of(&board.tiling.container), points: self.best },
            learned: self.learned.into_iter().map(learned).collect(),
            listed: self.listed,
            survivors: self.survivors.into_iter().map(Into::into).collect(),
            used: self.used.into_iter().map(Into::into).collect(),
            tasks: self.tasks.into_iter().map(Into::into).collect(),
            dealt: self.dealt,
            is_joined: self.is_joined,
            tally: live::Tally { halves_left, reached, halves_seconds, lists_seconds, refuting_seconds },
        }
    }

    /// Format 2 has a byte for each column, where format 3 numbers the tiles without gaps, and has 64 bits for a side.
    pub fn close_gaps(&mut self, grid: Grid) {
        let learned = self.learned.iter_mut().map(|learned| &mut learned.tiles);
        for tiles in learned.chain(&mut self.survivors).chain(&mut self.used) {
            *tiles = by_number(tiles.0 as u64, grid);
        }
        let half = |columns: u32| {
            let rows = Half::first(grid.rows.into()).0 as u32;
            by_number((columns & (rows * 0x0101_0101)).into(), grid).0 as u32
        };
        for task in &mut self.tasks {
            task.with = half(task.with);
            task.without = half(task.without);
            for Fork { bit, .. } in &mut task.path {
                *bit = *bit / 32 * 64 + *bit % 32 / 8 * grid.rows + *bit % 8;
            }
        }
    }
}

/// The tiles of a word that has a byte for each column.
pub fn by_number(columns: u64, grid: Grid) -> TileSet {
    tiles_of(Pattern(columns.to_le_bytes()), grid)
}

impl From<&live::Task> for Task {
    fn from(task: &live::Task) -> Self {
        let detour = task.detour.iter().map(|fork| Fork { bit: fork.bit + DETOUR, is_half_done: fork.is_half_done });
        let path = task.path.iter().map(|&live::Fork { bit, is_half_done }| Fork { bit, is_half_done });
        let live::Prefix { with, decided } = task.prefix;
        let without = Half::first(decided).without(with);
        Self { with: with.0 as u32, without: without.0 as u32, block: task.block, path: detour.chain(path).collect() }
    }
}

impl From<Task> for live::Task {
    fn from(Task { with, without, block, path }: Task) -> Self {
        let live = |fork: &Fork| live::Fork { bit: fork.bit % DETOUR, is_half_done: fork.is_half_done };
        Self {
            prefix: live::Prefix { with: Half(with.into()), decided: (with | without).count_ones() },
            block,
            detour: path.iter().filter(|fork| fork.bit >= DETOUR).map(live).collect(),
            path: path.iter().filter(|fork| fork.bit < DETOUR).map(live).collect(),
        }
    }
}

impl From<&checked::Checked> for Checked {
    fn from(checked: &checked::Checked) -> Self {
        let mut saved = Self { certificate: checked.certificate, batches: Vec::new(), pieces: Vec::new() };
        for &part in &checked.parts {
            match part {
                checked::Part::Batch(number) => saved.batches.push(number),
                checked::Part::Piece(number) => saved.pieces.push(number),
            }
        }
        saved
    }
}

impl From<Checked> for checked::Checked {
    fn from(Checked { certificate, batches, pieces }: Checked) -> Self {
        let parts = batches.into_iter().map(checked::Part::Batch).chain(pieces.into_iter().map(checked::Part::Piece));
        Self { certificate, parts: parts.collect() }
    }
}
