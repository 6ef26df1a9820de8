//! Lock files. The system frees a lock when its process dies, so a file that is left behind blocks nothing.

use std::fs::{self, File, TryLockError};
use std::io;
use std::os::unix::fs::MetadataExt;
use std::path::{Path, PathBuf};
use std::sync::{Mutex, MutexGuard, Once, PoisonError};

use crate::console;

/// For a signal, which ends the process without dropping anything.
static HELD: Mutex<Vec<PathBuf>> = Mutex::new(Vec::new());

fn held() -> MutexGuard<'static, Vec<PathBuf>> {
    HELD.lock().unwrap_or_else(PoisonError::into_inner)
}

pub struct Lock {
    path: PathBuf,
    _open: File,
}

impl Lock {
    /// `None` if it is taken.
    pub fn take(path: &Path) -> io::Result<Option<Self>> {
        let mut held = held();
        loop {
            let file = File::options().write(true).create(true).truncate(false).open(path)?;
            match file.try_lock() {
                Ok(()) => {}
                Err(TryLockError::WouldBlock) => return Ok(None),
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
                Ok(named) if named.ino() == file.metadata()?.ino() => {
                    held.push(path.to_owned());
                    return Ok(Some(Self { path: path.to_owned(), _open: file }));
                }
                Err(error) if error.kind() != io::ErrorKind::NotFound => return Err(error),
                _ => {}
            }
        }
    }
}

impl Drop for Lock {
    fn drop(&mut self) {
        for path in held().extract_if(.., |path| *path == self.path) {
            let _ = fs::remove_file(path);
        }
    }
}

/// For a process that is about to end.
pub fn remove_all() {
    for path in held().drain(..) {
        let _ = fs::remove_file(path);
    }
}
