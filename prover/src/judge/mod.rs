//! Verdicts on users' packings: how they stand against what is proved.

pub mod archive;
pub mod bound;
pub mod export;
pub mod input;
pub mod json;
pub mod judgement;
mod nearness;
pub mod optima;
pub mod own;
pub mod page;
pub mod repair;
mod sentences;
