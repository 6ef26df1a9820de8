//! Builds the table of optima from a folder of certificates.
//!
//! No proof is replayed. The manifest says what the checker found for each digest, and the classes come from the
//! header of the file that has that digest.

use std::fs;
use std::path::Path;

use cert_format::Reader;
use checker::claim::{Claim, Interval};
use checker::{Enclosure, PointBox};
use rug::{Integer, Rational};

use super::optima::{Class, Entry};
use crate::Error;

pub const MANIFEST: &str = "manifest.tsv";

/// Whether a file that opens so is such a table, and not a packing in JSON.
pub fn opens_table(opening: &str) -> bool {
    opening.starts_with(r#"{"n":"#) && opening.contains(r#","blake3":"#)
}

/// A line of JSON for each line of the folder's manifest.
pub fn table(folder: &Path) -> Result<String, Error> {
    let path = folder.join(MANIFEST);
    let manifest = fs::read(&path).map_err(|error| Error::io("read", &path, error))?;
    let mut table = String::new();
    for listed in csv::ReaderBuilder::new().delimiter(b'\t').from_reader(manifest.as_slice()).deserialize() {
        let listed: Entry<usize> = listed.map_err(|error| Error::damaged(&path, error))?;
        let classes = classes(&folder.join(&listed.file), &listed)?;
        let Entry { n, file, blake3, lower, upper, .. } = listed;
        table += &serde_json::to_string(&Entry { n, file, blake3, lower, upper, classes }).expect("an entry is plain");
        table.push('\n');
    }
    Ok(table)
}

fn classes(path: &Path, listed: &Entry<usize>) -> Result<Vec<Class>, Error> {
    let bytes = fs::read(path).map_err(|error| Error::io("read", path, error))?;
    let unlisted =
        || Error::damaged(path, "it does not match the manifest").with_advice("run `certtool gallery` first");
    if blake3::hash(&bytes).to_string() != listed.blake3 {
        return Err(unlisted());
    }
    let (reader, header) = Reader::open(bytes.as_slice()).map_err(|error| Error::damaged(path, error))?;
    let claim = Claim::verify(&header).map_err(|flaw| Error::damaged(path, flaw))?;
    if usize::from(claim.n) != listed.n || claim.classes.len() != listed.classes {
        return Err(unlisted());
    }
    let exact = reader.exact().map(|data| checker::exact::verify(&claim, data));
    let exact = exact.transpose().map_err(|flaw| Error::damaged(path, flaw))?;
    let unit = |fine: &Integer| Rational::from((fine, &claim.side));
    let is_loose = |range: &Interval| {
        Enclosure { lo: unit(&range.lo), hi: unit(&range.hi) }.digits() < Some(PointBox::PINNED_DIGITS)
    };
    let class = |k: usize| Class {
        free: match &exact {
            Some(exact) => exact.packings[k].free.clone(),
            None => (0..listed.n).filter(|&point| claim.classes[k][point].iter().any(is_loose)).collect(),
        },
        points: claim.witnesses[k].iter().map(|point| point.each_ref().map(|x| unit(x).to_f64())).collect(),
    };
    Ok((0..listed.classes).map(class).collect())
}
