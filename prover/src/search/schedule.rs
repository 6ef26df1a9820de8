//! Who does what. Everything here depends on the state alone, never on threads or clocks.

use super::state::{Prefix, State, Task};
use crate::problem::cover::{Half, Halves};
use crate::problem::settings::Shard;

/// A shard gets at least this many pieces if the tiling allows, so that shards take like time.
const PIECES_OF_A_SHARD: u32 = 8;

/// Like pieces take like time and need like lemmas. Apart, they even out progress, and workers repeat less.
fn scattered(prefixes: impl Iterator<Item = Prefix>, head_tiles: u32) -> Vec<Task> {
    let mut tasks: Vec<_> = prefixes.map(Task::new).collect();
    let key = |with: u32| {
        // One byte for each column, if the head is one.
        let columns = (0..4).map(|column| ((with >> (column * head_tiles)) % (1 << head_tiles)) << (8 * column));
        columns.sum::<u32>().wrapping_add(1).wrapping_mul(0x9e37_79b9)
    };
    tasks.sort_by_key(|task| key(task.prefix.with.0 as u32));
    tasks
}

/// One task for each head, but for mirror images.
pub fn dense_halves(halves: &Halves) -> Vec<Task> {
    let side = &halves.right;
    let is_one_column = halves.canon.mirrored_height == Some(side.head_tiles);
    let heads = side.heads().filter(|&head| !is_one_column || halves.canon.against_mirror(head).is_le());
    scattered(heads.map(|with| Prefix { with, decided: side.head_tiles }), side.head_tiles)
}

/// The pieces of the right half that a shard has to join. They depend on the tiling and the shard alone, so shards that
/// know different lemmas still leave no gap between them.
pub fn pieces(halves: &Halves, shard: Option<Shard>) -> Vec<Task> {
    let Shard { index, count } = shard.unwrap_or(Shard { index: 1, count: 1 });
    let side = &halves.right;
    let wanted = (PIECES_OF_A_SHARD * u32::from(count)).next_power_of_two().ilog2();
    let decided = wanted.clamp(side.head_tiles, side.tiles);
    let mut choices: Vec<Half> = (0..1 << decided).map(Half).collect();
    // Pieces need like lemmas if their heads agree near the middle, or are mirror images. Those go together.
    let rows = side.head_tiles;
    let mut inwards: Vec<_> = (0..rows).collect();
    inwards.sort_by_key(|row| std::cmp::Reverse((2 * row + 1).abs_diff(rows)));
    let kin = |head: u64| inwards.iter().rev().fold(0, |key, row| key << 1 | head >> row & 1);
    choices.sort_by_key(|&with| (kin(with.0).max(kin(with.0.reverse_bits() >> (64 - rows))), with));
    let [start, end] = [index - 1, index].map(|shards| usize::from(shards) * choices.len() / usize::from(count));
    scattered(choices[start..end].iter().map(|&with| Prefix { with, decided }), rows)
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
