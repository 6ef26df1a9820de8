//! `certtool merge`.

use std::path::PathBuf;

use crate::Error;
use crate::console;
use crate::files::checkpoint::Resumption;
use crate::kernel::Kernel;
use crate::problem::settings::{self, Settings};
use crate::run::capacity::Inquiry;
use crate::run::output::Output;
use crate::run::parts::gather;
use crate::search::Search;

#[derive(clap::Args)]
#[command(after_help = "Example:\n  certtool merge n35-*.part -o n35.cert")]
pub struct Arguments {
    /// All parts of one run, in any order
    #[arg(required = true)]
    parts: Vec<PathBuf>,
    /// Where to write [default: nN.cert, tN.cert, rN.cert or sheet.cert, as for `prove`]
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
        // On a sheet, some shards may have found room for more circles than the others.
        let most = parts.iter().map(|part| &part.settings).max_by_key(|settings| (settings.n, settings.digits));
        let theirs = most.cloned().ok_or_else(|| Error::usage("give the parts to merge"))?;
        if asked.is_some() && theirs.question.is_some() {
            return Err(Error::usage("these parts are about a sheet, whose answer is exact and has no --digits"));
        }
        let mut settings = Settings { digits: asked.unwrap_or(theirs.digits), shard: None, ..theirs };
        let name = self.output.clone().unwrap_or_else(|| settings.default_output());
        let mut output = Output::reserve(&name, None, self.resumption)?;
        output.spare(&self.parts.iter().map(PathBuf::as_path).collect::<Vec<_>>(), &settings)?;
        let loaded = output.checkpoint.load()?;
        if self.resumption.resume && loaded.is_none() && output.keep_finished(&settings)? {
            return Ok(());
        }
        if let Some(saved) = loaded.as_ref().filter(|saved| saved.settings.n > settings.n) {
            settings.follow(&saved.settings);
        }
        let is_same_n = loaded.as_ref().is_some_and(|saved| saved.settings.n == settings.n);

        let checkpoint = &mut output.checkpoint;
        let search = match checkpoint.adopt(loaded, &settings)? {
            Some(state) if is_same_n && parts.iter().all(|part| checkpoint.knows(part)) => {
                drop(parts);
                Search::resume(&settings, Kernel::detect(), state)
            }
            other_work => {
                if other_work.is_some() {
                    console::note("That checkpoint was not made from these parts, so its lemmas join theirs.");
                }
                let usable = |state| Inquiry::usable(&settings, state);
                let parts: Vec<_> = parts.into_iter().map(|part| usable(checkpoint.take_in(part))).collect();
                let search = Search::after_shards(&settings, Kernel::detect(), parts, other_work.map(usable));
                console::note(format!("Merging {} lemmas.", search.state().learned.len()));
                search
            }
        };
        if settings.question.is_some() {
            return output.deliver_capacity(search, settings, Kernel::detect());
        }
        output.deliver_certificate(search, &settings, None).map(drop)
    }
}
