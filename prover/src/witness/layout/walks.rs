//! Basin hopping for hundreds of circles, with a fixed amount of work.
//!
//! Unlike `witness::search`, it never solves a linear programme, and it gives up early on a hopeless aim.

use rand::{RngExt, SeedableRng};
use rand_chacha::ChaCha8Rng;
use rayon::prelude::*;
use rug::Rational;

use super::frame::Frame;
use super::regular::Regular;
use crate::witness::lattices::spread;
use crate::witness::points::Packing;
use crate::witness::relax::{FITS, Relaxed, relax};
use crate::witness::starts::{hop, resized, shaken};

/// The work that one unit of effort buys. Relaxing n discs costs n, and more for listing their pairs.
const WORK: usize = 1_000_000;
/// With this many discs, listing their pairs costs as much as the rest.
const LISTING_DOMINATES: usize = 800;
const WALKS_PER_WAVE: usize = 8;
/// A walk ends after this many failed hops in a row, or twice as many hops in all.
const PATIENCE: usize = 24;
/// A hop must lower the energy to this share to count as progress.
const PROGRESS: f64 = 0.999;
/// A search that misses its aim by this share gets one wave, and one that misses by a tenth of it gets ten.
const HOPE: f64 = 0.04;
/// Waves without gain after which a small packing is taken for the best, for each circle.
const IDLE_WAVES_PER_CIRCLE: f64 = 0.4;
/// Gains below this share are within the error of hardening.
const GAIN: f64 = 1e-4;
const HARDENING_STEPS: usize = 6;

/// Seeded, and the same on any number of threads.
pub struct Walks {
    seeds: ChaCha8Rng,
    effort: f64,
    work_left: usize,
}

impl Walks {
    pub fn new(effort: u32) -> Self {
        Self { seeds: ChaCha8Rng::seed_from_u64(0), effort: effort.into(), work_left: WORK * effort as usize }
    }

    /// With a fifth of the work.
    pub fn brief(effort: u32) -> Self {
        let whole = Self::new(effort);
        Self { work_left: whole.work_left / 5, ..whole }
    }

    /// The roomiest packing of as many points as `start` has. They fit the frame.
    pub fn roomiest(&mut self, frame: Frame, start: &[[f64; 2]]) -> Packing {
        self.improve(frame, frame.packing(start), None)
    }

    /// A packing with one more point than `start`. It fits the frame, or is the nearest miss.
    pub fn one_more(&mut self, frame: Frame, start: &[[f64; 2]]) -> Packing {
        let points = resized(&frame.packing(start), start.len() + 1, &mut self.seeds);
        self.improve(frame, hardened(Packing { shape: frame.shape, points }, frame.diameter), Some(frame.diameter))
    }

    fn improve(&mut self, frame: Frame, mut best: Packing, aim: Option<f64>) -> Packing {
        let n = best.points.len();
        let (mut waves, mut idle_waves) = (0.0, 0.0);
        while self.work_left > 0 && idle_waves < IDLE_WAVES_PER_CIRCLE * self.effort * n as f64 {
            let distance = best.distance();
            if aim.is_some_and(|aim| distance >= aim || waves * (1.0 - distance / aim) > HOPE * self.effort) {
                break;
            }
            best = self.wave(best, distance.max(frame.diameter));
            idle_waves = if best.distance() > distance * (1.0 + GAIN) { 0.0 } else { idle_waves + 1.0 };
            waves += 1.0;
        }
        best
    }

    fn wave(&mut self, best: Packing, diameter: f64) -> Packing {
        let n = best.points.len();
        let streams: Vec<_> = (0..WALKS_PER_WAVE).map(|_| ChaCha8Rng::from_rng(&mut self.seeds)).collect();
        let walks = streams.into_par_iter().with_max_len(1).map(|mut rng| walk(&best, diameter, &mut rng));
        let walks: Vec<Walk> = walks.collect();
        let relaxations: usize = walks.iter().map(|walk| walk.hops + HARDENING_STEPS).sum();
        self.work_left = self.work_left.saturating_sub(relaxations * (n + n * n / LISTING_DOMINATES));
        walks.into_iter().map(|walk| walk.end).fold(best, roomier)
    }
}

fn roomier(first: Packing, second: Packing) -> Packing {
    if second.distance() > first.distance() { second } else { first }
}

struct Walk {
    end: Packing,
    hops: usize,
}

fn walk(best: &Packing, diameter: f64, rng: &mut ChaCha8Rng) -> Walk {
    let shape = best.shape;
    // Strong compression smooths the landscape; weak compression ranks basins as hard discs do.
    let strength: f64 = rng.random();
    let pressed = diameter * (1.001 + 0.02 * strength * strength);
    let mut at = relax(shape, start(best, diameter, rng), pressed);
    let (mut hops, mut failures) = (0, 0);
    while failures < PATIENCE && hops < 2 * PATIENCE && at.energy >= FITS {
        let next = relax(shape, hop(shape, &at.points, pressed, rng), pressed);
        (at, failures) = if next.energy < PROGRESS * at.energy { (next, 0) } else { (at, failures + 1) };
        hops += 1;
    }
    Walk { end: hardened(Packing { shape, points: at.points }, pressed), hops }
}

/// The best so far, points at random, or the regular pattern of a slightly other box, with defects.
fn start(best: &Packing, diameter: f64, rng: &mut ChaCha8Rng) -> Vec<[f64; 2]> {
    let (shape, n) = (best.shape, best.points.len());
    let frame = Frame { shape, diameter };
    match rng.random_range(0..4) {
        0 => best.points.clone(),
        1 => (0..n).map(|_| spread(shape, diameter, [rng.random(), rng.random()])).collect(),
        _ => {
            let spans = frame.spans().map(|span| (span / diameter + rng.random_range(-0.2..0.6)).max(0.0));
            let regular = Regular::fullest(spans.map(|span| Rational::from_f64(span).expect("a span is finite")));
            shaken(&resized(&frame.packing(&regular.rough_points()), n, rng), 0.05 * diameter, rng)
        }
    }
}

/// Changes the diameter until the discs nearly fit. The root of the energy is about linear in it.
fn hardened(Packing { shape, points }: Packing, mut diameter: f64) -> Packing {
    let packing = |at: &Relaxed| Packing { shape, points: at.points.iter().map(|&p| shape.clamped(p)).collect() };
    let mut at = relax(shape, points, diameter);
    let mut best = packing(&at);
    for _ in 0..HARDENING_STEPS {
        // A jammed packing has about two contacts for each disc.
        let overlap = (at.energy / (2 * at.points.len()) as f64).sqrt();
        diameter = if at.energy < FITS { diameter * 1.005 } else { diameter - overlap };
        at = relax(shape, at.points, diameter);
        best = roomier(best, packing(&at));
    }
    best
}
