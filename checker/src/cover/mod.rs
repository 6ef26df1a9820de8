//! The cover: every pattern of n tiles contains a placed lemma, up to a symmetry of the grid.
//!
//! The walk fills the columns from left to right and leaves a prefix in three cases only: it
//! contains a placed lemma; the table shows that n points no longer fit; or none of its completions
//! is *canonical*. A pattern is canonical if its left half has at least as many tiles as its right
//! half, and its list of columns is not greater than that of its vertical mirror image. Mirroring
//! x gives the first property; mirroring y then gives the second and keeps the first.

mod index;
mod table;

use std::sync::atomic::{AtomicUsize, Ordering};

use cert_format::{Grid, Pattern};
use rayon::prelude::*;

use crate::Progress;
use crate::grid::Tiling;
use index::{Index, Sieve};
use table::Table;

/// The columns of a cube, the unit of work for a thread.
const CUBE_COLUMNS: usize = 2;

/// The first columns of a pattern; the others are empty.
#[derive(Clone, Copy, Default)]
struct Prefix {
    columns: [u8; 8],
    length: usize,
    points: u32,
}

impl Prefix {
    fn with(mut self, column: u8) -> Self {
        self.columns[self.length] = column;
        self.length += 1;
        self.points += column.count_ones();
        self
    }

    /// False only if no completion to n tiles is canonical.
    fn may_be_canonical(&self, grid: Grid, n: u32) -> bool {
        let cols = usize::from(grid.cols);
        let mirrored = self.columns.map(|column| column.reverse_bits() >> (8 - grid.rows));
        let left = || self.columns[..cols / 2].iter().map(|column| column.count_ones()).sum::<u32>();
        // Once only the right half is missing, it must hold the other n − points tiles.
        self.columns <= mirrored && (self.length != cols.div_ceil(2) || self.points + left() >= n)
    }
}

struct Cover {
    grid: Grid,
    n: u32,
    table: Table,
    index: Index,
}

impl Cover {
    /// Calls `visit` on the open extensions of `prefix` to `length` columns, until it returns one.
    fn walk(
        &self,
        sieve: &mut Sieve,
        prefix: Prefix,
        length: usize,
        visit: &mut impl FnMut(Prefix) -> Option<Prefix>,
    ) -> Option<Prefix> {
        if prefix.length == length {
            return visit(prefix);
        }
        (self.table.next_columns(&prefix, self.n - prefix.points)).find_map(|column| {
            let longer = prefix.with(column);
            let open = longer.points <= self.n
                && longer.may_be_canonical(self.grid, self.n)
                && !sieve.completes_placement(&self.index, &longer);
            if open { self.walk(sieve, longer, length, visit) } else { None }
        })
    }
}

/// A canonical pattern of n tiles that contains none of `placed`, if there is one.
pub fn first_open_pattern(
    tiling: Tiling,
    n: u8,
    placed: Vec<Pattern>,
    report: &(dyn Fn(Progress) + Sync),
) -> Option<Pattern> {
    let grid = tiling.grid();
    let cols = usize::from(grid.cols);
    let (narrow, wide): (Vec<_>, Vec<_>) = placed.into_par_iter().partition(|&pattern| table::is_narrow(pattern));
    let (table, index) = rayon::join(|| Table::new(grid, &narrow), || Index::new(wide));
    let cover = Cover { grid, n: n.into(), table, index };
    let mut cubes = Vec::new();
    cover.walk(&mut Sieve::new(&cover.index), Prefix::default(), CUBE_COLUMNS.min(cols), &mut |cube| {
        cubes.push(cube);
        None
    });
    let done = AtomicUsize::new(0);
    let open = cubes.par_iter().with_max_len(1).find_map_first(|&cube| {
        let open = cover.walk(&mut Sieve::new(&cover.index), cube, cols, &mut Some);
        report(Progress::Cover { done: done.fetch_add(1, Ordering::Relaxed) + 1, total: cubes.len() });
        open
    });
    open.map(|prefix| Pattern(prefix.columns))
}

/// The last column in which a pattern has a tile.
fn last_column(pattern: Pattern) -> usize {
    pattern.0.iter().rposition(|&column| column != 0).expect("a placed pattern has a tile")
}
