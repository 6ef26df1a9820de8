//! Reads a user's packings from a file or from standard input.

use std::path::Path;

use checker::capacity;
use checker::theorem::Theorem;
use packing::decimals::leading_place;
use packing::region::{Region, Shape};
use packing::write::{Layout, Precision, Rounded, Target};
use packing::{ImportError, Imported, Overrides, read_all};

use crate::Error;
use crate::files::certificate::Stream;
use crate::files::input;
use crate::publish::witness;

/// So that a witness loses nothing by being written out.
const SPARE_PLACES: u16 = 10;
/// More than a length on a command line can have.
const SHEET_PLACES: u16 = 50;

/// Each packing of the file, of which there is at least one. A certificate gives the witness of one class.
pub fn import(path: &Path, overrides: &Overrides, class: Option<usize>) -> Result<Vec<Result<Imported, Error>>, Error> {
    let bytes = input::read(path)?;
    if bytes.starts_with(&cert_format::MAGIC) {
        return Ok(vec![Ok(witness(path, &bytes, overrides, class.unwrap_or(0))?)]);
    }
    if class.is_some() {
        return Err(Error::usage(format!("{} is no certificate, and --class is for those", path.display())));
    }
    let unread = |error| Error::damaged(path, error);
    Ok(read_all(bytes, overrides).map_err(unread)?.into_iter().map(|packing| packing.map_err(unread)).collect())
}

/// For a command that takes one packing. `unread` words an error of the reader.
pub fn only(
    path: &Path,
    bytes: Vec<u8>,
    overrides: &Overrides,
    unread: impl Fn(ImportError) -> Error,
) -> Result<Imported, Error> {
    match <[_; 1]>::try_from(read_all(bytes, overrides).map_err(&unread)?) {
        Ok([packing]) => packing.map_err(unread),
        Err(packings) => Err(Error::usage(format!(
            "{} holds {} packings, and this command takes one; `certtool judge -o FOLDER/` gives each a file",
            path.display(),
            packings.len()
        ))),
    }
}

/// It is judged as any packing is, so the proof need not be verified.
fn witness(path: &Path, bytes: &[u8], overrides: &Overrides, class: usize) -> Result<Imported, Error> {
    let mut stream = Stream::over(path, bytes)?;
    let claim = stream.any_claim().map_err(|_| Error::damaged(path, "the certificate's header does not verify"))?;
    // Reading to the end keeps a damaged file from looking whole.
    while stream.next_batch()?.is_some() {}
    let last = claim.classes.len().max(1) - 1;
    if class > last {
        return Err(Error::usage(format!("there is no class {class}: the last in {} is {last}", path.display())));
    }
    let text = match &claim.layout {
        Some(layout) if layout.centres.len() < 2 => {
            return Err(Error::usage(format!("{} has fewer than two circles", path.display())));
        }
        Some(layout) => sheet_text(layout),
        None => {
            let theorem = Theorem::new(&claim, &claim.good_squared(), None, stream.reader.digest());
            let points = theorem.classes.get(class).unwrap_or(&theorem.witness);
            witness::text(&theorem, points, Layout::JsonLine, witness::places(&theorem) + SPARE_PLACES)
        }
    };
    let mut imported = only(path, text.into_bytes(), overrides, |error| Error::damaged(path, error))?;
    imported.names.iter_mut().enumerate().for_each(|(number, name)| name.number = number);
    let which = if last == 0 { String::new() } else { format!(" of class {class} (--class takes 0 to {last})") };
    let n = imported.centres.len();
    imported.description = format!("Read {n} circles from the certificate, as one line: its witness{which}.");
    Ok(imported)
}

fn sheet_text(capacity::Layout { sheet, centres, .. }: &capacity::Layout) -> String {
    let capacity::Sheet { width, height, gap, margin, .. } = sheet.clone();
    let region = Region::at_origin(if width == height { Shape::Square } else { Shape::Rectangle }, [width, height]);
    let places = SHEET_PLACES + u16::try_from(-leading_place(&sheet.diameter)).unwrap_or(0);
    let target = Target::new(region, Precision::Places(places)).with_clearances(gap, margin);
    Rounded::of(centres.iter().cloned(), target).expect("the places show the diameter").text(Layout::JsonLine, "")
}
