//! Writes a packing as circles in a square of side 1, rounded so that they fit as printed.

use std::fmt;
use std::path::Path;

use rug::ops::Pow;
use rug::{Integer, Rational};

use crate::decimals::decimal;
use crate::geometry::{Extent, Point, Square, radius_for, root};
use crate::neighbours::closest;
use crate::read::pck::AUTHOR_LABEL;
use crate::read::{Imported, read};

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

    /// No fewer bytes than the rows of `n` circles take.
    pub fn size(self, n: usize, digits: u16) -> usize {
        let (numbers, padding) = match self {
            Self::Csv => (3, 3),
            Self::Json => (2, 10),
            Self::Table => (3, 14),
            Self::Pck => (2, 2),
        };
        n * (numbers * ("-0.".len() + usize::from(digits)) + padding)
    }

    /// In units of the last digit.
    fn square(self, digits: u16) -> Square {
        let side = Rational::from(10).pow(u32::from(digits));
        match self {
            Self::Csv | Self::Json => Square::at_origin(side),
            Self::Table | Self::Pck => Square::around(&Point::default(), side),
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
    Ok(Rounded::of_points(points, Layout::Pck, digits)?.text(author))
}

/// Circles that fit as a layout prints them.
pub struct Rounded {
    layout: Layout,
    digits: u16,
    /// In whole units of the last digit, as the radius is.
    centres: Vec<Point>,
    radius: Integer,
}

impl Rounded {
    /// Takes two or more points of the unit square.
    pub fn of_points(points: &[Point], layout: Layout, digits: u16) -> Result<Self, RadiusVanishes> {
        let distance = root(&closest(points).squared_distance).lo;
        Self::of(points.iter().cloned(), &distance, layout, digits)
    }

    pub fn of_imported(imported: &Imported, layout: Layout, digits: u16) -> Result<Self, RadiusVanishes> {
        // A decimal place is less than 4 bits.
        let bits = 4 * u32::from(digits) + 64;
        Self::of(imported.unit_points(bits), &imported.distance.lo, layout, digits)
    }

    /// The centres are rounded first, and then get the largest radius that fits them.
    fn of(
        points: impl Iterator<Item = Point>,
        distance: &Rational,
        layout: Layout,
        digits: u16,
    ) -> Result<Self, RadiusVanishes> {
        let square = layout.square(digits);
        // A margin of whole units keeps the fractions short, and lets circles touch the sides exactly.
        let margin = (radius_for(distance) * &square.side).round();
        let inner = &square.side - margin.clone() * 2;
        let place = |point: Point| {
            [0, 1].map(|axis| {
                let exact = Rational::from(&point[axis] * &inner) + &margin + &square.corner[axis];
                // Rounding in place would keep the memory of a long fraction.
                Rational::from(Integer::from(exact.round_ref()))
            })
        };
        let centres: Vec<Point> = points.map(place).collect();
        let between = closest(&centres).squared_distance.numer().clone().sqrt() / 2;
        let radius = Extent::of(&centres).clearance(&square).floor().numer().clone().min(between);
        if radius > 0 { Ok(Self { layout, digits, centres, radius }) } else { Err(RadiusVanishes) }
    }

    /// Only a `.pck` file has a place for the author.
    pub fn text(self, author: &str) -> String {
        let n = self.centres.len();
        let radius = decimal(&self.radius, self.digits);
        let width = usize::from(self.digits) + 3;
        let mut rows = String::with_capacity(self.layout.size(n, self.digits));
        for (k, centre) in (1..).zip(self.centres) {
            let [x, y] = centre.map(|x| decimal(x.numer(), self.digits));
            rows += &match self.layout {
                Layout::Csv => format!("{x},{y},{radius}\n"),
                Layout::Json => format!("    [{x}, {y}]{}\n", if k < n { "," } else { "" }),
                Layout::Table => format!("{k:4}  {x:>width$}  {y:>width$}  {radius}\n"),
                Layout::Pck => format!("{x:>width$} {y:>width$}\n"),
            };
        }
        match self.layout {
            Layout::Csv => ["x,y,radius\n", &rows].concat(),
            Layout::Json => {
                let head = format!("{{\n  \"n\": {n},\n  \"side\": 1,\n  \"radius\": {radius},\n  \"centers\": [\n");
                [&head, &rows, "  ]\n}\n"].concat()
            }
            Layout::Table => {
                let head = format!("# {n} circles in a square of side 1 around the origin\n# index x y radius\n");
                [head, rows].concat()
            }
            Layout::Pck => pck_text(&radius, author, &rows, n),
        }
    }
}

/// The layout has no quotes. So a name that would be read as data, such as `2024` or `r=0.4`, gets a label.
fn pck_text(radius: &str, author: &str, rows: &str, n: usize) -> String {
    let words = author.split(|c: char| c.is_whitespace() || c.is_control()).filter(|word| !word.is_empty());
    let author = words.collect::<Vec<_>>().join(" ");
    let text = |label: &str| [radius, "\n", label, &author, "\n", rows].concat();
    let only_head_states = |imported: Imported| {
        imported.centres.len() == n
            && imported.names[0].line == 3
            && imported.radius.is_some_and(|radius| radius.line == 1)
            && imported.container.is_some_and(|square| {
                square.side().is_some_and(|side| side.line == 1) && square.corner == Some(pck_corner())
            })
            && imported.stated_distances.is_empty()
            && !imported.has_notes
    };
    let is_plain = read(text("").into_bytes(), None).is_ok_and(only_head_states);
    text(if is_plain { "" } else { AUTHOR_LABEL })
}

fn pck_corner() -> Point {
    Layout::Pck.square(0).corner
}
