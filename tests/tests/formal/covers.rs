//! Covers on meshes of every shape. Each pattern has a lemma of its own, so leaving one out shows whether it is needed.

use cert_format::general::{Assertion, Container, Fraction, Header, Lemma, Mesh, Scope, TileSet};
use cert_format::{
    Class, ClassCoordinate, Conclusion, Grid, Landing, LemmaId, Natural, Pair, Phi, PointId, Step, Stress, Symmetry,
};
use checker::claim::Claim;
use checker::map::Map;

use crate::file::{Proof, natural};

const CELL: u32 = 6000;

fn number(value: i64) -> Natural {
    natural(&value.into())
}

/// As many points as leave few patterns.
fn points_for(Grid { cols, rows }: Grid) -> u8 {
    match (cols.min(rows), cols * rows) {
        (1, _) | (_, 19..) => 2,
        (_, ..=14) => 4,
        _ => 3,
    }
}

/// A weak theorem, with one class that is the whole container.
fn header(container: Container, mesh: Mesh, size: [i64; 2], lower: i64, witness: &[[i64; 2]]) -> Header {
    let coordinate = |at: i64, extent: i64| ClassCoordinate { lo: number(0), witness: number(at), hi: number(extent) };
    let points = witness.iter().map(|&[x, y]| [coordinate(x, size[0]), coordinate(y, size[1])]).collect();
    let assertion = Assertion::Classes(vec![Class { points }]);
    Header { n: witness.len().try_into().unwrap(), container, mesh, precision: 0, lower: number(lower), assertion }
}

/// Some corners of the mesh, and an even distance that they keep.
fn corners(mesh: Mesh) -> (Vec<[i64; 2]>, i64) {
    let (width, height) =
        (i64::from(mesh.cell[0]) * i64::from(mesh.grid.cols), i64::from(mesh.cell[1]) * i64::from(mesh.grid.rows));
    let n = points_for(mesh.grid);
    let distance = if n == 2 { (width * width + height * height).isqrt() / 2 * 2 } else { width.min(height) };
    ([[0, 0], [width, height], [0, height], [width, 0]][..n.into()].to_vec(), distance)
}

pub fn square(grid: Grid) -> Header {
    let (witness, lower) = corners(Mesh::of_square(grid));
    header(Container::Square, Mesh::of_square(grid), witness[1], lower, &witness)
}

/// The mesh is the interior.
pub fn rectangle(grid: Grid, seam: u8) -> Header {
    let mesh = Mesh { grid, cell: [CELL; 2], seam };
    let (corners, lower) = corners(mesh);
    let size = corners[1].map(|extent| extent + lower);
    let [width, height] = size.map(|extent| Fraction { numerator: number(extent), denominator: number(1) });
    let witness: Vec<_> = corners.iter().map(|corner| corner.map(|at| at + lower / 2)).collect();
    header(Container::Rectangle { width, height, side: number(size[0].max(size[1])) }, mesh, size, lower, &witness)
}

pub fn triangle(cells: u8, seam: u8) -> Header {
    let mesh = Mesh { grid: Grid { cols: cells, rows: cells }, cell: [CELL; 2], seam };
    let side = i64::from(cells) * i64::from(CELL);
    let vertices = [[0, 0], [side, 0], [0, side]];
    header(Container::Triangle, mesh, [side; 2], side, &vertices[..points_for(mesh.grid).min(3).into()])
}

/// With a lemma for each pattern of n tiles.
pub fn pattern_by_pattern(header: Header) -> Proof {
    let claim = Claim::verify(&header).unwrap();
    let tiles: Vec<u128> = (0..claim.tiling.tiles.len()).map(|tile| 1 << tile).collect();
    let mut patterns = vec![0_u128];
    for _ in 0..header.n {
        let larger = |&bits: &u128| tiles.iter().filter(move |&&tile| tile > bits).map(move |tile| bits | tile);
        patterns = patterns.iter().flat_map(larger).collect();
    }
    let lemma = |bits: u128| {
        let [empty, lands] = [true, false].map(|closes| by_one_stress(&claim, TileSet(bits), closes));
        if checker::lemma::verify(&claim, &[], LemmaId(0), &empty).is_ok() { empty } else { lands }
    };
    Proof { header, exact: None, lemmas: patterns.into_iter().map(lemma).collect() }
}

/// Placed where it stands, and nowhere else.
fn by_one_stress(claim: &Claim, pattern: TileSet, closes: bool) -> Lemma {
    let stress = Stress { pairs: vec![Pair(PointId(0), PointId(1))], weights: vec![1], rounds: 1, closes };
    let landing = Landing { class: 0, symmetry: Symmetry(0), labels: (0..claim.n).map(PointId).collect() };
    let mut steps = vec![Step::Stress(Box::new(stress))];
    steps.extend((!closes).then(|| Step::Land(Box::new(landing))));
    let (scope, conclusion) =
        if closes { (Scope::Anywhere, Conclusion::Empty) } else { (Scope::Confined, Conclusion::Lands) };
    let stays = |&phi: &Phi| Map::new(&claim.tiling, pattern, scope, phi).is_ok_and(|map| map.image == pattern);
    let turns = checker::symmetry::Turn::count(claim.metric());
    let placement = (0..=u16::MAX).step_by(turns.into()).map(Phi).find(stays).unwrap();
    Lemma { pattern, scope, conclusion, steps, placements: vec![placement] }
}
