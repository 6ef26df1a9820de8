//! Opens and verifies certificates, with errors that name the file.

use std::fs::File;
use std::io::{self, Read};
use std::path::Path;

use cert_format::ReadError;
use cert_format::general::{Assertion, Batch, Header, Reader};
use checker::capacity::Layout;
use checker::claim::Claim;
use checker::theorem::{ExactTheorem, Theorem};
use checker::walls::Walls;
use checker::{Container, Flaw, Place, Proved};

use crate::Error;
use crate::files::check_meter;

/// The file, or standard input for `-`.
pub(super) fn source(path: &Path) -> Result<Box<dyn Read>, Error> {
    if path.as_os_str() == "-" {
        return Ok(Box::new(io::stdin()));
    }
    Ok(Box::new(File::open(path).map_err(|error| Error::io("read", path, error))?))
}

fn unreadable(path: &Path, error: ReadError) -> Error {
    match error {
        ReadError::Io(error) => Error::io("read", path, error),
        damage => Error::damaged(path, damage),
    }
}

fn wrong(path: &Path, place: Place, flaw: Flaw) -> Error {
    Error::proof(format!("{}: {}", path.display(), checker::Error::Rejected { place, flaw }))
}

pub fn read_bytes(path: &Path) -> Result<Vec<u8>, Error> {
    let mut bytes = Vec::new();
    source(path)?.read_to_end(&mut bytes).map_err(|error| Error::io("read", path, error))?;
    Ok(bytes)
}

/// The optimum that the file proves.
pub fn verify(path: &Path, bytes: &[u8]) -> Result<Theorem, Error> {
    Stream::over(path, bytes)?.require_optimum()?;
    let Proved::Optimum(theorem) = verify_any(path, bytes)? else { unreachable!("its header states an optimum") };
    Ok(theorem)
}

pub fn verify_any(path: &Path, bytes: &[u8]) -> Result<Proved, Error> {
    check_meter::verify(bytes).map_err(|error| match error {
        checker::Error::Read(error) => unreadable(path, error),
        flaw => Error::proof(format!("{} does not verify: {flaw}", path.display())),
    })
}

/// A certificate that is read without being verified.
pub struct Stream<'a> {
    path: &'a Path,
    pub reader: Reader<Box<dyn Read + 'a>>,
    pub header: Header,
}

impl<'a> Stream<'a> {
    pub fn open(path: &'a Path) -> Result<Self, Error> {
        Self::start(path, source(path)?)
    }

    /// For a file that has been read already.
    pub fn over(path: &'a Path, bytes: &'a [u8]) -> Result<Self, Error> {
        Self::start(path, Box::new(bytes))
    }

    fn start(path: &'a Path, source: Box<dyn Read + 'a>) -> Result<Self, Error> {
        let (reader, header) = Reader::open(source).map_err(|error| unreadable(path, error))?;
        Ok(Self { path, reader, header })
    }

    pub fn format(&self) -> u32 {
        self.reader.version()
    }

    /// Needs no more of the header to be right than its lengths.
    pub fn container(&self) -> Result<Container, Error> {
        let walls = Walls::new(&self.header.container, self.header.mesh, self.header.precision.into());
        Ok(walls.map_err(|flaw| wrong(self.path, Place::Header, flaw))?.container)
    }

    /// The sheet and its circles, if the file says how many fit. It is not checked that they do.
    pub fn layout(&self) -> Result<Option<Layout>, Error> {
        let Assertion::Capacity(stated) = &self.header.assertion else { return Ok(None) };
        Layout::read(stated).map(Some).map_err(|flaw| wrong(self.path, Place::Header, flaw))
    }

    pub fn require_optimum(&self) -> Result<(), Error> {
        if matches!(self.header.assertion, Assertion::Capacity(_)) {
            let name = self.path.display();
            return Err(Error::usage(format!(
                "{name} says how many circles fit on a sheet, and this command needs the certificate of an optimum"
            )));
        }
        Ok(())
    }

    /// The claim of an optimum.
    pub fn claim(&self) -> Result<Claim, Error> {
        self.require_optimum()?;
        self.any_claim()
    }

    pub fn any_claim(&self) -> Result<Claim, Error> {
        Claim::verify(&self.header).map_err(|flaw| wrong(self.path, Place::Header, flaw))
    }

    /// What the exact rule proves, if the file has it, provided that the lemmas hold.
    pub fn exact(&self, claim: &Claim) -> Result<Option<ExactTheorem>, Error> {
        let verdict = self.reader.exact().map(|data| checker::exact::verify(claim, data));
        verdict.transpose().map_err(|flaw| wrong(self.path, Place::Exact, flaw))
    }

    pub fn next_batch(&mut self) -> Result<Option<Batch>, Error> {
        self.reader.next_batch().map_err(|error| unreadable(self.path, error))
    }
}
