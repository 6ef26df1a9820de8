//! What the figures show. The crate `figure` writes them.

pub mod class;
pub mod lemma;
pub mod packing;
mod page;
pub mod plan;
mod replay;
pub mod sheet;
mod view;

pub use page::Caption;
