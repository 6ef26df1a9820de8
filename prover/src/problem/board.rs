//! The tiling as the search sees it: where each tile is, and which tiles touch.

use cert_format::SIDE;
use cert_format::general::Mesh;
use checker::Container;
use checker::plane::{Metric, Point};
use checker::tiling::{self, Tiling};

use super::cover::{Half, Union};
use super::tiles::{TILES, Tile, Tiles, both, each};

/// The lattice units in a length of 1.
pub fn lattice_unit(tiling: &Tiling) -> f64 {
    match tiling.container {
        Container::Rectangle { .. } => SIDE as f64,
        Container::Square | Container::Triangle => tiling.size()[0] as f64,
    }
}

#[derive(Clone)]
pub struct Board {
    pub tiling: Tiling,
    pub all: Tiles,
    /// For each tile, those that share a side with it.
    beside: [Tiles; TILES],
    /// Those that share a side or a corner.
    touching: [Tiles; TILES],
    /// Its centroid, in units of about half its size.
    places: [[i32; 2]; TILES],
}

impl Board {
    /// For a mesh that the checker accepts.
    pub fn new(container: &Container, mesh: Mesh) -> Self {
        let tiling = Tiling::new(container, mesh).expect("the mesh suits the container");
        let none = [Tiles(0); TILES];
        let mut board = Self { tiling, all: Tiles(0), beside: none, touching: none, places: [[0; 2]; TILES] };
        board.all = Tiles(u128::MAX >> (TILES - board.tiling.tiles.len()));
        for tile in each(board.all) {
            let own = board.vertices(tile);
            let shared = |other: Tile| board.vertices(other).iter().filter(|vertex| own.contains(vertex)).count();
            let sharing =
                |least| each(board.all.without(tile.alone())).filter(|&other| shared(other) >= least).collect();
            (board.beside[tile.index()], board.touching[tile.index()]) = (sharing(2), sharing(1));
            let sixths = board.of_checker(tile).0.map(|value| value as i32);
            board.places[tile.index()] = match board.tiling.metric {
                Metric::Right => sixths.map(|value| (value - 3) / 3),
                Metric::Oblique => sixths.map(|value| value / 2),
            };
        }
        board
    }

    pub fn unit(&self) -> f64 {
        lattice_unit(&self.tiling)
    }

    /// The two halves of a set, as the join takes them.
    pub fn union(&self, Tiles(bits): Tiles) -> Union {
        let seam = u32::from(self.tiling.mesh.seam);
        Union::of(Half(bits as u64).within(Half::first(seam)), Half((bits >> seam) as u64))
    }

    /// Undoes `union`.
    pub fn tiles_in(&self, union: Union) -> Tiles {
        Tiles(u128::from(union.left().0) | u128::from(union.right().0) << self.tiling.mesh.seam)
    }

    /// Whether the set has tiles on both sides.
    pub fn crosses(&self, tiles: Tiles) -> bool {
        self.union(tiles).crosses()
    }

    pub fn of_checker(&self, tile: Tile) -> tiling::Tile {
        self.tiling.tiles[tile.index()]
    }

    /// The tile as a set, which is empty if the tiling does not have it.
    pub fn find(&self, tile: tiling::Tile) -> Tiles {
        self.tiling.number(tile).map_or(Tiles(0), |number| Tiles(1 << number))
    }

    /// In lattice units, counter-clockwise.
    pub fn vertices(&self, tile: Tile) -> Vec<Point> {
        let mut vertices = self.tiling.regions[tile.index()].vertices().to_vec();
        vertices.dedup();
        if vertices.first() == vertices.last() {
            vertices.pop();
        }
        vertices
    }

    pub fn place(&self, tile: Tile) -> [i32; 2] {
        self.places[tile.index()]
    }

    /// Between a tile and a place, in the units of places.
    pub fn squared_distance(&self, tile: Tile, [x, y]: [i32; 2]) -> i32 {
        let [own_x, own_y] = self.place(tile);
        self.tiling.metric.squared_length([own_x - x, own_y - y].map(i64::from)) as i32
    }

    /// Those of `tiles` that share a side or a corner with the tile.
    pub fn touching(&self, tiles: Tiles, tile: Tile) -> Tiles {
        both(tiles, self.touching[tile.index()])
    }

    /// Two for each of `tiles` that shares a side with the tile, and one for each that shares only a corner.
    pub fn crowding_of(&self, tiles: Tiles, tile: Tile) -> u32 {
        self.touching(tiles, tile).count() + both(tiles, self.beside[tile.index()]).count()
    }

    /// The crowding of a tile that has all its neighbours.
    pub fn fullest_crowding(&self) -> u32 {
        match self.tiling.metric {
            Metric::Right => 4 * 2 + 4,
            Metric::Oblique => 3 * 2 + 9,
        }
    }

    /// The crowding of all pairs of the tiles.
    pub fn crowding(&self, tiles: Tiles) -> u32 {
        each(tiles).map(|tile| self.crowding_of(tiles, tile)).sum::<u32>() / 2
    }
}
