//! Verdicts on users' packings: how they stand against what is proved.

pub mod archive;
pub mod batch;
pub mod bench;
pub mod bound;
pub mod export;
mod fit_sentences;
mod floats;
pub mod input;
pub mod json;
mod judgement;
mod nearness;
pub mod optima;
pub mod outlet;
pub mod own;
pub mod page;
pub mod repair;
mod sentences;
