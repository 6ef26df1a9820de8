//! No inference may lose a configuration that is good, however tight it is.

use cert_format::Conclusion::{Empty, Lands, Regions};
use cert_format::general::{Assertion, Lemma, Scope};
use cert_format::{Axis, NORMALS, Step};
use checker::case::{Case, Outcome};
use checker::claim::Claim;
use checker::lemma;
use checker::plane::{AXES, FinePoint, Point, fine_dot};
use checker::region::Region;
use checker::statement::Statement;
use rand::RngExt;
use rand::seq::IndexedRandom;
use rand_chacha::ChaCha8Rng;
use rug::Integer;

use super::examples::class_around;
use super::layout::*;
use super::proof::*;
use crate::support::*;

fn region_holds(claim: &Claim, region: &Region, point: &FinePoint) -> bool {
    let is_behind = |(normal, &support): (Point, &i64)| {
        fine_dot(normal, point) <= fine_dot(normal, &claim.origin) + (Integer::from(support) << claim.precision)
    };
    NORMALS.into_iter().zip(region.supports()).all(is_behind)
}

/// Whether the case stands for the configuration, with its bound T if it has one.
fn case_holds(claim: &Claim, case: &Case, points: &[FinePoint]) -> bool {
    let in_box = |i: usize| {
        let mut ranges = case.bounds.iter().flat_map(|bounds| bounds[i].iter().zip(AXES));
        ranges.all(|(range, axis)| range.holds(&fine_dot(axis, &points[i])))
    };
    let is_bounded = |bound: &Integer| {
        (0..points.len()).any(|i| (0..i).any(|j| claim.metric().squared_distance(&points[i], &points[j]) <= *bound))
    };
    (0..points.len()).all(|i| region_holds(claim, &case.regions[i], &points[i]) && in_box(i))
        && case.upper_squared.as_ref().is_none_or(is_bounded)
}

/// The part that holds the configuration after a step that must leave it open.
fn surviving_part(claim: &Claim, case: Case, outcome: Outcome, points: &[FinePoint], step: &Step) -> Case {
    let parts = match outcome {
        Outcome::Open => vec![case],
        Outcome::Split(second) => vec![case, *second],
        _ => panic!("{step:?} closes a case with {points:?}"),
    };
    parts
        .into_iter()
        .find(|part| case_holds(claim, part, points))
        .unwrap_or_else(|| panic!("{step:?} loses {points:?}"))
}

/// Points that are exactly `distance` apart, and exactly at their margins.
struct Packing {
    layout: Layout,
    distance: i64,
    points: Vec<Point>,
}

/// A triangular number of points less some, on a mesh whose lines pass through some of them.
fn lattice(rows: i64, missing: usize, k: i64, precision: u16) -> Packing {
    let layout = Layout { precision, ..Layout::triangle(k, 6_006) };
    let distance = layout.size()[0] / (rows - 1);
    let points = (0..rows).flat_map(|x| (0..rows - x).map(move |y| [x * distance, y * distance]));
    Packing { layout, distance, points: points.skip(missing).collect() }
}

/// Circles of diameter 10 in two rows. Neither they nor their margins are on the lattice.
fn two_rows(n: i64, step: Point, cells: Point, cell: Point, is_tall: bool) -> Packing {
    let unit = 10_001;
    let upright = |[x, y]: Point| if is_tall { [y, x] } else { [x, y] };
    let is_zigzag = step[1] < 10;
    let place = |i: i64| [5 + step[0] * if is_zigzag { i } else { i / 2 }, 5 + step[1] * (i % 2)];
    let size = [place(n - 1)[0] + 5, step[1] + 10].map(|length| length * unit);
    Packing {
        layout: Layout { precision: 3, ..Layout::new(Shape::Rectangle(upright(size)), upright(cells), upright(cell)) },
        distance: 10 * unit,
        points: (0..n).map(|i| upright(place(i).map(|at| at * unit))).collect(),
    }
}

