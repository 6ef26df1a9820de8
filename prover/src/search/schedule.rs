//! Who does what. Everything here depends on the state alone, never on threads or clocks.

use checker::cover::canonical::against_mirror;
use checker::cover::halves::Halves;
use checker::cover::side::Half;

use super::state::{Piece, State, Task};
use crate::problem::settings::Shard;

/// A shard gets at least this many pieces if the grid allows, so that shards take like time.
const PIECES_OF_A_SHARD: u32 = 8;

/// Like pieces take like time and need like lemmas. Apart, they even out progress, and workers repeat less.
fn scattered(pieces: impl Iterator<Item = Piece>) -> Vec<Task> {
    let mut tasks: Vec<_> = pieces.map(|piece| Task { piece, block: 0, path: Vec::new() }).collect();
    tasks.sort_by_key(|task| task.piece.with.wrapping_add(1).wrapping_mul(0x9e37_79b9));
    tasks
}

/// One task for each first column, but for mirror images.
pub fn dense_halves(halves: &Halves) -> Vec<Task> {
    let firsts = halves.right.first_columns().filter(|&first| against_mirror(first, halves.right.rows).is_le());
    scattered(firsts.map(|with| Piece { with, without: 255 & !with }))
}

/// The pieces of the right half that a shard has to join. They depend on the grid and the shard alone, so shards that
/// know different lemmas still leave no gap between them.
pub fn pieces(halves: &Halves, shard: Option<Shard>) -> Vec<Task> {
    let Shard { index, count } = shard.unwrap_or(Shard { index: 1, count: 1 });
    let (cols, rows) = (halves.right.cols, halves.right.rows);
    let wanted = (PIECES_OF_A_SHARD * u32::from(count)).next_power_of_two().ilog2();
    let tiles: Vec<Half> = (0..wanted.clamp(rows, cols * rows)).map(|k| 1 << (k / rows * 8 + k % rows)).collect();
    let decided = tiles.iter().fold(255, |all, tile| all | tile);
    let mut choices = vec![0];
    tiles.iter().for_each(|tile| choices = choices.iter().flat_map(|with| [*with, with | tile]).collect());
    // Pieces need like lemmas if their first columns agree near the middle, or are mirror images. Those go together.
    let mut inwards: Vec<_> = (0..rows).collect();
    inwards.sort_by_key(|row| std::cmp::Reverse((2 * row + 1).abs_diff(rows)));
    let kin = |column: Half| inwards.iter().rev().fold(0, |key, row| key << 1 | column >> row & 1);
    choices.sort_by_key(|with: &Half| (kin(with % 256).max(kin(with.reverse_bits() >> (32 - rows))), *with));
    let [start, end] = [index - 1, index].map(|shards| usize::from(shards) * choices.len() / usize::from(count));
    let own = choices[start..end].iter().copied();
    scattered(own.map(|with| Piece { with, without: decided & !with }))
}

/// More workers let more threads work, but learn the same lemma twice more often. A long search can afford that.
pub fn workers(n: u8) -> usize {
    match n {
        ..=30 => 8,
        31..=33 => 16,
        34.. => 32,
    }
}

/// The work of one worker in the next epoch. It grows with the lists, so that finding its place again stays cheap.
pub fn budget(state: &State) -> u64 {
    (15_000_000 + 3000 * state.learned.len() as u64).min(1_200_000_000)
}
