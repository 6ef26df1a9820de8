//! Whole proofs, each changed in one way and written again with valid hashes.

use cert_format::Phi;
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
    let verdict = every_step().with(|p| p.lemmas[0].placements[0] = Phi(8)).verdict();
    assert_eq!(verdict, Err((Place::Cover, Flaw::Uncovered(pattern(&[[0, 0], [0, 1]])))));
}
