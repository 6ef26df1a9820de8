//! The file of a checkpoint or a part. Each format has types of its own, so the live ones can change freely.

mod envelope;
mod search;
mod v1;
mod v2;

use std::path::Path;
use std::{fs, io};

use blake3::Hash;

use crate::Error;
use crate::problem::settings::{Settings, Shard};
use crate::run::self_check::Checked;
use crate::search::state::{Stage, State};
use envelope::Envelope;

/// What a file of any format holds.
pub struct Saved {
    pub settings: Settings,
    /// The hashes of the parts and checkpoints whose lemmas the search has taken in.
    pub sources: Vec<Hash>,
    pub state: State,
    /// Only once the final check has begun.
    pub checked: Option<Checked>,
    /// The hash with which the file ends.
    pub hash: Hash,
}

impl Saved {
    /// The shard of which this is the finished part, if it is one.
    pub fn part(&self) -> Option<Shard> {
        self.settings.shard.filter(|_| self.state.stage == Stage::Done)
    }
}

/// Why a file gives no work.
#[derive(Debug)]
pub enum Fault {
    Unreadable(io::Error),
    /// It is some other kind of file.
    Foreign,
    Damaged,
    Newer {
        version: u32,
    },
    /// It is whole, but not laid out as its version says.
    Undecodable,
}

impl Fault {
    pub fn of_file(self, path: &Path) -> Error {
        match self {
            Self::Unreadable(error) => Error::io("read", path, error),
            Self::Foreign => Error::damaged(path, "not a checkpoint or a part written by `prove`"),
            Self::Damaged => Error::damaged(path, "the file is truncated or damaged"),
            Self::Newer { version } => Error::damaged(
                path,
                format!("format version {version} needs a newer release; this one reads up to version {}", v2::VERSION),
            ),
            Self::Undecodable => {
                Error::damaged(path, "the file is whole, but only the build that wrote it can read it")
            }
        }
    }
}

/// The bytes of a file in the latest format.
pub fn encode(settings: &Settings, sources: &[Hash], state: &State, checked: Option<&Checked>) -> Vec<u8> {
    envelope::seal(v2::VERSION, &v2::Work::of(settings, sources, state, checked))
}

pub fn read(path: &Path) -> Result<Saved, Fault> {
    let bytes = fs::read(path).map_err(Fault::Unreadable)?;
    let envelope = Envelope::open(&bytes, v2::VERSION)?;
    match envelope.version {
        v1::VERSION => v1::read(envelope),
        v2::VERSION => v2::read(envelope),
        _ => Err(Fault::Damaged),
    }
}
