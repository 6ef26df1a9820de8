//! Numerical methods that know nothing of circles.
//!
//! Certificates must have the same bytes everywhere, so these keep to integers and to the operations that IEEE 754
//! rounds exactly, in a fixed order.

pub mod cholesky;
pub mod convert;
pub mod extended;
pub mod lattice;
pub mod simplex;
pub mod vector;
