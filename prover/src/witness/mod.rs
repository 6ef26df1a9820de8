//! Phase 0: a good packing, found in floating point and polished to exact coordinates.
//!
//! Certificates must have the same bytes everywhere, so this module keeps to the operations that IEEE 754
//! rounds exactly (`+ - * /` and `sqrt`), in a fixed order, and to seeded random numbers.

mod interior_point;
mod lattices;
pub mod layout;
mod optimise;
mod points;
mod polish;
mod relax;
mod search;
mod starts;
mod step;

pub use optimise::optimise;
pub use points::{ExactPacking, Packing};
pub use polish::polish;
pub use search::search;
