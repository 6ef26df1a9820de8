//! What is asked: the container, n, the tiling and its symmetries.

pub mod settings;
pub mod shape;
pub mod tiles;
