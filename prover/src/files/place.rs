//! What files and folders share: a name that one command has locked, and to which it renames a draft.

use std::fs::File;
use std::io::{self, ErrorKind, Write};
use std::path::{Path, PathBuf};

use crate::Error;
use crate::files::drafts;
use crate::files::lock::Lock;
use crate::files::temporary::Temporary;

pub struct Place {
    /// As the user gave it.
    pub name: PathBuf,
    /// Absolute, and behind all links.
    pub target: PathBuf,
    /// Stands for the target in the names of hidden files, which its own name could make too long.
    tag: String,
    _lock: Lock,
}

impl Place {
    /// Finds out now, and not after the work, if nothing can be written there.
    pub fn take(name: &Path, target: PathBuf) -> Result<Self, Error> {
        let folder = folder_of(&target);
        let file_name = target.file_name().unwrap_or_default();
        let tag = blake3::hash(file_name.as_encoded_bytes()).to_hex()[..16].to_owned();
        try_writing(folder, &tag).map_err(|error| Error::io("write", name, error))?;
        let lock_file = folder.join(format!(".lock-{tag}"));
        let lock = Lock::take(&lock_file).map_err(|error| match error.kind() {
            // On NFS 3, the lock of a node that has died stays.
            ErrorKind::WouldBlock => Error::usage(format!(
                "another run is writing {}; wait for it, or choose another output. If its machine has died, delete {}",
                name.display(),
                lock_file.display()
            )),
            _ => Error::io("lock", &lock_file, error),
        })?;
        drafts::sweep(folder, &tag);
        Ok(Self { name: name.to_owned(), target, tag, _lock: lock })
    }

    /// A file or a folder, as `make` creates it, beside the target.
    pub fn draft<T>(&self, make: impl FnMut(&Path) -> io::Result<T>) -> io::Result<(Temporary, T)> {
        Temporary::create(folder_of(&self.target), &drafts::prefix(&self.tag), make)
    }

    pub fn unwritable(&self, error: io::Error) -> Error {
        Error::io("write", &self.name, error)
    }
}

fn try_writing(folder: &Path, tag: &str) -> io::Result<()> {
    let (_draft, mut file) = Temporary::create(folder, &drafts::prefix(tag), |path| File::create_new(path))?;
    file.write_all(&cert_format::MAGIC)
}

pub fn folder_of(path: &Path) -> &Path {
    path.parent().filter(|folder| !folder.as_os_str().is_empty()).unwrap_or(Path::new("."))
}

pub fn sync_folder(folder: &Path) -> io::Result<()> {
    File::open(folder).and_then(|folder| folder.sync_all()).or_else(|error| match error.kind() {
        // Not every file system can, and not every folder that takes files can be opened.
        ErrorKind::InvalidInput | ErrorKind::Unsupported | ErrorKind::PermissionDenied => Ok(()),
        _ => Err(error),
    })
}
