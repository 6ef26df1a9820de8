//! Pairs of files that differ by 1 in one number, at which the verdict of `check` changes. A checker that agrees on
//! both has computed the very same region, box or bound.

use cert_format::general::{Container, Lemma, Mesh, Scope, TileSet};
use cert_format::{Conclusion, Grid, PointId, Step};
use checker::claim::Claim;
use checker::tiling::Tiling;
use checker::{Error, Place};
use rand::RngExt;
use rand_chacha::ChaCha8Rng as Rng;
use rug::Integer;

use crate::file::{Proof, integer, natural};

/// Bisects. If the two ends are not as they are said to be, it still gives two files to compare.
fn boundary(mut failing: Integer, mut passing: Integer, file: impl Fn(&Integer) -> Vec<u8>) -> [Vec<u8>; 2] {
    while Integer::from(&passing - &failing).abs() > 1 {
        let middle = Integer::from(&passing + &failing) >> 1;
        match checker::verify(file(&middle).as_slice(), &|_| {}) {
            Err(Error::Rejected { place: Place::Step { .. } | Place::Exact, .. }) => failing = middle,
            _ => passing = middle,
        }
    }
    [file(&failing), file(&passing)]
}

/// The least upper end of one interval of a class with which every case still lands.
pub fn end_of_a_class(rng: &mut Rng, proof: &Proof) -> [Vec<u8>; 2] {
    let mut proof = proof.clone().without_exact();
    let (point, axis) = (rng.random_range(0..usize::from(proof.header.n)), rng.random_range(0..2));
    let coordinate = proof.classes()[0].points[point][axis].clone();
    boundary(integer(&coordinate.witness), integer(&coordinate.hi), |end| {
        let mut proof = proof.clone();
        proof.classes()[0].points[point][axis].hi = natural(end);
        proof.bytes()
    })
}

/// The last value of one number with which the exact rule holds. The files have no lemmas, and so fail at the cover.
pub fn limit_of_the_exact_rule(rng: &mut Rng, proof: &Proof) -> [Vec<u8>; 2] {
    let mut proof = Proof { lemmas: Vec::new(), ..proof.clone() };
    let exact = proof.exact.clone().unwrap();
    let side = Claim::verify(&proof.header).unwrap().walls.longer_side().clone();
    let unknown = rng.random_range(0..exact.centre.len());
    let contact = rng.random_range(0..exact.frameworks[0].weights.len());
    let (point, axis) = (rng.random_range(0..usize::from(proof.header.n)), rng.random_range(0..2));
    let lower_end = integer(&proof.classes()[0].points[point][axis].lo);
    let edited = |edit: &dyn Fn(&mut Proof)| {
        let mut proof = proof.clone();
        edit(&mut proof);
        proof.bytes()
    };
    match rng.random_range(0..5) {
        0 | 1 => boundary(if rng.random() { side } else { Integer::new() }, integer(&exact.radius), |radius| {
            edited(&|proof| proof.exact.as_mut().unwrap().radius = natural(radius))
        }),
        2 => boundary(side * 2_u8, integer(&exact.centre[unknown].magnitude), |value| {
            edited(&|proof| proof.exact.as_mut().unwrap().centre[unknown].magnitude = natural(value))
        }),
        3 => boundary(u64::MAX.into(), exact.frameworks[0].weights[contact].into(), |weight| {
            edited(&|proof| proof.exact.as_mut().unwrap().frameworks[0].weights[contact] = weight.to_u64().unwrap())
        }),
        _ => boundary(Integer::new(), lower_end, |end| {
            edited(&|proof| proof.classes()[0].points[point][axis].lo = natural(end))
        }),
    }
}

/// The least support that a random lemma can state after active areas and a split. A square gets a random grid.
pub fn support_of_a_region(rng: &mut Rng, proof: &Proof) -> [Vec<u8>; 2] {
    let mut header = proof.header.clone();
    let container = Claim::verify(&header).unwrap().walls.container;
    if header.container == Container::Square {
        let Grid { cols, rows } = header.mesh.grid;
        let [cols, rows] = [cols, rows].map(|side| rng.random_range(side.max(2) - 1..=8));
        header.mesh = Mesh::of_square(Grid { cols, rows });
    }
    let tiles = Tiling::new(&container, header.mesh).unwrap().regions;
    let mut pattern = TileSet(0);
    for _ in 0..rng.random_range(2..=header.n.min(5)) {
        pattern.0 |= 1 << rng.random_range(0..tiles.len());
    }
    let count = pattern.0.count_ones().try_into().unwrap();
    let rounds = Step::ActiveAreas { rounds: rng.random_range(1..5), closes: false };
    let mut steps = vec![rounds, Step::Remain];
    if rng.random_ratio(1, 3) {
        // Through the middle of the first tile, along normal 1.
        let supports = tiles[usize::try_from(pattern.0.trailing_zeros()).unwrap()].supports();
        let offset = ((supports[1] - supports[9]) / 2).try_into().unwrap();
        steps = [&[Step::Split { point: PointId(0), normal: 1, offset }][..], &steps, &steps].concat();
    }
    let scope = if rng.random() { Scope::Anywhere } else { Scope::Confined };
    let (point, normal) = (rng.random_range(0..count), rng.random_range(0..16));
    boundary(i32::MIN.into(), i32::MAX.into(), |support| {
        let mut regions = vec![[i32::MAX; 16]; count];
        regions[point][normal] = support.to_i32().unwrap();
        let conclusion = Conclusion::Regions(regions);
        let lemma = Lemma { pattern, scope, conclusion, steps: steps.clone(), placements: vec![] };
        Proof { header: header.clone(), exact: None, lemmas: vec![lemma] }.bytes()
    })
}
