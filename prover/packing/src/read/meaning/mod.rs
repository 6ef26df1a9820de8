//! Decides what records mean. Each number is a coordinate, a length with its meaning, or plainly something else.

mod claim;
mod columns;
mod container;
mod doubt;
mod lengths;
mod remarks;
mod sense;

use itertools::Itertools;

use super::error::{Cause, Result};
use super::imported::{Imported, Name};
use super::number::Printed;
use super::records::Records;
use crate::stated::{Length, Overrides};
pub use columns::resembles_index;
pub use doubt::{has_room, is_within};

pub fn of(mut records: Records, overrides: &Overrides) -> Result<Imported> {
    let columns = columns::read(&mut records, overrides.n)?;
    let cells = records.table.rows().map(|row| columns.axes.map(|k| row[k]));
    let centres = cells.clone().map(|[x, y]| Ok([x.number()?, y.number()?])).collect::<Result<Vec<_>>>()?;
    let numbers = records.numbers.iter().copied().chain(1..);
    let names = numbers.zip(cells.clone()).map(|(number, [x, _])| Name { number, line: x.line }).collect_vec();
    let (found, last) = (names.len(), names[names.len() - 1]);
    if let Some(expected) = overrides.n.filter(|&n| n != found) {
        return Err(Cause::UnexpectedCount { expected, found }.at(names.get(expected).unwrap_or(&last).line));
    } else if found == 1 {
        return Err(Cause::OnePoint.at(last.line));
    }
    // Programs print a fixed number of places or of digits, and may drop zeros. The longest number shows which.
    let printed = cells.flatten().filter_map(|cell| cell.printed()).max().filter(Printed::is_long);
    let half_unit = |printed: Option<Printed>| printed.map(|printed| printed.unit() / 2).unwrap_or_default();
    let mut packing = Imported { rounding: half_unit(printed), ..Imported::of(centres, names) };

    let mut statements = remarks::read(&records, &packing, overrides)?;
    lengths::state(&mut statements, &mut packing, overrides)?;

    // Short coordinates beside a long radius have only lost their zeros.
    let rounding = half_unit(printed.or(packing.radius.as_ref().and_then(Length::long_print)));
    let layout = match records.kind {
        Some(kind) => format!(", as `{}` in {kind}", columns.description),
        None if records.table.headings.is_empty() => format!(", as `{}`", columns.description),
        None => String::new(),
    };
    let what = if packing.radius.is_some() { "circle centres" } else { "points" };
    let notes: String = records.notes.iter().chain(&statements.notes).flat_map(|note| [" ", note]).collect();
    let description = format!("Read {found} {what} from {}{layout}.{notes}", records.place);
    Ok(Imported {
        rounding,
        author: records.author.map(Into::into),
        has_notes: !notes.is_empty(),
        description,
        ..packing
    })
}
