//! Whether numbers that were not read as a point could be one.

use rug::Rational;

use super::error::{Cause, ImportError};
use super::listing::Listing;
use super::prose::Prose;
use crate::geometry::{Extent, Point, Square, squared_distance};
use crate::neighbours::closest;

/// Reads the text around a listing.
pub struct Surroundings<'a> {
    listing: &'a mut Listing,
    commas_separate: bool,
    /// Where a further point could lie. `None` if the user has confirmed the count.
    reach: Option<Square>,
}

impl<'a> Surroundings<'a> {
    pub fn new(listing: &'a mut Listing, commas_separate: bool, expected_n: Option<usize>) -> Self {
        let reach = (expected_n != Some(listing.centres.len())).then(|| reach(&listing.centres));
        Self { listing, commas_separate, reach }
    }

    /// A line that the file marks as no data.
    pub fn comment(&mut self, line: usize, text: &str) -> Result<(), ImportError> {
        Prose::new(line, text, self.commas_separate)?.scan(&mut self.listing.statements).map(drop)
    }

    /// Any other line is refused if it could hold a point.
    pub fn text(&mut self, line: usize, text: &str) -> Result<(), ImportError> {
        let found = self.listing.centres.len();
        let pairs = Prose::new(line, text, self.commas_separate)?.scan(&mut self.listing.statements)?;
        // Code declares the dimensions of its array.
        let is_shape = |[a, b]: &Point| *a == found && (*b == 2 || *b == 3) || *a == 2 && *b == found;
        let is_near = |pair| self.reach.as_ref().is_some_and(|reach| reach.clearance(pair) >= 0);
        if pairs.iter().any(|pair| is_near(pair) && !is_shape(pair)) {
            let text = text.split_whitespace().collect::<Vec<_>>().join(" ");
            return Err(Cause::PointInText { text, found }.at(line));
        }
        Ok(())
    }
}

/// The points' bounding square, grown by its side in each direction.
pub fn reach(points: &[Point]) -> Square {
    let Square { corner, side } = Extent::of(points).square();
    Square { corner: corner.map(|x| x - &side), side: side * 3 }
}

/// Whether the point would take an empty place among two or more others, as a point of their packing would.
pub fn has_room(point: &Point, others: &[Point]) -> bool {
    let extent = Extent::of(others);
    let needed = closest(others).squared_distance * Rational::from((4, 5));
    Square::around(&extent.centre(), extent.side()).clearance(point) >= 0
        && others.iter().all(|other| squared_distance(point, other) >= needed)
}
