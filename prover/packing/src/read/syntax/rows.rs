//! Tells rows from other lines, by which of their cells are numbers.

use itertools::Itertools;

use super::lines::{Line, SPACES, Separator, numbers};
use crate::read::labels::Meaning;
use crate::read::number::{Cell, is_among};

/// Words that open a row which a spreadsheet derived from the others.
pub const SUMMARIES: &str = "total sum mean average min max";

/// Which cells of a line are numbers.
pub type Shape = Vec<bool>;

pub fn shape_of(cells: &[Cell]) -> Shape {
    cells.iter().map(Cell::is_numeric).collect()
}

/// The commonest shape, or of several the last, since titles come first. A comment that only has a label such as `#1`
/// becomes a row.
pub fn find_shape(lines: &mut [Line], separator: Separator) -> Option<Shape> {
    let shapes = lines.iter().filter(|line| !line.is_comment).map(|line| shape_of(&line.cells)).zip(0..);
    let candidates = shapes.filter(|(shape, _)| shape.iter().filter(|&&is_numeric| is_numeric).count() >= 2);
    let tally = candidates.into_grouping_map().fold([0, 0], |[count, _], _, position| [count + 1, position]);
    let mut shape = tally.into_iter().max_by_key(|&(_, rank)| rank).map(|(shape, _)| shape);
    for line in lines.iter_mut().filter(|line| line.is_comment) {
        let Some(cells) = marked_row(line, separator) else { continue };
        let is_number = cells[0].text.strip_prefix('#').is_some_and(|rest| rest.parse::<usize>().is_ok());
        let is_label = is_number || line.whole.text.trim_start().starts_with('"');
        if is_label && *shape.get_or_insert_with(|| shape_of(&cells)) == shape_of(&cells) {
            *line = Line { is_comment: false, cells, ..*line };
        }
    }
    shape
}

/// The cells of a comment whose mark may be the start of a label.
pub fn marked_row<'a>(line: &Line<'a>, separator: Separator) -> Option<Vec<Cell<'a>>> {
    let cells = separator.cells(line.whole);
    let name = cells.first()?.text.trim_start_matches(['#', '%', '/']);
    let is_label = name.starts_with(char::is_alphanumeric) || line.whole.text.trim_start().starts_with('"');
    (is_label && numbers(&cells) >= 2 && !is_statement(name)).then_some(cells)
}

/// Whether a line beside named rows is one of them, whose blank cells leave it too few numbers to look like one.
pub fn has_lost_values(line: &Line, row: &Line) -> bool {
    let (name, values) = (line.cells[0].text, &line.cells[1..]);
    let [stem, usual] = [name, row.cells[0].text].map(|name| name.trim_end_matches(char::is_numeric));
    let is_unknown = Meaning::of(name) == Meaning::Unknown && (numbers(values) > 0 || name.len() <= 2);
    let has_dashes = values.iter().any(|cell| is_among(cell.text, "- . -- ? *"));
    let is_name = stem == usual && !stem.is_empty() || is_unknown || has_dashes;
    let has_only_values = values.iter().all(|cell| cell.is_numeric() || !cell.text.contains(char::is_alphanumeric));
    let is_short = values.len() < row.cells.len() && numbers(values) < numbers(&row.cells);
    !row.cells[0].is_numeric() && name.starts_with(char::is_alphabetic) && is_name && has_only_values && is_short
}

pub fn opens_with(line: &Line, labels: &str) -> bool {
    let first = line.cells.iter().find(|cell| !cell.text.is_empty());
    first.is_some_and(|cell| is_among(cell.text.trim_end_matches([':', '=', ' ']), labels))
}

/// Whether a line is text, rather than a row or a damaged row.
pub fn is_remark(line: &Line, row_shape: &Shape, separator: Separator) -> bool {
    let (cells, shape, name) = (&line.cells, shape_of(&line.cells), line.cells[0].text);
    let words = cells.iter().filter(|it| !it.is_figure() && !it.text.is_empty()).map(|it| it.text).collect_vec();
    let lacks = row_shape.iter().enumerate().filter(|&(k, &usual)| usual && shape.get(k) != Some(&true)).count();
    let is_as_wide = shape.len() == row_shape.len();
    match numbers(cells) {
        0 if is_as_wide && cells.iter().zip(row_shape).all(|(cell, &usual)| !usual || cell.is_figure()) => false,
        // A row with the wrong separator has no numeric cell either, but it has no words.
        0 => !words.is_empty() || line.words().split(' ').any(|word| word.starts_with(char::is_alphabetic)),
        1 if words.iter().any(|word| is_statement(word) || is_among(word, "table")) => true,
        _ if opens_with(line, SUMMARIES) || opens_with(line, "container bounds bbox domain") => true,
        // A row may have a setting in spare cells to its left.
        _ if lacks == 0 && is_as_wide && cells.iter().any(|cell| cell.text.is_empty()) => false,
        _ if shape != *row_shape && !shape[0] && is_statement(name) => true,
        // Only among spaces does a title have as many cells as a row by chance.
        numbers if lacks <= 1 && is_as_wide => separator.is(SPACES) && words.len() > numbers && lacks == 1,
        numbers => words.len() >= numbers && lacks > 0,
    }
}

fn is_statement(label: &str) -> bool {
    !matches!(Meaning::of(label), Meaning::Unknown | Meaning::NoLength)
}
