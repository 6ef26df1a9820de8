//! Each inequality of the exact rule turns exactly where the specification's does.

use cert_format::{Exact, Form};
use checker::Flaw;
use checker::claim::Claim;
use checker::interval::Interval;
use rug::Integer;

use crate::containers::proof::AnyProof;
use crate::exact::archived;
use crate::examples::worked_exact;
use crate::plain_exact;
use crate::support::*;

/// A value at which `holds` fails, just above one at which it holds, as it does at `lo` and not at `hi`.
pub fn first_failure(mut lo: Integer, mut hi: Integer, holds: impl Fn(&Integer) -> bool) -> Integer {
    while hi.clone() - &lo > 1 {
        let middle = (lo.clone() + &hi) / 2;
        (lo, hi) = if holds(&middle) { (middle, hi) } else { (lo, middle) };
    }
    hi
}

/// Turns a knob from 0 to 2^bits, and compares the verdicts on both sides of each change. Returns their names.
pub fn sweep_any(proof: &AnyProof, bits: u32, knob: impl Fn(&mut Claim, &mut Exact, Integer)) -> String {
    let verdict = |value: &Integer| {
        let (mut claim, mut data) = (proof.claim(), proof.exact.clone().unwrap());
        knob(&mut claim, &mut data, value.clone());
        let verdict = checker::exact::verify(&claim, &data).map(drop);
        assert_eq!(verdict, plain_exact::verdict(&claim, &data), "at {value}");
        verdict
    };
    let (mut lo, end) = (Integer::new(), Integer::from(1) << bits);
    let mut seen = vec![verdict(&lo)];
    for stop in (0..=bits).step_by(3).map(|bits| Integer::from(1) << bits).chain([end]) {
        while verdict(&stop) != seen[seen.len() - 1] {
            let hi = first_failure(lo, stop.clone(), |value| verdict(value) == seen[seen.len() - 1]);
            seen.push(verdict(&hi));
            lo = hi;
        }
        lo = stop;
    }
    let name = |verdict: &Result<(), Flaw>| verdict.as_ref().map_or_else(|flaw| format!("{flaw:?}"), |()| "Ok".into());
    seen.iter().map(|verdict| name(verdict).split(' ').next().unwrap().to_owned()).collect::<Vec<_>>().join(" ")
}

fn sweep(proof: &Proof, bits: u32, knob: impl Fn(&mut Claim, &mut Exact, Integer)) -> String {
    sweep_any(&AnyProof::read(&proof.bytes()), bits, knob)
}

fn without_algebra(proof: Proof) -> Proof {
    proof.with_exact(|exact| exact.algebra = None)
}

fn side_bits(proof: &Proof) -> u32 {
    u32::from(proof.header.precision) + 28
}

#[test]
fn the_radius() {
    for proof in [worked_exact(), archived(5), archived(7)].map(without_algebra) {
        let seen = sweep(&proof, side_bits(&proof), |_, data, value| data.radius = natural(value));
        assert!(seen.contains(" Ok NotRigid") && seen.ends_with("BallTooLarge"), "{seen}");
    }
}

#[test]
fn the_centre() {
    for proof in [worked_exact(), archived(7)].map(without_algebra) {
        for (unknown, sign) in [(0, 1), (0, -1), (1, 1), (1, -1)] {
            let seen = sweep(&proof, side_bits(&proof), |_, data, value| {
                data.centre[unknown] = signed(checker::number::signed(&data.centre[unknown]) + value * sign);
            });
            assert!(seen.starts_with("Ok ") && seen.matches("Ok").count() == 1, "{seen}");
        }
    }
}

#[test]
fn the_box_of_a_rigid_point() {
    for proof in [worked_exact(), archived(7)].map(without_algebra) {
        let bits = side_bits(&proof);
        assert_eq!(sweep(&proof, bits, |claim, _, value| claim.classes[0][1][0].lo -= value), "Ok NotRigid");
        assert_eq!(sweep(&proof, bits, |claim, _, value| claim.classes[0][0][1].hi += value), "Ok NotRigid");
    }
}

