//! How much a certificate proves, so that no run replaces it by less.

use checker::Container;
use checker::theorem::Theorem;

pub struct Strength {
    container: Container,
    n: usize,
    has_classes: bool,
    digits: Option<u16>,
    is_exact: bool,
    has_polynomial: bool,
}

impl Strength {
    pub fn of(theorem: &Theorem) -> Self {
        Self {
            container: theorem.container.clone(),
            n: theorem.n,
            has_classes: !theorem.classes.is_empty(),
            digits: theorem.distance.digits(),
            is_exact: theorem.exact.is_some(),
            has_polynomial: theorem.exact.as_ref().is_some_and(|exact| exact.polynomial.is_some()),
        }
    }

    /// Whether this proves all that `other` does.
    pub fn includes(&self, other: &Self) -> bool {
        self.container == other.container
            && self.n == other.n
            && self.has_classes >= other.has_classes
            && self.digits >= other.digits
            && self.is_exact >= other.is_exact
            && self.has_polynomial >= other.has_polynomial
    }
}
