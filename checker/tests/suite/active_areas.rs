use cert_format::Conclusion::Empty;
use cert_format::NORMALS;
use checker::Flaw;
use checker::case::Case;
use checker::claim::Claim;
use checker::plane::{Metric, Point, advance};
use checker::region::{Excluded, Region};
use checker::rules::active_areas::shadow::Shadow;
use rand::RngExt;

use crate::examples::*;
use crate::support::*;

/// Regions as docs/proof.md defines them, in unbounded integers, with bisection in place of roots.
pub mod plain {
    use cert_format::NORMALS;
    use rug::Integer;

    pub type Point = [Integer; 2];

    #[derive(Clone, Debug, PartialEq)]
    pub struct Region([Integer; 16]);

    impl Region {
        pub fn around(points: &[[i64; 2]]) -> Self {
            Self::hull(&points.iter().map(|point| point.map(Integer::from)).collect::<Vec<_>>())
        }

        fn hull(points: &[Point]) -> Self {
            Self(NORMALS.map(|[a, b]| points.iter().map(|[x, y]| x.clone() * a + y.clone() * b).max().unwrap()))
        }

        pub fn corners(&self) -> [Point; 16] {
            std::array::from_fn(|k| {
                let ([a, b], [c, d]) = (NORMALS[k], NORMALS[(k + 1) % 16]);
                let (g, h) = (&self.0[k], &self.0[(k + 1) % 16]);
                [g.clone() * d - h.clone() * b, h.clone() * a - g.clone() * c]
            })
        }

        pub fn remove(&self, excluded: impl Fn(&Point) -> bool) -> Option<Self> {
            let corners = self.corners();
            let inside = corners.each_ref().map(&excluded);
            let mut kept: Vec<_> = (0..16).filter(|&k| !inside[k]).map(|k| corners[k].clone()).collect();
            for (from, to) in (0..16).flat_map(|k| [(k, (k + 1) % 16), ((k + 1) % 16, k)]) {
                if inside[from] && !inside[to] {
                    kept.push(last_excluded(&corners[from], &corners[to], &excluded));
                }
            }
            (!kept.is_empty()).then(|| Self::hull(&kept))
        }
    }

    fn last_excluded(from: &Point, to: &Point, excluded: impl Fn(&Point) -> bool) -> Point {
        let edge = [0, 1].map(|axis| to[axis].clone() - &from[axis]);
        let steps = edge[0].clone().gcd(&edge[1]);
        let at = |step: i64| [0, 1].map(|axis| edge[axis].clone() / &steps * step + &from[axis]);
        let (mut inside, mut outside) = (0, steps.to_i64().unwrap());
        while outside - inside > 1 {
            let middle = (inside + outside) / 2;
            *(if excluded(&at(middle)) { &mut inside } else { &mut outside }) = middle;
        }
        at(inside)
    }

    /// Every ordered pair in every round, with no short cut.
    pub fn active_areas(
        mut regions: Vec<Region>,
        is_oblique: bool,
        threshold: i64,
        rounds: u16,
    ) -> Option<Vec<Region>> {
        let count = regions.len();
        for _ in 0..rounds {
            for (i, j) in (0..count).flat_map(|i| (0..count).map(move |j| (i, j))).filter(|(i, j)| i != j) {
                let mut others = regions[j].corners().to_vec();
                others.dedup();
                let squared = |x: Integer, y: Integer| x.clone() * &y * u8::from(is_oblique) + x.square() + y.square();
                let shadow =
                    |[x, y]: &Point| others.iter().all(|[u, v]| squared(x.clone() - u, y.clone() - v) < threshold);
                regions[i] = regions[i].remove(shadow)?;
            }
        }
        Some(regions)
    }
}

#[test]
fn accepted_and_rejected() {
    let table = [
        (COLUMN, active_areas(1, true), Ok(())),
        (COLUMN, active_areas(4096, true), Ok(())),
        (COLUMN, active_areas(0, true), at_step(2, 0, Flaw::NoRounds)),
        (COLUMN, active_areas(1, false), at_step(2, 0, Flaw::ClosesUnannounced)),
        (DIAGONAL, active_areas(4096, true), at_step(2, 0, Flaw::DoesNotClose)),
        (&[[0, 0]], active_areas(5, true), at_step(2, 0, Flaw::DoesNotClose)),
    ];
    for (tiles, step, expected) in table {
        assert_eq!(third_lemma(tiles, Empty, std::slice::from_ref(&step)), expected, "{step:?}");
    }
}

