//! What every syntax makes of a packing: a table of points, and remarks. Neither says yet what a number means.

use super::error::{Cause, Result};
use super::number::Cell;
use crate::limits::Limit;

/// The label of numbers that follow the count, and that only their size explains.
pub const BESIDE_COUNT: &str = "beside the count";

#[derive(Default)]
pub struct Records<'a> {
    pub table: Table<'a>,
    /// All else that the file holds.
    pub remarks: Vec<Remark<'a>>,
    /// Whether a comma between digits may mark decimals in a remark.
    pub has_decimal_commas: bool,
    /// The points' own numbers, if no column gives them.
    pub numbers: Vec<usize>,
    pub author: Option<&'a str>,
    /// Completes the sentence "Read 5 points from …".
    pub place: String,
    /// What kind of table lies there, if it is one.
    pub kind: Option<&'static str>,
    /// Sentences on what was assumed.
    pub notes: Vec<String>,
}

/// Rows of equal length.
#[derive(Default)]
pub struct Table<'a> {
    /// One for each column, or none.
    pub headings: Vec<&'a str>,
    pub cells: Vec<Cell<'a>>,
    pub width: usize,
}

/// A label is made of the keys or the heading that something stands under.
pub enum Remark<'a> {
    /// There is at least one.
    Numbers(String, Vec<Cell<'a>>),
    /// The file marks it as no point.
    Comment(String, Cell<'a>),
    /// It stands where a point could.
    Text(Cell<'a>),
}

impl<'a> Table<'a> {
    pub fn new(headings: Vec<&'a str>, cells: Vec<Cell<'a>>, width: usize) -> Result<Self> {
        Limit::Points.check(cells.len().checked_div(width).filter(|&rows| rows > 0).ok_or(Cause::NoPoints)?)?;
        Ok(Self { headings, cells, width })
    }

    pub fn of_columns(headings: Vec<&'a str>, columns: &[impl AsRef<[Cell<'a>]>]) -> Result<Self> {
        let rows = columns.iter().map(|column| column.as_ref().len()).min().unwrap_or(0);
        if let Some(spare) = columns.iter().find_map(|column| column.as_ref().get(rows)) {
            return Err(Cause::MissingValue.at(spare.line));
        }
        let cells = (0..rows).flat_map(|k| columns.iter().map(move |column| column.as_ref()[k]));
        Self::new(headings, cells.collect(), columns.len())
    }

    pub fn rows(&self) -> std::slice::Chunks<'_, Cell<'a>> {
        self.cells.chunks(self.width)
    }

    pub fn column(&self, k: usize) -> Vec<Cell<'a>> {
        self.rows().map(|row| row[k]).collect()
    }
}
