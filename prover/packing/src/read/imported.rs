//! A packing, as a file states it.

use rug::Rational;

use crate::geometry::{Enclosure, Extent, Point, root};
use crate::neighbours::{Closest, closest};
use crate::scaling::Scaling;
use crate::stated::{Container, Length};

/// How the user finds a point in the file.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Name {
    /// The file's own number for it, or else its place, from 1.
    pub number: usize,
    pub line: usize,
}

/// A packing that a file held, in the file's units and order.
#[derive(Clone, Debug, Default, PartialEq)]
pub struct Imported {
    pub centres: Vec<Point>,
    /// One for each centre.
    pub names: Vec<Name>,
    pub extent: Extent,
    pub closest: Closest,
    /// The minimum distance, once the points' bounding square is scaled to the unit square.
    pub distance: Enclosure,
    pub radius: Option<Length>,
    pub container: Option<Container>,
    /// The least room between two circles. Not negative.
    pub gap: Option<Length>,
    /// The least room between a circle and a wall. Not negative.
    pub margin: Option<Length>,
    /// The symbol of the coordinates' unit, such as `mm`. All lengths here are in it, and the origin is the file's.
    pub unit: Option<String>,
    /// What the file gives as its minimum distance, in its own units or in the unit square.
    pub stated_distances: Vec<Length>,
    /// How far printing may have moved a coordinate.
    pub rounding: Rational,
    pub author: Option<String>,
    /// Whether the description has notes on what was assumed or passed over.
    pub has_notes: bool,
    /// How the file was read, in sentences for the user.
    pub description: String,
}

impl Imported {
    /// Two or more points, of which nothing is stated yet.
    pub(super) fn of(centres: Vec<Point>, names: Vec<Name>) -> Self {
        let (extent, closest) = (Extent::of(&centres), closest(&centres));
        let side = extent.side();
        let distance = root(&if side.is_zero() { side } else { &closest.squared_distance / side.square() });
        Self { centres, names, extent, closest, distance, ..Self::default() }
    }

    /// The points, with their bounding square scaled to the unit square. They are good to so many binary places.
    pub fn unit_points(&self, places: u32) -> impl Iterator<Item = Point> {
        let scaling = Scaling::of(self.extent.square(), places);
        self.centres.iter().map(move |centre| scaling.to_unit(centre))
    }
}
