//! The proof that exactly so many circles fit on a sheet.

mod centres;
mod inquiry;
mod reach;

pub use inquiry::{Answer, Inquiry};
pub use reach::{DEFAULT_BUDGET, Proof, Settlement, settle};
