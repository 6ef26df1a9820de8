//! `certtool report`.

use std::path::PathBuf;

use checker::Proved;

use crate::console;
use crate::error::Error;
use crate::files::certificate::{Stream, verify_any};
use crate::files::folder::NewFolder;
use crate::files::input;
use crate::problem::settings::{SHEET_STEM, stem};
use crate::publish::arrangement::Arrangement;
use crate::publish::statement::Statement;
use crate::publish::{capacity, report};

#[derive(clap::Args)]
#[command(after_help = "Example:\n  certtool report n28.cert -o supplement")]
pub struct Arguments {
    /// The certificate, or - for standard input
    file: PathBuf,
    /// A folder that does not exist yet [default: nN-report, with t or r for n in a triangle or a rectangle; or
    /// sheet-report]
    #[arg(short, long, value_name = "FOLDER")]
    output: Option<PathBuf>,
    /// Whom the .pck files name, which only a square has
    #[arg(long, value_name = "NAME", default_value = "anonymous")]
    author: String,
}

impl Arguments {
    pub fn run(self) -> Result<(), Error> {
        let path = &self.file;
        let bytes = input::read(path)?;
        let stream = Stream::over(path, &bytes)?;
        let stem = match stream.layout()? {
            Some(_) => SHEET_STEM.to_owned(),
            None => stem(&stream.container()?, stream.header.n),
        };
        let folder = self.output.unwrap_or_else(|| format!("{stem}-report").into());
        let destination = NewFolder::reserve(&folder)?;

        let done = format!("Verified {}, and wrote {}", path.display(), folder.display());
        let theorem = match verify_any(path, &bytes)? {
            Proved::Optimum(theorem) => theorem,
            Proved::Capacity(theorem) => {
                destination.write(capacity::files(&theorem, &bytes, stream.format()))?;
                return console::print(done);
            }
        };
        let arrangements = Arrangement::all(&theorem);
        let statement = Statement { theorem: &theorem, arrangements: &arrangements };
        destination.write(report::files(&statement, &stem, &bytes, stream.format(), &self.author))?;
        if theorem.classes.is_empty() {
            console::note("This certificate proves the bounds alone, and not which packings are optimal.");
        } else if theorem.exact.is_none() {
            console::note("This certificate proves no contacts and no number of optima; `certtool upgrade` adds them.");
        } else if statement.polynomial().is_none() {
            console::note("This certificate has no polynomial; `certtool upgrade --polynomial` adds it.");
        }
        console::print(done)
    }
}
