//! Format 1, which is only read. Its types are frozen, as are those that it borrows from the certificate's format.

use cert_format::general::Mesh;
use cert_format::{Grid, Phase, Step};
use checker::Container;
use serde::Deserialize;

use super::envelope::Envelope;
use super::fault::Fault;
use super::search::by_number;
use super::work::Saved;
use crate::problem::board::Board;
use crate::problem::settings;
use crate::problem::shape::Shape;
use crate::search::refute::Core;
use crate::search::state as live;
use crate::witness::Packing;

pub const VERSION: u32 = 1;

#[derive(Deserialize)]
struct Settings {
    n: u8,
    grid: Grid,
    digits: u16,
    packing: Option<[u8; 32]>,
    shard: Option<Shard>,
}

#[derive(Deserialize)]
struct Shard {
    index: u16,
    count: u16,
}

#[derive(Deserialize)]
#[expect(dead_code, reason = "these are read only to get past them")]
struct State {
    stage: Stage,
    best: Vec<[f64; 2]>,
    learned: Vec<Learned>,
    tabled: usize,
    survivors: Vec<u64>,
    used: Vec<u64>,
    lanes: Vec<Vec<Prefix>>,
    cubes: usize,
    tally: Tally,
}

#[derive(Deserialize)]
#[expect(dead_code, reason = "these are read only to get past them")]
enum Stage {
    Strips { tiles: u8 },
    Learn,
    Trim,
    Done,
}

#[derive(Deserialize)]
struct Learned {
    tiles: u64,
    steps: Vec<Step>,
    phase: Phase,
}

#[derive(Deserialize)]
#[expect(dead_code, reason = "these are read only to get past them")]
struct Prefix {
    tiles: u64,
    columns: u8,
}

#[derive(Deserialize)]
#[expect(dead_code, reason = "these are read only to get past them")]
struct Tally {
    strips_left: u64,
    reached: u64,
    strips_seconds: f64,
    widen_seconds: f64,
    join_seconds: f64,
    trim_seconds: f64,
}

/// The progress of a final check may follow the state. It is left unread, since it is about another certificate than
/// this release makes.
pub fn read(mut envelope: Envelope) -> Result<Saved, Fault> {
    let Settings { n, grid, digits, packing, shard } = envelope.take()?;
    let shard = shard.map(|Shard { index, count }| settings::Shard { index, count });
    let settings = settings::Settings {
        n,
        container: Container::Square,
        mesh: Mesh::of_square(grid),
        digits,
        packing,
        shard,
        question: None,
    };
    let state = migrate(envelope.take()?, &settings.board(), shard.is_some());
    Ok(Saved { settings, sources: Vec::new(), state, checked: None, hash: envelope.hash })
}

/// Keeps the lemmas, the survivors and the packing. The walk's place and its placements mean nothing to the join, so a
/// checkpoint starts that afresh, and a part leaves it to `merge`.
fn migrate(state: State, board: &Board, is_shard: bool) -> live::State {
    let read = |columns| by_number(columns, board.tiling.mesh.grid).into();
    let learned = |Learned { tiles, steps, phase }| live::Learned { core: Core { tiles: read(tiles), steps }, phase };
    let is_part = is_shard && matches!(state.stage, Stage::Done);
    live::State {
        stage: if is_part { live::Stage::Done } else { live::Stage::Start },
        learned: state.learned.into_iter().map(learned).collect(),
        survivors: state.survivors.into_iter().map(read).collect(),
        ..live::State::blank(Packing { shape: Shape::Square, points: state.best })
    }
}
