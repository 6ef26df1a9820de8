//! The primal simplex method on a dense tableau, for programmes of about a hundred unknowns.
//!
//! It starts from a feasible point and stays feasible, so one tableau serves for one objective after another.
//! It cannot fail: wherever it stops, the multipliers are non-negative, and the caller measures what they are worth.
//! Only exactly rounded operations are used, in a fixed order, so every CPU gives the same bits.

use crate::numeric::vector::dot;

/// By how much a variable may overstep its range, to allow a larger pivot.
const LEEWAY: f64 = 1e-10;
/// Smaller entries are not pivots.
const LEAST_PIVOT: f64 = 1e-9;
/// Smaller rates of gain, and so multipliers, are rounding noise.
const LEAST_RATE: f64 = 1e-11;
/// Steps for each variable. The limit only ensures an end.
const PATIENCE: usize = 10;

/// A value in a range. Either end may be infinite.
#[derive(Clone, Copy)]
pub struct Variable {
    pub value: f64,
    pub lo: f64,
    pub hi: f64,
}

impl Variable {
    /// How far it can go up, if `direction` is positive, or else down.
    fn room(&self, direction: f64) -> f64 {
        if direction > 0.0 { self.hi - self.value } else { self.value - self.lo }
    }

    fn move_to_end(&mut self, direction: f64) {
        self.value = if direction > 0.0 { self.hi } else { self.lo };
    }
}

#[derive(Clone, Copy)]
pub struct Term {
    pub unknown: usize,
    pub coefficient: f64,
}

/// The constant plus the terms is not negative.
pub struct Inequality<Terms> {
    pub constant: f64,
    pub terms: Terms,
}

#[derive(Clone, Copy, PartialEq, Eq)]
enum Name {
    Unknown(usize),
    /// The left side of this inequality.
    Slack(usize),
}

#[derive(Clone, Copy)]
struct Named {
    name: Name,
    variable: Variable,
}

/// A non-basic variable, and the way in which it moves.
#[derive(Clone, Copy)]
struct Move {
    column: usize,
    direction: f64,
}

#[derive(Clone)]
pub struct Simplex {
    /// One for each row.
    basic: Vec<Named>,
    /// One for each column. They need not be at an end of their ranges.
    non_basic: Vec<Named>,
    /// Column by column, how fast each basic variable grows with the non-basic one.
    tableau: Vec<f64>,
}

impl Simplex {
    /// An inequality that the start violates is loosened until it holds.
    pub fn new<Terms: Iterator<Item = Term>>(
        start: &[Variable],
        inequalities: impl ExactSizeIterator<Item = Inequality<Terms>>,
    ) -> Self {
        let rows = inequalities.len();
        let mut tableau = vec![0.0; rows * start.len()];
        let mut basic = Vec::with_capacity(rows);
        for (row, Inequality { constant: mut slack, terms }) in inequalities.enumerate() {
            for Term { unknown, coefficient } in terms {
                tableau[unknown * rows + row] = coefficient;
                slack += coefficient * start[unknown].value;
            }
            let variable = Variable { value: slack.max(0.0), lo: 0.0, hi: f64::INFINITY };
            basic.push(Named { name: Name::Slack(row), variable });
        }
        let named = |(unknown, &variable)| Named { name: Name::Unknown(unknown), variable };
        Self { basic, non_basic: start.iter().enumerate().map(named).collect(), tableau }
    }

    /// Lets `change` see each unknown, and widen its range.
    pub fn visit_unknowns(&mut self, mut change: impl FnMut(usize, &mut Variable)) {
        for Named { name, variable } in self.basic.iter_mut().chain(&mut self.non_basic) {
            if let Name::Unknown(unknown) = *name {
                change(unknown, variable);
            }
        }
    }

    /// Maximises `sign` times the unknown, and returns the multiplier of each inequality.
    pub fn maximise(&mut self, unknown: usize, sign: f64) -> Vec<f64> {
        let mut rates = vec![0.0; self.non_basic.len()];
        for _ in 0..PATIENCE * (self.basic.len() + self.non_basic.len()) {
            self.rates(Name::Unknown(unknown), sign, &mut rates);
            if !self.steepest_edge(&rates).is_some_and(|edge| self.advance(edge)) {
                break;
            }
        }
        self.rates(Name::Unknown(unknown), sign, &mut rates);
        let mut multipliers = vec![0.0; self.basic.len()];
        for (named, rate) in self.non_basic.iter().zip(rates) {
            if let (Name::Slack(inequality), true) = (named.name, rate < -LEAST_RATE) {
                multipliers[inequality] = -rate;
            }
        }
        multipliers
    }

    fn column(&self, column: usize) -> &[f64] {
        &self.tableau[column * self.basic.len()..][..self.basic.len()]
    }

    /// How fast the objective grows with each non-basic variable.
    fn rates(&self, objective: Name, sign: f64, rates: &mut [f64]) {
        let row = self.basic.iter().position(|named| named.name == objective);
        for (column, rate) in rates.iter_mut().enumerate() {
            *rate = match row {
                Some(row) => sign * self.tableau[column * self.basic.len() + row],
                None if self.non_basic[column].name == objective => sign,
                None => 0.0,
            };
        }
    }

