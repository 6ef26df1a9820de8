//! A file's packing as circles in a container, with all that keeps them from fitting.

use rug::Rational;

use crate::fit::{Fit, Largest};
use crate::geometry::Point;
use crate::neighbours::closer_than;
use crate::read::Imported;
use crate::region::Region;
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
    /// As stated, or else the one that was taken. Its sides are positive.
    pub region: Region,
    /// Whether a gap or a margin counts too.
    pub has_clearances: bool,
    /// Positions in `centres`, the lower first. There are [`Self::MAX_OVERLAPS`] at most.
    pub overlaps: Vec<[usize; 2]>,
    /// The positions of the circles that leave the container.
    pub outside: Vec<usize>,
    /// For each of the shape's walls, those of them that cross it.
    pub crossing: Vec<Vec<usize>>,
    /// How the file was read, in sentences for the user.
    pub description: String,
}

impl Circles {
    pub const MAX_OVERLAPS: usize = 1_000_000;

    pub fn of(imported: Imported, overrides: &Overrides) -> Self {
        let setting = Setting::of(&imported, overrides);
        let (description, shape) = (setting.reading(&imported), setting.shape());
        let Largest { radius: largest, region } = Fit::of(&imported, &setting).largest;
        let region =
            if region.side().is_zero() { Region::around(shape, &region.corner, [1.into(), 1.into()]) } else { region };
        let radius = setting.radius.as_ref().map_or(largest, |radius| radius.value.clone());
        let (apart, room) = (radius.clone() * 2_u8 + setting.gap(), setting.margin() + &radius);
        let centres = imported.centres;
        let overlaps = if apart.is_zero() { Vec::new() } else { closer_than(&centres, &apart, Self::MAX_OVERLAPS) };
        let crossing = shape.walls().iter().map(|&wall| {
            let least = region.depth(wall) + room.clone().into();
            // The exact comparison is slow if the container's numbers are long, so it is for circles near the wall.
            let clear = least.rounded_up(region.side());
            let crosses = |&k: &usize| {
                let depth = wall.depth(shape.upright(centres[k].clone()));
                depth < clear && depth < least
            };
            (0..centres.len()).filter(crosses).collect()
        });
        let crossing: Vec<Vec<usize>> = crossing.collect();
        let mut outside = crossing.concat();
        outside.sort_unstable();
        outside.dedup();
        let numbers = imported.names.iter().map(|name| name.number).collect();
        let has_clearances = setting.has_clearances();
        Self { centres, numbers, radius, region, has_clearances, overlaps, outside, crossing, description }
    }
}
