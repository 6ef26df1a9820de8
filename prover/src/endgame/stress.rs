//! From multipliers to stress steps, with weights as short as will do.

use cert_format::Stress;

use super::relaxation::Relaxation;
use crate::numeric::extended::Extended;

/// The largest weights that the file holds in one, three, five and (as far as f64 fills them) nine bytes.
const LARGEST_WEIGHTS: [f64; 4] = [250.0, 65535.0, 4294967295.0, 4503599627370496.0];

/// Multipliers below this share of the largest may be left out. On a pair of tiny boxes, one of them becomes so large
/// a weight that those that matter round to zero.
const MINOR: f64 = 1e-4;

pub struct Weights {
    /// One for each secant of a relaxation. Not all are zero.
    weights: Vec<u64>,
    /// The multipliers that have the same effect.
    pub multipliers: Vec<f64>,
}

impl Weights {
    /// The shortest rounding of the multipliers that is `good_enough`, or else the most accurate.
    pub fn round(relaxation: &Relaxation, multipliers: &[f64], good_enough: impl Fn(&[f64]) -> bool) -> Option<Self> {
        let largest = multipliers.iter().copied().fold(0.0, f64::max);
        if largest == 0.0 {
            return None;
        }
        let shares_above = |least: f64| {
            let kept = multipliers.iter().map(|&x| if x > least { x } else { 0.0 });
            let weights = relaxation.secants.iter().zip(kept).map(|(secant, x)| Extended::from(x) / secant.scale);
            Extended::shares_of_largest(&weights.collect::<Vec<_>>())
        };
        let shortest = |shares: &[f64]| {
            let mut roundings = LARGEST_WEIGHTS.into_iter().map(|limit| Self::up_to(relaxation, shares, limit));
            roundings.find(|weights| good_enough(&weights.multipliers))
        };
        let all = shares_above(0.0);
        let good = shortest(&all).or_else(|| shortest(&shares_above(MINOR * largest)));
        Some(good.unwrap_or_else(|| Self::up_to(relaxation, &all, LARGEST_WEIGHTS[3])))
    }

    fn up_to(relaxation: &Relaxation, shares: &[f64], limit: f64) -> Self {
        let weights: Vec<u64> = shares.iter().map(|share| (share * limit).round() as u64).collect();
        let multipliers = relaxation.secants.iter().zip(&weights).map(|(secant, &w)| secant.scale * (w as f64).into());
        Self { multipliers: Extended::shares_of_largest(&multipliers.collect::<Vec<_>>()), weights }
    }
}

/// One round of the stresses, on the pairs that any of them uses.
pub fn one_round(relaxation: &Relaxation, stresses: &[Weights]) -> Stress {
    let used: Vec<_> =
        (0..relaxation.secants.len()).filter(|&e| stresses.iter().any(|stress| stress.weights[e] > 0)).collect();
    Stress {
        pairs: used.iter().map(|&e| relaxation.secants[e].pair).collect(),
        weights: stresses.iter().flat_map(|stress| used.iter().map(|&e| stress.weights[e])).collect(),
        rounds: 1,
        closes: false,
    }
}
