//! The whole argument: the header, the exact rule, the lemmas, the cover, and the theorem that follows.

use std::io::Read;

use cert_format::Digest;
use cert_format::general::Reader;
use rug::Integer;

use crate::capacity::Capacity;
use crate::claim::Claim;
use crate::cover::Cover;
use crate::error::{Error, Flaw, Place};
use crate::exact;
use crate::library::Library;
use crate::progress::Progress;
use crate::theorem::{ExactTheorem, Theorem};

/// The theorem of a certificate of any kind.
#[derive(Clone, Debug, PartialEq, Eq)]
#[allow(clippy::large_enum_variant, reason = "a check makes only one")]
pub enum Proved {
    /// How large n circles can be.
    Optimum(Theorem),
    /// How many circles of a given size fit.
    Capacity(Capacity),
}

/// Checks any certificate on the current rayon thread pool, and returns the theorem that it proves.
///
/// It calls `report` from time to time, from any thread.
pub fn verify(source: impl Read, report: &(dyn Fn(Progress) + Sync)) -> Result<Proved, Error> {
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
    Ok(Proved::new(&claim, &upper_squared, packings, reader.digest()))
}

/// As [`verify`], for the optimum in any container. A capacity is refused.
pub fn check_any(source: impl Read, report: &(dyn Fn(Progress) + Sync)) -> Result<Theorem, Error> {
    match verify(source, report)? {
        Proved::Optimum(theorem) => Ok(theorem),
        Proved::Capacity(_) => Err(Flaw::NotAnOptimum.at(Place::Header)),
    }
}

impl Proved {
    /// Not a stable API. It checks nothing.
    #[doc(hidden)]
    pub fn new(claim: &Claim, upper_squared: &Integer, exact: Option<ExactTheorem>, digest: Digest) -> Self {
        match &claim.layout {
            Some(layout) => Self::Capacity(Capacity::new(layout.clone(), digest)),
            None => Self::Optimum(Theorem::new(claim, upper_squared, exact, digest)),
        }
    }
}
