//! `check` and the checker that is proved in Coq give the same verdicts. `formal/agree` prepares and runs these tests.

mod compare;
mod covers;
mod file;
mod mutations;
mod probes;

use std::fs;

use cert_format::Grid;
use rand::{RngExt, SeedableRng};
use rand_chacha::ChaCha8Rng;

use compare::Tally;
use file::{Proof, repository};

#[test]
#[ignore = "needs Coq; run formal/agree"]
fn on_the_examples_of_the_suite() {
    let folder = std::env::var_os("SAVE_EXAMPLES_IN").expect("formal/agree sets it");
    let mut tally = Tally::default();
    for entry in fs::read_dir(folder).unwrap() {
        tally.compare(&fs::read(entry.unwrap().path()).unwrap());
    }
    tally.conclude(
        "examples of the suite",
        300,
        &["accepted", "malformed", "header", "lemma", "step", "cover", "format 3"],
    );
}

#[test]
#[ignore = "needs Coq; run formal/agree"]
fn on_mutations_with_repaired_hashes() {
    let mut proofs: Vec<_> = (2..=16).chain([18]).map(Proof::archived).collect();
    proofs.push(Proof::read(&fs::read(repository().join("checker/tests/fixtures/v1-every-step.cert")).unwrap()));
    let mut tally = Tally::default();
    for seed in 0..4000 {
        let rng = &mut ChaCha8Rng::seed_from_u64(seed);
        // The last has every kind of step, and gets a fifth of the turns.
        let proof = &proofs[rng.random_range(0..proofs.len() + 3).min(proofs.len() - 1)];
        tally.compare(&mutations::mutated(rng, proof));
    }
    tally.conclude("mutations", 2000, &["accepted", "malformed", "header", "lemma", "step", "placement", "cover"]);
}

#[test]
#[ignore = "needs Coq; run formal/agree"]
fn on_both_sides_of_a_boundary() {
    let proofs: Vec<_> = (2..=12).map(Proof::archived).collect();
    let mut tally = Tally::default();
    for seed in 0..1000 {
        let rng = &mut ChaCha8Rng::seed_from_u64(seed);
        let files = match seed % 20 {
            0 => probes::end_of_a_class(rng, &proofs[usize::try_from(seed / 20 % 4).unwrap()]),
            _ => probes::support_of_a_region(rng, &proofs[usize::try_from(seed % 11).unwrap()]),
        };
        files.iter().for_each(|bytes| tally.compare(bytes));
    }
    tally.conclude("boundaries", 1000, &["accepted", "step", "cover"]);
}

#[test]
#[ignore = "needs Coq; run formal/agree"]
fn on_covers_with_a_pattern_left_out() {
    let (mut tally, rng) = (Tally::default(), &mut ChaCha8Rng::seed_from_u64(0));
    for grid in (1..=8).flat_map(|cols| (1..=8).map(move |rows| Grid { cols, rows })) {
        let n = match (grid.cols.min(grid.rows), grid.cols * grid.rows) {
            (1, 1) => continue,
            (1, _) | (_, 19..) => 2,
            (_, ..=14) => 4,
            _ => 3,
        };
        let proof = covers::pattern_by_pattern(n, grid);
        assert!(checker::check(proof.bytes().as_slice()).is_ok(), "{grid:?}");
        for _ in 0..10 {
            let mut proof = proof.clone();
            proof.lemmas.remove(rng.random_range(0..proof.lemmas.len()));
            tally.compare(&proof.bytes());
        }
    }
    tally.conclude("covers", 500, &["accepted", "cover"]);
}

#[test]
#[ignore = "needs Coq; run formal/agree"]
fn on_damaged_files() {
    let bytes = Proof::archived(2).bytes();
    let mut tally = Tally::default();
    for at in 0..bytes.len() {
        let mut flipped = bytes.clone();
        flipped[at] ^= 1 << (at % 8);
        tally.compare(&flipped);
        tally.compare(&bytes[..at]);
    }
    tally.conclude("damaged files", 1000, &["malformed"]);
}

#[test]
#[ignore = "needs Coq; run formal/agree"]
fn on_the_archive_up_to_24() {
    let mut tally = Tally::default();
    for n in 2..=24 {
        let bytes = fs::read(repository().join(format!("certificates/n{n}.cert"))).unwrap();
        assert!(checker::check(bytes.as_slice()).is_ok(), "n = {n}");
        tally.compare(&bytes);
    }
    tally.conclude("the archive", 23, &["accepted"]);
}
