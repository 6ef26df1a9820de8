//! What `judge` and `draw` let the user say of a packing.

use checker::Container;
use packing::stated::Dimensions;
use packing::{Overrides, parse_number};
use rug::Rational;

use crate::Error;

#[derive(clap::Args)]
pub struct PackingOptions {
    /// The number of circles, which settles a file that could be read in two ways
    #[arg(short, long)]
    n: Option<usize>,
    /// Hold the circles to this radius, in the file's units
    #[arg(long, value_name = "R", value_parser = positive, allow_negative_numbers = true)]
    radius: Option<Rational>,
    /// Or to this diameter
    #[arg(long, value_name = "D", value_parser = positive, allow_negative_numbers = true, conflicts_with = "radius")]
    diameter: Option<Rational>,
    /// square, triangle, or a rectangle as WIDTHxHEIGHT in the file's units [default: the file's, or else square]
    #[arg(long, allow_hyphen_values = true)]
    container: Option<Container>,
    /// The side of the square or the triangle, in the file's units
    #[arg(long, value_name = "S", value_parser = positive, allow_negative_numbers = true)]
    side: Option<Rational>,
    /// The least room between two circles [default: the file's, or else 0]
    #[arg(long, value_name = "G", value_parser = not_negative, allow_hyphen_values = true)]
    gap: Option<Rational>,
    /// The least room between a circle and a wall [default: the file's, or else 0]
    #[arg(long, value_name = "E", value_parser = not_negative, allow_hyphen_values = true)]
    margin: Option<Rational>,
    /// The numbers of this name in the file state nothing about the packing. May be repeated
    #[arg(long, value_name = "NAME")]
    ignore: Vec<String>,
}

impl PackingOptions {
    pub fn overrides(&self) -> Result<Overrides, Error> {
        require_one_size(self.side.as_ref(), self.container.as_ref())?;
        Ok(Overrides {
            n: self.n,
            radius: self.radius.clone().or(self.diameter.clone().map(|diameter| diameter / 2_u8)),
            side: self.side.clone(),
            container: self.container.as_ref().map(dimensions),
            gap: self.gap.clone(),
            margin: self.margin.clone(),
            ignore: self.ignore.clone(),
        })
    }

    pub fn are_given(&self) -> bool {
        let lengths = [&self.radius, &self.diameter, &self.side, &self.gap, &self.margin];
        self.n.is_some()
            || !self.ignore.is_empty()
            || self.container.is_some()
            || lengths.iter().any(|length| length.is_some())
    }
}

pub fn require_one_size(side: Option<&Rational>, container: Option<&Container>) -> Result<(), Error> {
    if side.is_some() && matches!(container, Some(Container::Rectangle { .. })) {
        return Err(Error::usage("--side is for a square or a triangle, and --container has given both sides"));
    }
    Ok(())
}

pub fn dimensions(container: &Container) -> Dimensions<Rational> {
    match container.clone() {
        Container::Square => Dimensions::Square(None),
        Container::Triangle => Dimensions::Triangle(None),
        Container::Rectangle { width, height } => Dimensions::Rectangle([width, height]),
    }
}

pub fn not_negative(text: &str) -> Result<Rational, String> {
    let value = parse_number(text).map_err(|cause| cause.to_string())?;
    if value.is_negative() { Err("it must not be negative".into()) } else { Ok(value) }
}

pub fn positive(text: &str) -> Result<Rational, String> {
    let value = parse_number(text).map_err(|cause| cause.to_string())?;
    if value.is_positive() { Ok(value) } else { Err("it must be positive".into()) }
}
