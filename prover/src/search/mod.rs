//! Phases 1 to 3: walks the patterns column by column, and learns a lemma wherever none applies.
//!
//! The walk is shared among a fixed number of *lanes*. In an *epoch* each lane does a fixed amount of work, seeing
//! only what was known when the epoch began; then their findings are pooled in order. So the result does not depend
//! on the threads, and the state between two epochs is a checkpoint. `docs/search.md` has more.

mod lane;
mod pool;
pub mod refute;
mod schedule;
pub mod state;
mod store;

use std::collections::HashSet;
use std::time::Instant;

use cert_format::{Grid, Pattern, Phase};
use checker::cover::table::Table;
use rayon::prelude::*;

use crate::kernel::{Geometry, Kernel};
use crate::settings::{Settings, Shard};
use crate::tiles::Tiles;
use crate::tune;
use crate::witness::Packing;
use lane::{Harvest, Lane};
use state::{Learned, Stage, State, Tally};
use store::Store;

pub const STRIP_COLUMNS: u8 = 3;
/// A packing must beat the best by this much to replace it. The endgame looks closer.
const IMPROVEMENT: f64 = 1e-9;

/// The patterns that a stage walks.
#[derive(Clone, Copy)]
struct Target {
    grid: Grid,
    tiles: u8,
}

pub struct Search {
    n: u8,
    grid: Grid,
    shard: Option<Shard>,
    kernel: Kernel,
    state: State,
    // The rest is derived from `state`.
    geometry: Geometry,
    table: Table,
    /// The placements that may be used.
    reserve: Store,
    /// Those that have been. They are tried first: there are fewer, and they add nothing to the certificate.
    active: Store,
    used: HashSet<Tiles>,
    used_shapes: HashSet<Tiles>,
    learned_shapes: HashSet<Tiles>,
    /// Narrow placements in the table, and those that wait for the next one.
    tabled_placements: usize,
    untabled_placements: usize,
}

/// The sizes of strip that are worth refuting: those denser than the whole pattern.
pub fn strip_sizes(n: u8, grid: Grid) -> std::ops::Range<u8> {
    let average = (STRIP_COLUMNS * n).div_ceil(grid.cols);
    let end = if grid.cols > STRIP_COLUMNS + 1 { (average + 6).min(STRIP_COLUMNS * grid.rows + 1) } else { 0 };
    average + tune("STRIP", 1.0) as u8..end
}

impl Search {
    /// A search that has done nothing yet, but knows the lemmas and the packing of `known`.
    pub fn start(settings: &Settings, kernel: Kernel, known: State) -> Self {
        let first = strip_sizes(settings.n, settings.grid).next_back().map_or(Stage::Learn, |tiles| Stage::Strips { tiles });
        let mut search = Self::resume(settings, kernel, State { tally: Tally::default(), ..known });
        search.begin(first);
        search
    }

    /// A search that has only to trim what the shards of a run have learned.
    pub fn after_shards(settings: &Settings, kernel: Kernel, pooled: State) -> Self {
        let mut search = Self::resume(settings, kernel, pooled);
        search.begin(Stage::Trim);
        search
    }

    pub fn resume(settings: &Settings, kernel: Kernel, state: State) -> Self {
        let grid = settings.grid;
        let mut search = Self {
            n: settings.n,
            grid,
            shard: settings.shard,
            kernel,
            geometry: Geometry::new(grid, state.best.distance()),
            table: Table::new(Grid { cols: 0, ..grid }, &[]),
            reserve: Store::new([]),
            active: Store::new([]),
            used: HashSet::new(),
            used_shapes: HashSet::new(),
            learned_shapes: state.learned.iter().map(|learned| learned.core.tiles.shape(grid)).collect(),
            tabled_placements: 0,
            untabled_placements: 0,
            state,
        };
        if search.state.stage != Stage::Done {
            search.index_all();
        }
        search
    }

    pub fn state(&self) -> &State {
        &self.state
    }

    pub fn into_state(self) -> State {
        self.state
    }

    /// The share of the present stage that is done.
    pub fn share_done(&self) -> f64 {
        schedule::share_done(&self.state)
    }

    /// Runs one epoch.
    pub fn advance(&mut self) {
        let start = Instant::now();
        let budget = schedule::budget(&self.state);
        let lanes = self.state.lanes.par_iter().with_max_len(1);
        let harvests: Vec<Harvest> = lanes.map(|stack| Lane::run(self, stack, budget)).collect();
        let t1 = start.elapsed();
        let geometry_share = geometry_share(&harvests);
        if tune("V", 0.0) > 0.0 { eprintln!("{:?} e{} lem {} surv {} used {} done {:.3} run {:.3} busy {:.3} geo {:.2} work {}", self.state.stage, self.state.epochs, self.state.learned.len(), self.state.survivors.len(), self.state.used.len(), self.share_done(), t1.as_secs_f64(), harvests.iter().map(|h| h.time.as_secs_f64()).sum::<f64>(), geometry_share, harvests.iter().map(|h| h.work).sum::<u64>()); }
        self.gather(harvests);
        schedule::rebalance(&mut self.state.lanes);
        self.state.epochs += 1;
        let stage = self.state.stage;
        if self.state.lanes.iter().all(Vec::is_empty) {
            self.begin(self.next_stage());
        }
        let (tally, seconds) = (&mut self.state.tally, start.elapsed().as_secs_f64());
        match stage {
            Stage::Strips { .. } => tally.strips_seconds += seconds,
            Stage::Learn => {
                tally.join_seconds += seconds * geometry_share;
                tally.widen_seconds += seconds * (1.0 - geometry_share);
            }
            Stage::Trim | Stage::Done => tally.trim_seconds += seconds,
        }
    }

