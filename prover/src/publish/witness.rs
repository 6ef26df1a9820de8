//! The witness of a certificate as a file of circles, which fit as printed.

use checker::theorem::Theorem;
use checker::{Container, PointBox};
use packing::decimals::leading_place;
use packing::region::{Apex, Region, Shape};
use packing::write::{Layout, Precision, Rounded, Target};

/// In the container of the theorem, with its corner at the origin.
pub fn text(theorem: &Theorem, points: &[PointBox], layout: Layout, places: u16) -> String {
    let points = points.iter().map(|point| point.witness.clone());
    let target = |shape, size| Target::new(Region::at_origin(shape, size), Precision::Places(places));
    let rounded = match &theorem.container {
        Container::Rectangle { width, height } => {
            let shape = if width == height { Shape::Square } else { Shape::Rectangle };
            Rounded::of(points, target(shape, [width.clone(), height.clone()]))
        }
        container => {
            let shape = if *container == Container::Square { Shape::Square } else { Shape::Triangle(Apex::Up) };
            let target = target(shape, [1.into(), 1.into()]);
            Rounded::of(target.spread(points, &theorem.distance.lo), target)
        }
    };
    rounded.expect("the places show L").text(layout, "")
}

/// Those that tell L from U, and enough to show L however small the user's units make it.
pub fn places(theorem: &Theorem) -> u16 {
    let zeros = u16::try_from(-leading_place(&theorem.distance.lo)).unwrap_or(0);
    theorem.places().max(zeros + 16)
}
