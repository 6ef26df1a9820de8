//! How much of the join's time has passed, judged by the tasks that are left and by where the time has gone so far.
//!
//! The constants are fitted to the logs of joins for n = 28, 31, 33, 35, 37, 38 and 39.

use super::state::{Stage, State};

/// The time still to spend on lists goes with this power of the tasks left. Later tasks meet more placements.
const LISTS_POWER: f64 = 0.82;
/// Likewise for refuting. The first tasks find the lemmas that later ones use.
const REFUTING_POWER: f64 = 4.25;
/// The share of a task that counts as done while a worker has it in hand.
const IN_HAND: f64 = 0.15;

/// The halves have none: they take seconds at every n, in too few epochs to judge by.
pub fn share_done(state: &State, workers: usize) -> Option<f64> {
    let spent = Spent { lists: state.tally.lists_seconds, refuting: state.tally.refuting_seconds };
    (state.stage != Stage::Halves).then(|| spent.share(tasks_left(state.tasks.len(), state.dealt, workers)))
}

/// As a share of those dealt. The last tasks to end are the long ones, so they count in full.
fn tasks_left(unfinished: usize, dealt: usize, workers: usize) -> f64 {
    let partly_done = (2 * unfinished).saturating_sub(workers).min(workers);
    (unfinished as f64 - IN_HAND * partly_done as f64) / dealt.max(1) as f64
}

/// In seconds.
struct Spent {
    lists: f64,
    refuting: f64,
}

impl Spent {
    /// Its share of the whole time, if this share of the tasks is `left`.
    fn share(&self, left: f64) -> f64 {
        if left >= 1.0 {
            return 0.0;
        }
        let whole = self.lists / (1.0 - left.powf(LISTS_POWER)) + self.refuting / (1.0 - left.powf(REFUTING_POWER));
        (self.lists + self.refuting) / whole.max(f64::MIN_POSITIVE)
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::witness::Packing;

    /// For a join of 256 pieces by 32 workers, of whose time the share `passed` has passed.
    fn assert_within_a_factor_of_two(pieces_left: u16, refuting_share: f64, passed: f64) {
        let spent = Spent { lists: 1.0 - refuting_share, refuting: refuting_share };
        let share = spent.share(tasks_left(pieces_left.into(), 256, 32));
        let shown_over_true = passed * (1.0 - share) / share / (1.0 - passed);
        assert!((0.5..2.0).contains(&shown_over_true), "{shown_over_true} with {pieces_left} pieces left");
    }

    #[test]
    fn the_time_left_holds_however_much_of_a_join_is_refuting() {
        // From their logs: the pieces left, the share of refuting so far, and the share of the time that had passed.
        let n35 = [(232, 0.69, 0.12), (210, 0.76, 0.34), (152, 0.77, 0.56), (117, 0.75, 0.79), (83, 0.74, 0.9)];
        let n37 = [(247, 0.71, 0.1), (228, 0.74, 0.3), (188, 0.74, 0.54), (142, 0.72, 0.74), (98, 0.71, 0.87)];
        let n38 = [(247, 0.76, 0.12), (185, 0.64, 0.35), (140, 0.55, 0.51), (57, 0.41, 0.79), (26, 0.37, 0.91)];
        for (pieces, refuting_share, passed) in [n35, n37, n38].concat() {
            assert_within_a_factor_of_two(pieces, refuting_share, passed);
        }
    }

    #[test]
    fn the_time_left_holds_in_the_longest_joins() {
        // Their logs lack the share of refuting.
        let n40 = [(232, 0.18), (193, 0.41), (131, 0.63), (71, 0.78), (39, 0.85), (20, 0.92)];
        let n41 = [(225, 0.24), (182, 0.48), (124, 0.72), (61, 0.89), (26, 0.95)];
        let n42 = [(231, 0.21), (195, 0.45), (138, 0.62), (70, 0.78), (14, 0.95)];
        for (pieces, passed) in [&n40[..], &n41, &n42].concat() {
            for refuting_share in [0.4, 0.5, 0.6] {
                assert_within_a_factor_of_two(pieces, refuting_share, passed);
            }
        }
    }

    #[test]
    fn the_last_tasks_count_in_full() {
        assert_eq!(tasks_left(16, 256, 32), 16.0 / 256.0);
        assert!(tasks_left(128, 256, 32) < 0.5);
    }

    #[test]
    fn the_share_runs_from_nothing_to_all_in_the_join_alone() {
        let mut state = State::blank(Packing { points: Vec::new() });
        assert_eq!(share_done(&state, 8), Some(0.0));
        state.tally.charge(Stage::Join, 3.0, 0.5);
        assert_eq!(share_done(&state, 8), Some(1.0));
        state.stage = Stage::Halves;
        assert_eq!(share_done(&state, 8), None);
        assert_eq!(Spent { lists: 0.0, refuting: 3.0 }.share(tasks_left(16, 16, 32)), 0.0);
    }
}
