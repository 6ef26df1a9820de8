//! The `certtool` command.

mod draw;
mod upgrade;

use std::num::NonZeroUsize;
use std::path::PathBuf;
use std::process::ExitCode;

use clap::{Parser, Subcommand};
use prover::Error;
use prover::commands::{judge, merge, optima};
use prover::files::checkpoint::Resumption;
use prover::publish::{dump, gallery, report, stats};

const AFTER_HELP: &str = "\
Examples:
  certtool judge mine.csv
  certtool stats n28.cert
  certtool draw n28.cert -o n28.svg
  certtool report n28.cert -o supplement

Exit status:
  0  done
  1  the proof is wrong, or none was found
  2  bad usage, or a file cannot be read or written
  3  a file is malformed or damaged";

/// Judge packings. Look into certificates, draw them, publish them, and merge shards. Only `check` needs trust.
#[derive(Parser)]
#[command(name = "certtool", version, propagate_version = true, after_help = AFTER_HELP)]
struct Arguments {
    #[command(subcommand)]
    command: Command,
    /// Use K threads [default: all cores]
    #[arg(long, global = true, value_name = "K")]
    threads: Option<NonZeroUsize>,
}

#[derive(Subcommand)]
enum Command {
    /// Say exactly whether a packing fits, and how far it is from the optimum
    Judge(judge::Arguments),
    /// Count steps by kind and bytes by phase
    #[command(after_help = "Example:\n  certtool stats n28.cert")]
    Stats {
        /// The certificate, or - for standard input
        file: PathBuf,
    },
    /// Print the header, lemmas and steps as JSON Lines
    #[command(after_help = "Example:\n  certtool dump n28.cert | head")]
    Dump {
        /// The certificate, or - for standard input
        file: PathBuf,
    },
    /// Draw each optimal class, one lemma, or your own packing, as SVG, PDF or PNG
    Draw(draw::Arguments),
    /// Verify a certificate, and write a folder for an archive or a journal's supplement
    #[command(after_help = "Example:\n  certtool report n28.cert -o supplement")]
    Report {
        /// The certificate, or - for standard input
        file: PathBuf,
        /// A folder that does not exist yet [default: nN-report]
        #[arg(short, long, value_name = "FOLDER")]
        output: Option<PathBuf>,
        /// Whom the .pck files name
        #[arg(long, value_name = "NAME", default_value = "anonymous")]
        author: String,
    },
    /// Verify the certificates in a folder, and write its manifest, figures and table of results
    #[command(after_help = "Example:\n  certtool gallery certificates")]
    Gallery {
        /// The folder. Certificates that its manifest lists with the same digest are not verified again
        folder: PathBuf,
        /// Mark the files that formal/check has accepted, by its list of them [default: unchanged files keep their marks]
        #[arg(long, value_name = "LIST")]
        formal: Option<PathBuf>,
    },
    /// Build the table of optima that `judge` is compiled with
    Optima(optima::Arguments),
    /// Join the parts that `prove --shard` wrote into one certificate
    #[command(after_help = "Example:\n  certtool merge n35-*.part -o n35.cert")]
    Merge {
        /// All parts of one run, in any order
        #[arg(required = true)]
        parts: Vec<PathBuf>,
        /// Where to write [default: nN.cert]
        #[arg(short, long, value_name = "FILE")]
        output: Option<PathBuf>,
        /// Enclose the optimum to within 10^-D [default: the most that a part asks for]
        #[arg(long, value_name = "D")]
        digits: Option<u16>,
        #[command(flatten)]
        resumption: Resumption,
    },
    /// Add the exact theorem to a certificate, without a new search
    Upgrade(upgrade::Arguments),
}

fn run(arguments: Arguments) -> Result<ExitCode, Error> {
    prover::commands::process::prepare(arguments.threads)?;
    let outcome = match arguments.command {
        Command::Judge(arguments) => return arguments.run().map(ExitCode::from),
        Command::Optima(arguments) => arguments.run(),
        Command::Stats { file } => stats::run(&file),
        Command::Dump { file } => dump::run(&file),
        Command::Draw(arguments) => prover::publish::draw::run(&arguments.into()),
        Command::Report { file, output, author } => report::run(&file, output, &author),
        Command::Gallery { folder, formal } => gallery::run(&folder, formal.as_deref()),
        Command::Merge { parts, output, digits, resumption } => {
            merge::run(&merge::Request { parts, output, digits, resumption })
        }
        Command::Upgrade(arguments) => prover::commands::upgrade::run(&arguments.into()),
    };
    outcome.map(|()| ExitCode::SUCCESS)
}

fn main() -> ExitCode {
    run(Arguments::parse()).unwrap_or_else(|error| error.report())
}
