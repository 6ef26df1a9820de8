//! Rows of numbers, with titles, a header or a count before them and remarks after.
//!
//! The danger is to drop a row as if it were a title. So a line becomes a remark only when it is plainly no row, and
//! the description names every such line.

use itertools::Itertools;

use super::count::{numbers_the_columns, preamble_length};
use super::lines::{COMMAS, Line, SPACES, Separator, numbers};
use super::rows::{SUMMARIES, Shape, find_shape, has_lost_values, is_remark, marked_row, opens_with, shape_of};
use crate::decimals::line_list;
use crate::limits::Limit;
use crate::read::error::{Cause, Result};
use crate::read::labels::{Meaning, axis};
use crate::read::meaning::resembles_index;
use crate::read::number::Cell;
use crate::read::records::{BESIDE_COUNT, Records, Remark, Table};

pub fn read<'a>(mut lines: Vec<Line<'a>>, separator: Separator, n: Option<usize>) -> Result<Records<'a>> {
    if !separator.is(SPACES) {
        set_settings_aside(&mut lines);
    }
    // Above a header, even a log that looks like rows is none.
    let is_header = |line: &Line| !line.is_comment && !line.cells.iter().any(Cell::is_figure) && names_axes(line);
    let header = lines.iter().position(is_header).filter(|&k| lines[k..].iter().any(|it| numbers(&it.cells) >= 2));
    let above = header.map_or(0, |k| lines[k].place);
    let shape = find_shape(&mut lines[header.unwrap_or(0)..], separator);
    // What spoils every row, such as a unit in each cell, is a better thing to report than that there are none.
    let spoilt = || lines.iter().rfind(|line| line.cells[0].is_figure()).and_then(|line| line.cells[0].number().err());
    let shape = shape.ok_or_else(|| spoilt().unwrap_or(Cause::NoPoints.into()))?;
    let content = lines.iter().filter(|line| !line.is_comment).collect_vec();
    let is_row = |line: &&Line| line.place > above && !is_remark(line, &shape, separator);
    let start = content.iter().position(is_row).ok_or(Cause::NoPoints)?;
    let end = content.iter().rposition(is_row).ok_or(Cause::NoPoints)? + 1;
    let block = &content[start..end];
    let is_numbered = numbers_the_columns(block, &shape, separator, n)?;
    let is_headed = content[..start].last().is_some_and(|line| headings(line, block, shape.len()).is_some());
    let skipped = if is_numbered || is_headed { is_numbered.into() } else { preamble_length(block, &shape, n)? };
    let (preamble, rows) = block.split_at(skipped);
    let (top, first, last) = (block[0], rows[0], rows[rows.len() - 1]);

    let mut above = lines.iter().rev().filter(|line| line.place < first.place);
    let header = above.find_map(|line| Some((line.place, headings(line, rows, shape.len())?)));
    let (header, headings) = header.unwrap_or((first.place, Vec::new()));
    let below_header = content.partition_point(|line| line.place <= header);
    let mut neighbours = content[below_header.min(start.saturating_sub(1))..start].iter().chain(content.get(end));
    if let Some(line) = neighbours.find(|line| has_lost_values(line, first)) {
        return Err(Cause::MissingValue.at(line.whole.line));
    }
    let table = tabulate(rows, headings, &shape, separator)?;

    let mut lengths = preamble.iter().filter(|_| !is_numbered).flat_map(|line| line.cells.clone()).collect_vec();
    lengths.iter().position(|cell| cell.natural() == Some(rows.len())).map(|count| lengths.remove(count));
    let mut remarks = Vec::from_iter((!lengths.is_empty()).then(|| Remark::Numbers(BESIDE_COUNT.into(), lengths)));
    let (mut passed_over, mut commented_out) = (Vec::new(), Vec::new());
    for line @ &Line { whole, place, is_comment, aside, .. } in &lines {
        let is_like_row = |cells: &[Cell]| shape_of(cells) == shape;
        if place == header || !is_comment && (top.place..=last.place).contains(&place) {
            remarks.extend((!aside.is_empty()).then(|| Remark::Comment(String::new(), Cell { text: aside, ..whole })));
        } else if is_comment && n.is_none() && marked_row(line, separator).is_some_and(|cells| is_like_row(&cells)) {
            return Err(Cause::PointInText { text: whole.text.trim().into(), found: rows.len() }.at(whole.line));
        } else {
            // Among named points, one might be named `max`.
            let is_summary = opens_with(line, "total sum") || opens_with(line, SUMMARIES) && !is_like_row(&line.cells);
            let is_marked = is_comment || is_summary;
            remarks.push(if is_marked { Remark::Comment(String::new(), whole) } else { Remark::Text(whole) });
            commented_out.extend((is_comment && is_like_row(&line.cells)).then_some(whole.line));
            passed_over.extend((!is_comment).then_some(whole.line));
        }
    }
    let note = |lines: Vec<usize>, what| (!lines.is_empty()).then(|| format!("{what}: {}.", line_list(&lines)));
    let mut notes = Vec::from_iter(note(passed_over, "Not points"));
    notes.extend(note(commented_out, "Rows that are commented out"));
    notes.extend(is_numbered.then(|| format!("Line {} numbers the columns.", top.whole.line)));
    let (place, kind) = (format!("lines {} to {}", first.whole.line, last.whole.line), Some(separator.name));
    Ok(Records { table, remarks, has_decimal_commas: !separator.is(COMMAS), place, kind, notes, ..Records::default() })
}

