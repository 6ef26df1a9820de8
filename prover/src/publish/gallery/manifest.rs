//! `manifest.tsv`.

use std::path::Path;

use checker::Container;
use checker::theorem::OptimalPacking;

use super::exhibit::Exhibit;
use super::line::{COLUMNS, Line, NOTHING};
use super::markup;
use crate::error::Error;
use crate::publish::words::joined;

pub const FILE: &str = "manifest.tsv";

/// How many columns the manifest of every release has.
const FIRST_COLUMNS: usize = 8;
/// Those after so many are there only as far as some line needs them.
const USUAL_COLUMNS: usize = 12;

/// Whether a file that begins so was written by this module.
pub fn is_edition(opening: &str) -> bool {
    opening.starts_with(&COLUMNS[..FIRST_COLUMNS].join("\t"))
}

pub fn parse(path: &Path, text: &[u8]) -> Result<Vec<Line>, Error> {
    let lines: Result<_, _> = csv::ReaderBuilder::new().delimiter(b'\t').from_reader(text).deserialize().collect();
    lines.map_err(|error| Error::damaged(path, error))
}

pub fn line(exhibit: &Exhibit) -> Line {
    let theorem = &exhibit.theorem;
    let bounds = exhibit.bounds();
    let or_nothing = |cell: Option<String>| cell.unwrap_or(NOTHING.to_owned());
    let each = |count: fn(&OptimalPacking) -> usize| {
        or_nothing(theorem.exact.as_ref().map(|exact| joined(exact.packings.iter().map(count), ",")))
    };
    Line {
        n: theorem.n.to_string(),
        file: exhibit.file.clone(),
        blake3: theorem.digest.to_string(),
        bytes: exhibit.bytes.to_string(),
        lower: bounds.lo,
        upper: bounds.hi,
        digits: exhibit.digits().to_string(),
        classes: theorem.classes.len().to_string(),
        optima: or_nothing(theorem.exact.as_ref().map(|exact| exact.packings.len().to_string())),
        contacts: each(|packing| packing.contacts.len()),
        free: each(|packing| packing.free.len()),
        degree: or_nothing(exhibit.polynomial().map(|f| f.degree().to_string())),
        formal: or_nothing(exhibit.mark.map(|mark| mark.word().to_owned())),
        container: theorem.container.to_string(),
        commit: NOTHING.to_owned(),
        command: NOTHING.to_owned(),
    }
}

pub fn render(lines: &[Line]) -> Vec<u8> {
    let says_something = |cell: &&str| ![NOTHING, Container::Square.shape()].contains(cell);
    let needed = |line: &Line| line.cells().iter().rposition(says_something).map_or(0, |last| last + 1);
    let width = lines.iter().map(needed).fold(USUAL_COLUMNS, usize::max);
    let mut manifest = csv::WriterBuilder::new().delimiter(b'\t').from_writer(Vec::new());
    let mut write =
        |row: [&str; COLUMNS.len()]| manifest.write_record(&row[..width]).expect("all rows are equally long");
    write(COLUMNS);
    for line in lines {
        write(Line { file: markup::cell(&line.file), ..line.clone() }.cells());
    }
    manifest.into_inner().expect("writing to memory does not fail")
}
