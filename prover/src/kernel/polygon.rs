//! One region in single precision, on the unit square centred at the origin.
//!
//! Edge k has the normal `NORMALS[k]`; vertex k joins the edges k and k + 1. Edges of length zero
//! are kept, so that no loop depends on the shape. Closures are avoided in the vector code, since
//! they would not be compiled with the caller's CPU features.

use cert_format::NORMALS;

use super::lanes::{Lanes, Portable};

/// Added to every new support, to stay outside the checker's exact region despite rounding.
const SLACK: f32 = 1e-6;

/// One value for each edge or vertex.
#[derive(Clone, Copy, Default)]
#[repr(align(64))]
pub struct Sixteen(pub [[f32; 8]; 2]);

impl Sixteen {
    pub fn from_fn(value: impl Fn(usize) -> f32) -> Self {
        Self(std::array::from_fn(|half| std::array::from_fn(|lane| value(8 * half + lane))))
    }

    #[inline(always)]
    pub fn at(&self, k: usize) -> f32 {
        self.0.as_flattened()[k % 16]
    }

    #[inline(always)]
    pub fn half<V: Lanes>(&self, half: usize) -> V {
        V::load(&self.0[half])
    }

    /// Four values from the even index `first`, twice.
    #[inline(always)]
    fn quad<V: Lanes>(&self, first: usize) -> V {
        let pairs = self.0.as_flattened().as_chunks().0;
        V::quad(&pairs[first / 2 % 8], &pairs[(first / 2 + 1) % 8])
    }
}

const fn normal_entries(axis: usize, ahead: usize) -> Sixteen {
    let (mut entries, mut k) = ([[0.0; 8]; 2], 0);
    while k < 16 {
        entries[k / 8][k % 8] = NORMALS[(k + ahead) % 16][axis] as f32;
        k += 1;
    }
    Sixteen(entries)
}

const NORMAL_X: Sixteen = normal_entries(0, 0);
const NORMAL_Y: Sixteen = normal_entries(1, 0);
const NEXT_NORMAL_X: Sixteen = normal_entries(0, 1);
const NEXT_NORMAL_Y: Sixteen = normal_entries(1, 1);

pub fn normal_length(k: usize) -> f32 {
    (NORMAL_X.at(k) * NORMAL_X.at(k) + NORMAL_Y.at(k) * NORMAL_Y.at(k)).sqrt()
}

/// The unit vectors along the edges, counter-clockwise.
#[derive(Clone)]
pub struct Tangents {
    x: Sixteen,
    y: Sixteen,
}

impl Tangents {
    pub fn new() -> Self {
        Self {
            x: Sixteen::from_fn(|k| -NORMAL_Y.at(k) / normal_length(k)),
            y: Sixteen::from_fn(|k| NORMAL_X.at(k) / normal_length(k)),
        }
    }
}

/// The points within `sqrt(reach_squared)` of all of a polygon, as seen from another tile.
///
/// From there, only the vertices on the far side can be out of reach. They are `QUADS` runs of four.
#[derive(Clone, Copy)]
pub struct Shadow<'a, const QUADS: usize> {
    pub of: &'a Polygon,
    pub first_far_vertex: usize,
    pub reach_squared: f32,
}

#[derive(Clone, Copy, Default)]
pub struct Polygon {
    pub support: Sixteen,
    x: Sixteen,
    y: Sixteen,
}

impl Polygon {
    pub fn rectangle(low: [f32; 2], high: [f32; 2]) -> Self {
        let furthest = |entry: f32, axis: usize| (entry * low[axis]).max(entry * high[axis]);
        let support = Sixteen::from_fn(|k| furthest(NORMAL_X.at(k), 0) + furthest(NORMAL_Y.at(k), 1));
        Self::from_support::<Portable>([support.half(0), support.half(1)])
    }

    #[inline(always)]
    fn from_support<V: Lanes>(support: [V; 2]) -> Self {
        let mut polygon = Self::default();
        for half in 0..2 {
            let (own, next) = (support[half], support[half].shift_in(support[1 - half]));
            polygon.support.0[half] = own.store();
            polygon.x.0[half] = own.mul(NEXT_NORMAL_Y.half(half)).sub(next.mul(NORMAL_Y.half(half))).store();
            polygon.y.0[half] = next.mul(NORMAL_X.half(half)).sub(own.mul(NEXT_NORMAL_X.half(half))).store();
        }
        polygon
    }

    /// The extent along normal k, in units of its length.
    pub fn width(&self, k: usize) -> f32 {
        self.support.at(k) + self.support.at(k + 8)
    }

    pub fn centre(&self) -> [f32; 2] {
        [0, 4].map(|k| (self.support.at(k) - self.support.at(k + 8)) / 2.0)
    }

    /// Bit k is set if vertex k is in the shadow.
    #[inline(always)]
    pub fn vertices_in<V: Lanes, const QUADS: usize>(&self, shadow: Shadow<QUADS>) -> u16 {
        let mut furthest = [V::splat(0.0); 2];
        for offset in 0..4 * QUADS {
            let vertex = shadow.first_far_vertex + offset;
            let (x, y) = (V::splat(shadow.of.x.at(vertex)), V::splat(shadow.of.y.at(vertex)));
            for (half, furthest) in furthest.iter_mut().enumerate() {
                let (dx, dy) = (self.x.half::<V>(half).sub(x), self.y.half::<V>(half).sub(y));
                let squared = dx.mul(dx).add(dy.mul(dy));
                *furthest = if offset == 0 { squared } else { furthest.max(squared) };
            }
        }
        let reach = V::splat(shadow.reach_squared);
        furthest[0].less(reach) | furthest[1].less(reach) << 8
    }