/// Below a header, blank cells after x and y may be left out. But among spaces, nothing shows which cell is blank.
fn tabulate<'a>(rows: &[&Line<'a>], headings: Vec<&'a str>, shape: &Shape, separator: Separator) -> Result<Table<'a>> {
    let width = headings.len().max(shape.len());
    let last_axis = headings.iter().rposition(|heading| axis(heading).is_some());
    let last_needed = if separator.is(SPACES) { last_axis.and(shape.iter().rposition(|&it| it)) } else { last_axis };
    Limit::Values.check(rows.len() * width)?;
    let mut cells = Vec::with_capacity(rows.len() * width);
    for line @ &&Line { whole, .. } in rows {
        let found = line.cells.len();
        if whole.is_ellipsis() {
            return Err(Cause::CutShort.at(whole.line));
        } else if (found != width || numbers(&line.cells) == 0) && is_remark(line, shape, separator) {
            return Err(Cause::StrayText(line.words()).at(whole.line));
        } else if found > width || found <= last_needed.unwrap_or(width - 1) {
            return Err(Cause::RaggedRow { expected: width, found }.at(whole.line));
        }
        cells.extend(line.cells.iter().copied().pad_using(width, |_| Cell { text: "", ..whole }));
    }
    Table::new(headings, cells, width)
}

fn names_axes(line: &Line) -> bool {
    (0..2).all(|wanted| line.cells.iter().any(|cell| axis(cell.text) == Some(wanted)))
}

/// The line as a header, if it names x and y and lines up with the rows.
fn headings<'a>(line: &Line<'a>, rows: &[&Line], width: usize) -> Option<Vec<&'a str>> {
    let mut headings = line.cells.iter().map(|cell| cell.text).collect_vec();
    // Prose may mention x and y too, so a comment may have only one word that is not known as a heading.
    let words = headings.iter().filter(|it| axis(it).is_none() && Meaning::of(it).quantity().is_none());
    let is_prose = || line.is_comment && words.filter(|word| word.len() > 1).count() > usize::from(width > 2);
    // In `x=0.5 y=0.5` they label a point.
    let has_values = headings.iter().any(|heading| heading.contains('=') && heading.ends_with(char::is_numeric));
    if !names_axes(line) || is_prose() || has_values || numbers(&line.cells) >= 2 {
        return None;
    }
    // Packomania, AMPL and R leave the first column without a heading.
    let firsts = rows.iter().map(|line| line.cells[0]).collect_vec();
    if headings.len() + 1 == width && (resembles_index(&firsts) || numbers(&firsts) == 0) {
        headings.insert(0, "index");
    }
    // Most rows are shorter than the header if its last columns hold occasional notes.
    let fills_header = rows.iter().any(|row| row.cells.len() == headings.len());
    (fills_header && headings.get(width..)?.iter().all(|heading| axis(heading).is_none())).then_some(headings)
}

/// A spreadsheet may have names and their values in the spare cells beside the rows.
fn set_settings_aside(lines: &mut [Line]) {
    let is_setting = |pair: &[Cell]| !pair[0].is_figure() && !pair[0].text.is_empty() && pair[1].is_figure();
    let places = lines.iter().filter_map(|line| Some(2 + line.cells.get(2..)?.windows(2).position(is_setting)?));
    let Some(column) = places.min() else { return };
    let is_filled = |cell: &Cell| !cell.text.is_empty();
    let is_spare = lines.iter().any(|line| !line.is_comment && line.cells.len() <= column && numbers(&line.cells) >= 2)
        || !lines.iter().any(|line| line.cells.get(column - 1).is_some_and(is_filled));
    for line in lines.iter_mut().filter(|line| is_spare && !line.is_comment) {
        let Some((row, spare)) = line.cells.split_at_checked(column) else { continue };
        if let Some((last, first)) = row.iter().rposition(is_filled).zip(spare.iter().copied().find(is_filled)) {
            line.aside = &line.whole.text[first.text.as_ptr().addr() - line.whole.text.as_ptr().addr()..];
            line.cells.truncate(last + 1);
        }
    }
}
