//! The checkpoint beside an output file.

use std::fs;
use std::path::Path;
use std::time::{Duration, Instant};

use crate::destination::Destination;
use crate::kernel::Kernel;
use crate::saved::{self, Saved};
use crate::search::Search;
use crate::search::state::State;
use crate::settings::Settings;
use crate::{Error, console};

/// The flags of a command that keeps a checkpoint.
#[derive(Clone, Copy, clap::Args)]
pub struct Resumption {
    /// Continue from the checkpoint beside the output, if there is one
    #[arg(long)]
    resume: bool,
    /// Time between checkpoints
    #[arg(long, value_name = "SECONDS", default_value_t = 30)]
    checkpoint_every: u64,
}

pub struct Checkpoint {
    destination: Destination,
    flags: Resumption,
}

impl Checkpoint {
    pub fn beside(output: &Path, flags: Resumption) -> Result<Self, Error> {
        let mut path = output.as_os_str().to_owned();
        path.push(".checkpoint");
        Ok(Self { destination: Destination::try_out(path.as_ref())?, flags })
    }

    /// The work of an earlier run, if there is any. Starting afresh would overwrite it, so that is refused.
    pub fn load(&self) -> Result<Option<Saved>, Error> {
        let path = self.destination.path();
        match (path.exists(), self.flags.resume) {
            (true, true) => saved::read(path).map(Some).map_err(|error| error.with_advice("delete it to start again")),
            (true, false) => Err(Error::usage(format!(
                "{} holds the work of an earlier run; add --resume to continue it, or delete it to start again",
                path.display()
            ))),
            (false, true) => {
                console::note(format!("There is no {}, so this run starts from the beginning.", path.display()));
                Ok(None)
            }
            (false, false) => Ok(None),
        }
    }

    /// Goes on with what was loaded, unless it was saved with other settings.
    pub fn resume(&self, saved: Saved, wanted: &Settings, kernel: Kernel) -> Result<Search, Error> {
        let path = self.destination.path().display();
        let [was, is] = [saved.settings.shard, wanted.shard]
            .map(|shard| shard.map_or("no shard".to_owned(), |shard| format!("shard {shard}")));
        if let Some(difference) = saved.settings.difference(wanted).or((was != is).then(|| format!("{was}, not {is}")))
        {
            return Err(Error::usage(format!(
                "{path} was made with {difference}; use the same settings, or delete it to start again"
            )));
        }
        console::note(format!("Resuming from {path} with {} lemmas.", saved.state.learned.len()));
        Ok(Search::resume(wanted, kernel, saved.state))
    }

    pub fn is_due(&self, last_saved: Instant) -> bool {
        last_saved.elapsed() >= Duration::from_secs(self.flags.checkpoint_every)
    }

    pub fn save(&self, settings: &Settings, state: &State) -> Result<(), Error> {
        saved::write(&self.destination, settings, state).map_err(Self::advise)
    }

    /// For an error after which the run can go on.
    pub fn advise(error: Error) -> Error {
        error.with_advice("put that right, then run the same command with --resume")
    }

    /// For when the output is safe. A checkpoint that stays behind does no harm.
    pub fn discard(self) {
        let _ = fs::remove_file(self.destination.path());
    }
}
