//! The cut-off test: the upper end of the paper's F_n, in interval arithmetic, against L.

use cert_format::{Pair, Step};
use checker::case::Case;

use super::goal::Goal;
use super::units::pair;
use crate::numeric::convert::scaled;

/// An interval of the lattice. Its ends are below 2^28, so f64 holds them exactly.
#[derive(Clone, Copy)]
struct Span {
    lo: f64,
    hi: f64,
}

/// The step that cuts the case off, if there is one.
pub fn find(goal: &Goal, case: &Case) -> Option<Step> {
    // The conversion rounds down.
    let lower = scaled(&goal.claim.lower, goal.claim.precision);
    let boxes = lattice_boxes(goal, case);
    let mut closest: Option<(f64, Pair)> = None;
    for (j, b) in boxes.iter().enumerate() {
        for (i, a) in boxes[..j].iter().enumerate() {
            let [dx, dy] = [0, 1].map(|axis| (a[axis].hi - b[axis].lo).max(b[axis].hi - a[axis].lo));
            // Most pairs are too far apart for rounding to matter.
            if dx * dx + dy * dy < 1.001 * lower * lower {
                let upper = upper_end(a, b);
                if upper < closest.map_or(lower, |(least, _)| least) {
                    closest = Some((upper, pair(i, j)));
                }
            }
        }
    }
    closest.map(|(_, pair)| Step::CutOff(pair))
}

/// The box that the checker would use, rounded outward to the lattice.
fn lattice_boxes(goal: &Goal, case: &Case) -> Vec<[Span; 2]> {
    let precision = goal.claim.precision;
    let outward = |range: &checker::claim::Interval| Span {
        lo: (range.lo.clone() >> precision).to_f64(),
        hi: -(-range.hi.clone() >> precision).to_f64(),
    };
    let around = |region: &checker::region::Region| {
        [0, 4].map(|k| Span { lo: -region.supports()[k + 8] as f64, hi: region.supports()[k] as f64 })
    };
    match &case.bounds {
        Some(bounds) => bounds.iter().map(|point| point.each_ref().map(outward)).collect(),
        None => case.regions.iter().map(around).collect(),
    }
}

/// The upper end of D_ij = √((X_i − X_j)² + (Y_i − Y_j)²).
#[cfg(any(target_arch = "aarch64", all(target_arch = "x86_64", target_feature = "avx", target_feature = "fma")))]
fn upper_end(a: &[Span; 2], b: &[Span; 2]) -> f64 {
    let interval = |span: Span| inari::Interval::try_from((span.lo, span.hi)).expect("the ends are in order");
    let [dx, dy] = [0, 1].map(|axis| interval(a[axis]) - interval(b[axis]));
    (dx.sqr() + dy.sqr()).sqrt().sup()
}

#[cfg(not(any(
    target_arch = "aarch64",
    all(target_arch = "x86_64", target_feature = "avx", target_feature = "fma")
)))]
use upper_end_by_mpfr as upper_end;

/// The same operations in the same order, each rounded up to 53 bits, so the result has the same bits.
#[allow(dead_code, reason = "only tests call it where inari is compiled in")]
fn upper_end_by_mpfr(a: &[Span; 2], b: &[Span; 2]) -> f64 {
    use rug::Float;
    use rug::float::Round;
    use rug::ops::AddAssignRound;

    let [mut sum, other] = [0, 1].map(|axis| {
        let mut longest = Float::with_val(f64::MANTISSA_DIGITS, (a[axis].hi - b[axis].lo).max(b[axis].hi - a[axis].lo));
        longest.square_round(Round::Up);
        longest
    });
    sum.add_assign_round(other, Round::Up);
    sum.sqrt_round(Round::Up);
    sum.to_f64()
}

#[cfg(test)]
mod tests {
    use rand::{RngExt, SeedableRng};

    use super::*;

    #[test]
    fn both_libraries_give_the_same_upper_end_and_it_is_one() {
        let mut rng = rand_chacha::ChaCha8Rng::seed_from_u64(0);
        for _ in 0..10_000 {
            let [a, b] = [(); 2].map(|()| {
                [(); 2].map(|()| {
                    let lo = f64::from(rng.random_range(0..1 << 27));
                    Span { lo, hi: lo + f64::from(rng.random_range(0..1 << 27)) }
                })
            });
            let upper = upper_end(&a, &b);
            assert_eq!(upper.to_bits(), upper_end_by_mpfr(&a, &b).to_bits());
            let [dx, dy] = [0, 1].map(|axis| (a[axis].hi - b[axis].lo).max(b[axis].hi - a[axis].lo) as i64);
            assert!(rug::Float::with_val(128, upper).square() >= dx * dx + dy * dy);
        }
    }
}
