//! What a folder says of the last run of `certtool gallery`, and how far that is believed.

use std::path::Path;

use super::exhibit::Exhibit;
use super::manifest::{self, Listed};
use super::recall;
use super::seals::{self, Seals};
use crate::console;
use crate::error::Error;
use crate::files::certificate::{Stream, verify};
use crate::files::input;

pub struct EarlierRun<'a> {
    folder: &'a Path,
    pub listed: Vec<Listed>,
    /// A folder from a release that wrote no seals has none.
    seals: Option<Seals>,
}

impl<'a> EarlierRun<'a> {
    pub fn read(folder: &'a Path) -> Result<Self, Error> {
        let manifest = folder.join(manifest::FILE);
        let seals = folder.join(seals::FILE);
        Ok(Self {
            folder,
            listed: if manifest.exists() { manifest::parse(&manifest, &input::read(&manifest)?)? } else { Vec::new() },
            seals: if seals.exists() { Some(Seals::parse(&input::read(&seals)?)) } else { None },
        })
    }

    /// Verifies a certificate of the folder, unless that run has.
    pub fn exhibit(&self, name: &str) -> Result<Exhibit, Error> {
        let path = self.folder.join(name);
        let bytes = input::read(&path)?;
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
        Ok(Exhibit { file: name.to_owned(), bytes: bytes.len(), grid: stream.header.mesh.grid, theorem, is_accepted })
    }
}
