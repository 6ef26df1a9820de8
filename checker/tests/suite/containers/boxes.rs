//! The rules that use the box. In the triangle it has three intervals for each point.

use cert_format::Axis;
use cert_format::Conclusion::{Empty, Lands};
use cert_format::general::Scope;
use checker::case::{Case, Outcome};
use checker::claim::Claim;
use checker::interval::{CaseBox, Interval};
use checker::plane::Point;
use checker::region::Region;
use checker::{Flaw, lemma};
use rand::RngExt;
use rand_chacha::ChaCha8Rng;

use super::examples::*;
use super::layout::*;
use super::proof::*;
use crate::support::*;

/// The ends of x, y and z.
type Hexagon = [[i64; 2]; 3];

fn on_axes([x, y]: Point) -> [i64; 3] {
    [x, y, -x - y]
}

fn hexagon_around(points: &[Point]) -> Hexagon {
    [0, 1, 2].map(|axis| {
        let values = || points.iter().map(|&point| on_axes(point)[axis]);
        [values().min().unwrap(), values().max().unwrap()]
    })
}

fn as_bounds(hexagons: &[Hexagon]) -> CaseBox {
    hexagons.iter().map(|own| own.map(|[lo, hi]| Interval { lo: lo.into(), hi: hi.into() }).into()).collect()
}

/// A case whose box has yet to be drawn, around these points.
fn case_around(claim: &Claim, clouds: &[Vec<Point>]) -> Case {
    let mut case = Case::new(claim, set_of(&Vec::from_iter(0..clouds.len())), Scope::Anywhere).unwrap();
    case.regions = clouds.iter().map(|points| Region::hull(points)).collect();
    case
}

fn cloud(rng: &mut ChaCha8Rng, extent: i64, spread: i64) -> Vec<Point> {
    let corner = [(); 2].map(|()| rng.random_range(0..=extent));
    (0..rng.random_range(1..5)).map(|_| corner.map(|at| at + rng.random_range(0..=spread))).collect()
}

fn link(hexagon: &mut Hexagon) {
    for axis in 0..3 {
        let ([lo, hi], [a, b], [c, d]) = (hexagon[axis], hexagon[(axis + 1) % 3], hexagon[(axis + 2) % 3]);
        hexagon[axis] = [lo.max(-b - d), hi.min(-a - c)];
    }
}

/// The step of docs/proof.md with three axes. Returns the bound T, or `None` if the case is empty.
fn plain_stress(boxes: &mut [Hexagon], pairs: &[[u8; 2]], weights: &[u64], rounds: u16, lower: i64) -> Option<i64> {
    let mut bound = i64::MAX;
    for _ in 0..rounds {
        let drawn = boxes.to_vec();
        for weights in weights.chunks(pairs.len()) {
            let (mut total, mut most, mut slopes) = (0, 0, vec![[0; 3]; boxes.len()]);
            for (pair, &weight) in pairs.iter().zip(weights) {
                let ([i, j], weight) = (pair.map(usize::from), i64::try_from(weight).unwrap());
                total += weight;
                for axis in 0..3 {
                    let [a, b] = [drawn[i][axis][0] - drawn[j][axis][1], drawn[i][axis][1] - drawn[j][axis][0]];
                    slopes[i][axis] += weight * (a + b);
                    slopes[j][axis] -= weight * (a + b);
                    most -= weight * a * b;
                }
            }
            let before = boxes.to_vec();
            let writings = |point: usize| slopes[point].map(|dropped| slopes[point].map(|slope| slope - dropped));
            let maximum = |point: usize, writing: [i64; 3]| -> i64 {
                (0..3).map(|axis| writing[axis] * before[point][axis][usize::from(writing[axis] > 0)]).sum()
            };
            let least =
                |point: usize| writings(point).map(|writing| maximum(point, writing)).into_iter().min().unwrap();
            most += (0..boxes.len()).map(least).sum::<i64>();
            let slack = most - 2 * total * lower * lower;
            if slack < 0 {
                return None;
            }
            for (point, hexagon) in boxes.iter_mut().enumerate() {
                for (writing, axis) in writings(point).into_iter().flat_map(|own| (0..3).map(move |axis| (own, axis))) {
                    let (slope, [lo, hi]) = (writing[axis], before[point][axis]);
                    let width = || (slack + maximum(point, writing) - least(point) + slope.abs() - 1) / slope.abs();
                    match slope.signum() {
                        1 => hexagon[axis][0] = hexagon[axis][0].max(hi - width()),
                        -1 => hexagon[axis][1] = hexagon[axis][1].min(lo + width()),
                        _ => {}
                    }
                }
                link(hexagon);
            }
            bound = bound.min((most + 2 * total - 1) / (2 * total));
        }
    }
    Some(bound)
}

