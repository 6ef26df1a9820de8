//! Users' packings of equal circles: reads them, says whether they fit, and writes them, in exact arithmetic.
//!
//! It knows nothing of proofs. It serves the programs of the `prover` crate, and is not a stable API.

mod circles;
pub mod decimals;
pub mod fit;
pub mod frame;
pub mod geometry;
pub mod hull;
pub mod limits;
pub mod neighbours;
mod read;
pub mod region;
mod scaling;
pub mod setting;
pub mod standard;
pub mod stated;
pub mod surd;
pub mod write;

pub use circles::Circles;
pub use geometry::Point;
pub use limits::MAX_POINTS;
pub use read::error::{Cause, ImportError};
pub use read::number::parse_number;
pub use read::{Imported, read, read_all};
pub use stated::Overrides;
pub use write::{RadiusVanishes, pck};
