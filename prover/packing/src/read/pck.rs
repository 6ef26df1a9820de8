//! Packomania's `.pck` layout: the radius, the authors, then centres in the square of side 1 around the origin.

use super::columns::Role;
use super::doubt::Surroundings;
use super::error::ImportError;
use super::labels::Meaning;
use super::lines::{self, Line, Mark, Separator};
use super::listing::Listing;
use super::number::{Cell, is_number};
use super::table;
use crate::geometry::Point;

const NAME: &str = "Packomania's .pck layout";
/// Marks the second line as the authors, whatever else it could be taken for.
pub const AUTHOR_LABEL: &str = "Author: ";

/// Reads a file whose authors have their label, and searches that line for nothing. `None` for any other file.
pub fn read_labelled(text: &str, n: Option<usize>) -> Result<Option<Listing>, ImportError> {
    let mut texts = (1..).zip(text.lines());
    let (Some((line, first)), Some((_, authors))) = (texts.next(), texts.next()) else { return Ok(None) };
    let radius = Cell { line, text: first.trim() };
    if !authors.starts_with(AUTHOR_LABEL) || !is_radius(&radius) {
        return Ok(None);
    }
    let (separator, lines) = lines::split(texts, &Mark::ALL)?;
    let mut listing = table::read(lines, separator, NAME, n)?;
    take_head(&mut listing, radius, authors.trim_end())?;
    Ok(Some(listing))
}

fn is_radius(cell: &Cell) -> bool {
    cell.number().is_ok_and(|radius| radius > 0 && radius <= 0.5)
}

fn take_head(listing: &mut Listing, radius: Cell, authors: &str) -> Result<(), ImportError> {
    listing.statements.take(Meaning::Radius, "radius", &[radius])?;
    listing.statements.take_unit_square(radius.line);
    listing.statements.take_centre(Point::default());
    listing.author = Some(authors.to_owned()).filter(|authors| !authors.is_empty());
    Ok(())
}

/// The lines before the centres.
pub struct Head<'a> {
    radius: Cell<'a>,
    authors: &'a str,
    /// The position of the first line that follows it.
    end: usize,
}

impl<'a> Head<'a> {
    /// `None` if the file is in another layout.
    pub fn of(lines: &[Line<'a>]) -> Option<Self> {
        let start = lines.iter().position(|line| !line.is_comment && line.numeric_cells() > 0)?;
        let (first, second) = (&lines[start], lines.get(start + 1)?);
        let [radius] = first.cells[..] else { return None };
        if !is_radius(&radius) {
            return None;
        }
        if second.cells.iter().all(|cell| is_number(cell.text)) {
            // The line for the authors may be blank, but without it the radius could be a damaged row.
            return (second.number > first.number + 1).then_some(Self { radius, authors: "", end: start + 1 });
        }
        let is_heading = |cell: &Cell| !cell.text.contains(['.', ' ']) && Role::named(cell.text) != Role::Ignored;
        let is_header = second.cells.len() >= 2 && second.cells.iter().all(is_heading);
        let authors = second.text.trim_matches([' ', '\t', ',', ';', '"']);
        (!is_header).then_some(Self { radius, authors, end: start + 2 })
    }

    pub fn read(self, mut lines: Vec<Line>, separator: Separator, n: Option<usize>) -> Result<Listing, ImportError> {
        let authors_line = lines[self.end - 1].number;
        lines.retain(|line| line.number < self.radius.line || line.number > authors_line);
        let mut listing = table::read(lines, separator, NAME, n)?;
        Surroundings::new(&mut listing, separator.is_comma(), n).text(authors_line, self.authors)?;
        take_head(&mut listing, self.radius, self.authors)?;
        Ok(listing)
    }
}
