//! Certificates for n = 2, small enough to follow with pencil and paper.

use cert_format::Conclusion::{Empty, Lands, Regions};
use cert_format::{Algebra, Axis, Class, Exact, Form, Framework, Grid, Header, Step};

use crate::support::*;

/// ⌊√2 · S⌋.
pub const L: i64 = 311_411_184;
pub const COLUMN: &[Tile] = &[[0, 0], [0, 1]];
pub const DIAGONAL: &[Tile] = &[[0, 0], [1, 1]];
pub const ANTIDIAGONAL: &[Tile] = &[[0, 1], [1, 0]];

pub fn unit_stress() -> Step {
    stress(&[[0, 1]], &[1], 1, false)
}

/// The certificate that docs/format.md prints.
pub fn worked() -> Proof {
    let (near, far) = (coordinate(0, 0, 1), coordinate(S - 1, S, S));
    let classes = vec![Class { points: vec![[near.clone(), near], [far.clone(), far]] }];
    Proof {
        header: Header { n: 2, grid: Grid { cols: 2, rows: 2 }, precision: 0, lower: natural(L), classes },
        exact: None,
        lemmas: vec![
            lemma(COLUMN, Empty, &[cut_off(0, 1)], &[0, 8, 4, 12]),
            lemma(DIAGONAL, Lands, &[unit_stress(), land(0, 0, &[0, 1])], &[0, 1]),
        ],
    }
}

/// The worked example with the exact rule. The unknowns are the side and the distance, in the ratio 1 : √2.
pub fn worked_exact() -> Proof {
    let (zero, side) = (Form(vec![0, 0]), Form(vec![1, 0]));
    let points = vec![Some([zero.clone(), zero]), Some([side.clone(), side.clone()])];
    let algebra = Algebra {
        polynomial: polynomial(&[1, 0, -2]),
        unknowns: vec![polynomial(&[1]), polynomial(&[1, 0])],
        root: natural((rug::Integer::from(2) << 200_u32).sqrt()),
        bits: 100,
    };
    let exact = Exact {
        centre: vec![signed(S), signed(L)],
        radius: natural(8),
        side,
        distance: Form(vec![0, 1]),
        frameworks: vec![Framework { points, weights: vec![70, 70, 70, 70, 99] }],
        algebra: Some(algebra),
    };
    Proof { exact: Some(exact), ..worked() }
}

pub fn square(lo: i64, hi: i64) -> [i32; 16] {
    supports(&[[lo, lo], [lo, hi], [hi, lo], [hi, hi]])
}

/// The same theorem by a detour through every kind of step and of conclusion.
pub fn every_step() -> Proof {
    let corners = Regions(vec![square(0, S / 4), square(3 * S / 4, S)]);
    let tree = [
        dominance(1, 3, false),
        split(0, 0, S / 8),
        split_box(0, Axis::Y, S / 8),
        unit_stress(),
        land(0, 7, &[1, 0]),
        stress(&[[1, 0]], &[300, 1 << 20, 1 << 40], 2, true),
        cut_off(1, 0),
    ];
    let lemmas = vec![
        lemma(COLUMN, Empty, &[active_areas(1, true)], &[0, 8, 4]),
        lemma(DIAGONAL, corners, &[active_areas(2, false), Step::Remain], &[]),
        lemma(DIAGONAL, Lands, &tree, &[0]),
        lemma(ANTIDIAGONAL, Lands, &[dominance(2, 1, true)], &[0]),
        lemma(&[[0, 1], [1, 1]], Empty, &[dominance(0, 12, true)], &[8]),
    ];
    Proof { lemmas, ..worked() }
}

#[test]
fn the_bytes_in_the_specification_are_the_worked_example_and_verify() {
    let page = std::fs::read_to_string(concat!(env!("CARGO_MANIFEST_DIR"), "/../docs/format.md")).unwrap();
    let listing = page.split("```hex\n").nth(1).unwrap().split("```").next().unwrap();
    let words = listing.lines().flat_map(|line| line.split('#').next().unwrap().split_whitespace());
    let bytes: Vec<u8> = words.map(|word| u8::from_str_radix(word, 16).unwrap()).collect();
    assert_eq!(bytes, worked().bytes());
    let theorem = checker::check(bytes.as_slice()).unwrap();
    assert!(page.contains(&theorem.digest.to_string()));
    assert_eq!(theorem.digest.to_string(), blake3::hash(&bytes).to_string());
}

#[test]
fn version_1_keeps_its_bytes_and_its_meaning() {
    let archived = fixture("v1-every-step.cert");
    assert_eq!(archived, every_step().bytes_in_batches_of(2));
    assert_eq!(Proof::read(&archived).lemmas, every_step().lemmas);
    assert_eq!(checker::check(archived.as_slice()).unwrap().distance, worked().theorem().distance);
}
