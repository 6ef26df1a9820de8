//! What a folder says of the last run of `certtool gallery`, and how far that is believed.

use std::path::Path;

use super::exhibit::Exhibit;
use super::line::Line;
use super::seals::{self, Seals};
use super::unarchived::Unarchived;
use super::{manifest, recall};
use crate::console;
use crate::error::Error;
use crate::files::certificate::{Stream, verify};
use crate::files::input;

pub struct EarlierRun<'a> {
    folder: &'a Path,
    lines: Vec<Line>,
    /// A folder from a release that wrote no seals has none.
    seals: Option<Seals>,
}

impl<'a> EarlierRun<'a> {
    pub fn read(folder: &'a Path) -> Result<Self, Error> {
        let manifest = folder.join(manifest::FILE);
        let seals = folder.join(seals::FILE);
        let lines = if manifest.exists() {
            manifest::parse(&manifest, &input::read(&manifest)?)
                .map_err(|error| error.with_advice("delete it to verify everything again"))?
        } else {
            Vec::new()
        };
        Ok(Self { folder, lines, seals: if seals.exists() { Some(Seals::parse(&input::read(&seals)?)) } else { None } })
    }

    /// The lines for files of the folder.
    pub fn listed(&self) -> impl Iterator<Item = &Line> {
        self.lines.iter().filter(|line| !line.is_unarchived())
    }

    /// The other lines. They cannot be derived anew, so one without its seal is an error.
    pub fn unarchived(&self) -> Result<Vec<Unarchived>, Error> {
        let manifest = self.folder.join(manifest::FILE);
        let results = Unarchived::among(&manifest, &self.lines)?;
        if let Some(edited) = results.iter().find(|result| self.seals.as_ref().is_none_or(|seals| !seals.know(result)))
        {
            let fault = format!("the line for {}, which is not archived, has no seal", edited.line.file);
            return Err(
                Error::damaged(&manifest, fault).with_advice("`certtool gallery --unarchived` gives such lines anew")
            );
        }
        Ok(results)
    }

    /// Verifies a certificate of the folder, unless that run has.
    pub fn exhibit(&self, name: &str) -> Result<Exhibit, Error> {
        let path = self.folder.join(name);
        let bytes = input::read(&path)?;
        let digest = blake3::hash(&bytes).to_string();
        let line = self.listed().find(|line| line.blake3 == digest);
        let listed_mark = line.and_then(Line::mark);
        let is_sealed =
            line.is_some() && self.seals.as_ref().is_some_and(|seals| seals.vouch_for(&digest, listed_mark));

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
        let mark = listed_mark.filter(|_| is_sealed || self.seals.is_none());
        if mark != listed_mark {
            console::note(format!("{name} loses its mark, which has no seal; --formal gives the marks anew."));
        }
        Ok(Exhibit { file: name.to_owned(), bytes: bytes.len(), grid: stream.header.mesh.grid, theorem, mark })
    }
}
