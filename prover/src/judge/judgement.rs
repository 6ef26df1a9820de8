//! How one packing stands against what is proved.

use packing::Imported;
use packing::decimals::{above, below};
use packing::fit::Fit;
use packing::geometry::{Enclosure, root};
use packing::region::{Region, Shape};
use packing::setting::Setting;
use packing::standard::{Standard, radius_in};
use rug::Rational;

use super::bound::Bound;
use super::floats;
use super::nearness::Nearness;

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

/// How far a packing is from the optimum, with 1 for the longer side. Where none is proved, the lower ends are 0.
pub struct Shortfall {
    pub distance: Enclosure,
    /// Present if it fits, and has a radius or a container.
    pub radius: Option<Enclosure>,
}

pub struct Judgement<'a> {
    pub imported: &'a Imported,
    pub setting: Setting,
    pub standard: Standard,
    pub fit: Fit,
    pub bound: Bound<'a>,
    pub shortfall: Shortfall,
    /// Present if the optimal packings are known.
    pub nearness: Option<Nearness>,
}

impl<'a> Judgement<'a> {
    pub fn against(imported: &'a Imported, setting: Setting, standard: Standard, bound: Bound<'a>) -> Self {
        let fit = Fit::of(imported, &setting);
        let region = setting.frame.as_ref().map(|frame| &frame.region);
        let rectangle = region.filter(|region| region.shape == Shape::Rectangle);
        let distance = gap(&bound.best, &standard.distance, rectangle.map_or(&1.into(), Region::side));
        let radius = region.filter(|_| fit.holds()).map(|region| {
            let best = radius_in(region, &bound.best, &setting.gap(), &setting.margin());
            gap(&best, &achieved_radius(imported, &setting, region), region.side())
        });
        let nearness = bound.optimum().and_then(|optimum| Nearness::of(floats::packing(imported, &standard)?, optimum));
        Self { imported, setting, standard, fit, bound, shortfall: Shortfall { distance, radius }, nearness }
    }

    /// The radius that goes with a distance, as [`Standard::radius`] has it.
    pub fn radius_for(&self, distance: &Enclosure) -> Enclosure {
        self.standard.radius(distance, &self.setting)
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

/// In the file's units.
fn achieved_radius(imported: &Imported, setting: &Setting, region: &Region) -> Enclosure {
    if let Some(radius) = &setting.radius {
        return radius.value.clone().into();
    }
    let distance = root(&imported.closest.squared_distance);
    let apart = distance.map(|distance| (distance - setting.gap()) / 2_u8);
    let inside = (setting.hull.clearance(region) - &setting.margin()).enclosure();
    let circles = Enclosure { lo: apart.lo.min(inside.lo), hi: apart.hi.min(inside.hi) };
    if region.shape == Shape::Rectangle || setting.has_clearances() {
        return circles;
    }
    // A square or a triangle may be meant for the circles or for the points. The better reading counts.
    let zero = Rational::new();
    let points = radius_in(region, &distance.map(|distance| (distance / region.side()).into()), &zero, &zero);
    Enclosure { lo: circles.lo.max(points.lo), hi: circles.hi.max(points.hi) }
}

fn gap(best: &Enclosure, achieved: &Enclosure, side: &Rational) -> Enclosure {
    let less = |a: &Rational, b: &Rational| Rational::from(a - b).max(Rational::new()) / side;
    Enclosure { lo: less(&best.lo, &achieved.hi), hi: less(&best.hi, &achieved.lo) }
}
