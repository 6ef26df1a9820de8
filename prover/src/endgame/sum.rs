//! Foresees, in scaled coordinates, what the checker's rule makes of a stress.

use super::hexagon::{Hexagon, ScaledRange, highest};
use super::units::End;

/// The least slack that f64 can vouch for.
const ROUNDING: f64 = 1e-14;
const WHOLE_HEXAGON: [ScaledRange; 3] = [ScaledRange::WHOLE; 3];

/// A weighted sum of secants. It is not negative for any good packing.
pub struct Sum<'a> {
    pub constant: f64,
    /// One for each coordinate.
    pub slopes: Vec<f64>,
    /// One for each point, or none if the axes are independent.
    pub hexagons: &'a [Hexagon],
}

impl Sum<'_> {
    /// Its maximum over the box.
    pub fn slack(&self) -> f64 {
        if self.hexagons.is_empty() {
            return self.constant + self.slopes.iter().map(|slope| slope.abs()).sum::<f64>();
        }
        self.constant + (0..self.hexagons.len()).map(|point| self.highest_at(point, &WHOLE_HEXAGON)).sum::<f64>()
    }

    /// The share of the coordinate's width that the sum leaves, if it cuts at this end.
    pub fn leaves(&self, end: End) -> f64 {
        let share = |slack: f64, slope: f64| {
            let inwards = -end.sign * slope;
            if inwards > 0.0 { slack / (2.0 * inwards) } else { f64::INFINITY }
        };
        if self.hexagons.is_empty() {
            return share(self.slack(), self.slopes[end.coordinate]);
        }
        let point = end.coordinate / 3;
        let of_others = self.slack() - self.highest_at(point, &WHOLE_HEXAGON);
        let writings = self.hexagons[point].writings(self.slopes_at(point));
        writings
            .map(|writing| share(of_others + writing.highest(&WHOLE_HEXAGON), writing.slopes[end.coordinate % 3]))
            .fold(f64::INFINITY, f64::min)
    }

    /// Narrows these ranges of the scaled coordinates.
    pub fn tighten(&self, ranges: &mut [ScaledRange]) {
        if self.hexagons.is_empty() {
            let slack = (self.constant + highest(&self.slopes, ranges)).max(ROUNDING);
            for (&slope, range) in self.slopes.iter().zip(ranges) {
                narrow(range, *range, slope, slack);
            }
            return;
        }
        let maxima: Vec<f64> = ranges.chunks(3).enumerate().map(|(point, own)| self.highest_at(point, own)).collect();
        let slack = (self.constant + maxima.iter().sum::<f64>()).max(ROUNDING);
        for (point, own) in ranges.chunks_mut(3).enumerate() {
            let before = [own[0], own[1], own[2]];
            for writing in self.hexagons[point].writings(self.slopes_at(point)) {
                let own_slack = writing.highest(&before) - maxima[point] + slack;
                for axis in 0..3 {
                    narrow(&mut own[axis], before[axis], writing.slopes[axis], own_slack);
                }
            }
            self.hexagons[point].link(own);
        }
    }

    fn slopes_at(&self, point: usize) -> &[f64] {
        &self.slopes[3 * point..][..3]
    }

    /// The maximum of one point's part over its hexagon.
    fn highest_at(&self, point: usize, ranges: &[ScaledRange]) -> f64 {
        let writings = self.hexagons[point].writings(self.slopes_at(point));
        writings.map(|writing| writing.highest(ranges)).fold(f64::INFINITY, f64::min)
    }
}

/// Keeps the places at which slope·u is within `slack` of its maximum on the range `before`.
fn narrow(range: &mut ScaledRange, before: ScaledRange, slope: f64, slack: f64) {
    if slope > 0.0 {
        range.lo = range.lo.max(before.hi - slack / slope);
    } else if slope < 0.0 {
        range.hi = range.hi.min(before.lo - slack / slope);
    }
}
