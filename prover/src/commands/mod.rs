//! One file for each command: its arguments, messages and exit codes.

pub mod draw;
pub mod dump;
pub mod fit;
pub mod gallery;
pub mod judge;
pub mod merge;
pub mod optima;
mod packing_options;
pub mod process;
pub mod prove;
pub mod report;
mod sheet_flags;
pub mod stats;
pub mod upgrade;
