//! The ball of the unknowns, and the forms on it.

use cert_format::{Exact, Form};
use rug::Integer;

use super::forms::{inner, norm};
use crate::claim::Claim;
use crate::error::{Flaw, require};
use crate::number::{integer, signed};
use crate::plane::FinePoint;

/// The data of the rule, once its sizes agree.
pub struct Ball<'a> {
    pub claim: &'a Claim,
    pub data: &'a Exact,
    /// t̂.
    pub centre: Vec<Integer>,
    /// ρ.
    pub radius: Integer,
    /// e: within the ball, no form is farther than this from its value at the centre.
    pub drift: Integer,
}

impl<'a> Ball<'a> {
    /// Requires that the side and the distance are positive throughout the ball.
    pub fn new(claim: &'a Claim, data: &'a Exact) -> Result<Self, Flaw> {
        require(!claim.classes.is_empty() && data.frameworks.len() == claim.classes.len(), Flaw::FrameworkCount)?;
        let mut forms = vec![&data.side, &data.distance];
        for framework in &data.frameworks {
            require(framework.points.len() == usize::from(claim.n), Flaw::FrameworkCount)?;
            forms.extend(framework.points.iter().flatten().flatten());
        }
        require(forms.iter().all(|form| form.0.len() == data.centre.len()), Flaw::FormLength)?;

        let radius = integer(&data.radius);
        let largest_form = forms.iter().map(|form| norm(&form.0)).max().expect("the side is a form");
        let drift = largest_form * &radius;
        let ball = Self { claim, data, centre: data.centre.iter().map(signed).collect(), radius, drift };
        require(ball.at_centre(&data.side) > ball.drift, Flaw::BallTooLarge)?;
        require(ball.at_centre(&data.distance) > ball.drift, Flaw::BallTooLarge)?;
        Ok(ball)
    }

    /// The value of a form at t̂.
    pub fn at_centre(&self, form: &Form) -> Integer {
        inner(&form.0, &self.centre)
    }

    /// P: the rigid points of a class at t̂, and the free ones at their witness.
    pub fn points(&self, class: usize) -> Vec<FinePoint> {
        let place = |(forms, witness): (&Option<[Form; 2]>, &FinePoint)| match forms {
            Some([x, y]) => [self.at_centre(x), self.at_centre(y)],
            None => witness.clone(),
        };
        self.data.frameworks[class].points.iter().zip(&self.claim.witnesses[class]).map(place).collect()
    }
}
