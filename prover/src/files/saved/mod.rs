//! The file of a checkpoint or a part. Each format has types of its own, so the live ones can change freely.

mod envelope;
mod fault;
mod search;
mod v1;
mod v2;
mod v3;
mod work;

use std::fs::File;
use std::io::{self, Read};
use std::path::Path;

use crate::files::content::WORK_MAGIC;
use crate::problem::settings::Settings;
use crate::search::state::State;
use envelope::Envelope;
pub use fault::Fault;
pub use v3::encode;
pub use work::Saved;

/// The bytes of a part, which are the same in every run.
pub fn encode_part(settings: &Settings, mut state: State) -> Vec<u8> {
    state.tally = state.tally.without_times();
    encode(settings, &[], &state, None)
}

pub fn read(path: &Path) -> Result<Saved, Fault> {
    let bytes = bytes_of(path).map_err(Fault::Unreadable)?;
    let envelope = Envelope::open(&bytes, v3::VERSION)?;
    match envelope.version {
        v1::VERSION => v1::read(envelope),
        v2::VERSION => v2::read(envelope),
        v3::VERSION => v3::read(envelope),
        _ => Err(Fault::Damaged),
    }
}

/// Of any other kind of file, which may be endless, only enough to tell that.
fn bytes_of(path: &Path) -> io::Result<Vec<u8>> {
    let mut file = File::open(path)?;
    let mut bytes = Vec::new();
    file.by_ref().take(WORK_MAGIC.len() as u64).read_to_end(&mut bytes)?;
    if bytes == WORK_MAGIC {
        file.read_to_end(&mut bytes)?;
    }
    Ok(bytes)
}
