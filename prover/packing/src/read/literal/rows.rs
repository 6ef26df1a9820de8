//! Turns a list of points into rows of cells.

use super::find::{Form, is_centre};
use super::syntax::Item;
use crate::limits::Limit;
use crate::read::columns::{Role, Rows};
use crate::read::error::{Cause, ImportError};
use crate::read::labels::Meaning;
use crate::read::listing::Listing;
use crate::read::number::Cell;

/// `text` is the whole file.
pub fn read(form: &Form, text: &str, source: String) -> Result<Listing, ImportError> {
    match form {
        Form::Points(points) if points.iter().any(|point| has_keys(point)) => read_objects(points, text, source),
        Form::Points(points) => {
            read_rows((1..).zip(points).map(|(position, point)| tuple(point, position, text)), source)
        }
        Form::Matrix(matrix) => read_rows(matrix_rows(matrix)?.into_iter().map(|row| cells(row, text)), source),
        Form::Axes(axes) => {
            let [xs, ys] = axes.map(|axis| cells(axis.items(), text));
            let (xs, ys) = (xs?, ys?);
            if let Some(spare) = xs.get(ys.len()).or(ys.get(xs.len())) {
                return Err(Cause::MissingValue.at(spare.line));
            }
            Rows::new(xs.into_iter().zip(ys).flat_map(<[Cell; 2]>::from).collect(), 2)?
                .read(&[Role::X, Role::Y], source)
        }
    }
}

fn has_keys(point: &Item) -> bool {
    point.peeled().items().iter().any(|field| field.key.is_some())
}

fn read_rows<'a>(
    rows: impl Iterator<Item = Result<Vec<Cell<'a>>, ImportError>>,
    source: String,
) -> Result<Listing, ImportError> {
    let (mut cells, mut width) = (Vec::new(), None);
    for row in rows {
        let row = row?;
        let expected = *width.get_or_insert(row.len());
        if row.len() != expected {
            return Err(Cause::RaggedRow { expected, found: row.len() }.at(row[0].line));
        }
        cells.extend(row);
    }
    let rows = Rows::new(cells, width.unwrap_or(0))?;
    let roles = rows.infer()?;
    let names: Vec<&str> = roles.iter().map(|role| role.name()).collect();
    rows.read(&roles, format!("{source}, as `{}`", names.join(" ")))
}

/// The values of one or more items. Where commas part them, all between two commas is one value, so that a formula is
/// refused and not read as several.
fn cells<'a>(items: &[Item<'a>], text: &'a str) -> Result<Vec<Cell<'a>>, ImportError> {
    let has_commas = items.iter().skip(1).any(|item| item.gap.comma);
    let values = items.chunk_by(|_, next| has_commas && !next.gap.separates() && !next.gap.newline);
    let cell = |value: &[Item<'a>]| match value {
        [only] if only.text.is_empty() || only.text.contains(char::is_alphanumeric) => Ok(only.cell()),
        _ => {
            let cell = Cell { line: value[0].line, text: &text[value[0].span.start..value[value.len() - 1].span.end] };
            cell.number().map(|_| cell)
        }
    };
    values.map(cell).collect()
}

/// `(x, y)`, `(x, y, r)`, `((x, y), r)`, or an interval for each.
fn tuple<'a>(point: &Item<'a>, position: usize, text: &'a str) -> Result<Vec<Cell<'a>>, ImportError> {
    let fields = point.peeled().items();
    // With both marks, the commas mark decimals.
    let has_both_marks = fields.iter().any(|it| it.gap.comma) && fields.iter().any(|it| it.gap.semicolon);
    if fields.len() < 2 || has_both_marks {
        return Err(Cause::NotAPoint(position).at(point.line));
    }
    let mut row = cells(fields, text)?;
    let mut centres = fields.iter().enumerate().filter(|(_, field)| is_centre(field));
    if let (Some((k, centre)), None, true) = (centres.next(), centres.next(), row.len() == fields.len()) {
        row.splice(k..=k, cells(centre.peeled().items(), text)?);
    }
    Ok(row)
}

fn matrix_rows<'t, 'a>(matrix: &'t Item<'a>) -> Result<Vec<&'t [Item<'a>]>, ImportError> {
    let items = matrix.items();
    let by_semicolons: Vec<_> = items.chunk_by(|_, next| !next.gap.semicolon).collect();
    let by_both: Vec<_> = items.chunk_by(|_, next| !next.gap.semicolon && !next.gap.newline).collect();
    let is_even = by_semicolons.len() > 1 && by_semicolons.iter().all(|row| row.len() == by_semicolons[0].len());
    // `0,5;0,5` on each line is one point with decimal commas, or two without.
    let is_ambiguous = items.iter().any(|item| item.gap.semicolon && !item.gap.newline)
        && items.iter().any(|item| item.gap.comma)
        && !matrix.text.contains('.');
    match by_both.len() {
        _ if is_even => Ok(by_semicolons),
        1 => Err(Cause::FlatList.at(matrix.line)),
        _ if is_ambiguous => Err(Cause::FlatList.at(matrix.line)),
        _ => Ok(by_both),
    }
}

/// The keys of the points are their header.
fn read_objects<'a>(points: &[&Item<'a>], text: &'a str, source: String) -> Result<Listing, ImportError> {
    Limit::Points.check(points.len())?;
    let mut known = std::collections::HashMap::new();
    let (mut headings, mut objects) = (Vec::new(), Vec::new());
    for (position, point) in (1..).zip(points) {
        let mut values = Vec::new();
        for (key, cell) in
            named_values(point, text)?.filter(|_| has_keys(point)).ok_or(Cause::NotAPoint(position).at(point.line))?
        {
            let column = *known.entry(key).or_insert_with(|| {
                let matters = !matches!(Role::named(key), Role::Ignored | Role::Index) || Meaning::of(key).is_some();
                headings.extend(matters.then_some(key));
                matters.then(|| headings.len() - 1)
            });
            values.extend(column.map(|column| (column, cell)));
        }
        objects.push(values);
    }
    Limit::Values.check(points.len() * headings.len())?;
    let mut cells = Vec::with_capacity(points.len() * headings.len());
    for (point, values) in points.iter().zip(objects) {
        let start = cells.len();
        cells.resize(start + headings.len(), Cell { line: point.line, text: "" });
        values.into_iter().for_each(|(column, cell)| cells[start + column] = cell);
    }
    let roles: Vec<Role> = headings.iter().map(|key| Role::named(key)).collect();
    Rows::new(cells, headings.len())?.read_headed(&roles, &headings, source)
}

/// `None` if a number has no name.
fn named_values<'a>(point: &Item<'a>, text: &'a str) -> Result<Option<Vec<(&'a str, Cell<'a>)>>, ImportError> {
    let (mut values, mut unnamed) = (Vec::new(), ["x", "y"].into_iter());
    for field in point.peeled().items() {
        match field.key {
            _ if is_centre(field) => values.extend(unnamed.by_ref().zip(cells(field.peeled().items(), text)?)),
            Some(key) => values.push((key, field.cell())),
            None if field.gap.separates() || values.is_empty() => match unnamed.next() {
                Some(axis) => values.push((axis, field.cell())),
                None => return Ok(None),
            },
            None => return Ok(None),
        }
    }
    Ok(Some(values))
}
