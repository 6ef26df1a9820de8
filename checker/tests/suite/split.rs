use cert_format::Conclusion::Empty;
use cert_format::{Axis, NORMALS};
use checker::Flaw;
use checker::case::Outcome;
use checker::region::Region;
use rand::RngExt;

use crate::active_areas::plain;
use crate::examples::*;
use crate::support::*;

#[test]
fn accepted_and_rejected() {
    let table = [
        (split(1, 4, S / 2), None),
        (split(1, 4, S), None),
        (split(1, 15, -S / 2), None),
        (split(1, 4, S / 2 - 1), Some(Flaw::SplitMisses)),
        (split(1, 4, S + 1), Some(Flaw::SplitMisses)),
        (split(0, 1, i32::MIN.into()), Some(Flaw::SplitMisses)),
        (split(0, 1, i32::MAX.into()), Some(Flaw::SplitMisses)),
        (split(0, 16, 0), Some(Flaw::NoSuchNormal)),
        (split(2, 0, 0), Some(Flaw::NoSuchPoint)),
        (split_box(1, Axis::Y, S / 2), None),
        (split_box(1, Axis::Y, S), None),
        (split_box(1, Axis::X, 0), None),
        (split_box(1, Axis::Y, S / 2 - 1), Some(Flaw::SplitMisses)),
        (split_box(1, Axis::X, S / 2 + 1), Some(Flaw::SplitMisses)),
        (split_box(2, Axis::X, 0), Some(Flaw::NoSuchPoint)),
    ];
    for (step, flaw) in table {
        let steps = [step, cut_off(0, 1), cut_off(0, 1)];
        assert_eq!(third_lemma(COLUMN, Empty, &steps), flaw.map_or(Ok(()), |flaw| at_step(2, 0, flaw)), "{steps:?}");
    }
}

#[test]
fn both_parts_of_a_box_keep_the_line() {
    let claim = bare_claim(2, [2, 2], S);
    let mut first = boxed_case(&claim, &[[[0, 9], [1, 8]], [[2, 7], [3, 6]]]);
    let Outcome::Split(second) = apply(&claim, &[], &mut first, &split_box(1, Axis::Y, 4)) else { panic!("no split") };
    assert_eq!(first.bounds, Some(intervals(&[[[0, 9], [1, 8]], [[2, 7], [3, 4]]])));
    assert_eq!(second.bounds, Some(intervals(&[[[0, 9], [1, 8]], [[2, 7], [4, 6]]])));
}

#[test]
fn each_part_of_a_region_keeps_its_side_and_agrees_with_the_plain_kernel() {
    let (rng, claim) = (&mut seeded(3), bare_claim(2, [2, 2], S));
    for reach in [3, 20, S / 2].repeat(200) {
        let points: Vec<_> =
            (0..rng.random_range(1..7)).map(|_| [(); 2].map(|()| rng.random_range(0..=reach))).collect();
        let normal: u8 = rng.random_range(0..16);
        let [a, b] = NORMALS[usize::from(normal)];
        let offset = a * points[0][0] + b * points[0][1];
        let mut first = case_on(&claim, COLUMN);
        first.regions[0] = Region::hull(&points);
        let Outcome::Split(second) = apply(&claim, &[], &mut first, &split(0, normal, offset)) else {
            panic!("no split")
        };
        for (part, sign) in [(&first, 1), (&second, -1)] {
            let mut side = points.iter().filter(|[x, y]| sign * (a * x + b * y - offset) <= 0);
            assert!(side.all(|&point| holds(&part.regions[0], point)));
            let beyond = |[x, y]: &plain::Point| (x.clone() * a + y.clone() * b - offset) * sign > 0;
            let expected = plain::Region::around(&points).remove(beyond).unwrap();
            assert_eq!(plain::Region::around(part.regions[0].vertices()), expected);
        }
    }
}
