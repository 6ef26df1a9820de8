//! Containers, tiles and turns as docs/proof.md words them. A tile is its set of vertices here, and has no centroid.

use std::collections::BTreeSet;

use cert_format::Grid;
use cert_format::general::{Assertion, Container, Fraction, Header, Mesh};
use checker::claim::Claim;
use checker::plane::Point;
use checker::tiling::Tiling;
use checker::walls::Walls;
use rand::RngExt;
use rand_chacha::ChaCha8Rng;
use rug::Rational;

use super::examples;
use crate::support::*;

#[derive(Clone, Copy, Debug, PartialEq)]
pub enum Shape {
    Square,
    Triangle,
    /// With its sides in fine units.
    Rectangle(Point),
}

/// A container with its mesh.
#[derive(Clone, Copy, Debug)]
pub struct Layout {
    pub shape: Shape,
    pub cells: Point,
    pub cell: Point,
    pub seam: usize,
    pub precision: u16,
}

/// The vertices of a tile, in cells.
pub type Polygon = BTreeSet<Point>;

/// A shift that keeps the cells of a turned pattern in the mesh.
pub struct Shift {
    pub cells: Point,
    /// The image of each tile, if all of those exist.
    pub image: Option<Vec<usize>>,
}

impl Layout {
    /// With the first seam that is allowed.
    pub fn new(shape: Shape, cells: Point, cell: Point) -> Self {
        let layout = Self { shape, cells, cell, seam: 0, precision: 0 };
        Self { seam: layout.seams()[0], ..layout }
    }

    pub fn triangle(k: i64, cell: i64) -> Self {
        Self::new(Shape::Triangle, [k, k], [cell, cell])
    }

    /// A rectangle that is as large as its mesh.
    pub fn rectangle(cells: Point, cell: Point) -> Self {
        Self::new(Shape::Rectangle([cells[0] * cell[0], cells[1] * cell[1]]), cells, cell)
    }

    pub fn is_oblique(&self) -> bool {
        self.shape == Shape::Triangle
    }

    /// X and Y.
    pub fn size(&self) -> Point {
        match self.shape {
            Shape::Rectangle(size) => size,
            _ => self.in_lattice(self.cells).map(|extent| extent << self.precision),
        }
    }

    pub fn in_lattice(&self, [x, y]: Point) -> Point {
        [x * self.cell[0], y * self.cell[1]]
    }

    /// Where the mesh starts, in fine units.
    pub fn origin(&self) -> Point {
        [0, 1].map(|axis| (self.size()[axis] - (self.in_lattice(self.cells)[axis] << self.precision)) / 2)
    }

    pub fn squared_distance(&self, p: Point, q: Point) -> i64 {
        let [x, y] = [p[0] - q[0], p[1] - q[1]];
        x * x + y * y + if self.is_oblique() { x * y } else { 0 }
    }

    /// The squared distance of the farthest vertices of a tile.
    pub fn squared_diameter(&self) -> i64 {
        if self.is_oblique() { self.cell[0].pow(2) } else { self.squared_distance(self.cell, [0, 0]) }
    }

    pub fn turns(&self) -> u16 {
        if self.is_oblique() { 12 } else { 8 }
    }

    pub fn symmetries(&self) -> u16 {
        match self.shape {
            Shape::Triangle => 6,
            Shape::Rectangle([width, height]) if width != height => 4,
            _ => 8,
        }
    }

    /// Whether the turn takes the lines between the cells to such lines.
    pub fn has_turn(&self, turn: u16) -> bool {
        turn < 4 || self.cell[0] == self.cell[1]
    }

    pub fn turn(&self, turn: u16, [x, y]: Point) -> Point {
        if !self.is_oblique() {
            return turned(turn, [x, y], [0, 0]);
        }
        let z = -x - y;
        let image = [[x, y], [y, z], [z, x], [y, x], [x, z], [z, y]][usize::from(turn % 6)];
        if turn < 6 { image } else { image.map(|value| -value) }
    }

