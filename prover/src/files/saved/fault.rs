//! What can be wrong with a checkpoint or a part.

use std::io;
use std::path::Path;

use crate::Error;

/// Why a file gives no work.
#[derive(Debug)]
pub enum Fault {
    Unreadable(io::Error),
    /// It is some other kind of file.
    Foreign,
    Damaged,
    Newer {
        version: u32,
        latest_version: u32,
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
            Self::Newer { version, latest_version } => Error::damaged(
                path,
                format!(
                    "format version {version} needs a newer release; this one reads up to version {latest_version}"
                ),
            ),
            Self::Undecodable => {
                Error::damaged(path, "the file is whole, but only the build that wrote it can read it")
            }
        }
    }
}
