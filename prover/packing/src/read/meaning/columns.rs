//! Which column is which.

use itertools::Itertools;

use super::claim::{common_radius, commonest};
use crate::read::error::{Cause, Result};
use crate::read::labels::{Meaning, axis, names_frame};
use crate::read::number::{Cell, is_among, is_number};
use crate::read::records::{Records, Remark, Table};
use crate::read::units::Unit;

/// Fewer consecutive integers than this can well be coordinates.
const SURELY_AN_INDEX: usize = 5;
/// What columns without a header may be.
const LAYOUTS: [&str; 6] = ["x y", "index x y", "x y radius", "radius x y", "index x y radius", "index radius x y"];

pub struct Columns {
    /// The positions of x and y.
    pub axes: [usize; 2],
    pub description: String,
}

/// Finds x and y, and makes remarks of the other columns. `n` is the number of points, if the user gave it.
pub fn read(Records { table, remarks, numbers, notes, .. }: &mut Records, n: Option<usize>) -> Result<Columns> {
    turn_upright(table)?;
    let (is_headed, line) = (!table.headings.is_empty(), table.cells[0].line);
    let headings = if is_headed { table.headings.clone() } else { infer(table)? };
    let roles = headings.iter().map(|heading| role(heading)).collect_vec();
    let only = |axis| roles.iter().positions(|&role| role == axis).exactly_one().ok();
    let Some((x, y)) = only("x").zip(only("y")) else {
        return Err(Cause::AmbiguousColumns { columns: table.width }.at(line));
    };
    let (xs, ys) = (table.column(x), table.column(y));
    let is_index = if is_headed {
        // A header that leaves out the index and adds a remark lines up with the rows, but wrongly.
        let first = if x < y { &xs } else { &ys };
        let counts = first.len() >= 3 && counts_up(first) || first.len() >= SURELY_AN_INDEX && is_index(first);
        x.min(y) == 0 && roles[table.width - 1] == "(other)" && table.cells[table.width - 1].is_figure() && counts
    } else {
        !roles.contains(&"index") && (passes_for_index(&xs, &ys) || passes_for_index(&ys, &xs) && counts_up(&ys))
    };
    if is_index {
        return Err(Cause::IndexAsCoordinate.at(line));
    }
    check_decimal_marks(xs.iter().interleave(&ys))?;
    let has_intervals = xs.iter().chain(&ys).any(|cell| cell.text.starts_with('['));
    notes.extend(has_intervals.then(|| "The coordinates are intervals; took their midpoints.".into()));

    remarks.extend(settings(table));

    for (k, (&heading, &role)) in headings.iter().zip(&roles).enumerate() {
        if role == "x" || role == "y" {
            let unit = Unit::ending(heading).map(|(_, unit)| Cell { line, text: unit.symbol });
            remarks.extend(unit.map(|unit| Remark::Comment("unit".into(), unit)));
            continue;
        }
        let column = table.column(k);
        let mut filled = column.iter().copied().filter(|cell| !cell.text.is_empty()).collect_vec();
        if role == "index" && resembles_index(&column) {
            check_numbering(&column).or_else(|error| if n.is_some() { Ok(()) } else { Err(error) })?;
            *numbers = column.iter().filter_map(Cell::natural).collect();
        } else if is_among(role, "radius diameter") && filled.len() > 1 && filled.iter().any(Cell::is_numeric) {
            remarks.push(Remark::Numbers(heading.into(), column));
        } else if !filled.is_empty() && filled.iter().all(Cell::is_numeric) {
            remarks.push(Remark::Numbers(heading.into(), filled));
        } else {
            n.map_or_else(|| check_names(&column), |_| Ok(()))?;
            filled.dedup_by_key(|cell| cell.text);
            // What differs from row to row describes the points, unless the heading says otherwise.
            if filled.len() == 1 || Meaning::of(heading).quantity().is_some() {
                remarks.extend(filled.into_iter().map(|cell| Remark::Comment(heading.into(), cell)));
            }
        }
    }
    Ok(Columns { axes: [x, y], description: roles.join(" ") })
}

