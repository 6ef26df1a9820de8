//! Searches for a proof that a packing of equal circles in a square is optimal.

#[doc(hidden)]
pub mod finish;
#[doc(hidden)]
pub mod import;
#[doc(hidden)]
pub mod witness;
