//! What `prove --packing` says of the user's packing.

use checker::PointBox;
use checker::theorem::Theorem;
use packing::decimals::rough;
use packing::setting::Setting;
use packing::{Cause, ImportError, Imported, Overrides};

use super::judgement::Judgement;
use super::nearness::turned;
use super::optima::Optimum;
use super::sentences;
use crate::problem::shape::Shape;
use crate::witness::{Packing, optimise};

/// Polishing in f64 finds a distance to within this.
const POLISH_ERROR: f64 = 1e-12;
/// A polished point is in its box if it is this near.
const IN_BOX: f64 = 1e-7;
/// Polishing that gains more than this share of the distance has done more than undo rounding.
const ROUNDING: f64 = 1e-3;

pub struct OwnPacking {
    imported: Imported,
    setting: Setting,
    /// The local optimum that it leads to.
    pub polished: Packing,
}

impl OwnPacking {
    pub fn new(imported: Imported) -> Result<Self, ImportError> {
        if imported.closest.squared_distance.is_zero() {
            let [earlier_line, line] = imported.closest.pair.map(|k| imported.names[k].line);
            return Err(Cause::Coincident { earlier_line }.at(line));
        }
        let setting = Setting::of(&imported, &Overrides::default());
        Ok(Self {
            polished: optimise(&Packing { shape: Shape::Square, points: imported.unit_floats() }),
            setting,
            imported,
        })
    }

    pub fn description(&self) -> String {
        self.setting.reading(&self.imported)
    }

    pub fn verdict(&self, theorem: &Theorem) -> String {
        let Some(proved) = Optimum::of(theorem) else {
            return "Your packing is not judged, since only packings in a square can be.".to_owned();
        };
        let optimum = theorem.distance.lo.to_f64();
        let judgement = Judgement::against(&self.imported, self.setting.clone(), (&proved).into());
        let as_written = judgement.shortfall.distance.hi.to_f64();
        let shortfall = optimum - self.polished.distance();
        let class = theorem.classes.iter().position(|class| lies_in(&self.polished, class));
        let class = class.filter(|_| shortfall <= POLISH_ERROR);
        if !judgement.fit.holds() {
            let polished = match class {
                Some(class) => format!("and polishing moves them into class {class}"),
                None => format!("and by {shortfall:.3e} once polished"),
            };
            return format!(
                "Your packing does not fit. {} The minimum distance of its centres falls short by {as_written:.3e} as \
                 written, {polished}.",
                sentences::fit(&judgement)
            );
        }
        let radius = judgement.shortfall.radius.as_ref().map(|radius| &radius.hi);
        let radius = radius.filter(|radius| radius.to_f64() > ROUNDING * theorem.radius.lo.to_f64());
        match (class, radius) {
            (Some(class), _) if as_written > ROUNDING * optimum => format!(
                "Your packing is not optimal as written: its minimum distance falls short by {as_written:.3e}. \
                 Polishing moves it into optimal class {class}."
            ),
            (Some(class), Some(radius)) => format!(
                "Your packing is not optimal as written: its radius falls short by {} of the square's side. Its \
                 centres are in class {class}, once polished.",
                rough(radius)
            ),
            (Some(class), None) => format!(
                "Your packing is in optimal class {class}, once polished. As written, its minimum distance is within \
                 {as_written:.1e} of the optimum."
            ),
            (None, _) => format!(
                "Your packing is not optimal: its minimum distance falls short by {as_written:.3e} as written, and by \
                 {shortfall:.3e} once polished."
            ),
        }
    }
}

/// Whether, under some symmetry, every pinned box holds a point, and every point is in a box.
fn lies_in(packing: &Packing, class: &[PointBox]) -> bool {
    let holds = |place: &PointBox, point: &[f64; 2]| {
        let mut sides = [&place.x, &place.y].into_iter().zip(point);
        sides.all(|(side, &x)| side.lo.to_f64() - IN_BOX <= x && x <= side.hi.to_f64() + IN_BOX)
    };
    turned(packing).any(|points| {
        class.iter().filter(|place| place.is_pinned()).all(|place| points.iter().any(|point| holds(place, point)))
            && points.iter().all(|point| class.iter().any(|place| holds(place, point)))
    })
}
