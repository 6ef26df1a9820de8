//! The flags by which `prove` is asked how many circles fit.

use cert_format::{Grid, limits};
use checker::Container;
use rug::Rational;

use crate::Error;
use crate::problem::question::{Arena, is_single_row};
use crate::problem::sheet::{Sheet, parse_allowance, parse_length};

#[derive(clap::Args)]
pub struct Circles {
    /// In place of --n: prove how many circles of this diameter fit in the rectangle
    #[arg(long, value_name = "D", value_parser = parse_length, allow_hyphen_values = true)]
    #[arg(conflicts_with_all = ["n", "packing", "digits"])]
    diameter: Option<Rational>,
    /// With --diameter or --packing: the least distance between two circles [default: 0]
    #[arg(long, value_name = "G", value_parser = parse_allowance, allow_hyphen_values = true)]
    pub gap: Option<Rational>,
    /// With --diameter or --packing: the least distance between a circle and an edge [default: 0]
    #[arg(long, value_name = "M", value_parser = parse_allowance, allow_hyphen_values = true)]
    pub margin: Option<Rational>,
}

impl Circles {
    /// The sheet, if one is asked about.
    pub fn sheet(&self, container: &Container) -> Result<Option<Sheet>, Error> {
        let Some(diameter) = self.diameter.clone() else {
            let is_plain = self.gap.is_none() && self.margin.is_none();
            return if is_plain {
                Ok(None)
            } else {
                Err(Error::usage("--gap and --margin need --diameter or --packing"))
            };
        };
        let Container::Rectangle { width, height } = container.clone() else {
            return Err(Error::usage("--diameter needs a rectangle, such as --container 1200x800"));
        };
        let [gap, margin] = [&self.gap, &self.margin].map(|length| length.clone().unwrap_or_default());
        Ok(Some(Sheet { width, height, diameter, gap, margin }))
    }
}

/// Refuses a sheet beyond the limits of the format, before any time goes into its layout.
pub fn require_provable(sheet: &Sheet, grid: Option<Grid>) -> Result<(), Error> {
    if !is_single_row(sheet) {
        return Arena::of(sheet, grid).map(drop);
    }
    if !checker::capacity::Sheet::from(sheet).is_full_as_a_row(limits::CENTRES) {
        return Err(Error::usage(format!(
            "more than {} circles fit in this row, which is the limit for a certificate",
            limits::CENTRES
        )));
    }
    Ok(())
}
