//! The equations of the contacts, as msolve reads them.

use std::collections::BTreeSet;

use cert_format::{Exact, Form};
use checker::plane::{Metric, dot};
use checker::theorem::Contact;
use rug::{Integer, Rational};

use crate::exact::Solution;
use crate::exact::span::{BITS, Span};

/// The variables are the unknowns `t0`, `t1`, …, perhaps `s` for √3, and `x` for the side.
///
/// The distance is 1, which keeps out the many complex solutions in which it is 0.
pub fn for_msolve(solution: &Solution) -> String {
    let Exact { side, distance, .. } = &solution.data;
    let linear = |Form(form): &Form| sum(form.iter().enumerate().map(|(i, &c)| Term::new(c, format!("t{i}"))));
    let mut variables: Vec<_> = (0..solution.unknowns.len()).rev().map(|i| format!("t{i}")).collect();
    let mut equations = Vec::from_iter(contacts(solution));
    let mut basis = Basis::default();
    let mut independent = Vec::new();
    for (i, unknown) in solution.unknowns.iter().enumerate() {
        match basis.relation(format!("t{i}"), unknown) {
            Some(relation) => equations.push(relation),
            None => independent.push(i),
        }
    }
    // The contacts let each equilateral triangle turn either way, which doubles the solutions. These relations do not.
    let root = (Integer::from(3) << (2 * BITS)).sqrt();
    let times_root = |i: usize| basis.relation(format!("s*t{i}"), &((root.clone() * &solution.unknowns[i]) >> BITS));
    let relations: Vec<_> = independent.into_iter().filter_map(times_root).collect();
    if !relations.is_empty() {
        variables.push("s".to_owned());
        equations.extend(relations.into_iter().chain(["s^2-3".to_owned()]));
    }
    equations.extend([linear(distance) + "-1", linear(side) + "-x"]);
    format!("{},x\n0\n{}\n", variables.join(","), equations.join(",\n"))
}

fn contacts(Solution { data, theorem, metric, .. }: &Solution) -> BTreeSet<String> {
    let mut equations = BTreeSet::new();
    for (framework, packing) in data.frameworks.iter().zip(&theorem.packings) {
        let forms = |point: usize| framework.points[point].as_ref().expect("points that touch are rigid");
        for contact in &packing.contacts {
            if let Contact::Points([i, j]) = *contact {
                equations.insert(quadratic(*metric, forms(i), forms(j), &data.distance));
            }
        }
    }
    equations.retain(|equation| !equation.is_empty());
    equations
}

/// The squared distance of two points, less the square of `distance`, times the scale of the metric.
fn quadratic(metric: Metric, p: &[Form; 2], q: &[Form; 2], Form(distance): &Form) -> String {
    let gap = |i: usize| [0, 1].map(|axis| i64::from(p[axis].0[i]) - i64::from(q[axis].0[i]));
    let term = |i: usize, j: usize| {
        let entry = dot(metric.dual(gap(i)), gap(j)) - metric.scale() * i64::from(distance[i]) * i64::from(distance[j]);
        // msolve misreads t0*t0 in silence.
        if i == j { Term::new(entry, format!("t{i}^2")) } else { Term::new(2 * entry, format!("t{i}*t{j}")) }
    };
    sum((0..distance.len()).flat_map(|j| (0..=j).map(move |i| term(i, j))))
}

/// Monomials whose values have no linear relation.
#[derive(Default)]
struct Basis {
    span: Span,
    names: Vec<String>,
}

impl Basis {
    /// The equation that gives this monomial in terms of the basis, which it joins if there is none.
    fn relation(&mut self, name: String, value: &Integer) -> Option<String> {
        let shares = self.span.express(value);
        if shares.len() > self.names.len() {
            self.names.push(name);
            return None;
        }
        let common = shares.iter().fold(Integer::from(1), |common, share| common.lcm(share.denom()));
        let term = |(share, name): (Rational, &String)| Term::new((share * &common).numer(), name.clone());
        Some(sum(shares.into_iter().zip(&self.names).map(term).chain([Term::new(-common.clone(), name)])))
    }
}

struct Term {
    coefficient: Integer,
    monomial: String,
}

impl Term {
    fn new(coefficient: impl Into<Integer>, monomial: String) -> Self {
        Self { coefficient: coefficient.into(), monomial }
    }
}

/// Empty if it is zero.
fn sum(terms: impl Iterator<Item = Term>) -> String {
    let terms = terms.filter(|term| term.coefficient != 0);
    let text: String = terms.map(|Term { coefficient, monomial }| format!("{coefficient:+}*{monomial}")).collect();
    text.trim_start_matches('+').to_owned()
}
