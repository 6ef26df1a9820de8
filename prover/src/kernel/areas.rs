//! The method of active areas on a whole pattern.

use super::geometry::Geometry;
use super::lanes::Wide;
use super::polygon::{Chord, Outline, Polygon, Shadow};
use crate::problem::cover::Tiles;
use crate::problem::tiles::{Tile, both, each, either};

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
        each(other.tiles).for_each(|tile| self.polygons[tile.index()] = other.polygons[tile.index()]);
        (self.tiles, self.pending, self.chains) = (other.tiles, other.pending, other.chains);
    }

    pub fn add(&mut self, geometry: &Geometry, tiles: Tiles) {
        self.tiles.0 |= tiles.0;
        for tile in each(tiles) {
            self.polygons[tile.index()] = geometry.whole_tiles[tile.index()];
            self.pending.0 |= either(geometry.neighbours[tile.index()], tile.alone()).0 & self.tiles.0;
        }
    }

    /// Keeps the part of a region with `NORMALS[normal] · p ≤ offset`.
    pub fn clip(&mut self, geometry: &Geometry, tile: Tile, normal: usize, offset: f32) {
        self.polygons[tile.index()].clip(normal, offset, &geometry.normals);
        self.pending = either(self.pending, tile.alone());
    }

    #[inline(always)]
    pub(super) fn propagate<V: Wide>(&mut self, geometry: &Geometry) -> Propagation {
        let mut visits = 0;
        while self.pending.0 != 0 {
            let mut ahead = u64::MAX;
            while self.pending.0 & ahead != 0 {
                let source = Tile::from_index((self.pending.0 & ahead).trailing_zeros());
                self.pending.0 ^= 1 << source.index();
                ahead = !1 << source.index();
                visits += 1;
                if let Some(emptied) = self.cast_shadow::<V>(geometry, source) {
                    return Propagation { emptied: Some(emptied), visits };
                }
            }
        }
        Propagation { emptied: None, visits }
    }

    /// Returns the tile whose region it empties, if it does.
    #[inline(always)]
    fn cast_shadow<V: Wide>(&mut self, geometry: &Geometry, source: Tile) -> Option<Tile> {
        // A point p in the shadow has normal · p > support − reach, for every normal.
        let least = V::load(&self.polygons[source.index()].support).sub(V::load(&geometry.useful_reach));
        let mut near = Tiles(0);
        for target in each(both(geometry.neighbours[source.index()], self.tiles)) {
            let misses = V::load(&self.polygons[target.index()].support).less(least);
            near.0 |= u64::from(misses == 0) << target.index();
        }
        let outline = self.polygons[source.index()].outline();
        let wide = geometry.wide_views[source.index()];
        let emptied = self.cut_targets::<V, 1>(geometry, source, &outline, near.without(wide));
        if emptied.is_some() || both(near, wide) == Tiles(0) {
            return emptied;
        }
        self.cut_targets::<V, 2>(geometry, source, &outline, both(near, wide))
    }

    /// Three short passes, with hardly a branch on the data, let the CPU work on several targets at once.
    #[inline(always)]
    fn cut_targets<V: Wide, const QUADS: usize>(
        &mut self,
        geometry: &Geometry,
        source: Tile,
        of: &Outline,
        targets: Tiles,
    ) -> Option<Tile> {
        let far_sides = &geometry.first_far_vertex[source.index()];
        let mut shadow = Shadow::<QUADS> { of, first_far_vertex: 0, reach_squared: geometry.reach_squared };
        let (mut inside, mut touched) = ([0; 64], 0);
        for target in each(targets) {
            shadow.first_far_vertex = far_sides[target.index()].into();
            let vertices = self.polygons[target.index()].vertices_in::<V, QUADS>(shadow);
            if vertices == u16::MAX {
                return Some(target);
            }
            inside[target.index()] = vertices;
            // Cutting off a single vertex moves no edge.
            touched |= u64::from(vertices & vertices.rotate_left(1) != 0) << target.index();
        }
        for target in each(Tiles(touched)) {
            shadow.first_far_vertex = far_sides[target.index()].into();
            let (polygon, inside) = (&self.polygons[target.index()], inside[target.index()]);
            self.chords[target.index()] = polygon.first_chord::<V::Narrow, QUADS>(shadow, inside, &geometry.normals);
        }
        let chain = self.chains[source.index()].saturating_add(1);
        for target in each(Tiles(touched)) {
            self.chains[target.index()] = self.chains[target.index()].max(chain);
            shadow.first_far_vertex = far_sides[target.index()].into();
            let (polygon, chord) = (&mut self.polygons[target.index()], &self.chords[target.index()]);
            let notable =
                polygon.cut::<V, QUADS>(shadow, inside[target.index()], chord, &geometry.normals, geometry.notable);
            self.pending.0 |= u64::from(notable) << target.index();
        }
        None
    }
}
