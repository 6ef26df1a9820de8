//! The endgame alone, on survivors that are given to it.

use std::collections::BTreeSet;
use std::sync::Mutex;

use cert_format::{Conclusion, Grid, Lemma, LemmaId, Pattern, Step};
use checker::claim::Claim;
use checker::lemma::Statement;
use prover::endgame::{Endgame, Progress, Task, finish};
use prover::problem::settings::MAX_DIGITS;
use prover::problem::shape::Shape;
use prover::witness::{Packing, search};
use rug::Integer;
use rug::ops::Pow;

fn square(side: u8) -> Grid {
    Grid { cols: side, rows: side }
}

/// All patterns that the packing is on. A coordinate on a grid line doubles them.
fn patterns_of(packing: &Packing, grid: Grid) -> Vec<Pattern> {
    let lines =
        |x: f64, count: u8| BTreeSet::from([x - 1e-9, x + 1e-9].map(|x| ((x * f64::from(count)) as u8).min(count - 1)));
    let mut patterns = vec![Pattern([0; 8])];
    for &[x, y] in &packing.points {
        for shorter in std::mem::take(&mut patterns) {
            for col in lines(x, grid.cols) {
                for row in lines(y, grid.rows) {
                    let mut pattern = shorter;
                    pattern.0[usize::from(col)] |= 1 << row;
                    patterns.push(pattern);
                }
            }
        }
    }
    patterns
}

fn lemmas(endgame: &Endgame) -> Vec<&Lemma> {
    endgame.batches.iter().flat_map(|batch| &batch.lemmas).collect()
}

/// Runs the endgame, and has the checker confirm its lemmas and its digits.
fn settled(best: &Packing, grid: Grid, digits: u16, survivors: &[Pattern]) -> Endgame {
    let n = best.points.len() as u8;
    let endgame = finish(&Task { n, grid, digits, best, survivors }, &|_| {});
    let endgame = endgame.unwrap_or_else(|error| panic!("n = {n}, {digits} digits: {error}"));
    let claim = Claim::verify(&endgame.header).unwrap();
    let (mut statements, mut upper_squared) = (Vec::new(), None);
    for (id, lemma) in (0..).zip(lemmas(&endgame)) {
        let bound = checker::lemma::verify(&claim, &statements, LemmaId(id), lemma).unwrap();
        upper_squared = upper_squared.max(bound);
        statements.push(Statement::of(lemma));
    }
    let gap = upper_squared.unwrap().sqrt() + 1_u8 - &claim.lower;
    assert!(gap * Integer::from(10).pow(u32::from(digits)) <= claim.side, "n = {n}, {digits} digits");
    endgame
}

const OPTIMAL_37: Pattern = Pattern([183, 165, 82, 229, 183, 82, 165, 183]);
/// The hardest survivor at n = 37.
const WITH_TIGHT_CLUSTER: Pattern = Pattern([219, 173, 218, 129, 43, 214, 169, 215]);

#[test]
fn a_pattern_is_refuted_although_a_few_of_its_points_barely_fit() {
    let endgame = settled(&search(Shape::Square, 37), square(8), 30, &[WITH_TIGHT_CLUSTER, OPTIMAL_37]);
    let refutation = lemmas(&endgame)[0];
    assert_eq!((refutation.pattern, &refutation.conclusion), (WITH_TIGHT_CLUSTER, &Conclusion::Empty));
}

#[test]
fn progress_moves_in_small_steps_through_one_hard_survivor() {
    let shares = Mutex::new(Vec::new());
    let task = Task {
        n: 37,
        grid: square(8),
        digits: 30,
        best: &search(Shape::Square, 37),
        survivors: &[WITH_TIGHT_CLUSTER, OPTIMAL_37],
    };
    let report = |progress| {
        if let Progress::Refuting(share) = progress {
            shares.lock().unwrap().push(share);
        }
    };
    finish(&task, &report).unwrap();
    let shares = shares.into_inner().unwrap();
    assert_eq!((shares.first(), shares.last()), (Some(&0.0), Some(&1.0)));
    assert!(shares.windows(2).all(|pair| pair[0] < pair[1] && pair[1] < pair[0] + 0.02), "{shares:?}");
}

/// Squared widths leave the range of f64 at 154 digits, and widths at 308.
#[test]
fn digits_are_reached_beyond_the_range_of_f64() {
    for n in 2..=15 {
        let (best, grid) = (search(Shape::Square, n), square(7));
        for digits in [160, 310, MAX_DIGITS] {
            let endgame = settled(&best, grid, digits, &patterns_of(&best, grid)[..1]);
            assert_eq!(endgame.header.classes.len(), 1, "n = {n}, {digits} digits");
        }
    }
}

/// There are thousands of such survivors, so each must be cheap to prove and to check.
#[test]
fn grid_lines_through_an_optimum_shorten_the_proof_of_each_survivor() {
    for n in [16, 18] {
        let best = search(Shape::Square, n);
        let patterns = patterns_of(&best, square(6));
        assert_eq!(patterns.len(), 1 << 16);
        let sample: Vec<_> = patterns.into_iter().step_by(1999).collect();
        let endgame = settled(&best, square(6), 30, &sample);
        assert_eq!(endgame.header.classes.len(), 1);
        let steps = lemmas(&endgame).into_iter().flat_map(|lemma| &lemma.steps);
        let stresses =
            steps.map(|step| if let Step::Stress(list) = step { list.weights.len() / list.pairs.len() } else { 0 });
        // Fewer than one for each coordinate, where each end of each might have needed its own.
        assert!(stresses.sum::<usize>() < 2 * n * sample.len(), "n = {n}");
    }
}

#[test]
fn progress_rises_through_each_stage_and_the_threads_change_no_step() {
    let (best, grid) = (&search(Shape::Square, 9), square(4));
    let survivors = &patterns_of(best, grid);
    let on_threads = |count| {
        let reports = Mutex::new(Vec::new());
        let task = Task { n: 9, grid, digits: 30, best, survivors };
        let pool = rayon::ThreadPoolBuilder::new().num_threads(count).build().unwrap();
        let endgame = pool.install(|| finish(&task, &|progress| reports.lock().unwrap().push(progress))).unwrap();
        let shares = (0..=64).map(|done| f64::from(done) / 64.0);
        let stages = shares.clone().map(Progress::Refining).chain(shares.map(Progress::Enclosing));
        assert_eq!(reports.into_inner().unwrap(), [Progress::Polishing].into_iter().chain(stages).collect::<Vec<_>>());
        (endgame.header, endgame.batches)
    };
    assert_eq!(on_threads(1), on_threads(3));
}

#[test]
fn a_poor_witness_gives_way_to_the_optimum_on_a_survivor() {
    let (optimum, grid) = (search(Shape::Square, 10), square(5));
    let three_rows = (0..10).map(|k| [f64::from(k % 4) / 3.0, f64::from(k / 4) / 2.0]);
    let survivors = &patterns_of(&optimum, grid)[..1];
    let from_poor = settled(&Packing { shape: Shape::Square, points: three_rows.collect() }, grid, 30, survivors);
    let [reached, expected] =
        [from_poor, settled(&optimum, grid, 30, survivors)].map(|end| checker::claim::integer(&end.header.lower));
    assert!((reached - expected).abs() <= 4);
}
