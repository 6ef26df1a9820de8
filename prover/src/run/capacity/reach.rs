//! A proof within a budget of operations, whose outcome is the same on every machine.

use super::inquiry::Inquiry;
use crate::console::Meter;
use crate::kernel::Kernel;
use crate::problem::question::Question;
use crate::problem::settings::Settings;
use crate::problem::sheet::Sheet;
use crate::search::Search;
use crate::witness::layout::Layout;

/// About three times the operations of `prove --n 28`.
pub const DEFAULT_BUDGET: u64 = 10_000_000_000;

/// With this slack, a proof takes about the default budget.
const DEFAULT_SLACK: f64 = 4.6;
/// Each unit of slack multiplies the work by about 2 to this power.
const BITS_PER_SLACK: f64 = 5.0;
/// A proof is tried if the estimate is within this factor of the budget, since it is rough.
const DOUBT: u64 = 32;
/// A proof looks within reach if the estimate is within this factor of the default budget.
const REACH: u64 = 1 << 13;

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
    /// Not within the budget, but `prove --diameter` is likely to find one.
    WithinReach,
    OutOfReach,
}

/// Tries to prove that the layout is the best, or else that a better one is. It prints nothing.
pub fn settle(sheet: &Sheet, layout: Layout, budget: u64) -> Settlement {
    let unproved = |layout, proof| Settlement { layout, proof };
    if layout.count() > cert_format::limits::CENTRES {
        return unproved(layout, Proof::OutOfReach);
    }
    let question = Question { sheet: sheet.clone(), centres: layout.centres().collect() };
    let Ok(settings) = Settings::for_sheet(question, None, None) else { return unproved(layout, Proof::OutOfReach) };
    if !is_likely_within(&settings, budget.saturating_mul(DOUBT)) {
        return unproved(layout, prospect(&settings));
    }

    let kernel = Kernel::detect();
    let search = Search::start(&settings, kernel, Inquiry::nothing_known(&settings));
    let mut inquiry = Inquiry { settings, kernel, checkpoint: None, meter: &Meter::silent(), budget: Some(budget) };
    let proof = match inquiry.answer(search) {
        Ok(answer) => Proof::Checked(answer.bytes),
        Err(_) if inquiry.budget == Some(0) => prospect(&inquiry.settings),
        Err(_) => Proof::OutOfReach,
    };
    let centres = &inquiry.question().centres;
    let better = (centres.len() > layout.count()).then(|| Layout::exactly(sheet, centres.clone())).flatten();
    Settlement { layout: better.unwrap_or(layout), proof }
}

fn prospect(settings: &Settings) -> Proof {
    if is_likely_within(settings, REACH * DEFAULT_BUDGET) { Proof::WithinReach } else { Proof::OutOfReach }
}

/// The work follows the *slack*: by how much Oler's bound exceeds the number of circles that is to be refuted.
fn is_likely_within(settings: &Settings, operations: u64) -> bool {
    let checker::Container::Rectangle { width, height } = &settings.container else { return false };
    let [a, b] = [width, height].map(|side| side.to_f64() - 1.0);
    let slack = 2.0 / 3.0_f64.sqrt() * a * b + a + b + 1.0 - f64::from(settings.n);
    let spare_bits = f64::from(operations.max(1).ilog2()) - f64::from(DEFAULT_BUDGET.ilog2());
    !settings.needs_search() || (slack - DEFAULT_SLACK) * BITS_PER_SLACK <= spare_bits
}