#[test]
fn a_weight() {
    for proof in [worked_exact(), archived(7)].map(without_algebra) {
        for contact in [0, 4] {
            let seen =
                sweep(&proof, 62, |_, data, value| data.frameworks[0].weights[contact] += value.to_u64().unwrap());
            assert_eq!(seen, "Ok NotRigid");
        }
    }
}

#[test]
fn the_witness_of_a_free_point() {
    let proof = without_algebra(archived(7));
    let seen = sweep(&proof, side_bits(&proof) - 1, |claim, _, value| claim.witnesses[0][6][0] -= value);
    assert_eq!(seen, "Ok FreeContact");
}

#[test]
fn a_coordinate_beside_a_wall() {
    for point in 0..2 {
        let seen = sweep(&without_algebra(worked_exact()), 6, |_, data, value| {
            data.centre.push(signed(value));
            let forms = data.frameworks[0].points.iter_mut().flatten().flatten();
            forms.chain([&mut data.side, &mut data.distance]).for_each(|form| form.0.push(0));
            let inside = Form([vec![0, 0, 1], vec![1, 0, -1]][point].clone());
            data.frameworks[0].points[point].as_mut().unwrap()[0] = inside;
        });
        assert_eq!(seen, "NearWall ContactWeights");
    }
}

#[test]
fn the_box_of_a_free_point_of_another_class() {
    let proof = without_algebra(archived(17));
    let (data, side) = (proof.exact.as_ref().unwrap(), proof.claim().walls.longer_side().clone());
    for (other, free) in [(0, 5), (1, 2)] {
        for is_upper in [false, true] {
            // The box is the square, up to `reach` from its left or its right wall.
            let claim = |reach: &Integer| {
                let mut claim = proof.claim();
                let [lo, hi] = if is_upper { [side.clone() - reach, side.clone()] } else { [0.into(), reach.clone()] };
                claim.classes[other][free] = [Interval { lo, hi }, Interval { lo: 0.into(), hi: side.clone() }];
                claim
            };
            // The plain rule is slow here, so it is asked only on both sides of the change.
            let holds = |reach: &Integer| checker::exact::verify(&claim(reach), data).is_ok();
            let turn = first_failure(-side.clone(), side.clone(), holds);
            assert_eq!(plain_exact::verdict(&claim(&(turn.clone() - 1)), data), Ok(()));
            assert_eq!(plain_exact::verdict(&claim(&turn), data), Err(Flaw::SameClass { class: 1 - other, other }));
        }
    }
}

#[test]
fn the_bits_of_the_root_and_the_radius_that_they_need() {
    let with_bits = |data: &mut Exact, bits: u32| {
        let algebra = data.algebra.as_mut().unwrap();
        (algebra.root, algebra.bits) = (natural((Integer::from(2) << (2 * bits)).sqrt()), bits);
        algebra.unknowns = vec![polynomial(&[-5, 3]), polynomial(&[3, -10])];
    };
    let seen = sweep(&worked_exact(), 7, |_, data, bits| with_bits(data, bits.to_u32().unwrap()));
    assert!(seen.starts_with("NoSignChange") && seen.ends_with("RootOutsideBall Ok"), "{seen}");
    // With a third of the side as an unknown, the size of the side's form counts too.
    let proof = worked_exact().with_exact(|exact| {
        (exact.centre[0], exact.side) = (signed(S / 3), Form(vec![3, 0]));
        exact.frameworks[0].points[1] = Some([exact.side.clone(), exact.side.clone()]);
    });
    for bits in [34, 38, 42] {
        let seen = sweep(&proof, 20, |_, data, value| {
            with_bits(data, bits);
            data.algebra.as_mut().unwrap().unknowns[1] = polynomial(&[9, -30]);
            data.radius = natural(value);
        });
        assert!(seen.contains("RootOutsideBall Ok"), "{bits}: {seen}");
    }
}
