//! How much of a stage's time has passed, judged by the tasks that are left.

/// The share of the time that is spread evenly over the tasks.
const EVEN_SHARE: f64 = 0.65;
/// The rest goes with this power of the tasks left. Both are fitted to the logs of joins for n = 31 to 42.
const LEARNING_POWER: i32 = 6;

/// The first tasks take longest, since they find the lemmas that later ones use. But the last still join their lists.
pub fn share_done(tasks_left: usize, dealt: usize) -> f64 {
    let left = tasks_left as f64 / dealt.max(1) as f64;
    1.0 - (EVEN_SHARE * left + (1.0 - EVEN_SHARE) * left.powi(LEARNING_POWER))
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn the_time_left_in_long_joins_is_within_a_factor_of_two() {
        // From their logs: the pieces left, out of 256, and the share of the join's time that had passed.
        let n34 = [(239, 0.17), (222, 0.31), (180, 0.54), (61, 0.86)];
        let n37 = [(222, 0.28), (164, 0.55), (71, 0.83)];
        let n40 = [(232, 0.18), (193, 0.41), (131, 0.63), (71, 0.78), (39, 0.85), (20, 0.92)];
        let n41 = [(225, 0.24), (182, 0.48), (124, 0.72), (61, 0.89), (26, 0.95)];
        let n42 = [(231, 0.21), (195, 0.45), (138, 0.62), (70, 0.78), (14, 0.95)];
        for (pieces, passed) in [&n34[..], &n37, &n40, &n41, &n42].concat() {
            let share = share_done(pieces, 256);
            let shown_over_true = passed * (1.0 - share) / share / (1.0 - passed);
            assert!((0.5..2.0).contains(&shown_over_true), "{shown_over_true} with {pieces} pieces left");
        }
    }

    #[test]
    fn the_share_runs_from_nothing_to_all() {
        assert_eq!([share_done(256, 256), share_done(0, 256), share_done(0, 0)], [0.0, 1.0, 1.0]);
    }
}
