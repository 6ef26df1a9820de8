//! Runs the jobs of one stage, on all threads.

use std::sync::Mutex;

use rayon::prelude::*;

/// 2^64 over the golden ratio. Its multiples wrap around so that any run of them is evenly spread.
const GOLDEN: u64 = 0x9e37_79b9_7f4a_7c15;

/// The result of each job, in order. `report` hears the share of them that is done, which never falls.
pub fn run_all<Job: Sync, Done: Send>(
    jobs: &[Job],
    report: impl Fn(f64) + Sync,
    work: impl Fn(&Job) -> Done + Sync,
) -> Vec<Done> {
    // Neighbours cost alike. In a scattered order, the jobs that are done are a fair sample of those that are left.
    let mut order: Vec<usize> = (0..jobs.len()).collect();
    order.sort_by_key(|&index| (index as u64).wrapping_mul(GOLDEN));
    let finished = Mutex::new(0_u32);
    let run = |index: usize| {
        let result = work(&jobs[index]);
        let mut finished = finished.lock().expect("reporting does not panic");
        *finished += 1;
        report(f64::from(*finished) / jobs.len() as f64);
        (index, result)
    };
    report(0.0);
    let mut results: Vec<_> = order.into_par_iter().with_max_len(1).map(run).collect();
    results.sort_by_key(|&(index, _)| index);
    results.into_iter().map(|(_, result)| result).collect()
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn the_share_tracks_the_work_although_the_dear_jobs_come_last() {
        let costs: Vec<u32> = (0..500).map(|index| if index < 400 { 1 } else { 50 }).collect();
        let (total, spent) = (f64::from(costs.iter().sum::<u32>()), Mutex::new(0.0));
        let report = |share: f64| {
            let spent = *spent.lock().unwrap();
            let (foreseen, left) = (spent * (1.0 - share) / share, total - spent);
            assert!(!(0.1..0.9).contains(&share) || left / 2.0 < foreseen && foreseen < 2.0 * left, "at {share}");
        };
        let work = |&cost: &u32| {
            *spent.lock().unwrap() += f64::from(cost);
            cost
        };
        let one_thread = rayon::ThreadPoolBuilder::new().num_threads(1).build().unwrap();
        assert_eq!(one_thread.install(|| run_all(&costs, report, work)), costs);
    }
}
