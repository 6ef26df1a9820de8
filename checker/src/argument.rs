//! The whole argument: the header, the exact rule, the lemmas, the cover, and the theorem that follows.

use std::io::Read;

use cert_format::general::Reader;

use crate::claim::Claim;
use crate::cover::Cover;
use crate::error::{Error, Place};
use crate::exact;
use crate::library::Library;
use crate::progress::Progress;
use crate::theorem::Theorem;

/// Checks a certificate for any container on the current rayon thread pool, and returns the theorem that it proves.
///
/// It calls `report` from time to time, from any thread.
pub fn check_any(source: impl Read, report: &(dyn Fn(Progress) + Sync)) -> Result<Theorem, Error> {
    let (mut reader, header) = Reader::open(source)?;
    let claim = Claim::verify(&header).map_err(|flaw| flaw.at(Place::Header))?;
    // What the exact rule says rests on the lemmas and the cover. It comes first because it is cheap.
    let packings = match reader.exact() {
        Some(data) => Some(exact::verify(&claim, data).map_err(|flaw| flaw.at(Place::Exact))?),
        None => None,
    };

    let mut library = Library::default();
    while let Some(batch) = reader.next_batch()? {
        library.verify_and_add(&claim, &batch.lemmas)?;
        report(Progress::Lemmas { bytes: reader.position() });
    }
    let upper_squared = library.upper_squared(&claim)?;

    let placed = library.into_placements(&claim.tiling);
    Cover::new(&claim.tiling, claim.n, placed).verify(report).map_err(|flaw| flaw.at(Place::Cover))?;
    Ok(Theorem::new(&claim, &upper_squared, packings, reader.digest()))
}
