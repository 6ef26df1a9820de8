//! Phase 4: refutes each survivor, or shaves its regions down around the optimum that it holds.

use cert_format::general::{Lemma, TileSet};
use cert_format::{Conclusion, Step};
use checker::region::Region;
use rayon::prelude::*;

use super::branch::{NARROW_GAP, Parts, Tree};
use super::error::Halt;
use super::goal::Goal;
use super::optimum::Optimum;
use super::outline::{self, Item, Outline};
use super::refute::{Failure, Part};
use super::{Progress, jobs};

/// The cases that a survivor gets in the first stage. Most need fewer, and the others end in many small parts.
const FIRST_CASES: usize = 256;

pub struct Refined {
    /// Concludes `Empty` or `Regions`.
    pub lemma: Lemma,
    /// An optimum in the regions, if one is known.
    pub target: Option<Optimum>,
}

/// One survivor can take a third of the time, and nothing shows that beforehand. So there are two stages, in neither
/// of which a job is large: the share of the jobs that is done then tells the time left.
pub fn refine_all(
    goal: &Goal,
    survivors: &[TileSet],
    report: &(dyn Fn(Progress) + Sync),
) -> Result<Vec<Refined>, Halt> {
    let begin = |&pattern: &TileSet| Draft::begin(goal, pattern, None);
    let mut all = jobs::run_all(survivors, |share| report(Progress::Refining(share)), begin);
    loop {
        let outlines: Vec<_> = all.iter_mut().filter_map(Survivor::outline).collect();
        if outlines.is_empty() {
            return Halt::among(all.into_iter().filter_map(Survivor::result));
        }
        outline::fill_all(goal, outlines, |share| report(Progress::Refuting(share)));
        all = all.into_par_iter().map(|survivor| survivor.reviewed(goal)).collect();
    }
}

enum Survivor {
    Open(Draft),
    Done(Result<Refined, Halt>),
}

impl Survivor {
    fn outline(&mut self) -> Option<&mut Outline> {
        if let Self::Open(draft) = self { Some(&mut draft.outline) } else { None }
    }

    fn result(self) -> Option<Result<Refined, Halt>> {
        if let Self::Done(result) = self { Some(result) } else { None }
    }

    /// Concludes a draft that has no gaps left.
    fn reviewed(self, goal: &Goal) -> Self {
        match self {
            Self::Open(draft) if !draft.outline.has_gaps() => draft.conclude(goal),
            other => other,
        }
    }
}

struct Draft {
    pattern: TileSet,
    target: Option<Optimum>,
    outline: Outline,
}

impl Draft {
    fn begin(goal: &Goal, pattern: TileSet, target: Option<Optimum>) -> Survivor {
        let mut draft = Self { pattern, target, outline: Outline::default() };
        draft.outline.failure = draft.shave(goal).err();
        draft.outline.divide_widest(goal, FIRST_CASES);
        Survivor::Open(draft).reviewed(goal)
    }

    /// Leaves a gap for each slice beside the target, or one for the whole if there is no target.
    fn shave(&mut self, goal: &Goal) -> Result<(), Failure> {
        let (mut tree, items) = (Tree::new(goal), &mut self.outline.items);
        let mut case = goal.first_case(self.pattern).map_err(Halt::from)?;
        loop {
            let appraisal = tree.examine(&mut case, 0)?;
            items.extend(tree.proof.steps.drain(..).map(Item::Step));
            let Some(appraisal) = appraisal else { return Ok(()) };
            let supports = |region: &Region| region.supports().map(|support| support as i32);
            items.push(Item::Fallback(Conclusion::Regions(case.regions.iter().map(supports).collect())));
            if self.target.is_none() {
                self.target = Optimum::inside(goal, &appraisal.bounds)?;
            }
            if self.target.is_none() {
                items.push(Item::gap(Part { case, depth: 0 }));
                return Ok(());
            }
            if appraisal.gap < NARROW_GAP {
                return Err(Failure::Resisted(None));
            }
            let parts = tree.split_regions(case, &appraisal, self.target.as_ref(), 0)?;
            let Parts { outer, inner } = parts.ok_or(Failure::Resisted(None))?;
            items.extend(tree.proof.steps.drain(..).map(Item::Step));
            items.push(Item::gap(Part { case: outer, depth: 0 }));
            case = inner;
        }
    }

    fn conclude(self, goal: &Goal) -> Survivor {
        let Self { pattern, target, outline: Outline { mut items, failure } } = self;
        let conclusion = match failure {
            None => Conclusion::Empty,
            Some(Failure::Halted(halt)) => return Survivor::Done(Err(halt)),
            Some(Failure::Resisted(found @ Some(_))) if target.is_none() => return Self::begin(goal, pattern, found),
            Some(Failure::Resisted(_)) => {
                let fallback = |item| if let Item::Fallback(regions) = item { Some(regions) } else { None };
                let regions = std::iter::from_fn(|| items.pop()).find_map(fallback);
                items.push(Item::Step(Step::Remain));
                regions.expect("a fallback comes before all that can resist")
            }
        };
        let steps = items.into_iter().filter_map(|item| if let Item::Step(step) = item { Some(step) } else { None });
        let lemma = Lemma { pattern, scope: goal.scope(), conclusion, steps: steps.collect(), placements: Vec::new() };
        Survivor::Done(Ok(Refined { lemma, target }))
    }
}
