//! One region in single precision, with the origin at the centre of the container. Its vertices are Cartesian.
//!
//! Edge k has the normal `NORMALS[k]`; vertex k joins the edges k and k + 1. Edges of length zero
//! are kept, so that no loop depends on the shape. Closures are avoided in the vector code, since
//! they would not be compiled with the caller's CPU features.

use cert_format::NORMALS;

use super::lanes::{Narrow, Portable, Sixteen, Wide};
use super::normals::Normals;
use super::runs::{Run, Runs};

/// No cut leaves a region thinner than this. Rounding would scramble the vertices of a thinner one.
const THINNEST: f32 = 1e-5;

/// The points within `sqrt(reach_squared)` of all of a polygon, as seen from another tile.
///
/// From there, only the vertices on the far side can be out of reach. They are `QUADS` runs of four.
#[derive(Clone, Copy)]
pub struct Shadow<'a, const QUADS: usize> {
    pub of: &'a Outline,
    pub first_far_vertex: usize,
    pub reach_squared: f32,
}

impl<const QUADS: usize> Shadow<'_, QUADS> {
    /// The coordinates of four far vertices.
    #[inline(always)]
    fn far(&self, quad: usize) -> [&[f32; 4]; 2] {
        let first = self.first_far_vertex % 16 + 4 * quad;
        let [x, y] = [self.of.x[first..].first_chunk(), self.of.y[first..].first_chunk()];
        x.zip(y).expect("the outline is long enough").into()
    }
}

/// The vertices of a polygon, going round one and a half times, so that no far side wraps.
#[repr(align(64))]
pub struct Outline {
    x: [f32; 24],
    y: [f32; 24],
}

#[derive(Clone, Copy, Default)]
pub struct Polygon {
    pub support: Sixteen,
    x: Sixteen,
    y: Sixteen,
}

impl Polygon {
    /// The hull of some points, whose coordinates are along the lattice's axes.
    pub fn around(points: &[[f64; 2]], normals: &Normals) -> Self {
        let product = |[a, b]: [i64; 2], [x, y]: [f64; 2]| a as f32 * x as f32 + b as f32 * y as f32;
        let support = |k: usize| points.iter().map(|&point| product(NORMALS[k], point)).fold(f32::MIN, f32::max);
        Self::from_support(Portable::load(&Sixteen::from_fn(support)), normals)
    }

    #[inline(always)]
    fn from_support<V: Wide>(support: V, normals: &Normals) -> Self {
        let next = support.next();
        Self {
            support: support.store(),
            x: next.mul_add(V::load(&normals.vertex_x.next), support.mul(V::load(&normals.vertex_x.own))).store(),
            y: next.mul_add(V::load(&normals.vertex_y.next), support.mul(V::load(&normals.vertex_y.own))).store(),
        }
    }

    #[inline(always)]
    pub fn outline(&self) -> Outline {
        Outline { x: std::array::from_fn(|k| self.x.at(k)), y: std::array::from_fn(|k| self.y.at(k)) }
    }

    /// The extent along normal k, in units of its length.
    pub fn width(&self, k: usize) -> f32 {
        self.support.at(k) + self.support.at(k + 8)
    }

    /// The middle of its ranges along the lattice's axes.
    pub fn centre(&self) -> [f32; 2] {
        [0, 4].map(|k| (self.support.at(k) - self.support.at(k + 8)) / 2.0)
    }

    /// Bit k is set if vertex k is in the shadow.
    #[inline(always)]
    pub fn vertices_in<V: Wide, const QUADS: usize>(&self, shadow: Shadow<QUADS>) -> u16 {
        let mut furthest = V::splat(0.0);
        for offset in 0..4 * QUADS {
            let [far_x, far_y] = shadow.far(offset / 4);
            let dx = V::load(&self.x).sub(V::splat(far_x[offset % 4]));
            let dy = V::load(&self.y).sub(V::splat(far_y[offset % 4]));
            let squared = dx.mul_add(dx, dy.mul(dy));
            furthest = if offset == 0 { squared } else { furthest.max(squared) };
        }
        furthest.less(V::splat(shadow.reach_squared))
    }

    /// The chord across the first run of vertices `inside` the shadow. Those are not all, and two are adjacent.
    #[inline(always)]
    pub fn first_chord<V: Narrow, const QUADS: usize>(
        &self,
        shadow: Shadow<QUADS>,
        inside: u16,
        normals: &Normals,
    ) -> Chord {
        self.chord::<V, QUADS>(&Runs::of_several(inside).first(), shadow, normals)
    }

