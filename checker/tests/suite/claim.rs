use cert_format::{Class, Grid, Header, Natural};
use checker::claim::Claim;
use checker::{Flaw, Place};

use crate::examples::{L, worked};
use crate::support::*;

fn edited(edit: impl FnOnce(&mut Header)) -> Proof {
    worked().with(|proof| edit(&mut proof.header))
}

fn around(witness: &[[i64; 2]]) -> Class {
    Class { points: witness.iter().map(|point| point.map(|value| coordinate(0, value, S))).collect() }
}

#[test]
fn wrong_headers_are_rejected() {
    let table = [
        (edited(|h| h.n = 0), Flaw::TooFewPoints),
        (edited(|h| (h.n, h.classes) = (1, vec![around(&[[0, 0]])])), Flaw::TooFewPoints),
        (edited(|h| h.n = 3), Flaw::ClassSize { class: 0 }),
        (edited(|h| h.classes.clear()), Flaw::NoClass),
        (edited(|h| h.grid.cols = 0), Flaw::NoTiles),
        (edited(|h| h.grid.rows = 0), Flaw::NoTiles),
        (edited(|h| h.grid = Grid { cols: 1, rows: 1 }), Flaw::TilesTooLarge),
        (edited(|h| h.lower = natural(0)), Flaw::TilesTooLarge),
        (edited(|h| h.precision = 4096), Flaw::TilesTooLarge),
        (edited(|h| h.lower = natural(L + 1)), Flaw::WitnessTooClose { class: 0 }),
        (edited(|h| h.lower = Natural(vec![255; 520])), Flaw::WitnessTooClose { class: 0 }),
        (edited(|h| h.classes.push(around(&[[0, 0]]))), Flaw::ClassSize { class: 1 }),
        (edited(|h| h.classes.push(around(&[[0, 0], [S, S], [0, S]]))), Flaw::ClassSize { class: 1 }),
        (edited(|h| h.classes.push(around(&[[0, 0], [S, S - 1]]))), Flaw::WitnessTooClose { class: 1 }),
        (edited(|h| h.classes.push(around(&[[0, 0], [S + 1, S]]))), Flaw::WitnessOutsideClass { class: 1 }),
        (edited(|h| h.classes[0].points[1][1] = coordinate(0, S + 1, S + 1)), Flaw::ClassOutsideSquare { class: 0 }),
        (edited(|h| h.classes[0].points[0][0] = coordinate(1, 0, 1)), Flaw::WitnessOutsideClass { class: 0 }),
        (edited(|h| h.classes[0].points[1][0] = coordinate(0, S, S - 1)), Flaw::WitnessOutsideClass { class: 0 }),
    ];
    for (row, (proof, flaw)) in table.into_iter().enumerate() {
        assert_eq!(proof.verdict(), Err((Place::Header, flaw)), "row {row}");
    }
}

fn threshold(witness: &[[i64; 2]], [cols, rows]: [u8; 2], lower: i64) -> Result<i64, Flaw> {
    let (n, grid) = (witness.len().try_into().unwrap(), Grid { cols, rows });
    let header = Header { n, grid, precision: 0, lower: natural(lower), classes: vec![around(witness)] };
    Claim::verify(&header.into()).map(|claim| claim.threshold)
}

#[test]
fn a_witness_may_touch_and_every_pair_counts() {
    let mut witness = [[S / 8, S / 8], [S / 2, 5 * S / 8], [S, 0]];
    let lower = 5 * S / 8;
    for _ in 0..3 {
        assert_eq!(threshold(&witness, [3, 3], lower), Ok(lower * lower));
        assert_eq!(threshold(&witness, [3, 3], lower + 1), Err(Flaw::WitnessTooClose { class: 0 }));
        witness.rotate_left(1);
    }
}

#[test]
fn the_diagonal_of_a_tile_must_be_strictly_below_l() {
    let (witness, diagonal) = ([[0, 0], [S, S]], 5 * S / 12);
    assert_eq!(threshold(&witness, [3, 4], diagonal), Err(Flaw::TilesTooLarge));
    assert_eq!(threshold(&witness, [3, 4], diagonal + 1), Ok((diagonal + 1).pow(2)));
}

#[test]
fn the_threshold_is_rounded_down_to_the_lattice() {
    let far = coordinate(0, 8 * S, 8 * S);
    let proof = edited(|h| {
        (h.precision, h.lower) = (3, natural(8 * S + 7));
        h.classes[0].points[1] = [far.clone(), far];
    });
    // (S + 7/8)² = S² + 7S/4 + 49/64.
    assert_eq!(proof.claim().threshold, S * S + 7 * S / 4);
}

#[test]
fn a_number_may_end_in_zero_bytes() {
    assert_eq!(edited(|h| h.lower.0.extend([0, 0])).theorem().distance, worked().theorem().distance);
}
