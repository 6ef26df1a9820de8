//! Reads and writes certificates of every version.

use std::io::{self, Read, Write};

use super::types::{Batch, Frame, Header};
use crate::envelope::{Digest, FrameReader, FrameWriter};
use crate::error::{Damage, ReadError};
use crate::exact::Exact;
use crate::frames as square;
use crate::limits;
use crate::types::Grid;

/// The format version that can state any container.
pub const VERSION: u32 = 3;

/// Reads a certificate frame by frame. No frame is handed out before its hash and limits hold.
pub struct Reader<R>(Source<R>);

enum Source<R> {
    Square { reader: square::Reader<R>, grid: Grid },
    General { frames: FrameReader<R>, exact: Option<Exact> },
}

impl<R: Read> Reader<R> {
    /// Reads the start of the file, up to the first batch.
    pub fn open(source: R) -> Result<(Self, Header), ReadError> {
        let mut frames = FrameReader::open(source)?;
        if frames.version() != VERSION {
            let (reader, header) = square::Reader::start(frames)?;
            return Ok((Self(Source::Square { reader, grid: header.grid }), header.into()));
        }
        let Frame::Header(header) = frames.read_frame(limits::enforce_general)? else {
            return Err(frames.damaged(Damage::OutOfOrder));
        };
        let exact = frames.read_frame(|exact: &Option<Exact>| exact.iter().try_for_each(limits::enforce_exact))?;
        Ok((Self(Source::General { frames, exact }), header))
    }

    /// The data of the exact rule, if the file has it.
    pub fn exact(&self) -> Option<&Exact> {
        match &self.0 {
            Source::Square { reader, .. } => reader.exact(),
            Source::General { exact, .. } => exact.as_ref(),
        }
    }

    /// The next batch, or `None` once the end frame has been read and nothing follows it.
    pub fn next_batch(&mut self) -> Result<Option<Batch>, ReadError> {
        match &mut self.0 {
            Source::Square { reader, grid } => Ok(reader.next_batch()?.map(|batch| Batch::from_square(batch, *grid))),
            Source::General { frames, .. } if frames.has_ended() => Ok(None),
            Source::General { frames, .. } => match frames.read_frame(limits::enforce_general)? {
                Frame::Header(_) => Err(frames.damaged(Damage::OutOfOrder)),
                Frame::Batch(batch) => Ok(Some(batch)),
                Frame::End => frames.end().map(|()| None),
            },
        }
    }

    /// The format version of the file.
    pub fn version(&self) -> u32 {
        self.frames().version()
    }

    /// The number of bytes read so far.
    pub fn position(&self) -> u64 {
        self.frames().position()
    }

    /// The hash of the bytes read so far: after the last batch, that of the whole file.
    pub fn digest(&self) -> Digest {
        self.frames().digest()
    }

    fn frames(&self) -> &FrameReader<R> {
        match &self.0 {
            Source::Square { reader, .. } => &reader.frames,
            Source::General { frames, .. } => frames,
        }
    }
}

/// Writes a certificate in the oldest format that can state it. It frames what it is given; the reader is the judge.
pub struct Writer<W>(Sink<W>);

enum Sink<W> {
    Square { writer: square::Writer<W>, grid: Grid },
    General(FrameWriter<W>),
}

impl<W: Write> Writer<W> {
    /// Starts a file with its header, and with the data of the exact rule if there is any.
    pub fn create(sink: W, header: Header, exact: Option<&Exact>) -> io::Result<Self> {
        if let Some(header) = header.for_square() {
            let grid = header.grid;
            let writer = match exact {
                Some(exact) => square::Writer::create_exact(sink, header, exact)?,
                None => square::Writer::create(sink, header)?,
            };
            return Ok(Self(Sink::Square { writer, grid }));
        }
        let mut frames = FrameWriter::create(sink, VERSION)?;
        frames.write_frame(&Frame::Header(header))?;
        frames.write_frame(&exact)?;
        Ok(Self(Sink::General(frames)))
    }

    /// Writes one batch as one frame.
    pub fn write_batch(&mut self, batch: Batch) -> io::Result<()> {
        match &mut self.0 {
            Sink::Square { writer, grid } => writer.write_batch(batch.into_square(*grid)),
            Sink::General(frames) => frames.write_frame(&Frame::Batch(batch)),
        }
    }

    /// Writes the end frame and flushes. Without this call the file is not a certificate.
    pub fn finish(self) -> io::Result<Digest> {
        match self.0 {
            Sink::Square { writer, .. } => writer.finish(),
            Sink::General(frames) => frames.finish(&Frame::End),
        }
    }
}
