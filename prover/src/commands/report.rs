//! `certtool report`.

use std::path::{Path, PathBuf};
use std::{fs, io};

use crate::console;
use crate::error::Error;
use crate::files::certificate::{Stream, read_bytes, verify};
use crate::files::drafts;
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
        let bytes = read_bytes(path)?;
        let stream = Stream::over(path, &bytes)?;
        let folder = self.output.unwrap_or_else(|| format!("n{}-report", stream.header.n).into());
        let unwritable = |error| Error::io("write", &folder, error);
        if fs::symlink_metadata(&folder).is_ok() {
            return Err(Error::usage(format!("{} exists, and is left as it is; name a new folder", folder.display())));
        }
        let parent = folder.parent().filter(|parent| !parent.as_os_str().is_empty()).unwrap_or(Path::new("."));
        if !parent.is_dir() {
            return Err(unwritable(io::Error::other("its parent folder does not exist")));
        }
        let new_draft = || tempfile::Builder::new().prefix(drafts::PREFIX).tempdir_in(parent).map_err(unwritable);
        new_draft()?;

        let theorem = verify(path, &bytes)?;
        let arrangements = Arrangement::all(&stream.claim()?, theorem.exact.as_ref());
        let statement = Statement { theorem: &theorem, arrangements: &arrangements };
        let draft = new_draft()?;
        for (name, content) in report::files(&statement, &bytes, stream.format(), &self.author) {
            fs::write(draft.path().join(name), content).map_err(unwritable)?;
        }
        fs::rename(draft.path(), &folder).map_err(unwritable)?;
        if theorem.exact.is_none() {
            console::note("This certificate proves no contacts and no number of optima; `certtool upgrade` adds them.");
        } else if statement.polynomial().is_none() {
            console::note("This certificate has no polynomial; `certtool upgrade --polynomial` adds it.");
        }
        console::print(format!("Verified {}, and wrote {}", path.display(), folder.display()))
    }
}
