//! The checkpoint beside an output file.

use std::path::Path;
use std::time::{Duration, Instant};

use blake3::Hash;

use crate::Error;
use crate::console;
use crate::files::checked::Checked;
use crate::files::content::Kind;
use crate::files::destination::Destination;
use crate::files::interrupt::{self, Hold};
use crate::files::saved::{self, Fault, Saved};
use crate::problem::settings::Settings;
use crate::search::state::State;

/// Advice for an error after which the run can go on.
pub const RESUME_LATER: &str = "put that right, then run the same command with --resume";

/// The flags of a command that keeps a checkpoint.
#[derive(Clone, Copy, clap::Args)]
pub struct Resumption {
    /// Continue from the checkpoint beside the output, if there is one, and keep an output that is finished
    #[arg(long)]
    pub resume: bool,
    /// Time between checkpoints
    #[arg(long, value_name = "SECONDS", default_value_t = 30)]
    checkpoint_every: u64,
}

pub struct Checkpoint {
    destination: Destination,
    flags: Resumption,
    /// When the file was last written, or else when the run began.
    since: Instant,
    /// Whether the run knows more than the file.
    is_behind: bool,
    sources: Vec<Hash>,
    checked: Option<Checked>,
    /// Present while the run is doing work that a signal should wait to see saved.
    hold: Option<Hold>,
}

impl Checkpoint {
    pub fn beside(output: &Path, flags: Resumption) -> Result<Self, Error> {
        let mut path = output.as_os_str().to_owned();
        path.push(".checkpoint");
        Ok(Self {
            destination: Destination::reserve(path.as_ref(), Kind::Work)?,
            flags,
            since: Instant::now(),
            is_behind: true,
            sources: Vec::new(),
            checked: None,
            hold: None,
        })
    }

    pub fn is_resuming(&self) -> bool {
        self.flags.resume
    }

    pub fn destination(&self) -> &Destination {
        &self.destination
    }

    /// The work of an earlier run, if there is any. Starting afresh would overwrite it, so that is refused.
    pub fn load(&self) -> Result<Option<Saved>, Error> {
        let path = self.destination.name();
        match (path.exists(), self.flags.resume) {
            (false, _) => Ok(None),
            (true, false) => Err(Error::usage(format!(
                "{} holds the work of an earlier run; add --resume to continue it, or choose another output",
                path.display()
            ))),
            (true, true) => saved::read(path).map(Some).map_err(|fault| {
                let advice = match fault {
                    Fault::Damaged => "delete it to start again",
                    Fault::Unreadable(_) => RESUME_LATER,
                    Fault::Foreign | Fault::Newer { .. } | Fault::Undecodable => {
                        "to start again, choose another output"
                    }
                };
                fault.of_file(path).with_advice(advice)
            }),
        }
    }

    /// Takes over what was loaded, unless it belongs to another search.
    pub fn adopt(&mut self, loaded: Option<Saved>, wanted: &Settings) -> Result<Option<State>, Error> {
        let path = self.destination.name().display();
        let Some(saved) = loaded else {
            if self.flags.resume {
                console::note(format!("There is no {path}, so this run starts from the beginning."));
            }
            return Ok(None);
        };
        if let Some(difference) = saved.settings.difference(wanted) {
            return Err(Error::usage(format!(
                "{path} was made with {difference}; use the same settings, or choose another output"
            )));
        }
        console::note(format!("Resuming from {path} with {} lemmas.", saved.state.learned.len()));
        self.is_behind = false;
        (self.sources, self.checked) = (saved.sources, saved.checked);
        Ok(Some(saved.state))
    }

    /// Whether the search has taken in this file.
    pub fn knows(&self, file: &Saved) -> bool {
        self.sources.contains(&file.hash)
    }

    /// Records that the search takes in this file, so that a resumed run will not take it in again.
    pub fn take_in(&mut self, file: Saved) -> State {
        if !self.knows(&file) {
            self.sources.push(file.hash);
        }
        self.is_behind = true;
        file.state
    }

    /// How far the final check has come.
    pub fn checked(&self) -> Option<Checked> {
        self.checked.clone()
    }

    /// From now on a signal waits for the next `offer` or `flush`.
    pub fn hold_signals(&mut self) {
        self.hold.get_or_insert_with(Hold::begin);
    }

    /// Takes note of progress, and saves it if that is due or a signal waits.
    pub fn offer(&mut self, settings: &Settings, state: &State, checked: Option<&Checked>) -> Result<(), Error> {
        self.hold_signals();
        (self.is_behind, self.checked) = (true, checked.cloned());
        if interrupt::is_pending() {
            self.flush(settings, state)
        } else if self.since.elapsed() >= Duration::from_secs(self.flags.checkpoint_every) {
            self.save(settings, state)
        } else {
            Ok(())
        }
    }

    /// For a signal that waits: saves the work, says so, and lets the signal end the process.
    pub fn stop(&mut self, settings: &Settings, state: &State) {
        // `flush` has reported any error.
        let _ = self.flush(settings, state);
    }

    /// Saves whatever is not saved yet, and lets signals through. One that waits ends the process here.
    pub fn flush(&mut self, settings: &Settings, state: &State) -> Result<(), Error> {
        let saved = if self.is_behind { self.save(settings, state) } else { Ok(()) };
        if interrupt::is_pending() {
            console::note(match &saved {
                Ok(()) => format!("Stopped; {}. Run the same command with --resume.", self.whereabouts()),
                Err(error) => format!("error: {error}"),
            });
        }
        self.hold = None;
        saved
    }

    fn save(&mut self, settings: &Settings, state: &State) -> Result<(), Error> {
        let bytes = saved::encode(settings, &self.sources, state, self.checked.as_ref());
        self.destination.write(&bytes).map_err(|error| error.with_advice(RESUME_LATER))?;
        (self.since, self.is_behind) = (Instant::now(), false);
        Ok(())
    }

    pub fn whereabouts(&self) -> String {
        format!("the work is saved in {}", self.destination.name().display())
    }

    /// For when the output is safe. A checkpoint that stays behind does no harm.
    pub fn discard(self) {
        let _ = self.destination.remove();
    }
}
