//! Writes a packing as circles in a square of side 1, rounded so that they fit as printed.

use std::fmt;
use std::path::Path;

use rug::ops::Pow;
use rug::{Integer, Rational};

use crate::decimals::decimal;
use crate::geometry::{Extent, Point, Square, radius_for, root};
use crate::neighbours::closest;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Layout {
    Csv,
    Json,
    /// As Packomania publishes packings.
    Table,
    /// As Packomania takes submissions.
    Pck,
}

impl Layout {
    pub fn named(path: &Path) -> Option<Self> {
        match path.extension().unwrap_or_default().to_ascii_lowercase().to_str()? {
            "csv" => Some(Self::Csv),
            "json" => Some(Self::Json),
            "txt" | "dat" | "" => Some(Self::Table),
            "pck" => Some(Self::Pck),
            _ => None,
        }
    }
}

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
    write(points, Layout::Pck, author, digits)
}

/// As [`pck`], in any layout. The others have no place for the author.
pub fn write(points: &[Point], layout: Layout, author: &str, digits: u16) -> Result<String, RadiusVanishes> {
    let unit = Rational::from(10).pow(u32::from(digits));
    let square = match layout {
        Layout::Csv | Layout::Json => Square::at_origin(unit),
        Layout::Table | Layout::Pck => Square::around(&Point::default(), unit),
    };
    let Rounded { centres, radius } = Rounded::of(points, &square)?;
    let (n, r) = (centres.len(), decimal(&radius, digits));
    let rows = centres.iter().map(|centre| centre.each_ref().map(|x| decimal(x.numer(), digits)));
    let width = usize::from(digits) + 3;
    let (head, rows, tail): (String, Vec<String>, &str) = match layout {
        Layout::Csv => ("x,y,radius".into(), rows.map(|[x, y]| format!("{x},{y},{r}")).collect(), ""),
        Layout::Json => (
            format!("{{\n  \"n\": {n},\n  \"side\": 1,\n  \"radius\": {r},\n  \"centers\": ["),
            (1..).zip(rows).map(|(k, [x, y])| format!("    [{x}, {y}]{}", if k < n { "," } else { "" })).collect(),
            "  ]\n}\n",
        ),
        Layout::Table => (
            format!("# {n} circles in a square of side 1 around the origin\n# index x y radius"),
            (1..).zip(rows).map(|(k, [x, y])| format!("{k:4}  {x:>width$}  {y:>width$}  {r}")).collect(),
            "",
        ),
        Layout::Pck => (
            format!("{r}\n{}", author.split_whitespace().collect::<Vec<_>>().join(" ")),
            rows.map(|[x, y]| format!("{x:>width$} {y:>width$}")).collect(),
            "",
        ),
    };
    Ok(format!("{head}\n{}\n{tail}", rows.join("\n")))
}

/// Circles in whole units of the last digit.
struct Rounded {
    centres: Vec<Point>,
    radius: Integer,
}

impl Rounded {
    /// The centres are rounded first, and then get the largest radius that fits them.
    fn of(points: &[Point], square: &Square) -> Result<Self, RadiusVanishes> {
        // A margin of whole units keeps the fractions short, and lets circles touch the sides exactly.
        let margin = (radius_for(&root(&closest(points).squared_distance).lo) * &square.side).round();
        let inner = &square.side - margin.clone() * 2;
        let place = |point: &Point| {
            [0, 1].map(|axis| (Rational::from(&point[axis] * &inner) + &margin + &square.corner[axis]).round())
        };
        let centres: Vec<Point> = points.iter().map(place).collect();
        let between = closest(&centres).squared_distance.numer().clone().sqrt() / 2;
        let radius = Extent::of(&centres).clearance(square).floor().numer().clone().min(between);
        if radius > 0 { Ok(Self { centres, radius }) } else { Err(RadiusVanishes) }
    }
}
