//! Files that have one writer, and appear whole or not at all.

use std::fs::{self, File};
use std::io::{self, ErrorKind, Read, Seek, SeekFrom};
use std::path::{Path, PathBuf};

use crate::Error;
use crate::files::content::Content;
use crate::files::drafts;
use crate::files::lock::Lock;

/// Certificates and saved work end in a hash of themselves, so this many bytes tell one from another.
const ENDING: usize = blake3::OUT_LEN;

/// A path that could be written when it was claimed, and that no other command can claim while this lives.
pub struct Destination {
    /// As the user gave it.
    name: PathBuf,
    /// Renaming would replace a link, where the user means what is behind it.
    target: PathBuf,
    /// Stands for the target in the names of hidden files, which its own name could make too long.
    tag: String,
    /// The ending of the file as it was claimed or last written.
    known: Option<Vec<u8>>,
    _lock: Lock,
}

impl Destination {
    /// Finds out now, and not after the proof, if the file cannot be written.
    pub fn claim(name: &Path) -> Result<Self, Error> {
        let unwritable = |error| Error::io("write", name, error);
        let target = writable_target(name).map_err(unwritable)?;
        let (folder, file_name) = (folder_of(&target), target.file_name().unwrap_or_default());
        let tag = blake3::hash(file_name.as_encoded_bytes()).to_hex()[..16].to_owned();
        drafts::create(folder, &tag, &cert_format::MAGIC).map_err(unwritable)?;
        let lock_file = folder.join(format!(".lock-{tag}"));
        let Some(lock) = Lock::take(&lock_file).map_err(|error| Error::io("lock", &lock_file, error))? else {
            let name = name.display();
            return Err(Error::usage(format!("another run is writing {name}; wait for it, or choose another output")));
        };
        drafts::sweep(folder, &tag);
        let known = ending(&target).map_err(|error| Error::io("read", name, error))?;
        Ok(Self { name: name.to_owned(), target, tag, known, _lock: lock })
    }

    pub fn name(&self) -> &Path {
        &self.name
    }

    pub fn content(&self) -> Result<Content, Error> {
        Content::of(&self.target).map_err(|error| Error::io("read", &self.name, error))
    }

    /// Refuses to replace one of the command's own inputs.
    pub fn spare(&self, inputs: impl IntoIterator<Item: AsRef<Path>>) -> Result<(), Error> {
        match inputs.into_iter().find(|input| fs::canonicalize(input).is_ok_and(|input| input == self.target)) {
            Some(input) => {
                Err(Error::usage(format!("{} is an input; choose another output", input.as_ref().display())))
            }
            None => Ok(()),
        }
    }

    /// Refuses to replace a certificate or saved work by content of another kind.
    pub fn admit(&self, new: Content) -> Result<(), Error> {
        match self.content()? {
            Content::Certificate if new != Content::Certificate => Err(self.occupied_by("a certificate")),
            Content::Work if new != Content::Work => Err(self.occupied_by("a part or a checkpoint")),
            _ => Ok(()),
        }
    }

    /// Refuses to replace anything.
    pub fn require_vacant(&self) -> Result<(), Error> {
        self.admit(Content::Nothing)?;
        if self.content()? == Content::Nothing { Ok(()) } else { Err(self.occupied_by("other data")) }
    }

    pub fn occupied_by(&self, what: &str) -> Error {
        Error::usage(format!("{} holds {what}, which would be lost; choose another output", self.name.display()))
    }

    /// Replaces the file once all of `bytes` are on the disk, and returns once its name is there too.
    pub fn write(&mut self, bytes: &[u8]) -> Result<(), Error> {
        self.replace(bytes).map_err(|error| Error::io("write", &self.name, error))
    }

    fn replace(&mut self, bytes: &[u8]) -> io::Result<()> {
        let folder = folder_of(&self.target);
        let draft = drafts::create(folder, &self.tag, bytes)?;
        draft.as_file().sync_all()?;
        self.spare_stranger()?;
        draft.persist(&self.target)?;
        self.known = Some(bytes[bytes.len().saturating_sub(ENDING)..].to_vec());
        sync_folder(folder)
    }

    pub fn remove(&self) -> io::Result<()> {
        self.spare_stranger()?;
        fs::remove_file(&self.target)
    }

    /// The lock does not bind `cp`, an earlier release, or a node that does not see it.
    fn spare_stranger(&self) -> io::Result<()> {
        match ending(&self.target)? {
            found @ Some(_) if found != self.known => Err(io::Error::other("something else has written it meanwhile")),
            _ => Ok(()),
        }
    }
}

/// The last bytes of a file, if there is one.
fn ending(path: &Path) -> io::Result<Option<Vec<u8>>> {
    let mut file = match File::open(path) {
        Err(error) if error.kind() == ErrorKind::NotFound => return Ok(None),
        file => file?,
    };
    file.seek(SeekFrom::Start(file.metadata()?.len().saturating_sub(ENDING as u64)))?;
    let mut bytes = Vec::new();
    file.read_to_end(&mut bytes)?;
    Ok(Some(bytes))
}

/// The absolute path behind all links, even if the last leads to no file yet.
fn writable_target(name: &Path) -> io::Result<PathBuf> {
    let refuse = |reason: &str| Err(io::Error::other(reason));
    let names_folder = |path: &Path| ["/", "/."].iter().any(|end| path.to_string_lossy().ends_with(end));
    match fs::metadata(name) {
        _ if name.as_os_str() == "-" => return refuse("give the name of a file"),
        Ok(found) if found.is_dir() => return refuse("it names a folder"),
        Ok(found) if !found.is_file() => return refuse("it is not a regular file"),
        Ok(found) if found.permissions().readonly() => return refuse("it is read-only"),
        // This includes a cycle of links, so the loop below ends.
        Err(error) if error.kind() != ErrorKind::NotFound => return Err(error),
        _ => {}
    }
    let mut path = name.to_owned();
    while let Ok(behind) = fs::read_link(&path) {
        path = folder_of(&path).join(behind);
    }
    match path.file_name().filter(|_| !names_folder(&path)) {
        None => refuse("it names a folder"),
        Some(_) if !folder_of(&path).is_dir() => refuse("its folder does not exist"),
        Some(file_name) => Ok(fs::canonicalize(folder_of(&path))?.join(file_name)),
    }
}

fn folder_of(path: &Path) -> &Path {
    path.parent().filter(|folder| !folder.as_os_str().is_empty()).unwrap_or(Path::new("."))
}

fn sync_folder(folder: &Path) -> io::Result<()> {
    File::open(folder).and_then(|folder| folder.sync_all()).or_else(|error| match error.kind() {
        // Not every file system can, and not every folder that takes files can be opened.
        ErrorKind::InvalidInput | ErrorKind::Unsupported | ErrorKind::PermissionDenied => Ok(()),
        _ => Err(error),
    })
}
