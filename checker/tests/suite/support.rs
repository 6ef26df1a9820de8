//! Builders of certificates, claims and cases.

use std::path::PathBuf;

use cert_format::general::{Mesh, Scope, TileSet, tiles_of};
use cert_format::*;
use checker::case::{Case, Outcome};
use checker::claim::Claim;
use checker::interval::{CaseBox, Interval};
use checker::lemma;
use checker::plane::Point;
use checker::region::Region;
use checker::rules::active_areas::neighbours::Neighbours;
use checker::statement::Statement;
use checker::tiling::Tiling;
use checker::{Container, Error, Flaw, Place, Theorem};
use rand::{RngExt, SeedableRng};
use rand_chacha::ChaCha8Rng;
use rug::{Integer, integer::Order};

use crate::examples;

pub const S: i64 = SIDE;

/// A tile of a square: its column and its row.
pub type Tile = [i64; 2];

/// A certificate in memory. Writing it gives valid hashes, so only the mathematics can reject it.
#[derive(Clone)]
pub struct Proof {
    pub header: Header,
    pub exact: Option<Exact>,
    pub lemmas: Vec<Lemma>,
}

impl Proof {
    pub fn read(bytes: &[u8]) -> Self {
        let (mut reader, header) = Reader::open(bytes).unwrap();
        let lemmas = std::iter::from_fn(|| reader.next_batch().unwrap()).flat_map(|batch| batch.lemmas).collect();
        Self { header, exact: reader.exact().cloned(), lemmas }
    }

    pub fn bytes_in_batches_of(&self, size: usize) -> Vec<u8> {
        let mut bytes = Vec::new();
        let mut writer = match &self.exact {
            Some(exact) => Writer::create_exact(&mut bytes, self.header.clone(), exact).unwrap(),
            None => Writer::create(&mut bytes, self.header.clone()).unwrap(),
        };
        for lemmas in self.lemmas.chunks(size) {
            writer.write_batch(Batch { phase: Phase::Join, lemmas: lemmas.to_vec() }).unwrap();
        }
        writer.finish().unwrap();
        save_example(&bytes);
        bytes
    }

    pub fn bytes(&self) -> Vec<u8> {
        self.bytes_in_batches_of(usize::MAX)
    }

    pub fn with(mut self, edit: impl FnOnce(&mut Self)) -> Self {
        edit(&mut self);
        self
    }

    pub fn with_exact(self, edit: impl FnOnce(&mut Exact)) -> Self {
        self.with(|proof| edit(proof.exact.as_mut().unwrap()))
    }

    pub fn claim(&self) -> Claim {
        Claim::verify(&self.header.clone().into()).unwrap()
    }

    pub fn theorem(&self) -> Theorem {
        checker::check(self.bytes().as_slice()).unwrap()
    }

    pub fn verdict(&self) -> Verdict {
        verdict(&self.bytes())
    }
}

/// `formal/agree` collects the files that the suite makes, to give them to the second checker.
pub fn save_example(bytes: &[u8]) {
    if let Some(folder) = std::env::var_os("SAVE_EXAMPLES_IN") {
        std::fs::write(PathBuf::from(folder).join(blake3::hash(bytes).to_string()), bytes).unwrap();
    }
}

pub type Verdict = Result<(), (Place, Flaw)>;

pub fn verdict(bytes: &[u8]) -> Verdict {
    match checker::check_any(bytes, &|_| {}) {
        Ok(_) => Ok(()),
        Err(Error::Rejected { place, flaw }) => Err((place, flaw)),
        Err(error) => panic!("the file should be well formed: {error}"),
    }
}

pub fn at_step(lemma: u32, step: usize, flaw: Flaw) -> Verdict {
    Err((Place::Step { lemma: LemmaId(lemma), step }, flaw))
}

pub fn at_lemma(lemma: u32, flaw: Flaw) -> Verdict {
    Err((Place::Lemma(LemmaId(lemma)), flaw))
}

/// The verdict on the worked example with this lemma added as number 2.
pub fn third_lemma(tiles: &[Tile], conclusion: Conclusion, steps: &[Step]) -> Verdict {
    examples::worked().with(|proof| proof.lemmas.push(lemma(tiles, conclusion, steps, &[]))).verdict()
}

/// Frames raw payloads with valid hashes, without the library's writer.
pub fn framed(payloads: &[&[u8]]) -> Vec<u8> {
    framed_in(1, payloads)
}