#[test]
fn a_pair_exactly_l_apart_is_not_refuted() {
    // With right angles, each of the first two gaps would be shorter, and the third longer.
    for (gap, distance) in [([3, 5], 7), ([7, 8], 13), ([8, -3], 7)] {
        for step in [cut_off(0, 1), stress(&[[0, 1]], &[3], 2, true)] {
            for excess in [0, 1] {
                let claim = Layout::triangle(2, 60).bare_claim(2, distance + excess);
                let mut case = case_around(&claim, &[vec![[9, 9]], vec![plus([9, 9], gap)]]);
                assert_eq!(empties(&claim, &mut case, &step), excess == 1, "{gap:?} {step:?}");
            }
        }
    }
    for step in [cut_off(0, 1), stress(&[[0, 1]], &[1], 9, true)] {
        let added = triangle().with_lemma(anywhere(&[LEFT, RIGHT], Empty, &[step], &[]));
        assert_eq!(added.verdict(), at_step(2, 0, Flaw::DoesNotClose));
    }
}

#[test]
fn the_cut_off_adds_the_three_axes() {
    let rng = &mut seeded(39);
    let (layout, mut claim) = (Layout::triangle(2, 60), Layout::triangle(2, 60).bare_claim(2, 0));
    for _ in 0..300 {
        let clouds = [cloud(rng, 9, 4), cloud(rng, 9, 4)];
        let [p, q] = clouds.each_ref().map(|points| hexagon_around(points));
        let sum: i64 = (0..3).map(|axis| (p[axis][0] - q[axis][1]).pow(2).max((p[axis][1] - q[axis][0]).pow(2))).sum();
        assert!(2 * layout.squared_distance(clouds[0][0], clouds[1][0]) <= sum);
        for excess in [0, 1] {
            claim.good_distance = ((sum / 2).isqrt() + excess).into();
            assert_eq!(empties(&claim, &mut case_around(&claim, &clouds), &cut_off(0, 1)), excess == 1, "{clouds:?}");
        }
    }
}

#[test]
fn both_parts_of_a_split_box_are_linked() {
    let rng = &mut seeded(40);
    let claim = Layout::triangle(2, 60).bare_claim(2, 0);
    for _ in 0..200 {
        let (clouds, axis) = ([cloud(rng, 9, 20)], rng.random_range(0..2));
        let (whole, mut first) = (hexagon_around(&clouds[0]), case_around(&claim, &clouds));
        let at = rng.random_range(whole[axis][0]..=whole[axis][1]);
        let Outcome::Split(second) = apply(&claim, &[], &mut first, &split_box(0, [Axis::X, Axis::Y][axis], at)) else {
            panic!("it splits")
        };
        for (part, end) in [(first, 1), (*second, 0)] {
            let mut expected = whole;
            expected[axis][end] = at;
            link(&mut expected);
            assert_eq!(part.bounds, Some(as_bounds(&[expected])));
        }
    }
}

