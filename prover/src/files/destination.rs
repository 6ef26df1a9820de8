//! Files that have one writer, and appear whole or not at all.

use std::fs::{self, File, Metadata};
use std::io::{self, ErrorKind, Read, Seek, SeekFrom, Write};
use std::os::unix::fs::{MetadataExt, OpenOptionsExt, fchown};
use std::path::{Path, PathBuf};

use crate::Error;
use crate::files::content::{Content, Kind};
use crate::files::place::{Place, folder_of, sync_folder};
use crate::files::temporary::Temporary;

/// Certificates and saved work end in a hash of themselves, so this many bytes tell one from another.
const ENDING: usize = blake3::OUT_LEN;

/// A regular file, or none yet, that could be written when it was reserved. No other command can reserve it meanwhile.
pub struct Destination {
    place: Place,
    /// The ending of the file as it was reserved or last written.
    known: Option<Vec<u8>>,
    /// Of a file that was set aside, whose successor is to have its mode.
    predecessor: Option<Metadata>,
}

impl Destination {
    /// Finds out now, and not after the work, if the file cannot be written or holds what this kind may not replace.
    pub fn reserve(name: &Path, kind: Kind) -> Result<Self, Error> {
        let unreadable = |error| Error::io("read", name, error);
        let target = writable_target(name).map_err(|error| Error::io("write", name, error))?;
        let place = Place::take(name, target)?;
        let known = ending(&place.target).map_err(unreadable)?;
        let destination = Self { place, known, predecessor: None };
        match kind.would_destroy(&destination.place.target).map_err(unreadable)? {
            Some(what) => Err(destination.occupied_by(what)),
            None => Ok(destination),
        }
    }

    pub fn name(&self) -> &Path {
        &self.place.name
    }

    pub fn content(&self) -> Result<Content, Error> {
        Content::of(&self.place.target).map_err(|error| Error::io("read", self.name(), error))
    }

    /// Refuses to replace one of the command's own inputs.
    pub fn spare(&self, inputs: impl IntoIterator<Item: AsRef<Path>>) -> Result<(), Error> {
        spare(&self.place.target, inputs)
    }

    /// Refuses to replace anything.
    pub fn require_vacant(&self) -> Result<(), Error> {
        match self.content()? {
            Content::Nothing => Ok(()),
            Content::Certificate => Err(self.occupied_by("a certificate")),
            Content::Work | Content::Other => Err(self.occupied_by("other data")),
        }
    }

    pub fn occupied_by(&self, what: &str) -> Error {
        let name = self.name().display();
        Error::usage(format!("{name} holds {what}, which would be lost; move it, or choose another output"))
    }

    /// Replaces the file once all of `bytes` are on the disk, and returns once its name is there too.
    pub fn write(&mut self, bytes: &[u8]) -> Result<(), Error> {
        let written = self.draft(bytes).and_then(|draft| self.install(draft, bytes));
        written.map_err(|error| self.place.unwritable(error))
    }

    /// Gives the present file a name that is free, `NAME.old-K`, and returns that.
    pub fn set_aside(&mut self) -> Result<PathBuf, Error> {
        let numbered = |number: u64| {
            let mut name = self.place.target.clone().into_os_string();
            name.push(format!(".old-{number}"));
            PathBuf::from(name)
        };
        let aside = (1..).map(numbered).find(|name| fs::symlink_metadata(name).is_err()).expect("a folder is finite");
        let renamed = self.spare_stranger().and_then(|()| fs::rename(&self.place.target, &aside));
        renamed.map_err(|error| Error::io("set aside", self.name(), error))?;
        self.predecessor = fs::metadata(&aside).ok();
        Ok(aside)
    }

    pub fn remove(&self) -> io::Result<()> {
        self.spare_stranger()?;
        fs::remove_file(&self.place.target)
    }

    /// A hidden file with these bytes on the disk, and with the mode of the file that it is to replace.
    fn draft(&self, bytes: &[u8]) -> io::Result<Temporary> {
        let old = fs::metadata(&self.place.target).ok().or_else(|| self.predecessor.clone());
        let mode = if old.is_some() { 0o600 } else { 0o666 };
        let create = |path: &Path| File::options().write(true).create_new(true).mode(mode).open(path);
        let (draft, mut file) = self.place.draft(create)?;
        if let Some(old) = old {
            // Only a member of the group can give a file to it, and some file systems have neither groups nor modes.
            let _ = fchown(&file, None, Some(old.gid()));
            let _ = file.set_permissions(old.permissions());
        }
        file.write_all(bytes)?;
        file.sync_all()?;
        Ok(draft)
    }

    fn install(&mut self, draft: Temporary, bytes: &[u8]) -> io::Result<()> {
        self.spare_stranger()?;
        draft.rename(&self.place.target)?;
        self.known = Some(bytes[bytes.len().saturating_sub(ENDING)..].to_vec());
        sync_folder(folder_of(&self.place.target))
    }

    /// The lock does not bind `cp`, an earlier release, or a node that does not see it.
    fn spare_stranger(&self) -> io::Result<()> {
        let target = &self.place.target;
        let is_special = fs::metadata(target).is_ok_and(|found| !found.is_file());
        if is_special || ending(target)?.is_some_and(|found| Some(found) != self.known) {
            return Err(io::Error::other("something else has written it meanwhile"));
        }
        Ok(())
    }
}

/// Refuses a name that leads to one of the command's own inputs.
pub fn spare(name: &Path, inputs: impl IntoIterator<Item: AsRef<Path>>) -> Result<(), Error> {
    let Ok(target) = fs::canonicalize(name) else { return Ok(()) };
    match inputs.into_iter().find(|input| fs::canonicalize(input).is_ok_and(|input| input == target)) {
        Some(input) => Err(Error::usage(format!("{} is an input; choose another output", input.as_ref().display()))),
        None => Ok(()),
    }
}

/// One of several files that a command writes.
pub struct NewFile {
    pub name: PathBuf,
    pub kind: Kind,
    pub bytes: Vec<u8>,
}

/// Writes the files in their order. If one name is refused, or is among the `inputs`, it writes none.
pub fn write_all(files: &[NewFile], inputs: &[&Path]) -> Result<(), Error> {
    // One at a time, since each holds a file open.
    for file in files {
        Destination::reserve(&file.name, file.kind)?.spare(inputs)?;
    }
    files.iter().try_for_each(|file| Destination::reserve(&file.name, file.kind)?.write(&file.bytes))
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
