//! Answers to "how many fit?" and "how small a square?", and the forms in which they are given.

pub mod answer;
mod archive;
pub mod export;
pub mod json;
pub mod sentences;
pub mod smallest;
mod text;
