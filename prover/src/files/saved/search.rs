//! How format 2 holds the state of the search and of the final check.

use std::borrow::Cow;

use cert_format::{Phase, Step};
use checker::Part;
use serde::{Deserialize, Serialize};

use crate::files::checked;
use crate::problem::shape::Shape;
use crate::problem::tiles::Tiles;
use crate::search::refute::Core;
use crate::search::state as live;
use crate::witness::Packing;

#[derive(Serialize, Deserialize)]
pub struct State<'a> {
    stage: Stage,
    best: Vec<[f64; 2]>,
    learned: Vec<Learned<'a>>,
    listed: usize,
    survivors: Vec<u64>,
    used: Vec<u64>,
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
    tiles: u64,
    /// Borrowed for writing, since the steps are most of a large file.
    steps: Cow<'a, [Step]>,
    phase: Phase,
}

#[derive(Serialize, Deserialize)]
struct Task {
    with: u32,
    without: u32,
    block: u64,
    path: Vec<Fork>,
}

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
    pieces: Vec<usize>,
}

impl<'a> From<&'a live::State> for State<'a> {
    fn from(state: &'a live::State) -> Self {
        let live::Tally { halves_left, reached, halves_seconds, lists_seconds, refuting_seconds } = state.tally;
        Self {
            stage: match state.stage {
                live::Stage::Start => Stage::Start,
                live::Stage::Halves => Stage::Halves,
                live::Stage::Join => Stage::Join,
                live::Stage::Done => Stage::Done,
            },
            best: state.best.points.clone(),
            learned: state.learned.iter().map(Into::into).collect(),
            listed: state.listed,
            survivors: state.survivors.iter().map(|tiles| tiles.0).collect(),
            used: state.used.iter().map(|tiles| tiles.0).collect(),
            tasks: state.tasks.iter().map(Into::into).collect(),
            dealt: state.dealt,
            is_joined: state.is_joined,
            tally: Tally { halves_left, reached, halves_seconds, lists_seconds, refuting_seconds },
        }
    }
}

impl From<State<'_>> for live::State {
    fn from(state: State) -> Self {
        let Tally { halves_left, reached, halves_seconds, lists_seconds, refuting_seconds } = state.tally;
        Self {
            stage: match state.stage {
                Stage::Start => live::Stage::Start,
                Stage::Halves => live::Stage::Halves,
                Stage::Join => live::Stage::Join,
                Stage::Done => live::Stage::Done,
            },
            best: Packing { shape: Shape::Square, points: state.best },
            learned: state.learned.into_iter().map(Into::into).collect(),
            listed: state.listed,
            survivors: state.survivors.into_iter().map(Tiles).collect(),
            used: state.used.into_iter().map(Tiles).collect(),
            tasks: state.tasks.into_iter().map(Into::into).collect(),
            dealt: state.dealt,
            is_joined: state.is_joined,
            tally: live::Tally { halves_left, reached, halves_seconds, lists_seconds, refuting_seconds },
        }
    }
}

impl<'a> From<&'a live::Learned> for Learned<'a> {
    fn from(learned: &'a live::Learned) -> Self {
        Self { tiles: learned.core.tiles.0, steps: Cow::Borrowed(&learned.core.steps), phase: learned.phase }
    }
}

impl From<Learned<'_>> for live::Learned {
    fn from(Learned { tiles, steps, phase }: Learned) -> Self {
        Self { core: Core { tiles: Tiles(tiles), steps: steps.into_owned() }, phase }
    }
}

impl From<&live::Task> for Task {
    fn from(task: &live::Task) -> Self {
        let path = task.path.iter().map(|&live::Fork { bit, is_half_done }| Fork { bit, is_half_done }).collect();
        Self { with: task.piece.with, without: task.piece.without, block: task.block, path }
    }
}

impl From<Task> for live::Task {
    fn from(Task { with, without, block, path }: Task) -> Self {
        let path = path.into_iter().map(|Fork { bit, is_half_done }| live::Fork { bit, is_half_done }).collect();
        Self { piece: live::Piece { with, without }, block, path }
    }
}

impl From<&checked::Checked> for Checked {
    fn from(checked: &checked::Checked) -> Self {
        let mut saved = Self { certificate: checked.certificate, batches: Vec::new(), pieces: Vec::new() };
        for &part in &checked.parts {
            match part {
                Part::Batch(number) => saved.batches.push(number),
                Part::Piece(number) => saved.pieces.push(number),
            }
        }
        saved
    }
}

impl From<Checked> for checked::Checked {
    fn from(Checked { certificate, batches, pieces }: Checked) -> Self {
        let parts = batches.into_iter().map(Part::Batch).chain(pieces.into_iter().map(Part::Piece));
        Self { certificate, parts: parts.collect() }
    }
}
