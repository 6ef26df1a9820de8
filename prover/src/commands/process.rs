//! What both programs do before any command.

use std::num::NonZeroUsize;

use crate::Error;
use crate::files::interrupt;

/// Watches for signals, and sets the number of threads for the whole program.
pub fn prepare(threads: Option<NonZeroUsize>) -> Result<(), Error> {
    interrupt::watch()?;
    let pool = rayon::ThreadPoolBuilder::new().num_threads(threads.map_or(0, NonZeroUsize::get));
    pool.build_global().map_err(|error| Error::usage(format!("cannot start threads: {error}")))
}
