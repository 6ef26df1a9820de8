//! False polynomials, with valid hashes.

use cert_format::Algebra;
use checker::Flaw;
use rug::Integer;

use crate::exact::archived;
use crate::examples::worked_exact;
use crate::support::*;

fn edited(edit: impl FnOnce(&mut Algebra)) -> Proof {
    worked_exact().with_exact(|exact| edit(exact.algebra.as_mut().unwrap()))
}

#[test]
fn a_wrong_constant_or_zero_polynomial_is_rejected() {
    let table: [(&[i64], Flaw); 12] = [
        (&[], Flaw::NotPrimitive),
        (&[0], Flaw::NotPrimitive),
        (&[0, 0, 0], Flaw::NotPrimitive),
        (&[1], Flaw::NotPrimitive),
        (&[0, 1], Flaw::NotPrimitive),
        (&[0, 1, 0, -2], Flaw::NotPrimitive),
        (&[-1, 0, 2], Flaw::NotPrimitive),
        (&[2, 0, -4], Flaw::NotPrimitive),
        (&[1, 0, -3], Flaw::NotADivisor),
        (&[1, 0], Flaw::NotADivisor),
        (&[470832, -665857], Flaw::NotADivisor),
        (&[1, 0, -2, 0], Flaw::NotADivisor),
    ];
    for (f, flaw) in table {
        assert_eq!(edited(|algebra| algebra.polynomial = polynomial(f)).verdict(), in_exact(flaw), "{f:?}");
    }
}

#[test]
fn the_unknowns_must_solve_the_equations_with_the_root_as_their_distance() {
    let table: [(&[&[i64]], Verdict); 9] = [
        (&[&[1, 0], &[2]], Ok(())),
        (&[&[-3], &[0, 0, -3, 0]], Ok(())),
        (&[&[1, 0, -1], &[1, 0, -1, 0]], Ok(())),
        (&[&[1]], in_exact(Flaw::FormLength)),
        (&[&[1], &[1, 0], &[1]], in_exact(Flaw::FormLength)),
        (&[&[1], &[1, 1]], in_exact(Flaw::NotADivisor)),
        (&[&[1], &[-1, 0]], in_exact(Flaw::NotADivisor)),
        (&[&[], &[]], in_exact(Flaw::RootOutsideBall)),
        (&[&[1, 0, -2], &[1, 0, -2]], in_exact(Flaw::RootOutsideBall)),
    ];
    for (g, verdict) in table {
        assert_eq!(edited(|algebra| algebra.unknowns = g.iter().map(|g| polynomial(g)).collect()).verdict(), verdict);
    }
}

#[test]
fn the_interval_must_hold_a_root() {
    for shift in [-1, 2, 1_i64 << 40] {
        let moved = edited(|algebra| algebra.root = natural(checker::number::integer(&algebra.root) + shift));
        assert_eq!(moved.verdict(), in_exact(Flaw::NoSignChange));
    }
}

#[test]
fn a_root_may_be_a_multiple_of_the_last_bit() {
    let (root, bits) = (natural(Integer::from(1) << 199_u32), 200);
    let half = Algebra { polynomial: polynomial(&[2, -1]), unknowns: vec![polynomial(&[1])], root, bits };
    assert_eq!(archived(9).with_exact(|exact| exact.algebra = Some(half)).verdict(), Ok(()));
}

/// With g = (x − a)·(1, x) all the equations hold at the false root a too, where g vanishes.
#[test]
fn a_root_outside_the_ball_is_rejected() {
    let with_root = |f: &[i64], factor: [i64; 2], root: Integer| {
        edited(|algebra| {
            algebra.polynomial = polynomial(f);
            algebra.unknowns = vec![polynomial(&factor), polynomial(&[factor[0], factor[1], 0])];
            algebra.root = natural(root);
        })
    };
    let (one, true_root) = (Integer::from(1) << 100_u32, (Integer::from(2) << 200_u32).sqrt());
    assert_eq!(with_root(&[3, -4, -6, 8], [3, -4], one.clone() * 4 / 3).verdict(), in_exact(Flaw::RootOutsideBall));
    assert_eq!(with_root(&[3, -7, -6, 14], [3, -7], one * 7 / 3).verdict(), in_exact(Flaw::NoSignChange));
    let reducible = with_root(&[3, -4, -6, 8], [3, -4], true_root).theorem();
    assert_eq!(reducible.exact.unwrap().polynomial.unwrap(), [3, -4, -6, 8]);
}

/// With c = 2^15 and g(x) = a·x^j − x, X − c divides g(X) at X = a·c^j. These sizes are divided at X = 2^150.
#[test]
fn dividing_one_value_is_not_dividing_the_polynomial() {
    for width in 100..=150 {
        let mut g = [0; 11];
        (g[10 - width / 15], g[9]) = (1 << (width % 15), -1);
        let proof = edited(|algebra| {
            algebra.polynomial = polynomial(&[1, -(1 << 15)]);
            algebra.unknowns = vec![polynomial(&g), polynomial(&[])];
        });
        assert_eq!(proof.verdict(), in_exact(Flaw::NotADivisor), "{width}");
    }
}

#[test]
fn no_coefficient_of_a_real_polynomial_can_change() {
    let proof = archived(17);
    let count = proof.theorem().exact.unwrap().polynomial.unwrap().len();
    assert_eq!(count, 9);
    for index in 1..count {
        let changed = proof.clone().with_exact(|exact| {
            let coefficient = &mut exact.algebra.as_mut().unwrap().polynomial.0[index];
            *coefficient = signed(checker::number::signed(coefficient) + 1);
        });
        assert_eq!(changed.verdict(), in_exact(Flaw::NotADivisor), "{index}");
    }
}

#[test]
fn a_quotient_may_have_twice_the_bits_of_any_coefficient() {
    let proof = edited(|algebra| {
        let factor = signed((Integer::from(1) << 4000_u32) - 1);
        algebra.unknowns.iter_mut().for_each(|g| g.0[0] = factor.clone());
    });
    assert_eq!(proof.verdict(), Ok(()));
}
