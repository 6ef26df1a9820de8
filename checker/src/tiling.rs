//! The tiles, and their numbers.
//!
//! The mesh is a grid of cells. In a square or a rectangle each cell is a tile. In the triangle each is cut along its
//! short diagonal into an up tile and a down tile, and those with x + y ≤ S are kept.

use cert_format::Grid;
use cert_format::general::{Mesh, TileSet};

use crate::bits::ones;
use crate::container::Container;
use crate::error::{Flaw, require};
use crate::plane::{Metric, Point};
use crate::region::Region;

/// Every coordinate of the lattice is below this.
pub const LATTICE_END: i64 = 1 << 28;

/// A tile, named by its centroid in sixths of a cell. So a tile is turned by the same code as a point.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Tile(pub Point);

/// How far the centroid of each kind of tile is from the first corner of its cell, along both axes.
const UP: i64 = 2;
const WHOLE: i64 = 3;
const DOWN: i64 = 4;

impl Tile {
    fn new([x, y]: Point, kind: i64) -> Self {
        Self([6 * x + kind, 6 * y + kind])
    }

    /// The cell that it is in.
    pub fn cell(self) -> Point {
        self.0.map(|sixths| sixths.div_euclid(6))
    }

    fn kind(self) -> i64 {
        self.0[0].rem_euclid(6)
    }

    /// Its vertices, in cells.
    fn vertices(self) -> Vec<Point> {
        let [x, y] = self.cell();
        match self.kind() {
            UP => vec![[x, y], [x + 1, y], [x, y + 1]],
            DOWN => vec![[x + 1, y], [x + 1, y + 1], [x, y + 1]],
            _ => vec![[x, y], [x + 1, y], [x + 1, y + 1], [x, y + 1]],
        }
    }
}

/// The numbers of the tiles in a set, in the order that numbers the points of a pattern.
pub fn numbers(TileSet(bits): TileSet) -> impl Iterator<Item = usize> {
    let word = |bits: u128| u64::try_from(bits % (1 << 64)).expect("it has 64 bits");
    ones(word(bits)).chain(ones(word(bits >> 64)).map(|bit| bit + 64))
}

/// A mesh that has been checked, and its tiles. They are numbered column by column.
///
/// A *column* is one of the strips between which the cover can cut: the three functions at the end define them.
#[derive(Clone)]
pub struct Tiling {
    /// As the header states it.
    pub mesh: Mesh,
    /// How distances are measured.
    pub metric: Metric,
    /// What is tiled.
    pub container: Container,
    /// The tiles, by number.
    pub tiles: Vec<Tile>,
    /// The number of tiles in each column.
    pub heights: Vec<usize>,
    /// Each tile as a closed region.
    pub regions: Vec<Region>,
    /// The number of the tile in each `slot`.
    numbers: Vec<Option<usize>>,
}

impl Tiling {
    /// The reader has already limited the number of tiles.
    pub fn new(container: &Container, mesh: Mesh) -> Result<Self, Flaw> {
        require(mesh.grid.cols > 0 && mesh.grid.rows > 0, Flaw::NoTiles)?;
        let (metric, columns) = match container {
            Container::Triangle => (Metric::Oblique, triangle_columns(mesh.grid.cols.into())),
            Container::Rectangle { width, height } if height > width => (Metric::Right, rows_as_columns(mesh.grid)),
            _ => (Metric::Right, grid_columns(mesh.grid)),
        };
        let mut tiling = Self {
            mesh,
            metric,
            container: container.clone(),
            tiles: columns.concat(),
            heights: columns.iter().map(Vec::len).collect(),
            regions: Vec::new(),
            numbers: vec![None; 2 * usize::from(mesh.grid.cols) * usize::from(mesh.grid.rows)],
        };
        require(tiling.suits_its_container(), Flaw::BadMesh)?;
        require(tiling.has_its_seam_in_the_middle(), Flaw::BadSeam)?;
        for (number, tile) in columns.concat().into_iter().enumerate() {
            let vertices: Vec<Point> = tile.vertices().into_iter().map(|cells| tiling.in_lattice(cells)).collect();
            tiling.regions.push(Region::hull(&vertices));
            let slot = tiling.slot(tile).expect("its cell is in the grid");
            tiling.numbers[slot] = Some(number);
        }
        Ok(tiling)
    }

