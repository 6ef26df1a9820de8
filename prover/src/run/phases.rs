//! The table of phases, in the manner of Table I of the paper.

use std::fmt;

use cert_format::Phase;
use cert_format::general::Lemma;
use rug::{Complete, Integer};

use crate::endgame::Endgame;
use crate::problem::cover::Halves;
use crate::problem::settings::Settings;
use crate::run::assemble::Selection;
use crate::search::state::State;

struct Row {
    name: &'static str,
    /// `None` for work that eliminates no patterns.
    counts: Option<Counts>,
    seconds: f64,
}

struct Counts {
    patterns_in: Integer,
    patterns_left: u64,
    lemmas: usize,
    /// A placement counts as a dominance step.
    steps: usize,
}

#[derive(Default)]
pub struct PhaseTable(Vec<Row>);

impl PhaseTable {
    pub fn new(settings: &Settings, state: &State, selection: &Selection, endgame: &Endgame) -> Self {
        let n = u32::from(settings.n);
        let halves = Halves::new(&settings.board().tiling, settings.n);
        // The join lists only left halves with enough tiles to be the heavier half of a pattern.
        let left_halves = (halves.fewest_on_the_left(0)..=n).map(|tiles| choices(halves.left.tiles, tiles)).sum();
        let patterns = choices(halves.left.tiles + halves.right.tiles, n);
        let tally = &state.tally;
        let row = |name, phase: Phase, patterns_in: Integer, patterns_left: u64, seconds: f64| {
            let late = endgame.batches.iter().filter(|batch| batch.phase == phase).flat_map(|batch| &batch.lemmas);
            let lemmas: Vec<&Lemma> = selection.lemmas.get(&phase).into_iter().flatten().chain(late).collect();
            let steps = lemmas.iter().map(|lemma| lemma.steps.len() + lemma.placements.len()).sum();
            Row { name, counts: Some(Counts { patterns_in, patterns_left, lemmas: lemmas.len(), steps }), seconds }
        };
        let survivors = selection.survivors.len() as u64;
        // A survivor that came with a file of lemmas was reached by the run that wrote that.
        let reached = tally.reached.max(survivors);
        let refined = endgame.left_after_refine as u64;
        let lemmas = endgame.batches.iter().flat_map(|batch| &batch.lemmas);
        let landed = lemmas.filter(|lemma| lemma.conclusion == cert_format::Conclusion::Lands).count() as u64;
        Self(vec![
            row("1 halves", Phase::Strips, left_halves, tally.halves_left, tally.halves_seconds),
            row("2 widen", Phase::Widen, patterns, reached, tally.lists_seconds),
            row("3 join", Phase::Join, reached.into(), survivors, tally.refuting_seconds),
            row("4 refine", Phase::Refine, survivors.into(), refined, endgame.refine.as_secs_f64()),
            row("5 enclose", Phase::Enclose, refined.into(), landed, endgame.enclose.as_secs_f64()),
        ])
    }

    pub fn add_witness(&mut self, seconds: f64) {
        self.0.insert(0, Row { name: "0 witness", counts: None, seconds });
    }

    pub fn add_exact(&mut self, seconds: f64) {
        self.0.push(Row { name: "  exact", counts: None, seconds });
    }

    pub fn add_check(&mut self, seconds: f64) {
        self.0.push(Row { name: "  check", counts: None, seconds });
    }
}

fn choices(tiles: u32, chosen: u32) -> Integer {
    Integer::binomial_u(tiles, chosen).complete()
}

impl fmt::Display for PhaseTable {
    fn fmt(&self, f: &mut fmt::Formatter) -> fmt::Result {
        let counts = self.0.iter().filter_map(|row| row.counts.as_ref());
        let width = counts.map(|counts| counts.patterns_in.to_string().len()).fold(20, usize::max);
        let mut line = |name: &str, [patterns_in, left, lemmas, steps]: [String; 4], seconds: &str| {
            writeln!(f, "{name:<9} {patterns_in:>width$} {left:>14} {lemmas:>9} {steps:>10} {seconds:>9}")
        };
        line("phase", ["patterns in", "patterns left", "lemmas", "steps"].map(String::from), "seconds")?;
        self.0.iter().try_for_each(|row| {
            let cells = row.counts.as_ref().map(|Counts { patterns_in, patterns_left, lemmas, steps }| {
                [patterns_in.to_string(), patterns_left.to_string(), lemmas.to_string(), steps.to_string()]
            });
            line(row.name, cells.unwrap_or_default(), &format!("{:.2}", row.seconds))
        })
    }
}
