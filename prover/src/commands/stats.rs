//! `certtool stats`.

use std::path::PathBuf;

use crate::console;
use crate::error::Error;
use crate::files::certificate::Stream;
use crate::publish::stats;

#[derive(clap::Args)]
#[command(after_help = "Example:\n  certtool stats n28.cert")]
pub struct Arguments {
    /// The certificate, or - for standard input
    file: PathBuf,
}

impl Arguments {
    pub fn run(self) -> Result<(), Error> {
        console::print(stats::tables(Stream::open(&self.file)?)?)
    }
}
