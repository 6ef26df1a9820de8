//! Circles that fit as they are printed.

use std::fmt;

use rug::{Integer, Rational};

use super::layout::Layout;
use super::target::{Precision, Target};
use crate::decimals::decimal;
use crate::geometry::{Extent, Point, root};
use crate::hull::Hull;
use crate::neighbours::closest;
use crate::region::{Region, Shape};

/// No positive radius with so few digits fits.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct RadiusVanishes;

impl fmt::Display for RadiusVanishes {
    fn fmt(&self, f: &mut fmt::Formatter) -> fmt::Result {
        f.write_str("the radius rounds to 0")
    }
}

impl std::error::Error for RadiusVanishes {}

/// Two or more points of the unit square as a `.pck` file, in their order, with `digits` decimal places.
pub fn pck(points: &[Point], author: &str, digits: u16) -> Result<String, RadiusVanishes> {
    let target = Target::new(Layout::Pck.unit_region(Shape::Square), Precision::Places(digits));
    let centres = target.spread(points.iter().cloned(), &root(&closest(points).squared_distance).lo);
    Ok(Rounded::of(centres, target)?.text(Layout::Pck, author))
}

pub struct Rounded {
    target: Target,
    /// In whole units of the last digit, as the radius is.
    centres: Vec<Point>,
    radius: Integer,
}

impl Rounded {
    /// Two or more centres are rounded first, and then get the largest radius that fits them.
    pub fn of(centres: impl Iterator<Item = Point>, target: Target) -> Result<Self, RadiusVanishes> {
        let scale = target.scale();
        // Rounding in place would keep the memory of a long fraction.
        let round = |x: Rational| Rational::from(Integer::from((x * &scale).round_ref()));
        let centres: Vec<Point> = centres.map(|centre| centre.map(round)).collect();

        let scaled = |length: &Rational| length.clone() * &scale;
        let Region { shape, corner, size } = &target.region;
        let region = Region { shape: *shape, corner: corner.each_ref().map(scaled), size: size.each_ref().map(scaled) };
        let clearance = Hull::of(*shape, &centres, &Extent::of(&centres)).clearance(&region);
        let inside = (clearance - &scaled(&target.margin)).enclosure().lo;
        let apart = (root(&closest(&centres).squared_distance).lo - scaled(&target.gap)) / 2_u8;
        let radius = (inside.min(apart) - scaled(&target.slack)).floor().into_numer_denom().0;
        if radius > 0 { Ok(Self { target, centres, radius }) } else { Err(RadiusVanishes) }
    }

    /// Only a `.pck` file has a place for the author, and it has none for any container but its own.
    pub fn text(self, layout: Layout, author: &str) -> String {
        let places = self.target.places;
        let rows = self.centres.into_iter().map(|centre| centre.map(|x| decimal(x.numer(), places)));
        layout.text(&self.target, &decimal(&self.radius, places), rows, author)
    }
}
