//! How one packing stands against what is proved.

use packing::Imported;
use packing::decimals::{above, below};
use packing::fit::Fit;
use packing::geometry::{Enclosure, radius_for, root};
use packing::setting::Setting;
use rug::Rational;

use super::bound::Bound;
use super::nearness::Nearness;
use crate::problem::shape::Shape;
use crate::witness::Packing;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Verdict {
    Optimal,
    NotOptimal,
    DoesNotFit,
    Unknown,
}

impl Verdict {
    pub fn name(self) -> &'static str {
        match self {
            Self::Optimal => "optimal",
            Self::NotOptimal => "not optimal",
            Self::DoesNotFit => "does not fit",
            Self::Unknown => "unknown",
        }
    }
}

/// How far a packing is from the optimum, in the unit square. Where none is proved, the lower ends are 0.
pub struct Shortfall {
    pub distance: Enclosure,
    /// Present if it fits, and the file states a radius or a square.
    pub radius: Option<Enclosure>,
}

pub struct Judgement<'a> {
    pub imported: &'a Imported,
    pub setting: Setting,
    pub fit: Fit,
    pub bound: Bound<'a>,
    pub shortfall: Shortfall,
    /// Present if the optimum is proved.
    pub nearness: Option<Nearness>,
}

impl<'a> Judgement<'a> {
    pub fn against(imported: &'a Imported, setting: Setting, bound: Bound<'a>) -> Self {
        let fit = Fit::of(imported, &setting);
        let best =
            Enclosure { lo: bound.optimum().map(|it| it.distance.lo.clone()).unwrap_or_default(), hi: bound.upper() };
        let radius = unit_radius(imported, &setting, &fit).map(|radius| gap(&radii_for(&best), &radius));
        let shortfall = Shortfall { distance: gap(&best, &imported.distance), radius };
        let nearness = bound
            .optimum()
            .map(|optimum| Nearness::of(&Packing { shape: Shape::Square, points: imported.unit_floats() }, optimum));
        Self { imported, setting, fit, bound, shortfall, nearness }
    }

    /// Optimal is provably short by at most `within`, and not optimal provably by more.
    pub fn verdict(&self, within: &Rational) -> Verdict {
        let mut gaps = [&self.shortfall.distance].into_iter().chain(&self.shortfall.radius);
        if !self.fit.holds() {
            Verdict::DoesNotFit
        } else if gaps.clone().all(|gap| gap.hi <= *within) {
            Verdict::Optimal
        } else if gaps.any(|gap| gap.lo > *within) {
            Verdict::NotOptimal
        } else {
            Verdict::Unknown
        }
    }

    /// The exit status that it earns.
    pub fn status(&self) -> u8 {
        u8::from(!self.fit.holds())
    }

    /// The radius that it is held to, rounded so that the digits fit, or fail to, as the radius does.
    pub fn stated_radius(&self, digits: u16) -> Option<String> {
        let round = if self.fit.has_miss() { above } else { below };
        self.setting.radius.as_ref().map(|radius| round(&radius.value, digits))
    }

    /// `None` if there is no radius, and nothing else that the file states is false.
    pub fn fits(&self) -> Option<bool> {
        (self.setting.radius.is_some() || !self.fit.holds()).then(|| self.fit.holds())
    }
}

/// The radius that the packing achieves in its square, scaled to the unit square.
fn unit_radius(imported: &Imported, setting: &Setting, fit: &Fit) -> Option<Enclosure> {
    let square = &setting.frame.as_ref().filter(|_| fit.holds())?.square;
    if let Some(radius) = &setting.radius {
        let scaled = Rational::from(&radius.value / &square.side);
        return Some(Enclosure { lo: scaled.clone(), hi: scaled });
    }
    // Without a radius, the square may be meant for the circles or for the points. The better reading counts.
    let Enclosure { lo, hi } = root(&imported.closest.squared_distance);
    let clearance = imported.extent.clearance(square) / &square.side;
    let [lo, hi] = [lo, hi].map(|distance| {
        let distance = distance / &square.side;
        radius_for(&distance).max((distance / 2_u8).min(clearance.clone()))
    });
    Some(Enclosure { lo, hi })
}

pub fn radii_for(distance: &Enclosure) -> Enclosure {
    Enclosure { lo: radius_for(&distance.lo), hi: radius_for(&distance.hi) }
}

fn gap(best: &Enclosure, achieved: &Enclosure) -> Enclosure {
    let less = |a: &Rational, b: &Rational| Rational::from(a - b).max(Rational::new());
    Enclosure { lo: less(&best.lo, &achieved.hi), hi: less(&best.hi, &achieved.lo) }
}
