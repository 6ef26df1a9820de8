//! What is asked: the container, n, the tiling and its symmetries.

pub mod board;
pub mod cost;
pub mod cover;
pub mod images;
pub mod mesh;
pub mod question;
pub mod settings;
pub mod shape;
pub mod sheet;
pub mod tiles;
