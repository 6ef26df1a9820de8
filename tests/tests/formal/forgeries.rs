//! Small random changes to the data of the exact rule, in a file whose enclosure stays true.

use cert_format::{Algebra, Exact, Form, Framework, Polynomial, Signed};
use rand::RngExt;
use rand_chacha::ChaCha8Rng as Rng;

use crate::changes::{nudge, nudge_natural, pick, rearrange};
use crate::file::{Proof, with_payload};

pub fn forged(rng: &mut Rng, proof: &Proof) -> Vec<u8> {
    let mut proof = proof.clone();
    match rng.random_range(0..20) {
        0 => {
            // One packing passed off as two.
            let class = proof.classes()[0].clone();
            proof.classes().push(class);
            let frameworks = &mut proof.exact.as_mut().unwrap().frameworks;
            frameworks.push(frameworks[0].clone());
        }
        1..4 => {
            return with_payload(&proof.bytes(), |payloads| {
                *pick(rng, &mut payloads[1]).unwrap() ^= 1 << rng.random_range(0..8);
            });
        }
        _ => {
            exact(rng, proof.exact.as_mut().unwrap());
        }
    }
    proof.bytes()
}

fn exact(rng: &mut Rng, exact: &mut Exact) -> Option<()> {
    match rng.random_range(0..16) {
        0 => rearrange(rng, &mut exact.centre),
        1 => one_signed(rng, &mut exact.centre)?,
        2 => nudge_natural(rng, &mut exact.radius),
        3 => form(rng, &mut exact.side)?,
        4 => form(rng, &mut exact.distance)?,
        5 => rearrange(rng, &mut exact.frameworks),
        6..11 => {
            let chosen = pick(rng, &mut exact.frameworks)?;
            framework(rng, chosen)?;
        }
        _ => algebra(rng, exact.algebra.as_mut()?)?,
    }
    Some(())
}

fn one_signed(rng: &mut Rng, numbers: &mut [Signed]) -> Option<()> {
    let number = pick(rng, numbers)?;
    if rng.random_ratio(1, 4) {
        number.negative ^= true;
    } else {
        nudge_natural(rng, &mut number.magnitude);
    }
    Some(())
}

fn form(rng: &mut Rng, Form(coefficients): &mut Form) -> Option<()> {
    if rng.random_ratio(1, 4) {
        rearrange(rng, coefficients);
    } else {
        let coefficient = pick(rng, coefficients)?;
        nudge(rng, coefficient, 15);
    }
    Some(())
}

fn framework(rng: &mut Rng, Framework { points, weights }: &mut Framework) -> Option<()> {
    match rng.random_range(0..7) {
        0 => rearrange(rng, points),
        1 => *pick(rng, points)? = None,
        2 => {
            let coordinate = pick(rng, points)?.as_mut()?.get_mut(rng.random_range(0..2))?;
            form(rng, coordinate)?;
        }
        3 => rearrange(rng, weights),
        4 => *pick(rng, weights)? = 0,
        _ => {
            let weight = pick(rng, weights)?;
            nudge(rng, weight, 64);
        }
    }
    Some(())
}

fn polynomial(rng: &mut Rng, Polynomial(coefficients): &mut Polynomial) -> Option<()> {
    match rng.random_range(0..6) {
        0 => rearrange(rng, coefficients),
        1 => coefficients.iter_mut().for_each(|coefficient| coefficient.negative ^= true),
        // 256 times the polynomial.
        2 => coefficients.iter_mut().for_each(|coefficient| coefficient.magnitude.0.insert(0, 0)),
        _ => one_signed(rng, coefficients)?,
    }
    Some(())
}

fn algebra(rng: &mut Rng, algebra: &mut Algebra) -> Option<()> {
    match rng.random_range(0..7) {
        0 => nudge_natural(rng, &mut algebra.root),
        1 => nudge(rng, &mut algebra.bits, 8),
        2 => rearrange(rng, &mut algebra.unknowns),
        3 | 4 => polynomial(rng, &mut algebra.polynomial)?,
        _ => {
            let chosen = pick(rng, &mut algebra.unknowns)?;
            polynomial(rng, chosen)?;
        }
    }
    Some(())
}
