//! Searches for a proof that a packing of equal circles in a square, a triangle or a rectangle is optimal.
//!
//! Nothing here has to be trusted: the result is a certificate, which the `checker` crate verifies.
//!
//! ```
//! let certificate = prover::prove(5)?;
//! let theorem = checker::check(certificate.as_slice())?;
//! assert_eq!(theorem.distance.decimals(8).lo, "0.70710678");
//! assert_eq!(theorem.exact.map(|exact| exact.packings.len()), Some(1));
//! # Ok::<(), Box<dyn std::error::Error>>(())
//! ```

// The hidden modules are public for this workspace's programs and tests. They are not a stable API.
#[doc(hidden)]
pub mod commands;
#[doc(hidden)]
pub mod console;
#[doc(hidden)]
pub mod endgame;
mod error;
#[doc(hidden)]
pub mod exact;
#[doc(hidden)]
pub mod files;
mod fit;
mod judge;
#[doc(hidden)]
pub mod kernel;
#[doc(hidden)]
pub mod numeric;
#[doc(hidden)]
pub mod problem;
#[doc(hidden)]
pub mod publish;
#[doc(hidden)]
pub mod run;
#[doc(hidden)]
pub mod search;
#[doc(hidden)]
pub mod witness;

use checker::Container;

pub use error::Error;
use problem::mesh::Ground;
use problem::settings::{self, Settings};
use problem::shape::Shape;
use search::Search;
use search::state::State;

/// The certificate that `prove --n N` writes, found on the current rayon thread pool. It has been checked.
///
/// It has the exact theorem, or else the enclosure alone, and then a line on standard error says why.
pub fn prove(n: usize) -> Result<Vec<u8>, Error> {
    let n = settings::checked_n(&Container::Square, n)?;
    let best = witness::search(Shape::Square, n.into());
    let mesh = Ground { shape: Shape::Square, distance: best.distance() }.mesh(None, n)?;
    let settings = Settings {
        n,
        container: Container::Square,
        mesh,
        digits: settings::DEFAULT_DIGITS,
        packing: None,
        shard: None,
        question: None,
    };
    let search = Search::start(&settings, kernel::Kernel::detect(), State::blank(best));
    let certified = run::pipeline::certify(search, &settings, None, &console::Meter::silent())?;
    certified.note_obstacle();
    Ok(certified.bytes)
}
