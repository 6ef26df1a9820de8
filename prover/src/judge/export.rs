//! Writes a packing so that it fits as printed.

use std::path::PathBuf;

use packing::write::{Layout, write};
use packing::{Imported, read};

use super::repair::{MAX_POLISHED, polished};
use crate::Error;
use crate::console;
use crate::files::content::Content;
use crate::files::destination::Destination;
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
        let destination = Destination::claim(&export.path)?;
        destination.spare(inputs)?;
        destination.admit(Content::Other)?;
        let layout = Layout::named(&export.path).ok_or_else(|| {
            Error::usage(format!("{} names no layout; end it in .csv, .json, .txt or .pck", export.path.display()))
        })?;
        Ok(Self { export, layout, destination })
    }

    pub fn write(mut self, imported: &Imported) -> Result<Written, Error> {
        let (Export { path, polish, digits, author }, n) = (self.export, imported.centres.len());
        let points = match polish {
            true if n > MAX_POLISHED => {
                let advice = "without it, -o writes the packing as it is, with the largest radius that fits";
                return Err(Error::usage(format!("--polish takes up to {MAX_POLISHED} points, not {n}; {advice}")));
            }
            true => polished(Packing { points: imported.unit_floats() }, *digits),
            false if imported.closest.squared_distance.is_zero() => {
                return Err(Error::usage("two points coincide, so no radius fits; --polish parts them"));
            }
            false => imported.unit_points().collect(),
        };
        let author = author.as_deref().or(imported.author.as_deref());
        let text = write(&points, self.layout, author.unwrap_or(NO_AUTHOR), *digits)
            .map_err(|fault| Error::usage(format!("with --digits {digits}, {fault}; ask for more")))?;
        drop(points);
        let imported = read(text.as_bytes(), Some(n))
            .map_err(|error| Error::usage(format!("{} would not be read back: {error}", path.display())))?;
        self.destination.write(text.as_bytes())?;
        if author.is_none() && self.layout == Layout::Pck {
            console::note(format!("{} names no author; --author gives one.", path.display()));
        }
        Ok(Written { path: path.clone(), imported })
    }
}
