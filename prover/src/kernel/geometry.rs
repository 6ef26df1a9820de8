//! A tiling and a distance, prepared for the kernel.

use cert_format::NORMALS;
use checker::plane::minus;
use checker::rules::active_areas::neighbours::{FarSide, Neighbours};

use super::lanes::Sixteen;
use super::normals::Normals;
use super::polygon::Polygon;
use crate::problem::board::Board;
use crate::problem::shape::Shape;
use crate::problem::tiles::{TILES, Tile, Tiles, each, either};

/// The share of the distance that is given up, so that the checker confirms what rounding shows.
const MARGIN: f64 = 2e-5;
/// A shadow that reaches into a region by less than this share of the distance is ignored.
const SHALLOW: f64 = 0.002;

/// How much time to spend on a smaller lemma.
#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Care {
    Quick,
    Thorough,
}

/// Lengths are in the units of a `Shape`, with the origin at its centre.
#[derive(Clone)]
pub struct Geometry {
    pub care: Care,
    pub normals: Normals,
    pub(super) whole_tiles: [Polygon; TILES],
    /// For each tile, those near enough for a conflict.
    pub(super) neighbours: [Tiles; TILES],
    /// Those of them from which its far side has eight vertices instead of four.
    pub(super) wide_views: [Tiles; TILES],
    /// For a source tile and a target tile: where the source's far side starts.
    pub(super) first_far_vertex: [[u8; TILES]; TILES],
    /// A region casts its shadow again only if a cut has taken this share of its width.
    pub(super) notable: f32,
    pub(super) reach_squared: f32,
    /// The distance along each normal within which a cut can be worth making.
    pub(super) useful_reach: Sixteen,
}

impl Geometry {
    pub fn new(board: &Board, distance: f64) -> Self {
        let reach = distance * (1.0 - MARGIN);
        let normals = Normals::new(board.tiling.metric);
        // On fine grids, placing and checking a lemma cost more than finding it.
        let care = if board.all.count() >= 64 { Care::Thorough } else { Care::Quick };
        let mut geometry = Self {
            care,
            whole_tiles: [Polygon::default(); TILES],
            neighbours: [Tiles(0); TILES],
            wide_views: [Tiles(0); TILES],
            first_far_vertex: [[0; TILES]; TILES],
            notable: if care == Care::Thorough { 0.018 } else { 0.03 },
            reach_squared: (reach * reach) as f32,
            useful_reach: Sixteen::from_fn(|k| (reach * (1.0 - SHALLOW)) as f32 * normals.lengths.at(k)),
            normals,
        };
        geometry.lay_tiles(board, reach);
        geometry
    }

    pub fn neighbours(&self, tile: Tile) -> Tiles {
        self.neighbours[tile.index()]
    }

    fn lay_tiles(&mut self, board: &Board, reach: f64) {
        let shape = Shape::of(&board.tiling.container);
        let outlines: Vec<(Tile, Vec<[f64; 2]>)> = each(board.all).map(|tile| (tile, vertices(board, tile))).collect();
        let far_side = far_sides(board, reach);
        for (source, outline) in &outlines {
            self.whole_tiles[source.index()] = Polygon::around(outline, &self.normals);
            for (target, other) in outlines.iter().filter(|(target, _)| target != source) {
                if !are_near(shape, outline, other, reach) {
                    continue;
                }
                self.neighbours[source.index()] = either(self.neighbours[source.index()], target.alone());
                self.first_far_vertex[source.index()][target.index()] = match far_side(*source, *target) {
                    FarSide::Four { first } => first,
                    FarSide::Eight { first } => {
                        self.wide_views[source.index()] = either(self.wide_views[source.index()], target.alone());
                        first
                    }
                    FarSide::All => unreachable!("a line parts any two tiles"),
                };
            }
        }
    }
}

fn vertices(board: &Board, tile: Tile) -> Vec<[f64; 2]> {
    let tiling = &board.tiling;
    let coordinate = |lattice: i64, axis: usize| {
        let cell = f64::from(tiling.mesh.cell[axis]);
        lattice as f64 / cell * (cell / board.unit()) - tiling.centre()[axis] as f64 / board.unit()
    };
    board.vertices(tile).into_iter().map(|vertex| [0, 1].map(|axis| coordinate(vertex[axis], axis))).collect()
}

/// Whether two tiles have points that are less than `reach` apart.
fn are_near(shape: Shape, one: &[[f64; 2]], other: &[[f64; 2]], reach: f64) -> bool {
    // No tile is as wide as the reach.
    let may_be = shape.squared_distance(one[0], other[0]) < 9.0 * reach * reach;
    may_be && (squared_gap(shape, one, other) < reach * reach || squared_gap(shape, other, one) < reach * reach)
}

/// The least squared distance from one of the points to an edge of the polygon.
fn squared_gap(shape: Shape, points: &[[f64; 2]], polygon: &[[f64; 2]]) -> f64 {
    let to_edge = |point: [f64; 2], start: [f64; 2], end: [f64; 2]| {
        let along = shape.away_from(start, end);
        let ahead = along[0] * (point[0] - start[0]) + along[1] * (point[1] - start[1]);
        let share = (ahead / shape.squared_distance(start, end)).clamp(0.0, 1.0);
        shape.squared_distance(point, [0, 1].map(|axis| start[axis] + share * (end[axis] - start[axis])))
    };
    let edges = polygon.iter().zip(polygon.iter().cycle().skip(1));
    let gaps = edges.flat_map(|(&start, &end)| points.iter().map(move |&point| to_edge(point, start, end)));
    gaps.fold(f64::INFINITY, f64::min)
}

/// The far side of a source tile, as seen from a target tile near it.
///
/// Which vertices are tested shows in the last bit of a cut. So for the square, whose certificates keep their bytes,
/// the far side is centred on the signs of the step from tile to tile. Elsewhere it is the checker's.
fn far_sides(board: &Board, reach: f64) -> Box<dyn Fn(Tile, Tile) -> FarSide + '_> {
    if board.tiling.container != checker::Container::Square {
        let neighbours = Neighbours::new(&board.tiling, (reach * board.unit() * reach * board.unit()) as i64);
        return Box::new(move |source, target| {
            let view = neighbours.view(target.index(), source.index());
            // The checker has no view only if the tiles are within rounding of being out of reach.
            view.map_or(FarSide::Four { first: 0 }, |view| view.far_side)
        });
    }
    // Between tiles of one row, a vector longer than √2 tile heights is within 45° of the row; likewise for columns.
    let longer_side = f64::from(board.tiling.mesh.cell[0].max(board.tiling.mesh.cell[1])) / board.unit();
    let is_oblong = longer_side * std::f64::consts::SQRT_2 >= reach;
    Box::new(move |source, target| {
        let signs = minus(board.of_checker(source).0, board.of_checker(target).0).map(i64::signum);
        let away = NORMALS.iter().position(|&normal| normal == signs).expect("the tiles differ") as u8;
        if is_oblong { FarSide::Eight { first: (away + 12) % 16 } } else { FarSide::Four { first: (away + 14) % 16 } }
    })
}
