//! As many circles as can be found room for on a sheet, with exact centres.

mod exact;
mod frame;
mod regular;
mod rough;
mod rows;
mod search;
pub mod square;
mod strip;
mod walks;
mod wedges;

pub use exact::{Layout, places_in, places_to_resolve};
pub use search::{best, spread};
