//! Certificates for any container. These are the types of format 3, and formats 1 and 2 are read into them too.
//!
//! The types at the root of the crate state squares only, and their reader refuses format 3.

mod file;
mod square;
pub(crate) mod types;

pub use file::{Reader, VERSION, Writer};
pub use square::{pattern_of, tiles_of};
pub use types::*;
