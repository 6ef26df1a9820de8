//! The `prove` command.

use std::process::ExitCode;

use clap::Parser;
use prover::commands::prove::Arguments;
use prover::console;

fn main() -> ExitCode {
    match Arguments::parse().run() {
        Ok(()) => ExitCode::SUCCESS,
        Err(error) => console::fail(&error),
    }
}
