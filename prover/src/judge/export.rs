//! Writes a packing so that it fits as printed.

use std::path::PathBuf;

use packing::limits::Limit;
use packing::write::{Layout, Rounded};
use packing::{Imported, read};

use super::repair::{MAX_POLISHED, polished};
use crate::Error;
use crate::console;
use crate::files::content::Kind;
use crate::files::destination::Destination;
use crate::problem::shape::Shape;
use crate::witness::Packing;

/// Stands in a `.pck` file where nobody is named.
const NO_AUTHOR: &str = "unknown author";

pub struct Export {
    pub path: PathBuf,
    pub polish: bool,
    /// Decimal places.
    pub digits: u16,
    pub author: Option<String>,
}

pub struct Exporter<'a> {
    export: &'a Export,
    layout: Layout,
    destination: Destination,
}

/// A file that was written, as it reads.
pub struct Written {
    pub path: PathBuf,
    pub imported: Imported,
}

impl<'a> Exporter<'a> {
    /// Finds out before any work if the file cannot be written.
    pub fn claim(export: &'a Export, inputs: impl Iterator<Item = &'a PathBuf>) -> Result<Self, Error> {
        let destination = Destination::reserve(&export.path, Kind::Packing)?;
        destination.spare(inputs)?;
        let layout = Layout::named(&export.path).ok_or_else(|| {
            Error::usage(format!("{} names no layout; end it in .csv, .json, .txt or .pck", export.path.display()))
        })?;
        Ok(Self { export, layout, destination })
    }

    /// Takes the packing, so that it and the new one are not both in memory.
    pub fn write(mut self, mut imported: Imported) -> Result<Written, Error> {
        let path = &self.export.path;
        let n = imported.centres.len();
        let author = self.export.author.clone().or(imported.author.take());
        let rounded = self.round(&imported)?;
        drop(imported);
        let text = rounded.text(author.as_deref().unwrap_or(NO_AUTHOR));
        let imported = read(text.as_bytes(), Some(n))
            .map_err(|error| Error::usage(format!("{} would not be read back: {error}", path.display())))?;
        self.destination.write(text.as_bytes())?;
        if author.is_none() && self.layout == Layout::Pck {
            console::note(format!("{} names no author; --author gives one.", path.display()));
        }
        Ok(Written { path: path.clone(), imported })
    }

    fn round(&self, imported: &Imported) -> Result<Rounded, Error> {
        let n = imported.centres.len();
        let digits = self.export.digits;
        Limit::Bytes
            .check(self.layout.size(n, digits))
            .map_err(|limit| Error::usage(format!("with --digits {digits}, {limit}; ask for fewer")))?;
        let rounded = if self.export.polish {
            if n > MAX_POLISHED {
                let advice = "without it, -o writes the packing as it is, with the largest radius that fits";
                return Err(Error::usage(format!("--polish takes up to {MAX_POLISHED} points, not {n}; {advice}")));
            }
            let points = polished(Packing { shape: Shape::Square, points: imported.unit_floats() }, digits);
            Rounded::of_points(&points, self.layout, digits)
        } else {
            if imported.closest.squared_distance.is_zero() {
                return Err(Error::usage("two points coincide, so no radius fits; --polish parts them"));
            }
            Rounded::of_imported(imported, self.layout, digits)
        };
        rounded.map_err(|fault| Error::usage(format!("with --digits {digits}, {fault}; ask for more")))
    }
}
