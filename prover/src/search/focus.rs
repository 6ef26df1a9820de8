//! Where in a pattern to look for a small core.

use crate::kernel::Care;
use crate::problem::tiles::{Tile, Tiles};

/// One unit of crowding counts as much as this squared distance, in half tiles.
const CROWDING_WEIGHT: i32 = 16;

/// A place in the grid around which a core is sought.
#[derive(Clone, Copy)]
pub struct Focus {
    half_cols: i32,
    half_rows: i32,
}

impl Focus {
    pub fn on(tile: Tile) -> Self {
        Self { half_cols: 2 * tile.col(), half_rows: 2 * tile.row() }
    }

    /// Evenly along the rim, where patterns are densest. A few such places are helped by one in the middle.
    pub fn around(tiles: Tiles, care: Care) -> impl Iterator<Item = Self> {
        let (last, gaps) = (2 * (tiles.columns() as i32 - 1), if care == Care::Thorough { 4 } else { 2 });
        let line = move |k: i32| (k * last + gaps / 2) / gaps;
        let places = (0..=gaps).flat_map(move |col| (0..=gaps).map(move |row| [col, row]));
        let wanted = places.filter(move |place| care == Care::Quick || place.iter().any(|k| k % gaps == 0));
        wanted.map(move |[col, row]| Self { half_cols: line(col), half_rows: line(row) })
    }

    /// Peels off the tiles one by one, each time the farthest and loneliest, and puts those last.
    pub fn likeliest_first(self, tiles: Tiles) -> Vec<Tile> {
        let distance = |tile: Tile| (2 * tile.col() - self.half_cols).pow(2) + (2 * tile.row() - self.half_rows).pow(2);
        // The tile's number in the low bits makes the largest score name its tile.
        let mut scores = [i32::MIN; 64];
        let score = |tile: Tile, rest: Tiles| {
            (distance(tile) - CROWDING_WEIGHT * rest.crowding_of(tile) as i32) << 6 | tile.index() as i32
        };
        tiles.iter().for_each(|tile| scores[tile.index()] = score(tile, tiles));
        let (mut rest, mut order) = (tiles, Vec::with_capacity(64));
        while rest.count() > tiles.count() / 3 {
            let worst = Tile::from_index(scores.iter().fold(i32::MIN, |most, &score| most.max(score)) as u32);
            (rest, scores[worst.index()]) = (rest.without(worst), i32::MIN);
            rest.touching(worst).iter().for_each(|tile| scores[tile.index()] = score(tile, rest));
            order.push(worst);
        }
        order.extend(rest.iter());
        order.reverse();
        order
    }
}
