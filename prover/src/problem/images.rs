//! The images of sets of tiles under the maps φ.

use cert_format::{Phi, Symmetry};
use checker::map::Turned;
use checker::plane::{Point, advance, minus};
use checker::symmetry::Turn;
use checker::tiling;

use super::board::Board;
use super::shape::Shape;
use super::tiles::{ByteTable, TILES, Tile, Tiles, each};

/// Where a map φ takes a pattern.
#[derive(Clone, Copy)]
pub struct Image {
    pub tiles: Tiles,
    pub phi: Phi,
}

/// An isometry of the tiling, on the tiles that it keeps in the container.
#[derive(Clone)]
pub struct Motion {
    domain: Tiles,
    forth: ByteTable,
    back: ByteTable,
}

impl Motion {
    /// From its action on centroids.
    fn new(board: &Board, image: impl Fn(Point) -> Point) -> Self {
        let mut images = [Tiles(0); TILES];
        for tile in each(board.all) {
            images[tile.index()] = board.find(tiling::Tile(image(board.of_checker(tile).0)));
        }
        let origin = |tile: Tile| images.iter().position(|&image| image == tile.alone()).map_or(0, |index| 1 << index);
        let origins: [u128; TILES] = std::array::from_fn(|index| origin(Tile::from_index(index as u32)));
        Self {
            domain: each(board.all).filter(|tile| images[tile.index()] != Tiles(0)).collect(),
            forth: ByteTable::new(board.all, |tile| images[tile.index()].0),
            back: ByteTable::new(board.all, |tile| origins[tile.index()]),
        }
    }

    pub fn apply(&self, tiles: Tiles) -> Tiles {
        Tiles(self.forth.apply(tiles))
    }

    pub fn undo(&self, tiles: Tiles) -> Tiles {
        Tiles(self.back.apply(tiles))
    }

    /// The set, then its image, and so on while it stays in the container.
    fn trail(&self, tiles: Tiles) -> impl Iterator<Item = Tiles> {
        std::iter::successors(Some(tiles), |&tiles| self.domain.contains(tiles).then(|| self.apply(tiles)))
    }
}

/// All the maps of one tiling.
#[derive(Clone)]
pub struct Maps {
    pub board: Board,
    /// Those of the container that the tiling shares, by number.
    pub symmetries: Vec<Motion>,
    across: Motion,
    up: Motion,
}

impl Maps {
    pub fn new(board: Board) -> Self {
        let tiling = &board.tiling;
        // In sixths of a cell, as centroids are.
        let centre = [0, 1].map(|axis| 6 * tiling.centre()[axis] / i64::from(tiling.mesh.cell[axis]));
        let symmetry = |number: u8| {
            let turn = Turn::new(tiling.metric, Symmetry(number)).ok()?;
            let has_shape = tiling.has_square_cells() && tiling.mesh.grid.cols == tiling.mesh.grid.rows;
            let motion = || Motion::new(&board, |at| advance(centre, turn.apply(minus(at, centre)), 1));
            (turn.keeps_axes() || has_shape).then(motion)
        };
        Self {
            symmetries: Shape::of(&tiling.container).symmetries().map_while(symmetry).collect(),
            across: Motion::new(&board, |at| advance(at, [1, 0], 6)),
            up: Motion::new(&board, |at| advance(at, [0, 1], 6)),
            board,
        }
    }

    fn turns(&self) -> u8 {
        Turn::count(self.board.tiling.metric)
    }

    /// The set after a turn, at its first place, and how many places there are above each other.
    fn cornered(&self, tiles: Tiles, turn: u8) -> Option<(Tiles, u16)> {
        let turned = Turned::new(&self.board.tiling, tiles.into(), Symmetry(turn)).ok()?;
        Some((turned.shifted_to(0).ok()?.image.into(), turned.places[1] as u16))
    }

    /// The images under one turn, in each place where they fit.
    fn shifts(&self, tiles: Tiles, turn: u8) -> impl Iterator<Item = Image> {
        self.cornered(tiles, turn).into_iter().flat_map(move |(corner, places_up)| {
            self.across.trail(corner).zip(0..).flat_map(move |(lowest, x)| {
                let phi = move |y: u16| Phi(u16::from(turn) + u16::from(self.turns()) * (x * places_up + y));
                self.up.trail(lowest).zip(0..).map(move |(tiles, y)| Image { tiles, phi: phi(y) })
            })
        })
    }

    /// All images of a non-empty set. A symmetric set has some of them twice.
    pub fn images(&self, tiles: Tiles) -> impl Iterator<Item = Image> {
        (0..self.turns()).flat_map(move |turn| self.shifts(tiles, turn))
    }

    /// Enough images that the `symmetries` make all others from them.
    pub fn images_up_to_symmetry(&self, tiles: Tiles) -> impl Iterator<Item = Tiles> {
        let turns = (0..self.turns()).step_by(self.symmetries.len());
        turns.flat_map(move |turn| self.shifts(tiles, turn)).map(|image| image.tiles)
    }

    /// One of the images, which names all of them.
    pub fn shape(&self, tiles: Tiles) -> Tiles {
        (0..self.turns()).filter_map(|turn| self.cornered(tiles, turn)).map(|(corner, _)| corner).min().unwrap_or(tiles)
    }

    /// The images under the `symmetries` alone.
    pub fn orbit(&self, tiles: Tiles) -> impl Iterator<Item = Image> {
        let in_place = move |(turn, symmetry): (u8, &Motion)| {
            self.shifts(tiles, turn).find(|image| image.tiles == symmetry.apply(tiles))
        };
        (0..).zip(&self.symmetries).filter_map(in_place)
    }

    /// The least of the orbit.
    pub fn orbit_representative(&self, tiles: Tiles) -> Tiles {
        self.symmetries.iter().map(|symmetry| symmetry.apply(tiles)).fold(tiles, Tiles::min)
    }
}
