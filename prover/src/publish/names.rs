//! What the tools call the phases and the kinds of step. Scripts rely on these words.

use cert_format::{Phase, Step};

pub fn phase_name(phase: Phase) -> &'static str {
    match phase {
        Phase::Strips => "strips",
        Phase::Widen => "widen",
        Phase::Join => "join",
        Phase::Refine => "refine",
        Phase::Enclose => "enclose",
    }
}

pub fn step_name(step: &Step) -> &'static str {
    match step {
        Step::ActiveAreas { .. } => "active_areas",
        Step::CutOff(_) => "cut_off",
        Step::Split { .. } => "split",
        Step::SplitBox { .. } => "split_box",
        Step::Dominance { .. } => "dominance",
        Step::Stress(_) => "stress",
        Step::Land(_) => "land",
        Step::Remain => "remain",
    }
}
