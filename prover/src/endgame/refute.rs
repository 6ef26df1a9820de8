//! Refutes a case that holds no optimum, by splitting its regions.

use checker::case::Case;

use super::branch::{DEEP, LATTICE_GAP, Parts, Tree};
use super::error::Halt;
use super::optimum::Optimum;

/// Below this relative gap a case may hold an optimum.
const SUSPECT_GAP: f64 = 1e-3;

/// A case that is to be refuted.
#[derive(Clone)]
pub struct Part {
    pub case: Case,
    /// The splits above it.
    pub depth: usize,
}

/// Why a part is not refuted. The steps recorded for it are then of no use.
pub enum Failure {
    /// Some of it is narrow and still open. That may hold an optimum.
    Resisted(Option<Optimum>),
    Halted(Halt),
}

impl From<Halt> for Failure {
    fn from(halt: Halt) -> Self {
        Self::Halted(halt)
    }
}

impl Tree<'_> {
    /// Closes the part, or splits it once. Returns what is still open, in the order of the proof.
    pub fn divide(&mut self, Part { mut case, depth }: Part) -> Result<Vec<Part>, Failure> {
        let Some(appraisal) = self.examine(&mut case, depth)? else { return Ok(Vec::new()) };
        if appraisal.gap < SUSPECT_GAP && depth % 4 == 3 || appraisal.gap < LATTICE_GAP && depth > DEEP {
            let optimum = Optimum::inside(self.goal, &appraisal.bounds)?;
            if optimum.is_some() || depth > DEEP {
                return Err(Failure::Resisted(optimum));
            }
        }
        let Parts { outer, inner } =
            self.split_regions(case, &appraisal, None, depth)?.ok_or(Failure::Resisted(None))?;
        Ok([outer, inner].map(|case| Part { case, depth: depth + 1 }).into())
    }

    /// Closes all of the part, unless that is no longer wanted.
    pub fn refute(&mut self, part: Part, is_wanted: &impl Fn() -> bool) -> Result<(), Failure> {
        if !is_wanted() {
            return Err(Failure::Resisted(None));
        }
        self.divide(part)?.into_iter().try_for_each(|part| self.refute(part, is_wanted))
    }
}
