//! An upper bound on the points that still fit, from the placements within three adjacent columns.
//!
//! Going backwards, the most that fit from column c on, after two given columns, is the largest
//! over all choices for c that complete no such placement, of its tiles plus the most from c + 1 on.

use cert_format::{Grid, Pattern};
use rayon::prelude::*;

use super::{Prefix, last_column};

/// Whether the table deals with this placement.
pub fn is_narrow(pattern: Pattern) -> bool {
    pattern.0[..last_column(pattern).saturating_sub(2)].iter().all(|&column| column == 0)
}

#[derive(Clone, Copy)]
struct Choice {
    column: u8,
    /// The most points in this column and those after it.
    most: u8,
}

pub struct Table {
    rows: u8,
    /// For each column and each value of the two before it: the choices, fullest first.
    choices: Vec<Vec<Vec<Choice>>>,
}

/// The two columns before column `end` as one number. Columns left of the grid are empty.
fn window(columns: &[u8; 8], end: usize, rows: u8) -> usize {
    columns[end.saturating_sub(2)..end].iter().fold(0, |window, &column| (window << rows) + usize::from(column))
}

impl Table {
    pub fn new(grid: Grid, narrow: &[Pattern]) -> Self {
        let (rows, windows) = (grid.rows, 1 << (2 * grid.rows));
        let mut choices = vec![Vec::new(); grid.cols.into()];
        let mut most_after = vec![0_u8; windows];
        for col in (0..choices.len()).rev() {
            let blocked = blocked_triples(narrow, col, rows);
            let choices_after = |window: usize| {
                let free = (0..=u8::MAX >> (8 - rows)).filter_map(|column| {
                    let triple = (window << rows) + usize::from(column);
                    let tiles = u8::try_from(column.count_ones()).expect("a column has at most 8 tiles");
                    (!blocked[triple]).then(|| Choice { column, most: tiles + most_after[triple % windows] })
                });
                let mut free: Vec<_> = free.collect();
                free.sort_by_key(|choice| std::cmp::Reverse(choice.most));
                free
            };
            choices[col] = (0..windows).into_par_iter().map(choices_after).collect();
            // The empty column completes no placement, so there is always a choice.
            most_after = choices[col].iter().map(|free: &Vec<Choice>| free[0].most).collect();
        }
        Self { rows, choices }
    }

    /// The next columns that complete no narrow placement and leave room for `missing` points.
    pub fn next_columns(&self, prefix: &Prefix, missing: u32) -> impl Iterator<Item = u8> {
        let free = &self.choices[prefix.length][window(&prefix.columns, prefix.length, self.rows)];
        free.iter().take_while(move |choice| u32::from(choice.most) >= missing).map(|choice| choice.column)
    }
}

/// For each value of the three columns up to `col`: whether it holds a placement that ends there.
fn blocked_triples(narrow: &[Pattern], col: usize, rows: u8) -> Vec<bool> {
    let mut blocked = vec![false; 1 << (3 * rows)];
    for pattern in narrow.iter().filter(|&&pattern| last_column(pattern) == col) {
        blocked[(window(&pattern.0, col, rows) << rows) + usize::from(pattern.0[col])] = true;
    }
    // Adding a tile to a blocked triple leaves it blocked.
    for tile in 0..3 * rows {
        for chunk in blocked.chunks_mut(2 << tile) {
            let (without, with) = chunk.split_at_mut(1 << tile);
            with.iter_mut().zip(without).for_each(|(with, without)| *with |= *without);
        }
    }
    blocked
}
