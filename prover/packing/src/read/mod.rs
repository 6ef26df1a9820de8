//! Reads packings from a file. `docs/importing.md` describes the layouts.
//!
//! Each [`syntax`] turns its text into the same [`records`], and [`meaning`] alone decides what they say. Every number
//! stays an exact fraction.

pub mod error;
mod imported;
mod labels;
mod meaning;
pub mod number;
mod prose;
mod records;
mod syntax;
mod text;
mod units;

use std::borrow::Cow;

use crate::limits::Limit;
use crate::stated::Overrides;
use error::{Cause, Result};
pub use imported::Imported;
pub use syntax::pck;

/// Reads a file's only packing, at any scale and origin. If `expected_n` is given, it must have that many points.
pub fn read<'a>(bytes: impl Into<Cow<'a, [u8]>>, expected_n: Option<usize>) -> Result<Imported> {
    let mut packings = read_all(bytes, &Overrides { n: expected_n, ..Overrides::default() })?;
    if packings.len() == 1 { packings.remove(0) } else { Err(Cause::SeveralPackings(packings.len()).into()) }
}

/// Reads each packing of a file, of which there is at least one. One of a stack may fail alone.
///
/// The overrides only settle doubts here. `Setting` applies them. Bytes that are handed over are freed early.
pub fn read_all<'a>(bytes: impl Into<Cow<'a, [u8]>>, overrides: &Overrides) -> Result<Vec<Result<Imported>>> {
    let bytes = bytes.into();
    Limit::Bytes.check(bytes.len())?;
    if bytes.starts_with(syntax::npy::SIGNATURE) {
        return syntax::npy::read(&bytes, |records| meaning::of(records, overrides));
    }
    let text = text::decode(bytes)?;
    let (longest, mut points) = (text::longest_number(text::lines(&text))?, 0);
    syntax::read(&text, overrides.n, |records| {
        points += records.table.rows().len();
        Limit::Points.check(points)?;
        Limit::DigitsTimesPoints.check(longest * points)?;
        meaning::of(records, overrides)
    })
}
