//! An upper bound on the points that still fit, from the placements within three adjacent columns.
//!
//! Going backwards, the most that fit from column c on, after two given columns, is the largest
//! over all choices for c that complete no such placement, of its tiles plus the most from c + 1 on.

use std::ops::RangeInclusive;

use cert_format::{Grid, Pattern};

use super::{Prefix, last_column};

/// Whether the table deals with this placement.
pub fn is_narrow(pattern: Pattern) -> bool {
    pattern.0[..last_column(pattern).saturating_sub(2)].iter().all(|&column| column == 0)
}

/// A set of values of a column. Iterating takes them out in increasing order.
#[derive(Clone, Copy, Default, PartialEq)]
pub struct Columns([u128; 2]);

impl Columns {
    fn insert(&mut self, column: u8) {
        self.0[usize::from(column / 128)] |= 1 << (column % 128);
    }

    fn union(self, other: Self) -> Self {
        Self([self.0[0] | other.0[0], self.0[1] | other.0[1]])
    }

    #[inline]
    fn without(self, other: Self) -> Self {
        Self([self.0[0] & !other.0[0], self.0[1] & !other.0[1]])
    }
}

impl FromIterator<u8> for Columns {
    fn from_iter<I: IntoIterator<Item = u8>>(columns: I) -> Self {
        let mut set = Self::default();
        columns.into_iter().for_each(|column| set.insert(column));
        set
    }
}

impl Iterator for Columns {
    type Item = u8;

    #[inline]
    fn next(&mut self) -> Option<u8> {
        let (half, first) = if self.0[0] != 0 { (&mut self.0[0], 0) } else { (&mut self.0[1], 128) };
        let column = first + half.trailing_zeros();
        *half &= half.checked_sub(1)?;
        column.try_into().ok()
    }
}

/// What is known about one column.
struct Stage {
    rows: u8,
    /// For each value of the two columns before: the choices that complete a placement.
    blocked: Vec<Columns>,
    /// For each value of the column before, and each k: the choices after which k points may fit.
    roomy: Vec<[Columns; 65]>,
}

impl Stage {
    #[inline]
    fn choices(&self, [far, near]: [u8; 2], missing: usize) -> Columns {
        self.roomy[usize::from(near)][missing].without(self.blocked[window([far, near], self.rows)])
    }

    /// The most points in this column and those after it. Empty columns complete no placement.
    fn most(&self, before: [u8; 2]) -> usize {
        (1..=64).take_while(|&missing| self.choices(before, missing) != Columns::default()).count()
    }
}

/// The bound for every column of a grid.
pub struct Table(Vec<Stage>);

/// The two columns before column `end`. Columns left of the grid are empty.
#[inline]
fn before(columns: [u8; 8], end: usize) -> [u8; 2] {
    [2, 1].map(|back| end.checked_sub(back).map_or(0, |col| columns[col]))
}

#[inline]
fn window([far, near]: [u8; 2], rows: u8) -> usize {
    (usize::from(far) << rows) + usize::from(near)
}

/// Every value that a column can have.
fn values(rows: u8) -> RangeInclusive<u8> {
    0..=u8::MAX >> (8 - rows)
}

impl Table {
    /// All of `narrow` must be narrow.
    pub fn new(grid: Grid, narrow: &[Pattern]) -> Self {
        let rows = grid.rows;
        let mut stages: Vec<Stage> = Vec::new();
        for col in (0..grid.cols.into()).rev() {
            let roomy = values(rows).map(|near| {
                let mut roomy = [Columns::default(); 65];
                for column in values(rows) {
                    let tiles = (0..8).filter(|row| column >> row & 1 == 1).count();
                    let most = tiles + stages.first().map_or(0, |next| next.most([near, column]));
                    roomy[..=most].iter_mut().for_each(|choices| choices.insert(column));
                }
                roomy
            });
            stages.insert(0, Stage { rows, blocked: blocked(narrow, col, rows), roomy: roomy.collect() });
        }
        Self(stages)
    }

    /// The next columns that complete no narrow placement and leave room for `missing` points.
    #[inline]
    pub fn next_columns(&self, prefix: &Prefix, missing: u8) -> Columns {
        self.0[prefix.length].choices(before(prefix.columns, prefix.length), missing.into())
    }
}

fn blocked(narrow: &[Pattern], col: usize, rows: u8) -> Vec<Columns> {
    let supersets: Vec<Columns> =
        values(rows).map(|part| values(rows).filter(|all| all & part == part).collect()).collect();
    let mut blocked = vec![Columns::default(); 1 << (2 * rows)];
    for pattern in narrow.iter().filter(|&&pattern| last_column(pattern) == col) {
        let entry = &mut blocked[window(before(pattern.0, col), rows)];
        *entry = entry.union(supersets[usize::from(pattern.0[col])]);
    }
    // A choice stays blocked when a tile is added to the columns before it.
    for tile in (0..2 * rows).map(|bit| 1 << bit) {
        for window in (0..blocked.len()).filter(|window| window & tile != 0) {
            blocked[window] = blocked[window].union(blocked[window - tile]);
        }
    }
    blocked
}