    /// Multiples of 6 put the centre on the lattice.
    fn suits_its_container(&self) -> bool {
        let [width, height] = self.size();
        let has_shape = match self.container {
            Container::Square => width == height,
            Container::Triangle => width == height && self.has_square_cells(),
            Container::Rectangle { .. } => true,
        };
        has_shape && [width, height].iter().all(|&extent| 0 < extent && extent < LATTICE_END && extent % 6 == 0)
    }

    fn has_its_seam_in_the_middle(&self) -> bool {
        let outer = self.in_first_columns(self.heights.len() / 2);
        (outer..=self.tiles.len() - outer).contains(&usize::from(self.mesh.seam))
    }

    /// The number of tiles in the first columns. As many last columns have the same number.
    pub fn in_first_columns(&self, columns: usize) -> usize {
        self.heights[..columns].iter().sum()
    }

    /// How many cells there are along x and along y.
    pub fn cells(&self) -> Point {
        [self.mesh.grid.cols.into(), self.mesh.grid.rows.into()]
    }

    /// Whether a cell is as wide as it is high.
    pub fn has_square_cells(&self) -> bool {
        self.mesh.cell[0] == self.mesh.cell[1]
    }

    /// A vector in cells, in lattice units.
    pub fn in_lattice(&self, cells: Point) -> Point {
        [0, 1].map(|axis| cells[axis] * i64::from(self.mesh.cell[axis]))
    }

    /// The extent of the mesh in lattice units.
    pub fn size(&self) -> Point {
        self.in_lattice(self.cells())
    }

    /// The centre of the container, in lattice units.
    pub fn centre(&self) -> Point {
        let divisor = if self.metric == Metric::Oblique { 3 } else { 2 };
        self.size().map(|extent| extent / divisor)
    }

    /// Whether the set has at least one tile, and only tiles that exist.
    pub fn is_pattern(&self, TileSet(bits): TileSet) -> bool {
        let highest = bits.checked_ilog2().map(|number| usize::try_from(number).expect("it is below 128"));
        highest.is_some_and(|number| number < self.tiles.len())
    }

    /// The tiles of a pattern, in the order that numbers its points.
    pub fn tiles_of(&self, pattern: TileSet) -> impl Iterator<Item = Tile> {
        numbers(pattern).map(|number| self.tiles[number])
    }

    /// The number of a tile, if the tiling has it.
    pub fn number(&self, tile: Tile) -> Option<usize> {
        self.numbers[self.slot(tile)?]
    }

    /// Each cell has two slots. The second is for its down tile.
    fn slot(&self, tile: Tile) -> Option<usize> {
        let [x, y] = tile.cell();
        let [across, up] = self.cells();
        if !(0..across).contains(&x) || !(0..up).contains(&y) {
            return None;
        }
        usize::try_from(2 * (x * up + y) + i64::from(tile.kind() == DOWN)).ok()
    }
}

/// A column has the cells of one x.
fn grid_columns(grid: Grid) -> Vec<Vec<Tile>> {
    let column = |x: u8| (0..grid.rows).map(|y| Tile::new([x.into(), y.into()], WHOLE)).collect();
    (0..grid.cols).map(column).collect()
}

/// In a tall rectangle a column has the cells of one y, so that the cover cuts it the short way.
fn rows_as_columns(grid: Grid) -> Vec<Vec<Tile>> {
    let column = |y: u8| (0..grid.cols).map(|x| Tile::new([x.into(), y.into()], WHOLE)).collect();
    (0..grid.rows).map(column).collect()
}

/// A column has the cells of one x − y, so that swapping x and y reverses the order of the columns.
fn triangle_columns(k: i64) -> Vec<Vec<Tile>> {
    let is_inside = |tile: &Tile| tile.vertices().iter().all(|&[x, y]| x >= 0 && y >= 0 && x + y <= k);
    let column = |difference: i64| {
        let cells = (0..k).map(|x| [x, x - difference]);
        let tiles = cells.flat_map(|cell| [Tile::new(cell, UP), Tile::new(cell, DOWN)]);
        tiles.filter(is_inside).collect()
    };
    (1 - k..k).map(column).collect()
}