pub fn framed_in(version: u8, payloads: &[&[u8]]) -> Vec<u8> {
    let mut bytes = [&b"PACKCERT"[..], &[version, 0, 0, 0]].concat();
    for payload in payloads {
        bytes.extend(u32::try_from(payload.len()).unwrap().to_le_bytes());
        bytes.extend_from_slice(payload);
        bytes.extend(*blake3::hash(&bytes).as_bytes());
    }
    save_example(&bytes);
    bytes
}

/// The payloads of a well-formed file.
pub fn payloads(bytes: &[u8]) -> Vec<&[u8]> {
    let mut rest = &bytes[12..];
    let next = || {
        let (length, after) = rest.split_first_chunk()?;
        let (payload, after) = after.split_at(u32::from_le_bytes(*length).try_into().unwrap());
        rest = &after[32..];
        Some(payload)
    };
    std::iter::from_fn(next).collect()
}

pub fn fixture(name: &str) -> Vec<u8> {
    std::fs::read(PathBuf::from(env!("CARGO_MANIFEST_DIR")).join("tests/fixtures").join(name)).unwrap()
}

pub fn natural(value: impl Into<Integer>) -> Natural {
    Natural(value.into().to_digits(Order::Lsf))
}

pub fn signed(value: impl Into<Integer>) -> Signed {
    let value = value.into();
    Signed { negative: value < 0, magnitude: natural(value) }
}

pub fn polynomial(coefficients: &[i64]) -> Polynomial {
    Polynomial(coefficients.iter().copied().map(signed).collect())
}

pub fn in_exact(flaw: Flaw) -> Verdict {
    Err((Place::Exact, flaw))
}

pub fn coordinate(lo: i64, witness: i64, hi: i64) -> ClassCoordinate {
    ClassCoordinate { lo: natural(lo), witness: natural(witness), hi: natural(hi) }
}

pub fn pattern(tiles: &[Tile]) -> Pattern {
    Pattern(tiles.iter().fold(0_u64, |bits, [col, row]| bits | 1 << (8 * col + row)).to_le_bytes())
}

/// Undoes `pattern`.
pub fn tiles(Pattern(columns): Pattern) -> impl Iterator<Item = Tile> {
    let bits = u64::from_le_bytes(columns);
    (0..64).filter(move |bit| bits >> bit & 1 == 1).map(|bit| [bit / 8, bit % 8])
}

/// The same tiles by number.
pub fn tile_set(tiling: &Tiling, tiles: &[Tile]) -> TileSet {
    tiles_of(pattern(tiles), tiling.mesh.grid)
}

pub fn statement(tiling: &Tiling, tiles: &[Tile], conclusion: Conclusion) -> Statement {
    Statement::of(&general::Lemma::from_square(lemma(tiles, conclusion, &[], &[]), tiling.mesh.grid))
}

pub fn lemma(tiles: &[Tile], conclusion: Conclusion, steps: &[Step], placements: &[u16]) -> Lemma {
    let placements = placements.iter().copied().map(Phi).collect();
    Lemma { pattern: pattern(tiles), conclusion, steps: steps.to_vec(), placements }
}

pub fn active_areas(rounds: u16, closes: bool) -> Step {
    Step::ActiveAreas { rounds, closes }
}

pub fn cut_off(first: u8, second: u8) -> Step {
    Step::CutOff(Pair(PointId(first), PointId(second)))
}

pub fn split(point: u8, normal: u8, offset: i64) -> Step {
    Step::Split { point: PointId(point), normal, offset: offset.try_into().unwrap() }
}

pub fn split_box(point: u8, axis: Axis, at: i64) -> Step {
    Step::SplitBox { point: PointId(point), axis, at: natural(at) }
}

pub fn dominance(lemma: u32, phi: u16, closes: bool) -> Step {
    Step::Dominance { lemma: LemmaId(lemma), phi: Phi(phi), closes }
}

pub fn stress(pairs: &[[u8; 2]], weights: &[u64], rounds: u16, closes: bool) -> Step {
    let pairs = pairs.iter().map(|&[first, second]| Pair(PointId(first), PointId(second))).collect();
    Step::Stress(Box::new(Stress { pairs, weights: weights.to_vec(), rounds, closes }))
}

pub fn land(class: u16, symmetry: u8, labels: &[u8]) -> Step {
    let labels = labels.iter().copied().map(PointId).collect();
    Step::Land(Box::new(Landing { class, symmetry: Symmetry(symmetry), labels }))
}

