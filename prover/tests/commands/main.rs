//! `prove` and `certtool`, run as a user would.

mod certtool;
mod long_runs;
mod own_packing;
mod prove;
mod support;
