//! Lock files. The system frees a lock when its process dies, so a file that is left behind blocks nothing.

use std::fs::{self, File, TryLockError};
use std::io::{self, ErrorKind};
use std::os::unix::fs::{MetadataExt, OpenOptionsExt};
use std::path::Path;
use std::sync::Once;

use crate::console;
use crate::files::temporary::Temporary;

pub struct Lock {
    // In this order, the name goes before the lock does.
    _name: Temporary,
    _open: File,
}

impl Lock {
    /// Fails with `WouldBlock` if it is taken.
    pub fn take(path: &Path) -> io::Result<Self> {
        let (name, open) = Temporary::adopt(|| Ok((path.to_owned(), open_locked(path)?)))?;
        Ok(Self { _name: name, _open: open })
    }
}

fn open_locked(path: &Path) -> io::Result<File> {
    // Neither a FIFO nor a link of this name is a lock file.
    let flags = libc::O_NONBLOCK | libc::O_NOFOLLOW;
    loop {
        let file = File::options().write(true).create(true).truncate(false).custom_flags(flags).open(path)?;
        match file.try_lock() {
            Ok(()) => {}
            Err(TryLockError::WouldBlock) => return Err(ErrorKind::WouldBlock.into()),
            // Some clusters mount their file systems without locks.
            Err(TryLockError::Error(error)) => {
                static WARNING: Once = Once::new();
                WARNING.call_once(|| {
                    console::note(format!("Files cannot be locked here: {error}. Give each run its own output."));
                });
            }
        }
        // The last holder may have removed the file since it was opened.
        match fs::metadata(path) {
            Ok(named) if named.ino() == file.metadata()?.ino() => return Ok(file),
            Err(error) if error.kind() != ErrorKind::NotFound => return Err(error),
            _ => {}
        }
    }
}
