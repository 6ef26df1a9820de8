//! A local optimum, and which of its points can move.

use crate::numeric::simplex::{Inequality, Simplex, Term, Variable};
use crate::witness::Packing;

/// A point with this much room all round is free.
pub const CLEAR: f64 = 1e-10;
/// In a motion of at most 1, each contact may close by about this much, which is more than its direction errs.
const PLAY: f64 = 1e-9;
/// The play alone allows no such motion, unless the packing is all but flexible.
const SLIDE: f64 = 0.5;

/// A packing that is as good as the witness, as far as f64 can tell.
#[derive(Clone)]
pub struct Optimum {
    pub packing: Packing,
    /// Which points touch no other.
    pub free: Vec<bool>,
}

impl Optimum {
    /// `packing` is a result of `optimise`, so its free points are clear of the others.
    pub fn new(packing: Packing) -> Self {
        let distance = packing.distance();
        let is_free = |point: usize| touching(&packing, distance, point).next().is_none();
        Self { free: (0..packing.points.len()).map(is_free).collect(), packing }
    }

    /// Its images under the container's symmetries, of which there are so many. It is the first.
    pub fn images(&self, symmetries: u8) -> Vec<Self> {
        let shape = self.packing.shape;
        let image = |symmetry: u8| {
            let points = self.packing.points.iter().map(|&point| shape.turned(symmetry, point)).collect();
            Self { packing: Packing { shape, points }, free: self.free.clone() }
        };
        (0..symmetries).map(image).collect()
    }

    /// Whether a point that is not free has a motion which closes no contact, to first order.
    pub fn can_slide(&self) -> bool {
        let contacts = self.contacts();
        let count = contacts.len() as f64;
        // Unequal plays break the ties among redundant contacts.
        let inequalities = contacts.into_iter().enumerate().map(|(index, terms)| Inequality {
            constant: PLAY * (1.0 + index as f64 / count).sqrt(),
            terms: terms.into_iter(),
        });
        let at_rest = vec![Variable { value: 0.0, lo: -1.0, hi: 1.0 }; 2 * self.free.len()];
        let simplex = Simplex::new(&at_rest, inequalities);
        let slides = |coordinate: usize, sign: f64| {
            let mut simplex = simplex.clone();
            simplex.maximise(coordinate, sign);
            let mut is_far = false;
            simplex.visit_unknowns(|unknown, variable| is_far |= unknown == coordinate && variable.value.abs() > SLIDE);
            is_far
        };
        let mut held = (0..at_rest.len()).filter(|coordinate| !self.free[coordinate / 2]);
        held.any(|coordinate| slides(coordinate, -1.0) || slides(coordinate, 1.0))
    }

    /// For each contact, how fast it opens as the x and y of each point move.
    fn contacts(&self) -> Vec<Vec<Term>> {
        let Packing { shape, points } = &self.packing;
        let distance = self.packing.distance();
        let terms = |point: usize, rates: [f64; 2]| {
            [0, 1].map(|axis| Term { unknown: 2 * point + axis, coefficient: rates[axis] })
        };
        let away = |point: usize, other: usize| {
            terms(point, shape.away_from(points[other], points[point]).map(|rate| rate / distance))
        };
        let mut contacts = Vec::new();
        for (point, &place) in points.iter().enumerate() {
            for &wall in shape.walls() {
                if shape.room(wall, place) <= shape.margin(distance) + CLEAR {
                    contacts.push(terms(point, wall.outward().map(|rate| -rate)).to_vec());
                }
            }
            for other in touching(&self.packing, distance, point).filter(|&other| other < point) {
                contacts.push([away(point, other), away(other, point)].concat());
            }
        }
        contacts
    }
}

/// The other points that are not clear of this one.
fn touching(Packing { shape, points }: &Packing, distance: f64, point: usize) -> impl Iterator<Item = usize> {
    let clear = distance + CLEAR;
    let touches = move |&other: &usize| shape.squared_distance(points[point], points[other]) <= clear * clear;
    (0..points.len()).filter(move |&other| other != point).filter(touches)
}
