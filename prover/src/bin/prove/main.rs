//! The `prove` command.

mod arguments;

use std::process::ExitCode;

use clap::Parser;
use prover::commands;

use arguments::Arguments;

fn main() -> ExitCode {
    let arguments = Arguments::parse();
    let result = commands::process::prepare(arguments.threads).and_then(|()| commands::prove::run(&arguments.into()));
    result.map_or_else(|error| error.report(), |()| ExitCode::SUCCESS)
}
