//! Rows of numbers, with titles, a header or a count before them and remarks after.
//!
//! The danger is to drop a row as if it were a title. So a line is passed over only when it is plainly no row and
//! holds no point, and the description names every such line.

mod count;
mod header;
mod shape;

use super::columns::{Role, Rows};
use super::doubt::{self, Surroundings};
use super::error::{Cause, ImportError};
use super::lines::{Line, Separator};
use super::listing::Listing;
use super::number::{Cell, all_digits};
use crate::decimals::line_list;
use crate::limits::Limit;
use count::{check_labelled_count, preamble_length};
use header::Header;
use shape::{
    SUMMARY_LABELS, Shape, commonest_shape, is_remark, marked_row, numbers_the_columns, opens_with,
    restore_marked_rows, shape_of,
};

/// `kind` names the table in the description.
pub fn read(
    mut lines: Vec<Line>,
    separator: Separator,
    kind: &str,
    expected_n: Option<usize>,
) -> Result<Listing, ImportError> {
    let shape = commonest_shape(lines.iter().filter(|line| !line.is_comment));
    let shape = restore_marked_rows(&mut lines, shape, separator).ok_or(Cause::NoPoints)?;
    let table = Table { lines: &lines, shape, separator, kind, expected_n };
    let content: Vec<usize> = (0..lines.len()).filter(|&k| !lines[k].is_comment).collect();
    let is_row = |&k: &usize| !is_remark(&lines[k], &table.shape, separator);
    let start = content.iter().position(is_row).ok_or(Cause::NoPoints)?;
    let end = content.iter().rposition(is_row).ok_or(Cause::NoPoints)? + 1;
    let rows = &content[start..end];
    if rows.len() > 2 && numbers_the_columns(&lines[rows[0]], &table.shape) {
        return table.read_below_numbers(rows);
    }
    let (preamble, body) = rows.split_at(preamble_length(&table.at(rows), &table.shape, expected_n)?);
    table.read(preamble, body, None)
}

struct Table<'a> {
    lines: &'a [Line<'a>],
    shape: Shape,
    separator: Separator,
    kind: &'a str,
    expected_n: Option<usize>,
}

impl<'a> Table<'a> {
    fn at(&self, positions: &[usize]) -> Vec<&'a Line<'a>> {
        positions.iter().map(|&k| &self.lines[k]).collect()
    }

    /// Takes positions among the lines.
    fn read(&self, preamble: &[usize], body: &[usize], numbered_header: Option<usize>) -> Result<Listing, ImportError> {
        let (rows, first, last) = (self.at(body), body[0], body[body.len() - 1]);
        let header = (0..first).rev().find_map(|k| Header::of(k, &self.lines[k], &rows, self.shape.len()));
        let width = header.as_ref().map_or(self.shape.len(), |header| header.roles.len());
        let mut cells = Vec::new();
        for line in &rows {
            self.check_row(line, header.as_ref(), width)?;
            Limit::Values.check(cells.len() + width)?;
            let blanks = std::iter::repeat(Cell { line: line.number, text: "" });
            cells.extend(line.cells.iter().copied().chain(blanks).take(width));
        }
        let cells = Rows::new(cells, width)?;
        let roles = header.as_ref().map_or_else(|| cells.infer(), |header| Ok(header.roles.clone()))?;
        let names: Vec<&str> = roles.iter().map(|role| role.name()).collect();
        let (from, to) = (self.lines[first].number, self.lines[last].number);
        let source = format!("lines {from} to {to}, as `{}` in {}", names.join(" "), self.kind);
        let mut listing = match &header {
            Some(header) => cells.read_headed(&roles, &header.headings, source)?,
            None => cells.read(&roles, source)?,
        };

        let mut lengths: Vec<&Cell> = preamble.iter().flat_map(|&k| &self.lines[k].cells).collect();
        if let Some(count) = lengths.iter().position(|cell| cell.natural() == Some(rows.len())) {
            lengths.remove(count);
        }
        lengths.into_iter().try_for_each(|cell| listing.statements.take_unlabelled(cell))?;
        let header = numbered_header.or(header.map(|header| header.position));
        let is_other = |k: &usize| preamble.binary_search(k).is_err() && Some(*k) != header;
        let others = (0..self.lines.len()).filter(|&k| k < first || k > last || self.lines[k].is_comment);
        self.read_others(&self.at(&others.filter(is_other).collect::<Vec<_>>()), &mut listing)?;
        Ok(listing)
    }

