//! Regions, and the one operation on them: removing a convex set.
//!
//! A region is a non-empty convex polygon whose edge normals are among `NORMALS`. Its vertices are
//! lattice points, and it never leaves its tile, so every coordinate is in `0..=SIDE < 2^28`.

use cert_format::NORMALS;

/// A point or a vector of the lattice.
pub type Point = [i64; 2];

/// The inner product.
pub fn dot(a: Point, b: Point) -> i64 {
    a[0] * b[0] + a[1] * b[1]
}

/// The vector from `b` to `a`.
pub fn minus(a: Point, b: Point) -> Point {
    [a[0] - b[0], a[1] - b[1]]
}

/// The point `steps` times `direction` away from `start`.
pub fn advance(start: Point, direction: Point, steps: i64) -> Point {
    [start[0] + steps * direction[0], start[1] + steps * direction[1]]
}

/// A convex set of points that are ruled out.
pub trait Excluded {
    /// Whether the point is in the set.
    fn contains(&self, point: Point) -> bool;
    /// The last t with `start + t · direction` in the set, which holds at 0 and fails at `steps`.
    fn last_step(&self, start: Point, direction: Point, steps: i64) -> i64;
}

/// What a removal did.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Removal {
    /// The region is as it was.
    Unchanged,
    /// The region is smaller.
    Shrunk,
    /// The whole region is ruled out.
    Emptied,
}

/// A polygon, a segment or a point.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Region {
    /// The first `count` are the vertices, counter-clockwise and distinct.
    corners: [Point; 16],
    count: usize,
}

impl Region {
    /// The smallest region around `points`, of which there is at least one.
    pub fn hull(points: &[Point]) -> Self {
        let (mut most, mut least) = ([i64::MIN; 8], [i64::MAX; 8]);
        for &[x, y] in points {
            // The products with the first eight normals. The other eight are their opposites.
            let values = [x, x + x + y, x + y, x + y + y, y, y - x + y, y - x, y - x - x];
            for k in 0..8 {
                (most[k], least[k]) = (most[k].max(values[k]), least[k].min(values[k]));
            }
        }
        let support = [most, least.map(|value| -value)];
        let support = support.as_flattened();
        let mut region = Self { corners: [[0, 0]; 16], count: 0 };
        // Where the lines k and k + 1 meet, by Cramer's rule with determinant 1.
        let mut corners = [[0, 0]; 16];
        for (k, corner) in corners.iter_mut().enumerate() {
            let (a, b) = (NORMALS[k], NORMALS[(k + 1) % 16]);
            let (g, h) = (support[k], support[(k + 1) % 16]);
            *corner = [g * b[1] - h * a[1], h * a[0] - g * b[0]];
        }
        for k in 0..16 {
            region.corners[region.count] = corners[k];
            region.count += usize::from(corners[k] != corners[(k + 1) % 16]);
        }
        region.count = region.count.max(1);
        region
    }

    /// The vertices: at least one.
    pub fn vertices(&self) -> &[Point] {
        &self.corners[..self.count]
    }

    /// The largest value of `normal · p` on the region.
    pub fn support(&self, normal: Point) -> i64 {
        self.vertices().iter().fold(i64::MIN, |most, &vertex| most.max(dot(normal, vertex)))
    }

    /// Shrinks the region, and keeps every point of it that is not in `excluded`.
    ///
    /// A run of excluded vertices, with the last excluded lattice point on the edge at either end,
    /// spans a cap. The cap is excluded, by convexity, and the rest lies in the hull of what is kept.
    pub fn remove(&mut self, excluded: &impl Excluded) -> Removal {
        let vertices = self.vertices();
        let mut inside = [false; 16];
        for (flag, &vertex) in inside.iter_mut().zip(vertices) {
            *flag = excluded.contains(vertex);
        }
        if inside == [false; 16] {
            return Removal::Unchanged;
        }
        // Two points are added for each run of excluded vertices, so there are at most 8 + 16.
        let (mut kept, mut count) = ([[0, 0]; 24], 0);
        let mut keep = |point| {
            kept[count] = point;
            count += 1;
        };
        let mut previous = vertices.len() - 1;
        for (current, &vertex) in vertices.iter().enumerate() {
            match (inside[previous], inside[current]) {
                (true, false) => keep(last_excluded(excluded, vertices[previous], vertex)),
                (false, true) => keep(last_excluded(excluded, vertex, vertices[previous])),
                _ => {}
            }
            if !inside[current] {
                keep(vertex);
            }
            previous = current;
        }
        if count == 0 {
            return Removal::Emptied;
        }
        let smaller = Self::hull(&kept[..count]);
        if smaller.vertices() == vertices {
            return Removal::Unchanged;
        }
        *self = smaller;
        Removal::Shrunk
    }
}

/// The last excluded lattice point on the edge from `inside` to `outside`.
fn last_excluded(excluded: &impl Excluded, inside: Point, outside: Point) -> Point {
    // An edge is a multiple of a normal, and the smallest non-zero entry of a normal is ±1.
    let edge = minus(outside, inside);
    let steps = match edge.map(i64::abs) {
        [0, length] | [length, 0] => length,
        [across, up] => across.min(up),
    };
    let direction = edge.map(|length| length / steps);
    advance(inside, direction, excluded.last_step(inside, direction, steps))
}

/// The open half-plane `normal · p > offset`.
pub struct Beyond {
    /// One of `NORMALS`.
    pub normal: Point,
    /// Points on the line itself are not excluded.
    pub offset: i64,
}

impl Excluded for Beyond {
    fn contains(&self, point: Point) -> bool {
        dot(self.normal, point) > self.offset
    }

    fn last_step(&self, start: Point, direction: Point, _steps: i64) -> i64 {
        // The edge leaves the half-plane, so the divisor is positive.
        (dot(self.normal, start) - self.offset - 1) / -dot(self.normal, direction)
    }
}
