use cert_format::Conclusion::Empty;
use checker::Flaw;
use checker::region::Region;
use rand::RngExt;

use crate::examples::*;
use crate::support::*;

#[test]
fn accepted_and_rejected() {
    let table = [
        (COLUMN, cut_off(0, 1), Ok(())),
        (COLUMN, cut_off(1, 0), Ok(())),
        (DIAGONAL, cut_off(0, 1), at_step(2, 0, Flaw::DoesNotClose)),
        (ANTIDIAGONAL, cut_off(1, 0), at_step(2, 0, Flaw::DoesNotClose)),
        (DIAGONAL, cut_off(1, 1), at_step(2, 0, Flaw::SamePoint)),
        (COLUMN, cut_off(0, 2), at_step(2, 0, Flaw::NoSuchPoint)),
        (COLUMN, cut_off(255, 0), at_step(2, 0, Flaw::NoSuchPoint)),
    ];
    for (tiles, step, expected) in table {
        assert_eq!(third_lemma(tiles, Empty, std::slice::from_ref(&step)), expected, "{step:?}");
    }
}

#[test]
fn closes_exactly_when_the_farthest_corners_are_closer_than_l() {
    let rng = &mut seeded(2);
    let mut touching = 0;
    for _ in 0..500 {
        let ranges =
            [(); 2].map(|()| [(); 2].map(|()| rng.random_range(0..9)).map(|lo| [lo, lo + rng.random_range(0..4)]));
        let corners = ranges.map(|[x, y]| [[x[0], y[0]], [x[0], y[1]], [x[1], y[0]], [x[1], y[1]]]);
        let farthest = corners[0].iter().flat_map(|&p| corners[1].map(|q| squared_distance(p, q))).max().unwrap();
        touching += usize::from(farthest.isqrt().pow(2) == farthest);
        for (lower, closes) in [(farthest.isqrt(), false), (farthest.isqrt() + 1, true)] {
            let claim = bare_claim(2, [2, 2], lower);
            assert_eq!(empties(&claim, &mut boxed_case(&claim, &ranges), &cut_off(0, 1)), closes, "{ranges:?}");
        }
    }
    assert!(touching > 10);
}

#[test]
fn the_box_is_taken_from_the_regions_once_and_in_fine_units() {
    let mut claim = bare_claim(2, [2, 2], S);
    claim.precision = 2;
    let mut case = case_on(&claim, COLUMN);
    case.regions = vec![Region::hull(&[[1, 7], [3, 5]]), Region::hull(&[[9, S]])];
    let expected = intervals(&[[[4, 12], [20, 28]], [[36, 36], [4 * S, 4 * S]]]);
    assert_eq!(*case.bounds(&claim), expected);
    case.regions[0] = Region::hull(&[[1, 7]]);
    assert_eq!(*case.bounds(&claim), expected);
}
