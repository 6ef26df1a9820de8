//! The search, epoch by epoch.

use cert_format::Grid;
use prover::console::Meter;
use prover::kernel::Kernel;
use prover::problem::settings::Settings;
use prover::problem::shape::Shape;
use prover::problem::tiles::{Tile, Tiles};
use prover::run;
use prover::search::Search;
use prover::search::state::{Stage, State};
use prover::witness::{self, Packing};

fn settings(n: usize, [cols, rows]: [u8; 2]) -> Settings {
    Settings { n: n as u8, grid: Grid { cols, rows }, digits: 30, packing: None, shard: None }
}

fn square_lattice(side: usize) -> Packing {
    let points = (0..side * side).map(|k| [k / side, k % side].map(|step| step as f64 / (side - 1) as f64));
    Packing { shape: Shape::Square, points: points.collect() }
}

/// Every other point of a lattice with these numbers of gaps.
fn staggered([across, up]: [u8; 2]) -> Packing {
    let all = (0..=across).flat_map(|i| (0..=up).map(move |j| (i, j))).filter(|(i, j)| (i + j) % 2 == 0);
    Packing {
        shape: Shape::Square,
        points: all.map(|(i, j)| [f64::from(i) / f64::from(across), f64::from(j) / f64::from(up)]).collect(),
    }
}

/// Whether each of the tiles holds a point of its own.
fn occupies(points: &[[f64; 2]], tiles: &[Tile], grid: Grid) -> bool {
    let Some((tile, others)) = tiles.split_first() else { return true };
    let within = |x: f64, index: i32, count: u8| (x * f64::from(count) - f64::from(index) - 0.5).abs() <= 0.5 + 1e-12;
    (0..points.len()).any(|k| {
        within(points[k][0], tile.col(), grid.cols)
            && within(points[k][1], tile.row(), grid.rows)
            && occupies(&[&points[..k], &points[k + 1..]].concat(), others, grid)
    })
}

/// Searches at the distance of `start`, and stops at the first lemma that excludes `held`.
fn first_exclusion(held: &Packing, start: &Packing, grid: [u8; 2]) -> Option<Tiles> {
    let settings = settings(held.points.len(), grid);
    let mut search = Search::start(&settings, Kernel::detect(), State::blank(start.clone()));
    let mut seen = 0;
    while search.state().stage != Stage::Done {
        search.advance();
        let new = &search.state().learned[seen..];
        seen += new.len();
        let mut placements = new.iter().flat_map(|learned| learned.core.tiles.images(settings.grid));
        let excludes = |tiles: Tiles| occupies(&held.points, &tiles.iter().collect::<Vec<_>>(), settings.grid);
        if let Some(image) = placements.find(|image| excludes(image.tiles)) {
            return Some(image.tiles);
        }
    }
    assert!(seen > 0);
    None
}

#[test]
fn no_lemma_excludes_a_known_optimum() {
    // On most of these grids, points of the optimum lie on the edges of tiles.
    let optima = [
        (square_lattice(3), [4, 4]),
        (square_lattice(4), [6, 6]),
        (square_lattice(4), [5, 4]),
        (staggered([2, 2]), [4, 4]),
        (staggered([3, 2]), [3, 4]),
        (staggered([6, 4]), [6, 6]),
        (staggered([6, 4]), [5, 5]),
    ];
    for (optimum, grid) in optima {
        assert_eq!(first_exclusion(&optimum, &optimum, grid), None, "{} {grid:?}", optimum.points.len());
    }
}

#[test]
fn a_search_above_the_optimum_is_caught_excluding_it() {
    let above = Packing { shape: Shape::Square, points: vec![[0.0, 0.0], [0.34, 0.0]] };
    assert!(first_exclusion(&square_lattice(4), &above, [5, 5]).is_some());
}

fn certified(settings: &Settings, search: Search) -> run::pipeline::Certified {
    run::pipeline::certify(search, settings, None, &Meter::silent()).unwrap()
}