    /// Cuts off the vertices `inside` the shadow, given their `first_chord`.
    /// Returns whether a support moved by more than `notable` times the width along its normal.
    #[inline(always)]
    pub fn cut<V: Wide, const QUADS: usize>(
        &mut self,
        shadow: Shadow<QUADS>,
        inside: u16,
        first: &Chord,
        normals: &Normals,
        notable: f32,
    ) -> bool {
        let before = V::load(&self.support);
        let mut support = first.pull_back(before, normals);
        for run in Runs::of_several(inside).rest() {
            support = self.chord::<V::Narrow, QUADS>(&run, shadow, normals).pull_back(support, normals);
        }
        // Each side gives way where the two would come too near, so they never cross.
        let support = support.max(before.min(V::splat(THINNEST).sub(support.opposite())));
        *self = Self::from_support(support, normals);
        before.add(before.opposite()).mul(V::splat(notable)).less(before.sub(support)) != 0
    }

    /// Where the boundary leaves the shadow: backwards from the run in the low lanes, and forwards in the high ones.
    #[inline(always)]
    fn chord<V: Narrow, const QUADS: usize>(&self, run: &Run, shadow: Shadow<QUADS>, normals: &Normals) -> Chord {
        let x = V::halves(self.x.at(run.first), self.x.at(run.last));
        let y = V::halves(self.y.at(run.first), self.y.at(run.last));
        let along_x = V::halves(normals.tangent_x.at(run.first + 8), normals.tangent_x.at(run.last + 1));
        let along_y = V::halves(normals.tangent_y.at(run.first + 8), normals.tangent_y.at(run.last + 1));
        let mut length = V::splat(f32::INFINITY);
        for quad in 0..QUADS {
            let [far_x, far_y] = shadow.far(quad);
            let (dx, dy) = (V::twice(far_x).sub(x), V::twice(far_y).sub(y));
            let ahead = dx.mul_add(along_x, dy.mul(along_y));
            // Positive, since `vertices_in` has compared the very same sum.
            let room = V::splat(shadow.reach_squared).sub(dx.mul_add(dx, dy.mul(dy)));
            let exit = ahead.add(ahead.mul_add(ahead, room).sqrt());
            length = if quad == 0 { exit } else { length.min(exit) };
        }
        let length = length.min_of_halves();
        Chord { x: length.mul_add(along_x, x).store(), y: length.mul_add(along_y, y).store(), edges: run.edges() }
    }

    /// Keeps the part with `NORMALS[k] · p ≤ offset`. The line must cross the polygon.
    pub fn clip(&mut self, k: usize, offset: f32, normals: &Normals) {
        let excess = Sixteen::from_fn(|v| normals.x.at(k) * self.x.at(v) + normals.y.at(k) * self.y.at(v) - offset);
        let beyond = (0..16).fold(0, |bits, v| bits | u16::from(excess.at(v) > 0.0) << v);
        let mut support = Portable::load(&self.support);
        for run in Runs::of(beyond) {
            let crossing = |values: &Sixteen, from: usize, to: usize| {
                values.at(from)
                    + (values.at(to) - values.at(from)) * excess.at(from) / (excess.at(from) - excess.at(to))
            };
            let [x, y] = [&self.x, &self.y].map(|values| {
                let ends = [crossing(values, run.first, run.first + 15), crossing(values, run.last, run.last + 1)];
                std::array::from_fn(|lane| ends[lane / 4])
            });
            support = Chord { x, y, edges: run.edges() }.pull_back(support, normals);
        }
        *self = Self::from_support(support, normals);
    }
}

/// Two points that replace a run of vertices: one in the low lanes, and one in the high ones.
#[derive(Clone, Copy, Default)]
#[repr(align(32))]
pub struct Chord {
    x: [f32; 8],
    y: [f32; 8],
    edges: u16,
}

impl Chord {
    /// Pulls the edges within the run back to the two points.
    #[inline(always)]
    fn pull_back<V: Wide>(&self, support: V, normals: &Normals) -> V {
        let (normal_x, normal_y, slack) = (V::load(&normals.x), V::load(&normals.y), V::load(&normals.slacks));
        let one = V::splat(self.y[0]).mul_add(normal_y, V::splat(self.x[0]).mul_add(normal_x, slack));
        let other = V::splat(self.y[4]).mul_add(normal_y, V::splat(self.x[4]).mul_add(normal_x, slack));
        support.replace(self.edges, one.max(other).min(support))
    }
}
