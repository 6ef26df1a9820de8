//! Format 2. The order of the fields here and in `search.rs` is their order in the file.

use blake3::Hash;
use cert_format::Grid;
use serde::{Deserialize, Serialize};

use super::envelope::Envelope;
use super::fault::Fault;
use super::search;
use super::work::Saved;
use crate::files::checked::Checked;
use crate::problem::settings::{self, Settings};
use crate::search::state::State;

pub const VERSION: u32 = 2;

#[derive(Serialize, Deserialize)]
pub struct Work<'a> {
    n: u8,
    grid: Grid,
    digits: u16,
    packing: Option<[u8; 32]>,
    shard: Option<Shard>,
    sources: Vec<[u8; 32]>,
    state: search::State<'a>,
    checked: Option<search::Checked>,
}

#[derive(Serialize, Deserialize)]
struct Shard {
    index: u16,
    count: u16,
}

impl<'a> Work<'a> {
    pub fn of(settings: &Settings, sources: &[Hash], state: &'a State, checked: Option<&Checked>) -> Self {
        let Settings { n, grid, digits, packing, shard } = *settings;
        Self {
            n,
            grid,
            digits,
            packing,
            shard: shard.map(|settings::Shard { index, count }| Shard { index, count }),
            sources: sources.iter().map(|&source| source.into()).collect(),
            state: state.into(),
            checked: checked.map(Into::into),
        }
    }
}

pub fn read(mut envelope: Envelope) -> Result<Saved, Fault> {
    let Work { n, grid, digits, packing, shard, sources, state, checked } = envelope.take()?;
    if !envelope.is_empty() {
        return Err(Fault::Undecodable);
    }
    let shard = shard.map(|Shard { index, count }| settings::Shard { index, count });
    Ok(Saved {
        settings: Settings { n, grid, digits, packing, shard },
        sources: sources.into_iter().map(Hash::from).collect(),
        state: state.into(),
        checked: checked.map(Into::into),
        hash: envelope.hash,
    })
}
