//! `certtool report`.

use std::path::PathBuf;

use crate::console;
use crate::error::Error;
use crate::files::certificate::{Stream, verify};
use crate::files::folder::NewFolder;
use crate::files::input;
use crate::publish::arrangement::Arrangement;
use crate::publish::report;
use crate::publish::statement::Statement;

#[derive(clap::Args)]
#[command(after_help = "Example:\n  certtool report n28.cert -o supplement")]
pub struct Arguments {
    /// The certificate, or - for standard input
    file: PathBuf,
    /// A folder that does not exist yet [default: nN-report]
    #[arg(short, long, value_name = "FOLDER")]
    output: Option<PathBuf>,
    /// Whom the .pck files name
    #[arg(long, value_name = "NAME", default_value = "anonymous")]
    author: String,
}

impl Arguments {
    pub fn run(self) -> Result<(), Error> {
        let path = &self.file;
        let bytes = input::read(path)?;
        let stream = Stream::over(path, &bytes)?;
        let folder = self.output.unwrap_or_else(|| format!("n{}-report", stream.header.n).into());
        let destination = NewFolder::reserve(&folder)?;

        let theorem = verify(path, &bytes)?;
        let arrangements = Arrangement::all(&stream.claim()?, theorem.exact.as_ref());
        let statement = Statement { theorem: &theorem, arrangements: &arrangements };
        destination.write(report::files(&statement, &bytes, stream.format(), &self.author))?;
        if theorem.exact.is_none() {
            console::note("This certificate proves no contacts and no number of optima; `certtool upgrade` adds them.");
        } else if statement.polynomial().is_none() {
            console::note("This certificate has no polynomial; `certtool upgrade --polynomial` adds it.");
        }
        console::print(format!("Verified {}, and wrote {}", path.display(), folder.display()))
    }
}
