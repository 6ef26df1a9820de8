//! Builds the table of optima from a gallery's folder.
//!
//! The manifest only names the files. Every figure is derived from the certificate, as for the gallery itself.

use std::fs;
use std::path::Path;

use checker::Decimals;

use super::optima::{Entry, Optimum};
use crate::publish::gallery::earlier_run::EarlierRun;
use crate::publish::gallery::manifest::{self, Listed};
use crate::{Error, console};

/// Whether a file that opens so is such a table, and not a packing in JSON.
pub fn opens_table(opening: &str) -> bool {
    opening.starts_with(r#"{"n":"#) && opening.contains(r#","blake3":"#)
}

/// A line of JSON for each square in the folder's manifest. There is at least one.
pub fn table(folder: &Path) -> Result<String, Error> {
    let manifest = folder.join(manifest::FILE);
    fs::metadata(&manifest).map_err(|error| Error::io("read", &manifest, error))?;
    let gallery = EarlierRun::read(folder)?;
    let mut table = String::new();
    for Listed { file, blake3, .. } in &gallery.listed {
        let exhibit = gallery.exhibit(file)?;
        if exhibit.theorem.digest.to_string() != *blake3 {
            let unlisted = Error::damaged(&folder.join(file), "it does not match the manifest");
            return Err(unlisted.with_advice("run `certtool gallery` first"));
        }
        let Some(Optimum { n, blake3, classes, .. }) = Optimum::of(&exhibit.theorem) else {
            console::note(format!("{file} is left out, since it is for {}.", exhibit.theorem.container.in_words()));
            continue;
        };
        let Decimals { lo: lower, hi: upper } = exhibit.bounds();
        let entry = Entry { n, file: exhibit.file, blake3, lower, upper, classes };
        table += &serde_json::to_string(&entry).expect("an entry is plain");
        table.push('\n');
    }
    if table.is_empty() {
        let manifest = manifest.display();
        return Err(Error::usage(format!("{manifest} lists no square, and `judge` takes only packings in a square")));
    }
    Ok(table)
}
