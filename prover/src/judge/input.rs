//! Reads a user's packing from a file or from standard input.

use std::path::Path;

use packing::Imported;

use crate::Error;
use crate::files::input;

pub fn import(path: &Path, n: Option<usize>) -> Result<Imported, Error> {
    packing::read(input::read(path)?, n).map_err(|error| Error::damaged(path, error))
}