    fn steepest_edge(&self, rates: &[f64]) -> Option<Move> {
        let (mut best, mut best_slope) = (None, 0.0);
        for (column, &rate) in rates.iter().enumerate() {
            if rate.abs() > LEAST_RATE && self.non_basic[column].variable.room(rate) > 0.0 {
                let slope = rate * rate / (1.0 + dot(self.column(column), self.column(column)));
                if slope > best_slope {
                    (best, best_slope) = (Some(Move { column, direction: rate.signum() }), slope);
                }
            }
        }
        best
    }

    /// Follows the edge to its end, by Harris's ratio test. Returns whether it has one.
    fn advance(&mut self, Move { column, direction }: Move) -> bool {
        let rows = self.basic.len();
        let entries = &self.tableau[column * rows..][..rows];
        let own_room = self.non_basic[column].variable.room(direction);
        let mut reach = own_room;
        for (entry, named) in entries.iter().zip(&self.basic) {
            let room = named.variable.room(direction * entry).max(0.0) + LEEWAY;
            if room < reach * entry.abs() && entry.abs() > LEAST_PIVOT {
                reach = room / entry.abs();
            }
        }
        if reach == f64::INFINITY {
            return false;
        }
        let (mut leaving, mut pivot, mut length) = (None, LEAST_PIVOT, own_room);
        if reach < own_room {
            for (row, (entry, named)) in entries.iter().zip(&self.basic).enumerate() {
                let room = named.variable.room(direction * entry).max(0.0);
                if room <= reach * entry.abs() * (1.0 + f64::EPSILON) && entry.abs() > pivot {
                    (leaving, pivot, length) = (Some(row), entry.abs(), room / entry.abs());
                }
            }
        }
        for (entry, named) in entries.iter().zip(&mut self.basic) {
            named.variable.value += direction * length * entry;
        }
        match leaving {
            Some(row) => {
                self.non_basic[column].variable.value += direction * length;
                self.basic[row].variable.move_to_end(direction * entries[row]);
                self.exchange(row, column);
            }
            None => self.non_basic[column].variable.move_to_end(direction),
        }
        true
    }

    fn exchange(&mut self, row: usize, column: usize) {
        let rows = self.basic.len();
        let (before, rest) = self.tableau.split_at_mut(column * rows);
        let (entering, after) = rest.split_at_mut(rows);
        let reciprocal = 1.0 / entering[row];
        entering.iter_mut().for_each(|entry| *entry *= reciprocal);
        entering[row] = reciprocal;
        for other in before.chunks_exact_mut(rows).chain(after.chunks_exact_mut(rows)) {
            let factor = other[row];
            if factor != 0.0 {
                other.iter_mut().zip(&*entering).for_each(|(entry, x)| *entry -= factor * x);
                other[row] = -factor * reciprocal;
            }
        }
        std::mem::swap(&mut self.basic[row], &mut self.non_basic[column]);
    }
}

#[cfg(test)]
mod tests {
    use rand::{RngExt, SeedableRng};

    use super::*;

    /// A feasible point and multipliers of the same value prove each other optimal.
    #[test]
    fn the_multipliers_prove_each_optimum_even_if_degenerate_or_badly_scaled() {
        let mut rng = rand_chacha::ChaCha8Rng::seed_from_u64(0);
        for trial in 0..300 {
            let unknowns = rng.random_range(1..12);
            let mut coefficient = || match trial % 3 {
                0 => rng.random_range(-1.0..1.0),
                1 => f64::from(rng.random_range(-1..=1)),
                _ => rng.random_range(-1.0..1.0) * [1.0, 1.0, 1e-6, 1e-12, 1e-200][rng.random_range(0..5)],
            };
            let rows: Vec<Vec<f64>> = (0..20).map(|_| (0..=unknowns).map(|_| coefficient()).collect()).collect();
            let constant = |row: &[f64]| row[unknowns].abs();
            let inequalities = rows.iter().map(|row| Inequality {
                constant: constant(row),
                terms: (0..unknowns).map(|unknown| Term { unknown, coefficient: row[unknown] }),
            });
            let mut simplex = Simplex::new(&vec![Variable { value: 0.0, lo: -1.0, hi: 1.0 }; unknowns], inequalities);
            for (objective, sign) in (0..unknowns).flat_map(|unknown| [(unknown, 1.0), (unknown, -1.0)]) {
                let multipliers = simplex.maximise(objective, sign);
                let mut point = vec![0.0; unknowns];
                simplex.visit_unknowns(|unknown, variable| point[unknown] = variable.value);
                assert!(point.iter().all(|x| x.abs() < 1.0 + 1e-7));
                assert!(rows.iter().all(|row| constant(row) + dot(&row[..unknowns], &point) > -1e-7));
                let sum = |entry: &dyn Fn(&[f64]) -> f64| -> f64 {
                    rows.iter().zip(&multipliers).map(|(row, multiplier)| entry(row) * multiplier).sum()
                };
                let slope = |k: usize| sum(&|row| row[k]) + if k == objective { sign } else { 0.0 };
                let bound = sum(&constant) + (0..unknowns).map(|k| slope(k).abs()).sum::<f64>();
                // Each inequality may be overstepped a little, and its multiplier is the price of that.
                let allowed = 1e-7 + 10.0 * LEEWAY * multipliers.iter().sum::<f64>();
                assert!((bound - sign * point[objective]).abs() < allowed, "trial {trial}");
            }
        }
    }
}
