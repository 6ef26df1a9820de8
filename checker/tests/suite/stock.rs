//! The lists of open halves against trying every half, on pieces too wide for one table.

use checker::cover::half::Half;
use checker::cover::side::Piece;
use checker::cover::stock::{LONGEST, Stock};
use rand::RngExt;
use rand::seq::IteratorRandom;

use crate::support::*;

/// Every set of `count` of these tiles.
fn subsets(tiles: Half, count: u32) -> Vec<Half> {
    if count == 0 || tiles.count() < count {
        return Vec::from_iter((count == 0).then_some(Half::EMPTY));
    }
    let first = Half(1 << tiles.0.trailing_zeros());
    let with_first = subsets(tiles.without(first), count - 1).into_iter().map(|rest| rest.or(first));
    with_first.chain(subsets(tiles.without(first), count)).collect()
}

#[test]
fn merges_list_exactly_the_open_halves() {
    let rng = &mut seeded(45);
    let mut workspace = Default::default();
    for (tiles, decided, count) in [(25, 0, 5), (36, 8, 6), (36, 8, 23), (45, 4, 4), (64, 8, 4), (64, 0, 3)] {
        let piece = Piece {
            with: Half(rng.random()).within(Half::first(decided)),
            free: Half::first(tiles).without(Half::first(decided)),
        };
        let (size, number) = if count > 10 { (20, 500) } else { (3, 60 * usize::try_from(tiles).unwrap() / 8) };
        let random = |_| Half((0..tiles).sample(rng, size).into_iter().map(|tile| 1 << tile).sum());
        let placed: Vec<Half> = (0..number).map(random).collect();
        let all: Vec<Half> = subsets(piece.free, count).into_iter().map(|free| free.or(piece.with)).collect();
        let mut expected = all.clone();
        expected.retain(|half| !placed.iter().any(|&placement| half.contains(placement)));
        expected.sort_unstable();
        assert!(!expected.is_empty() && expected.len() < all.len(), "{tiles} {count}");

        let stock = Stock::new(piece, &placed);
        let mut found = stock.open(count + piece.with.count(), expected.len(), &mut workspace).unwrap();
        found.sort_unstable();
        assert!(found == expected, "{tiles} {count}");
        assert!(stock.open(count + piece.with.count(), expected.len() - 1, &mut workspace).is_none());
    }
}

#[test]
fn a_list_beyond_the_bound_on_memory_is_given_up() {
    let stock = Stock::new(Piece { with: Half::EMPTY, free: Half::first(64) }, &[]);
    assert!(stock.open(32, LONGEST, &mut Default::default()).is_none());
}
