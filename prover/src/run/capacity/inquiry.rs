//! Refutes one more circle than is known to fit. If it finds room for that one, it goes on to the next.

use std::time::Instant;

use cert_format::general::TileSet;
use checker::Proved;
use checker::capacity::Capacity;

use super::centres::layout_of;
use crate::Error;
use crate::console::{self, Meter};
use crate::endgame::{Endgame, Quota, Task, Unrefuted, refute_one_more};
use crate::files::checkpoint::Checkpoint;
use crate::kernel::Kernel;
use crate::problem::question::{Question, diameter_in};
use crate::problem::settings::{Settings, checked_n};
use crate::problem::shape::Shape;
use crate::run::assemble::Selection;
use crate::run::phases::PhaseTable;
use crate::run::pipeline;
use crate::search::Search;
use crate::search::state::{Stage, State};
use crate::witness::Packing;
use crate::witness::layout::Layout;

/// What a case of the endgame costs for each circle, in the search's operations.
const CASE_COST: u64 = 30_000;

/// With these, a run on a budget stays within 1 GB.
const LEFT_HALVES_ON_A_BUDGET: usize = 1 << 22;

/// Diameters that differ by less than this share may be equal: a climb is no more accurate.
const TIE: f64 = 1e-11;

/// A certificate that the checker has accepted.
pub struct Answer {
    pub bytes: Vec<u8>,
    pub theorem: Capacity,
    pub phases: PhaseTable,
}

pub struct Inquiry<'a> {
    /// Its question has the most circles found so far, and its n is one more.
    pub settings: Settings,
    pub kernel: Kernel,
    pub checkpoint: Option<&'a mut Checkpoint>,
    pub meter: &'a Meter,
    /// The operations that are left, if they are limited. Such a run prints no notes.
    pub budget: Option<u64>,
}

impl Inquiry<'_> {
    /// What a search knows before it begins: no packing of n circles.
    pub fn nothing_known(settings: &Settings) -> State {
        let shape = Shape::of(&settings.container);
        State::blank(Packing { shape, points: vec![shape.centre(); settings.n.into()] })
    }

    /// What a search for these settings can use of one on the same tiles, which may have had another n.
    pub fn usable(settings: &Settings, state: State) -> State {
        let is_same_n = state.best.points.len() == usize::from(settings.n);
        if is_same_n { state } else { state.carried_into(Self::nothing_known(settings)) }
    }

    pub fn question(&self) -> &Question {
        self.settings.question.as_ref().expect("an inquiry is about a sheet")
    }

    /// The rest of the search, the endgame and the check.
    pub fn answer(&mut self, mut search: Search) -> Result<Answer, Error> {
        loop {
            let state = self.complete(search)?;
            let selection = Selection::of(&state, &self.settings.maps());
            match self.endgame(&state, &selection.survivors)? {
                Finding::Refuted(endgame) => return self.seal(&state, selection, *endgame),
                Finding::OneMore(layout) => search = self.go_on(&layout, state)?,
            }
        }
    }

    /// Runs all remaining epochs. The end is always saved.
    pub fn complete(&mut self, mut search: Search) -> Result<State, Error> {
        let mut tried = 0.0;
        loop {
            let best = search.state().best.distance();
            if best > tried && best > diameter_in(&self.settings.container) * (1.0 - TIE) {
                tried = best;
                if let Some(layout) = self.layout_of_best(search.state())? {
                    search = self.go_on(&layout, search.into_state())?;
                    tried = 0.0;
                }
            }
            if search.state().stage == Stage::Done {
                return pipeline::complete(search, &self.settings, self.checkpoint.as_deref_mut(), self.meter);
            }
            if self.budget.is_some() {
                search.limit_left_halves(LEFT_HALVES_ON_A_BUDGET);
            }
            let before = search.operations();
            pipeline::advance(&mut search, &self.settings, self.checkpoint.as_deref_mut(), self.meter)?;
            self.spend(if search.has_given_up() { u64::MAX } else { search.operations() - before })?;
        }
    }

    /// Failing a quick rounding, the endgame tells a tie from a packing that all but fits.
    fn layout_of_best(&mut self, state: &State) -> Result<Option<Layout>, Error> {
        if let Some(layout) = Layout::near(&self.question().sheet, &state.best.points) {
            return Ok(Some(layout));
        }
        Ok(match self.endgame(state, &[])? {
            Finding::OneMore(layout) => Some(layout),
            Finding::Refuted(_) => None,
        })
    }

    fn spend(&mut self, operations: u64) -> Result<(), Error> {
        let Some(left) = &mut self.budget else { return Ok(()) };
        *left = left.saturating_sub(operations);
        if *left == 0 { Err(Error::proof("the proof needs more operations than were allowed")) } else { Ok(()) }
    }

    fn endgame(&mut self, state: &State, survivors: &[TileSet]) -> Result<Finding, Error> {
        let Settings { n, ref container, mesh, digits, .. } = self.settings;
        let task = Task { n, container, mesh, digits, best: &state.best, survivors };
        let cost = CASE_COST * u64::from(n);
        let quota = Quota::of(self.budget.map(|left| left / cost));
        let details = format!("; {} survivors", survivors.len());
        let refuted = refute_one_more(&task, self.question(), &quota, &|progress| {
            self.meter.show(progress.activity(), progress.share(), &details);
        });
        self.spend(quota.used() * cost)?;
        match refuted {
            Ok(endgame) => Ok(Finding::Refuted(Box::new(endgame))),
            Err(Unrefuted::Failed(error)) => Err(Error::proof(error)),
            Err(Unrefuted::Fits(packing, shape)) => {
                layout_of(&self.question().sheet, &packing, &shape).map(Finding::OneMore).ok_or_else(|| {
                    Error::proof(format!(
                        "{n} circles fit with nothing to spare, or miss by too little to tell, and no layout of them \
                         in rational numbers was found; a slightly smaller or larger diameter can be decided"
                    ))
                })
            }
        }
    }

    /// The search for the next circle. The lemmas stay true, since the diameter and the tiles are the same.
    fn go_on(&mut self, layout: &Layout, state: State) -> Result<Search, Error> {
        if self.budget.is_none() {
            console::note(format!("There is room for {} circles, so the search goes on from there.", layout.count()));
        }
        let question = Question { sheet: self.question().sheet.clone(), centres: layout.centres().collect() };
        self.settings.n = checked_n(&self.settings.container, layout.count() + 1)?;
        self.settings.question = Some(question);
        let known = state.carried_into(Self::nothing_known(&self.settings));
        Ok(Search::start(&self.settings, self.kernel, known))
    }

    fn seal(&mut self, state: &State, selection: Selection, endgame: Endgame) -> Result<Answer, Error> {
        let mut phases = PhaseTable::new(&self.settings, state, &selection, &endgame);
        let bytes = selection.into_certificate(endgame, None);
        let start = Instant::now();
        let proved = pipeline::check(&bytes, state, &self.settings, self.checkpoint.as_deref_mut(), self.meter)?;
        phases.add_check(start.elapsed().as_secs_f64());
        let Proved::Capacity(theorem) = proved else { unreachable!("the header states a capacity") };
        Ok(Answer { bytes, theorem, phases })
    }
}

enum Finding {
    Refuted(Box<Endgame>),
    OneMore(Layout),
}
