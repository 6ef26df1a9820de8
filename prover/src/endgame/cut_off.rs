//! The cut-off test: the upper end of the paper's F_n, in interval arithmetic, against L.

use cert_format::{Pair, Step};
use checker::case::Case;
use checker::interval::Interval;
use checker::region::Region;

use super::goal::Goal;
use super::units::pair;
use crate::numeric::convert::scaled;

/// An interval of the lattice. Its ends are small integers, so f64 holds them exactly.
#[derive(Clone, Copy, Default)]
struct Span {
    lo: f64,
    hi: f64,
}

impl Span {
    /// The largest difference of a number in it and one in the other.
    fn farthest_from(self, other: Self) -> f64 {
        (self.hi - other.lo).max(other.hi - self.lo)
    }
}

/// One span for each axis. Without a third axis, the third is zero.
type Spans = [Span; 3];

/// The step that cuts the case off, if there is one.
pub fn find(goal: &Goal, case: &Case) -> Option<Step> {
    // The conversion rounds down.
    let lower = scaled(&goal.claim.good_distance, goal.claim.precision);
    let share = 1.0 / goal.claim.metric().scale() as f64;
    let boxes = lattice_boxes(goal, case);
    let mut closest: Option<(f64, Pair)> = None;
    for (j, b) in boxes.iter().enumerate() {
        for (i, a) in boxes[..j].iter().enumerate() {
            let [dx, dy, dz] = [0, 1, 2].map(|axis| a[axis].farthest_from(b[axis]));
            // Most pairs are too far apart for rounding to matter.
            if share * (dx * dx + dy * dy + dz * dz) < 1.001 * lower * lower {
                let upper = upper_end(a, b, share);
                if upper < closest.map_or(lower, |(least, _)| least) {
                    closest = Some((upper, pair(i, j)));
                }
            }
        }
    }
    closest.map(|(_, pair)| Step::CutOff(pair))
}

/// The box that the checker would use, rounded outward to the lattice.
fn lattice_boxes(goal: &Goal, case: &Case) -> Vec<Spans> {
    let precision = goal.claim.precision;
    let outward = |range: &Interval| Span {
        lo: (range.lo.clone() >> precision).to_f64(),
        hi: -(-range.hi.clone() >> precision).to_f64(),
    };
    let axes = goal.claim.metric().axes();
    let around = |region: &Region| {
        let span = |&axis| {
            let [lo, hi] = region.extent(axis);
            Span { lo: lo as f64, hi: hi as f64 }
        };
        padded(axes.iter().map(span))
    };
    match &case.bounds {
        Some(bounds) => bounds.iter().map(|point| padded(point.iter().map(outward))).collect(),
        None => case.regions.iter().map(around).collect(),
    }
}

fn padded(mut spans: impl Iterator<Item = Span>) -> Spans {
    std::array::from_fn(|_| spans.next().unwrap_or_default())
}

/// The upper end of D_ij = √(share · ((X_i − X_j)² + (Y_i − Y_j)² + (Z_i − Z_j)²)), for a share of 1 or 1/2.
#[cfg(any(target_arch = "aarch64", all(target_arch = "x86_64", target_feature = "avx", target_feature = "fma")))]
fn upper_end(a: &Spans, b: &Spans, share: f64) -> f64 {
    let interval = |span: Span| inari::Interval::try_from((span.lo, span.hi)).expect("the ends are in order");
    let [dx, dy, dz] = [0, 1, 2].map(|axis| interval(a[axis]) - interval(b[axis]));
    ((dx.sqr() + dy.sqr() + dz.sqr()) * interval(Span { lo: share, hi: share })).sqrt().sup()
}

#[cfg(not(any(
    target_arch = "aarch64",
    all(target_arch = "x86_64", target_feature = "avx", target_feature = "fma")
)))]
use upper_end_by_mpfr as upper_end;

/// The same operations in the same order, each rounded up to 53 bits, so the result has the same bits.
#[allow(dead_code, reason = "only tests call it where inari is compiled in")]
fn upper_end_by_mpfr(a: &Spans, b: &Spans, share: f64) -> f64 {
    use rug::Float;
    use rug::float::Round;
    use rug::ops::AddAssignRound;

    let [mut sum, second, third] = [0, 1, 2].map(|axis| {
        let mut longest = Float::with_val(f64::MANTISSA_DIGITS, a[axis].farthest_from(b[axis]));
        longest.square_round(Round::Up);
        longest
    });
    sum.add_assign_round(second, Round::Up);
    sum.add_assign_round(third, Round::Up);
    sum *= share;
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
        for (axes, scale) in [(2, 1), (3, 2)].repeat(5000) {
            let mut span = |_| {
                let lo = f64::from(rng.random_range(0..1 << 27));
                Span { lo, hi: lo + f64::from(rng.random_range(0..1 << 27)) }
            };
            let [a, b] = [(); 2].map(|()| padded((0..axes).map(&mut span)));
            let share = 1.0 / f64::from(scale);
            let upper = upper_end(&a, &b, share);
            assert_eq!(upper.to_bits(), upper_end_by_mpfr(&a, &b, share).to_bits());
            let squares: i64 = (0..axes).map(|axis| (a[axis].farthest_from(b[axis]) as i64).pow(2)).sum();
            assert!(rug::Float::with_val(128, upper).square() * scale >= squares);
        }
    }
}
