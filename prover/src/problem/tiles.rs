//! Tiles as the bits of a word. A set of them is a union of the cover's two halves, so the join needs no conversion.

use super::cover::Tiles;

/// The number of a tile's bit. These are in the order of the tiles' own numbers.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Tile(u8);

impl Tile {
    pub fn from_index(index: u32) -> Self {
        Self(index as u8 % 64)
    }

    pub fn index(self) -> usize {
        // The remainder spares the hot loops a bounds check.
        usize::from(self.0 % 64)
    }

    pub fn alone(self) -> Tiles {
        Tiles(1 << self.index())
    }

    /// The number of the tile's point in a lemma on these tiles.
    pub fn rank_in(self, tiles: Tiles) -> u8 {
        (tiles.0 & (self.alone().0 - 1)).count_ones() as u8
    }
}

impl FromIterator<Tile> for Tiles {
    fn from_iter<I: IntoIterator<Item = Tile>>(tiles: I) -> Self {
        Self(tiles.into_iter().fold(0, |bits, tile| bits | tile.alone().0))
    }
}

/// The tiles of a set, in order.
pub fn each(Tiles(mut bits): Tiles) -> impl Iterator<Item = Tile> {
    std::iter::from_fn(move || {
        let tile = Tile::from_index(bits.trailing_zeros());
        bits &= bits.checked_sub(1)?;
        Some(tile)
    })
}

pub fn both(one: Tiles, other: Tiles) -> Tiles {
    Tiles(one.0 & other.0)
}

pub fn either(one: Tiles, other: Tiles) -> Tiles {
    Tiles(one.0 | other.0)
}

/// A map of tiles to bits, applied to a set one byte at a time.
#[derive(Clone)]
pub struct ByteTable(Box<[[u64; 256]; 8]>);

impl ByteTable {
    pub fn new(image: impl Fn(Tile) -> u64) -> Self {
        let mut tables = Box::new([[0; 256]; 8]);
        for (byte, table) in (0..).zip(tables.iter_mut()) {
            for value in 1..256_usize {
                let lowest = Tile::from_index(8 * byte + value.trailing_zeros());
                table[value] = table[value & (value - 1)] | image(lowest);
            }
        }
        Self(tables)
    }

    /// The bits of the images of all the tiles.
    pub fn apply(&self, tiles: Tiles) -> u64 {
        let bytes = tiles.0.to_le_bytes().into_iter().zip(self.0.iter());
        bytes.fold(0, |bits, (byte, table)| bits | table[usize::from(byte)])
    }
}
