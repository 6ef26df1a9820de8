//! The optimum of a class to so many bits that contacts cannot be taken for near misses.

use cert_format::SIDE;
use rug::{Integer, Rational};

use super::span::{BITS, is_negligible};
use crate::problem::shape::{ExactShape, Shape};
use crate::witness::{ExactPacking, Packing, polish};

const PRECISION: u16 = (BITS - SIDE.ilog2()) as u16;

/// The side of the square, in the units of a `Structure`.
pub fn side() -> Integer {
    Integer::from(SIDE) << u32::from(PRECISION)
}

#[derive(Clone, Copy)]
pub enum Touch {
    /// `inwards` is 1 at the wall 0, and −1 at the other.
    Wall {
        point: usize,
        axis: usize,
        inwards: f64,
    },
    Pair {
        earlier: usize,
        later: usize,
    },
}

pub struct Structure {
    pub packing: ExactPacking,
    /// The same on the unit square.
    pub rough: Packing,
    /// Which points touch another.
    pub rigid: Vec<bool>,
    /// In the order in which the checker lists them.
    pub contacts: Vec<Touch>,
}

impl Structure {
    /// The local optimum at a witness in a square of this side. Points keep their labels.
    pub fn near(witness: &[[Integer; 2]], witness_side: &Integer) -> Self {
        let (side, count) = (side(), witness.len());
        let packing = polish(&on_unit_square(witness, witness_side), &ExactShape::square(PRECISION));
        let ExactPacking { points, distance } = &packing;
        let touch = |i: usize, j: usize| {
            let squared: Integer = (0..2).map(|axis| Integer::from(&points[i][axis] - &points[j][axis]).square()).sum();
            is_negligible(&(squared.sqrt() - distance))
        };
        let (mut rigid, mut contacts) = (Vec::new(), Vec::new());
        for point in 0..count {
            let neighbours: Vec<_> = (0..count).filter(|&other| other != point && touch(point, other)).collect();
            rigid.push(!neighbours.is_empty());
            for (axis, value) in points[point].iter().enumerate().filter(|_| rigid[point]) {
                for (room, inwards) in [(value.clone(), 1.0), (side.clone() - value, -1.0)] {
                    contacts.extend(is_negligible(&room).then_some(Touch::Wall { point, axis, inwards }));
                }
            }
            let earlier = neighbours.into_iter().filter(|&other| other < point);
            contacts.extend(earlier.map(|earlier| Touch::Pair { earlier, later: point }));
        }
        Self { rough: on_unit_square(points, &side), packing, rigid, contacts }
    }
}

fn on_unit_square(points: &[[Integer; 2]], side: &Integer) -> Packing {
    Packing {
        shape: Shape::Square,
        points: points.iter().map(|point| point.each_ref().map(|x| Rational::from((x, side)).to_f64())).collect(),
    }
}