/// The lemmas that active areas prove on random patterns, within the walls or anywhere.
fn random_library(rng: &mut ChaCha8Rng, layout: Layout, claim: &Claim) -> Vec<Statement> {
    let mut library = Vec::new();
    for scope in [Scope::Anywhere, Scope::Confined].repeat(20) {
        let count = rng.random_range(2..=claim.n.min(4));
        let pattern = set_of(&layout.random_tiles(rng, count.into()));
        let mut case = Case::new(claim, pattern, scope).unwrap();
        let is_empty = empties(claim, &mut case, &active_areas(6, false));
        let regions = case.regions.iter().map(|region| supports(region.vertices())).collect();
        library.push(Statement { pattern, scope, conclusion: if is_empty { Empty } else { Regions(regions) } });
    }
    library
}

/// A step of any kind but dominance. Splits pass through the configuration, or as near as they can.
fn random_step(rng: &mut ChaCha8Rng, claim: &Claim, points: &[FinePoint]) -> Step {
    let count = u8::try_from(points.len()).unwrap();
    let is_contact = |pair: &[u8; 2]| {
        let [p, q] = pair.map(|point| &points[usize::from(point)]);
        claim.metric().squared_distance(p, q) == claim.good_squared()
    };
    let contacts = Vec::from_iter((0..count).flat_map(|i| (0..i).map(move |j| [i, j])).filter(is_contact));
    let point = rng.random_range(0..count);
    let place = &points[usize::from(point)];
    match rng.random_range(0..6) {
        0 => active_areas(rng.random_range(1..4), false),
        1 => contacts.choose(rng).map(|&[i, j]| cut_off(i, j)).unwrap(),
        2 => {
            let normal = rng.random_range(0..16);
            let [at, origin] = [place, &claim.origin].map(|point| fine_dot(NORMALS[usize::from(normal)], point));
            split(point, normal, ((at - origin) >> claim.precision).to_i64().unwrap())
        }
        3 => {
            let axis = rng.random_range(0..2);
            split_box(point, [Axis::X, Axis::Y][axis], place[axis].to_i64().unwrap())
        }
        _ => {
            let weights = Vec::from_iter((0..2 * contacts.len()).map(|_| 1 << rng.random_range(0..12)));
            stress(&contacts, &weights, rng.random_range(1..4), false)
        }
    }
}

/// Takes random steps on the tiles of random images of the packing, with every dominance step that the checker allows.
fn hold_through_random_steps(Packing { layout, distance, points }: Packing) {
    let rng = &mut seeded(44);
    let class = class_around(&points, 0, layout.size());
    let header = layout.header(points.len().try_into().unwrap(), distance, Assertion::Classes(vec![class]));
    let claim = Claim::verify(&header).unwrap();
    let library = random_library(rng, layout, &claim);
    let (mut inherited, mut narrowed) = (0, 0);
    for symmetry in (0..layout.symmetries()).cycle().take(8) {
        let mut placed = Vec::new();
        for point in points.iter().map(|&point| layout.symmetry(symmetry, point).map(Integer::from)) {
            let holders =
                (0..claim.tiling.tiles.len()).filter(|&tile| region_holds(&claim, &claim.tiling.regions[tile], &point));
            placed.push((*Vec::from_iter(holders).choose(rng).unwrap(), point));
        }
        placed.sort();
        let (tiles, points): (Vec<usize>, Vec<FinePoint>) = placed.into_iter().unzip();
        let mut case = Case::new(&claim, set_of(&tiles), Scope::Confined).unwrap();
        let codes = 0..layout.turns() * u16::try_from(claim.tiling.tiles.len()).unwrap();
        let citations = (0..library.len())
            .flat_map(|id| codes.clone().map(move |phi| dominance(id.try_into().unwrap(), phi, false)));
        for step in citations {
            if let Ok(outcome) = lemma::apply(&claim, &library, &Lands, &mut case, &step) {
                case = surviving_part(&claim, case, outcome, &points, &step);
                inherited += 1;
            }
        }
        for _ in 0..40 {
            let (step, mut next) = (random_step(rng, &claim, &points), case.clone());
            // A line of the lattice may miss a region that a point between two lines is in.
            if let Ok(outcome) = lemma::apply(&claim, &library, &Lands, &mut next, &step) {
                narrowed += usize::from(matches!(step, Step::Stress(_)) && next.bounds != case.bounds);
                case = surviving_part(&claim, next, outcome, &points, &step);
            }
        }
    }
    assert!(inherited > 20 && narrowed > 5, "{layout:?}: {inherited} {narrowed}");
}

