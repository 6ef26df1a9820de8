//! The `check` command.

mod expectations;
mod failure;
mod json;
mod meter;
mod text;
mod words;

use std::fs::File;
use std::hint::black_box;
use std::io::{self, IsTerminal, Read, Write};
use std::num::NonZeroUsize;
use std::panic;
use std::path::{Path, PathBuf};
use std::process::ExitCode;
use std::time::Instant;

use cert_format::ReadError;
use checker::{Error, Proved};
use clap::Parser;

use expectations::Expectations;
use failure::{Cause, Failure};
use meter::Meter;

const AFTER_HELP: &str = "\
Examples:
  check n28.cert
  check n28.cert --expect-n 28 --digits 30 --exact --json
  check t20.cert --expect-container triangle --expect-n 20 --exact
  check sheet.cert --json
  gunzip -c n28.cert.gz | check -

Exit status:
  0  verified
  1  the proof is wrong, or proves less than was asked
  2  bad usage, or the file cannot be read
  3  the file is malformed, damaged or over a limit";

/// Verify a certificate of an optimal packing of equal circles in a square, a triangle or a rectangle, or of how
/// many circles fit on a sheet, in exact arithmetic.
#[derive(Parser)]
#[command(name = "check", version, after_help = AFTER_HELP)]
struct Arguments {
    /// The certificate, or - for standard input
    file: PathBuf,
    /// Print the verdict as one JSON object
    #[arg(long)]
    json: bool,
    #[command(flatten)]
    expectations: Expectations,
    /// Use K threads [default: all cores]
    #[arg(long, value_name = "K")]
    threads: Option<NonZeroUsize>,
}

/// Build settings can come from outside the package, so the program tries an overflow itself.
fn overflow_is_caught() -> bool {
    let hook = panic::take_hook();
    panic::set_hook(Box::new(|_| {}));
    let caught = panic::catch_unwind(|| black_box(i64::MAX) + 1).is_err();
    panic::set_hook(hook);
    caught
}

/// The file, and its size if that is known.
struct Source {
    bytes: Box<dyn Read + Send>,
    size: Option<u64>,
}

fn open(path: &Path) -> io::Result<Source> {
    if path.as_os_str() == "-" {
        return Ok(Source { bytes: Box::new(io::stdin()), size: None });
    }
    let file = File::open(path)?;
    Ok(Source { size: Some(file.metadata()?.len()), bytes: Box::new(file) })
}

fn run(arguments: &Arguments) -> Result<Proved, Failure> {
    if !overflow_is_caught() {
        let remedy = "build it with CARGO_PROFILE_RELEASE_OVERFLOW_CHECKS=true";
        return Err(Cause::Io.because(format!("this program was built without overflow checks; {remedy}")));
    }
    let unreadable = |error| Cause::Io.because(format!("cannot read {}: {error}", arguments.file.display()));
    let source = open(&arguments.file).map_err(unreadable)?;
    // 0 stands for all cores.
    let threads = arguments.threads.map_or(0, NonZeroUsize::get);
    let pool = rayon::ThreadPoolBuilder::new().num_threads(threads).build();
    let pool = pool.map_err(|error| Cause::Io.because(format!("cannot start threads: {error}")))?;

    let meter = Meter::new(io::stderr(), io::stderr().is_terminal(), source.size.unwrap_or(0), Instant::now());
    let result = pool.install(|| checker::verify(source.bytes, &|progress| meter.show(progress, Instant::now())));
    let theorem = result.map_err(|error| match error {
        Error::Read(ReadError::Io(error)) => unreadable(error),
        Error::Read(_) => Cause::Format.because(error),
        _ => Cause::Proof.because(error),
    })?;
    arguments.expectations.verify(&theorem).map_err(|shortfall| Cause::Proof.because(shortfall))?;
    Ok(theorem)
}

fn print(verdict: &Result<Proved, Failure>, as_json: bool) -> io::Result<()> {
    match verdict {
        Ok(theorem) if as_json => writeln!(io::stdout(), "{}", json::verified(theorem)),
        Ok(theorem) => write!(io::stdout(), "{}", words::verified(theorem)),
        Err(failure) if as_json => writeln!(io::stdout(), "{}", json::rejected(failure)),
        Err(failure) if failure.cause == Cause::Io => writeln!(io::stderr(), "error: {}", failure.reason),
        Err(failure) => writeln!(io::stdout(), "REJECTED: {}", failure.reason),
    }
}

fn main() -> ExitCode {
    let arguments = Arguments::parse();
    let verdict = run(&arguments);
    let printed = print(&verdict, arguments.json);
    if let Err(failure) = verdict {
        return failure.cause.exit_code();
    }
    if let Err(error) = printed {
        let _ = writeln!(io::stderr(), "error: cannot print the verdict: {error}");
        return Cause::Io.exit_code();
    }
    ExitCode::SUCCESS
}
