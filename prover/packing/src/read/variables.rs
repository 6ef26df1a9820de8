//! A solver's solution: variables such as `x1` or `y[2]`, each with its value. Those that are 0 may be left out.

use std::collections::BTreeMap;

use super::columns::{Role, Rows};
use super::doubt::{self, Surroundings};
use super::error::{Cause, ImportError};
use super::labels::Meaning;
use super::lines::comment;
use super::listing::Listing;
use super::number::{Cell, is_numeric, starts_like_a_number};
use super::prose::Prose;
use super::size::check_line;
use crate::geometry::Point;
use crate::limits::Limit;

const LETTERS: [char; 3] = ['x', 'y', 'r'];

struct Variable<'a> {
    /// A position in [`LETTERS`].
    letter: usize,
    index: usize,
    value: Cell<'a>,
}

/// The variables of one point, in the order of [`LETTERS`].
type Values<'a> = [Option<Cell<'a>>; 3];

/// `None` if the file is in another layout.
pub fn read(text: &str, expected_n: Option<usize>) -> Result<Option<Listing>, ImportError> {
    if !text.contains('y') && !text.contains('Y') {
        return Ok(None);
    }
    let (mut variables, mut others, mut crowded) = (Vec::new(), Vec::new(), Vec::new());
    for (line, text) in (1..).zip(text.lines()) {
        check_line(line, text)?;
        let before = variables.len();
        if comment(text).is_none() {
            variables.extend(variables_in(line, text));
        }
        match variables.len() - before {
            0 => others.push(Cell { line, text }),
            1 => {}
            _ => crowded.push(Cell { line, text }),
        }
        Limit::Points.check(variables.len().div_ceil(LETTERS.len()))?;
    }
    if ![0, 1].iter().all(|&letter| variables.iter().any(|variable| variable.letter == letter)) {
        return Ok(None);
    }
    // A table may have such names in its title.
    let mut rows = 0;
    for other in others.iter().filter(|other| comment(other.text).is_none()) {
        rows += usize::from(Prose::new(other.line, other.text, true)?.has_pair());
    }
    if 2 * rows >= variables.len() {
        return Ok(None);
    }

    let mut points = BTreeMap::<usize, Values>::new();
    for Variable { letter, index, value } in variables {
        if points.entry(index).or_default()[letter].replace(value).is_some() {
            return Err(Cause::KeyTwice(format!("{}{index}", LETTERS[letter])).at(value.line));
        }
        Limit::Points.check(points.len())?;
    }
    let mut listing = list(&points)?;
    if let Some(index) = left_out(&points, &listing.centres, expected_n)? {
        points.insert(index, Values::default());
        listing = list(&points)?;
        listing.notes.push(format!("Point {index} has neither variable, so it is (0, 0)."));
    }
    let mut surroundings = Surroundings::new(&mut listing, false, expected_n);
    others.iter().chain(&crowded).try_for_each(|other| surroundings.comment(other.line, other.text))?;
    Ok(Some(listing))
}

fn variables_in(line: usize, text: &str) -> impl Iterator<Item = Variable<'_>> {
    let in_word = |c: char| c.is_alphanumeric() || c == '_';
    text.match_indices(['x', 'y', 'r', 'X', 'Y']).filter_map(move |(at, name)| {
        let rest = text[at + 1..].trim_start_matches(['_', '[', '(', '{', '#', '$']);
        let (index, rest) = rest.split_at(rest.bytes().take_while(u8::is_ascii_digit).count());
        let index = index.parse().ok().filter(|_| !text[..at].ends_with(in_word) && !rest.starts_with(in_word))?;
        // A second subscript is no value.
        if rest.starts_with(',') && text[at + 1..].starts_with(['[', '(', '{']) {
            return None;
        }
        let rest = rest.trim_start_matches([']', ')', '}', '"', '\'', ' ', '\t', ',', ';', '=', ':']);
        let rest = rest.strip_prefix("->").map_or(rest, str::trim_start).trim_start_matches('"');
        let value = rest.split([' ', '\t', ';', '"', '}', ']', ')']).next()?;
        // A comma may mark decimals, or end the value.
        let value = if is_numeric(value) { value } else { value.split(',').next()? };
        let letter = LETTERS.iter().position(|letter| name.to_lowercase().starts_with(*letter))?;
        (is_numeric(value) || starts_like_a_number(value)).then_some(Variable {
            letter,
            index,
            value: Cell { line, text: value },
        })
    })
}

fn list(points: &BTreeMap<usize, Values>) -> Result<Listing, ImportError> {
    let first_line = points.values().flatten().flatten().map(|cell| cell.line).min().unwrap_or(1);
    let coordinates = points.values().flat_map(|&[x, y, _]| {
        let zero = Cell { line: x.or(y).map_or(first_line, |cell| cell.line), text: "0" };
        [x.unwrap_or(zero), y.unwrap_or(zero)]
    });
    let rows = Rows::new(coordinates.collect(), 2)?;
    let mut listing = rows.read(&[Role::X, Role::Y], "a solver's variables x and y".into())?;
    listing.names.iter_mut().zip(points.keys()).for_each(|(name, &index)| name.number = index);
    if points.values().any(|[x, y, _]| x.is_none() || y.is_none()) {
        listing.notes.push("Variables that are left out are 0.".into());
    }
    let radii: Vec<Cell> = points.values().filter_map(|[.., radius]| *radius).collect();
    if !radii.is_empty() {
        listing.statements.take(Meaning::Radius, "r", &radii)?;
    }
    Ok(listing)
}

/// The index of a point at the origin, of which the file shows nothing.
fn left_out(
    points: &BTreeMap<usize, Values>,
    centres: &[Point],
    expected_n: Option<usize>,
) -> Result<Option<usize>, ImportError> {
    let (first, listed) = (usize::from(!points.contains_key(&0)), points.len());
    let prints_zeros = points.values().flatten().flatten().any(|cell| cell.natural() == Some(0));
    let mut gaps = (first..=first + listed).filter(|index| !points.contains_key(index));
    let gap = gaps.next().expect("there are more indices than points");
    if let Some((_, values)) = points.range(gap..).next() {
        let line = values.iter().flatten().map(|cell| cell.line).min().unwrap_or(1);
        return match gaps.next() {
            _ if prints_zeros => Err(Cause::MissingIndex(gap).at(line)),
            Some(second) => Err(Cause::MissingIndex(second).at(line)),
            None => Ok(Some(gap)),
        };
    }
    let origin = Point::default();
    match expected_n {
        _ if prints_zeros || centres.contains(&origin) => Ok(None),
        Some(n) => Ok((n == listed + 1).then_some(gap)),
        None if listed < 2 || doubt::has_room(&origin, centres) => Err(Cause::OriginLeftOut { listed }.into()),
        None => Ok(None),
    }
}
