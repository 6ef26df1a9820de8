//! `certtool gallery`.

use std::fs;
use std::io::ErrorKind;
use std::path::{Path, PathBuf};

use figure::Format;

use crate::console;
use crate::error::Error;
use crate::files::certificate::{Stream, read_bytes, verify};
use crate::files::destination::Destination;
use crate::publish::gallery::accepted::Accepted;
use crate::publish::gallery::exhibit::{self, Exhibit, FIGURES_FOLDER};
use crate::publish::gallery::manifest::{self, Listed};
use crate::publish::gallery::seals::{self, Seals};
use crate::publish::gallery::{page, recall};
use crate::publish::scenes::{self, Caption};

#[derive(clap::Args)]
#[command(after_help = "Example:\n  certtool gallery certificates")]
pub struct Arguments {
    /// The folder. Certificates that an earlier run has verified, listed and sealed are not verified again
    folder: PathBuf,
    /// Mark the files that formal/check has accepted, by its list of them [default: unchanged files keep their marks]
    #[arg(long, value_name = "LIST")]
    formal: Option<PathBuf>,
}

impl Arguments {
    pub fn run(self) -> Result<(), Error> {
        let folder = &self.folder;
        let names = certificate_names(folder)?;
        let page = folder.join(page::FILE);
        read_own(&page, page::FIRST_LINE)?;
        let earlier = EarlierRun::read(folder)?;
        let accepted = self.formal.as_deref().map(Accepted::read).transpose()?;

        let mut exhibits = Vec::new();
        for name in &names {
            exhibits.push(earlier.exhibit(folder, name)?);
        }
        exhibits.sort_by_key(|exhibit| exhibit.theorem.n);
        if let Some(accepted) = accepted {
            accepted.mark(&mut exhibits)?;
        }
        write(folder, &exhibits)?;
        let count = exhibits.len();
        console::print(format!("Wrote {}, its figures and its manifest; certificates: {count}", page.display()))
    }
}

/// The names that end in `.cert`, in order. There is at least one.
fn certificate_names(folder: &Path) -> Result<Vec<String>, Error> {
    let unreadable = |error| Error::io("read", folder, error);
    let mut names = Vec::new();
    for found in fs::read_dir(folder).map_err(unreadable)? {
        let found = found.map_err(unreadable)?;
        let path = found.path();
        if path.extension().is_none_or(|extension| extension != "cert") {
            continue;
        }
        match found.file_name().into_string() {
            Ok(name) if !name.contains(char::is_control) => names.push(name),
            _ => return Err(Error::usage(format!("the name {path:?} cannot stand in the manifest; rename the file"))),
        }
    }
    if names.is_empty() {
        return Err(Error::usage(format!("{} holds no .cert file", folder.display())));
    }
    names.sort();
    Ok(names)
}

/// A pipe or a device in the folder could be read for ever.
fn read_regular(path: &Path) -> Result<Vec<u8>, Error> {
    if fs::metadata(path).is_ok_and(|found| !found.is_file()) {
        return Err(Error::usage(format!("{} is not a regular file", path.display())));
    }
    read_bytes(path)
}

/// What an earlier run wrote there, if anything. Any other file must not be replaced.
fn read_own(path: &Path, start: &str) -> Result<Option<Vec<u8>>, Error> {
    if fs::metadata(path).is_err_and(|error| error.kind() == ErrorKind::NotFound) {
        return Ok(None);
    }
    let text = read_regular(path)?;
    if !text.is_empty() && !text.starts_with(start.as_bytes()) {
        return Err(Error::usage(format!("{} was not written by this command; move it first", path.display())));
    }
    Ok(Some(text))
}

/// What the folder says of the last run.
struct EarlierRun {
    listed: Vec<Listed>,
    /// A folder from a release that wrote no seals has none.
    seals: Option<Seals>,
}

impl EarlierRun {
    fn read(folder: &Path) -> Result<Self, Error> {
        let path = folder.join(manifest::FILE);
        let text = read_own(&path, manifest::FIRST_COLUMNS)?.unwrap_or_default();
        let seals = read_own(&folder.join(seals::FILE), seals::FIRST_LINE)?;
        Ok(Self { listed: manifest::parse(&path, &text)?, seals: seals.as_deref().map(Seals::parse) })
    }

    /// Verifies the certificate, unless that run has.
    fn exhibit(&self, folder: &Path, name: &str) -> Result<Exhibit, Error> {
        let path = folder.join(name);
        let bytes = read_regular(&path)?;
        let digest = blake3::hash(&bytes).to_string();
        let line = self.listed.iter().find(|line| line.blake3 == digest);
        let has_mark = line.is_some_and(Listed::is_accepted);
        let is_sealed = line.is_some() && self.seals.as_ref().is_some_and(|seals| seals.vouch_for(&digest, has_mark));

        let mut stream = Stream::over(&path, &bytes)?;
        let recalled = if is_sealed { recall::theorem(&mut stream)? } else { None };
        let theorem = match recalled {
            Some(theorem) => theorem,
            None => {
                let theorem = verify(&path, &bytes)?;
                console::note(format!("Verified {}", path.display()));
                theorem
            }
        };
        let is_accepted = has_mark && (is_sealed || self.seals.is_none());
        if has_mark && !is_accepted {
            console::note(format!("{name} loses its mark, which has no seal; --formal gives the marks anew."));
        }
        Ok(Exhibit { is_accepted, ..Exhibit::new(name, bytes.len(), &stream, theorem)? })
    }
}

fn write(folder: &Path, exhibits: &[Exhibit]) -> Result<(), Error> {
    let write = |name: &str, content: &[u8]| Destination::claim(&folder.join(name))?.write(content);
    fs::create_dir_all(folder.join(FIGURES_FOLDER)).map_err(|error| Error::io("write", folder, error))?;
    for picture in exhibit::pictures(exhibits) {
        write(&picture.path, &Format::Svg.render(&scenes::class::scene(picture.arrangement, Caption::Within)))?;
    }
    write(seals::FILE, seals::render(exhibits).as_bytes())?;
    write(manifest::FILE, &manifest::render(exhibits))?;
    write(page::FILE, page::render(exhibits).as_bytes())
}
