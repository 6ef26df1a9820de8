//! `certtool optima`: the table that `judge` is built with.

use std::path::PathBuf;

use clap::Args;

use crate::Error;
use crate::console;
use crate::files::content::Kind;
use crate::files::destination::Destination;
use crate::judge::archive;
use crate::publish::gallery::manifest;

#[derive(Args)]
#[command(after_help = "Example:\n  certtool optima certificates -o prover/src/judge/optima.jsonl")]
pub struct Arguments {
    /// A folder of certificates, with the manifest that `gallery` wrote
    folder: PathBuf,
    /// Where to write [default: standard output]
    #[arg(short, long, value_name = "FILE")]
    output: Option<PathBuf>,
}

impl Arguments {
    pub fn run(&self) -> Result<(), Error> {
        let table = archive::table(&self.folder)?;
        let Some(output) = &self.output else { return console::print(table.trim_end()) };
        let mut destination = Destination::reserve(output, Kind::Page { is_edition: archive::opens_table })?;
        destination.spare([self.folder.join(manifest::FILE)])?;
        destination.write(table.as_bytes())?;
        console::print(format!("Wrote {}; optima: {}", output.display(), table.lines().count()))
    }
}