/// The lengths in a spare column of values, each with the name that stands beside it.
fn settings<'a>(table: &Table<'a>) -> Vec<Remark<'a>> {
    let is_length =
        |name: &&Cell| name.text.len() > 2 && !name.is_figure() && Meaning::of(name.text).quantity().is_some();
    let mut settings = Vec::new();
    for k in table.headings.iter().positions(|heading| heading.is_empty() || is_among(heading, "value")) {
        if resembles_index(&table.column(k)) {
            continue;
        }
        for row in table.rows().filter(|row| row[k].is_numeric()) {
            let Some(name) = row.iter().take(k + 2).skip(k.saturating_sub(1)).find(is_length) else { continue };
            let unit = row.iter().find_map(|cell| Unit::named(cell.text));
            let label = unit.map_or(name.text.into(), |unit| format!("{} ({})", name.text, unit.symbol));
            settings.push(Remark::Numbers(label, vec![row[k]]));
        }
    }
    settings
}

fn role(heading: &str) -> &'static str {
    match (axis(heading), Meaning::of(heading)) {
        (Some(axis), _) => ["x", "y", "z"][axis],
        (_, Meaning::Radius) => "radius",
        (_, Meaning::Diameter) => "diameter",
        _ if is_among(heading.trim_end_matches('.'), "i id idx index no nr") => "index",
        _ => "(other)",
    }
}

/// A few long rows have a column for each point, if they are named x and y or are nothing but numbers.
fn turn_upright(table: &mut Table) -> Result<()> {
    let (names, count) = (table.column(0), table.rows().len());
    let is_named = count <= table.width && (0..2).all(|wanted| names.iter().any(|it| axis(it.text) == Some(wanted)));
    let is_bare = matches!(count, 2 | 3) && table.width > 4 && table.cells.iter().all(Cell::is_numeric);
    if table.headings.is_empty() && (is_named || is_bare) {
        let headings = names.iter().filter(|_| is_named).map(|name| name.text).collect();
        *table = Table::of_columns(headings, &table.rows().map(|row| &row[is_named.into()..]).collect_vec())?;
    }
    Ok(())
}

/// Headings for columns without a header.
fn infer(table: &Table) -> Result<Vec<&'static str>> {
    let numeric = (0..table.width).filter(|&k| table.rows().any(|row| row[k].is_figure())).collect_vec();
    // A bad value is a better thing to report than the doubt that it causes.
    let values = table.rows().flat_map(|row| numeric.iter().map(|&k| &row[k]));
    values.filter(|cell| !is_number(cell.text)).try_for_each(|cell| cell.number().map(drop))?;
    let fitting = |is_index: fn(&[Cell]) -> bool, is_radius: &dyn Fn(&[Cell]) -> bool| {
        let fits = |(role, &k): (&str, &usize)| match role {
            "index" => is_index(&table.column(k)),
            _ => role != "radius" || is_radius(&table.column(k)),
        };
        let suits = |it: &&str| it.split(' ').count() == numeric.len() && it.split(' ').zip(&numeric).all(fits);
        LAYOUTS.into_iter().filter(suits).collect_vec()
    };
    // A layout that only nearly fits is chosen so that reading it names the line at fault.
    let range = |cells: &[Cell]| cells.iter().flat_map(Cell::number).minmax().into_option().unwrap_or_default();
    let spread = || numeric.iter().rev().take(3).map(|&k| range(&table.column(k))).map(|(low, high)| high - low).max();
    let resembles_radius = |cells: &[Cell]| {
        let (usual, (least, greatest)) = (commonest(cells).text, range(cells));
        2 * cells.iter().filter(|it| it.text == usual).count() > cells.len()
            || least > 0 && Some(greatest * 2) < spread()
    };
    let exact = fitting(is_index, &|cells| common_radius(cells).is_ok());
    let [layout] = if exact.is_empty() { fitting(resembles_index, &resembles_radius) } else { exact }[..] else {
        return Err(Cause::AmbiguousColumns { columns: numeric.len() }.at(table.cells[0].line));
    };
    let mut headings = vec![""; table.width];
    numeric.iter().zip(layout.split(' ')).for_each(|(&k, role)| headings[k] = role);
    Ok(headings)
}

