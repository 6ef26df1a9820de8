//! Reads a whole input, which may be a packing.

use std::io::Read;
use std::path::Path;

use packing::limits::Limit;

use crate::error::Error;
use crate::files::certificate::source;

/// A certificate of any size. Anything else is cut just past the limit for a packing, so that an endless stream ends.
pub fn read(path: &Path) -> Result<Vec<u8>, Error> {
    let unreadable = |error| Error::io("read", path, error);
    let mut source = source(path)?;
    let mut bytes = Vec::new();
    source.by_ref().take(Limit::Bytes.most() as u64 + 1).read_to_end(&mut bytes).map_err(unreadable)?;
    if bytes.len() > Limit::Bytes.most() && bytes.starts_with(&cert_format::MAGIC) {
        source.read_to_end(&mut bytes).map_err(unreadable)?;
    }
    Ok(bytes)
}
