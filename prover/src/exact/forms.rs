//! The side, the distance and the rigid points as integer combinations of a few unknowns.

use cert_format::{Form, limits};
use checker::walls::Walls;
use rug::{Integer, Rational};

use super::Obstacle;
use super::relations::{self, Row};
use super::span::Span;
use super::structure::{Structure, side};

pub struct Forms {
    /// Their values, in the units of a `Structure`.
    pub unknowns: Vec<Integer>,
    pub side: Form,
    pub distance: Form,
    /// For each class, x and y of each point that is rigid.
    pub points: Vec<Vec<Option<[Form; 2]>>>,
}

impl Forms {
    /// With as few unknowns as possible. Every linear relation is then an identity, which makes surplus contacts vanish.
    pub fn fewest(structures: &[Structure]) -> Result<Self, Obstacle> {
        let mut span = Span::default();
        let mut combinations = Vec::new();
        for value in values(structures) {
            combinations.push(span.express(&value));
            if span.basis().len() > limits::UNKNOWNS {
                return Err(Obstacle::TooManyUnknowns);
            }
        }
        Self::over(span.basis(), combinations, structures)
    }

    /// With the evident relations alone.
    ///
    /// In a field of low degree, coordinates are related by coincidence. The fewest unknowns are then too few for the
    /// equations of the contacts.
    pub fn evident(structures: &[Structure], walls: &Walls) -> Result<Self, Obstacle> {
        let values = values(structures);
        let count = values.len();
        let rows = relations::solved(&relations::evident(structures, walls, count), count);
        let independent: Vec<usize> = (0..count).filter(|&index| !rows[index][index].is_zero()).collect();
        if independent.len() > limits::UNKNOWNS {
            return Err(Obstacle::TooManyUnknowns);
        }
        let basis: Vec<Integer> = independent.iter().map(|&index| values[index].clone()).collect();
        let in_basis = |row: &Row| independent.iter().map(|&index| row[index].clone()).collect();
        Self::over(&basis, rows.iter().map(in_basis).collect(), structures)
    }

    /// From each of the `values` as a rational combination of the basis.
    fn over(basis: &[Integer], mut combinations: Vec<Row>, structures: &[Structure]) -> Result<Self, Obstacle> {
        // Each unknown is a member of the basis over the common denominator of its coefficients.
        let mut denominators = vec![Integer::from(1); basis.len()];
        for combination in &mut combinations {
            combination.resize(denominators.len(), Rational::new());
            denominators.iter_mut().zip(&*combination).for_each(|(common, share)| common.lcm_mut(share.denom()));
        }
        let form = |combination: Vec<Rational>| {
            let scaled =
                combination.into_iter().zip(&denominators).map(|(share, common)| (share * common).numer().to_i16());
            scaled.collect::<Option<_>>().map(Form).ok_or(Obstacle::LargeCoefficient)
        };
        let mut forms = combinations.into_iter().map(form).collect::<Result<Vec<_>, _>>()?.into_iter();
        let mut next = || forms.next().expect("each value has its form");
        Ok(Self {
            unknowns: basis.iter().zip(&denominators).map(|(member, common)| member.clone() / common).collect(),
            distance: next(),
            side: next(),
            points: (structures.iter())
                .map(|structure| structure.rigid.iter().map(|rigid| rigid.then(|| [next(), next()])).collect())
                .collect(),
        })
    }
}

/// The distance, the side, and x and y of each rigid point of each class.
fn values(structures: &[Structure]) -> Vec<Integer> {
    let mut values = vec![structures[0].packing.distance.clone(), side()];
    for Structure { packing, rigid, .. } in structures {
        let rigid_points = packing.points.iter().zip(rigid).filter(|(_, rigid)| **rigid);
        values.extend(rigid_points.flat_map(|(point, _)| point.clone()));
    }
    values
}
