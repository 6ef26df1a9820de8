//! The certificate file: its types, its limits, a streaming reader and a writer.
//!
//! This crate knows no geometry. `docs/format.md` gives the same file byte by byte.

mod error;
mod frames;
pub mod limits;
mod types;

pub use error::{Damage, ReadError};
pub use frames::{Digest, MAGIC, Reader, VERSION, Writer};
pub use types::*;
