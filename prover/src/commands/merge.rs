//! `certtool merge`.

use std::path::PathBuf;

use crate::Error;
use crate::console;
use crate::files::checkpoint::Resumption;
use crate::kernel::Kernel;
use crate::problem::settings::{self, Settings};
use crate::run::output::Output;
use crate::run::parts::gather;
use crate::search::Search;

#[derive(clap::Args)]
#[command(after_help = "Example:\n  certtool merge n35-*.part -o n35.cert")]
pub struct Arguments {
    /// All parts of one run, in any order
    #[arg(required = true)]
    parts: Vec<PathBuf>,
    /// Where to write [default: nN.cert, tN.cert or rN.cert, as for `prove`]
    #[arg(short, long, value_name = "FILE")]
    output: Option<PathBuf>,
    /// Enclose the optimum to within 10^-D [default: the most that a part asks for]
    #[arg(long, value_name = "D")]
    digits: Option<u16>,
    #[command(flatten)]
    resumption: Resumption,
}

impl Arguments {
    pub fn run(&self) -> Result<(), Error> {
        let asked = self.digits.map(settings::checked_digits).transpose()?;
        let parts = gather(&self.parts)?;
        let most_digits = parts.iter().map(|part| part.settings.clone()).max_by_key(|settings| settings.digits);
        let theirs = most_digits.ok_or_else(|| Error::usage("give the parts to merge"))?;
        let settings = Settings { digits: asked.unwrap_or(theirs.digits), shard: None, ..theirs };
        let name =
            self.output.clone().unwrap_or_else(|| settings::default_output(&settings.container, settings.n, None));
        let mut output = Output::reserve(&name, None, self.resumption)?;
        output.spare(&self.parts.iter().map(PathBuf::as_path).collect::<Vec<_>>(), &settings)?;
        let loaded = output.checkpoint.load()?;
        if self.resumption.resume && loaded.is_none() && output.keep_finished_certificate(&settings)?.is_some() {
            return Ok(());
        }

        let checkpoint = &mut output.checkpoint;
        let search = match checkpoint.adopt(loaded, &settings)? {
            Some(state) if parts.iter().all(|part| checkpoint.knows(part)) => {
                drop(parts);
                Search::resume(&settings, Kernel::detect(), state)
            }
            other_work => {
                if other_work.is_some() {
                    console::note("That checkpoint was not made from these parts, so its lemmas join theirs.");
                }
                let parts: Vec<_> = parts.into_iter().map(|part| checkpoint.take_in(part)).collect();
                let search = Search::after_shards(&settings, Kernel::detect(), parts, other_work);
                console::note(format!("Merging {} lemmas.", search.state().learned.len()));
                search
            }
        };
        output.deliver_certificate(search, &settings, None).map(drop)
    }
}
