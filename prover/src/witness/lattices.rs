//! The regular packings that suit each container.

use std::ops::RangeInclusive;

use super::points::Packing;
use crate::problem::shape::Shape;

/// How many of the roomiest lattices serve as starts.
const LATTICES: usize = 8;
/// Halvings that find the diameter of a lattice of circles. It is only a start.
const BISECTIONS: usize = 24;

/// The roomiest lattices with about `n` points, best first. There is at least one.
pub fn lattices(shape: Shape, n: usize) -> Vec<Packing> {
    let mut lattices: Vec<Packing> = match shape {
        Shape::Square => {
            let grids = grids(n, 2..=2 * n.isqrt() + 3).filter(|grid| grid.rows <= grid.cols);
            grids.map(|grid| Packing { shape, points: grid.points() }).collect()
        }
        Shape::Triangle => {
            let enough = (2..).find(|rows| rows * (rows + 1) / 2 >= n).expect("triangular numbers have no end");
            ((enough - 1).max(2)..=enough).map(triangular).collect()
        }
        Shape::Rectangle { .. } => grids(n, 1..=n + 2).map(|grid| fitted(shape, &grid.points())).collect(),
    };
    lattices.sort_by(|a, b| b.distance().total_cmp(&a.distance()));
    lattices.truncate(LATTICES);
    lattices
}

/// Maps the unit square evenly onto the places that the points of a packing with this distance can take.
pub fn spread(shape: Shape, distance: f64, unit: [f64; 2]) -> [f64; 2] {
    if shape == Shape::Triangle && unit[0] + unit[1] > 1.0 {
        return unit.map(|x| 1.0 - x);
    }
    let margin = shape.margin(distance.min(shape.shorter_side()));
    [0, 1].map(|axis| margin + unit[axis] * (shape.extent()[axis] - 2.0 * margin))
}

/// A grid over the unit square. Staggering keeps one colour of its chessboard: hexagonal rows, stretched or compressed.
#[derive(Clone, Copy)]
struct Grid {
    cols: usize,
    rows: usize,
    staggered: bool,
}

/// The grids with about `n` points whose numbers of columns and of rows are among `lines`.
fn grids(n: usize, lines: RangeInclusive<usize>) -> impl Iterator<Item = Grid> {
    let sizes = lines.clone().flat_map(move |cols| lines.clone().map(move |rows| (cols, rows)));
    let all = sizes.flat_map(|(cols, rows)| [false, true].map(|staggered| Grid { cols, rows, staggered }));
    all.filter(move |grid| (n - 1..=n + n / 8 + 2).contains(&grid.count()))
}

impl Grid {
    fn count(self) -> usize {
        (self.cols * self.rows).div_ceil(if self.staggered { 2 } else { 1 })
    }

    fn points(self) -> Vec<[f64; 2]> {
        let place = |line: usize, lines: usize| if lines == 1 { 0.5 } else { line as f64 / (lines - 1) as f64 };
        let sites = (0..self.cols).flat_map(|col| (0..self.rows).map(move |row| (col, row)));
        let kept = sites.filter(|(col, row)| !self.staggered || (col + row) % 2 == 0);
        kept.map(|(col, row)| [place(col, self.cols), place(row, self.rows)]).collect()
    }
}

/// Points of the unit square, spread as the centres of the largest circles that then fit.
fn fitted(shape: Shape, units: &[[f64; 2]]) -> Packing {
    let placed =
        |diameter| Packing { shape, points: units.iter().map(|&unit| spread(shape, diameter, unit)).collect() };
    let mut fits = 0.0;
    let mut too_large = shape.shorter_side();
    for _ in 0..BISECTIONS {
        let diameter = (fits + too_large) / 2.0;
        // The walls allow just this diameter, give or take rounding.
        if placed(diameter).distance() > diameter * (1.0 - 1e-9) {
            fits = diameter;
        } else {
            too_large = diameter;
        }
    }
    placed(too_large)
}

fn triangular(rows: usize) -> Packing {
    let sites = (0..rows).flat_map(|row| (0..rows - row).map(move |col| [col, row]));
    let points = sites.map(|site| site.map(|line| line as f64 / (rows - 1) as f64));
    Packing { shape: Shape::Triangle, points: points.collect() }
}
