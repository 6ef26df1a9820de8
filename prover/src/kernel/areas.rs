//! The method of active areas on a whole pattern.

use cert_format::Grid;

use super::lanes::{Sixteen, Wide};
use super::polygon::{Chord, Polygon, Shadow, Tangents, normal_length};
use crate::problem::tiles::{Tile, Tiles};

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

/// A grid and a distance, prepared for the kernel.
#[derive(Clone)]
pub struct Geometry {
    pub care: Care,
    squares: [Polygon; 64],
    neighbours: [Tiles; 64],
    /// For a source tile and a target tile: where the source's far side starts.
    first_far_vertex: [[u8; 64]; 64],
    /// Whether the far side needs eight vertices instead of four.
    oblong: bool,
    /// A region casts its shadow again only if a cut has taken this share of its width.
    notable: f32,
    reach_squared: f32,
    /// The distance along each normal within which a cut can be worth making.
    useful_reach: Sixteen,
    tangents: Tangents,
}

impl Geometry {
    pub fn new(grid: Grid, distance: f64) -> Self {
        let reach = distance * (1.0 - MARGIN);
        let size = [grid.cols, grid.rows].map(|count| 1.0 / f64::from(count));
        let corner = |col: i32, row: i32| [f64::from(col) * size[0] - 0.5, f64::from(row) * size[1] - 0.5];
        let tiles: [Tile; 64] = std::array::from_fn(|index| Tile::from_index(index as u32));
        let near = |a: Tile, b: Tile| {
            let gap = |axis: usize, steps: i32| f64::from((steps.abs() - 1).max(0)) * size[axis];
            let (dx, dy) = (gap(0, a.col() - b.col()), gap(1, a.row() - b.row()));
            a != b && dx * dx + dy * dy < reach * reach
        };
        // A vertex is furthest only in the directions between its two normals. Between tiles of one row,
        // a vector longer than √2 tile heights is within 45° of the row; likewise for columns.
        let oblong = size[0].max(size[1]) * std::f64::consts::SQRT_2 >= reach;
        let far_side = |source: Tile, target: Tile| {
            let direction = [source.col() - target.col(), source.row() - target.row()].map(|d| i64::from(d.signum()));
            let normal = cert_format::NORMALS.iter().position(|&normal| normal == direction).unwrap_or(0);
            (normal as u8 + if oblong { 12 } else { 14 }) % 16
        };
        // On the finest grid, placing and checking a lemma cost more than finding it.
        let care = if grid.cols.min(grid.rows) == 8 { Care::Thorough } else { Care::Quick };
        Self {
            care,
            squares: tiles.map(|tile| {
                let [low, high] = [0, 1].map(|step| corner(tile.col() + step, tile.row() + step).map(|x| x as f32));
                Polygon::rectangle(low, high)
            }),
            neighbours: tiles.map(|a| Tiles::of_grid(grid).iter().filter(|&b| near(a, b)).collect()),
            first_far_vertex: tiles.map(|source| tiles.map(|target| far_side(source, target))),
            oblong,
            notable: if care == Care::Thorough { 0.018 } else { 0.03 },
            reach_squared: (reach * reach) as f32,
            useful_reach: Sixteen::from_fn(|k| (reach * (1.0 - SHALLOW)) as f32 * normal_length(k)),
            tangents: Tangents::new(),
        }
    }

    pub fn neighbours(&self, tile: Tile) -> Tiles {
        self.neighbours[tile.index()]
    }
}

/// How a propagation ended.
#[derive(Clone, Copy)]
pub struct Propagation {
    pub emptied: Option<Tile>,
    /// How many regions cast their shadows: a measure of the work.
    pub visits: u32,
}

/// The regions of some tiles.
pub struct Areas {
    polygons: [Polygon; 64],
    tiles: Tiles,
    /// The regions whose shadows have grown since they were last cast.
    pending: Tiles,
    /// For each region, the longest chain of cuts behind it. The checker needs no more rounds than that.
    chains: [u16; 64],
    /// Room for `cast_shadow`, which would otherwise clear it on every call.
    chords: [Chord; 64],
}

impl Default for Areas {
    fn default() -> Self {
        Self {
            polygons: [Polygon::default(); 64],
            tiles: Tiles(0),
            pending: Tiles(0),
            chains: [0; 64],
            chords: [Chord::default(); 64],
        }
    }
}

impl Areas {
    pub fn tiles(&self) -> Tiles {
        self.tiles
    }

    /// Rounds in which the checker is sure to do all that has been done here.
    pub fn rounds(&self) -> u16 {
        self.chains.into_iter().fold(0, u16::max).saturating_add(1)
    }

