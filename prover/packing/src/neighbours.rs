//! Close pairs of points, exactly and in expected linear time.
//!
//! Points are hashed into cells about as wide as the distance in question. The cells are found in exact arithmetic,
//! so clusters and extreme scales cost no more comparisons than an even spread does.

use std::collections::HashMap;

use rand::SeedableRng;
use rand::seq::SliceRandom;
use rand_chacha::ChaCha8Rng;
use rug::ops::{DivRounding, RemRounding};
use rug::{Integer, Rational};

use crate::geometry::{Point, magnitude, squared_distance};

/// A cell is 2 to this power steps wide.
const STEP_BITS: u32 = 29;
/// Cells are numbered modulo this prime. Those that share a number cost only a needless comparison.
const CELLS: i64 = (1 << 62) - 57;

#[derive(Clone, Debug, Default, PartialEq, Eq, PartialOrd, Ord)]
pub struct Closest {
    pub squared_distance: Rational,
    /// The lower position first.
    pub pair: [usize; 2],
}

/// Of two points or more. Of equally close pairs it is the first, unless they coincide.
pub fn closest(points: &[Point]) -> Closest {
    let measure = |i: usize, j: usize| Closest {
        squared_distance: squared_distance(&points[i], &points[j]),
        pair: [i.min(j), i.max(j)],
    };
    // In random order, the k-th point brings a closer pair with a chance of 2/k at most, so new cells are rare.
    let mut order: Vec<usize> = (0..points.len()).collect();
    order.shuffle(&mut ChaCha8Rng::seed_from_u64(0));
    let (mut best, mut done) = (measure(order[0], order[1]), 1);
    while done < points.len() && !best.squared_distance.is_zero() {
        let mut cells = Cells::new(&best.squared_distance);
        order[..done].iter().for_each(|&k| cells.insert(k, cells.place(&points[k])));
        let mut suits = true;
        while done < points.len() && suits {
            let (k, place) = (order[done], cells.place(&points[order[done]]));
            let nearest = cells.near(place).map(|other| measure(k, other)).min();
            if let Some(nearest) = nearest.filter(|nearest| nearest.precedes(&best)) {
                best = nearest;
                suits = cells.narrow(&best.squared_distance);
            }
            cells.insert(k, place);
            done += 1;
        }
    }
    best
}

impl Closest {
    /// As `<`, but quick for the ties that lattices are full of.
    fn precedes(&self, other: &Self) -> bool {
        if self.squared_distance == other.squared_distance { self.pair < other.pair } else { self < other }
    }
}

/// Up to `limit` of the pairs that are less than a positive `distance` apart, in order.
pub fn closer_than(points: &[Point], distance: &Rational, limit: usize) -> Vec<[usize; 2]> {
    let squared = distance.clone().square();
    let (mut cells, mut pairs) = (Cells::new(&squared), Vec::new());
    for (k, point) in points.iter().enumerate() {
        let place = cells.place(point);
        let close = cells.near(place).filter(|&other| squared_distance(point, &points[other]) < squared);
        pairs.extend(close.map(|other| [other, k]).take(limit - pairs.len()));
        if pairs.len() == limit {
            break;
        }
        cells.insert(k, place);
    }
    pairs.sort_unstable();
    pairs
}

#[derive(Clone, Copy)]
struct Place {
    cell: [i64; 2],
    /// Within the cell, rounded down.
    steps: [i64; 2],
}

struct Member {
    point: usize,
    steps: [i64; 2],
    /// The member that entered the same cell before.
    previous: Option<usize>,
}

struct Cells {
    /// A cell is 2 to this power wide.
    width_bits: i32,
    /// Points within the distance differ by no more than the root of this in their rounded steps.
    squared_reach: i64,
    latest: HashMap<[i64; 2], usize>,
    members: Vec<Member>,
}

impl Cells {
    fn new(squared_distance: &Rational) -> Self {
        let width_bits = width_bits(squared_distance);
        let mut cells = Self { width_bits, squared_reach: 0, latest: HashMap::new(), members: Vec::new() };
        cells.narrow(squared_distance);
        cells
    }

    /// Looks no farther than this from now on. False if that needs smaller cells.
    fn narrow(&mut self, squared_distance: &Rational) -> bool {
        let squared_steps = floor_shifted(squared_distance, 2 * (STEP_BITS as i32 - self.width_bits));
        // Rounding the root loses less than 1, and rounding the places less than √2.
        let reach = squared_steps.sqrt().to_i64().expect("the distance is within a cell's width") + 3;
        self.squared_reach = reach * reach;
        !squared_distance.is_zero() && width_bits(squared_distance) >= self.width_bits
    }

    fn place(&self, point: &Point) -> Place {
        let steps = point.each_ref().map(|x| floor_shifted(x, STEP_BITS as i32 - self.width_bits));
        Place {
            steps: steps.each_ref().map(|x| x.to_i64_wrapping() & ((1 << STEP_BITS) - 1)),
            cell: steps.map(|x| (x >> STEP_BITS).rem_euc(CELLS).to_i64_wrapping()),
        }
    }

    fn insert(&mut self, point: usize, place: Place) {
        let previous = self.latest.insert(place.cell, self.members.len());
        self.members.push(Member { point, steps: place.steps, previous });
    }

    /// All points within the distance, and perhaps some just beyond it.
    fn near(&self, place: Place) -> impl Iterator<Item = usize> {
        (-1..=1_i64).flat_map(|dx| (-1..=1).map(move |dy| [dx, dy])).flat_map(move |shift| {
            let cell = [0, 1].map(|axis| (place.cell[axis] + shift[axis]).rem_euclid(CELLS));
            let positions = std::iter::successors(self.latest.get(&cell).copied(), |&k| self.members[k].previous);
            positions.map(|k| &self.members[k]).filter_map(move |member| {
                let [dx, dy] = [0, 1].map(|axis| (shift[axis] << STEP_BITS) + member.steps[axis] - place.steps[axis]);
                (dx * dx + dy * dy <= self.squared_reach).then_some(member.point)
            })
        })
    }
}

/// The exponent of a power of 2 that is more than the distance, and less than three times as much.
fn width_bits(squared_distance: &Rational) -> i32 {
    (magnitude(squared_distance) + 2).div_euclid(2)
}

/// The value times 2 to the power `bits`, rounded down.
fn floor_shifted(value: &Rational, bits: i32) -> Integer {
    Integer::from(value.numer() << bits).div_floor(value.denom())
}