pub fn tiling(cols: u8, rows: u8) -> Tiling {
    Tiling::new(&Container::Square, Mesh::of_square(Grid { cols, rows })).unwrap()
}

pub fn tile_size(tiling: &Tiling) -> Point {
    tiling.mesh.cell.map(i64::from)
}

/// A claim that no witness backs, to try one rule at any L.
pub fn bare_claim(n: u8, [cols, rows]: [u8; 2], lower: i64) -> Claim {
    let mut claim = examples::worked().claim();
    claim.n = n;
    claim.tiling = tiling(cols, rows);
    claim.lower = lower.into();
    claim.good_distance = lower.into();
    set_threshold(&mut claim, lower * lower);
    claim
}

/// Sets F, and the short cuts that depend on it.
pub fn set_threshold(claim: &mut Claim, threshold: i64) {
    claim.threshold = threshold;
    claim.neighbours = Neighbours::new(&claim.tiling, threshold);
}

pub fn case_on(claim: &Claim, tiles: &[Tile]) -> Case {
    Case::new(claim, tile_set(&claim.tiling, tiles), Scope::Anywhere).unwrap()
}

/// The tile of each point of a case in a square.
pub fn tiles_in(claim: &Claim, case: &Case) -> Vec<Tile> {
    case.tiles.iter().map(|&number| claim.tiling.tiles[number].cell()).collect()
}

/// A case with the given box: the ends of x, then of y, for each point.
pub fn boxed_case(claim: &Claim, ranges: &[[[i64; 2]; 2]]) -> Case {
    let tiles: Vec<Tile> = (0..).map(|index| [index / 2, index % 2]).take(ranges.len()).collect();
    let mut case = case_on(claim, &tiles);
    case.bounds = Some(intervals(ranges));
    case
}

pub fn intervals(ranges: &[[[i64; 2]; 2]]) -> CaseBox {
    class_box(ranges).into_iter().map(Vec::from).collect()
}

pub fn class_box(ranges: &[[[i64; 2]; 2]]) -> Vec<[Interval; 2]> {
    ranges.iter().map(|point| point.map(|[lo, hi]| Interval { lo: lo.into(), hi: hi.into() })).collect()
}

pub fn apply(claim: &Claim, earlier: &[Statement], case: &mut Case, step: &Step) -> Outcome {
    lemma::apply(claim, earlier, &Conclusion::Lands, case, step).unwrap()
}

pub fn empties(claim: &Claim, case: &mut Case, step: &Step) -> bool {
    matches!(apply(claim, &[], case, step), Outcome::Empty)
}

/// The support values of the smallest region around some points.
pub fn supports(points: &[Point]) -> [i32; 16] {
    NORMALS.map(|[a, b]| points.iter().map(|[x, y]| a * x + b * y).max().unwrap().try_into().unwrap())
}

pub fn holds(region: &Region, point: Point) -> bool {
    supports(&[point]).iter().zip(supports(region.vertices())).all(|(&value, most)| value <= most)
}

pub fn squared_distance(p: Point, q: Point) -> i64 {
    (p[0] - q[0]).pow(2) + (p[1] - q[1]).pow(2)
}

/// One of the 8 symmetries of the rectangle from the origin to `far`, as the specification words it.
pub fn turned(symmetry: u16, [x, y]: Point, far: Point) -> Point {
    let [x, y] = if symmetry & 4 == 0 { [x, y] } else { [y, x] };
    [if symmetry & 1 == 0 { x } else { far[0] - x }, if symmetry & 2 == 0 { y } else { far[1] - y }]
}

pub fn seeded(seed: u64) -> ChaCha8Rng {
    ChaCha8Rng::seed_from_u64(seed)
}

/// A lattice point of a tile, often on its boundary.
pub fn point_in(rng: &mut ChaCha8Rng, tiling: &Tiling, tile: Tile) -> Point {
    [0, 1].map(|axis| {
        let size = tile_size(tiling)[axis];
        tile[axis] * size + rng.random_range(-size / 4..size + size / 4).clamp(0, size)
    })
}

/// Different tiles of the grid, in the order that numbers their points.
pub fn random_tiles(rng: &mut ChaCha8Rng, [cols, rows]: [u8; 2], count: usize) -> Vec<Tile> {
    let mut tiles = std::collections::BTreeSet::new();
    while tiles.len() < count {
        tiles.insert([cols, rows].map(|side| i64::from(rng.random_range(0..side))));
    }
    tiles.into_iter().collect()
}
