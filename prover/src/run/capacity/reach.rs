//! A proof within a budget of operations, whose outcome is the same on every machine.

use std::time::Duration;

use cert_format::limits;

use super::inquiry::Inquiry;
use crate::console::Meter;
use crate::kernel::Kernel;
use crate::problem::cost::Cost;
use crate::problem::question::{Question, ground_of};
use crate::problem::settings::Settings;
use crate::problem::sheet::Sheet;
use crate::search::Search;
use crate::witness::layout::Layout;

/// About three times the operations of `prove --n 28`.
pub const DEFAULT_BUDGET: u64 = 30_000_000_000;
/// No proof is begun that looks so many times as costly as the budget.
const HOPELESS: u64 = 100;
/// The CPU time up to which a proof is worth suggesting: a week.
const REACH: Duration = Duration::from_hours(7 * 24);

/// What an attempt at a proof has found.
pub struct Settlement {
    /// The layout that was given, or one with more circles.
    pub layout: Layout,
    pub proof: Proof,
}

/// Of the claim that no layout has more circles.
pub enum Proof {
    /// The bytes of a certificate that the checker has accepted.
    Checked(Vec<u8>),
    /// The budget is too small, on a sheet that is small enough for `prove --diameter`.
    WithinReach,
    /// The sheet is beyond that or the limits of the format, or the search has failed.
    OutOfReach,
}

/// Tries to prove that the layout is the best, or else that a better one is. It prints nothing.
pub fn settle(sheet: &Sheet, layout: Layout, budget: u64) -> Settlement {
    let out_of_reach = |layout| Settlement { layout, proof: Proof::OutOfReach };
    if layout.count() > limits::CENTRES {
        return out_of_reach(layout);
    }
    let question = Question { sheet: sheet.clone(), centres: layout.centres().collect() };
    let Ok(settings) = Settings::for_sheet(question, None, None) else { return out_of_reach(layout) };

    let cost = Cost::of(ground_of(&settings.container), settings.n);
    let unfinished = if cost.cpu_time() < REACH { Proof::WithinReach } else { Proof::OutOfReach };
    if settings.needs_search() && cost.operations() / HOPELESS > budget {
        return Settlement { layout, proof: unfinished };
    }

    let kernel = Kernel::detect();
    let search = Search::start(&settings, kernel, Inquiry::nothing_known(&settings));
    let mut inquiry = Inquiry { settings, kernel, checkpoint: None, meter: &Meter::silent(), budget: Some(budget) };
    let proof = match inquiry.answer(search) {
        Ok(answer) => Proof::Checked(answer.bytes),
        Err(_) if inquiry.budget == Some(0) => unfinished,
        Err(_) => Proof::OutOfReach,
    };
    let centres = &inquiry.question().centres;
    let better = (centres.len() > layout.count()).then(|| Layout::exactly(sheet, centres.clone())).flatten();
    Settlement { layout: better.unwrap_or(layout), proof }
}
