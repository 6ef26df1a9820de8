//! The command line.

use std::num::NonZeroUsize;
use std::path::PathBuf;

use cert_format::Grid;
use clap::Parser;
use prover::commands::prove::Request;
use prover::files::checkpoint::Resumption;
use prover::kernel::Kernel;
use prover::problem::settings::{DEFAULT_DIGITS, Shard, parse_grid};

const AFTER_HELP: &str = "\
Examples:
  prove --n 28 -o n28.cert
  prove --n 28 --digits 100 --grid 6x7 -o n28.cert
  prove --packing mine.txt -o mine.cert
  prove --n 35 -o n35.cert --resume
  prove --n 35 --shard 3/16 -o n35-3.part

Exit status:
  0  the file is written
  1  no proof was found
  2  bad usage, or a file cannot be read or written
  3  a packing, checkpoint or part is malformed or damaged";

/// Prove the optimal packing of n equal circles in a square, and write a certificate for `check`.
#[derive(Parser)]
#[command(name = "prove", version, after_help = AFTER_HELP)]
pub struct Arguments {
    /// The number of circles, from 2 to 44
    #[arg(short, long, required_unless_present = "packing", allow_negative_numbers = true, value_parser = parse_n)]
    n: Option<usize>,
    /// Where to write [default: nN.cert, or nN-IofK.part for a shard]
    #[arg(short, long, value_name = "FILE")]
    output: Option<PathBuf>,
    /// The tiling, up to 8x8 [default: chosen for n]
    #[arg(long, value_name = "COLUMNSxROWS", value_parser = parse_grid)]
    grid: Option<Grid>,
    /// Enclose the optimum to within 10^-D, for D up to 1000
    #[arg(long, value_name = "D", default_value_t = DEFAULT_DIGITS)]
    digits: u16,
    /// Start from this packing, and say whether it is optimal
    #[arg(long, value_name = "FILE")]
    packing: Option<PathBuf>,
    /// Use K threads [default: all cores]
    #[arg(long, value_name = "K")]
    pub threads: Option<NonZeroUsize>,
    #[command(flatten)]
    resumption: Resumption,
    /// Do share I of K, and write a part for `certtool merge`
    #[arg(long, value_name = "I/K")]
    shard: Option<Shard>,
    /// Start from the lemmas in these parts or checkpoints
    #[arg(long, value_name = "FILE", num_args = 1..)]
    lemmas: Vec<PathBuf>,
    /// Like --lemmas, but pass over files that cannot be used
    #[arg(long, value_name = "FILE", num_args = 1..)]
    try_lemmas: Vec<PathBuf>,
    /// Do not use the vector kernel; the result is the same
    #[arg(long)]
    portable: bool,
}

impl From<Arguments> for Request {
    fn from(arguments: Arguments) -> Self {
        let Arguments { n, output, grid, digits, packing, resumption, shard, lemmas, try_lemmas, .. } = arguments;
        let kernel = if arguments.portable { Kernel::Portable } else { Kernel::detect() };
        Self { n, output, grid, digits, packing, resumption, shard, lemmas, try_lemmas, kernel }
    }
}

fn parse_n(text: &str) -> Result<usize, &'static str> {
    text.parse().map_err(|_| "expected a whole number, at least 2")
}