    fn target(&self) -> Target {
        match self.state.stage {
            Stage::Strips { tiles } => Target { grid: Grid { cols: STRIP_COLUMNS, ..self.grid }, tiles },
            _ => Target { grid: self.grid, tiles: self.n },
        }
    }

    fn next_stage(&self) -> Stage {
        match self.state.stage {
            Stage::Strips { tiles } if tiles > strip_sizes(self.n, self.grid).start => Stage::Strips { tiles: tiles - 1 },
            Stage::Strips { .. } => Stage::Learn,
            Stage::Learn if self.shard.is_none() => Stage::Trim,
            _ => Stage::Done,
        }
    }

    fn begin(&mut self, stage: Stage) {
        let state = &mut self.state;
        (state.stage, state.epochs, state.tabled) = (stage, 0, state.learned.len());
        if stage == Stage::Done {
            state.candidates = Vec::new();
            return;
        }
        let used = std::mem::take(&mut state.used);
        if stage == Stage::Trim {
            state.candidates = used;
        }
        self.index_all();
        let shard = self.shard.filter(|_| stage == Stage::Learn);
        self.state.lanes = schedule::deal(&self.table, self.target(), shard);
        self.state.cubes = self.state.lanes.iter().map(Vec::len).sum();
    }

    fn index_all(&mut self) {
        let (state, grid) = (&self.state, self.grid);
        let (tabled, untabled) = state.learned.split_at(state.tabled);
        let mut reserve: Vec<Tiles> = if state.stage == Stage::Trim && tune("FULL", 1.0) == 0.0 {
            state.candidates.clone()
        } else {
            placements(tabled, grid).filter(|tiles| !tiles.is_narrow()).collect()
        };
        reserve.extend(placements(untabled, grid));
        reserve.extend(state.survivors.iter().flat_map(|survivor| survivor.orbit(grid)).map(|image| image.tiles));
        self.untabled_placements = placements(untabled, grid).filter(|tiles| tiles.is_narrow()).count();
        self.used = state.used.iter().copied().collect();
        self.used_shapes = state.used.iter().map(|tiles| tiles.shape(grid)).collect();
        self.active = Store::new(state.used.iter().copied());
        let narrow = narrow_placements(tabled, grid);
        self.tabled_placements = narrow.len();
        let target = self.target();
        (self.table, self.reserve) = rayon::join(|| Table::new(target.grid, &narrow), || Store::new(reserve));
    }

    /// Pools what the lanes have found, in their order.
    fn gather(&mut self, harvests: Vec<Harvest>) {
        let (mut new_placements, mut newly_used) = (Vec::new(), Vec::new());
        for (lane, harvest) in harvests.into_iter().enumerate() {
            match self.state.stage {
                Stage::Strips { .. } => self.state.tally.strips_left += harvest.resisted,
                _ => self.state.tally.reached += harvest.reached,
            }
            self.state.lanes[lane] = harvest.stack;
            for core in harvest.cores.into_iter().filter(|core| self.learned_shapes.insert(core.tiles.shape(self.grid))) {
                let images = core.tiles.images(self.grid).map(|image| image.tiles);
                new_placements.extend(images.inspect(|tiles| self.untabled_placements += usize::from(tiles.is_narrow())));
                let phase = match self.state.stage {
                    Stage::Strips { .. } => Phase::Strips,
                    _ if core.tiles.columns() < usize::from(self.grid.cols) => Phase::Widen,
                    _ => Phase::Join,
                };
                self.state.learned.push(Learned { core, phase });
            }
            for survivor in harvest.survivors {
                if !self.state.survivors.contains(&survivor) {
                    self.state.survivors.push(survivor);
                    new_placements.extend(survivor.orbit(self.grid).map(|image| image.tiles));
                }
            }
            harvest.optima.into_iter().for_each(|optimum| self.consider(optimum));
            newly_used.extend(harvest.used.into_iter().filter(|&tiles| self.used.insert(tiles)));
        }
        self.state.used.extend(&newly_used);
        self.used_shapes.extend(newly_used.iter().map(|tiles| tiles.shape(self.grid)));
        if self.untabled_placements > self.tabled_placements / 4 + 1000 && self.state.stage != Stage::Trim {
            self.state.tabled = self.state.learned.len();
            self.index_all();
        } else {
            rayon::join(|| self.reserve.extend(new_placements), || self.active.extend(newly_used));
        }
    }

    /// Raises L if the packing is better than the best.
    fn consider(&mut self, packing: Packing) {
        if packing.distance() > self.state.best.distance() + IMPROVEMENT {
            self.geometry = Geometry::new(self.grid, packing.distance());
            self.state.best = packing;
        }
    }
}

fn placements(learned: &[Learned], grid: Grid) -> impl Iterator<Item = Tiles> {
    learned.iter().flat_map(move |learned| learned.core.tiles.images(grid)).map(|image| image.tiles)
}

/// The placements that feed the table.
pub fn narrow_placements(learned: &[Learned], grid: Grid) -> Vec<Pattern> {
    let narrow = learned.par_iter().flat_map_iter(|learned| {
        learned.core.tiles.images(grid).map(|image| image.tiles).filter(|tiles| tiles.is_narrow())
    });
    narrow.map(Pattern::from).collect()
}

fn geometry_share(harvests: &[Harvest]) -> f64 {
    let seconds = |time: fn(&Harvest) -> std::time::Duration| harvests.iter().map(|h| time(h).as_secs_f64()).sum::<f64>();
    seconds(|harvest| harvest.geometry_time) / seconds(|harvest| harvest.time).max(f64::MIN_POSITIVE)
}
