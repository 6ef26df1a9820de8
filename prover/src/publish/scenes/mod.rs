//! What the figures show. The crate `figure` writes them.

pub mod class;
pub mod lemma;
pub mod packing;
pub mod plan;
mod page;
mod replay;
pub mod sheet;
mod view;

pub use page::Caption;