#[test]
fn points_exactly_l_apart_do_not_conflict() {
    // Tiles that touch, that have a gap along one axis, and that have one along both.
    let table =
        [([1, 0], [S / 3 + 5, 0]), ([2, 0], [2 * S / 3, 0]), ([0, 3], [0, 3 * S / 4]), ([2, 2], [2 * S / 3, S / 2])];
    for (tile, far) in table {
        let near = [S / 3 * far[0].signum(), S / 4 * far[1].signum()];
        for excess in [0, 1] {
            let mut claim = bare_claim(2, [3, 4], S);
            set_threshold(&mut claim, squared_distance(near, far) + excess);
            let mut case = case_on(&claim, &[[0, 0], tile]);
            case.regions = vec![Region::hull(&[near]), Region::hull(&[far])];
            assert_eq!(empties(&claim, &mut case, &active_areas(1, true)), excess == 1, "{far:?}");
        }
    }
}

/// Runs the step, compares it with the plain kernel, and says whether the case is empty.
pub fn compare(claim: &Claim, case: &mut Case, rounds: u16) -> bool {
    let unbounded = |case: &Case| case.regions.iter().map(|region| plain::Region::around(region.vertices())).collect();
    let expected = plain::active_areas(unbounded(case), claim.metric() == Metric::Oblique, claim.threshold, rounds);
    let empty = empties(claim, case, &active_areas(rounds, false));
    assert_eq!((!empty).then(|| unbounded(case)), expected, "{:?}", case.tiles);
    empty
}

#[test]
fn machine_integers_agree_with_the_plain_kernel_on_whole_patterns() {
    let rng = &mut seeded(4);
    let mut outcomes = [0; 2];
    for grid in [[1, 2], [2, 2], [3, 2], [3, 3], [3, 4], [4, 4]].repeat(12) {
        let tiles = grid[0] * grid[1];
        let n = rng.random_range((tiles / 3).max(2)..=(tiles / 2).max(2));
        let diagonal = squared_distance(tile_size(&tiling(grid[0], grid[1])), [0, 0]).isqrt();
        let claim = bare_claim(n, grid, rng.random_range(diagonal + 1..(2 * diagonal).min(L)));
        let mut case = case_on(&claim, &random_tiles(rng, grid, n.into()));
        outcomes[usize::from(compare(&claim, &mut case, rng.random_range(1..5)))] += 1;
    }
    assert!(outcomes.iter().all(|&count| count > 10), "{outcomes:?}");
}

/// On a lattice this coarse, ties, segments and single points are common.
#[test]
fn machine_integers_agree_with_the_plain_kernel_on_tiny_regions() {
    let rng = &mut seeded(5);
    let mut outcomes = [0; 2];
    for _ in 0..400 {
        let mut claim = bare_claim(4, [2, 2], S);
        set_threshold(&mut claim, rng.random_range(20..200));
        let mut case = case_on(&claim, &[[0, 0], [0, 1], [1, 0], [1, 1]]);
        let tiles = tiles_in(&claim, &case);
        for (region, tile) in case.regions.iter_mut().zip(tiles) {
            let count = rng.random_range(1..7);
            let points = (0..count).map(|_| tile.map(|side| S / 2 + (2 * side - 1) * rng.random_range(0..10)));
            *region = Region::hull(&points.collect::<Vec<_>>());
        }
        outcomes[usize::from(compare(&claim, &mut case, rng.random_range(1..5)))] += 1;
    }
    assert!(outcomes.iter().all(|&count| count > 50), "{outcomes:?}");
}

/// Long tiles need more corners of the other region than stout ones, and the limit lies within this range.
#[test]
fn the_far_side_decides_on_tiles_of_every_shape() {
    let rng = &mut seeded(13);
    let mut shrunk = 0;
    for grid in [[8, 2], [2, 8], [8, 1], [5, 3], [4, 4]].repeat(150) {
        let size = tile_size(&tiling(grid[0], grid[1]));
        let diagonal = squared_distance(size, [0, 0]).isqrt();
        let claim = bare_claim(2, grid, rng.random_range(diagonal + 1..(3 * diagonal / 2).min(L)));
        let mut case = case_on(&claim, &random_tiles(rng, grid.map(|side| side.min(3)), 2));
        let tiles = tiles_in(&claim, &case);
        for (region, tile) in case.regions.iter_mut().zip(tiles) {
            *region = Region::hull(&(0..4).map(|_| point_in(rng, &claim.tiling, tile)).collect::<Vec<_>>());
        }
        let before = case.regions.clone();
        shrunk += usize::from(!compare(&claim, &mut case, 2) && case.regions != before);
    }
    assert!(shrunk > 100, "{shrunk}");
}

