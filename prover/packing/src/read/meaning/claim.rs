//! Numbers that are a length, or could be.

use itertools::Itertools;
use rug::Rational;

use crate::decimals::shown;
use crate::read::error::{Cause, Result};
use crate::read::labels::Meaning;
use crate::read::number::Cell;
use crate::read::units::Unit;
use crate::stated::Length;

/// Radii that differ by less than one part in this many are one radius, rounded differently.
const TOLERANCE: u32 = 1_000_000;

pub struct Claim {
    pub meaning: Meaning,
    pub label: String,
    /// Never empty, unless they are not understood.
    pub values: Vec<Length>,
    /// How many numbers the file has for it. Of many, the values are the least and the greatest.
    pub count: usize,
    pub unit: Option<Unit>,
    /// As the file has it.
    pub text: String,
    pub line: usize,
}

impl Claim {
    pub fn scale(&mut self, factor: &Rational) {
        for length in &mut self.values {
            length.value *= factor;
            length.printed = length.printed.map(|printed| printed.times(factor));
        }
    }
}

pub fn length(cell: &Cell) -> Result<Length> {
    Ok(Length { value: cell.number()?, line: cell.line, printed: cell.printed() })
}

/// The least and the greatest of one or more radii, which may differ only by rounding.
pub fn common_radius(cells: &[Cell]) -> Result<Vec<Length>> {
    let usual = length(commonest(cells))?;
    let radii = cells.iter().dedup_by(|a, b| a.text == b.text).map(length).collect::<Result<Vec<_>>>()?;
    let differs = |radius: &&Length| Rational::from(&radius.value - &usual.value).abs() * TOLERANCE > usual.value;
    match radii.iter().find(differs) {
        _ if usual.value <= 0 => Err(Cause::RadiusNotPositive(shown(&usual.value)).at(usual.line)),
        Some(odd) => Err(Cause::UnequalRadii { found: shown(&odd.value), usual: shown(&usual.value) }.at(odd.line)),
        None => Ok(extremes(radii.into_iter())),
    }
}

/// The least and the greatest, or one if they are equal.
pub fn extremes(lengths: impl Iterator<Item = Length>) -> Vec<Length> {
    let ends = lengths.minmax_by(|a, b| a.value.cmp(&b.value)).into_option();
    ends.into_iter().flat_map(<[Length; 2]>::from).dedup_by(|a, b| a.value == b.value).collect()
}

/// The first cell with the median text, which is the text of most cells if there is such a one.
pub fn commonest<'a, 'b>(cells: &'a [Cell<'b>]) -> &'a Cell<'b> {
    let mut texts = cells.iter().map(|cell| cell.text).collect_vec();
    let median = *texts.select_nth_unstable((cells.len() - 1) / 2).1;
    cells.iter().find(|cell| cell.text == median).expect("it is the text of one")
}

/// From the least, without those that only abbreviate the longest. A note says which is `taken` if they differ.
pub fn in_order(mut lengths: Vec<Length>, name: &str, taken: &str, notes: &mut Vec<String>) -> Vec<Length> {
    if let Some(finest) = lengths.iter().filter(|it| it.printed.is_some()).max_by_key(|it| it.printed).cloned() {
        let is_near = |short: &Length| Rational::from(&short.value - &finest.value).abs() < short.last_digit();
        lengths.retain(|length| length.last_digit() <= finest.last_digit() || !is_near(length));
    }
    lengths.sort_by(|a, b| a.value.cmp(&b.value));
    lengths.dedup_by(|later, earlier| later.value == earlier.value);
    if let [least, .., greatest] = &lengths[..] {
        notes.push(format!("Lines {} and {} state different {name}; took the {taken}.", least.line, greatest.line));
    }
    lengths
}