    pub fn polygon(&self, tile: Tile) -> &Polygon {
        &self.polygons[tile.index()]
    }

    pub fn clear(&mut self) {
        (self.tiles, self.pending, self.chains) = (Tiles(0), Tiles(0), [0; 64]);
    }

    pub fn copy_from(&mut self, other: &Self) {
        other.tiles.iter().for_each(|tile| self.polygons[tile.index()] = other.polygons[tile.index()]);
        (self.tiles, self.pending, self.chains) = (other.tiles, other.pending, other.chains);
    }

    pub fn add(&mut self, geometry: &Geometry, tiles: Tiles) {
        self.tiles.0 |= tiles.0;
        for tile in tiles.iter() {
            self.polygons[tile.index()] = geometry.squares[tile.index()];
            self.pending.0 |= geometry.neighbours[tile.index()].with(tile).0 & self.tiles.0;
        }
    }

    /// Keeps the part of a region with `NORMALS[normal] · p ≤ offset`.
    pub fn clip(&mut self, tile: Tile, normal: usize, offset: f32) {
        self.polygons[tile.index()].clip(normal, offset);
        self.pending = self.pending.with(tile);
    }

    #[inline(always)]
    pub(super) fn propagate<V: Wide>(&mut self, geometry: &Geometry) -> Propagation {
        if geometry.oblong { self.sweep::<V, 2>(geometry) } else { self.sweep::<V, 1>(geometry) }
    }

    #[inline(always)]
    fn sweep<V: Wide, const QUADS: usize>(&mut self, geometry: &Geometry) -> Propagation {
        let mut visits = 0;
        while self.pending.0 != 0 {
            let mut ahead = u64::MAX;
            while self.pending.0 & ahead != 0 {
                let source = Tile::from_index((self.pending.0 & ahead).trailing_zeros());
                self.pending.0 ^= 1 << source.index();
                ahead = !1 << source.index();
                visits += 1;
                if let Some(emptied) = self.cast_shadow::<V, QUADS>(geometry, source) {
                    return Propagation { emptied: Some(emptied), visits };
                }
            }
        }
        Propagation { emptied: None, visits }
    }

    /// Four short passes, with hardly a branch on the data, let the CPU work on several targets at once.
    #[inline(always)]
    fn cast_shadow<V: Wide, const QUADS: usize>(&mut self, geometry: &Geometry, source: Tile) -> Option<Tile> {
        let of = self.polygons[source.index()].outline();
        let far_sides = &geometry.first_far_vertex[source.index()];
        let mut shadow = Shadow::<QUADS> { of: &of, first_far_vertex: 0, reach_squared: geometry.reach_squared };
        // A point p in the shadow has normal · p > support − reach, for every normal.
        let least = V::load(&self.polygons[source.index()].support).sub(V::load(&geometry.useful_reach));
        let mut near = 0;
        for target in Tiles(geometry.neighbours[source.index()].0 & self.tiles.0).iter() {
            let misses = V::load(&self.polygons[target.index()].support).less(least);
            near |= u64::from(misses == 0) << target.index();
        }
        let (mut inside, mut touched) = ([0; 64], 0);
        for target in Tiles(near).iter() {
            shadow.first_far_vertex = far_sides[target.index()].into();
            let vertices = self.polygons[target.index()].vertices_in::<V, QUADS>(shadow);
            if vertices == u16::MAX {
                return Some(target);
            }
            inside[target.index()] = vertices;
            // Cutting off a single vertex moves no edge.
            touched |= u64::from(vertices & vertices.rotate_left(1) != 0) << target.index();
        }
        for target in Tiles(touched).iter() {
            shadow.first_far_vertex = far_sides[target.index()].into();
            let (polygon, inside) = (&self.polygons[target.index()], inside[target.index()]);
            self.chords[target.index()] = polygon.first_chord::<V::Narrow, QUADS>(shadow, inside, &geometry.tangents);
        }
        let chain = self.chains[source.index()].saturating_add(1);
        for target in Tiles(touched).iter() {
            self.chains[target.index()] = self.chains[target.index()].max(chain);
            shadow.first_far_vertex = far_sides[target.index()].into();
            let (polygon, chord) = (&mut self.polygons[target.index()], &self.chords[target.index()]);
            let notable =
                polygon.cut::<V, QUADS>(shadow, inside[target.index()], chord, &geometry.tangents, geometry.notable);
            self.pending.0 |= u64::from(notable) << target.index();
        }
        None
    }
}
