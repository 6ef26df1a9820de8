//! The checker's progress, as shares of its time.

use cert_format::{Lemma, Reader, Step};
use checker::{Progress, Theorem};

use crate::console::Meter;

/// One round of one weight of a stress takes as long as this many rounds of active areas on one point.
const WEIGHT_COST: f64 = 3.0;

/// Runs the checker, with its progress on standard error.
pub fn check(certificate: &[u8]) -> Result<Theorem, checker::Error> {
    let console = Meter::on_stderr();
    let meter = CheckMeter::new(&console, certificate);
    checker::check_with_progress(certificate, &|progress| meter.show(progress))
}

/// The end of a batch.
struct Milestone {
    bytes: u64,
    /// Of all the batches so far.
    work: f64,
}

/// The checker counts bytes, but those of the endgame are far cheaper than those of the search.
pub struct CheckMeter<'a> {
    meter: &'a Meter,
    milestones: Vec<Milestone>,
}

impl<'a> CheckMeter<'a> {
    /// Damage to the certificate is left for the checker to report.
    pub fn new(meter: &'a Meter, certificate: &[u8]) -> Self {
        let (mut milestones, mut work) = (Vec::new(), 0.0);
        if let Ok((mut reader, _)) = Reader::open(certificate) {
            while let Ok(Some(batch)) = reader.next_batch() {
                work += batch.lemmas.iter().map(cost).sum::<f64>();
                milestones.push(Milestone { bytes: reader.position(), work });
            }
        }
        Self { meter, milestones }
    }

    pub fn show(&self, progress: Progress) {
        match progress {
            Progress::Lemmas { bytes } => self.meter.show("checking lemmas", self.share_before(bytes), ""),
            Progress::Cover { done, total } => {
                self.meter.show("checking the cover", Some(done as f64 / total as f64), "");
            }
            _ => {}
        }
    }

    fn share_before(&self, bytes: u64) -> Option<f64> {
        let passed = self.milestones.iter().rfind(|milestone| milestone.bytes <= bytes)?;
        Some(passed.work / self.milestones.last()?.work.max(1.0))
    }
}

fn cost(lemma: &Lemma) -> f64 {
    let points = checker::grid::tiles(lemma.pattern).count() as f64;
    let of_step = |step: &Step| match step {
        Step::ActiveAreas { rounds, .. } => f64::from(*rounds) * points,
        Step::Stress(stress) => WEIGHT_COST * f64::from(stress.rounds) * stress.weights.len() as f64,
        _ => 0.0,
    };
    lemma.steps.iter().map(of_step).sum()
}

#[cfg(test)]
mod tests {
    use cert_format::{Batch, Conclusion, Pattern, Phase};

    use super::*;
    use crate::run::assemble;

    #[test]
    fn batches_of_one_size_count_by_their_points_and_rounds() {
        let (_, header) = Reader::open(crate::prove(2).unwrap().as_slice()).unwrap();
        let batch = |column, rounds| {
            let (pattern, steps) = (Pattern([column; 8]), vec![Step::ActiveAreas { rounds, closes: true }]);
            let lemma = Lemma { pattern, conclusion: Conclusion::Empty, steps, placements: Vec::new() };
            Batch { phase: Phase::Join, lemmas: vec![lemma] }
        };
        let (bytes, silent) =
            (assemble::encode(header, None, [batch(1, 1), batch(1, 3), batch(3, 2)]), Meter::silent());
        let meter = CheckMeter::new(&silent, &bytes);
        let shares: Vec<_> = meter.milestones.iter().filter_map(|end| meter.share_before(end.bytes)).collect();
        assert_eq!(shares, [0.125, 0.5, 1.0]);
        assert_eq!(CheckMeter::new(&silent, b"no certificate").share_before(14), None);
    }
}
