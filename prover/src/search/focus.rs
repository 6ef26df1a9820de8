//! Where in a pattern to look for a small core.

use checker::Container;

use crate::kernel::Care;
use crate::problem::board::Board;
use crate::problem::tiles::{TILES, Tile, Tiles, each};

/// One unit of crowding counts as much as this squared distance, in half tiles.
const CROWDING_WEIGHT: i32 = 16;
/// In a rectangle, foci are about this many half tiles apart.
const SPACING: i32 = 5;

/// A place around which a core is sought, in the units of `Board::place`.
#[derive(Clone, Copy)]
pub struct Focus([i32; 2]);

impl Focus {
    pub fn on(board: &Board, tile: Tile) -> Self {
        Self(board.place(tile))
    }

    /// Evenly along the rim, where patterns are densest. A few such places are helped by some in the middle.
    pub fn around(board: &Board, tiles: Tiles, care: Care) -> Vec<Self> {
        let last = [0, 1].map(|axis| each(tiles).map(|tile| board.place(tile)[axis]).fold(0, i32::max));
        let gaps = if care == Care::Thorough { 4 } else { 2 };
        match board.tiling.container {
            Container::Square => Self::in_box([last[0]; 2], [gaps; 2], care),
            Container::Rectangle { .. } => Self::in_box(last, last.map(|length| (length / SPACING).max(1)), care),
            Container::Triangle => Self::in_triangle(3 * i32::from(board.tiling.mesh.grid.cols), gaps + 1, care),
        }
    }

    fn in_box(last: [i32; 2], gaps: [i32; 2], care: Care) -> Vec<Self> {
        let steps = (0..=gaps[0]).flat_map(|x| (0..=gaps[1]).map(move |y| [x, y]));
        let is_wanted = |[x, y]: &[i32; 2]| care == Care::Quick || x % gaps[0] == 0 || y % gaps[1] == 0;
        let place = |steps: [i32; 2]| Self([0, 1].map(|axis| (steps[axis] * last[axis] + gaps[axis] / 2) / gaps[axis]));
        steps.filter(is_wanted).map(place).collect()
    }

    fn in_triangle(side: i32, gaps: i32, care: Care) -> Vec<Self> {
        let steps = (0..=gaps).flat_map(|x| (0..=gaps - x).map(move |y| [x, y]));
        let is_wanted = |&[x, y]: &[i32; 2]| care == Care::Quick || x == 0 || y == 0 || x + y == gaps;
        // The centroids of the corner tiles are one unit from their two walls.
        let place = |steps: [i32; 2]| Self(steps.map(|step| 1 + (step * (side - 3) + gaps / 2) / gaps));
        steps.filter(is_wanted).map(place).collect()
    }

    /// Peels off the tiles one by one, each time the farthest and loneliest, and puts those last.
    pub fn likeliest_first(self, board: &Board, tiles: Tiles) -> Vec<Tile> {
        // The tile's number in the low bits makes the largest score name its tile.
        let score = |tile: Tile, rest: Tiles| {
            let crowding = board.crowding_of(rest, tile) as i32;
            (board.squared_distance(tile, self.0) - CROWDING_WEIGHT * crowding) << 7 | tile.index() as i32
        };
        let scores = &mut [i32::MIN; TILES][..board.all.count().next_multiple_of(16) as usize];
        for tile in each(tiles) {
            scores[tile.index()] = score(tile, tiles);
        }
        let mut rest = tiles;
        let mut order = Vec::with_capacity(tiles.count() as usize);
        while rest.count() > tiles.count() / 3 {
            let worst = Tile::from_index(scores.iter().fold(i32::MIN, |most, &score| most.max(score)) as u32);
            rest = rest.without(worst.alone());
            scores[worst.index()] = i32::MIN;
            for tile in each(board.touching(rest, worst)) {
                scores[tile.index()] = score(tile, rest);
            }
            order.push(worst);
        }
        order.extend(each(rest));
        order.reverse();
        order
    }
}
