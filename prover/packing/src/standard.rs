//! A packing in the terms that theorems use, which know no gap and no margin.
//!
//! A gap g and a margin e are the same as circles that are wider by g, in a container whose walls lie e − g/2 further in.

use rug::Rational;

use crate::geometry::{Enclosure, Point, Square, root};
use crate::read::Imported;
use crate::region::{Region, Shape};
use crate::scaling::Scaling;
use crate::setting::Setting;

#[derive(Clone, Debug, PartialEq, Eq)]
pub enum Problem {
    /// Points in the unit square.
    Square,
    /// Points in the triangle of side 1.
    Triangle,
    /// Circles in a rectangle of this width and height, which differ unless both are 0.
    Rectangle([Rational; 2]),
}

pub struct Standard {
    pub problem: Problem,
    /// The minimum distance, once the smallest square or triangle around the points has the side 1. In a rectangle, the
    /// largest diameter that the centres allow, gap included, in the file's units.
    pub distance: Enclosure,
    shape: Shape,
    /// What `points` takes to the unit square. Upright.
    stage: Square,
}

impl Standard {
    pub fn of(imported: &Imported, setting: &Setting) -> Self {
        let (shape, squared) = (setting.shape(), &imported.closest.squared_distance);
        let (problem, distance, stage) = match shape {
            Shape::Square => (Problem::Square, imported.distance.clone(), imported.extent.square()),
            Shape::Triangle(_) => {
                let (between, span) = (root(squared), setting.hull.span().enclosure());
                let distance = if squared.is_zero() {
                    between
                } else {
                    Enclosure { lo: between.lo / span.hi, hi: between.hi / span.lo }
                };
                (Problem::Triangle, distance, Square::of(&setting.hull.smallest(&Rational::new())))
            }
            Shape::Rectangle => {
                let frame = setting.frame.as_ref().expect("a rectangle has a size");
                let inner = inner(&frame.region, &setting.gap(), &setting.margin());
                let widest = (setting.hull.clearance(&inner).rational * 2_u8).max(Rational::new());
                let distance = root(squared).map(|between| between.clone().min(widest.clone()));
                let stage = Square::of(&inner);
                (Problem::Rectangle(inner.size), distance, stage)
            }
        };
        Self { problem, distance, shape, stage }
    }

    /// The points, upright, from the problem's corner, and with 1 for its longer side. They are good to so many bits.
    pub fn points(&self, imported: &Imported, places: u32) -> impl Iterator<Item = Point> {
        let (scaling, shape) = (Scaling::of(self.stage.clone(), places), self.shape);
        imported.centres.iter().map(move |centre| scaling.to_unit(&shape.upright(centre.clone())))
    }

    /// The radius that goes with a distance: in the square or triangle of side 1, or with the gap in the rectangle.
    pub fn radius(&self, distance: &Enclosure, setting: &Setting) -> Enclosure {
        let unit = Region::at_origin(self.shape, [1.into(), 1.into()]);
        let gap = if self.shape == Shape::Rectangle { setting.gap() } else { Rational::new() };
        radius_in(&unit, distance, &gap, &Rational::new())
    }
}

impl Square {
    fn of(region: &Region) -> Self {
        Self { corner: region.corner.clone(), side: region.side().clone() }
    }
}

/// The rectangle in which the wider circles lie.
pub fn inner(rectangle: &Region, gap: &Rational, margin: &Rational) -> Region {
    let size = rectangle.size.clone().map(|side| (side + gap - margin.clone() * 2_u8).max(Rational::new()));
    Region::around(rectangle.shape, &rectangle.centre(), size)
}

/// The radius of the circles that stand for a packing with this distance in a region, or 0. It grows with the distance.
pub fn radius_in(region: &Region, distance: &Enclosure, gap: &Rational, margin: &Rational) -> Enclosure {
    if region.shape == Shape::Rectangle {
        return distance.map(|diameter| ((diameter.clone() - gap) / 2_u8).max(Rational::new()));
    }
    // The centres lie in a container of side s − k(r + e), so m(s − k(r + e)) = 2r + g.
    let k = (region.shape.inset() * &Rational::from(2)).enclosure();
    let radius = |m: &Rational, k: &Rational| {
        let above = (region.side() - k.clone() * margin) * m - gap;
        (above / (k.clone() * m + 2_u8)).max(Rational::new())
    };
    Enclosure { lo: radius(&distance.lo, &k.hi), hi: radius(&distance.hi, &k.lo) }
}
