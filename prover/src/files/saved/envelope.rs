//! What all formats share: a magic string, a version, values in bincode, and a hash of all that.

use bincode::config::standard;
use blake3::Hash;
use serde::Serialize;
use serde::de::DeserializeOwned;

use super::fault::Fault;
use crate::files::content::WORK_MAGIC as MAGIC;

pub fn seal(version: u32, work: &impl Serialize) -> Vec<u8> {
    let mut bytes = [MAGIC.as_slice(), &version.to_le_bytes()].concat();
    bincode::serde::encode_into_std_write(work, &mut bytes, standard()).expect("the work is plain data");
    bytes.extend(blake3::hash(&bytes).as_bytes());
    bytes
}

/// A file whose hash holds.
pub struct Envelope<'a> {
    pub version: u32,
    pub hash: Hash,
    unread: &'a [u8],
}

impl<'a> Envelope<'a> {
    pub fn open(bytes: &'a [u8], latest_version: u32) -> Result<Self, Fault> {
        let Some(rest) = bytes.strip_prefix(&MAGIC) else {
            return Err(if MAGIC.starts_with(bytes) { Fault::Damaged } else { Fault::Foreign });
        };
        let (version, rest) = rest.split_first_chunk().ok_or(Fault::Damaged)?;
        let version = u32::from_le_bytes(*version);
        // Before the hash, which a later format may take differently.
        if version > latest_version {
            return Err(Fault::Newer { version, latest_version });
        }
        let (unread, stated) = rest.split_last_chunk::<{ blake3::OUT_LEN }>().ok_or(Fault::Damaged)?;
        let hash = blake3::hash(&bytes[..bytes.len() - stated.len()]);
        if hash != *stated {
            return Err(Fault::Damaged);
        }
        Ok(Self { version, hash, unread })
    }

    /// Decodes the next value.
    pub fn take<T: DeserializeOwned>(&mut self) -> Result<T, Fault> {
        let (value, length) =
            bincode::serde::decode_from_slice(self.unread, standard()).map_err(|_| Fault::Undecodable)?;
        self.unread = &self.unread[length..];
        Ok(value)
    }

    pub fn is_empty(&self) -> bool {
        self.unread.is_empty()
    }
}
