//! What the tools call containers, walls, phases and the kinds of step. Scripts rely on these words.

use cert_format::{Phase, Step};
use checker::Container;
use checker::theorem::Wall;
use serde_json::{Value, json};

/// As in `check --json`.
pub fn container_object(container: &Container) -> Value {
    match container.lengths() {
        Some([width, height]) => json!({"shape": container.shape(), "width": width, "height": height}),
        None => json!({"shape": container.shape()}),
    }
}

pub fn wall_name(wall: Wall) -> &'static str {
    match wall {
        Wall::Left => "left",
        Wall::Right => "right",
        Wall::Bottom => "bottom",
        Wall::Top => "top",
    }
}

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
