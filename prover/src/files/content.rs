//! What a file holds, going by its first bytes.

use std::fs::File;
use std::io::{self, Read};
use std::path::Path;

use crate::files::saved;

#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Content {
    /// The file is absent or empty.
    Nothing,
    Certificate,
    /// A checkpoint or a part.
    Work,
    Other,
}

impl Content {
    pub fn of(path: &Path) -> io::Result<Self> {
        let mut start = Vec::new();
        match File::open(path) {
            Err(error) if error.kind() == io::ErrorKind::NotFound => 0,
            file => file?.take(saved::MAGIC.len() as u64).read_to_end(&mut start)?,
        };
        Ok(match start {
            _ if start.is_empty() => Self::Nothing,
            _ if start == cert_format::MAGIC => Self::Certificate,
            _ if start == saved::MAGIC => Self::Work,
            _ => Self::Other,
        })
    }
}
