//! Reads a packing from a file. `docs/importing.md` describes the layouts.
//!
//! Bytes become text, a layout turns the text into rows of cells, the columns get their roles, and the text around
//! the rows is searched for a radius and a container. Every number stays an exact fraction.

mod columns;
mod doubt;
pub mod error;
mod labels;
mod latex;
mod lines;
mod listing;
mod literal;
pub mod number;
mod pac;
pub mod pck;
mod prose;
mod size;
pub mod statements;
mod table;
mod text;
mod variables;

use std::borrow::Cow;

use rug::Rational;

use crate::geometry::{Enclosure, Extent, Point, root};
use crate::limits::Limit;
use crate::neighbours::{Closest, closest};
use crate::scaling::Scaling;
use crate::stated::{Container, Length, Overrides};
use error::{Cause, ImportError};
use lines::Mark;
use listing::{Listing, Name};
use number::Printed;
use size::Numbers;

/// More binary places than the smallest `f64` has.
const F64_PLACES: u32 = 1100;

/// A packing that a file held, in the file's units and order.
#[derive(Clone, Debug, PartialEq)]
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

/// Reads points or circle centres, at any scale and origin. If `expected_n` is given, the file must hold that many.
///
/// Bytes that are handed over are freed early, which leaves more memory for a large packing.
pub fn read<'a>(bytes: impl Into<Cow<'a, [u8]>>, expected_n: Option<usize>) -> Result<Imported, ImportError> {
    let text = text::decode(&bytes.into())?;
    Limit::Lines.check(text.lines().count())?;
    let numbers = Numbers::measure((1..).zip(text.lines()))?;
    let listing = list(&text, expected_n)?;
    drop(text);
    Limit::DigitsTimesPoints.check(numbers.longest * listing.centres.len())?;
    check_count(&listing.names, expected_n)?;
    let Listing { centres, names, printed, statements, author, source, mut notes } = listing;
    let (extent, closest) = (Extent::of(&centres), closest(&centres));
    let side = extent.side();
    let distance = root(&if side.is_zero() { side } else { &closest.squared_distance / side.square() });
    let stated = statements.conclude(&extent, &closest.squared_distance, &mut notes)?;
    // Short coordinates beside a long radius have only lost their zeros.
    let printed = printed.filter(Printed::is_long).or(stated.radius.as_ref().and_then(Length::long_print));
    let kind = if stated.radius.is_some() { "circle centres" } else { "points" };
    let has_notes = !notes.is_empty();
    notes.insert(0, format!("Read {} {kind} from {source}.", centres.len()));
    Ok(Imported {
        centres,
        names,
        extent,
        closest,
        distance,
        radius: stated.radius,
        container: stated.container,
        gap: None,
        margin: None,
        unit: None,
        stated_distances: stated.distances,
        rounding: printed.map(|printed| printed.unit() / 2).unwrap_or_default(),
        author,
        has_notes,
        description: notes.join(" "),
    })
}

/// Reads each packing of a file, of which there is at least one. One of a stack may fail alone.
///
/// The overrides only settle doubts here. `Setting` applies them.
pub fn read_all<'a>(
    bytes: impl Into<Cow<'a, [u8]>>,
    overrides: &Overrides,
) -> Result<Vec<Result<Imported, ImportError>>, ImportError> {
    Ok(vec![Ok(read(bytes, overrides.n)?)])
}

fn list(text: &str, expected_n: Option<usize>) -> Result<Listing, ImportError> {
    if let Some(listing) = pck::read_labelled(text, expected_n)? {
        return Ok(listing);
    }
    if let Some(rows) = latex::rows(text)? {
        let texts = rows.iter().map(|row| (row.line, row.text.as_str()));
        // Only now do its numbers have their usual form.
        Numbers::measure(texts.clone())?;
        let (separator, lines) = lines::split(texts, &[Mark::Tab])?;
        return table::read(lines, separator, "a LaTeX table", expected_n);
    }
    let listing = match literal::read(text, expected_n) {
        Ok(None) => variables::read(text, expected_n)?,
        Err(error) if error.cause == Cause::NoList => Some(variables::read(text, expected_n)?.ok_or(error)?),
        listing => listing?,
    };
    if let Some(listing) = listing {
        return Ok(listing);
    }
    let (separator, lines) = lines::split((1..).zip(text.lines()), &Mark::ALL)?;
    if let Some(listing) = pac::read(&lines)? {
        return Ok(listing);
    }
    match pck::Head::of(&lines) {
        Some(head) => head.read(lines, separator, expected_n),
        None => table::read(lines, separator, separator.name(), expected_n),
    }
}

fn check_count(names: &[Name], expected_n: Option<usize>) -> Result<(), ImportError> {
    let (found, last) = (names.len(), names.last().ok_or(Cause::NoPoints)?);
    match expected_n {
        Some(expected) if expected != found => {
            Err(Cause::UnexpectedCount { expected, found }.at(names.get(expected).unwrap_or(last).line))
        }
        _ if found == 1 => Err(Cause::OnePoint.at(last.line)),
        _ => Ok(()),
    }
}

impl Imported {
    /// The points, with their bounding square scaled to the unit square. They are good to so many binary places.
    pub fn unit_points(&self, places: u32) -> impl Iterator<Item = Point> {
        let scaling = Scaling::of(self.extent.square(), places);
        self.centres.iter().map(move |centre| scaling.to_unit(centre))
    }

    /// The same, rounded to nearest.
    pub fn unit_floats(&self) -> Vec<[f64; 2]> {
        let nearest = |x| rug::Float::with_val(f64::MANTISSA_DIGITS, x).to_f64();
        self.unit_points(F64_PLACES).map(|point| point.map(nearest)).collect()
    }
}
