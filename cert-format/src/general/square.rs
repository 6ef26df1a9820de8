//! Between the types of formats 1 and 2 and those of format 3.

use super::types::{Assertion, Batch, Container, Header, Lemma, Mesh, Scope, TileSet};
use crate::limits::GRID_SIDE;
use crate::types::{self as square, Conclusion, Grid, Pattern, SIDE};

impl Mesh {
    /// The mesh that formats 1 and 2 mean by a grid of at most 8×8.
    pub fn of_square(grid: Grid) -> Self {
        // The checker refuses a grid with no tiles.
        let length = |count: u8| SIDE.checked_div(count.into()).unwrap_or(0);
        let cell = [grid.cols, grid.rows].map(|count| u32::try_from(length(count)).expect("the side has 28 bits"));
        Self { grid, cell, seam: grid.cols / 2 * grid.rows }
    }
}

/// The same tiles by number. A pattern that leaves the grid gives the empty set, which the checker refuses too.
pub fn tiles_of(pattern: Pattern, grid: Grid) -> TileSet {
    let mut tiles = 0;
    for (col, column) in (0..).zip(pattern.0) {
        let height = if col < grid.cols { grid.rows } else { 0 };
        if column.unbounded_shr(height.into()) != 0 {
            return TileSet(0);
        }
        tiles |= u128::from(column) << (col * grid.rows);
    }
    TileSet(tiles)
}

/// Undoes [`tiles_of`], for a grid of at most 8×8.
pub fn pattern_of(TileSet(tiles): TileSet, grid: Grid) -> Pattern {
    let column = |col: u8| (tiles >> (col * grid.rows)) % (1 << grid.rows);
    Pattern([0, 1, 2, 3, 4, 5, 6, 7].map(|col| column(col).to_le_bytes()[0]))
}

impl From<square::Header> for Header {
    fn from(square::Header { n, grid, precision, lower, classes }: square::Header) -> Self {
        let mesh = Mesh::of_square(grid);
        Self { n, container: Container::Square, mesh, precision, lower, assertion: Assertion::Classes(classes) }
    }
}

impl Header {
    /// The same header in formats 1 and 2, if they can state it.
    pub fn for_square(&self) -> Option<square::Header> {
        let grid = self.mesh.grid;
        let fits = grid.cols <= GRID_SIDE && grid.rows <= GRID_SIDE && self.mesh == Mesh::of_square(grid);
        let (true, Container::Square, Assertion::Classes(classes)) = (fits, &self.container, &self.assertion) else {
            return None;
        };
        let lower = self.lower.clone();
        Some(square::Header { n: self.n, grid, precision: self.precision, lower, classes: classes.clone() })
    }
}

impl Lemma {
    /// In formats 1 and 2, a lemma is confined exactly if it lands.
    pub fn from_square(square::Lemma { pattern, conclusion, steps, placements }: square::Lemma, grid: Grid) -> Self {
        let scope = if conclusion == Conclusion::Lands { Scope::Confined } else { Scope::Anywhere };
        Self { pattern: tiles_of(pattern, grid), scope, conclusion, steps, placements }
    }

    /// The tiles of a square lie within its walls, so a lemma stays true without its scope.
    fn into_square(self, grid: Grid) -> square::Lemma {
        let Self { pattern, conclusion, steps, placements, .. } = self;
        square::Lemma { pattern: pattern_of(pattern, grid), conclusion, steps, placements }
    }
}

impl Batch {
    pub(super) fn from_square(square::Batch { phase, lemmas }: square::Batch, grid: Grid) -> Self {
        Self { phase, lemmas: lemmas.into_iter().map(|lemma| Lemma::from_square(lemma, grid)).collect() }
    }

    pub(super) fn into_square(self, grid: Grid) -> square::Batch {
        let lemmas = self.lemmas.into_iter().map(|lemma| lemma.into_square(grid));
        square::Batch { phase: self.phase, lemmas: lemmas.collect() }
    }
}
