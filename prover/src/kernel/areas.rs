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
    pending: [u64; 2],
    /// For each region, the longest chain of cuts behind it. The checker needs no more rounds than that.
    chains: [u16; TILES],
    /// Room for `cut_targets`, which would otherwise clear it on every call.
    chords: [Chord; WORD],
}

/// The hot loops take a set of tiles one word at a time. Most tilings need only the first.
const WORD: usize = 64;

fn words(Tiles(bits): Tiles) -> [u64; 2] {
    [bits as u64, (bits >> WORD) as u64]
}

/// The positions of the bits that are set.
#[inline(always)]
fn places(mut bits: u64) -> impl Iterator<Item = usize> {
    std::iter::from_fn(move || {
        let place = bits.trailing_zeros() as usize % WORD;
        bits &= bits.checked_sub(1)?;
        Some(place)
    })
}

fn tile_at(word: usize, place: usize) -> Tile {
    Tile::from_index((WORD * word + place) as u32)
}

impl Default for Areas {
    fn default() -> Self {
        Self {
            polygons: [Polygon::default(); TILES],
            tiles: Tiles(0),
            pending: [0; 2],
            chains: [0; TILES],
            chords: [Chord::default(); WORD],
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
        (self.tiles, self.pending, self.chains) = (Tiles(0), [0; 2], [0; TILES]);
    }

    pub fn copy_from(&mut self, other: &Self) {
        each(other.tiles).for_each(|tile| self.polygons[tile.index()] = other.polygons[tile.index()]);
        (self.tiles, self.pending, self.chains) = (other.tiles, other.pending, other.chains);
    }

    pub fn add(&mut self, geometry: &Geometry, tiles: Tiles) {
        self.tiles.0 |= tiles.0;
        let mut disturbed = tiles;
        for tile in each(tiles) {
            self.polygons[tile.index()] = geometry.whole_tiles[tile.index()];
            disturbed = either(disturbed, geometry.neighbours[tile.index()]);
        }
        self.wake(both(disturbed, self.tiles));
    }

    fn wake(&mut self, tiles: Tiles) {
        self.pending = [0, 1].map(|word| self.pending[word] | words(tiles)[word]);
    }

    /// Keeps the part of a region with `NORMALS[normal] · p ≤ offset`.
    pub fn clip(&mut self, geometry: &Geometry, tile: Tile, normal: usize, offset: f32) {
        self.polygons[tile.index()].clip(normal, offset, &geometry.normals);
        self.wake(tile.alone());
    }

    #[inline(always)]
    pub(super) fn propagate<V: Wide>(&mut self, geometry: &Geometry) -> Propagation {
        let mut visits = 0;
        while self.pending[0] | self.pending[1] != 0 {
            for word in 0..2 {
                let mut ahead = u64::MAX;
                while let Some(place) = places(self.pending[word] & ahead).next() {
                    self.pending[word] ^= 1 << place;
                    ahead = !1 << place;
                    visits += 1;
                    let source = tile_at(word, place);
                    let mut emptied = self.cast_shadow::<V, 0>(geometry, source);
                    if emptied.is_none() && words(self.tiles)[1] != 0 {
                        emptied = self.cast_shadow::<V, 1>(geometry, source);
                    }
                    if emptied.is_some() {
                        return Propagation { emptied, visits };
                    }
                }
            }
        }
        Propagation { emptied: None, visits }
    }

    /// On the tiles of one word. Returns the tile whose region it empties, if it does.
    #[inline(always)]
    fn cast_shadow<V: Wide, const IN: usize>(&mut self, geometry: &Geometry, source: Tile) -> Option<Tile> {
        // A point p in the shadow has normal · p > support − reach, for every normal.
        let least = V::load(&self.polygons[source.index()].support).sub(V::load(&geometry.useful_reach));
        let mut near = 0;
        for place in places(words(geometry.neighbours[source.index()])[IN] & words(self.tiles)[IN]) {
            let misses = V::load(&self.polygons[WORD * IN + place].support).less(least);
            near |= u64::from(misses == 0) << place;
        }
        let outline = self.polygons[source.index()].outline();
        let wide = words(geometry.wide_views[source.index()])[IN];
        let emptied = self.cut_targets::<V, IN, 1>(geometry, source, &outline, near & !wide);
        if emptied.is_some() || near & wide == 0 {
            return emptied;
        }
        self.cut_targets::<V, IN, 2>(geometry, source, &outline, near & wide)
    }

    /// Three short passes, with hardly a branch on the data, let the CPU work on several targets at once.
    #[inline(always)]
    fn cut_targets<V: Wide, const IN: usize, const QUADS: usize>(
        &mut self,
        geometry: &Geometry,
        source: Tile,
        of: &Outline,
        targets: u64,
    ) -> Option<Tile> {
        let far_sides = &geometry.first_far_vertex[source.index()][WORD * IN..];
        let polygons = &mut self.polygons[WORD * IN..];
        let mut shadow = Shadow::<QUADS> { of, first_far_vertex: 0, reach_squared: geometry.reach_squared };
        let (mut inside, mut touched) = ([0; WORD], 0);
        for place in places(targets) {
            shadow.first_far_vertex = far_sides[place].into();
            let vertices = polygons[place].vertices_in::<V, QUADS>(shadow);
            if vertices == u16::MAX {
                return Some(tile_at(IN, place));
            }
            inside[place] = vertices;
            // Cutting off a single vertex moves no edge.
            touched |= u64::from(vertices & vertices.rotate_left(1) != 0) << place;
        }
        for place in places(touched) {
            shadow.first_far_vertex = far_sides[place].into();
            self.chords[place] =
                polygons[place].first_chord::<V::Narrow, QUADS>(shadow, inside[place], &geometry.normals);
        }
        let chain = self.chains[source.index()].saturating_add(1);
        let chains = &mut self.chains[WORD * IN..];
        for place in places(touched) {
            chains[place] = chains[place].max(chain);
            shadow.first_far_vertex = far_sides[place].into();
            let (polygon, chord) = (&mut polygons[place], &self.chords[place]);
            let notable = polygon.cut::<V, QUADS>(shadow, inside[place], chord, &geometry.normals, geometry.notable);
            self.pending[IN] |= u64::from(notable) << place;
        }
        None
    }
}
