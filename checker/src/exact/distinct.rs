//! The classes differ: no symmetry takes the rigid points of one into the boxes of another.

use super::ball::Ball;
use crate::interval::{Interval, Ranges};
use crate::plane::{FinePoint, fine_dot};
use crate::symmetry::Turn;
use crate::theorem::OptimalPacking;

/// Whether every symmetry takes some rigid point of the class out of all the boxes of the other.
pub fn differs(ball: &Ball, class: usize, packing: &OptimalPacking, other: usize) -> bool {
    let places = ball.points(class);
    let centre = ball.claim.walls.centre();
    let escapes = |point: usize, turn: Turn| {
        let [x, y] = turn.apply_to_ranges(&ranges_in_ball(ball, &places[point]), &centre);
        ball.claim.classes[other].iter().all(|[other_x, other_y]| x.misses(other_x) || y.misses(other_y))
    };
    ball.claim.walls.symmetries().all(|turn| packing.rigid.iter().any(|&point| escapes(point, turn)))
}

/// Where a rigid point can be. Its x and y each move by at most e, and so its z by at most 2e.
fn ranges_in_ball(ball: &Ball, place: &FinePoint) -> Ranges {
    let range = |&axis: &[i64; 2]| {
        let drift = ball.drift.clone() * (axis[0].abs() + axis[1].abs());
        Interval::around(&fine_dot(axis, place), &drift)
    };
    ball.claim.metric().axes().iter().map(range).collect()
}
