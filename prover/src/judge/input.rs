//! Reads a user's packing from a file or from standard input.

use std::fs::File;
use std::io::{self, Read};
use std::path::Path;

use packing::Imported;
use packing::limits::Limit;

use crate::Error;

/// `-` is standard input. It stops just past the limit, so that the reader refuses what is longer, or endless.
pub fn bytes(path: &Path) -> Result<Vec<u8>, Error> {
    let unreadable = |error| Error::io("read", path, error);
    let source: Box<dyn Read> =
        if path.as_os_str() == "-" { Box::new(io::stdin()) } else { Box::new(File::open(path).map_err(unreadable)?) };
    let mut bytes = Vec::new();
    source.take(Limit::Bytes.most() as u64 + 1).read_to_end(&mut bytes).map_err(unreadable)?;
    Ok(bytes)
}

pub fn import(path: &Path, n: Option<usize>) -> Result<Imported, Error> {
    packing::read(bytes(path)?, n).map_err(|error| Error::damaged(path, error))
}
