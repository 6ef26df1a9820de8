//! A rule of thumb for the cost of a proof. `docs/prove.md` says how near it comes.
//!
//! The *slack* is how many more points Oler's inequality allows than there are. The more there is, the more patterns
//! nearly fit.

use std::time::Duration;

use super::mesh::Ground;
use super::shape::Shape;

/// The factors on the cost for each unit of slack, and for each further point.
const PER_SLACK: f64 = 40.0;
const PER_POINT: f64 = 4.0 / 3.0;
/// A rectangle that is longer than this, in widths, costs less than its slack says: its lemmas span only a part of it.
const STOUT: f64 = 2.0;
/// Of the search, on one core.
const OPERATIONS_PER_SECOND: f64 = 1e9;

/// A proof that has been timed.
struct Benchmark {
    n: f64,
    slack: f64,
    cpu_seconds: f64,
}

const SQUARE: Benchmark = Benchmark { n: 28.0, slack: 3.41, cpu_seconds: 13.0 };
/// It needs its own, since the walls of a triangle waste no room.
const TRIANGLE: Benchmark = Benchmark { n: 35.0, slack: 1.0, cpu_seconds: 15.0 };

#[derive(Clone, Copy, Debug, PartialEq, PartialOrd)]
pub struct Cost {
    cpu_seconds: f64,
}

impl Cost {
    /// Of settling every pattern of n points at the ground's distance, on the default grid.
    pub fn of(ground: Ground, n: u8) -> Self {
        let benchmark = if ground.shape == Shape::Triangle { TRIANGLE } else { SQUARE };
        let share = (STOUT * ground.shape.shorter_side()).min(1.0).sqrt();
        // With no slack at all, the dense halves must still be refuted.
        let slack = (ground.most_points() - f64::from(n)).max(1.0);
        let more_slack = share * slack - benchmark.slack;
        let more_points = share * f64::from(n) - benchmark.n;
        Self { cpu_seconds: benchmark.cpu_seconds * PER_SLACK.powf(more_slack) * PER_POINT.powf(more_points) }
    }

    pub fn cpu_time(self) -> Duration {
        Duration::try_from_secs_f64(self.cpu_seconds).unwrap_or(Duration::MAX)
    }

    pub fn operations(self) -> u64 {
        (self.cpu_seconds * OPERATIONS_PER_SECOND) as u64
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn it_is_within_a_factor_of_four_of_the_measured_proofs() {
        let long = Shape::Rectangle { width: 1.0, height: 0.5 };
        for (shape, n, distance, measured) in [
            (Shape::Square, 35, 0.202_764, 270.0),
            (Shape::Square, 39, 0.194_365, 40.0),
            (Shape::Square, 40, 0.188_176, 20_400.0),
            (Shape::Triangle, 32, 0.145_102, 160.0),
            (Shape::Triangle, 44, 0.125, 160.0),
            (long, 30, 0.128_001, 80.0),
        ] {
            let ratio = Cost::of(Ground { shape, distance }, n).cpu_time().as_secs_f64() / measured;
            assert!((0.25..4.0).contains(&ratio), "{shape:?} {n}: {ratio}");
        }
    }
}
