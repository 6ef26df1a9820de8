//! The arguments of `certtool draw`.

use std::path::PathBuf;

use packing::Overrides;
use prover::publish::draw::{Caption, Request};
use rug::Rational;

use prover::commands::judge::positive;

const AFTER_HELP: &str = "\
Examples:
  certtool draw n28.cert -o n28.pdf --no-caption
  certtool draw n28.cert --lemma 1000
  certtool draw mine.csv -o mine.png";

#[derive(clap::Args)]
#[command(after_help = AFTER_HELP)]
pub struct Arguments {
    /// A certificate or a packing, or - for standard input
    file: PathBuf,
    /// A name that ends in .svg, .pdf or .png; several classes get -class0, -class1, ...
    /// [default: nN.svg, nN-lemmaK.svg, or the packing's name with .svg]
    #[arg(short, long, value_name = "FILE")]
    output: Option<PathBuf>,
    /// Draw how lemma K, counted from 0, narrows its regions
    #[arg(long, value_name = "K")]
    lemma: Option<u32>,
    /// Leave the caption to the paper
    #[arg(long)]
    no_caption: bool,
    /// The packing must hold N circles
    #[arg(short, long)]
    n: Option<usize>,
    /// Give the packing's circles this radius, in the file's units
    #[arg(long, value_name = "R", value_parser = positive, allow_negative_numbers = true)]
    radius: Option<Rational>,
    /// Put them in a square of this side, in the file's units
    #[arg(long, value_name = "S", value_parser = positive, allow_negative_numbers = true)]
    side: Option<Rational>,
}

impl From<Arguments> for Request {
    fn from(Arguments { file, output, lemma, no_caption, n, radius, side }: Arguments) -> Self {
        let caption = if no_caption { Caption::Without } else { Caption::Within };
        Self { file, output, lemma, caption, overrides: Overrides { n, radius, side } }
    }
}
