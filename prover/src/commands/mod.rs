//! One file for each command: its arguments, messages and exit codes.

pub mod judge;
pub mod merge;
pub mod optima;
pub mod process;
pub mod prove;
pub mod upgrade;
