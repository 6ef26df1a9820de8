//! Why a file cannot be read.

use std::{error, fmt, io};

/// The last format version that this release reads.
pub(crate) const LATEST_VERSION: u32 = 3;

/// A failure to read a certificate.
#[derive(Debug)]
#[non_exhaustive]
pub enum ReadError {
    /// The source failed.
    Io(io::Error),
    /// The file is not a whole certificate of a known version within the limits.
    Damaged {
        /// The number of the frame, from 0; `None` before the first.
        frame: Option<u64>,
        /// The byte at which that frame starts.
        offset: u64,
        /// What is wrong there.
        damage: Damage,
    },
}

/// What is wrong with a file.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
#[allow(missing_docs, reason = "the messages below explain each variant")]
pub enum Damage {
    EmptyFile,
    Gzip,
    LfsPointer,
    NotACertificate,
    UnknownVersion(u32),
    Truncated,
    WrongHash,
    Undecodable,
    OutOfOrder,
    TrailingBytes,
    OverLimit { what: &'static str, found: usize, limit: usize },
    Xz,
    Zstd,
    SavedWork,
    GeneralFormat,
}

impl fmt::Display for Damage {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self {
            Self::EmptyFile => write!(f, "the file is empty"),
            Self::Gzip => write!(f, "this is a gzip file; decompress it first"),
            Self::Xz => write!(f, "this is an xz file; decompress it first"),
            Self::Zstd => write!(f, "this is a zstd file; decompress it first"),
            Self::SavedWork => write!(
                f,
                "this is a checkpoint or a part, not a certificate; \
                 finish a checkpoint with `prove --resume`, or join parts with `certtool merge`"
            ),
            Self::LfsPointer => write!(f, "this is a Git LFS pointer; run `git lfs pull` first"),
            Self::NotACertificate => write!(f, "not a certificate: the magic string is missing"),
            Self::UnknownVersion(version) => write!(
                f,
                "format version {version} is unknown (this release reads versions up to {LATEST_VERSION}); \
                 the file is damaged or needs a newer release"
            ),
            Self::GeneralFormat => write!(f, "the file is of format 3, which `general::Reader` reads"),
            Self::Truncated => write!(f, "the file is truncated, or a length in it is damaged"),
            Self::WrongHash => write!(f, "the hash does not match; the file is damaged"),
            Self::Undecodable => write!(f, "the payload is not the encoding of a frame"),
            Self::OutOfOrder => write!(f, "the header must be the first frame, and only the first"),
            Self::TrailingBytes => write!(f, "trailing bytes follow the end frame"),
            Self::OverLimit { what, found, limit } => write!(f, "{found} {what}, over the limit of {limit}"),
        }
    }
}

impl fmt::Display for ReadError {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self {
            Self::Io(error) => error.fmt(f),
            Self::Damaged { frame: None, damage, .. } => damage.fmt(f),
            Self::Damaged { frame: Some(frame), offset, damage } => {
                write!(f, "frame {frame} at byte {offset}: {damage}")
            }
        }
    }
}

impl error::Error for ReadError {}
