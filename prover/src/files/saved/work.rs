//! Saved work, whatever its format was.

use blake3::Hash;

use crate::files::checked::Checked;
use crate::problem::settings::{Settings, Shard};
use crate::search::state::{Stage, State};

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
