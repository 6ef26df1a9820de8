//! Packomania's `.pck` layout: the radius, the authors, then centres in the square of side 1 around the origin.

use super::columns::Role;
use super::doubt::Surroundings;
use super::error::ImportError;
use super::labels::Meaning;
use super::lines::{Line, Separator};
use super::listing::Listing;
use super::number::{Cell, is_number};
use super::table;
use crate::geometry::Point;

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
        radius.number().ok().filter(|radius| *radius > 0 && *radius <= 0.5)?;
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
        let mut listing = table::read(lines, separator, "Packomania's .pck layout", n)?;
        Surroundings::new(&mut listing, separator.is_comma(), n).text(authors_line, self.authors)?;
        listing.statements.take(Meaning::Radius, "radius", &[self.radius])?;
        listing.statements.take_unit_square(self.radius.line);
        listing.statements.take_centre(Point::default());
        listing.author = Some(self.authors.to_owned()).filter(|authors| !authors.is_empty());
        Ok(listing)
    }
}
