//! The exact rule: each class holds one optimal packing, apart from the places of its free points.
//!
//! The side, the minimum distance and the rigid points are linear forms in some unknowns, so each contact is a quadratic
//! equation. Those have one solution in a ball, which gives a configuration for each class. Weights on the contacts
//! show that no other in the class is as good, unless it has the same rigid points.

mod ball;
mod contacts;
mod distinct;
mod division;
mod existence;
mod forms;
mod polynomial;
mod rigidity;
mod singular;

use cert_format::Exact;

use crate::claim::Claim;
use crate::error::{Flaw, require};
use crate::theorem::ExactTheorem;
use ball::Ball;
use forms::Equations;

/// What the data proves, given that every optimal configuration lies in a class.
pub fn verify(claim: &Claim, data: &Exact) -> Result<ExactTheorem, Flaw> {
    let ball = Ball::new(claim, data)?;
    let classes = 0..claim.classes.len();

    let mut equations = Equations::new();
    let mut packings = Vec::new();
    for class in classes.clone() {
        packings.push(contacts::list(&ball, class, &mut equations)?);
    }
    existence::verify(&ball, &equations)?;

    for (class, packing) in packings.iter().enumerate() {
        require(rigidity::holds(&ball, class, packing), Flaw::NotRigid { class })?;
        for other in classes.clone().filter(|&other| other != class) {
            require(distinct::differs(&ball, class, packing, other), Flaw::SameClass { class, other })?;
        }
    }

    let polynomial = match &data.algebra {
        Some(algebra) => Some(polynomial::verify(&ball, &equations, algebra)?),
        None => None,
    };
    Ok(ExactTheorem { packings, polynomial })
}
