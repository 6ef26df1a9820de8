//! One side of the tiling, and pieces of the set of all its halves.

use super::half::Half;

/// One side of the tiling.
pub struct Side {
    /// How many tiles it has: at most 64.
    pub tiles: u32,
    /// How many of its first tiles are its *head*: at most 8.
    pub head_tiles: u32,
    /// The placements that lie within it.
    pub placed: Vec<Half>,
}

impl Side {
    /// Any head is right. A whole column is fastest, if the rest then fits into one table.
    pub fn new(tiles: u32, tallest_column: u32) -> Self {
        let head_tiles = if tiles <= 4 * tallest_column { tallest_column.min(8) } else { 8 };
        Self { tiles, head_tiles: head_tiles.min(tiles), placed: Vec::new() }
    }

    /// Every set of tiles of the head.
    pub fn heads(&self) -> impl Iterator<Item = Half> + use<> {
        (0..1 << self.head_tiles).map(Half)
    }

    /// The halves that have exactly `with` among their first `decided` tiles.
    pub fn piece(&self, with: Half, decided: u32) -> Piece {
        Piece { with, free: Half::first(self.tiles).without(Half::first(decided)) }
    }
}

/// The halves that have the tiles `with`, any of the `free` tiles, and no others.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Piece {
    /// None of these is free.
    pub with: Half,
    /// These have consecutive numbers.
    pub free: Half,
}

impl Piece {
    /// The tiles that some of its halves have.
    pub fn any(self) -> Half {
        self.with.or(self.free)
    }

    /// The number of the first free tile, or 0 if there is none.
    pub fn start(self) -> u32 {
        self.free.0.trailing_zeros() % 64
    }

    /// Its halves without the first free tile, and those with it.
    pub fn divide(self) -> [Self; 2] {
        assert!(self.free != Half::EMPTY, "a single half cannot be divided");
        let tile = Half(1 << self.start());
        let free = self.free.without(tile);
        [Self { with: self.with, free }, Self { with: self.with.or(tile), free }]
    }
}