    /// A turn about the container's centre, in fine units.
    pub fn symmetry(&self, turn: u16, point: Point) -> Point {
        let centre = self.size().map(|extent| extent / if self.is_oblique() { 3 } else { 2 });
        plus(centre, self.turn(turn, plus(point, centre.map(|value| -value))))
    }

    pub fn columns(&self) -> Vec<Vec<Polygon>> {
        let [cols, rows] = self.cells;
        let whole = |x, y| Polygon::from([[x, y], [x + 1, y], [x, y + 1], [x + 1, y + 1]]);
        match self.shape {
            Shape::Triangle => (1 - cols..cols).map(|difference| triangle_column(cols, difference)).collect(),
            Shape::Rectangle([width, height]) if height > width => {
                (0..rows).map(|y| (0..cols).map(|x| whole(x, y)).collect()).collect()
            }
            _ => (0..cols).map(|x| (0..rows).map(|y| whole(x, y)).collect()).collect(),
        }
    }

    pub fn tiles(&self) -> Vec<Polygon> {
        self.columns().concat()
    }

    /// Those that leave the first half of the columns on the left, and the last half on the right.
    pub fn seams(&self) -> Vec<usize> {
        let columns = self.columns();
        let half = columns.len() / 2;
        (columns[..half].concat().len()..=columns[..columns.len() - half].concat().len()).collect()
    }

    /// The shifts of a turned pattern, in the order in which `phi` counts them.
    pub fn shifts(&self, pattern: &[usize], turn: u16) -> Vec<Shift> {
        let tiles = self.tiles();
        let turned: Vec<Polygon> =
            pattern.iter().map(|&tile| tiles[tile].iter().map(|&vertex| self.turn(turn, vertex)).collect()).collect();
        let range = |axis: usize| {
            let values = || turned.iter().flatten().map(|vertex| vertex[axis]);
            -values().min().unwrap()..=self.cells[axis] - values().max().unwrap()
        };
        let shift = |cells: Point| {
            let number = |tile: &Polygon| {
                let moved: Polygon = tile.iter().map(|&vertex| plus(vertex, cells)).collect();
                tiles.iter().position(|known| *known == moved)
            };
            Shift { cells, image: turned.iter().map(number).collect() }
        };
        range(0).flat_map(|x| range(1).map(move |y| [x, y])).map(shift).collect()
    }

    /// Whether the turn and then the shift are a symmetry of the container: whether they permute its vertices.
    pub fn is_symmetry(&self, turn: u16, shift: Point) -> bool {
        let [x, y] = self.size();
        let corners = &[[0, 0], [x, 0], [0, y], [x, y]][..if self.is_oblique() { 3 } else { 4 }];
        let from_mesh = Polygon::from_iter(corners.iter().map(|&corner| plus(corner, self.origin().map(|at| -at))));
        let shift = self.in_lattice(shift).map(|length| length << self.precision);
        from_mesh.iter().all(|&corner| from_mesh.contains(&plus(self.turn(turn, corner), shift)))
    }

    /// Different tiles, in order.
    pub fn random_tiles(&self, rng: &mut ChaCha8Rng, count: usize) -> Vec<usize> {
        let total = usize::try_from(self.cells[0] * self.cells[1]).unwrap();
        let mut tiles = BTreeSet::new();
        while tiles.len() < count.min(total) {
            tiles.insert(rng.random_range(0..total));
        }
        tiles.into_iter().collect()
    }

    /// A lattice point of a tile, often on its boundary.
    pub fn point_in(&self, rng: &mut ChaCha8Rng, tile: &Polygon) -> Point {
        let [mut x, mut y] = self.cell.map(|side| rng.random_range(-side / 4..=side + side / 4).clamp(0, side));
        let cell = [0, 1].map(|axis| tile.iter().map(|vertex| vertex[axis]).min().unwrap());
        let (side, is_up) = (self.cell[0], tile.contains(&cell));
        if self.is_oblique() && rng.random_range(0..5) == 0 {
            y = side - x;
        } else if self.is_oblique() && is_up != (x + y <= side) {
            [x, y] = [side - x, side - y];
        }
        plus(self.in_lattice(cell), [x, y])
    }

