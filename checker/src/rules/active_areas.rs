//! Active areas: a point in conflict with every vertex of another region is ruled out.
//!
//! The points in conflict with p form an open disc. If it holds the vertices of the other region
//! it holds all of that region, and so the other point too.

use crate::case::{Case, Outcome};
use crate::claim::Claim;
use crate::error::{Flaw, require};
use crate::region::{Excluded, Point, Region, Removal, advance, dot, minus};

/// The points in conflict with every vertex of a region: an intersection of discs, so convex.
pub struct Shadow<'a> {
    /// The other region.
    pub of: &'a Region,
    /// Squared distances below this conflict.
    pub threshold: i64,
}

impl Shadow<'_> {
    fn conflict(&self, a: Point, b: Point) -> bool {
        dot(minus(a, b), minus(a, b)) < self.threshold
    }
}

impl Excluded for Shadow<'_> {
    fn contains(&self, point: Point) -> bool {
        self.of.vertices().iter().all(|&vertex| self.conflict(point, vertex))
    }

    fn last_step(&self, start: Point, direction: Point, mut steps: i64) -> i64 {
        for &vertex in self.of.vertices() {
            if !self.conflict(advance(start, direction, steps), vertex) {
                // Step t conflicts if a·t² + 2b·t + c ≤ 0, that is, if (a·t + b)² ≤ b² − a·c.
                // Step 0 does, so c ≤ 0 and the root is at least |b|. All terms are below 2^61.
                let gap = minus(start, vertex);
                let (a, b, c) = (dot(direction, direction), dot(direction, gap), dot(gap, gap) - (self.threshold - 1));
                steps = ((b * b - a * c).isqrt() - b) / a;
            }
        }
        steps
    }
}

/// Each round takes the points in order, and removes from each the shadows of the others in order.
pub fn run(claim: &Claim, case: &mut Case, rounds: u16) -> Result<Outcome, Flaw> {
    require(rounds > 0, Flaw::NoRounds)?;
    let pairs = neighbours(claim, case);
    // A reduction that changed nothing need not be repeated until one of its regions changes.
    let mut changed_at = vec![0; case.regions.len()];
    for time in 0..usize::from(rounds) * pairs.len() {
        let [i, j] = pairs[time % pairs.len()];
        if changed_at[i].max(changed_at[j]) + pairs.len() < time {
            continue;
        }
        let [region, other] = case.regions.get_disjoint_mut([i, j]).expect("neighbours are two different points");
        match region.remove(&Shadow { of: other, threshold: claim.threshold }) {
            Removal::Unchanged => {}
            Removal::Shrunk => changed_at[i] = time,
            Removal::Emptied => return Ok(Outcome::Empty),
        }
    }
    Ok(Outcome::Open)
}

/// The ordered pairs of points whose tiles are near enough for a conflict.
fn neighbours(claim: &Claim, case: &Case) -> Vec<[usize; 2]> {
    let size = claim.tiling.tile_size();
    let mut pairs = Vec::new();
    for (i, a) in case.tiles.iter().enumerate() {
        for (j, b) in case.tiles.iter().enumerate() {
            let gap = [0, 1].map(|axis| ((a[axis] - b[axis]).abs() - 1).max(0) * size[axis]);
            if i != j && dot(gap, gap) < claim.threshold {
                pairs.push([i, j]);
            }
        }
    }
    pairs
}