    /// Cuts off the vertices `inside` the shadow, which are some but not all.
    /// Returns whether a support moved by more than `notable` times the width along its normal.
    #[inline(always)]
    pub fn cut<V: Lanes, const QUADS: usize>(
        &mut self,
        shadow: Shadow<QUADS>,
        inside: u16,
        tangents: &Tangents,
        notable: f32,
    ) -> bool {
        let before: [V; 2] = [self.support.half(0), self.support.half(1)];
        let mut support = before;
        for run in Runs::of(inside) {
            // The low lanes leave the run backwards and the high lanes forwards, each against four discs.
            let x = V::halves(self.x.at(run.first), self.x.at(run.last));
            let y = V::halves(self.y.at(run.first), self.y.at(run.last));
            let along_x = V::halves(tangents.x.at(run.first + 8), tangents.x.at(run.last + 1));
            let along_y = V::halves(tangents.y.at(run.first + 8), tangents.y.at(run.last + 1));
            let mut length = V::splat(f32::INFINITY);
            for quad in 0..QUADS {
                let first = shadow.first_far_vertex + 4 * quad;
                let (dx, dy) = (shadow.of.x.quad::<V>(first).sub(x), shadow.of.y.quad::<V>(first).sub(y));
                let ahead = dx.mul(along_x).add(dy.mul(along_y));
                // Positive, since `vertices_in` has compared the very same sum.
                let room = V::splat(shadow.reach_squared).sub(dx.mul(dx).add(dy.mul(dy)));
                length = length.min(ahead.add(ahead.mul(ahead).add(room).sqrt()));
            }
            let length = length.min_of_halves();
            run.replace_by_chord(&mut support, x.add(length.mul(along_x)), y.add(length.mul(along_y)));
        }
        *self = Self::from_support(support);
        let moved = before[0].sub(support[0]).max(before[1].sub(support[1]));
        support[0].add(support[1]).mul(V::splat(notable)).add(V::splat(4.0 * SLACK)).less(moved) != 0
    }

    /// Keeps the part with `NORMALS[k] · p ≤ offset`. The line must cross the polygon.
    pub fn clip(&mut self, k: usize, offset: f32) {
        let excess = Sixteen::from_fn(|v| NORMAL_X.at(k) * self.x.at(v) + NORMAL_Y.at(k) * self.y.at(v) - offset);
        let beyond = (0..16).fold(0, |bits, v| bits | u16::from(excess.at(v) > 0.0) << v);
        let mut support: [Portable; 2] = [self.support.half(0), self.support.half(1)];
        for run in Runs::of(beyond) {
            let crossing = |values: &Sixteen, from: usize, to: usize| {
                values.at(from)
                    + (values.at(to) - values.at(from)) * excess.at(from) / (excess.at(from) - excess.at(to))
            };
            let [x, y] = [&self.x, &self.y].map(|values| {
                Portable::halves(crossing(values, run.first, run.first + 15), crossing(values, run.last, run.last + 1))
            });
            run.replace_by_chord(&mut support, x, y);
        }
        *self = Self::from_support(support);
    }
}

/// Consecutive vertices, counter-clockwise. `last` may exceed 15.
struct Run {
    first: usize,
    last: usize,
}

impl Run {
    /// Pulls the edges within the run back to two points, one in each half of `x` and `y`.
    #[inline(always)]
    fn replace_by_chord<V: Lanes>(&self, support: &mut [V; 2], x: V, y: V) {
        let edges = (((2_u32 << (self.last - self.first)) - 2) as u16).rotate_left(self.first as u32);
        let (normal_x, normal_y) = (NORMAL_X.half::<V>(0), NORMAL_Y.half::<V>(0));
        let one = x.mul(normal_x).add(y.mul(normal_y));
        let other = x.swap_halves().mul(normal_x).add(y.swap_halves().mul(normal_y));
        // Normal k + 8 is the opposite of normal k.
        let (low, high) = (V::splat(SLACK).add(one.max(other)), V::splat(SLACK).sub(one.min(other)));
        support[0] = support[0].replace(edges, low.min(support[0]));
        support[1] = support[1].replace(edges >> 8, high.min(support[1]));
    }
}

struct Runs {
    vertices: u16,
    starts: u16,
}

impl Runs {
    #[inline(always)]
    fn of(vertices: u16) -> Self {
        Self { vertices, starts: vertices & !vertices.rotate_left(1) }
    }
}

impl Iterator for Runs {
    type Item = Run;

    #[inline(always)]
    fn next(&mut self) -> Option<Run> {
        let first = self.starts.trailing_zeros();
        self.starts &= self.starts.checked_sub(1)?;
        let length = self.vertices.rotate_right(first).trailing_ones();
        Some(Run { first: first as usize, last: (first + length - 1) as usize })
    }
}