    /// A row has `width` cells. Blank cells at the end are allowed where a header has them ignored.
    fn check_row(&self, line: &Line, header: Option<&Header>, width: usize) -> Result<(), ImportError> {
        let found = line.cells.len();
        if (found != width || line.numeric_cells() == 0) && is_remark(line, &self.shape, self.separator) {
            return Err(Cause::StrayText(line.words()).at(line.number));
        }
        let rest = header.and_then(|header| header.roles.get(found..));
        if found != width && !rest.is_some_and(|rest| rest.iter().all(|&role| role == Role::Ignored)) {
            return Err(Cause::RaggedRow { expected: width, found }.at(line.number));
        }
        Ok(())
    }

    fn read_others(&self, others: &[&Line], listing: &mut Listing) -> Result<(), ImportError> {
        let (found, first_row) = (listing.centres.len(), listing.names[0].line);
        let mut surroundings = Surroundings::new(listing, self.separator.is_comma(), self.expected_n);
        let (mut passed_over, mut commented_out) = (Vec::new(), Vec::new());
        for line in others {
            let is_like_row = shape_of(&line.cells) == self.shape;
            if line.is_comment {
                if marked_row(line, self.separator).is_some_and(|cells| shape_of(&cells) == self.shape)
                    && self.expected_n != Some(found)
                {
                    return Err(Cause::PointInText { text: line.text.trim().into(), found }.at(line.number));
                }
                surroundings.comment(line.number, line.text)?;
                commented_out.extend(is_like_row.then_some(line.number));
                continue;
            }
            if line.number < first_row {
                check_labelled_count(line, found)?;
            }
            // Among named points, one might be named `max`.
            if opens_with(line, "total sum") || opens_with(line, SUMMARY_LABELS) && !is_like_row {
                surroundings.comment(line.number, line.text)?;
            } else {
                surroundings.text(line.number, line.text)?;
            }
            passed_over.push(line.number);
        }
        for (lines, what) in [(passed_over, "Not points"), (commented_out, "Rows that are commented out")] {
            listing.notes.extend((!lines.is_empty()).then(|| format!("{what}: {}.", line_list(&lines))));
        }
        Ok(())
    }

    /// The first row is `0,1` or `1,2`, as pandas and others head columns that have no names.
    fn read_below_numbers(&self, rows: &[usize]) -> Result<Listing, ImportError> {
        let (line, below) = (&self.lines[rows[0]], &rows[1..]);
        let as_header = || {
            let mut listing = self.read(&[], below, Some(rows[0]))?;
            listing.notes.push(format!("Line {} numbers the columns.", line.number));
            Ok(listing)
        };
        if self.expected_n == Some(below.len()) || shape_of(&line.cells) != self.shape {
            return as_header();
        }
        let as_point = match self.read(&[], rows, None) {
            Ok(listing) => listing,
            Err(error) => return as_header().map_err(|_: ImportError| error),
        };
        let has_integers = self.at(below).iter().flat_map(|line| &line.cells).any(|cell| all_digits(cell.text));
        let (point, others) = (&as_point.centres[0], &as_point.centres[1..]);
        // Hardly any program parts such a header by spaces, or counts from 1.
        let is_unlikely_header = self.separator.is_space() || line.cells[0].text == "1";
        let is_among_others = || doubt::reach(others).clearance(point) > 0 && !others.contains(point);
        let blends_in = || {
            has_integers
                && (others.len() < 3 || doubt::has_room(point, others) || is_unlikely_header && is_among_others())
        };
        if self.expected_n.is_some() || blends_in() {
            return Ok(as_point);
        }
        Err(Cause::HeaderOrPoint { rows: rows.len() }.at(line.number))
    }
}
