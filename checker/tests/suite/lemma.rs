use std::sync::Mutex;

use cert_format::Conclusion::{Empty, Lands, Regions};
use cert_format::{Axis, LemmaId, Phi};
use checker::{Error, Flaw, Place, Progress};

use crate::examples::*;
use crate::support::*;

#[test]
fn a_tree_must_settle_exactly_its_cases() {
    let (cut, halve) = (|| cut_off(0, 1), || split(0, 0, S / 4));
    let table = [
        (vec![cut()], Ok(())),
        (vec![halve(), cut(), cut()], Ok(())),
        (vec![halve(), cut(), split_box(1, Axis::X, 5), cut(), cut()], Ok(())),
        (vec![], at_lemma(2, Flaw::OpenCase)),
        (vec![halve()], at_lemma(2, Flaw::OpenCase)),
        (vec![halve(), cut()], at_lemma(2, Flaw::OpenCase)),
        (vec![cut(), cut()], at_step(2, 1, Flaw::SpareStep)),
        (vec![cut(), halve(), cut()], at_step(2, 1, Flaw::SpareStep)),
        (vec![active_areas(1, false), cut()], at_step(2, 0, Flaw::ClosesUnannounced)),
    ];
    for (steps, expected) in table {
        assert_eq!(third_lemma(COLUMN, Empty, &steps), expected, "{steps:?}");
    }
}

#[test]
fn a_pattern_has_from_1_to_n_tiles_of_the_grid() {
    for tiles in [&[][..], &[[0, 0], [0, 1], [1, 0]], &[[0, 0], [0, 2]], &[[0, 0], [2, 0]], &[[7, 7]]] {
        assert_eq!(third_lemma(tiles, Empty, &[cut_off(0, 1)]), at_lemma(2, Flaw::BadPattern), "{tiles:?}");
    }
    assert_eq!(third_lemma(&[[1, 1]], Regions(vec![square(0, S)]), &[cert_format::Step::Remain]), Ok(()));
}

#[test]
fn a_conclusion_has_one_region_for_each_tile() {
    for count in [0, 1, 3] {
        let conclusion = Regions(vec![square(0, S); count]);
        assert_eq!(third_lemma(COLUMN, conclusion, &[cut_off(0, 1)]), at_lemma(2, Flaw::RegionCount));
    }
}

#[test]
fn what_one_branch_learns_does_not_reach_its_sibling() {
    // The first part has x ≤ 3S/4 for point 1 and is empty; the second holds the optimum.
    for cut in [split(1, 0, 3 * S / 4), split_box(1, Axis::X, 3 * S / 4)] {
        let steps = [cut, cut_off(0, 1), cut_off(0, 1)];
        assert_eq!(third_lemma(DIAGONAL, Empty, &steps), at_step(2, 2, Flaw::DoesNotClose));
    }
    let steps = [split_box(0, Axis::X, 0), unit_stress(), land(0, 0, &[0, 1]), land(0, 0, &[0, 1])];
    assert_eq!(third_lemma(DIAGONAL, Lands, &steps), at_step(2, 3, Flaw::NoUpperBound));
}

#[test]
fn a_proof_needs_a_landing_and_a_cover() {
    let unlanded = Err((Place::Cover, Flaw::NothingLands));
    assert_eq!(worked().with(|p| p.lemmas.clear()).verdict(), unlanded);
    assert_eq!(worked().with(|p| p.lemmas.truncate(1)).verdict(), unlanded);
    assert_eq!(worked().with(|p| p.lemmas = vec![lemma(COLUMN, Lands, &[cut_off(0, 1)], &[0])]).verdict(), unlanded);
    for lemma in 0..2 {
        let verdict = worked().with(|p| p.lemmas[lemma].placements.clear()).verdict();
        assert!(matches!(verdict, Err((Place::Cover, Flaw::Uncovered(_)))), "{verdict:?}");
    }
}

#[test]
fn batches_change_neither_the_numbering_nor_the_first_error() {
    let wrong = every_step().with(|p| {
        p.lemmas[3].placements.push(Phi(8));
        p.lemmas[4].steps.clear();
    });
    let circular = every_step().with(|p| p.lemmas[3].steps = vec![dominance(3, 0, true)]);
    for size in 1..=5 {
        assert_eq!(verdict(&every_step().bytes_in_batches_of(size)), Ok(()));
        let place = Place::Placement { lemma: LemmaId(3), placement: 1 };
        assert_eq!(verdict(&wrong.bytes_in_batches_of(size)), Err((place, Flaw::LeavesGrid)));
        assert_eq!(verdict(&circular.bytes_in_batches_of(size)), at_step(3, 0, Flaw::NotEarlier));
    }
}

#[test]
fn progress_follows_the_batches() {
    let (bytes, seen) = (worked().bytes_in_batches_of(1), Mutex::new(Vec::new()));
    let record = |progress| {
        if let Progress::Lemmas { bytes } = progress {
            seen.lock().unwrap().push(usize::try_from(bytes).unwrap());
        }
    };
    checker::check_with_progress(bytes.as_slice(), &record).unwrap();
    assert_eq!(*seen.lock().unwrap(), [2, 3].map(|frames| framed(&payloads(&bytes)[..frames]).len()));
}

#[test]
fn a_rejection_says_where_and_why() {
    let lemma = LemmaId(7);
    let table = [
        (Place::Header, Flaw::ClassSize { class: 3 }, "header: class 3 does not have n points"),
        (Place::Lemma(lemma), Flaw::OpenCase, "lemma 7: the steps end while a case is open"),
        (Place::Step { lemma, step: 2 }, Flaw::SamePoint, "lemma 7, step 2: a point is paired with itself"),
        (
            Place::Placement { lemma, placement: 4 },
            Flaw::LeavesGrid,
            "lemma 7, placement 4: φ shifts the pattern out of the grid",
        ),
        (Place::Cover, Flaw::Uncovered(pattern(ANTIDIAGONAL)), "cover: no placed lemma settles the tiles (0,1) (1,0)"),
    ];
    for (place, flaw, message) in table {
        assert_eq!(Error::Rejected { place, flaw }.to_string(), message);
    }
}
