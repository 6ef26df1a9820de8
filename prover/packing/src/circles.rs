//! A file's packing as circles in a square, with all that keeps them from fitting.

use std::borrow::Cow;

use rug::Rational;

use crate::fit::{Fit, Largest};
use crate::geometry::{Point, Square};
use crate::neighbours::closer_than;
use crate::read::error::ImportError;
use crate::read::read;
use crate::setting::Setting;
use crate::stated::Overrides;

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

    pub fn read<'a>(bytes: impl Into<Cow<'a, [u8]>>, overrides: &Overrides) -> Result<Self, ImportError> {
        let imported = read(bytes, overrides.n)?;
        let setting = Setting::of(&imported, overrides);
        let description = setting.reading(&imported);
        let Largest { radius: largest, square } = Fit::of(&imported, &setting).largest;
        let square = if square.side.is_zero() { Square::around(&square.corner, 1.into()) } else { square };
        let radius = setting.radius.map_or(largest, |radius| radius.value);
        let diameter = radius.clone() * 2_u8;
        let centres = imported.centres;
        let overlaps =
            if diameter.is_zero() { Vec::new() } else { closer_than(&centres, &diameter, Self::MAX_OVERLAPS) };
        // Comparing is quick even if the square's numbers are long, and subtracting is not.
        let [xs, ys] = square.corner.each_ref().map(|low| low.clone() + &radius..=low.clone() + &square.side - &radius);
        let is_inside = |[x, y]: &Point| xs.contains(x) && ys.contains(y);
        let outside = (0..centres.len()).filter(|&k| !is_inside(&centres[k])).collect();
        let numbers = imported.names.iter().map(|name| name.number).collect();
        Ok(Self { centres, numbers, radius, square, overlaps, outside, description })
    }
}
