//! Lines of numbers before the rows, which announce how many there are or number the columns.

use itertools::Itertools;

use super::lines::{Line, SPACES, Separator, numbers};
use super::rows::{Shape, shape_of};
use crate::geometry::{Extent, Point};
use crate::limits::Limit;
use crate::read::error::{Cause, Result};
use crate::read::meaning::{has_room, is_within, resembles_index};
use crate::read::number::Cell;

/// How many of the leading lines state the count, the side or the radius, instead of a point.
pub fn preamble_length(lines: &[&Line], shape: &Shape, n: Option<usize>) -> Result<usize> {
    let is_preamble = |line: &&&Line| line.cells.len() != shape.len() && numbers(&line.cells) == line.cells.len();
    let length = lines.iter().take_while(is_preamble).count();
    let (preamble, found, first) = (&lines[..length], lines.len() - length, lines[0].cells[0]);
    let is_count = |line: &&Line| line.cells[0].natural() == Some(found);
    if preamble.iter().any(is_count) && preamble.iter().all(|line| is_count(line) || line.cells.len() == 1) {
        return Ok(length);
    }
    // Without a count that is right, these lines are as likely to be damaged rows, and are refused as such.
    let Some(stated @ 2..) = first.natural().filter(|&stated| length == 0 || stated != found) else { return Ok(0) };
    if length > 0 && found > 0 {
        return Err(Cause::WrongCount { stated, found }.at(first.line));
    }
    // A first line `n side` looks just like a point `x y`, except that it lies far from all the others.
    Limit::Points.check(lines.len() - 1)?;
    let (others, found) = (lines[1..].iter().filter_map(|line| point(&line.cells)).collect_vec(), lines.len() - 1);
    let Some(first_point) = point(&lines[0].cells).filter(|it| it[1] > 0 && others.len() >= 2) else { return Ok(0) };
    let extent = Extent::of(&others);
    let is_far = (0..2).any(|axis| first_point[axis] > extent.side() * 2 + &extent.low[axis]);
    match (stated == found, is_far, n) {
        (true, true, _) => Ok(1),
        (true, false, Some(n)) => Ok(usize::from(n == found)),
        (true, false, None) => Err(Cause::CountOrPoint { rows: lines.len() }.at(first.line)),
        (false, true, _) if found > 2 && n != Some(lines.len()) => {
            Err(Cause::WrongCount { stated, found }.at(first.line))
        }
        (false, ..) => Ok(0),
    }
}

/// Whether the first line is a header such as `0,1` or `1,2`, as pandas and others head columns that have no names.
pub fn numbers_the_columns(lines: &[&Line], shape: &Shape, separator: Separator, n: Option<usize>) -> Result<bool> {
    let (line, below) = (lines[0], &lines[1..]);
    let cells = &line.cells[usize::from(line.cells[0].text.is_empty())..];
    let counts_from = |first: usize| cells.iter().zip(first..).all(|(cell, k)| cell.text == k.to_string());
    if below.len() < 2 || cells.len() < 2 || cells.len() + 1 < shape.len() || !counts_from(0) && !counts_from(1) {
        return Ok(false);
    }
    Limit::Points.check(below.len())?;
    let firsts = lines.iter().map(|line| line.cells[0]).collect_vec();
    let has_index = cells.len() > 2 && resembles_index(&firsts) && firsts[1].text != firsts[0].text;
    let has_radius = below[0].cells.last().and_then(Cell::natural) == cells[cells.len() - 1].natural();
    let could_be_row = shape_of(&line.cells) == *shape && (cells.len() == 2 || has_index || has_radius);
    if !could_be_row || n.is_some() {
        return Ok(!could_be_row || n == Some(below.len()));
    }
    let points = lines.iter().filter_map(|line| point(line.cells.get(has_index.into()..)?.get(..2)?)).collect_vec();
    let (point, others) = (&points[0], &points[1..]);
    let has_integers = below.iter().flat_map(|line| &line.cells).any(|cell| cell.text.parse::<u64>().is_ok());
    // Hardly any program parts such a header by spaces, or counts from 1.
    let is_unlikely = separator.is(SPACES) || cells[0].text == "1";
    let is_near = || is_within(point, &Extent::of(others), 0.9) && !others.contains(point);
    let blends_in = has_integers && (others.len() < 3 || has_room(point, others, 0.9) || is_unlikely && is_near());
    if blends_in { Ok(false) } else { Err(Cause::HeaderOrPoint { rows: lines.len() }.at(line.whole.line)) }
}

fn point(cells: &[Cell]) -> Option<Point> {
    let [x, y] = cells else { return None };
    Some([x.number().ok()?, y.number().ok()?])
}
