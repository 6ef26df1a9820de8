//! Verifies a certificate of an optimal packing of n points in the unit square.
//!
//! The argument, which `docs/proof.md` gives in full, has three parts. The header's witnesses show
//! that m_n ≥ L. Each lemma settles the *good* placements (those with all distances at least L) on
//! one pattern of tiles. The cover shows that the lemmas leave no pattern of n tiles unsettled.
//!
//! ```
//! # std::env::set_current_dir(concat!(env!("CARGO_MANIFEST_DIR"), "/tests/fixtures"))?;
//! let theorem = checker::check(std::fs::File::open("v1-every-step.cert")?)?;
//! assert_eq!(theorem.n, 2);
//! let distance = theorem.distance.decimals(6);
//! assert_eq!([distance.lo, distance.hi], ["1.414213", "1.414214"]);
//!
//! let error = checker::check(&b"not a proof"[..]).unwrap_err();
//! assert!(matches!(error, checker::Error::Read(_)));
//! # Ok::<(), Box<dyn std::error::Error>>(())
//! ```

// The hidden modules are public for this workspace's prover and tests. They are not a stable API.
#[doc(hidden)]
pub mod case;
#[doc(hidden)]
pub mod claim;
#[doc(hidden)]
pub mod cover;
mod error;
#[doc(hidden)]
pub mod grid;
#[doc(hidden)]
pub mod lemma;
#[doc(hidden)]
pub mod region;
#[doc(hidden)]
pub mod rules;
mod theorem;

use std::io::Read;

use cert_format::{LemmaId, Reader};
use rayon::prelude::*;

use claim::Claim;
pub use error::{Error, Flaw, Place};
use lemma::Statement;
pub use theorem::{Decimals, Enclosure, PointBox, Theorem};

/// How far a check has come.
#[derive(Clone, Copy, Debug)]
#[non_exhaustive]
#[allow(missing_docs, reason = "each variant explains its fields")]
pub enum Progress {
    /// The lemmas in the first `bytes` of the file hold.
    Lemmas { bytes: u64 },
    /// The cover has finished `done` of its `total` cubes.
    Cover { done: usize, total: usize },
}

/// Checks a certificate on the current rayon thread pool, and returns the theorem that it proves.
pub fn check(source: impl Read) -> Result<Theorem, Error> {
    check_with_progress(source, &|_| {})
}

/// As [`check`], and calls `report` from time to time, from any thread.
pub fn check_with_progress(source: impl Read, report: &(dyn Fn(Progress) + Sync)) -> Result<Theorem, Error> {
    let (mut reader, header) = Reader::open(source)?;
    let claim = Claim::verify(&header).map_err(|flaw| flaw.at(Place::Header))?;
    let mut statements = Vec::new();
    let mut placed = Vec::new();
    let mut upper_squared = None;
    while let Some(batch) = reader.next_batch()? {
        let first = statements.len();
        statements.extend(batch.lemmas.iter().map(Statement::of));
        // A lemma sees only the statements before it. If all hold on that footing, all are true
        // by induction, so the order in which they are checked does not matter.
        let results: Vec<_> = (batch.lemmas.par_iter().enumerate())
            .map(|(offset, lemma)| {
                let id = u32::try_from(first + offset).map_err(|_| Flaw::TooManyLemmas.at(Place::Cover))?;
                lemma::verify(&claim, &statements[..first + offset], LemmaId(id), lemma)
            })
            .collect();
        for result in results {
            let proved = result?;
            placed.extend(proved.placed);
            upper_squared = upper_squared.max(proved.upper_squared);
        }
        report(Progress::Lemmas { bytes: reader.position() });
    }
    let upper_squared = upper_squared.ok_or(Flaw::NothingLands.at(Place::Cover))?;
    if let Some(open) = cover::first_open_pattern(claim.tiling, claim.n, placed, report) {
        return Err(Flaw::Uncovered(open).at(Place::Cover));
    }
    Ok(Theorem::new(&claim, &upper_squared, reader.digest()))
}
