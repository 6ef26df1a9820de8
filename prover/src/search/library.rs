//! The placements of all that is known, arranged for the walk. All of it can be rebuilt from the `State`.

use std::collections::HashSet;

use cert_format::{Grid, Pattern};
use checker::cover::table::Table;
use rayon::prelude::*;

use super::state::{Learned, State};
use super::store::Store;
use crate::tiles::Tiles;

pub struct Library {
    grid: Grid,
    pub table: Table,
    /// The placements that may be used, but for those in the table.
    pub reserve: Store,
    /// Those that have been. They are tried first: there are fewer, and they add nothing to the certificate.
    pub active: Store,
    used: HashSet<Tiles>,
    pub used_shapes: HashSet<Tiles>,
    /// Narrow placements in the table, and those that wait for the next one.
    tabled: usize,
    untabled: usize,
}

impl Library {
    /// For a walk over `walked`: the whole grid, or its first columns.
    pub fn new(state: &State, grid: Grid, walked: Grid) -> Self {
        let (tabled, untabled) = state.learned.split_at(state.tabled);
        let narrow = narrow_placements(tabled, grid);
        let reserve = placements(tabled, grid).filter(|tiles| !tiles.is_narrow()).chain(placements(untabled, grid));
        let reserve = reserve.chain(survivor_placements(&state.survivors, grid));
        let (table, reserve) = rayon::join(|| Table::new(walked, &narrow), || Store::new(reserve));
        Self {
            grid,
            table,
            reserve,
            active: Store::new(state.used.iter().copied()),
            used: state.used.iter().copied().collect(),
            used_shapes: state.used.iter().map(|tiles| tiles.shape(grid)).collect(),
            tabled: narrow.len(),
            untabled: placements(untabled, grid).filter(|tiles| tiles.is_narrow()).count(),
        }
    }

    /// Takes in the findings of an epoch, and returns those of `used` that are used for the first time.
    pub fn extend(&mut self, learned: &[Learned], survivors: &[Tiles], mut used: Vec<Tiles>) -> Vec<Tiles> {
        let mut new: Vec<_> = placements(learned, self.grid).collect();
        self.untabled += new.iter().filter(|tiles| tiles.is_narrow()).count();
        new.extend(survivor_placements(survivors, self.grid));
        let note_uses = || {
            used.retain(|&tiles| self.used.insert(tiles));
            self.used_shapes.extend(used.iter().map(|tiles| tiles.shape(self.grid)));
            self.active.extend(used.iter().copied());
        };
        rayon::join(|| self.reserve.extend(new), note_uses);
        used
    }

    /// Whether enough narrow placements have gathered to be worth a new table.
    pub fn table_is_stale(&self) -> bool {
        self.untabled > self.tabled / 4 + 1000
    }
}

fn placements(learned: &[Learned], grid: Grid) -> impl Iterator<Item = Tiles> {
    learned.iter().flat_map(move |learned| learned.core.tiles.images(grid)).map(|image| image.tiles)
}

fn survivor_placements(survivors: &[Tiles], grid: Grid) -> impl Iterator<Item = Tiles> {
    survivors.iter().flat_map(move |survivor| survivor.orbit(grid)).map(|image| image.tiles)
}

/// The placements that feed the table.
pub fn narrow_placements(learned: &[Learned], grid: Grid) -> Vec<Pattern> {
    let narrow =
        learned.par_chunks(1024).flat_map_iter(|some| placements(some, grid).filter(|tiles| tiles.is_narrow()));
    narrow.map(Pattern::from).collect()
}
