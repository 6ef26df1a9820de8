//! How large a packing may be.

pub const MAX_POINTS: usize = 1_000_000;