#[test]
fn lattices_in_the_triangle_survive_random_steps() {
    for packing in [lattice(3, 0, 3, 0), lattice(3, 1, 4, 2), lattice(4, 0, 4, 0), lattice(4, 1, 5, 3)] {
        hold_through_random_steps(packing);
    }
}

#[test]
fn rows_in_rectangles_survive_random_steps() {
    for is_tall in [false, true] {
        hold_through_random_steps(two_rows(8, [10, 10], [5, 2], [7_800, 7_800], is_tall));
        hold_through_random_steps(two_rows(5, [8, 6], [5, 2], [8_100, 4_200], is_tall));
    }
}

/// Replays the lemma, and follows the configuration to the end of its branch.
fn follow(claim: &Claim, earlier: &[Statement], own: &Lemma, points: &[FinePoint]) {
    let mut open = vec![Case::new(claim, own.pattern, own.scope).unwrap()];
    assert!(case_holds(claim, &open[0], points));
    for step in &own.steps {
        let mut case = open.pop().unwrap();
        let is_ours = case_holds(claim, &case, points);
        let before = open.len();
        match lemma::apply(claim, earlier, &own.conclusion, &mut case, step).unwrap() {
            Outcome::Open => open.push(case),
            Outcome::Split(second) => open.extend([*second, case]),
            Outcome::Empty => {}
            Outcome::Remains | Outcome::Landed(_) if is_ours => return,
            Outcome::Remains | Outcome::Landed(_) => {}
        }
        assert!(
            !is_ours || open[before..].iter().any(|part| case_holds(claim, part, points)),
            "{step:?} loses {points:?}"
        );
    }
    panic!("no branch ends with {points:?}");
}

/// The witnesses under each symmetry of the container, which is a turn about its centre.
fn images_of_the_witnesses(claim: &Claim) -> Vec<Vec<FinePoint>> {
    let centre = claim.walls.centre();
    let mut images = Vec::new();
    for turn in claim.walls.symmetries() {
        let [of_x, of_y] = [[1, 0], [0, 1]].map(|unit| turn.apply(unit));
        let image = |point: &FinePoint| {
            let offset = checker::plane::fine_minus(point, &centre);
            [0, 1].map(|axis| fine_dot([of_x[axis], of_y[axis]], &offset) + &centre[axis])
        };
        images.extend(claim.witnesses.iter().map(|witness| witness.iter().map(image).collect()));
    }
    images
}

#[test]
fn the_witnesses_of_real_certificates_survive_every_lemma_on_their_tiles() {
    for name in super::file::WITH_CLASSES {
        let proof = AnyProof::read(&fixture(name));
        let (claim, statements) = (proof.claim(), Vec::from_iter(proof.lemmas.iter().map(Statement::of)));
        let mut landed = 0;
        for image in images_of_the_witnesses(&claim) {
            let point_in =
                |tile: usize| image.iter().find(|point| region_holds(&claim, &claim.tiling.regions[tile], point));
            for (id, own) in proof.lemmas.iter().enumerate() {
                let points: Option<Vec<&FinePoint>> = members(own.pattern).into_iter().map(point_in).collect();
                // A point on the boundary of two tiles serves only one.
                let Some(points) = points.filter(|points| (0..points.len()).all(|i| !points[..i].contains(&points[i])))
                else {
                    continue;
                };
                follow(&claim, &statements[..id], own, &Vec::from_iter(points.into_iter().cloned()));
                landed += usize::from(own.conclusion == Lands);
            }
        }
        assert!(landed > 0, "{name}");
    }
}
