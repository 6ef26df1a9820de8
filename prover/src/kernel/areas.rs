//! The method of active areas on a whole pattern.

use super::geometry::Geometry;
use super::lanes::Wide;
use super::polygon::{Chord, Outline, Polygon, Shadow};
use crate::problem::tiles::{TILES, Tile, Tiles, both, each, either};

/// How a propagation ended.
#[derive(Clone, Copy)]
pub struct Propagation {
    pub emptied: Option<Tile>,
    /// How many regions cast their shadows: a measure of the work.
    pub visits: u32,
}

/// The regions of some tiles.
pub struct Areas {
    polygons: [Polygon; TILES],
    tiles: Tiles,
    /// The regions whose shadows have grown since they were last cast.
    pending: Tiles,
    /// For each region, the longest chain of cuts behind it. The checker needs no more rounds than that.
    chains: [u16; TILES],
    scratch: Scratch,
}

/// Room for `cut_targets`, which would otherwise clear it on every call. A list is written without a branch: each
/// entry is overwritten unless it counts.
struct Scratch {
    near: [Tile; TILES],
    touched: [Touched; TILES],
    chords: [Chord; TILES],
}

/// A region with an edge in the shadow.
#[derive(Clone, Copy, Default)]
struct Touched {
    target: Tile,
    /// Its vertices in the shadow.
    inside: u16,
}

impl Default for Areas {
    fn default() -> Self {
        Self {
            polygons: [Polygon::default(); TILES],
            tiles: Tiles(0),
            pending: Tiles(0),
            chains: [0; TILES],
            scratch: Scratch {
                near: [Tile::default(); TILES],
                touched: [Touched::default(); TILES],
                chords: [Chord::default(); TILES],
            },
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
        (self.tiles, self.pending, self.chains) = (Tiles(0), Tiles(0), [0; TILES]);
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
        while self.pending != Tiles(0) {
            let mut ahead = self.pending;
            while let Some(source) = each(ahead).next() {
                self.pending = self.pending.without(source.alone());
                visits += 1;
                if let Some(emptied) = self.cast_shadow::<V>(geometry, source) {
                    return Propagation { emptied: Some(emptied), visits };
                }
                ahead = self.pending.without(Tiles(source.alone().0 - 1));
            }
        }
        Propagation { emptied: None, visits }
    }

    /// Returns the tile whose region it empties, if it does.
    #[inline(always)]
    fn cast_shadow<V: Wide>(&mut self, geometry: &Geometry, source: Tile) -> Option<Tile> {
        let outline = self.polygons[source.index()].outline();
        let targets = both(geometry.neighbours[source.index()], self.tiles);
        let wide = both(geometry.wide_views[source.index()], targets);
        let emptied = self.cut_targets::<V, 1>(geometry, source, &outline, targets.without(wide));
        if emptied.is_some() || wide == Tiles(0) {
            return emptied;
        }
        self.cut_targets::<V, 2>(geometry, source, &outline, wide)
    }

    /// Four short passes, with hardly a branch on the data, let the CPU work on several targets at once.
    #[inline(always)]
    fn cut_targets<V: Wide, const QUADS: usize>(
        &mut self,
        geometry: &Geometry,
        source: Tile,
        of: &Outline,
        targets: Tiles,
    ) -> Option<Tile> {
        let Scratch { near, touched, chords } = &mut self.scratch;
        // A point p in the shadow has normal · p > support − reach, for every normal.
        let least = V::load(&self.polygons[source.index()].support).sub(V::load(&geometry.useful_reach));
        let mut near_count = 0;
        for target in each(targets) {
            near[near_count % TILES] = target;
            near_count += usize::from(V::load(&self.polygons[target.index()].support).less(least) == 0);
        }
        let far_sides = &geometry.first_far_vertex[source.index()];
        let mut shadow = Shadow::<QUADS> { of, first_far_vertex: 0, reach_squared: geometry.reach_squared };
        let mut touched_count = 0;
        for &target in &near[..near_count] {
            shadow.first_far_vertex = far_sides[target.index()].into();
            let inside = self.polygons[target.index()].vertices_in::<V, QUADS>(shadow);
            if inside == u16::MAX {
                return Some(target);
            }
            touched[touched_count % TILES] = Touched { target, inside };
            // Cutting off a single vertex moves no edge.
            touched_count += usize::from(inside & inside.rotate_left(1) != 0);
        }
        let touched = &touched[..touched_count];
        for (&Touched { target, inside }, chord) in touched.iter().zip(chords.iter_mut()) {
            shadow.first_far_vertex = far_sides[target.index()].into();
            *chord = self.polygons[target.index()].first_chord::<V::Narrow, QUADS>(shadow, inside, &geometry.normals);
        }
        let chain = self.chains[source.index()].saturating_add(1);
        for (&Touched { target, inside }, chord) in touched.iter().zip(chords.iter()) {
            self.chains[target.index()] = self.chains[target.index()].max(chain);
            shadow.first_far_vertex = far_sides[target.index()].into();
            let polygon = &mut self.polygons[target.index()];
            let notable = polygon.cut::<V, QUADS>(shadow, inside, chord, &geometry.normals, geometry.notable);
            self.pending.0 |= target.alone().0 & 0_u128.wrapping_sub(notable.into());
        }
        None
    }
}
