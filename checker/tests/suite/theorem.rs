use cert_format::Axis;
use cert_format::Conclusion::Lands;
use checker::{Enclosure, PointBox};
use rug::{Integer, Rational};

use crate::examples::*;
use crate::support::*;

fn enclosure(lo: &str, hi: &str) -> Enclosure {
    Enclosure { lo: lo.parse().unwrap(), hi: hi.parse().unwrap() }
}

/// The worked example at 100 more bits, with the second point's y left wide.
pub fn precise() -> Proof {
    worked().with(|proof| {
        let side = Integer::from(S) << 100_u32;
        proof.header.precision = 100;
        proof.header.lower = natural((side.clone().square() * 2_u8).sqrt());
        let points = &mut proof.header.classes[0].points;
        points[0] = [coordinate(0, 0, 1000), coordinate(0, 0, 2)];
        for (far, lo) in points[1].iter_mut().zip([side.clone() - 2, side.clone() / 3]) {
            (far.lo, far.witness, far.hi) = (natural(lo), natural(&side), natural(&side));
        }
    })
}

#[test]
fn decimals_are_rounded_outward() {
    let table = [
        (enclosure("2/3", "4/3"), 3, ["0.666", "1.334"]),
        (enclosure("1/8", "1/8"), 3, ["0.125", "0.125"]),
        (enclosure("1/8", "1/8"), 2, ["0.12", "0.13"]),
        (enclosure("0", "1/30000"), 3, ["0.000", "0.001"]),
        (enclosure("1/2", "25/2"), 0, ["0", "13"]),
    ];
    for (enclosure, places, expected) in table {
        let decimals = enclosure.decimals(places);
        assert_eq!([decimals.lo, decimals.hi], expected);
    }
}

#[test]
fn digits_never_overstate() {
    let table =
        [("1", Some(u16::MAX)), ("1001/1000", Some(3)), ("1000/999", Some(2)), ("2", Some(0)), ("201/100", None)];
    for (hi, digits) in table {
        assert_eq!(enclosure("1", hi).digits(), digits, "{hi}");
    }
}

#[test]
fn a_point_is_pinned_if_both_sides_are_within_ten_digits() {
    let (narrow, wide) = (enclosure("0", "1/10000000000"), enclosure("0", "1/9999999999"));
    let mut point: PointBox = worked().theorem().classes[0][0].clone();
    for (x, y, digits) in [(&narrow, &narrow, 10), (&narrow, &wide, 9), (&wide, &narrow, 9)] {
        (point.x, point.y) = (x.clone(), y.clone());
        assert_eq!((point.digits(), point.is_pinned()), (digits, digits == 10));
    }
}

#[test]
fn u_is_the_root_rounded_up_to_64_bits_more_than_the_precision() {
    for (proof, precision) in [(worked(), 0_u32), (precise(), 100)] {
        // √2·S has 29 bits before the point.
        let scale = Integer::from(S) << (precision + 64 - 29);
        let expected = Rational::from(((scale.clone().square() * 2_u8).sqrt() + 1_u8, scale));
        assert_eq!(proof.theorem().distance.hi, expected);
    }
}

#[test]
fn the_theorem_repeats_the_header_on_the_unit_square() {
    let theorem = worked().theorem();
    assert_eq!((theorem.n, theorem.places()), (2, 20));
    assert_eq!(theorem.distance.lo, Rational::from((L, S)));
    assert_eq!(theorem.radius.lo, Rational::from((L, 2 * (S + L))));
    assert_eq!(theorem.radius.decimals(15).hi, "0.292893218813453");
    let far = &precise().theorem().classes[0][1];
    assert_eq!((&far.y, &far.witness), (&enclosure("1/3", "1"), &[Rational::from(1), Rational::from(1)]));
}

#[test]
fn the_places_shown_follow_the_gap() {
    let mut theorem = precise().theorem();
    assert_eq!(theorem.places(), theorem.distance.digits().unwrap() + 2);
    theorem.distance = enclosure("1", "1");
    assert_eq!(theorem.places(), 1302);
}

#[test]
fn u_is_the_largest_bound_over_all_cases_and_lemmas() {
    // With L = S a column lands too, with a bound below the diagonal's, and so does one part of a split.
    let landing = [unit_stress(), land(0, 0, &[0, 1])];
    for split in [split_box(0, Axis::X, S / 8), split_box(1, Axis::X, 7 * S / 8)] {
        let mut proof = worked();
        proof.header.lower = natural(S);
        proof.header.classes[0].points = [0, S].map(|at| [coordinate(0, at, S), coordinate(0, at, S)]).to_vec();
        proof.lemmas[0] = lemma(COLUMN, Lands, &landing, &[0, 9, 4, 14]);
        proof.lemmas[1].steps = [&[split][..], &landing, &landing].concat();
        for _ in 0..2 {
            assert_eq!(proof.theorem().distance.hi, worked().theorem().distance.hi);
            proof.lemmas.reverse();
        }
    }
}
