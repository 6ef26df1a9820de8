//! `check` and the checker that is proved in Coq give the same verdicts. `formal/agree` prepares and runs these tests.

mod changes;
mod compare;
mod covers;
mod file;
mod forgeries;
mod mutations;
mod probes;
mod record;
mod shards;

use std::fs;
use std::path::Path;

use cert_format::Grid;
use cert_format::general::Header;
use checker::claim::Claim;
use rand::{RngExt, SeedableRng};
use rand_chacha::ChaCha8Rng;

use compare::Tally;
use file::{Proof, archive, repository};

const ACCEPTED: [&str; 4] = ["solved", "enclosed", "bounds", "capacity"];
const REJECTED: [&str; 6] = ["malformed", "header", "lemma", "step", "placement", "cover"];

fn any<'a>(rng: &mut ChaCha8Rng, proofs: &'a [Proof]) -> &'a Proof {
    &proofs[rng.random_range(0..proofs.len())]
}

#[test]
#[ignore = "needs Coq; run formal/agree"]
fn on_the_examples_of_the_suite() {
    let folder = std::env::var_os("SAVE_EXAMPLES_IN").expect("formal/agree sets it");
    let mut tally = Tally::default();
    for entry in fs::read_dir(folder).unwrap() {
        tally.compare(&fs::read(entry.unwrap().path()).unwrap());
    }
    tally.conclude("examples of the suite", 300, &[&ACCEPTED[..], &REJECTED, &["exact rule"]].concat());
}

#[test]
#[ignore = "needs Coq; run formal/agree"]
fn on_mutations_with_repaired_hashes() {
    let archived: Vec<_> = Proof::archived(13).into_iter().map(Proof::without_exact).collect();
    // These have the steps and the assertions that the archive lacks.
    let rare = ["v1-every-step.cert", "v3-sheet.cert", "v3-9x8-n2-bounds.cert"].map(Proof::fixture);
    let mut tally = Tally::default();
    for seed in 0..4000 {
        let rng = &mut ChaCha8Rng::seed_from_u64(seed);
        let proof = any(rng, if seed % 3 == 0 { &rare } else { &archived });
        tally.compare(&mutations::mutated(rng, proof));
    }
    tally.conclude("mutations", 2000, &[&ACCEPTED[1..], &REJECTED].concat());
}

#[test]
#[ignore = "needs Coq; run formal/agree"]
fn on_forged_exact_data() {
    let proofs = Proof::archived(9);
    let mut tally = Tally::default();
    for seed in 0..1500 {
        let rng = &mut ChaCha8Rng::seed_from_u64(seed);
        let proof = any(rng, &proofs);
        tally.compare(&forgeries::forged(rng, proof));
    }
    tally.conclude("forgeries", 1000, &["solved", "exact rule", "malformed"]);
}

#[test]
#[ignore = "needs Coq; run formal/agree"]
fn on_both_sides_of_a_boundary() {
    let (proofs, smallest) = (Proof::archived(12), Proof::archived(5));
    let mut tally = Tally::default();
    for seed in 0..1000 {
        let rng = &mut ChaCha8Rng::seed_from_u64(seed);
        let proof = any(rng, if seed % 20 == 0 { &smallest } else { &proofs });
        let files = match seed % 20 {
            0 => probes::end_of_a_class(rng, proof),
            1..4 => probes::limit_of_the_exact_rule(rng, proof),
            _ => probes::support_of_a_region(rng, proof),
        };
        files.iter().for_each(|bytes| tally.compare(bytes));
    }
    tally.conclude("boundaries", 1000, &["enclosed", "exact rule", "step", "cover"]);
}

/// Compares so many files, each of which lacks the lemma of one pattern.
fn leave_patterns_out(tally: &mut Tally, rng: &mut ChaCha8Rng, header: Header, files: usize) {
    let proof = covers::pattern_by_pattern(header);
    assert!(checker::verify(proof.bytes().as_slice(), &|_| {}).is_ok(), "{:?}", proof.header.mesh);
    for _ in 0..files {
        let mut proof = proof.clone();
        proof.lemmas.remove(rng.random_range(0..proof.lemmas.len()));
        tally.compare(&proof.bytes());
    }
}

#[test]
#[ignore = "needs Coq; run formal/agree"]
fn on_covers_with_a_pattern_left_out() {
    let (mut tally, rng) = (Tally::default(), &mut ChaCha8Rng::seed_from_u64(0));
    let grids = |most: u8| (1..=most).flat_map(move |cols| (1..=most).map(move |rows| Grid { cols, rows })).skip(1);
    for grid in grids(8) {
        leave_patterns_out(&mut tally, rng, covers::square(grid), 5);
    }
    let rectangles = grids(5).chain([Grid { cols: 11, rows: 2 }, Grid { cols: 2, rows: 10 }]);
    let at_every_seam = (0..=20).flat_map(|seam| {
        let triangles = (2..=6).map(move |cells| covers::triangle(cells, seam));
        triangles.chain(rectangles.clone().map(move |grid| covers::rectangle(grid, seam)))
    });
    for header in at_every_seam.filter(|header| Claim::verify(header).is_ok()) {
        leave_patterns_out(&mut tally, rng, header, 5);
    }
    let wide_grids =
        [(Grid { cols: 16, rows: 8 }, 64), (Grid { cols: 25, rows: 5 }, 62), (Grid { cols: 5, rows: 14 }, 35)];
    let wide_rectangles = wide_grids.map(|(grid, seam)| covers::rectangle(grid, seam));
    for header in wide_rectangles.into_iter().chain([covers::triangle(11, 60)]) {
        leave_patterns_out(&mut tally, rng, header, 3);
    }
    tally.conclude("covers", 500, &["enclosed", "cover"]);
}

#[test]
#[ignore = "needs Coq; run formal/agree"]
fn on_damaged_files() {
    let mut tally = Tally::default();
    for bytes in ["v2-n2.cert", "v3-triangle-n3.cert"].map(|name| Proof::fixture(name).bytes()) {
        for at in 0..bytes.len() {
            let mut flipped = bytes.clone();
            flipped[at] ^= 1 << (at % 8);
            tally.compare(&flipped);
            tally.compare(&bytes[..at]);
        }
    }
    tally.conclude("damaged files", 1000, &["malformed"]);
}

#[test]
#[ignore = "needs Coq; run formal/agree"]
fn on_the_archive_up_to_22() {
    let mut tally = Tally::default();
    for bytes in archive(22) {
        tally.compare(&bytes);
    }
    tally.conclude("the archive", 63, &["solved"]);
}

#[test]
#[ignore = "needs Coq; run formal/agree"]
fn the_proved_checker_stops_at_its_limit_of_memory() {
    for file in [&repository().join("certificates/n28.cert"), Path::new("/dev/zero")] {
        let (status, verdict) = compare::run(compare::proved_check().args(["--memory", "30"]), file);
        assert_eq!((status, verdict["cause"].as_str()), (Some(2), Some("io")));
        assert!(verdict["reason"].as_str().unwrap().contains("the limit of 30 MB is reached"), "{verdict}");
    }
}
