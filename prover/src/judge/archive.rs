//! Builds the table of optima from a gallery's folder, and from the galleries in its folders.
//!
//! The manifest only names the files. Every figure is derived from the certificate, as for the gallery itself. A result
//! that is not archived has only its line, which must be sealed.

use std::fs;
use std::path::{Path, PathBuf};

use checker::{Container, Decimals};

use super::optima::{Class, Entry, Recipe};
use crate::Error;
use crate::publish::gallery::earlier_run::EarlierRun;
use crate::publish::gallery::line::Line;
use crate::publish::gallery::manifest;
use crate::publish::gallery::unarchived::Unarchived;

/// Whether a file that opens so is such a table, and not a packing in JSON.
pub fn opens_table(opening: &str) -> bool {
    opening.starts_with(r#"{"n":"#) && opening.contains(r#","blake3":"#)
}

/// A line of JSON for each line of the manifests.
pub fn table(archive: &Path) -> Result<String, Error> {
    let manifest = archive.join(manifest::FILE);
    fs::metadata(&manifest).map_err(|error| Error::io("read", &manifest, error))?;
    let mut table = String::new();
    for folder in galleries(archive)? {
        for entry in entries(archive, &folder)? {
            table += &serde_json::to_string(&entry).expect("an entry is plain");
            table.push('\n');
        }
    }
    Ok(table)
}

/// From the archive, which is the first of them.
fn galleries(archive: &Path) -> Result<Vec<PathBuf>, Error> {
    let unreadable = |error| Error::io("read", archive, error);
    let mut folders = vec![PathBuf::new()];
    for found in fs::read_dir(archive).map_err(unreadable)? {
        let found = found.map_err(unreadable)?;
        if found.path().join(manifest::FILE).exists() {
            folders.push(found.file_name().into());
        }
    }
    folders.sort();
    Ok(folders)
}

fn entries(archive: &Path, name: &Path) -> Result<Vec<Entry>, Error> {
    let folder = archive.join(name);
    let gallery = EarlierRun::read(&folder)?;
    let from_archive = |file: &str| name.join(file).display().to_string();
    let named = |container: &Container| (*container != Container::Square).then(|| container.to_string());
    let mut entries = Vec::new();
    for Line { file, blake3, .. } in gallery.listed() {
        let exhibit = gallery.exhibit(file)?;
        let theorem = &exhibit.theorem;
        if theorem.digest.to_string() != *blake3 {
            let unlisted = Error::damaged(&folder.join(file), "it does not match the manifest");
            return Err(unlisted.with_advice("run `certtool gallery` first"));
        }
        let Decimals { lo: lower, hi: upper } = exhibit.bounds();
        let (container, file, blake3) = (named(&theorem.container), from_archive(file), blake3.clone());
        entries.push(Entry {
            n: theorem.n,
            container,
            file,
            blake3,
            lower,
            upper,
            classes: Class::all(theorem),
            recipe: None,
        });
    }
    for Unarchived { container, n, line } in gallery.unarchived()? {
        let Line { file, blake3, lower, upper, commit, command, .. } = line;
        let (container, recipe) = (named(&container), Some(Recipe { commit, command }));
        entries.push(Entry {
            n,
            container,
            file: from_archive(&file),
            blake3,
            lower,
            upper,
            classes: Vec::new(),
            recipe,
        });
    }
    Ok(entries)
}
