//! Makes the text of a packing that fits as printed.

use std::ops::RangeInclusive;

use packing::decimals::leading_place;
use packing::fit::Fit;
use packing::limits::Limit;
use packing::region::Shape;
use packing::setting::Setting;
use packing::standard::Standard;
use packing::write::{Layout, Precision, Rounded, Target};
use packing::{Imported, read};

use super::repair::{Polished, polished};
use crate::Error;

/// Stands in a `.pck` file where nobody is named.
const NO_AUTHOR: &str = "unknown author";
/// The powers of 10 of a side for which doubles hold the squares of all lengths.
const DOUBLE_RANGE: RangeInclusive<i64> = -100..=100;
/// Places and whole digits together. More would take too long to polish.
const MAX_SIGNIFICANT: u16 = 2000;

pub struct Export {
    pub layout: Layout,
    pub polish: bool,
    pub precision: Precision,
    pub keeps_units: bool,
    pub author: Option<String>,
}

pub struct Exported {
    pub text: String,
    /// As the text reads.
    pub imported: Imported,
    /// Whether it has a line for the author, and nobody to name there.
    pub lacks_author: bool,
}

impl Export {
    /// Takes the packing, so that it and the new one are not both in memory.
    pub fn of(&self, mut imported: Imported, setting: &Setting) -> Result<Exported, Error> {
        let n = imported.centres.len();
        let author = self.author.clone().or(imported.author.take());
        let rounded = self.round(&imported, setting)?;
        drop(imported);
        let text = rounded.text(self.layout, author.as_deref().unwrap_or(NO_AUTHOR));
        let imported = read(text.as_bytes(), Some(n))
            .map_err(|error| Error::usage(format!("the output would not be read back: {error}")))?;
        Ok(Exported { text, imported, lacks_author: author.is_none() && self.layout == Layout::Pck })
    }

    /// The proportions of a rectangle, a gap and a margin all belong to the file's units.
    fn keeps_units(&self, setting: &Setting) -> bool {
        self.keeps_units || setting.shape() == Shape::Rectangle || setting.has_clearances()
    }

    fn target(&self, imported: &Imported, setting: &Setting) -> Result<Target, Error> {
        if !self.keeps_units(setting) {
            return Ok(Target::new(self.layout.unit_region(setting.shape()), self.precision));
        }
        let region = Fit::of(imported, setting).largest.region;
        if region.side().is_zero() {
            return Err(Error::usage("all points coincide, so they have no units to keep; --side gives some"));
        }
        if matches!(self.precision, Precision::Doubles) && !DOUBLE_RANGE.contains(&leading_place(region.side())) {
            return Err(Error::usage("--floats needs a side between 1e-100 and 1e100"));
        }
        let mut target = Target::new(region, self.precision).with_clearances(setting.gap(), setting.margin());
        target.unit.clone_from(&imported.unit);
        Ok(target)
    }

    fn round(&self, imported: &Imported, setting: &Setting) -> Result<Rounded, Error> {
        let (shape, target) = (setting.shape(), self.target(imported, setting)?);
        if self.layout == Layout::Pck && !self.layout.implies(&target) {
            return Err(Error::usage(
                "a .pck file holds only a square of side 1 around the origin, with no gap or margin; write .csv, .json or .txt",
            ));
        }
        if target.region.size.iter().any(|side| side.is_zero()) {
            return Err(self.too_coarse());
        }
        let places = target.places;
        Limit::Bytes
            .check(self.layout.size(imported.centres.len(), places))
            .map_err(|limit| Error::usage(format!("with --digits {places}, {limit}; ask for fewer")))?;
        let significant =
            (i64::from(places) + leading_place(target.region.side())).clamp(1, MAX_SIGNIFICANT.into()) as u16;
        let standard = Standard::of(imported, setting);
        let rounded = if self.polish {
            let Polished { points, distance } = polished(imported, &standard, significant)?;
            Rounded::of(target.spread(points.into_iter(), &distance), target)
        } else if imported.closest.squared_distance.is_zero() {
            return Err(Error::usage("two points coincide, so no radius fits; --polish parts them"));
        } else if !self.keeps_units(setting) {
            // A decimal place is less than 4 bits.
            let points = standard.points(imported, 4 * u32::from(significant) + 64);
            Rounded::of(target.spread(points, &standard.distance.lo), target)
        } else if Fit::of(imported, setting).largest.radius.is_zero() {
            let shape = shape.name();
            return Err(Error::usage(format!("no radius fits these centres in the {shape}; --polish moves them")));
        } else {
            Rounded::of(imported.centres.iter().map(|centre| shape.upright(centre.clone())), target)
        };
        rounded.map_err(|_| if setting.has_clearances() && self.polish { self.no_room() } else { self.too_coarse() })
    }

    fn too_coarse(&self) -> Error {
        Error::usage(match self.precision {
            Precision::Places(places) => format!("with --digits {places}, the radius rounds to 0; ask for more"),
            Precision::Doubles => "with --floats, the radius rounds to 0".to_owned(),
        })
    }

    fn no_room(&self) -> Error {
        Error::usage(format!("the gap and the margin leave no room, or else {}", self.too_coarse()))
    }
}
