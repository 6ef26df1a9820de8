//! The row that names the columns.

use crate::read::columns::{self, Role};
use crate::read::labels::Meaning;
use crate::read::lines::Line;
use crate::read::number::Cell;

pub struct Header<'a> {
    pub position: usize,
    pub roles: Vec<Role>,
    pub headings: Vec<&'a str>,
}

impl<'a> Header<'a> {
    /// The line as a header, if it names x and y and lines up with the rows.
    pub fn of(position: usize, line: &Line<'a>, body: &[&Line], width: usize) -> Option<Self> {
        let mut headings: Vec<&str> = line.cells.iter().map(|cell| cell.text).collect();
        let mut roles: Vec<Role> = headings.iter().map(|heading| Role::named(heading)).collect();
        // Prose may mention x and y too, so a comment must consist of column names alone.
        let is_unknown = |(heading, role): (&&str, &Role)| *role == Role::Ignored && Meaning::of(heading).is_none();
        let is_prose = line.is_comment && headings.iter().zip(&roles).any(is_unknown);
        // In `x=0.5 y=0.5` they label a point.
        let has_values = headings.iter().any(|heading| heading.contains('=') && heading.ends_with(char::is_numeric));
        if is_prose || has_values || line.numeric_cells() >= 2 || !roles.contains(&Role::X) || !roles.contains(&Role::Y)
        {
            return None;
        }
        // Packomania, AMPL and R leave the first column without a heading.
        let first_column: Vec<Cell> = body.iter().map(|line| line.cells[0]).collect();
        let has_names = || !first_column.iter().any(Cell::is_numeric);
        if roles.len() + 1 == width && (columns::resembles_index(&first_column) || has_names()) {
            roles.insert(0, Role::Index);
            headings.insert(0, "");
        }
        // Most rows are shorter than the header if its last columns hold occasional notes.
        let fills_header = body.iter().any(|row| row.cells.len() == roles.len());
        let lines_up =
            fills_header && roles.get(width..).is_some_and(|rest| rest.iter().all(|&role| role == Role::Ignored));
        lines_up.then_some(Self { position, roles, headings })
    }
}
