//! Lines before the rows that announce how many there are.

use super::shape::{COUNT_LABELS, Shape};
use crate::geometry::Point;
use crate::limits::Limit;
use crate::read::doubt;
use crate::read::error::{Cause, ImportError};
use crate::read::lines::Line;
use crate::read::number::is_among;

/// How many of the leading lines state the count, the side or the radius, instead of a point.
pub fn preamble_length(lines: &[&Line], shape: &Shape, expected_n: Option<usize>) -> Result<usize, ImportError> {
    let is_preamble = |line: &&&Line| line.cells.len() != shape.len() && line.numeric_cells() == line.cells.len();
    let length = lines.iter().take_while(is_preamble).count();
    let (preamble, found) = (&lines[..length], lines.len() - length);
    if found == 0 || preamble.is_empty() {
        return Ok(usize::from(starts_with_count_and_side(lines, expected_n)?));
    }
    let is_count = |line: &&Line| line.cells[0].natural() == Some(found);
    if preamble.iter().any(is_count) && preamble.iter().all(|line| is_count(line) || line.cells.len() == 1) {
        return Ok(length);
    }
    // Without a count that is right, these lines are as likely to be damaged rows, and are refused as such.
    match lines[0].cells[0].natural() {
        Some(stated) if stated >= 2 && stated != found => Err(Cause::WrongCount { stated, found }.at(lines[0].number)),
        _ => Ok(0),
    }
}

/// A first line `n side` looks just like a point `x y`, except that it lies far from all the others.
fn starts_with_count_and_side(lines: &[&Line], expected_n: Option<usize>) -> Result<bool, ImportError> {
    let pair = |line: &&Line| match &line.cells[..] {
        [a, b] => Some([a.number().ok()?, b.number().ok()?]),
        _ => None,
    };
    let (Some(first), Some(stated @ 2..)) = (pair(&lines[0]), lines[0].cells[0].natural()) else { return Ok(false) };
    let found = lines.len() - 1;
    Limit::Points.check(found)?;
    let others: Vec<Point> = lines[1..].iter().filter_map(pair).collect();
    if others.len() < 2 || first[1] <= 0 {
        return Ok(false);
    }
    let reach = doubt::reach(&others);
    let is_far = (0..2).any(|axis| first[axis] > reach.side.clone() + &reach.corner[axis]);
    match (stated == found, is_far) {
        (true, true) => Ok(true),
        (true, false) => {
            expected_n.map(|n| n == found).ok_or(Cause::CountOrPoint { rows: lines.len() }.at(lines[0].number))
        }
        (false, true) if found > 2 && expected_n != Some(lines.len()) => {
            Err(Cause::WrongCount { stated, found }.at(lines[0].number))
        }
        (false, _) => Ok(false),
    }
}

/// A title such as `n = 28` must be right.
pub fn check_labelled_count(line: &Line, found: usize) -> Result<(), ImportError> {
    let text = line.words();
    let words: Vec<&str> = text.split([' ', '=', ':']).filter(|word| !word.is_empty()).collect();
    let [first, second] = words[..] else { return Ok(()) };
    let stated = [(first, second), (second, first)].into_iter().find(|(label, _)| is_among(label, COUNT_LABELS));
    match stated.and_then(|(_, count)| count.parse().ok()) {
        Some(stated) if stated != found => Err(Cause::WrongCount { stated, found }.at(line.number)),
        _ => Ok(()),
    }
}