#[test]
fn a_poor_witness_is_replaced_by_the_optimum() {
    // A local optimum 1% short of the best for 10 points, and 8 points that are no local optimum at all.
    let ten = staggered([4, 3]);
    let eight = Packing { shape: Shape::Square, points: square_lattice(3).points[1..].to_vec() };
    for (poor, grid, optimum) in [(ten, [4, 4], "0.421279543983903"), (eight, [3, 3], "0.517638090205041")] {
        assert!(poor.distance() < optimum.parse::<f64>().unwrap() - 1e-3);
        let settings = settings(poor.points.len(), grid);
        let theorem = certified(&settings, Search::start(&settings, Kernel::detect(), State::blank(poor))).theorem;
        assert_eq!(theorem.distance.decimals(15).lo, optimum);
        assert_eq!(theorem.classes.len(), 1);
    }
}

#[test]
fn resuming_after_every_epoch_changes_no_byte() {
    let (settings, kernel) = (settings(30, [7, 7]), Kernel::detect());
    let start = || Search::start(&settings, kernel, State::blank(witness::search(Shape::Square, 30)));
    let (mut interrupted, mut epochs) = (start(), 0);
    while interrupted.state().stage != Stage::Done {
        interrupted.advance();
        interrupted = Search::resume(&settings, kernel, interrupted.into_state());
        epochs += 1;
    }
    assert!(epochs > 10, "{epochs}");
    assert!(certified(&settings, interrupted).bytes == certified(&settings, start()).bytes);
}

#[test]
fn the_halves_are_thinned_unless_an_earlier_search_has_done_that() {
    let settings = settings(21, [6, 6]);
    let start = |known: State| Search::start(&settings, Kernel::detect(), known);
    let until = |stage: Stage, mut search: Search| {
        while search.state().stage != stage {
            search.advance();
        }
        search
    };
    let thinned = until(Stage::Join, start(State::blank(witness::search(Shape::Square, 21))));
    let mut begun = thinned.state().clone();
    begun.learned.truncate(10);
    assert!(until(Stage::Join, start(begun)).state().learned.len() > 10);

    let joined = until(Stage::Done, thinned).into_state();
    let (lemmas, later) = (joined.learned.len(), until(Stage::Join, start(joined)));
    assert_eq!(later.state().learned.len(), lemmas);
    assert_eq!(certified(&settings, later).theorem.distance.decimals(9).lo, "0.271812255");
}

#[test]
fn every_kernel_gives_the_same_search() {
    for (n, grid) in [(21, [6, 6]), (14, [6, 4]), (22, [8, 8])] {
        let known = State::blank(witness::search(Shape::Square, n));
        let mut states = Kernel::available().into_iter().map(|kernel| {
            let mut search = Search::start(&settings(n, grid), kernel, known.clone());
            while search.state().stage != Stage::Done && search.state().used.len() < 500 {
                search.advance();
            }
            State { tally: Default::default(), ..search.into_state() }
        });
        let portable = states.next().unwrap();
        assert!(portable.learned.len() > 100, "n = {n}");
        assert!(states.all(|state| state == portable), "n = {n}");
    }
}

#[test]
fn images_agree_with_the_checker() {
    for grid in [Grid { cols: 8, rows: 8 }, Grid { cols: 5, rows: 5 }, Grid { cols: 6, rows: 7 }] {
        let tiling = checker::grid::Tiling::new(grid).unwrap();
        for seed in 1..200_u64 {
            let bits =
                seed.wrapping_mul(0x9e37_79b9_7f4a_7c15) & seed.wrapping_mul(0xd6e8_feb8_6659_fd93) >> (seed % 40);
            let tiles = Tiles((bits | 1 << 9) & Tiles::of_grid(grid).0);
            for image in tiles.images(grid) {
                let map = checker::grid::Map::new(tiling, tiles.into(), image.phi).unwrap();
                assert_eq!((Tiles::from(map.pattern(tiles.into())), map.shift != [0, 0]), (image.tiles, image.shifted));
                assert_eq!(image.tiles.shape(grid), tiles.shape(grid));
            }
        }
    }
}
