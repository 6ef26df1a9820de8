//! Finds a file's syntax, which turns it into records.

mod count;
mod latex;
mod lines;
mod lists;
mod literal;
pub mod npy;
mod pac;
pub mod pck;
mod points;
mod rows;
mod table;
mod tree;
mod variables;

use super::error::{Cause, Result};
use super::number::Cell;
use super::records::Records;
use super::text;
use crate::limits::Limit;

/// Hands the records of each packing to `take`. `n` is the number of points, if the user gave it.
pub fn read<T>(text: &str, n: Option<usize>, mut take: impl FnMut(Records) -> Result<T>) -> Result<Vec<Result<T>>> {
    let content = text::lines(text).filter(|line| !line.text.trim().is_empty() && lines::comment(line.text).is_none());
    if literal::has_packing_on_each(content.clone()) {
        Limit::Packings.check(content.clone().count())?;
        let own_line = |line: Cell| match literal::read(line).and_then(|it| take(it.ok_or(Cause::NoList)?)) {
            Err(error) if matches!(error.cause, Cause::TooLarge(_)) => Err(error),
            packing => Ok(packing.map_err(|error| error.cause.at(line.line))),
        };
        return content.map(own_line).collect();
    }
    let packing = if let Some(records) = pck::read_labelled(text, n)? {
        take(records)
    } else if let Some(rows) = latex::rows(text)? {
        let texts = rows.iter().map(|row| Cell { line: row.line, text: &row.text });
        // Only now do its numbers have their usual form.
        text::longest_number(texts.clone())?;
        let (separator, lines) = lines::split(texts, &[lines::TABS])?;
        take(Records { kind: Some("a LaTeX table"), ..table::read(lines, separator, n)? })
    } else {
        take(plain(text, n)?)
    };
    Ok(vec![Ok(packing?)])
}

fn plain(text: &str, n: Option<usize>) -> Result<Records<'_>> {
    let records = match literal::read(Cell { line: 1, text }) {
        Ok(None) => variables::read(text, n)?,
        Err(error) if error.cause == Cause::NoList => Some(variables::read(text, n)?.ok_or(error)?),
        records => records?,
    };
    if let Some(records) = records {
        return Ok(records);
    }
    let (separator, lines) = lines::split(text::lines(text), &lines::SEPARATORS)?;
    pac::read(&lines)?.map_or_else(|| pck::read_or_table(lines, separator, n), Ok)
}
