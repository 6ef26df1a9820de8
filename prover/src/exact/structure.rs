//! The optimum of a class to so many bits that contacts cannot be taken for near misses.

use cert_format::SIDE;
use checker::plane::{FinePoint, Metric, Point};
use checker::walls::Walls;
use rug::{Integer, Rational};

use super::span::{BITS, is_negligible};
use crate::problem::shape::ExactShape;
use crate::witness::{ExactPacking, Packing, polish};

const PRECISION: u16 = (BITS - SIDE.ilog2()) as u16;

/// The side, or the longer side, in the units of a `Structure`.
pub fn side() -> Integer {
    Integer::from(SIDE) << u32::from(PRECISION)
}

#[derive(Clone, Copy)]
pub enum Touch {
    Wall { point: usize, inward: Point },
    Pair { earlier: usize, later: usize },
}

pub struct Structure {
    pub packing: ExactPacking,
    pub metric: Metric,
    /// The same in floating point.
    pub rough: Packing,
    /// Which points touch another.
    pub rigid: Vec<bool>,
    /// In the order in which the checker lists them.
    pub contacts: Vec<Touch>,
}

impl Structure {
    /// The local optimum at a witness within these walls. Points keep their labels.
    pub fn near(witness: &[FinePoint], witness_walls: &Walls) -> Self {
        let size = witness_walls.size.clone().map(|extent| extent * side() / witness_walls.longer_side());
        let walls = Walls { container: witness_walls.container.clone(), size };
        let shape = ExactShape::of(&walls);
        let packing = polish(&in_floating_point(witness, witness_walls), &shape);
        let ExactPacking { points, distance } = &packing;
        let count = points.len();
        let margin = walls.margin(distance);
        let sides = walls.lines();
        let touch =
            |i: usize, j: usize| is_negligible(&(shape.squared_distance(&points[i], &points[j]).sqrt() - distance));
        let (mut rigid, mut contacts) = (Vec::new(), Vec::new());
        for point in 0..count {
            let neighbours: Vec<_> = (0..count).filter(|&other| other != point && touch(point, other)).collect();
            rigid.push(!neighbours.is_empty());
            let touched =
                sides.iter().filter(|side| rigid[point] && is_negligible(&(side.room(&points[point]) - &margin)));
            contacts.extend(touched.map(|side| Touch::Wall { point, inward: side.inward }));
            let earlier = neighbours.into_iter().filter(|&other| other < point);
            contacts.extend(earlier.map(|earlier| Touch::Pair { earlier, later: point }));
        }
        Self { rough: in_floating_point(points, &walls), metric: walls.metric(), packing, rigid, contacts }
    }
}

fn in_floating_point(points: &[FinePoint], walls: &Walls) -> Packing {
    let side = walls.longer_side();
    Packing {
        shape: ExactShape::of(walls).rough(),
        points: points.iter().map(|point| point.each_ref().map(|x| Rational::from((x, side)).to_f64())).collect(),
    }
}
