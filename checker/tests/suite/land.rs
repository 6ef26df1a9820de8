use cert_format::Conclusion::{Empty, Lands, Regions};
use cert_format::Step;
use checker::Flaw;
use checker::case::Outcome;
use checker::lemma;

use crate::examples::*;
use crate::support::*;

#[test]
fn accepted_and_rejected() {
    let table = [
        (DIAGONAL, Lands, land(0, 4, &[0, 1]), None),
        (DIAGONAL, Lands, land(0, 3, &[1, 0]), None),
        (ANTIDIAGONAL, Lands, land(0, 2, &[0, 1]), None),
        (ANTIDIAGONAL, Lands, land(0, 0, &[0, 1]), Some(Flaw::OutsideClass)),
        (DIAGONAL, Lands, land(0, 0, &[1, 0]), Some(Flaw::OutsideClass)),
        (DIAGONAL, Lands, land(1, 0, &[0, 1]), Some(Flaw::NoSuchClass)),
        (DIAGONAL, Lands, land(0, 8, &[0, 1]), Some(Flaw::NoSuchSymmetry)),
        (DIAGONAL, Lands, land(0, 0, &[]), Some(Flaw::NotAPermutation)),
        (DIAGONAL, Lands, land(0, 0, &[0]), Some(Flaw::NotAPermutation)),
        (DIAGONAL, Lands, land(0, 0, &[0, 0]), Some(Flaw::NotAPermutation)),
        (DIAGONAL, Lands, land(0, 0, &[0, 2]), Some(Flaw::NotAPermutation)),
        (DIAGONAL, Lands, land(0, 0, &[0, 1, 2]), Some(Flaw::NotAPermutation)),
        (DIAGONAL, Empty, land(0, 0, &[0, 1]), Some(Flaw::WrongConclusion)),
        (DIAGONAL, Regions(vec![square(0, S); 2]), land(0, 0, &[0, 1]), Some(Flaw::WrongConclusion)),
        (DIAGONAL, Empty, Step::Remain, Some(Flaw::WrongConclusion)),
        (DIAGONAL, Lands, Step::Remain, Some(Flaw::WrongConclusion)),
    ];
    for (row, (tiles, conclusion, step, flaw)) in table.into_iter().enumerate() {
        let expected = flaw.map_or(Ok(()), |flaw| at_step(2, 1, flaw));
        assert_eq!(third_lemma(tiles, conclusion, &[unit_stress(), step]), expected, "row {row}");
    }
    assert_eq!(third_lemma(&[[0, 0]], Lands, &[land(0, 0, &[0, 1])]), at_step(2, 0, Flaw::NotAllPoints));
    let unbounded = [active_areas(9, false), land(0, 0, &[0, 1])];
    assert_eq!(third_lemma(DIAGONAL, Lands, &unbounded), at_step(2, 1, Flaw::NoUpperBound));
}

#[test]
fn every_end_of_the_turned_and_relabelled_box_must_lie_in_the_class() {
    let ranges = [[[1, 2], [3, 5]], [[8, 13], [21, 34]], [[55, 89], [144, 233]]];
    let labels = [1, 2, 0];
    for symmetry in 0..8 {
        let mut class = ranges.map(|[x, y]| {
            let [p, q] = [0, 1].map(|end| turned(symmetry.into(), [x[end], y[end]], [S, S]));
            [0, 1].map(|axis| [p[axis].min(q[axis]), p[axis].max(q[axis])])
        });
        class.rotate_right(1);
        let lands_in = |class: [[[i64; 2]; 2]; 3]| {
            // Landing may transpose even if the grid is not square.
            let mut claim = bare_claim(3, [2, 3], 1);
            claim.classes.push(class_box(&class));
            let mut case = boxed_case(&claim, &ranges);
            case.upper_squared = Some(7.into());
            let outcome = lemma::apply(&claim, &[], &Lands, &mut case, &land(1, symmetry, &labels));
            outcome.map(|outcome| matches!(outcome, Outcome::Landed(Some(bound)) if bound == 7))
        };
        assert_eq!(lands_in(class), Ok(true));
        for end in 0..12 {
            for (inward, expected) in [(1, Err(Flaw::OutsideClass)), (-1, Ok(true))] {
                let mut moved = class;
                moved[end / 4][end / 2 % 2][end % 2] += [inward, -inward][end % 2];
                assert_eq!(lands_in(moved), expected, "symmetry {symmetry}, end {end}");
            }
        }
    }
}

#[test]
fn every_support_of_a_remaining_region_must_be_within_the_stated_one() {
    let tiles = vec![square(0, S / 2), square(S / 2, S)];
    assert_eq!(third_lemma(DIAGONAL, Regions(tiles.clone()), &[Step::Remain]), Ok(()));
    assert_eq!(third_lemma(DIAGONAL, Regions(vec![[i32::MAX; 16]; 2]), &[Step::Remain]), Ok(()));
    for index in 0..32 {
        let mut stated = tiles.clone();
        stated[index / 16][index % 16] -= 1;
        assert_eq!(third_lemma(DIAGONAL, Regions(stated), &[Step::Remain]), at_step(2, 0, Flaw::OutsideRegions));
    }
}
