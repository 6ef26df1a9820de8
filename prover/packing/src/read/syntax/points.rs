//! Turns a list of points into a table.

use std::collections::HashMap;

use itertools::Itertools;

use super::lists::{Form, List, is_centre};
use super::tree::Item;
use crate::limits::Limit;
use crate::read::error::{Cause, Result};
use crate::read::labels::names_frame;
use crate::read::number::Cell;
use crate::read::records::Table;

/// `text` is all that was parsed.
pub fn table<'a>(list: &List<'_, 'a>, text: &'a str) -> Result<Table<'a>> {
    let (first, last) = (list.parts[0].peeled(), list.parts[list.parts.len() - 1].peeled());
    if let Some(dots) = first.items().iter().find(|item| item.cell.is_ellipsis()) {
        return Err(Cause::CutShort.at(dots.cell.line));
    }
    let points = match list.form {
        Form::Axes => {
            // Where the values have keys, these say which belong together.
            let stray = first.items().iter().zip(last.items()).find(|(x, y)| x.key != y.key);
            stray.map_or(Ok(()), |(_, y)| Err(Cause::MissingValue.at(y.cell.line)))?;
            return Table::of_columns(list.keys.clone(), &[cells(first.items(), text)?, cells(last.items(), text)?]);
        }
        Form::Matrix => return of_rows(matrix_rows(list.parts[0])?.into_iter().map(|row| cells(row, text))),
        Form::Points => entries(list.parts[0].items()),
        Form::Loose => list.parts.clone(),
    };
    if let Some(k) = points.iter().position(|point| point.name().len() > 2 && names_frame(point.name())) {
        return Err(Cause::NotAPoint(k + 1).at(points[k].cell.line));
    } else if points.iter().any(|point| point.peeled().has_keys()) {
        return of_objects(&points, text);
    }
    let table = of_rows((1..).zip(points).map(|(position, point)| tuple(point, position, text)))?;
    // pandas may write the headings beside the data.
    let columns = list.holder.items().iter().find(|item| item.key == Some("columns") && !item.has_number());
    let headings = columns.map_or(&[][..], Item::items).iter().map(|heading| heading.cell.text).collect_vec();
    Ok(if headings.len() == table.width { Table { headings, ..table } } else { table })
}

/// The items of a list, without the names of types that stand before them, as in `new double[] {…}`.
fn entries<'t, 'a>(items: &'t [Item<'a>]) -> Vec<&'t Item<'a>> {
    let is_joined = |k: usize| items.get(k + 1).is_some_and(|next| !next.gap.separates() && !next.gap.newline);
    let is_word = |it: &Item| !it.has_number() && it.cell.text.starts_with(|c: char| c.is_alphabetic() || c == '(');
    (0..items.len()).filter(|&k| !(is_joined(k) && is_word(&items[k]))).map(|k| &items[k]).collect()
}

fn of_rows<'a>(rows: impl Iterator<Item = Result<Vec<Cell<'a>>>>) -> Result<Table<'a>> {
    let (mut cells, mut width) = (Vec::new(), None);
    for row in rows {
        let row = row?;
        let expected = *width.get_or_insert(row.len());
        if row.len() != expected {
            return Err(Cause::RaggedRow { expected, found: row.len() }.at(row[0].line));
        }
        cells.extend(row);
    }
    Table::new(Vec::new(), cells, width.unwrap_or(0))
}

/// Where commas part the items, all between two commas is one value, so that a formula is not read as several.
fn cells<'a>(items: &[Item<'a>], text: &'a str) -> Result<Vec<Cell<'a>>> {
    let has_commas = items.iter().skip(1).any(|item| item.gap.comma);
    let cell = |value: &[Item<'a>]| match value {
        [only] if only.cell.text.is_empty() || only.cell.text.contains(char::is_alphanumeric) => Ok(only.cell),
        _ => {
            let cell = Cell { text: &text[value[0].span.start..value[value.len() - 1].span.end], ..value[0].cell };
            cell.number().map(|_| cell)
        }
    };
    items.chunk_by(|_, next| has_commas && !next.gap.separates() && !next.gap.newline).map(cell).collect()
}

/// `(x, y)`, `(x, y, r)`, `((x, y), r)`, or an interval for each.
fn tuple<'a>(point: &Item<'a>, position: usize, text: &'a str) -> Result<Vec<Cell<'a>>> {
    let fields = point.peeled().items();
    // With both marks, the commas mark decimals.
    if fields.len() < 2 || fields.iter().any(|it| it.gap.comma) && fields.iter().any(|it| it.gap.semicolon) {
        return Err(Cause::NotAPoint(position).at(point.cell.line));
    }
    let mut row = cells(fields, text)?;
    if let Some(k) = fields.iter().positions(is_centre).exactly_one().ok().filter(|_| row.len() == fields.len()) {
        row.splice(k..=k, cells(fields[k].peeled().items(), text)?);
    }
    // Its key is its name.
    row.extend(point.key.map(|text| Cell { text, ..point.cell }).filter(|name| !name.is_figure()));
    Ok(row)
}

fn matrix_rows<'t, 'a>(matrix: &'t Item<'a>) -> Result<Vec<&'t [Item<'a>]>> {
    let items = matrix.items();
    let by_semicolons = items.chunk_by(|_, next| !next.gap.semicolon).collect_vec();
    let by_both = items.chunk_by(|_, next| !next.gap.semicolon && !next.gap.newline).collect_vec();
    if by_semicolons.len() > 1 && by_semicolons.iter().map(|row| row.len()).all_equal() {
        return Ok(by_semicolons);
    }
    // `0,5;0,5` on each line is one point with decimal commas, or two without.
    let has_both = items.iter().any(|it| it.gap.semicolon && !it.gap.newline) && items.iter().any(|it| it.gap.comma);
    let is_flat = by_both.len() == 1 || has_both && !matrix.cell.text.contains('.');
    if is_flat { Err(Cause::FlatList.at(matrix.cell.line)) } else { Ok(by_both) }
}

/// The keys of the points are their header.
fn of_objects<'a>(points: &[&Item<'a>], text: &'a str) -> Result<Table<'a>> {
    let (mut places, mut headings, mut columns) = (HashMap::new(), Vec::new(), Vec::<Vec<Cell>>::new());
    for (row, point) in points.iter().enumerate() {
        let (mut unnamed, mut values) = (["x", "y"].into_iter(), Vec::new());
        let fault = || Cause::NotAPoint(row + 1).at(point.cell.line);
        for field in Some(point.peeled()).filter(|point| point.has_keys()).ok_or_else(fault)?.items() {
            match field.key {
                _ if is_centre(field) => values.extend(unnamed.by_ref().zip(cells(field.peeled().items(), text)?)),
                Some(key) => values.push((key, field.cell)),
                None if !field.gap.separates() && !values.is_empty() => return Err(fault()),
                None => values.push((unnamed.next().ok_or_else(fault)?, field.cell)),
            }
        }
        for (key, cell) in values {
            let place = *places.entry(key).or_insert(headings.len());
            if place == headings.len() {
                Limit::Values.check(points.len() * (place + 1))?;
                headings.push(key);
                columns.push(points.iter().map(|point| Cell { text: "", ..point.cell }).collect());
            }
            columns[place][row] = cell;
        }
    }
    Table::of_columns(headings, &columns)
}
