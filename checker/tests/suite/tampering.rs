//! Whole proofs, each changed in one way and written again with valid hashes.

use cert_format::{Conclusion, Lemma, LemmaId, Phi, Step};
use checker::number::integer;
use checker::{Flaw, Place};

use crate::examples::every_step;
use crate::support::*;

#[test]
fn every_step_of_a_tight_proof_is_needed() {
    let proof = every_step();
    for (lemma, step) in [(0, 0), (1, 0), (1, 1), (2, 1), (2, 2), (2, 3), (2, 4), (2, 5), (2, 6), (3, 0), (4, 0)] {
        let verdict = proof.clone().with(|p| drop(p.lemmas[lemma].steps.remove(step))).verdict();
        let blamed = match verdict {
            Err((Place::Lemma(lemma) | Place::Step { lemma, .. }, _)) => usize::try_from(lemma.0).ok(),
            _ => None,
        };
        assert_eq!(blamed, Some(lemma), "step {step}");
    }
}

#[test]
fn a_placement_in_the_wrong_place_leaves_its_pattern_open() {
    let verdict = every_step().with(|p| p.lemmas[0].placements[2] = Phi(8)).verdict();
    assert_eq!(verdict, Err((Place::Cover, Flaw::Uncovered(pattern(&[[0, 0], [1, 0]])))));
}

/// What `prove --n 17` wrote in format version 1. It has two classes.
fn real() -> Proof {
    Proof::read(&fixture("v1-n17.cert"))
}

fn is_uncovered(verdict: &Verdict) -> bool {
    matches!(verdict, Err((Place::Cover, Flaw::Uncovered(_))))
}

fn flaw(proof: &Proof) -> Flaw {
    proof.verdict().unwrap_err().1
}

/// The numbers of the lemmas that active areas proves in one step.
fn cores(proof: &Proof) -> Vec<usize> {
    let is_core =
        |lemma: &Lemma| lemma.conclusion == Conclusion::Empty && matches!(lemma.steps[..], [Step::ActiveAreas { .. }]);
    (0..proof.lemmas.len()).filter(|&id| is_core(&proof.lemmas[id])).collect()
}

#[test]
fn a_real_certificate_of_version_1_verifies() {
    let theorem = checker::check(fixture("v1-n17.cert").as_slice()).unwrap();
    assert_eq!((theorem.n, theorem.classes.len()), (17, 2));
    assert_eq!(theorem.distance.decimals(15).lo, "0.306153985300332");
    assert!(theorem.distance.digits() >= Some(30));
}

#[test]
fn a_real_proof_needs_its_lemmas_and_their_placements() {
    let proof = real();
    let last = *cores(&proof).last().unwrap();
    assert!(is_uncovered(&proof.clone().with(|p| drop(p.lemmas.remove(last))).verdict()));
    let lands = proof.lemmas.iter().position(|lemma| lemma.conclusion == Conclusion::Lands).unwrap();
    assert!(is_uncovered(&proof.clone().with(|p| p.lemmas[lands].placements.clear()).verdict()));
    assert!(is_uncovered(&proof.with(|p| p.lemmas[last].placements.iter_mut().for_each(|phi| phi.0 = 0)).verdict()));
}

#[test]
fn a_real_core_needs_its_tiles() {
    let proof = real();
    let id = *cores(&proof).last().unwrap();
    let tampered = proof.with(|p| {
        let tiles = u64::from_le_bytes(p.lemmas[id].pattern.0);
        p.lemmas[id].pattern.0 = (tiles & (tiles - 1)).to_le_bytes();
    });
    assert_eq!(tampered.verdict(), at_step(id.try_into().unwrap(), 0, Flaw::DoesNotClose));
}

#[test]
fn a_real_claim_cannot_be_strengthened() {
    let raised = real().with(|p| p.header.lower = natural(integer(&p.header.lower) + (1 << 20)));
    assert_eq!(raised.verdict(), Err((Place::Header, Flaw::WitnessTooClose { class: 0 })));
    let shrunken = real().with(|p| {
        for coordinate in p.header.classes[0].points.iter_mut().flatten() {
            (coordinate.lo, coordinate.hi) = (coordinate.witness.clone(), coordinate.witness.clone());
        }
    });
    assert_eq!(flaw(&shrunken), Flaw::OutsideClass);
    assert_eq!(flaw(&real().with(|p| p.header.classes.truncate(1))), Flaw::NoSuchClass);
    assert_eq!(flaw(&real().with(|p| p.header.classes[1] = p.header.classes[0].clone())), Flaw::OutsideClass);
}

#[test]
fn a_real_proof_holds_for_no_other_n() {
    for n in [16, 18] {
        assert_eq!(real().with(|p| p.header.n = n).verdict(), Err((Place::Header, Flaw::ClassSize { class: 0 })));
    }
    // Sixteen of the points are a witness, but the lemmas on seventeen tiles no longer apply.
    let fewer = real().with(|p| {
        p.header.n = 16;
        p.header.classes.iter_mut().for_each(|class| class.points.truncate(16));
    });
    assert_eq!(fewer.verdict(), Err((Place::Lemma(LemmaId(0)), Flaw::BadPattern)));
    let more = real().with(|p| {
        p.header.n = 18;
        p.header.classes.iter_mut().for_each(|class| class.points.push(class.points[0].clone()));
    });
    assert_eq!(more.verdict(), Err((Place::Header, Flaw::WitnessTooClose { class: 0 })));
}
