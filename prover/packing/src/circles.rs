//! A file's packing as circles in a square, with all that keeps them from fitting.

use rug::Rational;

use crate::fit::Fit;
use crate::geometry::{Point, Square};
use crate::neighbours::closer_than;
use crate::read::error::ImportError;
use crate::read::read;
use crate::setting::{Overrides, Setting};

/// In the file's own units and order.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Circles {
    pub centres: Vec<Point>,
    /// What messages call each circle: the file's own number for it, or else its place, from 1.
    pub numbers: Vec<usize>,
    /// As stated, or else the largest that fits, which may be 0.
    pub radius: Rational,
    /// As stated, or else the one that was taken. Its side is positive.
    pub square: Square,
    /// Positions in `centres`, the lower first. There are [`Self::MAX_OVERLAPS`] at most.
    pub overlaps: Vec<[usize; 2]>,
    /// The positions of the circles that leave the square.
    pub outside: Vec<usize>,
    /// How the file was read, in sentences for the user.
    pub description: String,
}

impl Circles {
    pub const MAX_OVERLAPS: usize = 1_000_000;

    pub fn read(bytes: &[u8], overrides: &Overrides) -> Result<Self, ImportError> {
        let imported = read(bytes, overrides.n)?;
        let setting = Setting::of(&imported, overrides);
        let description = setting.reading(&imported);
        let largest = Fit::of(&imported, &setting).largest_radius;
        let radius = setting.radius.map_or(largest, |radius| radius.value);
        let diameter = radius.clone() * 2_u8;
        let square = setting.frame.map(|frame| frame.square).unwrap_or_else(|| {
            let side = Some(imported.extent.side() + &diameter).filter(|side| side.is_positive());
            Square::around(&imported.extent.centre(), side.unwrap_or(1.into()))
        });
        let centres = imported.centres;
        let overlaps =
            if diameter.is_zero() { Vec::new() } else { closer_than(&centres, &diameter, Self::MAX_OVERLAPS) };
        let outside = (0..centres.len()).filter(|&k| square.clearance(&centres[k]) < radius).collect();
        let numbers = imported.names.iter().map(|name| name.number).collect();
        Ok(Self { centres, numbers, radius, square, overlaps, outside, description })
    }
}
