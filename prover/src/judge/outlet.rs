//! Where exports go: to standard output, to one file, or to a file each in a folder.

use std::collections::HashSet;
use std::path::{Path, PathBuf};

use packing::write::Layout;

use crate::files::content::Kind;
use crate::files::destination::{self, Destination};
use crate::files::folder;
use crate::{Error, console};

/// Stands in JSON Lines for a packing that could not be written, so that the others keep their lines.
const MISSING: &str = "null\n";

pub struct Outlet<'a> {
    pub layout: Layout,
    path: &'a Path,
    inputs: Vec<&'a PathBuf>,
    place: Place,
}

enum Place {
    StandardOutput,
    /// It is written at the end, unless no packing has come.
    File {
        destination: Box<Destination>,
        text: String,
        has_packing: bool,
    },
    Folder {
        taken: HashSet<PathBuf>,
    },
}

impl<'a> Outlet<'a> {
    /// Finds out before any work if a file cannot be written.
    pub fn claim(path: &'a Path, layout: Option<Layout>, inputs: Vec<&'a PathBuf>) -> Result<Self, Error> {
        let (place, usual) = if path == Path::new("-") {
            (Place::StandardOutput, Some(Layout::JsonLine))
        } else if path.is_dir() || path.as_os_str().as_encoded_bytes().ends_with(b"/") {
            (Place::Folder { taken: HashSet::new() }, Some(Layout::Json))
        } else {
            let destination = Destination::reserve(path, Kind::Packing)?;
            destination.spare(&inputs)?;
            (
                Place::File { destination: Box::new(destination), text: String::new(), has_packing: false },
                Layout::named(path),
            )
        };
        let layout = layout.or(usual).ok_or_else(|| {
            Error::usage(format!("{} names no layout; end it in .csv, .json, .jsonl, .txt or .pck", path.display()))
        })?;
        Ok(Self { layout, path, inputs, place })
    }

    pub fn is_standard_output(&self) -> bool {
        matches!(self.place, Place::StandardOutput)
    }

    fn is_folder(&self) -> bool {
        matches!(self.place, Place::Folder { .. })
    }

    pub fn expect_several(&self) -> Result<(), Error> {
        if self.layout == Layout::JsonLine || self.is_folder() {
            return Ok(());
        }
        Err(Error::usage(format!(
            "a .{} file holds one packing; give one file with one packing, or write to a .jsonl file or a FOLDER/",
            self.layout.extension()
        )))
    }

    /// Where the packing of a file goes. One of a stack has its position.
    pub fn name(&self, file: &Path, position: Option<usize>) -> PathBuf {
        if !self.is_folder() {
            return self.path.to_owned();
        }
        let mut name = file.file_stem().filter(|_| file != Path::new("-")).unwrap_or("packing".as_ref()).to_owned();
        name.push(format!("{}.{}", position.map(|k| format!("-{k}")).unwrap_or_default(), self.layout.extension()));
        self.path.join(name)
    }

    pub fn put(&mut self, name: &Path, packing: &str) -> Result<(), Error> {
        match &mut self.place {
            Place::StandardOutput => console::print(packing.trim_end()),
            Place::File { text, has_packing, .. } => {
                *text += packing;
                *has_packing = true;
                Ok(())
            }
            Place::Folder { taken } => {
                if !taken.insert(name.to_owned()) {
                    return Err(Error::usage(format!("{} holds an earlier packing of the same name", name.display())));
                }
                destination::spare(name, &self.inputs)?;
                folder::ensure(self.path)?;
                Destination::reserve(name, Kind::Packing)?.write(packing.as_bytes())
            }
        }
    }

    /// In place of `put`, for one of several packings.
    pub fn skip(&mut self) -> Result<(), Error> {
        match &mut self.place {
            Place::StandardOutput => return console::print(MISSING.trim_end()),
            Place::File { text, .. } => *text += MISSING,
            Place::Folder { .. } => {}
        }
        Ok(())
    }

    pub fn finish(self) -> Result<(), Error> {
        match self.place {
            Place::File { mut destination, text, has_packing: true } => destination.write(text.as_bytes()),
            _ => Ok(()),
        }
    }
}
