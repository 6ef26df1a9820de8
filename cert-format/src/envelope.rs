//! What all versions share: a magic string, a version, then frames of length, payload and chained hash.

use std::io::{self, Read, Write};

use bincode::config::{self, Config};
use serde::{Serialize, de::DeserializeOwned};

use crate::error::{Damage, LATEST_VERSION, ReadError};
use crate::limits::{self, FRAME_BYTES};

/// The first bytes of every certificate.
pub const MAGIC: [u8; 8] = *b"PACKCERT";

/// The BLAKE3 hash of a whole file, as `b3sum` prints it.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Digest(pub [u8; 32]);

impl std::fmt::Display for Digest {
    fn fmt(&self, f: &mut std::fmt::Formatter<'_>) -> std::fmt::Result {
        self.0.iter().try_for_each(|byte| write!(f, "{byte:02x}"))
    }
}

/// bincode counts a decoded integer at its full width, which is at most 16 times its encoding.
fn encoding() -> impl Config {
    config::standard().with_little_endian().with_variable_int_encoding().with_limit::<{ 16 * FRAME_BYTES }>()
}

/// What a file is that starts with these bytes, in place of the magic string.
fn identify(start: &[u8]) -> Damage {
    match start {
        [] => Damage::EmptyFile,
        [0x1f, 0x8b, ..] => Damage::Gzip,
        [0xfd, b'7', b'z', b'X', b'Z', 0, ..] => Damage::Xz,
        // The second is a skippable frame, with which pzstd starts.
        [0x28, 0xb5, 0x2f, 0xfd, ..] | [0x50..=0x5f, 0x2a, 0x4d, 0x18, ..] => Damage::Zstd,
        b"PACKWORK" => Damage::SavedWork,
        b"version " => Damage::LfsPointer,
        start if MAGIC.starts_with(start) => Damage::Truncated,
        _ => Damage::NotACertificate,
    }
}

pub struct FrameReader<R> {
    source: R,
    version: u32,
    /// Of all bytes so far. Each frame ends with this hash, which chains it to those before.
    hasher: blake3::Hasher,
    frame: Option<u64>,
    frame_offset: u64,
    has_ended: bool,
}

impl<R: Read> FrameReader<R> {
    /// Reads the magic string and a version that is known.
    pub fn open(source: R) -> Result<Self, ReadError> {
        let hasher = blake3::Hasher::new();
        let mut reader = Self { source, version: 0, hasher, frame: None, frame_offset: 0, has_ended: false };
        let start = reader.read_up_to(MAGIC.len())?;
        if start != MAGIC {
            return Err(reader.damaged(identify(&start)));
        }
        reader.version = u32::from_le_bytes(reader.read_array()?);
        if !(1..=LATEST_VERSION).contains(&reader.version) {
            return Err(reader.damaged(Damage::UnknownVersion(reader.version)));
        }
        Ok(reader)
    }

    pub fn version(&self) -> u32 {
        self.version
    }

    /// After the end frame: nothing may follow it.
    pub fn end(&mut self) -> Result<(), ReadError> {
        if !self.read_up_to(1)?.is_empty() {
            return Err(self.damaged(Damage::TrailingBytes));
        }
        self.has_ended = true;
        Ok(())
    }

    pub fn has_ended(&self) -> bool {
        self.has_ended
    }

    /// The number of bytes read so far.
    pub fn position(&self) -> u64 {
        self.hasher.count()
    }

    /// The hash of the bytes read so far: after the last batch, that of the whole file.
    pub fn digest(&self) -> Digest {
        Digest(self.hasher.finalize().into())
    }

    /// Reads a frame, and holds it to its hash and its limits.
    pub fn read_frame<T: Serialize + DeserializeOwned>(
        &mut self,
        enforce_limits: fn(&T) -> Result<(), Damage>,
    ) -> Result<T, ReadError> {
        self.frame = Some(self.frame.map_or(0, |frame| frame + 1));
        self.frame_offset = self.position();
        let length = usize::try_from(u32::from_le_bytes(self.read_array()?)).unwrap_or(usize::MAX);
        limits::at_most("bytes in a frame", length, FRAME_BYTES).map_err(|d| self.damaged(d))?;
        // A payload that is cut short leaves no bytes for the hash, which then reports it.
        let payload = self.read_up_to(length)?;
        if self.digest() != Digest(self.read_array()?) {
            return Err(self.damaged(Damage::WrongHash));
        }
        let frame = decode(&payload).ok_or_else(|| self.damaged(Damage::Undecodable))?;
        enforce_limits(&frame).map_err(|damage| self.damaged(damage))?;
        Ok(frame)
    }

    /// Memory grows with the bytes that arrive, never with the count that the file states.
    fn read_up_to(&mut self, count: usize) -> Result<Vec<u8>, ReadError> {
        let mut bytes = Vec::new();
        let count = u64::try_from(count).expect("a count is within the frame limit");
        self.source.by_ref().take(count).read_to_end(&mut bytes).map_err(ReadError::Io)?;
        self.hasher.update(&bytes);
        Ok(bytes)
    }

    fn read_array<const N: usize>(&mut self) -> Result<[u8; N], ReadError> {
        self.read_up_to(N)?.try_into().map_err(|_| self.damaged(Damage::Truncated))
    }

    /// Damage to the frame that was read last.
    pub fn damaged(&self, damage: Damage) -> ReadError {
        ReadError::Damaged { frame: self.frame, offset: self.frame_offset, damage }
    }
}

/// Encoding the frame again exposes spare bytes and over-long integers, which bincode lets pass.
fn decode<T: Serialize + DeserializeOwned>(payload: &[u8]) -> Option<T> {
    let (frame, _) = bincode::serde::decode_from_slice(payload, encoding()).ok()?;
    (bincode::serde::encode_to_vec(&frame, encoding()).ok()? == payload).then_some(frame)
}

pub struct FrameWriter<W> {
    sink: W,
    hasher: blake3::Hasher,
}

impl<W: Write> FrameWriter<W> {
    pub fn create(sink: W, version: u32) -> io::Result<Self> {
        let mut writer = Self { sink, hasher: blake3::Hasher::new() };
        writer.write(&MAGIC)?;
        writer.write(&version.to_le_bytes())?;
        Ok(writer)
    }

    /// Writes the last frame and flushes.
    pub fn finish(mut self, end: &impl Serialize) -> io::Result<Digest> {
        self.write_frame(end)?;
        self.sink.flush()?;
        Ok(Digest(self.hasher.finalize().into()))
    }

    pub fn write_frame(&mut self, frame: &impl Serialize) -> io::Result<()> {
        let payload = bincode::serde::encode_to_vec(frame, encoding()).map_err(io::Error::other)?;
        let length = u32::try_from(payload.len()).map_err(io::Error::other)?;
        self.write(&length.to_le_bytes())?;
        self.write(&payload)?;
        self.write(self.hasher.finalize().as_bytes())
    }

    fn write(&mut self, bytes: &[u8]) -> io::Result<()> {
        self.hasher.update(bytes);
        self.sink.write_all(bytes)
    }
}
