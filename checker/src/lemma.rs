//! A lemma holds if its steps settle every case in a way that its conclusion allows.

use cert_format::general::{Lemma, Scope};
use cert_format::{Conclusion, LemmaId, Step};
use rug::Integer;

use crate::case::{Case, Outcome, Ruling};
use crate::claim::Claim;
use crate::error::{Error, Flaw, Place, require};
use crate::rules::{active_areas, cut_off, dominance, land, split, stress};
use crate::statement::Statement;

/// Checks the steps of a lemma, given that the `earlier` ones hold. Returns the largest bound with which a case lands.
pub fn verify(claim: &Claim, earlier: &[Statement], id: LemmaId, lemma: &Lemma) -> Result<Option<Integer>, Error> {
    let at_lemma = |flaw: Flaw| flaw.at(Place::Lemma(id));
    let mut open = vec![first_case(claim, lemma).map_err(at_lemma)?];
    let mut largest_bound = None;
    for (index, step) in lemma.steps.iter().enumerate() {
        let at_step = |flaw: Flaw| flaw.at(Place::Step { lemma: id, step: index });
        let bound = take_step(claim, earlier, &lemma.conclusion, &mut open, step).map_err(at_step)?;
        largest_bound = largest_bound.max(bound);
    }
    require(open.is_empty(), Flaw::OpenCase).map_err(at_lemma)?;
    Ok(largest_bound)
}

/// The case of all the configurations that the lemma speaks of.
fn first_case(claim: &Claim, lemma: &Lemma) -> Result<Case, Flaw> {
    let case = Case::new(claim, lemma.pattern, lemma.scope)?;
    match &lemma.conclusion {
        Conclusion::Empty => {}
        Conclusion::Regions(regions) => require(regions.len() == case.tiles.len(), Flaw::RegionCount)?,
        // The classes have fixed places in the container.
        Conclusion::Lands => require(lemma.scope == Scope::Confined, Flaw::UnconfinedLanding)?,
    }
    Ok(case)
}

/// Applies a step to the last open case, and puts back what it leaves open. Returns the bound of a case that lands.
fn take_step(
    claim: &Claim,
    earlier: &[Statement],
    conclusion: &Conclusion,
    open: &mut Vec<Case>,
    step: &Step,
) -> Result<Option<Integer>, Flaw> {
    let mut case = open.pop().ok_or(Flaw::SpareStep)?;
    let outcome = apply(claim, earlier, conclusion, &mut case, step)?;
    if matches!(outcome, Outcome::Open | Outcome::Split(_)) {
        require(!step.closes(), Flaw::DoesNotClose)?;
    } else {
        require(step.closes(), Flaw::ClosesUnannounced)?;
    }
    match outcome {
        Outcome::Open => open.push(case),
        Outcome::Split(second) => open.extend([*second, case]),
        Outcome::Empty | Outcome::Remains => {}
        Outcome::Landed(bound) => {
            require(*conclusion == Conclusion::Lands, Flaw::WrongConclusion)?;
            return Ok(bound);
        }
    }
    Ok(None)
}

/// Carries out one step on one case of a lemma with this conclusion.
pub fn apply(claim: &Claim, earlier: &[Statement], conclusion: &Conclusion, case: &mut Case, step: &Step) -> Ruling {
    match step {
        Step::ActiveAreas { rounds, .. } => active_areas::run(claim, case, *rounds),
        Step::CutOff(pair) => cut_off::test(claim, case, *pair),
        Step::Split { point, normal, offset } => split::region(case, *point, *normal, *offset),
        Step::SplitBox { point, axis, at } => split::range(claim, case, *point, *axis, at),
        Step::Dominance { lemma, phi, .. } => dominance::inherit(claim, earlier, case, *lemma, *phi),
        Step::Stress(stresses) => stress::run(claim, case, stresses),
        Step::Land(landing) => land::in_class(claim, case, landing),
        Step::Remain => land::in_regions(case, conclusion),
    }
}
