//! Tells whether a real number is a rational combination of others, from its leading bits.

use rug::{Integer, Rational};

use crate::numeric::lattice::Lattice;

/// Numbers are integers on a scale where 1 has about this many bits.
pub const BITS: u32 = 512;
/// Rounding disturbs fewer bits than this.
const NOISE_BITS: u32 = 64;
/// The lattice does not see this many bits, so a relation that it finds by chance fails on them.
const HIDDEN_BITS: u32 = 128;

pub fn is_negligible(value: &Integer) -> bool {
    value.significant_bits() <= NOISE_BITS
}

/// The rational combinations of some numbers, among which there is no small integer relation.
#[derive(Default)]
pub struct Span {
    basis: Vec<Integer>,
    lattice: Lattice,
}

impl Span {
    pub fn basis(&self) -> &[Integer] {
        &self.basis
    }

    /// The coefficients of the number in the basis, which it joins if it has none.
    pub fn express(&mut self, value: &Integer) -> Vec<Rational> {
        let larger = self.lattice.with(value.clone() >> HIDDEN_BITS);
        let (own, others) = larger.shortest().split_last().expect("it has the new number");
        let miss =
            others.iter().zip(&self.basis).fold(own.clone() * value, |sum, (factor, member)| sum + factor * member);
        if *own != 0 && is_negligible(&miss) {
            return others.iter().map(|factor| -Rational::from((factor, own))).collect();
        }
        self.lattice = larger;
        self.basis.push(value.clone());
        (1..=self.basis.len()).map(|place| u8::from(place == self.basis.len()).into()).collect()
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    fn root(square: u32) -> Integer {
        (Integer::from(square) << (2 * BITS)).sqrt()
    }

    #[test]
    fn as_many_numbers_as_the_format_allows_stay_apart_and_their_combinations_are_found() {
        let mut span = Span::default();
        let primes = (2..).filter(|&p| (2..p).all(|q| p % q != 0)).take(cert_format::limits::UNKNOWNS);
        primes.for_each(|prime| drop(span.express(&root(prime))));
        assert_eq!(span.basis().len(), cert_format::limits::UNKNOWNS);
        let factors = || (0..).map(|i: i32| i * 37 % 81 - 40).take(cert_format::limits::UNKNOWNS);
        let sum: Integer = factors().zip(span.basis()).map(|(factor, member)| member.clone() * factor).sum();
        assert!(span.express(&(sum / 7)).into_iter().eq(factors().map(|factor| Rational::from((factor, 7)))));
        assert!(span.express(&Integer::from(3)).iter().all(|share| *share == 0));
    }

    #[test]
    fn a_near_miss_is_no_relation_even_if_the_lattice_cannot_see_it() {
        let mut span = Span::default();
        span.express(&root(2));
        assert_eq!(span.express(&root(8)), [2]);
        assert_eq!(span.express(&(root(8) + (Integer::from(1) << (HIDDEN_BITS - 8)))), [0, 1]);
    }
}
