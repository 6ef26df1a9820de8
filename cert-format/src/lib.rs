//! The certificate file: its types, its limits, a streaming reader and a writer.
//!
//! This crate knows no geometry. `docs/format.md` gives the same file byte by byte. The types here state squares,
//! in formats 1 and 2. Those of [`general`] state any container, and are read from every format.
//!
//! ```
//! use cert_format::{Batch, Grid, Header, Natural, Phase, Reader, Writer};
//!
//! let grid = Grid { cols: 2, rows: 2 };
//! let header = Header { n: 2, grid, precision: 0, lower: Natural(vec![1]), classes: vec![] };
//! let mut file = Vec::new();
//! let mut writer = Writer::create(&mut file, header.clone())?;
//! writer.write_batch(Batch { phase: Phase::Strips, lemmas: vec![] })?;
//! let digest = writer.finish()?;
//!
//! // The file is well formed. That it proves nothing is for the checker to say.
//! let (mut reader, read_back) = Reader::open(file.as_slice())?;
//! assert_eq!(read_back, header);
//! while let Some(batch) = reader.next_batch()? {
//!     assert_eq!(batch.phase, Phase::Strips);
//! }
//! assert_eq!(reader.digest(), digest);
//! # Ok::<(), Box<dyn std::error::Error>>(())
//! ```

mod envelope;
mod error;
mod exact;
mod frames;
pub mod general;
pub mod limits;
mod types;

pub use envelope::{Digest, MAGIC};
pub use error::{Damage, ReadError};
pub use exact::{Algebra, Exact, Form, Framework, Polynomial, Signed};
pub use frames::{EXACT_VERSION, Reader, VERSION, Writer};
pub use types::*;
