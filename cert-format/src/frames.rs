//! Reads and writes formats 1 and 2, which state squares only.

use std::io::{self, Read, Write};

use crate::envelope::{Digest, FrameReader, FrameWriter};
use crate::error::{Damage, ReadError};
use crate::exact::Exact;
use crate::limits;
use crate::types::{Batch, Frame, Header};

/// The format version that [`Writer::create`] writes: the enclosure alone.
pub const VERSION: u32 = 1;
/// The format version that [`Writer::create_exact`] writes: an [`Exact`] follows the header.
pub const EXACT_VERSION: u32 = 2;

/// Reads a certificate frame by frame. No frame is handed out before its hash and limits hold.
pub struct Reader<R> {
    pub(crate) frames: FrameReader<R>,
    exact: Option<Exact>,
}

impl<R: Read> Reader<R> {
    /// Reads the start of the file, up to the first batch.
    pub fn open(source: R) -> Result<(Self, Header), ReadError> {
        Self::start(FrameReader::open(source)?)
    }

    pub(crate) fn start(mut frames: FrameReader<R>) -> Result<(Self, Header), ReadError> {
        if frames.version() > EXACT_VERSION {
            return Err(frames.damaged(Damage::GeneralFormat));
        }
        let Frame::Header(header) = frames.read_frame(limits::enforce)? else {
            return Err(frames.damaged(Damage::OutOfOrder));
        };
        let mut exact = None;
        if frames.version() == EXACT_VERSION {
            exact = Some(frames.read_frame(limits::enforce_exact)?);
        }
        Ok((Self { frames, exact }, header))
    }

    /// The data of the exact rule, which a file has if it is of format 2.
    pub fn exact(&self) -> Option<&Exact> {
        self.exact.as_ref()
    }

    /// The next batch, or `None` once the end frame has been read and nothing follows it.
    pub fn next_batch(&mut self) -> Result<Option<Batch>, ReadError> {
        if self.frames.has_ended() {
            return Ok(None);
        }
        match self.frames.read_frame(limits::enforce)? {
            Frame::Header(_) => Err(self.frames.damaged(Damage::OutOfOrder)),
            Frame::Batch(batch) => Ok(Some(batch)),
            Frame::End => self.frames.end().map(|()| None),
        }
    }

    /// The number of bytes read so far.
    pub fn position(&self) -> u64 {
        self.frames.position()
    }

    /// The hash of the bytes read so far: after the last batch, that of the whole file.
    pub fn digest(&self) -> Digest {
        self.frames.digest()
    }
}

/// Writes a certificate frame by frame. It frames what it is given; the reader is the judge.
pub struct Writer<W>(FrameWriter<W>);

impl<W: Write> Writer<W> {
    /// Starts a file of format 1 with its header.
    pub fn create(sink: W, header: Header) -> io::Result<Self> {
        Self::start(sink, VERSION, header)
    }

    /// Starts a file of format 2 with its header and the data of the exact rule.
    pub fn create_exact(sink: W, header: Header, exact: &Exact) -> io::Result<Self> {
        let mut writer = Self::start(sink, EXACT_VERSION, header)?;
        writer.0.write_frame(exact)?;
        Ok(writer)
    }

    fn start(sink: W, version: u32, header: Header) -> io::Result<Self> {
        let mut frames = FrameWriter::create(sink, version)?;
        frames.write_frame(&Frame::Header(header))?;
        Ok(Self(frames))
    }

    /// Writes one batch as one frame.
    pub fn write_batch(&mut self, batch: Batch) -> io::Result<()> {
        self.0.write_frame(&Frame::Batch(batch))
    }

    /// Writes the end frame and flushes. Without this call the file is not a certificate.
    pub fn finish(self) -> io::Result<Digest> {
        self.0.finish(&Frame::End)
    }
}
