//! `manifest.tsv`. Scripts read its columns by position, so new ones go last, and no cell is empty.

use std::path::Path;

use checker::theorem::OptimalPacking;
use serde::Deserialize;

use super::exhibit::Exhibit;
use super::markup;
use crate::error::Error;
use crate::publish::words::joined;

pub const FILE: &str = "manifest.tsv";

const COLUMNS: [&str; 13] = [
    "n", "file", "blake3", "bytes", "lower", "upper", "digits", "classes", "optima", "contacts", "free", "degree",
    "formal",
];
/// How many of them the manifest of every release has.
const FIRST_COLUMNS: usize = 8;
const NOTHING: &str = "-";
const ACCEPTED: &str = "accepted";

/// All that is read back of a line. Its figures are derived from the certificate each time.
#[derive(Deserialize)]
pub struct Listed {
    pub file: String,
    pub blake3: String,
    #[serde(default)]
    formal: String,
}

impl Listed {
    pub fn is_accepted(&self) -> bool {
        self.formal == ACCEPTED
    }
}

/// Whether a file that begins so was written by this module.
pub fn is_edition(opening: &str) -> bool {
    opening.starts_with(&COLUMNS[..FIRST_COLUMNS].join("\t"))
}

pub fn parse(path: &Path, text: &[u8]) -> Result<Vec<Listed>, Error> {
    let lines: Result<_, _> = csv::ReaderBuilder::new().delimiter(b'\t').from_reader(text).deserialize().collect();
    lines.map_err(|error| Error::damaged(path, error).with_advice("delete it to verify everything again"))
}

fn cells(exhibit: &Exhibit) -> [String; COLUMNS.len()] {
    let theorem = &exhibit.theorem;
    let bounds = exhibit.bounds();
    let or_nothing = |cell: Option<String>| cell.unwrap_or(NOTHING.to_owned());
    let each = |count: fn(&OptimalPacking) -> usize| {
        or_nothing(theorem.exact.as_ref().map(|exact| joined(exact.packings.iter().map(count), ",")))
    };
    [
        theorem.n.to_string(),
        markup::cell(&exhibit.file),
        theorem.digest.to_string(),
        exhibit.bytes.to_string(),
        bounds.lo,
        bounds.hi,
        exhibit.digits().to_string(),
        theorem.classes.len().to_string(),
        or_nothing(theorem.exact.as_ref().map(|exact| exact.packings.len().to_string())),
        each(|packing| packing.contacts.len()),
        each(|packing| packing.free.len()),
        or_nothing(exhibit.polynomial().map(|f| f.degree().to_string())),
        if exhibit.is_accepted { ACCEPTED } else { NOTHING }.to_owned(),
    ]
}

pub fn render(exhibits: &[Exhibit]) -> Vec<u8> {
    let has_marks = exhibits.iter().any(|exhibit| exhibit.is_accepted);
    let width = if has_marks { COLUMNS.len() } else { COLUMNS.len() - 1 };
    let mut manifest = csv::WriterBuilder::new().delimiter(b'\t').from_writer(Vec::new());
    for row in [COLUMNS.map(str::to_owned)].into_iter().chain(exhibits.iter().map(cells)) {
        manifest.write_record(&row[..width]).expect("all rows are equally long");
    }
    manifest.into_inner().expect("writing to memory does not fail")
}