    fn mesh(&self) -> Mesh {
        let [cols, rows] = self.cells.map(|count| count.try_into().unwrap());
        let cell = self.cell.map(|side| side.try_into().unwrap());
        Mesh { grid: Grid { cols, rows }, cell, seam: self.seam.try_into().unwrap() }
    }

    /// The user's units are the largest in which the sides of a rectangle are whole.
    fn container(&self) -> Container {
        match self.shape {
            Shape::Square => Container::Square,
            Shape::Triangle => Container::Triangle,
            Shape::Rectangle([x, y]) => {
                let (width, height) = Rational::from((x, y)).into_numer_denom();
                let [width, height] = [width, height].map(|length| fraction(length.to_i64().unwrap(), 1));
                Container::Rectangle { width, height, side: natural(x.max(y)) }
            }
        }
    }

    pub fn header(&self, n: u8, lower: i64, assertion: Assertion) -> Header {
        let (container, mesh) = (self.container(), self.mesh());
        Header { n, container, mesh, precision: self.precision, lower: natural(lower), assertion }
    }

    fn walls(&self) -> Walls {
        Walls::new(&self.container(), self.mesh(), self.precision.into()).unwrap()
    }

    pub fn tiling(&self) -> Tiling {
        Tiling::new(&self.walls().container, self.mesh()).unwrap()
    }

    /// A claim that no witness backs, to try one rule at any L. It has no class.
    pub fn bare_claim(&self, n: u8, lower: i64) -> Claim {
        let mut claim = examples::rectangle().claim();
        claim.n = n;
        claim.walls = self.walls();
        claim.tiling = self.tiling();
        claim.precision = self.precision.into();
        claim.origin = self.origin().map(Into::into);
        claim.lower = lower.into();
        claim.good_distance = lower.into();
        claim.classes.clear();
        set_threshold(&mut claim, lower.pow(2) >> (2 * self.precision));
        claim
    }
}

fn triangle_column(k: i64, difference: i64) -> Vec<Polygon> {
    let mut column = Vec::new();
    for [x, y] in (0..k).map(|x| [x, x - difference]).filter(|&[_, y]| y >= 0) {
        column.extend((x + y < k).then(|| Polygon::from([[x, y], [x + 1, y], [x, y + 1]])));
        column.extend((x + y + 1 < k).then(|| Polygon::from([[x + 1, y], [x + 1, y + 1], [x, y + 1]])));
    }
    column
}

pub fn plus(p: Point, q: Point) -> Point {
    [p[0] + q[0], p[1] + q[1]]
}

pub fn fraction(numerator: i64, denominator: i64) -> Fraction {
    Fraction { numerator: natural(numerator), denominator: natural(denominator) }
}

/// Triangles, and rectangles that are long, tall, nearly square or square, with cells that are square or not.
pub fn assorted() -> Vec<Layout> {
    let mut layouts: Vec<Layout> = [2, 3, 4, 5, 6].map(|k| Layout::triangle(k, 6_000)).into();
    for cells in [[16, 2], [2, 16], [5, 3], [3, 4], [4, 4]] {
        layouts.extend([[6_000, 6_000], [6_000, 4_800]].map(|cell| Layout::rectangle(cells, cell)));
    }
    // The container alone decides its symmetries, whatever the mesh has.
    layouts.push(Layout::new(Shape::Rectangle([20_000, 20_002]), [3, 3], [6_000, 6_000]));
    layouts.push(Layout::new(Shape::Rectangle([20_000, 20_000]), [5, 3], [6_000, 6_000]));
    layouts
}