#[test]
fn an_oblique_stress_agrees_with_the_plain_rule_and_keeps_a_good_configuration() {
    let rng = &mut seeded(41);
    let layout = Layout::triangle(2, 60_000);
    let (mut claim, mut narrowed, mut emptied) = (layout.bare_claim(4, 0), 0, 0);
    for extent in [6, 100, 20_000].repeat(500) {
        let (n, spread) = (rng.random_range(2..5_u8), rng.random_range(1..=extent / 3));
        let clouds = Vec::from_iter((0..n).map(|_| cloud(rng, extent, spread)));
        let pairs =
            Vec::from_iter((0..n).flat_map(|i| (0..i).map(move |j| if (i + j) % 2 == 0 { [i, j] } else { [j, i] })));
        let squared =
            |pair: &[u8; 2]| layout.squared_distance(clouds[usize::from(pair[0])][0], clouds[usize::from(pair[1])][0]);
        let least = pairs.iter().map(squared).min().unwrap();
        let mut weights = Vec::new();
        for _ in 0..rng.random_range(1..4) {
            let (main, heavy) = (rng.random_range(0..pairs.len()), rng.random_range(1..1000));
            weights.extend((0..pairs.len()).map(|pair| if pair == main { heavy } else { rng.random_range(0..3) }));
        }
        let (rounds, lower) = (rng.random_range(1..4), least.isqrt() + rng.random_range(-spread..=spread).max(0));
        claim.good_distance = lower.into();

        let before = Vec::from_iter(clouds.iter().map(|points| hexagon_around(points)));
        let (mut case, mut after) = (case_around(&claim, &clouds), before.clone());
        let bound = plain_stress(&mut after, &pairs, &weights, rounds, lower);
        assert_eq!(empties(&claim, &mut case, &stress(&pairs, &weights, rounds, false)), bound.is_none(), "{clouds:?}");
        if let Some(bound) = bound {
            assert_eq!((case.bounds, case.upper_squared), (Some(as_bounds(&after)), Some(bound.into())), "{clouds:?}");
        }
        if lower * lower <= least {
            assert!(bound >= Some(least), "{clouds:?}");
            let values = clouds.iter().flat_map(|points| on_axes(points[0]));
            assert!(values.zip(after.concat()).all(|(at, [lo, hi])| lo <= at && at <= hi), "{clouds:?}");
            narrowed += usize::from(after != before);
        }
        emptied += usize::from(bound.is_none());
    }
    assert!(narrowed > 80 && emptied > 50, "{narrowed} {emptied}");
}

#[test]
fn a_case_lands_only_under_a_symmetry_of_its_container() {
    let landing = |proof: AnyProof, symmetry, labels: &[u8]| {
        proof.with(|p| p.lemmas[1].steps[1] = land(0, symmetry, labels)).verdict()
    };
    let no_such = at_step(1, 1, Flaw::NoSuchSymmetry);
    assert_eq!(landing(triangle(), 3, &[2, 1, 0]), Ok(()));
    assert_eq!(landing(triangle(), 3, &[0, 1, 2]), at_step(1, 1, Flaw::OutsideClass));
    assert_eq!(landing(triangle(), 6, &[0, 1, 2]), no_such);
    assert_eq!(landing(rectangle(), 3, &[1, 0]), Ok(()));
    assert_eq!(landing(rectangle(), 1, &[1, 0]), at_step(1, 1, Flaw::OutsideClass));
    assert_eq!(landing(rectangle(), 4, &[0, 1]), no_such);
    assert_eq!(landing(tall_rectangle(), 4, &[0, 1]), no_such);
    assert_eq!(landing(square(), 4, &[0, 1]), Ok(()));
}

#[test]
fn every_end_of_the_turned_box_must_lie_in_the_class() {
    let points = vec![[1, 3], [2, 21], [55, 8], [34, 34]];
    for layout in [Layout::triangle(2, 60), Layout::rectangle([2, 1], [60, 90]), Layout::rectangle([2, 1], [60, 120])] {
        let mut claim = layout.bare_claim(1, 0);
        for symmetry in 0..13 {
            let mut lands_in = |class: [[i64; 2]; 2]| {
                claim.classes = vec![class_box(&[class])];
                let mut case = case_around(&claim, std::slice::from_ref(&points));
                case.upper_squared = Some(7.into());
                lemma::apply(&claim, &[], &Lands, &mut case, &land(0, symmetry, &[0])).err()
            };
            if u16::from(symmetry) >= layout.symmetries() {
                assert_eq!(lands_in([[-999, 999]; 2]), Some(Flaw::NoSuchSymmetry));
                continue;
            }
            let [x, y, _] =
                hexagon_around(&Vec::from_iter(points.iter().map(|&point| layout.symmetry(symmetry.into(), point))));
            assert_eq!(lands_in([x, y]), None, "{layout:?} {symmetry}");
            for end in 0..4 {
                let mut narrower = [x, y];
                narrower[end / 2][end % 2] += [1, -1][end % 2];
                assert_eq!(lands_in(narrower), Some(Flaw::OutsideClass), "{layout:?} {symmetry} {end}");
            }
        }
    }
}
