//! From a problem to a checked certificate, with progress and checkpoints.

pub mod assemble;
pub mod capacity;
pub mod output;
pub mod parts;
pub mod phases;
pub mod pipeline;
pub mod self_check;
mod strength;
pub mod summary;
