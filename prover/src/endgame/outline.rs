//! A proof with gaps, which can be filled in any order.
//!
//! The first failure in the order of the proof decides. So the result depends on neither that order nor the threads.

use std::cmp::Reverse;
use std::sync::atomic::{AtomicUsize, Ordering};

use cert_format::{Conclusion, Step};
use rayon::prelude::*;

use super::branch::Tree;
use super::goal::Goal;
use super::refute::{Failure, Part};
use super::{areas, jobs};

/// How many parts of one outline are divided side by side.
const WAVE: usize = 8;

pub enum Item {
    Step(Step),
    Gap(Box<Part>),
    /// What the lemma concludes if it has to stop here, since the steps up to the next fallback fail.
    Fallback(Conclusion),
}

#[derive(Default)]
pub struct Outline {
    pub items: Vec<Item>,
    /// What follows the items, if the proof does not end with them.
    pub failure: Option<Failure>,
}

/// A part, and the index of its item.
#[derive(Clone, Copy)]
struct Gap<'a> {
    at: usize,
    part: &'a Part,
}

/// What takes the place of a gap.
struct Filling {
    at: usize,
    items: Result<Vec<Item>, Failure>,
}

impl Gap<'_> {
    /// `work` returns the parts that it leaves open.
    fn filled(self, goal: &Goal, work: impl FnOnce(&mut Tree, Part) -> Result<Vec<Part>, Failure>) -> Filling {
        let mut tree = Tree::new(goal);
        let open = work(&mut tree, self.part.clone());
        let steps = tree.proof.steps.into_iter().map(Item::Step);
        Filling { at: self.at, items: open.map(|open| steps.chain(open.into_iter().map(Item::gap)).collect()) }
    }
}

impl Item {
    pub fn gap(part: Part) -> Self {
        Self::Gap(Box::new(part))
    }
}

impl Outline {
    fn gaps(&self) -> impl Iterator<Item = Gap<'_>> {
        let items = self.items.iter().enumerate();
        items.filter_map(|(at, item)| if let Item::Gap(part) = item { Some(Gap { at, part }) } else { None })
    }

    pub fn has_gaps(&self) -> bool {
        self.gaps().next().is_some()
    }

    fn fill(&mut self, mut fillings: Vec<Filling>) {
        // From the end, so that the other indices hold.
        fillings.sort_by_key(|filling| Reverse(filling.at));
        for Filling { at, items } in fillings {
            match items {
                Ok(items) => drop(self.items.splice(at..=at, items)),
                Err(failure) => {
                    self.items.truncate(at);
                    self.failure = Some(failure);
                }
            }
        }
    }

    /// Examines about this many cases. The widest come first, since those can hide the most work.
    pub fn divide_widest(&mut self, goal: &Goal, cases: usize) {
        let mut examined = 0;
        while examined < cases && self.has_gaps() {
            let mut gaps: Vec<_> = self.gaps().collect();
            examined += gaps.len().min(WAVE);
            gaps.sort_by_cached_key(|gap| Reverse(gap.part.case.regions.iter().map(areas::extent).sum::<i64>()));
            let widest = gaps.into_par_iter().take(WAVE);
            self.fill(widest.map(|gap| gap.filled(goal, |tree, part| tree.divide(part))).collect());
        }
    }
}

/// Fills all the gaps of all the outlines. `report` hears the share of them that is done.
pub fn fill_all(goal: &Goal, outlines: Vec<&mut Outline>, report: impl Fn(f64) + Sync) {
    let first_failures: Vec<_> = outlines.iter().map(|_| AtomicUsize::new(usize::MAX)).collect();
    let gaps = outlines.iter().enumerate().flat_map(|(owner, outline)| outline.gaps().map(move |gap| (owner, gap)));
    let gaps: Vec<_> = gaps.collect();
    let fillings = jobs::run_all(&gaps, report, |&(owner, gap)| {
        let is_wanted = || goal.quota.is_limited() || gap.at < first_failures[owner].load(Ordering::Relaxed);
        let filling = gap.filled(goal, |tree, part| tree.refute(part, &is_wanted).map(|()| Vec::new()));
        if filling.items.is_err() {
            first_failures[owner].fetch_min(gap.at, Ordering::Relaxed);
        }
        filling
    });
    let mut fillings = fillings.into_iter();
    for outline in outlines {
        outline.fill(fillings.by_ref().take(outline.gaps().count()).collect());
    }
}

#[cfg(test)]
mod tests {
    use cert_format::general::Scope;
    use checker::case::Case;

    use super::super::FinishError;
    use super::super::error::Halt;
    use super::*;

    fn gap() -> Item {
        let case =
            Case { scope: Scope::Anywhere, tiles: Vec::new(), regions: Vec::new(), bounds: None, upper_squared: None };
        Item::gap(Part { case, depth: 0 })
    }

    fn step(rounds: u16) -> Item {
        Item::Step(Step::ActiveAreas { rounds, closes: true })
    }

    /// A gap counts as 0.
    fn rounds(outline: &Outline) -> Vec<u16> {
        let of = |item: &Item| if let Item::Step(Step::ActiveAreas { rounds, .. }) = item { *rounds } else { 0 };
        outline.items.iter().map(of).collect()
    }

    #[test]
    fn fillings_take_the_places_of_their_gaps() {
        let mut outline = Outline { items: vec![gap(), step(3), gap(), gap()], failure: None };
        outline.fill(vec![
            Filling { at: 0, items: Ok(vec![step(1), gap(), step(2)]) },
            Filling { at: 3, items: Ok(vec![step(4)]) },
        ]);
        assert_eq!(rounds(&outline), [1, 0, 2, 3, 0, 4]);
    }

    #[test]
    fn the_first_failure_decides_whenever_it_is_found() {
        let resisted = || Filling { at: 1, items: Err(Failure::Resisted(None)) };
        let halted = || Filling { at: 3, items: Err(Halt::from(FinishError::Stalled).into()) };
        let closed = || Filling { at: 2, items: Ok(vec![step(2)]) };
        for waves in [vec![vec![resisted(), closed(), halted()]], vec![vec![halted()], vec![closed(), resisted()]]] {
            let mut outline = Outline { items: vec![step(1), gap(), gap(), gap()], failure: None };
            waves.into_iter().for_each(|wave| outline.fill(wave));
            assert_eq!(rounds(&outline), [1]);
            assert!(matches!(outline.failure, Some(Failure::Resisted(None))));
        }
    }
}
