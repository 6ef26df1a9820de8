//! What the workers of an epoch see. None of it changes while they run.

use super::library::Library;
use crate::kernel::{Geometry, Kernel};

pub struct Context {
    pub n: u8,
    pub kernel: Kernel,
    /// For the distance of the best packing.
    pub geometry: Geometry,
    pub library: Library,
}
