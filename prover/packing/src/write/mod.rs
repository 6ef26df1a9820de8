//! Writes a packing as circles that fit as printed: a target says where, rounding makes them fit, and a layout prints them.

mod layout;
mod rounded;
mod target;

pub use layout::Layout;
pub use rounded::{RadiusVanishes, Rounded, pck};
pub use target::{Precision, Target};