/// Tiny regions at the far corners of stout tiles, where ties decide which corner is farthest.
#[test]
fn four_corners_decide_in_a_tie() {
    let rng = &mut seeded(21);
    let (side, mut shrunk) = (S / 4, 0);
    for other in [[1, 0], [0, 1], [1, 1], [2, 0], [2, 1]].repeat(200) {
        let mut claim = bare_claim(2, [4, 4], S);
        let mut case = case_on(&claim, &[[0, 0], other]);
        let corners = [[0, 0], other].map(|tile| tile.map(|at| [at, rng.random_range(0..2)]));
        let near = |rng: &mut rand_chacha::ChaCha8Rng, corner: [[i64; 2]; 2]| {
            corner.map(|[at, end]| (at + end) * side + (1 - 2 * end) * rng.random_range(0..12))
        };
        let points = corners.map(|corner| (0..4).map(|_| near(rng, corner)).collect::<Vec<_>>());
        case.regions = points.iter().map(|points| Region::hull(points)).collect();
        set_threshold(
            &mut claim,
            squared_distance(points[0][0], points[1][0]).max(2 * side * side) + rng.random_range(0..2),
        );
        let before = case.regions.clone();
        shrunk += usize::from(!compare(&claim, &mut case, 3) && case.regions != before);
    }
    assert!(shrunk > 50, "{shrunk}");
}

/// Tiny discs have the roots 0 and 1, tangent edges, and the squares less 1 at which Newton's method swings.
#[test]
fn the_last_step_in_every_tiny_disc_is_the_one_that_a_walk_finds() {
    let centre = Region::hull(&[[S / 2, S / 2]]);
    let starts: Vec<_> = (-8..=8).flat_map(|x| (-8..=8).map(move |y| [S / 2 + x, S / 2 + y])).collect();
    for shadow in (1..=70).map(|threshold| Shadow::<1, false>::of(&centre, 0, threshold)) {
        for &start in starts.iter().filter(|&&start| shadow.contains(start)) {
            for direction in NORMALS {
                let outside = (1..).find(|&steps| !shadow.contains(advance(start, direction, steps))).unwrap();
                for steps in [outside, outside + 1, outside + 2, S / 4] {
                    assert_eq!(shadow.last_step(start, direction, steps), outside - 1, "{start:?} {direction:?}");
                }
            }
        }
    }
}

#[test]
fn removing_a_shadow_again_changes_nothing() {
    let rng = &mut seeded(12);
    let mut shrunk = 0;
    for _ in 0..300 {
        let mut claim = bare_claim(2, [2, 2], S);
        set_threshold(&mut claim, rng.random_range(20..900));
        let mut case = case_on(&claim, &[[0, 0], [1, 1]]);
        let points = (0..rng.random_range(2..7)).map(|_| [0, 1].map(|_| S / 2 + rng.random_range(0..30)));
        case.regions = vec![Region::hull(&[[S / 2, S / 2]]), Region::hull(&points.collect::<Vec<_>>())];
        let (before, mut once) = (case.regions.clone(), case.clone());
        if !compare(&claim, &mut once, 1) {
            assert!(!compare(&claim, &mut case, 2) && case.regions == once.regions);
            shrunk += usize::from(case.regions != before);
        }
    }
    assert!(shrunk > 50, "{shrunk}");
}

#[test]
fn a_good_configuration_survives_every_reduction() {
    let rng = &mut seeded(6);
    let mut shrunk = 0;
    for grid in [[2, 2], [3, 3], [4, 5], [8, 8]].repeat(400) {
        let n = rng.random_range(2..5);
        let mut claim = bare_claim(n, grid, S);
        let mut case = case_on(&claim, &random_tiles(rng, grid, n.into()));
        let points: Vec<Point> =
            tiles_in(&claim, &case).into_iter().map(|tile| point_in(rng, &claim.tiling, tile)).collect();
        let distances = (0..points.len()).flat_map(|i| (0..i).map(move |j| (i, j)));
        set_threshold(&mut claim, distances.map(|(i, j)| squared_distance(points[i], points[j])).min().unwrap());
        let before = case.regions.clone();
        assert!(!empties(&claim, &mut case, &active_areas(20, false)), "{points:?}");
        assert!(case.regions.iter().zip(&points).all(|(region, &point)| holds(region, point)), "{points:?}");
        shrunk += usize::from(case.regions != before);
    }
    assert!(shrunk > 400, "{shrunk}");
}
