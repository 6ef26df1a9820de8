//! The arguments of `certtool upgrade`.

use std::path::PathBuf;

use prover::commands::upgrade::Request;

const AFTER_HELP: &str = "\
Examples:
  certtool upgrade old.cert -o n28.cert
  certtool upgrade old.cert -o n28.cert --polynomial

The hashes, the header and the exact rule are verified. The lemmas are copied, not replayed.";

#[derive(clap::Args)]
#[command(after_help = AFTER_HELP)]
pub struct Arguments {
    /// The certificate, of format 1 or 2, or - for standard input
    file: PathBuf,
    /// A file that does not exist yet
    #[arg(short, long, value_name = "NEW")]
    output: PathBuf,
    /// Also find the minimal polynomial of the distance; needs msolve and PARI/GP
    #[arg(long)]
    polynomial: bool,
}

impl From<Arguments> for Request {
    fn from(Arguments { file, output, polynomial }: Arguments) -> Self {
        Self { file, output, polynomial }
    }
}