/// Whether the column numbers the rows from 0 or 1, perhaps with a few faults.
pub fn resembles_index(cells: &[Cell]) -> bool {
    let Some(values) = cells.iter().map(Cell::natural).collect::<Option<Vec<_>>>() else { return false };
    values.iter().all(|&it| it <= 2 * cells.len()) && 4 * values.iter().sorted().dedup().count() > 3 * cells.len()
}

fn is_index(cells: &[Cell]) -> bool {
    resembles_index(cells) && check_numbering(cells).is_ok()
}

/// Whether each cell is 1 more than the last.
fn counts_up(cells: &[Cell]) -> bool {
    cells.iter().map(Cell::natural).tuple_windows().all(|(a, b)| a.is_some() && a == b.and_then(|b| b.checked_sub(1)))
}

/// Whether a coordinate is more likely an index, given the other one.
fn passes_for_index(cells: &[Cell], other: &[Cell]) -> bool {
    let is_fraction = |cell: &Cell| cell.number().is_ok_and(|value| value.abs() <= 1);
    let is_flat = || other.iter().all(is_fraction) && other.iter().any(|cell| cell.printed().is_some());
    cells.len() >= SURELY_AN_INDEX && (is_index(cells) || counts_up(cells))
        || cells.len() >= 3 && resembles_index(cells) && cells.is_sorted_by_key(Cell::natural) && is_flat()
}

/// The rows may be in any order, but a gap in their numbers means that one was lost.
fn check_numbering(cells: &[Cell]) -> Result<()> {
    let sorted = cells.iter().map(|cell| (cell.natural(), cell.line)).sorted().collect_vec();
    match (usize::from(sorted[0].0 != Some(0))..).zip(sorted).find(|&(index, (number, _))| number != Some(index)) {
        Some((index, (number, line))) if number > Some(index) => Err(Cause::MissingIndex(index).at(line)),
        Some((index, (_, line))) => Err(Cause::RepeatedIndex(index - 1).at(line)),
        None => Ok(()),
    }
}

/// Names such as `a1`, `a2` and `a4` show a lost row too. GAMS leaves out one that is all zeros. One row may be a frame.
fn check_names(names: &[Cell]) -> Result<()> {
    let is_frame = |it: &&Cell| it.text == "origin" || names_frame(it.text) && !is_among(it.text, "outer boundary");
    if let Some(frame) = names.iter().filter(is_frame).at_most_one().ok().flatten() {
        return Err(Cause::FrameOrPoint(frame.text.into()).at(frame.line));
    }
    let stem = names[0].text.trim_end_matches(|c: char| c.is_numeric() || c == ']');
    let end = |name| str::strip_prefix(name, stem).unwrap_or("").trim_end_matches(']');
    let ends = names.iter().map(|name| Cell { text: end(name.text), ..*name }).collect_vec();
    let rises = resembles_index(&ends) && ends.is_sorted_by(|a, b| a.natural() < b.natural());
    if rises { check_numbering(&ends) } else { Ok(()) }
}

/// Refuses commas that might separate thousands, which would be misread as decimal commas.
fn check_decimal_marks<'a>(cells: impl Iterator<Item = &'a Cell<'a>>) -> Result<()> {
    let plain = cells.filter(|cell| !cell.text.ends_with([']', ')']) && is_number(cell.text));
    let (with_comma, others): (Vec<&Cell>, Vec<&Cell>) = plain.partition(|cell| cell.text.contains(','));
    let Some(&&Cell { line, text }) = with_comma.first() else { return Ok(()) };
    if let Some(with_point) = others.iter().find(|cell| cell.text.contains('.')) {
        return Err(Cause::MixedDecimalMarks { with_comma: text.into(), point_line: with_point.line }.at(line));
    }
    // If all other values are zero, the two readings differ only in scale.
    let matters = others.iter().any(|cell| cell.natural() != Some(0));
    let is_ambiguous = matters && with_comma.iter().all(|cell| cell.could_be_thousands());
    if is_ambiguous { Err(Cause::AmbiguousComma(text.into()).at(line)) } else { Ok(()) }
}
