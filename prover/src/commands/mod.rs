//! One file for each command: its arguments, messages and exit codes.

pub mod merge;
pub mod prove;
pub mod upgrade;
