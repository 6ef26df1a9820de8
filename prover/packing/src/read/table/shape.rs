//! Tells rows from other lines, by which of their cells are numbers.

use std::collections::BTreeMap;

use crate::read::labels::Meaning;
use crate::read::lines::{Line, Separator};
use crate::read::number::{Cell, all_digits, is_among, starts_like_a_number};

/// Words that introduce a count.
pub const COUNT_LABELS: &str = "n count circles points";
/// Words that open a row which a spreadsheet derived from the others.
pub const SUMMARY_LABELS: &str = "total sum mean average min max";

/// Which cells of a line are numbers.
pub type Shape = Vec<bool>;

pub fn shape_of(cells: &[Cell]) -> Shape {
    cells.iter().map(Cell::is_numeric).collect()
}

/// Of equally common shapes, the one of the latest line wins, since titles come first.
pub fn commonest_shape<'a>(lines: impl Iterator<Item = &'a Line<'a>>) -> Option<Shape> {
    let mut tally = BTreeMap::<Shape, [usize; 2]>::new();
    for (position, line) in lines.enumerate() {
        let entry = tally.entry(shape_of(&line.cells)).or_default();
        *entry = [entry[0] + 1, position];
    }
    tally.retain(|shape, _| shape.iter().filter(|&&numeric| numeric).count() >= 2);
    tally.into_iter().max_by_key(|&(_, rank)| rank).map(|(shape, _)| shape)
}

/// The cells of a comment whose mark may be the start of a label.
pub fn marked_row<'a>(line: &Line<'a>, separator: Separator) -> Option<Vec<Cell<'a>>> {
    let cells = separator.cells(line.number, line.text);
    let name = cells.first()?.text.trim_start_matches(['#', '%', '/']);
    let is_label = name.starts_with(char::is_alphanumeric) || line.text.trim_start().starts_with('"');
    (is_label && Meaning::of(name).is_none() && cells.iter().filter(|cell| cell.is_numeric()).count() >= 2)
        .then_some(cells)
}

/// Makes rows of the comments that only have a label such as `#1`, and returns the shape of the rows.
pub fn restore_marked_rows(lines: &mut [Line], mut shape: Option<Shape>, separator: Separator) -> Option<Shape> {
    for line in lines.iter_mut().filter(|line| line.is_comment) {
        let Some(cells) = marked_row(line, separator) else { continue };
        let is_label =
            cells[0].text.strip_prefix('#').is_some_and(all_digits) || line.text.trim_start().starts_with('"');
        if is_label && *shape.get_or_insert_with(|| shape_of(&cells)) == shape_of(&cells) {
            *line = Line { is_comment: false, cells, ..*line };
        }
    }
    shape
}

pub fn numbers_the_columns(line: &Line, shape: &Shape) -> bool {
    let cells = &line.cells[usize::from(line.cells[0].text.is_empty())..];
    let counts_from = |first: usize| cells.iter().zip(first..).all(|(cell, k)| cell.text == k.to_string());
    cells.len() >= 2 && cells.len() + 1 >= shape.len() && (counts_from(0) || counts_from(1))
}

pub fn opens_with(line: &Line, labels: &str) -> bool {
    let first = line.cells.iter().find(|cell| !cell.text.is_empty());
    first.is_some_and(|cell| is_among(cell.text.trim_end_matches([':', '=', ' ']), labels))
}

/// Whether a line is text, rather than a row or a damaged row.
pub fn is_remark(line: &Line, row_shape: &Shape, separator: Separator) -> bool {
    let is_word = |cell: &&Cell| !cell.is_numeric() && !cell.text.is_empty() && !starts_like_a_number(cell.text);
    let words = line.cells.iter().filter(is_word).count();
    let is_label = |cell: &Cell| {
        let word = cell.text.trim_end_matches([':', '=', ' ']);
        is_among(word, COUNT_LABELS) || is_among(word, "table") || Meaning::of(word).is_some()
    };
    let shape = shape_of(&line.cells);
    let numbers_in_place = shape.iter().zip(row_shape).filter(|&(&here, &usual)| here && usual).count();
    let lacks = row_shape.iter().filter(|&&numeric| numeric).count() - numbers_in_place;
    let is_as_wide = shape.len() == row_shape.len();
    let has_figures_in_place =
        line.cells.iter().zip(row_shape).all(|(cell, &usual)| !usual || starts_like_a_number(cell.text));
    match line.numeric_cells() {
        0 if is_as_wide && has_figures_in_place => false,
        // A row with the wrong separator has no numeric cell either, but it has no words.
        0 => words > 0 || line.words().split(' ').any(|word| word.starts_with(char::is_alphabetic)),
        1 if line.cells.iter().any(is_label) => true,
        _ if opens_with(line, SUMMARY_LABELS) || opens_with(line, "container bounds bbox domain") => true,
        _ if shape != *row_shape && !shape[0] && is_label(&line.cells[0]) => true,
        // Only among spaces does a title have as many cells as a row by chance.
        numbers if lacks <= 1 && is_as_wide => separator.is_space() && words > numbers && lacks == 1,
        numbers => words >= numbers && lacks > 0,
    }
}
